namespace TransferPoints.Algebra;

internal enum Axis
{
    X,
    Y,
}

/// <summary>
/// Doubles near a point: the true x is within <paramref name="ErrorX"/> of <paramref name="X"/>, and likewise y.
/// </summary>
/// <param name="X">The approximate x; an infinity past the range of doubles.</param>
/// <param name="Y">The approximate y.</param>
/// <param name="ErrorX">A proved bound on the error of x, at most 5e-13 (relative above 1).</param>
/// <param name="ErrorY">The same for y.</param>
public readonly record struct PointEstimate(double X, double Y, double ErrorX, double ErrorY)
{
    internal Estimate Along(Axis axis) => axis == Axis.X ? new(X, ErrorX) : new(Y, ErrorY);

    /// <summary>1 when the point is certainly inside a box, -1 when it is certainly outside, and 0 in doubt.</summary>
    internal int SideOf(Box box) =>
        Math.Min(SideOf(Along(Axis.X), box.X0, box.X1), SideOf(Along(Axis.Y), box.Y0, box.Y1));

    internal Box ToBox()
    {
        Rational x = Rational.FromDouble(X);
        Rational y = Rational.FromDouble(Y);
        Rational dx = Rational.FromDouble(ErrorX);
        Rational dy = Rational.FromDouble(ErrorY);
        return new(x - dx, x + dx, y - dy, y + dy);
    }

    private static int SideOf(Estimate value, Real lower, Real upper) =>
        Math.Min((value - Estimate.Of(lower)).CertainSign, (Estimate.Of(upper) - value).CertainSign);
}
