namespace TransferPoints.Location;

/// <summary>
/// Exact shortest paths from one node to some targets. Dijkstra's algorithm in doubles rules out every arc that is certainly
/// on no shortest path; exact sums then choose among the rest, so only real rivals are ever compared.
/// </summary>
internal sealed class ExactPaths
{
    private readonly Dictionary<int, (Real Distance, int Edge, int Previous)> _best = [];

    public ExactPaths(Network network, int source, IEnumerable<int> targets)
    {
        Graph graph = network.Graph;
        double[] rough = graph.DistancesFrom(source);
        var arcs = new List<(int Tail, int Head, int Edge)>();
        var pending = new Stack<int>(targets.Where(node => double.IsFinite(rough[node])));
        var seen = new HashSet<int>(pending);
        while (pending.TryPop(out int head))
        {
            foreach ((int tail, int edge, double length) in graph.Arcs(head))
            {
                if (!MayBeShortest(graph, rough[tail] + length, rough[head]))
                    continue;
                arcs.Add((tail, head, edge));
                if (seen.Add(tail))
                    pending.Push(tail);
            }
        }

        arcs = [.. arcs.OrderBy(arc => rough[arc.Head])];
        // One pass settles everything unless an edge is too short for doubles to order its ends.
        bool repeat = arcs.Exists(arc => rough[arc.Tail] >= rough[arc.Head]),
            changed;
        _best[source] = (Real.Zero, -1, -1);
        do
        {
            changed = false;
            foreach ((int tail, int head, int edge) in arcs)
            {
                if (Distance(tail) is not { } before)
                    continue;
                Real after = before + network.Length(edge);
                if (Distance(head) is { } known && known <= after)
                    continue;
                (_best[head], changed) = ((after, edge, tail), true);
            }
        } while (repeat && changed);
    }

    /// <summary>The edge by which every shortest path arrives at a node other than the source, or -1 when doubles leave a choice.</summary>
    public static int OnlyWayIn(Graph graph, double[] rough, int node)
    {
        int only = -1;
        foreach ((int tail, int edge, double length) in graph.Arcs(node))
        {
            if (!MayBeShortest(graph, rough[tail] + length, rough[node]))
                continue;
            if (only >= 0)
                return -1;
            only = edge;
        }
        return only;
    }

    public Real? Distance(int target) =>
        _best.TryGetValue(target, out (Real Distance, int, int) entry) ? entry.Distance : null;

    public List<int>? Edges(int target)
    {
        if (!_best.ContainsKey(target))
            return null;
        var edges = new List<int>();
        for (int node = target; _best[node].Edge >= 0; node = _best[node].Previous)
            edges.Add(_best[node].Edge);
        edges.Reverse();
        return edges;
    }

    private static bool MayBeShortest(Graph graph, double length, double least) =>
        length <= (least * (1 + (4 * Graph.RelativeError))) + (4 * graph.AbsoluteError);
}
