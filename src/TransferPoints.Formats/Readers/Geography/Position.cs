namespace TransferPoints.Formats;

/// <summary>A position, exactly as its file gives it.</summary>
internal sealed record Position(Real X, Real Y)
{
    // A billionth of a degree is a tenth of a millimetre.
    private const int Decimals = 9;

    public PlanePoint Approximate => PlanePoint.Of(X, Y);

    public static Position Of(Site site) => new(site.X, site.Y);

    /// <summary>The shortest decimals that are stored as these doubles, which are those that a GIS shows.</summary>
    public static Position Of(PlanePoint stored) => new(Shortest(stored.X), Shortest(stored.Y));

    /// <summary>A computed position in short decimals, which hide the last bits in which platforms differ.</summary>
    public static Position Rounded(double x, double y) => new(Round(x), Round(y));

    private static Real Shortest(double value) => DecimalCache.ParseOnce(NumberText.Full(value))!;

    private static Real Round(double value) => Rational.Parse(Rational.FromDouble(value).ToDecimal(Decimals));
}
