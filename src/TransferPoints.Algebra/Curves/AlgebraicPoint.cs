namespace TransferPoints.Algebra;

/// <summary>Doubles near a point: the true x is within <paramref name="ErrorX"/> of <paramref name="X"/>, and likewise y.</summary>
/// <param name="X">The approximate x; an infinity past the range of doubles.</param>
/// <param name="Y">The approximate y.</param>
/// <param name="ErrorX">A proved bound on the error of x, at most 5e-13 (relative above 1).</param>
/// <param name="ErrorY">The same for y.</param>
public readonly record struct PointEstimate(double X, double Y, double ErrorX, double ErrorY)
{
    internal Estimate BoundedX => new(X, ErrorX);

    internal Estimate BoundedY => new(Y, ErrorY);

    internal Box ToBox()
    {
        Rational x = Rational.FromDouble(X);
        Rational y = Rational.FromDouble(Y);
        Rational dx = Rational.FromDouble(ErrorX);
        Rational dy = Rational.FromDouble(ErrorY);
        return new(x - dx, x + dx, y - dy, y + dy);
    }
}

/// <summary>An exact point of the plane, as found by <see cref="CurveIntersector"/>. Immutable and thread-safe.</summary>
public sealed class AlgebraicPoint
{
    private readonly PointEstimate? _estimate;
    private readonly Func<AlgebraicPoint>? _findExact;
    private AlgebraicPoint? _exact;
    private PreciseCrossing? _crossing;
    private Real? _x;
    private Real? _y;
    private readonly (Real X, Real Y)? _joint;

    /// <summary>A point whose <paramref name="joint"/> coordinates are written in one root, which keeps zero tests in one extension.</summary>
    internal AlgebraicPoint(Real x, Real y, (Real X, Real Y) joint, int? multiplicity)
    {
        _x = x;
        _y = y;
        _joint = joint;
        Multiplicity = multiplicity;
    }

    internal AlgebraicPoint(Real x, Real y)
        : this(x, y, (x, y), null) { }

    /// <summary>A point that a filter has proved to be the only one within the estimate; its exact form is made on demand.</summary>
    internal AlgebraicPoint(PointEstimate estimate, Func<AlgebraicPoint> findExact)
    {
        _estimate = estimate;
        _findExact = findExact;
    }

    /// <summary>Orders points by x and then by y, exactly.</summary>
    public static IComparer<AlgebraicPoint> Order { get; } = Comparer<AlgebraicPoint>.Create(Compare);

    /// <summary>The exact x. It can be compared, and approximated to any number of digits.</summary>
    public Real X => _x ??= Deferred(isX: true, () => Exact.X);

    /// <summary>The exact y.</summary>
    public Real Y => _y ??= Deferred(isX: false, () => Exact.Y);

    /// <summary>The intersection multiplicity of two polynomials; null for other equations and on a common factor, where it is infinite.</summary>
    public int? Multiplicity { get; }

    /// <summary>The point in doubles, with proved error bounds.</summary>
    public PointEstimate Estimate
    {
        get
        {
            if (_estimate is { } known)
                return known;
            double x = X.ToDouble();
            double y = Y.ToDouble();
            return new(x, y, Math.ScaleB(Math.Abs(x), -51) + 1e-300, Math.ScaleB(Math.Abs(y), -51) + 1e-300);
        }
    }

    /// <summary>The same coordinates as <see cref="X"/> and <see cref="Y"/>, in the form that suits an expression in both.</summary>
    internal (Real X, Real Y) Joint =>
        _joint ?? (Deferred(isX: true, () => Exact.Joint.X), Deferred(isX: false, () => Exact.Joint.Y));

    /// <summary>The curves that it lies on by construction, which need no test.</summary>
    internal (Expression? First, Expression? Second) Curves { get; init; }

    private AlgebraicPoint Exact => _exact ??= _findExact!();

    /// <summary>The exact sign of an expression here: -1, 0 or 1, or null outside its domain.</summary>
    /// <exception cref="UndecidedException">A limit was reached.</exception>
    public int? SignOf(Expression expression, CancellationToken cancellationToken = default)
    {
        using WorkBudget work = WorkBudget.Begin(cancellationToken);
        if (expression.Equals(Curves.First) || expression.Equals(Curves.Second))
            return 0;
        (Real x, Real y) = Joint;
        return expression.Evaluate(x, y)?.Sign;
    }

    /// <summary>The coordinates to 12 decimals.</summary>
    public override string ToString() => $"({X.ToDecimal(12)}, {Y.ToDecimal(12)})";

    internal static int Compare(AlgebraicPoint a, AlgebraicPoint b) =>
        a.X.CompareTo(b.X) is not 0 and var order ? order : a.Y.CompareTo(b.Y);

    internal AlgebraicPoint On(Expression f, Expression g) => new(X, Y, Joint, Multiplicity) { Curves = (f, g) };

    internal AlgebraicPoint WithoutMultiplicity() => new(X, Y, Joint, null);

    internal AlgebraicPoint Swap() => new(Y, X, (Joint.Y, Joint.X), Multiplicity);

    /// <summary>A coordinate of a filtered point: digits come from Newton's method, and only a tie needs the exact point.</summary>
    private Real Deferred(bool isX, Func<Real> exact)
    {
        PreciseCrossing crossing = _crossing ??= new(Curves.First!, Curves.Second!, _estimate!.Value);
        return new(
            new DeferredNode(
                precision =>
                    crossing.Enclose(precision) is var (x, y)
                        ? isX
                            ? x
                            : y
                        : exact().Enclose(precision),
                exact
            )
        );
    }
}
