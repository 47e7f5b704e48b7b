namespace TransferPoints.Algebra;

/// <summary>What two curves that share an arc or a region have in common.</summary>
/// <param name="CommonCurve">
/// A polynomial that vanishes on the shared arcs. It is zero when the curves share a region.
/// </param>
/// <param name="IsolatedPoints">
/// The common points that no shared arc or region reaches, sorted by x and then y; null when finding them is past the
/// limits.
/// </param>
public sealed record Overlap(BivariatePolynomial CommonCurve, IReadOnlyList<AlgebraicPoint>? IsolatedPoints)
{
    // The answer is known to be infinite by now, so its details get only a part of the budget.
    private const long Steps = AlgebraLimits.Steps / 8;

    /// <summary>
    /// Describes the union of some parts of a problem, and of some crossings that are known to be isolated.
    /// </summary>
    internal static Overlap Of(CurveProblem problem, ExactIntersector[] parts, List<AlgebraicPoint> crossings)
    {
        SharedCurve[] shared = [.. parts.Select(part => part.Shared).OfType<SharedCurve>()];
        BivariatePolynomial curve = Attempt(() =>
            Joined(shared.Where(part => part.IsInfinite).SelectMany(part => part.Carriers()))
        ) ?? shared.Aggregate(BivariatePolynomial.One, (product, part) => product * part.Polynomial);
        return new(
            curve,
            Attempt(() => Isolated(problem, parts, crossings, Array.FindAll(shared, part => part.IsInfinite)))
                ?.AsReadOnly()
        );
    }

    internal Overlap Moved(Real dx, Real dy, CurveProblem problem) =>
        new(
            Terms.Expand(CommonCurve.ToExpression().Substitute(Expression.X - dx, Expression.Y - dy)),
            IsolatedPoints?.Select(point => point.Moved(dx, dy).On(problem.F, problem.G)).ToList().AsReadOnly()
        );

    private static T? Attempt<T>(Func<T> find)
        where T : class
    {
        try
        {
            using WorkBudget attempt = WorkBudget.BeginAttempt(Steps);
            return find();
        }
        catch (UndecidedException)
        {
            return null;
        }
    }

    /// <summary>
    /// The least common multiple. Repeated factors are removed where that is cheap, over the rationals.
    /// </summary>
    private static BivariatePolynomial Joined(IEnumerable<BivariatePolynomial> curves) =>
        curves
            .Select(curve => curve.IsRational ? curve.WithoutRepeats() : curve)
            .Aggregate(
                (all, next) =>
                    all.IsZero || next.IsZero
                        ? BivariatePolynomial.Zero
                        : all * next.DivideExactly(BivariatePolynomial.Gcd(all, next))
            );

    private static List<AlgebraicPoint> Isolated(
        CurveProblem problem,
        ExactIntersector[] parts,
        List<AlgebraicPoint> crossings,
        SharedCurve[] infinite
    )
    {
        IEnumerable<AlgebraicPoint> loose = parts.SelectMany(part => part.LoosePoints());
        List<AlgebraicPoint> exact = ExactOrder.SortDistinct(
            loose.Where(point => !infinite.Any(arcs => arcs.Reaches(point))),
            AlgebraicPoint.Compare
        );
        exact = exact.ConvertAll(point => point.On(problem.F, problem.G));
        IEnumerable<AlgebraicPoint> others = crossings.Where(crossing =>
            !exact.Exists(point => point.IsIn(crossing.Estimate.ToBox()))
        );
        return ExactOrder.Sort([.. exact, .. others], AlgebraicPoint.Compare);
    }
}
