namespace TransferPoints.Formats;

/// <summary>The map projections that can be undone.</summary>
internal enum GridMethod
{
    TransverseMercator,
    LambertConic,
    Albers,
    LambertAzimuthal,
    ObliqueStereographic,
    ObliqueMercator,
    Cassini,
    Polyconic,
    Mercator,
    WebMercator,
}

/// <summary>A map projection with its parameters, in metres and in degrees from Greenwich.</summary>
internal sealed record Grid(GridMethod Method, double Longitude, double Latitude = 0)
{
    public double Scale { get; init; } = 1;

    public double Easting { get; init; }

    public double Northing { get; init; }

    /// <summary>The standard parallels, the southern one first.</summary>
    public (double South, double North) Parallels { get; init; }

    /// <summary>The direction of an oblique Mercator projection's central line.</summary>
    public double Azimuth { get; init; }

    /// <summary>Whether the two differ only by the digits that they were printed with.</summary>
    public bool IsSameAs(Grid other)
    {
        const double Digits = 1e-7;
        const double Centimetre = 0.01;
        double[] differences =
        [
            Longitude - other.Longitude,
            Latitude - other.Latitude,
            Scale - other.Scale,
            Parallels.South - other.Parallels.South,
            Parallels.North - other.Parallels.North,
            Azimuth - other.Azimuth,
        ];
        return Method == other.Method
            && Array.TrueForAll(differences, difference => Math.Abs(difference) < Digits)
            && double.Hypot(Easting - other.Easting, Northing - other.Northing) < Centimetre;
    }
}
