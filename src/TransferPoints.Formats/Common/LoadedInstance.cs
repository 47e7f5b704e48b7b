namespace TransferPoints.Formats;

/// <summary>An instance with what reading it found out. Immutable and thread-safe.</summary>
public sealed class LoadedInstance
{
    /// <summary>Wraps an instance built in code, so that it can be written.</summary>
    public LoadedInstance(Instance instance) => Instance = instance;

    /// <summary>The instance, in planar coordinates.</summary>
    public Instance Instance { get; }

    /// <summary>What was merged, left out or converted, with counts.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>What was assumed and may be wrong, with the option that settles it.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>How longitude and latitude became the planar coordinates, or null when the input was planar.</summary>
    public Projection? Projection { get; internal init; }

    /// <summary>
    /// The unit of coordinates and lengths (<c>m</c>, <c>km</c>, <c>ft</c> or <c>mi</c>), or null when it is not known.
    /// </summary>
    public string? LengthUnit { get; internal init; }

    /// <summary>The ids of nodes that were merged away, each with the id of the node that took its place.</summary>
    internal IReadOnlyDictionary<string, string>? MergedNodes { get; init; }

    /// <summary>The ids of nodes without track that stand for a station on the track beside them.</summary>
    internal IReadOnlyCollection<string> BesideTrack { get; init; } = [];

    internal ReadOptions Options { get; init; } = new();

    /// <summary>The system of the network's file, which other files are taken to be in when they name none.</summary>
    internal CoordinateSystem? System { get; init; }

    /// <summary>What is doubtful about a station at a point, or null. Only a GTFS feed has such doubts.</summary>
    internal Func<NetworkPoint, string?>? Doubt { get; init; }

    /// <summary>
    /// Warnings about stations at these points: that one is far from where the shapes of a GTFS feed put the track.
    /// </summary>
    public IReadOnlyList<string> WarningsAbout(IEnumerable<NetworkPoint> points) =>
        Doubt is null ? [] : [.. points.Select(Doubt).OfType<string>().Select(PlainText.Line).Distinct()];

    /// <summary>The same input with other existing stations.</summary>
    /// <exception cref="InvalidInstanceException">A station is not on the network.</exception>
    public LoadedInstance WithStations(IEnumerable<NetworkPoint> stations) =>
        With(Instance.WithStations(stations), Notes, Warnings);

    internal LoadedInstance WithMessages(IEnumerable<string> notes, IEnumerable<string> warnings) =>
        With(Instance, [.. notes], [.. warnings]);

    private LoadedInstance With(Instance instance, IReadOnlyList<string> notes, IReadOnlyList<string> warnings) =>
        new(instance)
        {
            Notes = notes,
            Warnings = warnings,
            Projection = Projection,
            LengthUnit = LengthUnit,
            MergedNodes = MergedNodes,
            BesideTrack = BesideTrack,
            Options = Options,
            System = System,
            Doubt = Doubt,
        };
}
