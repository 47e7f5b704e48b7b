using System.Runtime.CompilerServices;

namespace TransferPoints.Location;

/// <summary>The network in doubles, with rigorous bounds on how far its distances are from the exact ones.</summary>
internal sealed class Graph
{
    /// <summary>Covers the rounding of a sum along the longest possible path (2^18 terms of 2^-53 each) many times over.</summary>
    public const double RelativeError = 1.0 / (1 << 30);

    /// <summary>Stands in for a time per length that would round to 0. Over the longest path it adds under 1e-190.</summary>
    public const double LeastPace = 1e-300;

    private const int StepsPerArc = 30;

    private readonly int[] _firstArc;
    private readonly Arc[] _arcs;

    public Graph(double[] x, double[] y, IReadOnlyList<Edge> edges)
    {
        (X, Y) = (x, y);
        (From, To, Length) = (new int[edges.Count], new int[edges.Count], new double[edges.Count]);
        _firstArc = new int[x.Length + 1];
        double largest = 0;
        for (int e = 0; e < edges.Count; e++)
        {
            (int u, int w) = (From[e], To[e]) = (edges[e].From, edges[e].To);
            Length[e] = edges[e].Length?.ToDouble() ?? double.Hypot(x[u] - x[w], y[u] - y[w]);
            largest = Math.Max(
                largest,
                Math.Max(Math.Max(Math.Abs(x[u]), Math.Abs(y[u])), Math.Max(Math.Abs(x[w]), Math.Abs(y[w])))
            );
            _firstArc[u]++;
            _firstArc[w]++;
        }
        for (int v = 1; v <= x.Length; v++)
            _firstArc[v] += _firstArc[v - 1];
        _arcs = new Arc[2 * edges.Count];
        for (int e = edges.Count - 1; e >= 0; e--)
        {
            _arcs[--_firstArc[From[e]]] = new(To[e], e, Length[e]);
            _arcs[--_firstArc[To[e]]] = new(From[e], e, Length[e]);
        }
        // A coordinate is off by at most 2^-52 of the largest, so a length by less than 2^-50 of it, and a path has fewer
        // edges than there are nodes. The last term covers numbers too small for a double.
        AbsoluteError = (Math.ScaleB(largest, -50) * (x.Length + 4)) + 1e-140;
    }

    public double[] X { get; }

    public double[] Y { get; }

    public int[] From { get; }

    public int[] To { get; }

    public double[] Length { get; }

    /// <summary>A computed path length d is within AbsoluteError + RelativeError · d of the exact one.</summary>
    public double AbsoluteError { get; }

    public int NodeCount => X.Length;

    /// <summary>What one run of Dijkstra's algorithm costs a <see cref="Leeway"/>.</summary>
    public long SpreadSteps => (StepsPerArc * (long)_arcs.Length) + NodeCount;

    public ReadOnlySpan<Arc> Arcs(int node) => _arcs.AsSpan(_firstArc[node], _firstArc[node + 1] - _firstArc[node]);

    public int FirstEdgeAt(int node) => Arcs(node).IsEmpty ? -1 : Arcs(node)[0].Edge;

    public double[] Unreached()
    {
        double[] distances = GC.AllocateUninitializedArray<double>(NodeCount);
        Array.Fill(distances, double.PositiveInfinity);
        return distances;
    }

    public double[] DistancesFrom(int node)
    {
        double[] distances = Unreached();
        distances[node] = 0;
        return Spread(distances);
    }

    /// <summary>Dijkstra's algorithm from every node with a finite start value, in place. An arc costs <paramref name="cost"/> times its length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Spread(double[] distances, double cost = 1)
    {
        var queue = new NodeHeap(_arcs.Length + distances.Length);
        for (int v = 0; v < distances.Length; v++)
        {
            if (distances[v] < double.PositiveInfinity)
                queue.Add(v, distances[v]);
        }

        while (queue.TryTake(out int node, out double distance))
        {
            if (distance > distances[node])
                continue;
            foreach (Arc arc in Arcs(node))
            {
                double next = distance + (cost * arc.Length);
                if (next < distances[arc.Head])
                    queue.Add(arc.Head, distances[arc.Head] = next);
            }
        }
        return distances;
    }

    internal readonly record struct Arc(int Head, int Edge, double Length);
}
