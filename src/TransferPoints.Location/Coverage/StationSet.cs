namespace TransferPoints.Location;

/// <summary>A fixed station in doubles.</summary>
/// <param name="Edge">The index of its edge.</param>
/// <param name="Share">The share of that edge's length at which it lies.</param>
/// <param name="FromStart">Its offset.</param>
/// <param name="ToEnd">The rest of the edge, rounded by itself so that it keeps its digits when it is short.</param>
/// <param name="X">Its first coordinate.</param>
/// <param name="Y">Its second coordinate.</param>
internal readonly record struct StationSpot(int Edge, double Share, double FromStart, double ToEnd, double X, double Y);

/// <summary>Fixed stations in doubles, and the rides between them. Thread-safe.</summary>
internal sealed class StationSet
{
    private readonly Graph _graph;
    private readonly RoughTravel _travel;
    private readonly RoughWalks _walks;
    private readonly Dictionary<int, List<int>> _byEdge = [];

    public StationSet(Instance instance, IReadOnlyList<NetworkPoint> points)
    {
        _graph = instance.Network.Graph;
        _travel = instance.Travel.Rough;
        _walks = instance.Walks;
        Points = points;
        Spots = new StationSpot[points.Count];
        double longest = 0;
        for (int s = 0; s < Spots.Length; s++)
        {
            (int edge, Real offset) = points[s];
            Real length = instance.Network.Length(edge);
            double share = (offset / length).ToDouble();
            (double x, double y) = _graph.Position(edge, share);
            Spots[s] = new StationSpot(edge, share, offset.ToDouble(), (length - offset).ToDouble(), x, y);
            _byEdge.TryAdd(edge, []);
            _byEdge[edge].Add(s);
            longest = Math.Max(longest, _graph.Length[edge]);
        }

        // A ride within one edge is a difference of offsets, whose error grows with the edge's stated length.
        Margin = instance.Margin.WithOffsetsOn(longest);
    }

    public IReadOnlyList<NetworkPoint> Points { get; }

    public StationSpot[] Spots { get; }

    public int Count => Spots.Length;

    /// <summary>The margin of a time that uses these stations.</summary>
    public TimeMargin Margin { get; }

    /// <summary>The stations of each edge that has several, by rising offset.</summary>
    public int[][] SharingEdges() =>
        [.. _byEdge.Values.Where(on => on.Count > 1).Select(on => on.OrderBy(s => Spots[s].FromStart).ToArray())];

    public IReadOnlyList<int> OnEdge(int edge) =>
        _byEdge.TryGetValue(edge, out List<int>? stations) ? stations : Array.Empty<int>();

    public double Walk(int station, int facility) => _walks.To(facility, Spots[station].X, Spots[station].Y);

    /// <summary>
    /// The length of the ride to a station from wherever <paramref name="toNodes"/> was measured, if that is off its
    /// edge.
    /// </summary>
    public double Reach(double[] toNodes, int station)
    {
        StationSpot spot = Spots[station];
        return Math.Min(toNodes[_graph.From[spot.Edge]] + spot.FromStart, toNodes[_graph.To[spot.Edge]] + spot.ToEnd);
    }

    /// <summary>The length of the ride from a station to each node.</summary>
    public double[] DistancesFrom(int station)
    {
        StationSpot spot = Spots[station];
        double[] toNodes = _graph.Unreached();
        toNodes[_graph.From[spot.Edge]] = spot.FromStart;
        // The edge may be a loop, whose two ends are one node.
        toNodes[_graph.To[spot.Edge]] = Math.Min(toNodes[_graph.To[spot.Edge]], spot.ToEnd);
        return _graph.Spread(toNodes);
    }

    /// <summary>The riding time from one station to each.</summary>
    public double[] RidesFrom(int station)
    {
        double[] toNodes = DistancesFrom(station);
        double[] rides = new double[Count];
        for (int other = 0; other < Count; other++)
        {
            double length = Reach(toNodes, other);
            if (Spots[other].Edge == Spots[station].Edge)
                length = Math.Min(length, Math.Abs(Spots[station].FromStart - Spots[other].FromStart));
            rides[other] = _travel.Ride(length);
        }
        return rides;
    }
}
