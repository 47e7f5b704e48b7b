namespace TransferPoints.Algebra;

/// <summary>
/// An exact point of the plane, as found by <see cref="CurveIntersector"/>. Immutable and thread-safe.
/// </summary>
public sealed class AlgebraicPoint
{
    // A coordinate converts to the nearest double or one next to it, or underflows.
    private const double ConversionError = 1.0 / (1L << 51);
    private const double ConversionFloor = 1e-300;

    private readonly Crossing? _crossing;
    private readonly (Real X, Real Y)? _joint;
    private Real? _x;
    private Real? _y;

    /// <summary>
    /// A point whose <paramref name="joint"/> coordinates are written in one root, which keeps zero tests in one
    /// extension.
    /// </summary>
    internal AlgebraicPoint(Real x, Real y, (Real X, Real Y) joint, int? multiplicity)
    {
        _x = x;
        _y = y;
        _joint = joint;
        Multiplicity = multiplicity;
    }

    internal AlgebraicPoint(Real x, Real y)
        : this(x, y, (x, y), multiplicity: null) { }

    /// <summary>A point that a filter has proved; its exact form is made on demand.</summary>
    internal AlgebraicPoint(Crossing crossing)
    {
        _crossing = crossing;
        Curves = (crossing.F, crossing.G);
        // A filter proves the Jacobian regular.
        Multiplicity = crossing.F.IsPolynomial && crossing.G.IsPolynomial ? 1 : null;
    }

    /// <summary>Orders points by x and then by y, exactly.</summary>
    public static IComparer<AlgebraicPoint> Order { get; } = Comparer<AlgebraicPoint>.Create(Compare);

    /// <summary>The exact x. It can be compared, and approximated to any number of digits.</summary>
    public Real X => _x ??= _crossing!.Coordinate(Axis.X);

    /// <summary>The exact y.</summary>
    public Real Y => _y ??= _crossing!.Coordinate(Axis.Y);

    /// <summary>
    /// The intersection multiplicity of two polynomials; null for other equations and on a common factor, where it is
    /// infinite.
    /// </summary>
    public int? Multiplicity { get; }

    /// <summary>The point in doubles, with proved error bounds.</summary>
    public PointEstimate Estimate
    {
        get
        {
            if (_crossing is not null)
                return _crossing.Estimate;
            double x = X.ToDouble();
            double y = Y.ToDouble();
            return new(
                x,
                y,
                (Math.Abs(x) * ConversionError) + ConversionFloor,
                (Math.Abs(y) * ConversionError) + ConversionFloor
            );
        }
    }

    /// <summary>
    /// The same coordinates as <see cref="X"/> and <see cref="Y"/>, in the form that suits an expression in both.
    /// </summary>
    internal (Real X, Real Y) Joint => _joint ?? _crossing!.Joint;

    /// <summary>The curves that it lies on by construction, which need no test.</summary>
    internal (Expression? First, Expression? Second) Curves { get; private init; }

    /// <summary>Whether a filter found it, so that its exact form may be dear.</summary>
    internal bool IsFiltered => _crossing is not null;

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

    internal static int Compare(AlgebraicPoint a, AlgebraicPoint b)
    {
        int order = a.CompareAlong(Axis.X, b);
        return order != 0 ? order : a.CompareAlong(Axis.Y, b);
    }

    internal Real Along(Axis axis) => axis == Axis.X ? X : Y;

    internal int CompareAlong(Axis axis, AlgebraicPoint other)
    {
        if (ReferenceEquals(this, other))
            return 0;
        int rough =
            IsFiltered || other.IsFiltered ? (Estimate.Along(axis) - other.Estimate.Along(axis)).CertainSign : 0;
        return rough != 0 ? rough : Along(axis).CompareTo(other.Along(axis));
    }

    /// <summary>Whether it is inside a box or on a side, exactly.</summary>
    internal bool IsIn(Box box)
    {
        int rough = _crossing?.Estimate.SideOf(box) ?? 0;
        return rough == 0 ? box.Contains(X, Y) : rough > 0;
    }

    /// <summary>
    /// The point as one of two curves. It has a multiplicity only if both are written as polynomials.
    /// </summary>
    internal AlgebraicPoint On(Expression f, Expression g)
    {
        int? multiplicity = f.IsPolynomial && g.IsPolynomial ? Multiplicity : null;
        return IsFiltered && multiplicity == Multiplicity ? this : new(X, Y, Joint, multiplicity) { Curves = (f, g) };
    }

    internal AlgebraicPoint WithMultiplicity(int? multiplicity) =>
        multiplicity == Multiplicity ? this : new(X, Y, Joint, multiplicity);

    internal AlgebraicPoint Swap() => new(Y, X, (Joint.Y, Joint.X), Multiplicity);

    internal AlgebraicPoint Moved(Real dx, Real dy) => new(X + dx, Y + dy, (Joint.X + dx, Joint.Y + dy), Multiplicity);
}
