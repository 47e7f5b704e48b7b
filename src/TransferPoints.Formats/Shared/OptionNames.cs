namespace TransferPoints.Formats;

/// <summary>
/// What messages call the settings that would put a fault right. A C# caller reads the names of members and parameters,
/// and the tool supplies its flags. Every name is required, so a new setting cannot be left out of either.
/// </summary>
internal sealed class OptionNames
{
    public static OptionNames Library { get; } =
        new()
        {
            Network = "the parameter 'network'",
            Nodes = "ReadOptions.NodesPath",
            Facilities = "the parameter 'facilities'",
            Trips = "the parameter 'trips'",
            Existing = "ReadOptions.StationsPath",
            Alpha = "ReadOptions.Alpha",
            AcceptanceRatio = "ReadOptions.AcceptanceRatio",
            BoardingTime = "ReadOptions.BoardingTime",
            Coordinates = "ReadOptions.Coordinates",
            Planar = "ReadOptions.Coordinates = Planar",
            LonLat = "ReadOptions.Coordinates = LonLat",
            CoordinateUnit = "ReadOptions.CoordinateUnit",
            StatedLengths = "ReadOptions.StatedLengths",
            StatedLengthUnit = "ReadOptions.StatedLengthUnit",
            Encoding = "ReadOptions.Encoding",
            DecimalMark = "ReadOptions.DecimalMark",
            DecimalPoint = "ReadOptions.DecimalMark = '.'",
            DecimalComma = "ReadOptions.DecimalMark = ','",
            WeightColumn = "ReadOptions.WeightColumn",
            Routes = "ReadOptions.Routes",
            KeepExpressHops = "ReadOptions.KeepExpressHops",
            IdColumn = "ReadOptions.IdColumn",
            XColumn = "ReadOptions.XColumn",
            YColumn = "ReadOptions.YColumn",
            OriginColumn = "ReadOptions.OriginColumn",
            DestinationColumn = "ReadOptions.DestinationColumn",
            Sheets = "ReadOptions.Sheets",
            Layers = "ReadOptions.Layers",
            Matrix = "ReadOptions.Matrix",
            SkipUnknownPlaces = "ReadOptions.SkipUnknownPlaces",
            FollowShapes = "ReadOptions.FollowShapes",
            WriteCertificate = "CertificateFile.Write",
            Travel = member => $"TravelOptions.{member}",
        };

    // The ways to name a file for a part.
    public required string Network { get; init; }
    public required string Nodes { get; init; }
    public required string Facilities { get; init; }
    public required string Trips { get; init; }
    public required string Existing { get; init; }

    // The other members of ReadOptions.
    public required string Alpha { get; init; }
    public required string AcceptanceRatio { get; init; }
    public required string BoardingTime { get; init; }
    public required string Coordinates { get; init; }
    public required string CoordinateUnit { get; init; }
    public required string StatedLengths { get; init; }
    public required string StatedLengthUnit { get; init; }
    public required string Encoding { get; init; }
    public required string DecimalMark { get; init; }
    public required string WeightColumn { get; init; }
    public required string Routes { get; init; }
    public required string KeepExpressHops { get; init; }
    public required string IdColumn { get; init; }
    public required string XColumn { get; init; }
    public required string YColumn { get; init; }
    public required string OriginColumn { get; init; }
    public required string DestinationColumn { get; init; }
    public required string Sheets { get; init; }
    public required string Layers { get; init; }
    public required string Matrix { get; init; }
    public required string SkipUnknownPlaces { get; init; }
    public required string FollowShapes { get; init; }

    /// <summary>The name of a member of the travel options, from its name in C#.</summary>
    public required Func<string, string> Travel { get; init; }

    // A setting together with one of its values.
    public required string Planar { get; init; }
    public required string LonLat { get; init; }
    public required string DecimalPoint { get; init; }
    public required string DecimalComma { get; init; }

    /// <summary>The way to get a certificate.</summary>
    public required string WriteCertificate { get; init; }
}
