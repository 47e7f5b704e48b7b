namespace TransferPoints.Algebra;

/// <summary>The ways round the exact method, cheapest first. Each proves its answer or declines.</summary>
internal static class Shortcuts
{
    private const int QuickDegree = 8;

    /// <summary>The answer, or null when the whole problem is left to the exact method.</summary>
    public static Intersection? TryIntersect(CurveProblem problem, int threads)
    {
        if (!problem.IsPolynomial)
            return ByConvexFilter(problem) ?? ByIntervals(problem) ?? ByTranslation(problem, threads);
        return ByFactors(problem, threads)
            ?? ByPolynomialFilter(problem)
            ?? ByProjections(problem, threads)
            ?? ByTranslation(problem, threads);
    }

    public static Intersection? ByConvexFilter(CurveProblem problem) =>
        Listed(ConvexPairFilter.TryEnclose(problem.F, problem.G, problem.Box), problem, Method.ConvexFilter);

    public static Intersection? ByPolynomialFilter(CurveProblem problem)
    {
        var f = new Terms(problem.F);
        var g = new Terms(problem.G);
        // Mirrored points share their x, which the filter cannot prove. A long search would be wasted.
        bool isLong = Math.Max(f.Degree, g.Degree) > QuickDegree;
        if (isLong && problem is { NeedsOrder: true, Box: null } && f.IsMirroredInY() && g.IsMirroredInY())
            return null;
        return Listed(PolynomialFilter.TryEnclose(f, g), problem, Method.PolynomialFilter);
    }

    public static Intersection? ByProjections(CurveProblem problem, int threads) =>
        ProjectedSystem.TrySolve(problem, threads) is { } points
            ? Intersection.Of(Kept(points, problem), problem, Method.Projections)
            : null;

    public static Intersection? ByIntervals(CurveProblem problem)
    {
        if (IntervalSearch.TryRun(problem) is not var (crossings, pieces))
            return null;
        // Each piece is a smaller problem for the exact method. It finds again the crossings that lie in it.
        ExactIntersector[] parts = [.. pieces.SelectMany(ExactMethod.PartsOf)];
        List<AlgebraicPoint> kept = crossings.FindAll(problem.Keeps);
        if (ExactMethod.Union(parts) is not { } exact)
            return Intersection.Infinite(problem, parts, kept, Method.Pieces);
        kept.RemoveAll(crossing => exact.Exists(point => point.IsIn(crossing.Estimate.ToBox())));

        var order = new PointOrder(problem);
        List<AlgebraicPoint> sorted = order.Sort([.. kept, .. exact]);
        return Intersection.Of(sorted, problem, parts.Length == 0 ? Method.Intervals : Method.Pieces, order.Doubt);
    }

    private static Intersection? Listed(PointEstimate[]? found, CurveProblem problem, Method method) =>
        found is not null && Crossing.TryList(found, problem) is { } points
            ? Intersection.Of(Kept(points, problem), problem, method)
            : null;

    private static List<AlgebraicPoint> Kept(List<AlgebraicPoint> inBox, CurveProblem problem) =>
        problem.Conditions.Length == 0 ? inBox : inBox.FindAll(problem.Keeps);

    /// <summary>A point's multiplicity is the sum of those that it has on each pair of factors.</summary>
    private static Intersection? ByFactors(CurveProblem problem, int threads)
    {
        if (problem.F.Kind == ExpressionKind.Sum && problem.G.Kind == ExpressionKind.Sum)
            return null;
        List<(Expression Factor, int Exponent)> first = GivenFactors.OfPolynomial(problem.F);
        List<(Expression Factor, int Exponent)> second = GivenFactors.OfPolynomial(problem.G);
        if (first is [(_, 1)] && second is [(_, 1)])
            return null;

        var found = new List<(AlgebraicPoint Point, int Times)>();
        foreach ((Expression f, int powerOfF) in first)
        {
            foreach ((Expression g, int powerOfG) in second)
            {
                CurveProblem pair = problem with { F = f, G = g, NeedsOrder = true };
                // On a common factor multiplicities do not add up, and the shortcuts decline a pair that has one.
                if (TryIntersect(pair, threads) is not { Status: IntersectionStatus.Finite } answer)
                    return null;
                if (answer.Points.Any(point => point.Multiplicity is null))
                    return null;
                found.AddRange(answer.Points.Select(point => (point, powerOfF * powerOfG)));
            }
        }

        return Intersection.Of(GivenFactors.Join(found), problem, Method.Factors);
    }

    private static Intersection? ByTranslation(CurveProblem problem, int threads)
    {
        if (Translation.TryFind(problem) is not var (dx, dy, moved))
            return null;
        // Intervals see the same geometry again, so only the algebra is worth another try.
        Intersection answer = (moved.IsPolynomial ? ByProjections(moved, threads) : null)
            ?? ExactMethod.Intersect(moved, withDegree: false);
        return answer.Moved(dx, dy, problem);
    }
}
