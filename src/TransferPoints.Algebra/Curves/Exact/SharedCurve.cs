namespace TransferPoints.Algebra;

/// <summary>
/// The solutions that lie on the common factor of two reduced equations, or anywhere if both polynomials are zero.
/// Whether a point of it solves the problem depends only on the signs of some guard polynomials, so it is the same
/// along each arc, and in each region, of an <see cref="ArcDecomposition"/>.
/// </summary>
internal sealed class SharedCurve(
    BivariatePolynomial common,
    CurveProblem problem,
    Reduction reducedF,
    Reduction reducedG
)
{
    private List<BivariatePolynomial>? _guards;
    private ArcDecomposition[]? _arcs;
    private List<AlgebraicPoint>? _critical;
    private bool? _isInfinite;

    public BivariatePolynomial Polynomial => common;

    /// <summary>Whether a whole arc or region solves the problem.</summary>
    public bool IsInfinite =>
        _isInfinite ??= HasEvidentArc() || HasRegion() || Arcs.Any(arcs => arcs.Samples().Any(IsSolution));

    private List<BivariatePolynomial> Guards => _guards ??= DistinctGuards();

    // Regions are bounded by the guards, so those are the curves to look at besides.
    private BivariatePolynomial[] Curves => common.IsZero ? [.. Guards] : [common];

    private ArcDecomposition[] Arcs => _arcs ??= Array.ConvertAll(Curves, curve => new ArcDecomposition(curve, Guards));

    /// <summary>The solutions that lie on no open arc and in no open region.</summary>
    public List<AlgebraicPoint> CriticalSolutions() =>
        _critical ??= [
            .. Arcs.SelectMany(arcs => arcs.CriticalPoints)
                .Where(IsSolution)
                .Select(point => point.WithMultiplicity(null)),
        ];

    /// <summary>Polynomials on which all solving arcs lie; the zero polynomial when a region solves.</summary>
    public IEnumerable<BivariatePolynomial> Carriers() =>
        !common.IsZero || HasRegion() ? [common] : Curves.Where((_, i) => Arcs[i].Samples().Any(IsSolution));

    /// <summary>Whether there are other solutions on the common factor arbitrarily near a point.</summary>
    public bool Reaches(AlgebraicPoint point)
    {
        (Real x, Real y) = point.Joint;
        if (!CriticalSolutions().Contains(point) && common.Evaluate(x, y).Sign != 0)
            return false;
        if ((common.IsZero || IsSmoothAt(x, y)) && HasRoom(new AlgebraicPoint(x, y)))
            return true;
        IEnumerable<Real> cuts = common.IsZero ? ArcDecomposition.Cuts(Guards) : Arcs[0].CutsInX;
        return Neighbourhood
            .Samples(Plain(point.X), Plain(point.Y), Curves, Guards, cuts, withRegions: common.IsZero)
            .Any(IsSolution);

        static Real Plain(Real coordinate) => RootNode.InClosedForm(coordinate.Unwrapped) ?? coordinate.Unwrapped;
    }

    /// <summary>For a point that lies on the common factor by construction, which is therefore never tested.</summary>
    private bool IsSolution(AlgebraicPoint point)
    {
        (Real x, Real y) = point.Joint;
        return problem.Keeps(point) && reducedF.Admits(x, y) && reducedG.Admits(x, y);
    }

    /// <summary>
    /// With irrational coefficients a decomposition is dear, and one smooth point with room to spare is enough.
    /// </summary>
    private bool HasEvidentArc() => !common.IsRational && ArcDecomposition.LikelySamples(common, Sides()).Any(HasRoom);

    private bool HasRegion() => common.IsZero && ArcDecomposition.RegionSamples(Guards).Any(IsSolution);

    /// <summary>Whether all that is asked of a point holds strictly, and so near it too.</summary>
    private bool HasRoom(AlgebraicPoint point)
    {
        Real x = point.X;
        Real y = point.Y;
        bool isInside = problem.Box is not { } box || (x > box.X0 && x < box.X1 && y > box.Y0 && y < box.Y1);
        return isInside
            && reducedF.AdmitsAround(x, y)
            && reducedG.AdmitsAround(x, y)
            && problem.Conditions.All(condition => condition.HoldsAround(x, y));
    }

    private BivariatePolynomial[] Sides() => problem.Box?.Sides() ?? [];

    private List<BivariatePolynomial> DistinctGuards()
    {
        IEnumerable<BivariatePolynomial> ofConditions = problem.Conditions.SelectMany(condition =>
            RadicalTower.GuardsOfSign(condition.Expression)
        );
        return ArcDecomposition.Distinct([.. reducedF.Guards(), .. reducedG.Guards(), .. ofConditions, .. Sides()]);
    }

    /// <summary>
    /// Whether the common factor's gradient is certainly not zero, so that an arc of it passes through.
    /// </summary>
    private bool IsSmoothAt(Real x, Real y) =>
        new[] { common.DerivativeInX(), common.DerivativeInY() }.Any(slope =>
            slope.Evaluate(x, y).Enclose(Real.FirstPrecision).CertainSign != 0
        );
}
