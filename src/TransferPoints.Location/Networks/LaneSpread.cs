using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TransferPoints.Location;

/// <summary>
/// <see cref="Graph.Spread"/> for eight sets of start values at once, one in each lane of a vector. Lanes that are
/// alike reach a node by the same arcs, so together they cost little more than one.
/// </summary>
internal ref struct LaneSpread
{
    public const int Lanes = 8;

    /// <summary>What it costs, in runs of <see cref="Graph.Spread"/>.</summary>
    public const int Cost = 5;

    private const int StartSamples = 32;

    private readonly Graph _graph;
    private readonly Vector512<double>[] _values;
    private readonly double _cost;

    // The key with which a node waits in the heap, or infinity. Its entries with other keys are stale.
    private readonly double[] _keys;
    private NodeHeap _heap;

    private LaneSpread(Graph graph, Vector512<double>[] values, double cost)
    {
        _graph = graph;
        _values = values;
        _cost = cost;
        _keys = graph.Unreached();
        _heap = new NodeHeap(graph.NodeCount);
    }

    /// <summary>Lowers each node's values, in place. An arc costs <paramref name="cost"/> times its length.</summary>
    public static void Run(Graph graph, Vector512<double>[] values, double cost)
    {
        var spread = new LaneSpread(graph, values, cost);
        // Nearly every node may have a start value. The lowest go first and improve most others, which spares the heap.
        double low = double.MaxValue;
        for (int node = 0; node < values.Length; node += 1 + (values.Length / StartSamples))
            low = Math.Min(low, values[node][0]);
        spread.From(low);
        // A start value that was neither low nor improved has not been spread yet.
        spread.From(double.PositiveInfinity);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Least(Vector512<double> lanes)
    {
        Vector256<double> four = Vector256.MinNative(lanes.GetLower(), lanes.GetUpper());
        Vector128<double> two = Vector128.MinNative(four.GetLower(), four.GetUpper());
        return double.MinNative(two[0], two[1]);
    }

    /// <summary>Spreads from the nodes whose first lane is at most a limit, until nothing improves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void From(double limit)
    {
        for (int node = 0; node < _values.Length; node++)
        {
            if (_values[node][0] <= limit)
                Relax(node);
        }

        while (_heap.TryTake(out int node, out double key))
        {
            if (key != _keys[node])
                continue;
            _keys[node] = double.PositiveInfinity;
            Relax(node);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Relax(int node)
    {
        Vector512<double> here = _values[node];
        foreach (Graph.Arc arc in _graph.Arcs(node))
        {
            Vector512<double> offered = here + Vector512.Create(_cost * arc.Length);
            Vector512<double> known = _values[arc.Head];
            if (!Vector512.LessThanAny(offered, known))
                continue;
            _values[arc.Head] = Vector512.MinNative(offered, known);

            // A node waits by the least of its improved lanes, so each lane is settled in Dijkstra's order.
            Vector512<double> isBetter = Vector512.LessThan(offered, known);
            double key = Least(Vector512.ConditionalSelect(isBetter, offered, Vector512.Create(double.MaxValue)));
            if (key < _keys[arc.Head])
            {
                _keys[arc.Head] = key;
                _heap.Add(arc.Head, key);
            }
        }
    }
}
