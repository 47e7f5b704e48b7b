namespace TransferPoints.Location;

/// <summary>Straight track between two nodes, with the time to ride it: exactly, and in units rounded down.</summary>
internal sealed record ProofPiece(int From, int To, Real Ride, long RideBelow)
{
    public int Node(NodeOfEdge end) => end == NodeOfEdge.First ? From : To;
}

/// <summary>
/// The network cut at every station and at every end of closed track, from the instance's raw data. So a station is a
/// node, and a piece is open or closed as a whole. An open point between closed pieces is a piece of length 0.
/// </summary>
internal sealed class CutTrack
{
    private readonly List<ExactVector> _nodes;
    private readonly List<ProofPiece> _open = [];
    private readonly List<ProofPiece> _ridden = [];
    private readonly HashSet<int> _stations = [];
    private readonly ProofPiece[][] _piecesAt;

    public CutTrack(Instance instance, Ruler ruler, IEnumerable<NetworkPoint> stations, IEnumerable<ClosedTrack> closed)
    {
        _nodes = [.. instance.Network.Nodes.Select(ExactVector.Of)];
        ILookup<int, Real> stationsOn = stations.ToLookup(station => station.Edge, station => station.Offset);
        ILookup<int, ClosedTrack> closedOn = closed.ToLookup(part => part.Edge);
        for (int edge = 0; edge < instance.Network.Edges.Count; edge++)
            Cut(instance, ruler, edge, stationsOn[edge], [.. closedOn[edge]]);

        Measured = [.. _nodes.Select(ruler.Measure)];
        Stations = [.. _stations.Order()];
        ILookup<int, ProofPiece> byFrom = _ridden.ToLookup(piece => piece.From);
        ILookup<int, ProofPiece> byTo = _ridden.ToLookup(piece => piece.To);
        _piecesAt = [.. Enumerable.Range(0, _nodes.Count).Select(node => byFrom[node].Concat(byTo[node]).ToArray())];
    }

    public IReadOnlyList<ExactVector> Nodes => _nodes;

    public WholeVector[] Measured { get; }

    /// <summary>The nodes that are stations.</summary>
    public int[] Stations { get; }

    /// <summary>The pieces on which a new station may stand, by edge and then by offset.</summary>
    public IReadOnlyList<ProofPiece> Open => _open;

    public static Real LengthOf(Network network, int edge)
    {
        (int from, int to, Real? stated) = network.Edges[edge];
        return stated ?? (ExactVector.Of(network.Nodes[to]) - ExactVector.Of(network.Nodes[from])).Length;
    }

    /// <summary>The two offsets of closed track are open. Without one, it is closed to that end of its edge.</summary>
    public static bool Forbids(ClosedTrack closed, Real offset) =>
        (closed.From is null || closed.From < offset) && (closed.To is null || offset < closed.To);

    /// <summary>At most the least time to each node from some starts, and <see cref="Ruler.Never"/> if none.</summary>
    public long[] TimesBelow(IEnumerable<(int Node, long Time)> starts) =>
        Dijkstra(starts, (time, piece) => time + piece.RideBelow, Ruler.Never);

    /// <summary>The least time to each node from some starts, and null if there is none.</summary>
    public Real?[] Times(IEnumerable<(int Node, Real? Time)> starts) =>
        Dijkstra(starts, (time, piece) => time! + piece.Ride, unreached: null);

    private T[] Dijkstra<T>(IEnumerable<(int Node, T Time)> starts, Func<T, ProofPiece, T> ride, T unreached)
    {
        var times = new T[_nodes.Count];
        Array.Fill(times, unreached);
        bool[] isDone = new bool[_nodes.Count];
        var queue = new PriorityQueue<int, T>(starts);
        while (queue.TryDequeue(out int node, out T? time))
        {
            // A node may wait several times, and the first to come out is the shortest.
            if (isDone[node])
                continue;
            isDone[node] = true;
            times[node] = time;
            foreach (ProofPiece piece in _piecesAt[node])
            {
                int other = piece.From == node ? piece.To : piece.From;
                if (!isDone[other])
                    queue.Enqueue(other, ride(time, piece));
            }
        }
        return times;
    }

    private void Cut(Instance instance, Ruler ruler, int edge, IEnumerable<Real> stations, ClosedTrack[] closed)
    {
        (int from, int to, _) = instance.Network.Edges[edge];
        Real length = LengthOf(instance.Network, edge);
        IEnumerable<Real> closedEnds = closed
            .SelectMany(part => new[] { part.From, part.To })
            .OfType<Real>()
            .Where(end => end.Sign > 0 && end < length);
        Real[] cuts = [.. new SortedSet<Real>([Real.Zero, length, .. stations, .. closedEnds])];

        int[] nodes = [from, .. cuts[1..^1].Select(AddNode), to];
        foreach (Real offset in stations)
            _stations.Add(nodes[Array.BinarySearch(cuts, offset)]);

        bool followsOpenPiece = false;
        for (int i = 0; i < cuts.Length; i++)
        {
            bool isLast = i == cuts.Length - 1;
            bool startsOpenPiece = !isLast && (closed.Length == 0 || IsOpen((cuts[i] + cuts[i + 1]) / 2));
            if (!followsOpenPiece && !startsOpenPiece && IsOpen(cuts[i]))
                _open.Add(new ProofPiece(nodes[i], nodes[i], Real.Zero, 0));
            if (isLast)
                break;

            Real ride = instance.Alpha * (cuts[i + 1] - cuts[i]);
            var piece = new ProofPiece(nodes[i], nodes[i + 1], ride, ruler.Below(ride));
            _ridden.Add(piece);
            if (startsOpenPiece)
                _open.Add(piece);
            followsOpenPiece = startsOpenPiece;
        }

        bool IsOpen(Real offset) => !Array.Exists(closed, part => Forbids(part, offset));

        int AddNode(Real offset)
        {
            _nodes.Add(_nodes[from] + (offset / length * (_nodes[to] - _nodes[from])));
            return _nodes.Count - 1;
        }
    }
}
