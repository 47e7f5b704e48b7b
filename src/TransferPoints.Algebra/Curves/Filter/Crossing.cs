namespace TransferPoints.Algebra;

/// <summary>
/// The only common point of two curves within an estimate, as a filter has proved it. Digits come from Newton's method,
/// and only a tie needs the exact point. Thread-safe.
/// </summary>
internal sealed class Crossing(Expression f, Expression g, PointEstimate estimate)
{
    // Up to this product of degrees, exact coordinates cost about a millisecond, and fractions are worth showing as
    // such.
    private const int SmallSystem = 16;

    // A fraction with a longer denominator falls inside an estimate by chance.
    private const int ShortDenominatorBits = 16;

    private PreciseCrossing? _precise;
    private AlgebraicPoint? _exact;
    private Tuple<Real, Real>? _joint;

    public Expression F => f;

    public Expression G => g;

    public PointEstimate Estimate => estimate;

    public (Real X, Real Y) Joint =>
        (_joint ??= new(Deferred(Axis.X, () => Exact.Joint.X), Deferred(Axis.Y, () => Exact.Joint.Y))).ToValueTuple();

    private AlgebraicPoint Exact => _exact ??= InClosedForm() ?? ByAlgebra();

    private PreciseCrossing Precise => _precise ??= new(f, g, estimate);

    /// <summary>
    /// The points of some estimates that are in a box, or null when one is too near a side to tell, or two too near in
    /// x to be sorted.
    /// </summary>
    public static List<AlgebraicPoint>? TryList(PointEstimate[] found, CurveProblem problem)
    {
        // They are few, and the framework has no precompiled sort for them.
        for (int i = 1; i < found.Length; i++)
        {
            for (int j = i; j > 0 && found[j].X < found[j - 1].X; j--)
                (found[j], found[j - 1]) = (found[j - 1], found[j]);
        }

        var points = new List<AlgebraicPoint>(found.Length);
        foreach (PointEstimate point in found)
        {
            int side = problem.Box is null ? 1 : point.SideOf(problem.Box);
            if (side == 0)
                return null;
            if (side < 0)
                continue;
            if (
                problem.NeedsOrder
                && points.Count > 0
                && (point.Along(Axis.X) - points[^1].Estimate.Along(Axis.X)).CertainSign <= 0
            )
            {
                return null;
            }
            points.Add(new(new Crossing(problem.F, problem.G, point)));
        }

        return points;
    }

    public Real Coordinate(Axis axis) => IsSmallSystem() ? Exact.Along(axis) : Deferred(axis, () => Exact.Along(axis));

    private bool IsSmallSystem()
    {
        if (!f.IsPolynomial || !g.IsPolynomial || f.HasIrrationalConstant || g.HasIrrationalConstant)
            return false;
        return new Terms(f).Degree * new Terms(g).Degree <= SmallSystem;
    }

    private Real Deferred(Axis axis, Func<Real> exact) =>
        new(
            new DeferredNode(precision => Precise.Enclose(precision)?.Along(axis) ?? exact().Enclose(precision), exact)
        );

    /// <summary>A guess that lies within the estimate and solves both equations is the point.</summary>
    private AlgebraicPoint? InClosedForm()
    {
        Box box = estimate.ToBox();
        Rational? x = Rational.Simplest(box.X0.Rational, box.X1.Rational, ShortDenominatorBits);
        Rational? y = Rational.Simplest(box.Y0.Rational, box.Y1.Rational, ShortDenominatorBits);
        if (x is { } shortX && y is { } shortY && IsPoint(shortX, shortY))
            return new(shortX, shortY);

        if (IsSmallSystem() || Precise.Enclose(QuadraticGuess.BitsNeeded) is not { } near)
            return null;
        return
            QuadraticGuess.Of(near.X.Centre) is { } closedX
            && QuadraticGuess.Of(near.Y.Centre) is { } closedY
            && IsPoint(closedX, closedY)
            ? new(closedX, closedY)
            : null;

        bool IsPoint(Real a, Real b) =>
            box.Contains(a, b) && f.Evaluate(a, b)?.Sign == 0 && g.Evaluate(a, b)?.Sign == 0;
    }

    private AlgebraicPoint ByAlgebra()
    {
        using WorkBudget work = WorkBudget.Begin();
        var problem = new CurveProblem(f, g, estimate.ToBox());
        if (problem.IsPolynomial && ProjectedSystem.TrySolve(problem, threads: 1) is [var projected])
            return projected;
        return new ExactIntersector(Kinks.Unfolded(problem, estimate)).Points() is [var only]
            ? only
            : throw new DefectException("a floating-point filter and the exact method disagree about a point");
    }
}
