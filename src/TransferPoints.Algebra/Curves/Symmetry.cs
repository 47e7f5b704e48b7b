namespace TransferPoints.Algebra;

/// <summary>
/// A reflection or rotation that maps the axes to axes, and then a rational shift. Ties between points of high degree
/// mostly come from one, and then the form of the equations proves them where algebra could not.
/// </summary>
internal sealed record Symmetry(Expression X, Expression Y)
{
    /// <summary>The precision at which points are matched.</summary>
    public const int Bits = 320;

    private const int ShiftBits = 100;

    private static readonly int[] Signs = [1, -1];
    private static readonly bool[] Swaps = [false, true];

    /// <summary>The maps that take one point very near another.</summary>
    public static IEnumerable<Symmetry> Between(AlgebraicPoint source, AlgebraicPoint target) =>
        from swapped in Swaps
        from signX in Signs
        from signY in Signs
        let x = Shifted(signX * (swapped ? Expression.Y : Expression.X), source, target.X)
        let y = Shifted(signY * (swapped ? Expression.X : Expression.Y), source, target.Y)
        where x is not null && y is not null
        select new Symmetry(x, y);

    public (Real X, Real Y) Image(AlgebraicPoint point) =>
        (X.Evaluate(point.X, point.Y)!, Y.Evaluate(point.X, point.Y)!);

    /// <summary>Whether the form of a function shows that the map keeps its values, or at least its zeros.</summary>
    public bool Keeps(Expression function, bool upToSign) =>
        new Simplifier(expandsAll: true).AreAlike(function, function.Substitute(X, Y), upToSign);

    private static Expression? Shifted(Expression linear, AlgebraicPoint point, Real target)
    {
        Ball shift = (target - linear.Evaluate(point.X, point.Y)!).EncloseWithin(-Bits);
        return Rational.Simplest(shift.Lower, shift.Upper, ShiftBits) is { } guess ? linear + guess : null;
    }
}
