namespace TransferPoints.Location;

/// <summary>
/// A first sieve for a pair of edges: the shortest walks to them plus the shortest ride between them.
/// </summary>
internal sealed class EdgePairSieve(Demand demand)
{
    private readonly Instance _instance = demand.Instance;
    private readonly Graph _graph = demand.Instance.Network.Graph;
    private readonly double[]?[] _walks = new double[]?[demand.Instance.Network.Edges.Count];

    // Pairs mostly come by their first edge, so the rides from one edge are all that is worth keeping.
    private (int Edge, double[] ToNodes)? _rides;

    /// <summary>The flows that stations on the two edges may serve.</summary>
    public List<int> Reachable(int firstEdge, int secondEdge)
    {
        double[] rides = RidesFrom(firstEdge);
        double ride = Math.Min(rides[_graph.From[secondEdge]], rides[_graph.To[secondEdge]]);
        double[] first = WalksTo(firstEdge);
        double[] second = WalksTo(secondEdge);
        bool hasStations = demand.Stations.Count > 0;
        TimeMargin margin = _instance.Margin;
        var flows = new List<int>();
        for (int flow = 0; flow < demand.Count; flow++)
        {
            // With existing stations, one end of the trip may be served by any of them, so only one walk is certain.
            (int i, int j, double level, _, _) = demand.Flows[flow];
            double time = hasStations
                ? Math.Min(Math.Min(first[i], first[j]), Math.Min(second[i], second[j]))
                : double.MinNative(first[i] + second[j], first[j] + second[i]) + ride;
            if (margin.MayBeWithin(time, level))
                flows.Add(flow);
        }
        return flows;
    }

    private double[] RidesFrom(int edge)
    {
        if (_rides?.Edge != edge)
        {
            double[] times = _graph.Unreached();
            times[_graph.From[edge]] = 0;
            times[_graph.To[edge]] = 0;
            _rides = (edge, _instance.Travel.Rough.Spread(times));
        }
        return _rides.Value.ToNodes;
    }

    private double[] WalksTo(int edge) => _walks[edge] ??= ShortestWalks(_instance.Travel.Rough.StretchOf(edge));

    private double[] ShortestWalks(Stretch edge) =>
        Array.ConvertAll(demand.Facilities, facility => _instance.Walks.Nearest(facility, edge));
}
