namespace TransferPoints.Location.Tests;

/// <summary>The problem by its definition, with no floating point and nothing of the library but its numbers.</summary>
internal sealed class ExactOracle
{
    private readonly Instance _instance;
    private readonly Real[] _lengths;
    private readonly Real?[,] _distance;

    public ExactOracle(Instance instance)
    {
        _instance = instance;
        IReadOnlyList<Site> nodes = instance.Network.Nodes;
        _lengths = [.. instance.Network.Edges.Select(e => e.Length ?? Straight(nodes[e.From], nodes[e.To]))];
        _distance = new Real?[nodes.Count, nodes.Count];
        for (int v = 0; v < nodes.Count; v++)
            _distance[v, v] = 0;
        foreach ((int e, Edge edge) in instance.Network.Edges.Index())
        {
            Shorten(edge.From, edge.To, _lengths[e]);
            Shorten(edge.To, edge.From, _lengths[e]);
        }

        // Floyd-Warshall.
        for (int via = 0; via < nodes.Count; via++)
        {
            for (int from = 0; from < nodes.Count; from++)
            {
                for (int to = 0; to < nodes.Count; to++)
                {
                    if (_distance[from, via] is { } first && _distance[via, to] is { } second)
                        Shorten(from, to, first + second);
                }
            }
        }
    }

    public Real? Distance(int from, int to) => _distance[from, to];

    /// <summary>A trip's least time through two of the points, or null when no two are connected.</summary>
    public Real? Time(int trip, IReadOnlyList<NetworkPoint> points)
    {
        Site from = _instance.Facilities[_instance.Trips[trip].From];
        Site to = _instance.Facilities[_instance.Trips[trip].To];
        return (
            from board in points.Index()
            from alight in points.Index()
            where board.Index != alight.Index
            let ride = Ride(board.Item, alight.Item)
            where ride is not null
            select Straight(@from, Position(board.Item))
                + _instance.BoardingTime
                + (_instance.Alpha * ride)
                + Straight(Position(alight.Item), to)
        ).Min();
    }

    /// <summary>The trips that new stations cover together with the existing ones.</summary>
    public int[] Covered(IEnumerable<NetworkPoint> points)
    {
        NetworkPoint[] all = [.. points, .. _instance.Stations];
        return [.. Enumerable.Range(0, _instance.Trips.Count).Where(IsCovered)];

        bool IsCovered(int t)
        {
            Trip trip = _instance.Trips[t];
            Real straight = Straight(_instance.Facilities[trip.From], _instance.Facilities[trip.To]);
            return straight.Sign > 0
                && Time(t, all) is { } time
                && time <= (trip.Acceptance ?? _instance.AcceptanceRatio * straight);
        }
    }

    public Real Value(IEnumerable<NetworkPoint> points) =>
        Covered(points).Aggregate(Real.Zero, (sum, t) => sum + _instance.Trips[t].Weight);

    private static Real Straight(Site a, Site b) => Real.Sqrt(Real.Pow(a.X - b.X, 2) + Real.Pow(a.Y - b.Y, 2));

    private void Shorten(int from, int to, Real length) =>
        _distance[from, to] = _distance[from, to] is { } known ? Real.Min(known, length) : length;

    private Real? Ride(NetworkPoint a, NetworkPoint b)
    {
        IEnumerable<Real> throughEnds =
            from first in Ends(a)
            from second in Ends(b)
            where _distance[first.Node, second.Node] is not null
            select first.Length + _distance[first.Node, second.Node] + second.Length;
        return (a.Edge == b.Edge ? throughEnds.Append(Real.Abs(a.Offset - b.Offset)) : throughEnds).Min();
    }

    private (int Node, Real Length)[] Ends(NetworkPoint point)
    {
        Edge edge = _instance.Network.Edges[point.Edge];
        return [(edge.From, point.Offset), (edge.To, _lengths[point.Edge] - point.Offset)];
    }

    private Site Position(NetworkPoint point)
    {
        Edge edge = _instance.Network.Edges[point.Edge];
        Site start = _instance.Network.Nodes[edge.From];
        Site end = _instance.Network.Nodes[edge.To];
        Real share = point.Offset / _lengths[point.Edge];
        return new Site("", start.X + (share * (end.X - start.X)), start.Y + (share * (end.Y - start.Y)));
    }
}
