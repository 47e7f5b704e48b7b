namespace TransferPoints.Location;

/// <summary>A part of an edge between two neighbouring vertices, each a node or a station on the edge.</summary>
/// <param name="Edge">The index of the edge.</param>
/// <param name="From">The vertex at its lower offset.</param>
/// <param name="To">The vertex at its higher offset.</param>
/// <param name="Start">The lower offset.</param>
/// <param name="End">The higher offset, which may be the same.</param>
internal sealed record Section(int Edge, int From, int To, Real Start, Real End)
{
    /// <summary>Rounded by itself, so that it keeps its digits when it is short.</summary>
    public double Length { get; } = (End - Start).ToDouble();

    public int Beyond(int vertex) => vertex == From ? To : From;
}

/// <summary>A station, and the time at which a journey can be there.</summary>
internal readonly record struct Access(int Station, double Time);

/// <summary>
/// The track cut at some fixed stations. Its vertices are the nodes, and then the stations on edges. Thread-safe.
/// </summary>
internal sealed class StopGraph
{
    public const int NoStation = -1;

    private readonly List<Section> _sections = [];
    private readonly int[] _firstSection;
    private readonly List<int>[] _sectionsAt;
    private readonly int[] _stationAt;
    private readonly int[] _vertexOf;
    private readonly Access[]?[] _near;

    /// <param name="instance">The network and the places.</param>
    /// <param name="stations">The stations.</param>
    /// <param name="newCount">How many of the first are new, and so lie on their edge even at a node.</param>
    public StopGraph(Instance instance, StationSet stations, int newCount = 0)
    {
        Instance = instance;
        Stations = stations;
        Network network = instance.Network;
        _vertexOf = new int[stations.Count];
        _stationAt = new int[network.Nodes.Count + stations.Count];
        Array.Fill(_stationAt, NoStation);
        for (int s = 0; s < stations.Count; s++)
        {
            NetworkPoint point = stations.Points[s];
            bool isNode = point.IsNode && s >= newCount;
            _vertexOf[s] = isNode ? network.End(point.Edge, point.Offset.Sign == 0 ? 1 : -1) : network.Nodes.Count + s;

            // A node that is listed twice is one stop.
            if (_stationAt[_vertexOf[s]] == NoStation)
                _stationAt[_vertexOf[s]] = s;
        }

        _firstSection = new int[network.Edges.Count + 1];
        _sectionsAt = Array.ConvertAll(_stationAt, _ => new List<int>());
        for (int edge = 0; edge < network.Edges.Count; edge++)
            Cut(edge);
        _near = new Access[]?[instance.Facilities.Count];
    }

    public Instance Instance { get; }
    public StationSet Stations { get; }
    public StopModel Model => Instance.Travel.Stops!;
    public IReadOnlyList<Section> Sections => _sections;
    public int VertexCount => _stationAt.Length;

    public int VertexOf(int station) => _vertexOf[station];

    /// <summary>The station at a vertex, or <see cref="NoStation"/>.</summary>
    public int StationAt(int vertex) => _stationAt[vertex];

    public bool IsStop(int vertex) => _stationAt[vertex] != NoStation;

    /// <summary>The sections that end at a vertex; a loop is there twice.</summary>
    public List<int> SectionsAt(int vertex) => _sectionsAt[vertex];

    /// <summary>The sections of an edge, in order.</summary>
    public IEnumerable<int> SectionsOf(int edge) =>
        Enumerable.Range(_firstSection[edge], _firstSection[edge + 1] - _firstSection[edge]);

    /// <summary>The same open track, cut so that no piece has a station inside.</summary>
    public OpenTrack CutAtStations(OpenTrack track)
    {
        var pieces = new List<(int, Real, Real)>();
        for (int piece = 0; piece < track.Count; piece++)
        {
            int edge = track[piece].Edge;
            (Real start, Real end) = track.Offsets(piece);
            foreach (Real cut in SectionsOf(edge).SkipLast(1).Select(section => _sections[section].End))
            {
                if (cut <= start || cut >= end)
                    continue;
                pieces.Add((edge, start, cut));
                start = cut;
            }
            pieces.Add((edge, start, end));
        }
        return new OpenTrack(Instance.Network, pieces);
    }

    /// <summary>
    /// A section that holds a piece of <see cref="CutAtStations"/>. A single point at a station is in several, and
    /// takes the same times in each.
    /// </summary>
    public int SectionOf(OpenTrack track, int piece)
    {
        Real end = track.Offsets(piece).End;
        return SectionsOf(track[piece].Edge).First(section => end <= _sections[section].End);
    }

    /// <summary>The sections that are reached from one without passing a station or a junction.</summary>
    public HashSet<int> StretchOf(int section)
    {
        HashSet<int> stretch = [section];
        var ends = new Stack<int>([_sections[section].From, _sections[section].To]);
        while (ends.TryPop(out int vertex))
        {
            if (IsStop(vertex) || _sectionsAt[vertex].Count != 2)
                continue;
            foreach (int next in _sectionsAt[vertex].Where(stretch.Add))
                ends.Push(_sections[next].Beyond(vertex));
        }
        return stretch;
    }

    /// <summary>The stations within the longest access of a facility, decided exactly, and the walks to them.</summary>
    public Access[] Near(int facility) => _near[facility] ??= FindNear(facility);

    public Real ExactWalk(int station, int facility) =>
        Instance.Travel.Walk(Instance.Facilities[facility], Stations.Points[station]);

    private Access[] FindNear(int facility)
    {
        var near = new List<Access>();
        for (int s = 0; s < Stations.Count; s++)
        {
            double walk = Stations.Walk(s, facility);
            if (!Model.MayReach(walk, Stations.Margin) || _stationAt[_vertexOf[s]] != s)
                continue;
            if (Model.SurelyReaches(walk, Stations.Margin) || ExactWalk(s, facility) <= Model.MaxAccess!)
                near.Add(new Access(s, walk));
        }
        return [.. near];
    }

    private void Cut(int edge)
    {
        Network network = Instance.Network;
        int vertex = network.Edges[edge].From;
        Real offset = Real.Zero;

        // Of stations at one spot either may come first: a trip uses the one that it reaches first.
        IEnumerable<int> inner = Stations.OnEdge(edge).Where(s => _vertexOf[s] >= network.Nodes.Count);
        foreach (int station in inner.Order(Comparer<int>.Create(ByOffset)))
            ExtendTo(_vertexOf[station], Stations.Points[station].Offset);
        ExtendTo(network.Edges[edge].To, network.Length(edge));
        _firstSection[edge + 1] = _sections.Count;

        int ByOffset(int a, int b) => Stations.Points[a].Offset.CompareTo(Stations.Points[b].Offset);

        void ExtendTo(int next, Real end)
        {
            _sectionsAt[vertex].Add(_sections.Count);
            _sectionsAt[next].Add(_sections.Count);
            _sections.Add(new Section(edge, vertex, next, offset, end));
            vertex = next;
            offset = end;
        }
    }
}
