using System.Runtime.InteropServices;

namespace TransferPoints.Location;

/// <summary>
/// Exact shortest paths from one node to some targets. Dijkstra's algorithm in doubles rules out every arc that is
/// certainly on no shortest path, so only real rivals are compared exactly. A node keeps its last edge and no long sum,
/// so memory is in proportion to the network.
/// </summary>
internal sealed class ExactPaths
{
    private readonly Network _network;
    private readonly Dictionary<int, Trail> _best = [];

    public ExactPaths(Network network, int source, IEnumerable<int> targets)
    {
        _network = network;
        double[] rough = network.Graph.DistancesFrom(source);
        Dictionary<int, List<Graph.Arc>> arcsFrom = PossibleArcs(network.Graph, rough, targets);

        // A node is taken once, unless an edge is too short for doubles to order its ends. Then it may be improved
        // after it was taken, and is taken again.
        var queue = new PriorityQueue<int, double>([(source, 0)]);
        var waiting = new HashSet<int> { source };
        _best[source] = new Trail(null, -1, Real.Zero);
        while (queue.TryDequeue(out int tail, out _))
        {
            waiting.Remove(tail);
            foreach (Graph.Arc arc in arcsFrom.GetValueOrDefault(tail) ?? [])
            {
                if (TryImprove(arc.Head, Extend(_best[tail], arc.Edge)) && waiting.Add(arc.Head))
                    queue.Enqueue(arc.Head, rough[arc.Head]);
            }
        }
    }

    /// <summary>The edge by which all shortest paths reach a node other than the source, or null if in doubt.</summary>
    public static int? OnlyWayIn(Graph graph, double[] rough, int node)
    {
        int? only = null;
        foreach (Graph.Arc arc in graph.Arcs(node))
        {
            if (!MayBeShortest(graph, rough[arc.Head] + arc.Length, rough[node]))
                continue;
            if (only is not null)
                return null;
            only = arc.Edge;
        }
        return only;
    }

    public bool Reaches(int target) => _best.ContainsKey(target);

    /// <summary>The length of the path to a target that it <see cref="Reaches"/>, as a plain sum.</summary>
    public Real Distance(int target)
    {
        var terms = new List<Real>();
        Trail trail = _best[target];
        // The source has a short length, so this ends there at the latest.
        for (; trail.ShortLength is null; trail = trail.Before!)
            terms.Add(_network.Length(trail.Edge));
        return trail.ShortLength + LongSum.Of(CollectionsMarshal.AsSpan(terms));
    }

    /// <summary>The edges of the path to a target that it <see cref="Reaches"/>, in order.</summary>
    public List<int> Edges(int target)
    {
        var edges = new List<int>();
        for (Trail trail = _best[target]; trail.Before is not null; trail = trail.Before)
            edges.Add(trail.Edge);
        edges.Reverse();
        return edges;
    }

    // Each of the two lengths may be off by the graph's error, and twice that leaves room for this test's rounding.
    private static bool MayBeShortest(Graph graph, double length, double least) =>
        length <= (least * (1 + (4 * Graph.RelativeError))) + (4 * graph.AbsoluteError);

    /// <summary>The arcs that may be on a shortest path to a target, by the node that they leave.</summary>
    private static Dictionary<int, List<Graph.Arc>> PossibleArcs(Graph graph, double[] rough, IEnumerable<int> targets)
    {
        var arcsFrom = new Dictionary<int, List<Graph.Arc>>();
        // Working backwards from the targets leaves out the parts of the network that no path needs.
        var pending = new Stack<int>(targets.Where(node => double.IsFinite(rough[node])));
        var seen = new HashSet<int>(pending);
        while (pending.TryPop(out int head))
        {
            foreach ((int tail, int edge, double length) in graph.Arcs(head))
            {
                if (!MayBeShortest(graph, rough[tail] + length, rough[head]))
                    continue;
                arcsFrom.TryAdd(tail, []);
                arcsFrom[tail].Add(new Graph.Arc(head, edge, length));
                if (seen.Add(tail))
                    pending.Push(tail);
            }
        }
        return arcsFrom;
    }

    private Trail Extend(Trail trail, int edge)
    {
        Real? length = trail.ShortLength is null ? null : trail.ShortLength + _network.Length(edge);
        return new Trail(trail, edge, length is not null && LongSum.IsShort(length) ? length : null);
    }

    /// <summary>Keeps the better of two trails to a node, and tells whether its distance fell.</summary>
    private bool TryImprove(int node, Trail trail)
    {
        int order = _best.TryGetValue(node, out Trail? known) ? Compare(trail, known) : -1;
        // Of equal trails the one with the lower last edge wins, whichever was found first.
        if (order < 0 || (order == 0 && trail.Edge < known!.Edge))
            _best[node] = trail;
        return order < 0;
    }

    /// <summary>Compares the lengths of two trails by the parts after they separate.</summary>
    private int Compare(Trail a, Trail b)
    {
        var difference = new List<Real>();
        while (a != b && (a.ShortLength is null || b.ShortLength is null))
        {
            // The trail with more edges steps back, so the two meet where they parted.
            if (a.EdgeCount >= b.EdgeCount)
            {
                difference.Add(_network.Length(a.Edge));
                a = a.Before!;
            }
            else
            {
                difference.Add(-_network.Length(b.Edge));
                b = b.Before!;
            }
        }

        // Short lengths stand for all that is left of both.
        if (a != b)
            difference.Add(a.ShortLength! - b.ShortLength!);
        return LongSum.Of(CollectionsMarshal.AsSpan(difference)).Sign;
    }

    /// <summary>A path from the source: another path and one more edge.</summary>
    private sealed class Trail(Trail? before, int edge, Real? shortLength)
    {
        public Trail? Before => before;

        public int Edge => edge;

        public int EdgeCount { get; } = before is null ? 0 : before.EdgeCount + 1;

        /// <summary>Its length, while that is a short sum.</summary>
        public Real? ShortLength => shortLength;
    }
}
