namespace TransferPoints.Formats;

/// <summary>What the files do not say, or what overrides them.</summary>
public sealed record ReadOptions
{
    /// <summary>
    /// The time to ride one unit of length, where walking it takes 1. Needed unless the input is an instance file.
    /// </summary>
    public Real? Alpha { get; init; }

    /// <summary>The share of the straight distance accepted by a trip that has no level of its own.</summary>
    public Real? AcceptanceRatio { get; init; }

    /// <summary>A loss added once to every ride, in the unit of the planar coordinates.</summary>
    public Real? BoardingTime { get; init; }

    /// <summary>
    /// What the coordinates are, or null to follow the files and take them as planar where those do not say.
    /// </summary>
    public CoordinateKind? Coordinates { get; init; }

    /// <summary>
    /// Whether the lengths in the files replace those of the geometry. An instance file's lengths always do.
    /// </summary>
    public bool StatedLengths { get; init; }

    /// <summary>
    /// The unit of stated lengths: <c>m</c>, <c>km</c>, <c>ft</c>, <c>mi</c>, or how many coordinate units one of them
    /// is.
    /// </summary>
    public string? StatedLengthUnit { get; init; }

    /// <summary>The unit of planar coordinates: <c>m</c>, <c>km</c>, <c>ft</c> or <c>mi</c>.</summary>
    public string? CoordinateUnit { get; init; }

    /// <summary>
    /// The file of nodes for a table of edges, or null to look beside that table. For a layer of lines, points that are
    /// snapped to them.
    /// </summary>
    public string? NodesPath { get; init; }

    /// <summary>A file of existing stations, as for <see cref="InstanceReader.ReadStations"/>.</summary>
    public string? StationsPath { get; init; }

    /// <summary>Whether every node that has an edge and is not a bend is an existing station.</summary>
    public bool StationsAtAllNodes { get; init; }

    /// <summary>
    /// The encoding of text that has no byte-order mark and is not UTF-8, such as <c>windows-1250</c>.
    /// </summary>
    public string? Encoding { get; init; }

    /// <summary>The decimal mark of text tables, <c>.</c> or <c>,</c>; null to tell it from their numbers.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The heading of the column of trip weights, or null to find it by its usual names.</summary>
    public string? WeightColumn { get; init; }

    /// <summary>The column or property with the ids that the demand refers to, or null to find it.</summary>
    public string? IdColumn { get; init; }

    /// <summary>The column or property with the x coordinate or the longitude, or null to find it.</summary>
    public string? XColumn { get; init; }

    /// <summary>The column or property with the y coordinate or the latitude, or null to find it.</summary>
    public string? YColumn { get; init; }

    /// <summary>
    /// The column with the origins of trips, two with a comma between for their coordinates, or the lookup for the rows
    /// of an OMX matrix; null to find it.
    /// </summary>
    public string? OriginColumn { get; init; }

    /// <summary>As <see cref="OriginColumn"/>, for the destinations.</summary>
    public string? DestinationColumn { get; init; }

    /// <summary>The sheets of workbooks to read. A name may follow its purpose, as in <c>trips=Weekday</c>.</summary>
    public IReadOnlyList<string> Sheets { get; init; } = [];

    /// <summary>As <see cref="Sheets"/>, for the layers of GeoPackages and of zipped shapefiles.</summary>
    public IReadOnlyList<string> Layers { get; init; } = [];

    /// <summary>The matrix of an OMX file that holds the demand; null if there is only one.</summary>
    public string? Matrix { get; init; }

    /// <summary>
    /// Whether trips to or from places that are not listed are left out and counted, and not refused.
    /// </summary>
    public bool SkipUnknownPlaces { get; init; }

    /// <summary>The routes of a GTFS feed to keep, each an id, a short name or <c>type:N</c>; null for all.</summary>
    public IReadOnlyList<string>? Routes { get; init; }

    /// <summary>Whether every hop of a GTFS trip is track, also one that runs past other stations.</summary>
    public bool KeepExpressHops { get; init; }

    /// <summary>
    /// Whether the track of a GTFS feed follows its shapes, and not the straight lines between stations.
    /// </summary>
    public bool FollowShapes { get; init; }

    /// <summary>Speeds and times with their units, in place of <see cref="Alpha"/>.</summary>
    public TravelOptions? Travel { get; init; }

    /// <summary>Files of polygons, inside which the track is closed to new stations.</summary>
    public IReadOnlyList<string> Avoid { get; init; } = [];

    /// <summary>What messages call these settings.</summary>
    internal OptionNames Names { get; init; } = OptionNames.Library;
}
