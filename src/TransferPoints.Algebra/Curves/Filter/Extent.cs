namespace TransferPoints.Algebra;

/// <summary>A range of one coordinate, in which the convex filter looks for points. Its ends may be infinite.</summary>
internal readonly record struct Extent(double Lower, double Upper)
{
    // Points are proved strictly inside a rectangle, so the first one is widened by these shares of its width and size.
    private const double WidthMargin = 1e-3;
    private const double SizeMargin = 1e-9;

    // Unequal margins keep the cuts of a symmetric range off its middle.
    private const double Lopsidedness = 1.37;

    public static Extent Line => new(double.NegativeInfinity, double.PositiveInfinity);

    public bool IsEmpty => Lower > Upper;

    public double Width => Upper - Lower;

    public double Middle => 0.5 * (Lower + Upper);

    public bool IsInRange => Math.Abs(Lower) + Math.Abs(Upper) < Hyperbola.Largest;

    /// <summary>
    /// A range that holds everything between two numbers. An end that is out of range becomes infinite.
    /// </summary>
    public static Extent Between(Estimate lower, Estimate upper) =>
        // An error is at least one rounding of its value, so doubling it covers the rounding here.
        new(
            lower.Size < Hyperbola.Largest ? lower.Value - (2 * lower.Error) : double.NegativeInfinity,
            upper.Size < Hyperbola.Largest ? upper.Value + (2 * upper.Error) : double.PositiveInfinity
        );

    /// <summary>A range that holds every t for which along(t) + across(s) + constant = 0 for some s.</summary>
    public static Extent Of(in Hyperbola along, in Hyperbola across, Estimate constant)
    {
        // Where either part can fall for ever, the other can grow without end.
        if (!along.IsClosed || !across.IsClosed)
            return Line;
        // With z = t - Centre, the first part is at least Scale · |z| + Slope · z + Slope · Centre.
        Estimate budget = -constant - across.Minimum - (along.Slope * along.Centre);
        return Between(
            along.Centre - (budget / (along.Scale - along.Slope)),
            along.Centre + (budget / (along.Scale + along.Slope))
        );
    }

    /// <summary>
    /// Whether all within a radius of a value is strictly inside. Rounding is monotone, so this is exact.
    /// </summary>
    public bool HoldsInside(double value, double radius) => value - radius > Lower && value + radius < Upper;

    public Extent Meet(Extent other) => new(Math.Max(Lower, other.Lower), Math.Min(Upper, other.Upper));

    public Extent Widened()
    {
        double margin = (Width * WidthMargin) + ((Math.Abs(Lower) + Math.Abs(Upper)) * SizeMargin);
        return new(Lower - margin, Upper + (Lopsidedness * margin));
    }
}
