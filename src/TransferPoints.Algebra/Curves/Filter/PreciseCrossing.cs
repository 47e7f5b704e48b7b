namespace TransferPoints.Algebra;

/// <summary>
/// Narrows a crossing that a filter has proved, by interval Newton steps in multiple precision and without a resultant.
/// Thread-safe.
/// </summary>
internal sealed class PreciseCrossing(Expression f, Expression g, PointEstimate estimate)
{
    // Arithmetic runs with this many bits more than a step can gain.
    private const int GuardBits = 64;

    // A step that gains fewer bits than this is not converging quadratically.
    private const int LeastGain = 16;

    // The first enclosure is only as narrow as doubles, but serves the first precision: most comparisons need no more.
    private Enclosure _known = new(
        Around(estimate.X, estimate.ErrorX),
        Around(estimate.Y, estimate.ErrorY),
        Real.FirstPrecision
    );

    /// <summary>
    /// One step from the centre of a rectangle. By the mean value theorem, every common point in the rectangle is in
    /// the result. A result that lies inside the rectangle proves that there is exactly one, and that it is a simple
    /// one.
    /// </summary>
    public static (Ball X, Ball Y) Step(Expression f, Expression g, Ball x, Ball y, int bits)
    {
        Ball centreX = x with { Radius = 0 };
        Ball centreY = y with { Radius = 0 };
        Ball valueF = BallJet.ValueOn(f, centreX, centreY, bits);
        Ball valueG = BallJet.ValueOn(g, centreX, centreY, bits);
        BallJet onF = BallJet.On(f, x, y, bits);
        BallJet onG = BallJet.On(g, x, y, bits);

        Ball determinant = Cross(onF.ByX, onG.ByY, onF.ByY, onG.ByX);
        Ball dx = Ball.Divide(Cross(valueF, onG.ByY, valueG, onF.ByY), determinant, bits);
        Ball dy = Ball.Divide(Cross(valueG, onF.ByX, valueF, onG.ByX), determinant, bits);
        return (Ball.Add(centreX, -dx, bits), Ball.Add(centreY, -dy, bits));

        Ball Cross(Ball a, Ball b, Ball c, Ball d) =>
            Ball.Add(Ball.Multiply(a, b, bits), -Ball.Multiply(c, d, bits), bits);
    }

    /// <summary>
    /// Balls round the point at a working precision, or null when the steps do not converge, as at a kink.
    /// </summary>
    public Enclosure? Enclose(int precision)
    {
        Enclosure known = _known;
        while (known.Precision < precision)
        {
            int size = Math.Max(0, Math.Max(known.X.Magnitude, known.Y.Magnitude));
            int before = size - Math.Max(known.X.RadiusMagnitude, known.Y.RadiusMagnitude);
            (Ball x, Ball y) = Step(f, g, known.X, known.Y, Math.Min(precision, 2 * before) + GuardBits);
            if (!x.IsBounded || !y.IsBounded)
                return null;

            int after = size - Math.Max(x.RadiusMagnitude, y.RadiusMagnitude);
            if (after < Math.Min(precision, before + LeastGain))
                return null;
            known = new(x, y, Math.Max(known.Precision, after));
            _known = known;
        }

        return known;
    }

    private static Ball Around(double value, double error)
    {
        Ball spread = Ball.Of(error);
        return Ball.Add(Ball.Of(value), new Ball(0, spread.Mid, spread.Exponent), Real.FirstPrecision);
    }

    internal sealed record Enclosure(Ball X, Ball Y, int Precision)
    {
        public Ball Along(Axis axis) => axis == Axis.X ? X : Y;
    }
}
