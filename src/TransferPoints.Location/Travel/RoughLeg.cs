namespace TransferPoints.Location;

/// <summary>
/// A <see cref="Leg"/> in doubles, sqrt(Scale² (t - Foot)² + Height²) + Slope · t, for choosing curves. It decides no
/// count.
/// </summary>
internal readonly record struct RoughLeg(double Scale, double Foot, double Height, double Slope)
{
    // A chosen number stands for its first twelve decimals.
    private const long Denominator = 1_000_000_000_000;

    /// <summary>
    /// Positive when the leg rises both ways, because riding is faster than walking beside the track.
    /// </summary>
    public double Room => (Scale * Scale) - (Slope * Slope);

    /// <summary>The least value, given that there is <see cref="Room"/>.</summary>
    public double Least => (Slope * Foot) + (Height * Math.Sqrt(Room) / Scale);

    /// <summary>The exact curve x + y = level.</summary>
    public static Expression Curve(RoughLeg x, RoughLeg y, double level) =>
        new CoveringSet(x.ToExact(), y.ToExact(), Exact(level)).ToExpression();

    /// <summary>
    /// With both places on the track, the curve of two Euclidean legs of one slope has two straight sides on which
    /// the sum of the offsets is constant. This is that sum on the upper (side 1) or the lower one (side -1).
    /// </summary>
    public static double StraightSide(RoughLeg x, RoughLeg y, double level, int side) =>
        (level + (side * (x.Foot + y.Foot))) / (side + x.Slope);

    /// <summary>The level that puts a <see cref="StraightSide"/> at a given sum of offsets.</summary>
    public static double LevelWithSideAt(RoughLeg x, RoughLeg y, double sum, int side) =>
        (sum * (side + x.Slope)) - (side * (x.Foot + y.Foot));

    public double At(double t) =>
        Math.Sqrt((Scale * Scale * (t - Foot) * (t - Foot)) + (Height * Height)) + (Slope * t);

    /// <summary>Where it takes a value while <see cref="Leg.Falling"/> or <see cref="Leg.Rising"/>.</summary>
    public double Inverse(double value, int side)
    {
        double rest = value - (Slope * Foot);
        // At the least value rounding can make the discriminant negative.
        double root = Math.Sqrt(Math.Max(0, (Scale * Scale * rest * rest) - (Room * Height * Height)));
        return Foot + (((side * root) - (Slope * rest)) / Room);
    }

    private static Real Exact(double value) =>
        new Rational(new System.Numerics.BigInteger(Math.Round(value * Denominator)), Denominator);

    private Leg ToExact() => new(Real.Pow(Exact(Scale), 2), Exact(Foot), Real.Pow(Exact(Height), 2), Exact(Slope));
}
