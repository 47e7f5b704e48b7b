namespace TransferPoints.Algebra;

/// <summary>Finds the common real points of two plane curves, exactly.</summary>
public static class CurveIntersector
{
    /// <summary>
    /// The points where both expressions are defined and zero. Nothing is asked of them: they may touch, be singular or have
    /// common factors. Thread-safe.
    /// </summary>
    /// <param name="f">The first curve, f = 0.</param>
    /// <param name="g">The second curve, g = 0.</param>
    /// <param name="box">A closed box to look in, or null for the whole plane.</param>
    /// <param name="exact">Skips every floating-point shortcut and reports the resultant's degree. The points are the same.</param>
    /// <param name="cancellationToken">Stops the call with an <see cref="OperationCanceledException"/>.</param>
    public static Intersection Intersect(
        Expression f,
        Expression g,
        Box? box = null,
        bool exact = false,
        CancellationToken cancellationToken = default
    )
    {
        using WorkBudget work = WorkBudget.Begin(cancellationToken);
        using FloatingPointBan? ban = exact ? new() : null;
        try
        {
            if (!exact && TryFilter(f, g, box, sorted: true) is { } filtered)
                return new(IntersectionStatus.Finite, filtered) { IsFiltered = true };
            Expression[] first = Factors(f);
            Expression[] second = Factors(g);
            ExactIntersector[] parts = [.. from a in first from b in second select new ExactIntersector(a, b, box)];
            int? degree =
                !exact ? null
                : parts is [var only] ? only.ResultantDegree
                : ResultantDegree(f, g, parts);
            return Union(parts) is { } points
                ? new(
                    IntersectionStatus.Finite,
                    ExactOrder.Sort(points.Select(point => point.On(f, g)), AlgebraicPoint.Compare).AsReadOnly()
                )
                {
                    ResultantDegree = degree,
                }
                : new(IntersectionStatus.Infinite, []) { ResultantDegree = degree };
        }
        catch (UndecidedException limit)
        {
            return new(IntersectionStatus.Undecided, []) { Reason = limit.Message };
        }
    }

    /// <summary>
    /// The factors of a product with radicals, each keeping the whole's domain. Reduced together they would raise one another to
    /// high powers. Polynomials stay whole, since their multiplicities are wanted.
    /// </summary>
    private static Expression[] Factors(Expression e) =>
        e.Kind == ExpressionKind.Product
        && !e.IsPolynomial
        && Array.FindAll(e.Parts, part => part.Value is not { IsWrittenZero: false } && part.Exponent >= 0)
            is { Length: > 1 and <= 16 } factors
            ? Array.ConvertAll(factors, factor =>
                Expression.Sum([factor, .. e.Parts.Where(other => other != factor).Select(other => 0 * other)])
            )
            : [e];

    private static int ResultantDegree(Expression f, Expression g, ExactIntersector[] parts) =>
        Array.Exists(parts, part => part.ResultantDegree < 0)
            ? -1
            : BivariatePolynomial.Resultant(Reduction.Of(f).Polynomial, Reduction.Of(g).Polynomial).Degree;

    private static List<AlgebraicPoint>? Union(ExactIntersector[] parts)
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

    /// <summary>The points in any order, which spares proving that two share an x; null when they are infinitely many.</summary>
    internal static IReadOnlyList<AlgebraicPoint>? Unordered(Expression f, Expression g, Box box, bool useFilter) =>
        (useFilter ? TryFilter(f, g, box, sorted: false) : null) ?? new ExactIntersector(f, g, box).Points();

    internal static IReadOnlyList<AlgebraicPoint>? TryFilter(Expression f, Expression g, Box? box, bool sorted) =>
        !(f.IsPolynomial && g.IsPolynomial) && ConvexPairFilter.TryEnclose(f, g, box) is { } found
            ? FilteredPoints.TryList(found, f, g, box, sorted)
            : null;
}
