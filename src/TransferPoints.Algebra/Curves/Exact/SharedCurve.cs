namespace TransferPoints.Algebra;

/// <summary>
/// The solutions that lie on the common factor of two reduced equations, or anywhere if both polynomials are zero. Whether
/// a point of it solves the problem depends only on the signs of some guard polynomials, so it is the same along each arc,
/// and in each region, of an <see cref="ArcDecomposition"/>.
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
    private bool? _isInfinite;

    public BivariatePolynomial Polynomial => common;

    /// <summary>Whether a whole arc or region solves the problem.</summary>
    public bool IsInfinite =>
        _isInfinite ??= HasEvidentArc() || HasRegion() || Arcs.Any(arcs => arcs.Samples().Any(IsSolution));

    private List<BivariatePolynomial> Guards => _guards ??= DistinctGuards();

    // Regions are bounded by the guards, so those are the curves to look at besides.
    private ArcDecomposition[] Arcs =>
        _arcs ??= [.. (common.IsZero ? Guards : [common]).Select(curve => new ArcDecomposition(curve, Guards))];

    /// <summary>The solutions that lie on no open arc and in no open region.</summary>
    public IEnumerable<AlgebraicPoint> CriticalSolutions() =>
        Arcs.SelectMany(arcs => arcs.CriticalPoints).Where(IsSolution).Select(point => point.WithMultiplicity(null));

    /// <summary>For a point that lies on the common factor by construction, which is therefore never tested.</summary>
    private bool IsSolution(AlgebraicPoint point)
    {
        (Real x, Real y) = point.Joint;
        return problem.Keeps(point) && reducedF.Admits(x, y) && reducedG.Admits(x, y);
    }

    /// <summary>With irrational coefficients a decomposition is dear, and one smooth point with room to spare is enough.</summary>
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

    private IEnumerable<BivariatePolynomial> Sides()
    {
        if (problem.Box is not { } box)
            return [];
        BivariatePolynomial x = BivariatePolynomial.X;
        BivariatePolynomial y = BivariatePolynomial.Y;
        return [Less(x, box.X0), Less(x, box.X1), Less(y, box.Y0), Less(y, box.Y1)];

        static BivariatePolynomial Less(BivariatePolynomial variable, Real side) =>
            variable - BivariatePolynomial.Constant(side);
    }

    private List<BivariatePolynomial> DistinctGuards()
    {
        IEnumerable<BivariatePolynomial> ofConditions = problem.Conditions.SelectMany(condition =>
            Reduction.GuardsOfSign(condition.Expression)
        );
        var distinct = new List<BivariatePolynomial>();
        foreach (
            BivariatePolynomial guard in reducedF
                .Guards()
                .Concat(reducedG.Guards())
                .Concat(ofConditions)
                .Concat(Sides())
        )
        {
            if (guard.Degree <= 0)
                continue;
            BivariatePolynomial normal = guard.Rows[^1].Leading.Sign < 0 ? -guard.Primitive() : guard.Primitive();
            if (!distinct.Exists(known => known.Degree == normal.Degree && (known - normal).IsZero))
                distinct.Add(normal);
        }

        return distinct;
    }
}
