namespace TransferPoints.Formats;

/// <summary>What a number with a unit measures.</summary>
internal enum Dimension
{
    Length,
    Time,
    Speed,
    Acceleration,
}

/// <summary>Reads numbers with units, exactly, into the unit of the coordinates and seconds.</summary>
/// <param name="lengthUnit">The unit of the coordinates, or null when it is not known.</param>
/// <param name="names">What messages call the options.</param>
internal sealed class Quantities(string? lengthUnit, OptionNames names)
{
    /// <summary>The value of an option, or null when it is not given.</summary>
    public Real? Read(string option, string? text, Dimension dimension)
    {
        if (text is null)
            return null;
        string typed = text.Trim();
        int split = StartOfUnit(typed);
        string unit = typed[split..].Replace(" ", "", StringComparison.Ordinal).ToLowerInvariant();
        string hint = $"write it like {Examples(dimension)}";
        if (!Rational.TryParseDecimal(typed[..split].Trim(), out Rational number))
            throw BadOption(option, $"{Quote(text)} is not a number with a unit; {hint}");
        if (unit.Length == 0)
            throw BadOption(option, $"{Quote(text)} has no unit; {hint}");
        if (InMetresAndSeconds(unit, dimension) is not { } factor)
            throw BadOption(
                option,
                $"{Quote(unit)} is not a unit of {dimension.ToString().ToLowerInvariant()}; {hint}"
            );
        if (dimension == Dimension.Time)
            return number * factor;
        if (lengthUnit is null)
        {
            throw BadOption(
                option,
                $"the unit of the coordinates is not known; name it with {names.CoordinateUnit}, or pass {names.LonLat}"
            );
        }
        return number * factor / LengthUnits.Metres(lengthUnit);
    }

    /// <summary>The first letter that is not the e of an exponent. No unit begins with one.</summary>
    private static int StartOfUnit(string text)
    {
        int at = 0;
        while (at < text.Length && (!char.IsLetter(text[at]) || text[at] is 'e' or 'E'))
            at++;
        return at;
    }

    private static string Examples(Dimension dimension) =>
        dimension switch
        {
            Dimension.Length => "800m, 2.5km or 1mi",
            Dimension.Time => "30s or 5min",
            Dimension.Speed => "15km/h, 10mph or 4m/s",
            _ => "1m/s2",
        };

    private static Rational? InMetresAndSeconds(string unit, Dimension dimension) =>
        dimension switch
        {
            Dimension.Length => Metres(unit),
            Dimension.Time => Seconds(unit),
            Dimension.Speed => Speed(unit),
            _ => Acceleration(unit),
        };

    private static Rational? Metres(string unit) =>
        Units.Symbol(unit) is { } symbol ? LengthUnits.Metres(symbol) : null;

    private static Rational? Seconds(string unit) =>
        unit switch
        {
            "s" or "sec" or "secs" or "second" or "seconds" => (Rational)1,
            "min" or "mins" or "minute" or "minutes" => (Rational)60,
            "h" or "hr" or "hour" or "hours" => (Rational)3600,
            _ => null,
        };

    private static Rational? Speed(string unit) =>
        unit.Split('/') switch
        {
            ["mph"] => Speed("mi/h"),
            ["kph" or "kmh"] => Speed("km/h"),
            [var length, var time] => Metres(length) / Seconds(time),
            _ => null,
        };

    private static Rational? Acceleration(string unit) =>
        unit.Split('/') switch
        {
            [var length, "s2" or "s^2" or "s²"] => Metres(length),
            [.. var speed, "s"] => Speed(string.Join('/', speed)),
            _ => null,
        };
}
