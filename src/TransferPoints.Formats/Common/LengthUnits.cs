namespace TransferPoints.Formats;

/// <summary>The sizes of the units of length.</summary>
internal static class LengthUnits
{
    /// <summary>One unit in metres, exactly: the international foot and mile.</summary>
    public static Rational Metres(string symbol) =>
        symbol switch
        {
            "km" => 1000,
            "ft" => new Rational(3048, 10_000),
            "mi" => new Rational(1_609_344, 1000),
            _ => 1,
        };
}
