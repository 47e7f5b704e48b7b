namespace TransferPoints.Location;

/// <summary>Fixed stations in doubles, and the least time from the track to a place by way of one of them. Thread-safe.</summary>
internal sealed class StationSet
{
    private readonly Instance _instance;
    private readonly Graph _graph;
    private readonly double _alpha;
    private readonly Dictionary<int, List<int>> _byEdge = [];

    public StationSet(Instance instance, IReadOnlyList<NetworkPoint> points)
    {
        (_instance, _graph, _alpha, Points) = (instance, instance.Network.Graph, instance.RoughAlpha, points);
        Spots = new Spot[points.Count];
        double longest = 0;
        for (int s = 0; s < Spots.Length; s++)
        {
            int edge = points[s].Edge,
                u = _graph.From[edge],
                w = _graph.To[edge];
            Real offset = points[s].Offset,
                length = instance.Network.Length(edge);
            double share = (offset / length).ToDouble();
            Spots[s] = new(
                edge,
                share,
                offset.ToDouble(),
                (length - offset).ToDouble(),
                _graph.X[u] + (share * (_graph.X[w] - _graph.X[u])),
                _graph.Y[u] + (share * (_graph.Y[w] - _graph.Y[u]))
            );
            if (!_byEdge.TryGetValue(edge, out List<int>? onEdge))
                _byEdge[edge] = onEdge = [];
            onEdge.Add(s);
            longest = Math.Max(longest, _graph.Length[edge]);
        }
        // A ride within one edge is a difference of offsets, whose error grows with the edge's stated length.
        AbsoluteError = instance.AbsoluteError + Math.ScaleB(longest, -48);
    }

    public IReadOnlyList<NetworkPoint> Points { get; }

    public Spot[] Spots { get; }

    public int Count => Spots.Length;

    public double AbsoluteError { get; }

    /// <summary>The stations of each edge that has several, by rising offset.</summary>
    public int[][] SharingEdges() =>
        [.. _byEdge.Values.Where(on => on.Count > 1).Select(on => on.OrderBy(s => Spots[s].FromStart).ToArray())];

    public IReadOnlyList<int> OnEdge(int edge) =>
        _byEdge.TryGetValue(edge, out List<int>? stations) ? stations : Array.Empty<int>();

    public double Walk(int station, int facility)
    {
        double dx = Spots[station].X - _instance.FacilityX[facility],
            dy = Spots[station].Y - _instance.FacilityY[facility];
        return Math.Sqrt((dx * dx) + (dy * dy));
    }

    /// <summary>The length of the ride to a station from wherever <paramref name="toNodes"/> was measured, if that is off its edge.</summary>
    public double Reach(double[] toNodes, int station)
    {
        Spot spot = Spots[station];
        return Math.Min(toNodes[_graph.From[spot.Edge]] + spot.FromStart, toNodes[_graph.To[spot.Edge]] + spot.ToEnd);
    }

    /// <summary>The length of the ride from a station to each node.</summary>
    public double[] DistancesFrom(int station)
    {
        double[] toNodes = _graph.Unreached();
        Seed(toNodes, station, 0, 1);
        return _graph.Spread(toNodes);
    }

    /// <summary>The riding time from one station to each.</summary>
    public double[] RidesFrom(int station)
    {
        double[] toNodes = DistancesFrom(station),
            rides = new double[Count];
        for (int t = 0; t < Count; t++)
        {
            rides[t] =
                _alpha
                * Math.Min(
                    Reach(toNodes, t),
                    Spots[t].Edge == Spots[station].Edge ? AlongEdge(station, t) : double.PositiveInfinity
                );
        }

        return rides;
    }

    private double AlongEdge(int s, int t) => Math.Abs(Spots[s].FromStart - Spots[t].FromStart);

    private void Seed(double[] values, int station, double start, double cost)
    {
        Spot spot = Spots[station];
        int u = _graph.From[spot.Edge],
            w = _graph.To[spot.Edge];
        values[u] = Math.Min(values[u], start + (cost * spot.FromStart));
        values[w] = Math.Min(values[w], start + (cost * spot.ToEnd));
    }

    internal readonly record struct Spot(int Edge, double Share, double FromStart, double ToEnd, double X, double Y);
}
