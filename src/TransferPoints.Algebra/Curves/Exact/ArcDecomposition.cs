namespace TransferPoints.Algebra;

/// <summary>
/// Cuts one algebraic curve into critical points and arcs along which every guard polynomial keeps its sign. Whatever
/// depends only on those signs is then decided by one sample of each arc, and by the critical points themselves.
/// </summary>
internal sealed class ArcDecomposition
{
    // A rounded copy of a curve keeps this many bits of each coefficient.
    private const int RoundedBits = 64;

    private readonly Graphs _slanted;

    // The vertical lines, with x and y exchanged.
    private readonly Graphs _upright;

    public ArcDecomposition(BivariatePolynomial curve, IReadOnlyList<BivariatePolynomial> guards)
    {
        _slanted = new(curve.WithoutVerticals(), guards);
        _upright = new(new BivariatePolynomial([curve.Verticals()]).Swap(), guards.Select(guard => guard.Swap()));
    }

    public IEnumerable<AlgebraicPoint> CriticalPoints =>
        _slanted.CriticalPoints.Concat(_upright.CriticalPoints.Select(point => point.Swap()));

    /// <summary>The values of x at which an arc that is not vertical may end.</summary>
    public List<Real> CutsInX => _slanted.Cuts;

    /// <summary>The polynomials that are not constant, without multiples of each other that are easy to see.</summary>
    public static List<BivariatePolynomial> Distinct(IEnumerable<BivariatePolynomial> guards)
    {
        var distinct = new List<BivariatePolynomial>();
        foreach (BivariatePolynomial guard in guards.Where(guard => guard.Degree > 0))
        {
            BivariatePolynomial normal = guard.Rows[^1].Leading.Sign < 0 ? -guard.Primitive() : guard.Primitive();
            if (!distinct.Exists(known => known.Degree == normal.Degree && (known - normal).IsZero))
                distinct.Add(normal);
        }

        return distinct;
    }

    /// <summary>A point in each open region that the guards cut the plane into.</summary>
    public static IEnumerable<AlgebraicPoint> RegionSamples(IReadOnlyList<BivariatePolynomial> guards) =>
        from x in Gaps(Cuts(guards))
        from y in Gaps(guards.SelectMany(guard => RootsOf(guard.AtX(x))))
        select new AlgebraicPoint(x, y);

    /// <summary>Values of x between which all the curves are graphs that do not cross.</summary>
    public static List<Real> Cuts(IReadOnlyList<BivariatePolynomial> curves)
    {
        var cuts = new List<Real>();
        for (int i = 0; i < curves.Count; i++)
        {
            cuts.AddRange(RootsOf(curves[i].Verticals()));
            cuts.AddRange(new Graphs(curves[i].WithoutVerticals(), curves.Take(i)).Cuts);
        }

        return cuts;
    }

    /// <summary>
    /// Smooth points of a curve with irrational coefficients, probably on each of its arcs. They are placed by cutting
    /// a rounded copy, which avoids the exact tests that the curve's own singular points would need.
    /// </summary>
    public static IEnumerable<AlgebraicPoint> LikelySamples(
        BivariatePolynomial curve,
        IEnumerable<BivariatePolynomial> guards
    ) =>
        from x in Gaps(new Graphs(Rounded(curve).WithoutVerticals(), guards.Select(Rounded)).Cuts)
        let fibre = curve.AtX(x)
        where !fibre.IsZero
        from y in RealRoots.IfAllSimple(fibre) ?? []
        select new AlgebraicPoint(x, y.Value);

    /// <summary>A rational in each open interval that the cuts leave of the line.</summary>
    public static List<Real> Gaps(IEnumerable<Real> cuts)
    {
        List<Real> sorted = ExactOrder.SortDistinct(cuts);
        if (sorted.Count == 0)
            return [Real.Zero];
        sorted = [sorted[0] - 2, .. sorted, sorted[^1] + 2];
        return [.. sorted.Zip(sorted.Skip(1), (lower, upper) => (Real)ExactOrder.Between(lower, upper))];
    }

    /// <summary>A point on each arc.</summary>
    public IEnumerable<AlgebraicPoint> Samples() =>
        _slanted.Samples().Concat(_upright.Samples().Select(point => point.Swap()));

    private static IEnumerable<Real> RootsOf(Polynomial polynomial) =>
        RealRoots.Of(polynomial).Select(root => root.Value);

    private static BivariatePolynomial Rounded(BivariatePolynomial polynomial) =>
        polynomial.Map(row => row.Map(Rounded));

    private static Real Rounded(Real coefficient)
    {
        Ball ball = coefficient.Enclose(2 * Real.FirstPrecision);
        return ball.CertainSign == 0 ? coefficient.Sign : ball.At(ball.Magnitude - RoundedBits).Centre;
    }

    /// <summary>A curve without vertical lines, as graphs over the intervals between some cuts.</summary>
    private sealed class Graphs
    {
        private readonly BivariatePolynomial _curve;

        public Graphs(BivariatePolynomial curve, IEnumerable<BivariatePolynomial> guards)
        {
            _curve = curve;
            if (curve.Degree <= 0)
                return;
            var turns = new PolynomialSystem(_curve, _curve.DerivativeInY());
            while (turns.CommonFactor is { } repeated)
            {
                _curve = _curve.DivideExactly(repeated);
                turns = new(_curve, _curve.DerivativeInY());
            }

            CriticalPoints.AddRange(turns.Points);
            foreach (BivariatePolynomial guard in guards)
            {
                var crossings = new PolynomialSystem(_curve, guard);
                // On a shared component the guard is zero throughout; where that meets the rest, the curve is singular.
                if (crossings.CommonFactor is { } shared)
                    crossings = new(_curve.DivideExactly(shared), guard);
                CriticalPoints.AddRange(crossings.Points);
            }

            Cuts.AddRange(CriticalPoints.Select(point => point.X));
            // A graph can also end at a vertical asymptote.
            Cuts.AddRange(RootsOf(_curve.Rows[^1]));
        }

        public List<AlgebraicPoint> CriticalPoints { get; } = [];

        public List<Real> Cuts { get; } = [];

        public IEnumerable<AlgebraicPoint> Samples() =>
            from x in Gaps(Cuts)
            from y in RootsOf(_curve.AtX(x))
            select new AlgebraicPoint(x, y);
    }
}
