namespace TransferPoints.Formats;

/// <summary>The coordinate system that a file names or describes, as far as it is understood.</summary>
/// <param name="Name">What messages call it.</param>
internal sealed record CoordinateSystem(string Name)
{
    public static CoordinateSystem Wgs84 { get; } = new("WGS 84") { IsGeographic = true, Datum = Datum.Wgs84 };

    /// <summary>Its number in the registry of EPSG or Esri.</summary>
    public int? Code { get; init; }

    public bool IsGeographic { get; init; }

    /// <summary>Whether the file spells it out, and does not merely name it.</summary>
    public bool IsDescribed { get; init; }

    public Datum? Datum { get; init; }

    /// <summary>Null when it is geographic, or its projection is not known.</summary>
    public Grid? Grid { get; init; }

    /// <summary>
    /// The size of its unit in metres, or in degrees if it is geographic; null when that is not known.
    /// </summary>
    public double? UnitSize { get; init; }

    /// <summary>The degrees east of Greenwich from which a geographic system counts.</summary>
    public double Meridian { get; init; }

    public bool CanConvert => IsGeographic || (Grid is not null && Datum is not null);

    /// <summary>Whether its numbers are those of WGS 84 as they stand, or can only be taken for them.</summary>
    public bool IsPlainDegrees => IsGeographic && Meridian == 0 && IsUnit(1) && (Datum?.Shift is null || Datum.IsWgs84);

    /// <summary>Whether its lengths are much too long away from the equator.</summary>
    public bool IsMercator => Grid?.Method is GridMethod.Mercator or GridMethod.WebMercator;

    /// <summary>The symbol of its unit of length, or null. The two kinds of foot differ by two millionths.</summary>
    public string? Unit =>
        IsGeographic || UnitSize is null
            ? null
            : Array.Find(["m", "ft", "km"], symbol => IsUnit(LengthUnits.Metres(symbol).ToDouble()));

    /// <summary>A name's letters and digits in lower case, in which its spellings agree.</summary>
    public static string Key(string name) => string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();

    public bool IsSameAs(CoordinateSystem other)
    {
        if (Code is not null && Code == other.Code)
            return true;
        if (IsGeographic != other.IsGeographic)
            return false;
        if (Datum is null || other.Datum is null || (!IsGeographic && (Grid is null || other.Grid is null)))
            return (Code is null || other.Code is null) && Text == other.Text;

        // At the false origin of a state plane, the two kinds of foot are metres apart.
        const double SameUnit = 1e-9;
        return Datum.IsSameAs(other.Datum)
            && Math.Abs((UnitSize ?? 1) - (other.UnitSize ?? 1)) < SameUnit
            && Meridian == other.Meridian
            && (IsGeographic || Grid!.IsSameAs(other.Grid!));
    }

    /// <summary>
    /// All that the file says of it, as a key. Of a system that is not understood, nothing else tells.
    /// </summary>
    public string Text { get; init; } = Key(Name);

    private bool IsUnit(double size) => Math.Abs(((UnitSize ?? 1) / size) - 1) < 1e-5;
}
