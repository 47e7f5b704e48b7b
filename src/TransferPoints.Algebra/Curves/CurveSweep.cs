namespace TransferPoints.Algebra;

/// <summary>
/// Cuts one algebraic curve into critical points and arcs along which every guard polynomial keeps its sign. Whatever
/// depends only on those signs is then decided by one sample of each arc, and by the critical points themselves.
/// </summary>
internal sealed class CurveSweep
{
    private readonly List<Real> _cuts = [];
    private readonly BivariatePolynomial _curve;

    /// <summary>Sweeps a curve that has no vertical line as a component.</summary>
    private CurveSweep(BivariatePolynomial curve, IEnumerable<BivariatePolynomial> guards)
    {
        _curve = curve;
        if (curve.Degree <= 0)
            return;
        PolynomialSystem turns;
        while ((turns = new(_curve, _curve.DerivativeInY())).CommonFactor is { } repeated)
            _curve = _curve.DivideExactly(repeated);
        CriticalPoints.AddRange(turns.Points);
        foreach (BivariatePolynomial guard in guards)
        {
            // On a shared component the guard is zero throughout; where that meets the rest, the curve is singular.
            var crossings = new PolynomialSystem(_curve, guard);
            CriticalPoints.AddRange(
                (crossings.CommonFactor is { } shared ? new(_curve.DivideExactly(shared), guard) : crossings).Points
            );
        }
        _cuts.AddRange(
            CriticalPoints.Select(point => point.X).Concat(RealRoots.Of(_curve.Rows[^1]).Select(root => root.Value))
        );
    }

    private List<AlgebraicPoint> CriticalPoints { get; } = [];

    /// <summary>The critical points of a curve, and a point on each of its arcs.</summary>
    public static (IEnumerable<AlgebraicPoint> Critical, IEnumerable<AlgebraicPoint> OnArcs) Of(
        BivariatePolynomial curve,
        IReadOnlyList<BivariatePolynomial> guards
    )
    {
        Polynomial verticals = curve.Verticals();
        var slanted = new CurveSweep(curve.Map(row => row.DivideExactly(verticals)), guards);
        var upright = new CurveSweep(new BivariatePolynomial([verticals]).Swap(), guards.Select(guard => guard.Swap()));
        return (
            slanted.CriticalPoints.Concat(upright.CriticalPoints.Select(point => point.Swap())),
            slanted.Samples().Concat(upright.Samples().Select(point => point.Swap()))
        );
    }

    /// <summary>A point in each open region that the guards cut the plane into.</summary>
    public static IEnumerable<AlgebraicPoint> RegionSamples(IReadOnlyList<BivariatePolynomial> guards)
    {
        var cuts = new List<Real>();
        for (int i = 0; i < guards.Count; i++)
        {
            Polynomial verticals = guards[i].Verticals();
            cuts.AddRange(RealRoots.Of(verticals).Select(root => root.Value));
            cuts.AddRange(new CurveSweep(guards[i].Map(row => row.DivideExactly(verticals)), guards.Take(i))._cuts);
        }
        return from x in Gaps(cuts)
               from y in Gaps(guards.SelectMany(guard => RealRoots.Of(guard.AtX(x))).Select(root => root.Value))
               select new AlgebraicPoint(x, y);
    }

    /// <summary>
    /// Smooth points of a curve with irrational coefficients, probably on each of its arcs. They are placed by sweeping a rounded
    /// copy, which avoids the exact tests that the curve's own singular points would need.
    /// </summary>
    public static IEnumerable<AlgebraicPoint> LikelySamples(
        BivariatePolynomial curve,
        IEnumerable<BivariatePolynomial> guards
    )
    {
        BivariatePolynomial rounded = Round(curve);
        Polynomial verticals = rounded.Verticals();
        return from x in Gaps(
                new CurveSweep(rounded.Map(row => row.DivideExactly(verticals)), guards.Select(Round))._cuts
            )
               let fibre = curve.AtX(x)
               where !fibre.IsZero
               from y in RealRoots.IfAllSimple(fibre) ?? []
               select new AlgebraicPoint(x, y.Value);

        static BivariatePolynomial Round(BivariatePolynomial p) =>
            p.Map(row =>
                row.Map(c =>
                    c.Enclose(2 * Real.FirstPrecision) is { CertainSign: not 0 } ball
                        ? ball.At(ball.Magnitude - 64).Centre
                        : c.Sign
                )
            );
    }

    /// <summary>A rational in each open interval that the cuts leave of the line.</summary>
    private static List<Real> Gaps(IEnumerable<Real> cuts)
    {
        List<Real> sorted = ExactOrder.SortDistinct(cuts);
        if (sorted.Count == 0)
            return [Real.Zero];
        sorted = [sorted[0] - 2, .. sorted, sorted[^1] + 2];
        return [.. sorted.Zip(sorted.Skip(1), (lower, upper) => (Real)ExactOrder.Between(lower, upper))];
    }

    private IEnumerable<AlgebraicPoint> Samples() =>
        from x in Gaps(_cuts)
        from y in RealRoots.Of(_curve.AtX(x))
        select new AlgebraicPoint(x, y.Value);
}
