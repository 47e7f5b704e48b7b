namespace TransferPoints.Algebra;

/// <summary>
/// The resultant method for a whole problem, which it first splits into parts where that is a matter of form.
/// </summary>
internal static class ExactMethod
{
    public static Intersection Intersect(CurveProblem problem, bool withDegree)
    {
        ExactIntersector[] parts = [.. PartsOf(problem)];
        int? degree = withDegree ? ResultantDegree(problem, parts) : null;
        Intersection answer = Union(parts) is { } points
            ? Intersection.Of(
                problem.NeedsOrder ? ExactOrder.Sort(points, AlgebraicPoint.Compare) : points,
                problem,
                Method.Exact
            )
            : Intersection.Infinite(problem, parts, [], Method.Exact);
        return answer.WithDegree(degree);
    }

    /// <summary>Problems whose points together are those of this one.</summary>
    public static IEnumerable<ExactIntersector> PartsOf(CurveProblem problem) =>
        from f in GivenFactors.WithRadicals(problem.F)
        from g in GivenFactors.WithRadicals(problem.G)
        select new ExactIntersector(problem with { F = f, G = g }, hasMultiplicities: problem.IsPolynomial);

    /// <summary>The distinct points of all parts, or null when they are infinitely many.</summary>
    public static List<AlgebraicPoint>? Union(ExactIntersector[] parts)
    {
        var all = new List<AlgebraicPoint>();
        foreach (ExactIntersector part in parts)
        {
            if (part.Points() is not { } points)
                return null;
            all.AddRange(points);
        }

        return parts.Length == 1 ? all : ExactOrder.SortDistinct(all, AlgebraicPoint.Compare);
    }

    private static int ResultantDegree(CurveProblem problem, ExactIntersector[] parts)
    {
        if (parts is [var only])
            return only.ResultantDegree;
        if (Array.Exists(parts, part => part.ResultantDegree < 0))
            return -1;
        return BivariatePolynomial
            .Resultant(Reduction.Of(problem.F).Polynomial, Reduction.Of(problem.G).Polynomial)
            .Degree;
    }
}
