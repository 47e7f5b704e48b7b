namespace TransferPoints.Formats;

/// <summary>What a reader found, before coordinates are projected, links merged and the whole is checked.</summary>
internal sealed class Draft(SiteTable nodes, Source linkSource)
{
    // Both directions of every edge may be listed, and some more than once.
    private const int LinksPerEdge = 8;

    public SiteTable Nodes => nodes;

    public Source LinkSource => linkSource;

    public List<Link> Links { get; } = [];

    /// <summary>Reads the places; null when they are the nodes. Not called when another file gives them.</summary>
    public Func<SiteTable>? Facilities { get; set; }

    /// <summary>
    /// Reads the trips between the places; null when there are none. Not called when another file gives them.
    /// </summary>
    public Func<SiteTable, TripList>? Demand { get; set; }

    /// <summary>The order of node ids that orients and sorts the edges, or null to keep those of the file.</summary>
    public Comparison<string>? NodeOrder { get; init; }

    /// <summary>Whether the stated lengths were measured in the plane, so that their unit is beyond doubt.</summary>
    public bool AreLengthsMeasured { get; init; }

    public bool DropsUnlinkedNodes { get; init; }

    /// <summary>The ids of nodes without track that stand for a station on the track beside them.</summary>
    public IReadOnlyCollection<string> BesideTrack { get; init; } = [];

    /// <summary>
    /// The unit of stated lengths if the files name it, in the form of <see cref="ReadOptions.StatedLengthUnit"/>.
    /// </summary>
    public string? StatedLengthUnit { get; set; }

    /// <summary>
    /// For track that is drawn straighter than it runs: what is doubtful about a station between two nodes, at a share
    /// of the way, or null.
    /// </summary>
    public Func<Site, Site, double, string?>? Doubt { get; set; }

    /// <summary>Present for an instance file, whose nodes and edges are kept as they are.</summary>
    public InstanceSettings? Settings { get; init; }

    public void Add(Link link)
    {
        if (Links.Count == LinksPerEdge * InstanceLimits.Edges)
            throw linkSource.Error(link.At, PastLimit("link", Links.Count));
        Links.Add(link);
    }

    /// <summary>Adds the links along some nodes, with a length that is stated for them together.</summary>
    public void AddLine(IReadOnlyList<int> line, Real? length, int at)
    {
        // A vertex may be repeated, but a link from a node to itself is kept to be counted.
        int[] path = line.Count == 2 ? [.. line] : [.. line.Where((node, i) => i == 0 || node != line[i - 1])];
        for (int i = 1; i < path.Length; i++)
            Add(new Link(path[i - 1], path[i], i == 1 ? length : null, at) { Pieces = path.Length - i });
    }
}

/// <summary>A straight link between two nodes, by their indexes.</summary>
internal sealed class Link(int from, int to, Real? length, int at)
{
    public int From { get; set; } = from;

    public int To { get; set; } = to;

    public Real? Length { get; set; } = length;

    public int At => at;

    /// <summary>How many links, from this one on, form the line that <see cref="Length"/> is stated for.</summary>
    public int Pieces { get; init; } = 1;
}

/// <summary>What only an instance file holds.</summary>
internal sealed record InstanceSettings(
    Real? Alpha,
    Real? AcceptanceRatio,
    Real? BoardingTime,
    Projection? Projection,
    Func<Network, List<NetworkPoint>> Stations
)
{
    public TravelSettings? Travel { get; init; }
    public IReadOnlyList<ClosedTrack> Closed { get; init; } = [];
}
