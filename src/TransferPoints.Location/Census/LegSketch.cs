namespace TransferPoints.Location;

/// <summary>A <see cref="Leg"/> in doubles, sqrt(Scale² (t - Foot)² + Height²) + Slope · t, for choosing curves. It decides no count.</summary>
internal readonly record struct LegSketch(double Scale, double Foot, double Height, double Slope)
{
    /// <summary>Positive when the leg rises in both directions, because riding is faster than walking beside the track.</summary>
    public double Room => (Scale * Scale) - (Slope * Slope);

    /// <summary>The least value, given that there is <see cref="Room"/>.</summary>
    public double Least => (Slope * Foot) + (Height * Math.Sqrt(Room) / Scale);

    /// <summary>The decimal that a sketched number stands for.</summary>
    public static Real Exact(double value) => new Rational(new(Math.Round(value * 1e12)), 1_000_000_000_000);

    public double At(double t) =>
        Math.Sqrt((Scale * Scale * (t - Foot) * (t - Foot)) + (Height * Height)) + (Slope * t);

    /// <summary>Where it takes a value while falling (side -1) or rising (side 1).</summary>
    public double Inverse(double value, int side)
    {
        double rest = value - (Slope * Foot);
        return Foot
            + (
                (
                    (side * Math.Sqrt(Math.Max(0, (Scale * Scale * rest * rest) - (Room * Height * Height))))
                    - (Slope * rest)
                ) / Room
            );
    }

    public Leg ToExact() => new(Real.Pow(Exact(Scale), 2), Exact(Foot), Real.Pow(Exact(Height), 2), Exact(Slope));
}
