using System.Runtime.CompilerServices;

namespace TransferPoints.Location;

/// <summary>
/// The network in doubles, measured from its <see cref="Origin"/>, with rigorous bounds on how far its distances are
/// from the exact ones.
/// </summary>
internal sealed class Graph
{
    /// <summary>
    /// Covers the rounding of a sum along the longest possible path (2^18 terms of 2^-53 each) many times over.
    /// </summary>
    public const double RelativeError = 1.0 / (1 << 30);

    /// <summary>Covers what underflow takes from a length or from its square, many times over.</summary>
    public const double UnderflowError = 1e-140;

    // A coordinate is off by at most 2^-52 of the largest, so a length by less than this share of it.
    private const double LengthError = 1.0 / (1L << 50);

    // A path has fewer edges than there are nodes, and a ride adds parts of edges at its ends.
    private const int SpareEdges = 4;
    private const int StepsPerArc = 30;

    // The arcs that leave node v are those from _firstArc[v] up to _firstArc[v + 1], by rising edge.
    private readonly int[] _firstArc;
    private readonly Arc[] _arcs;

    public Graph(double[] x, double[] y, IReadOnlyList<Edge> edges)
    {
        X = x;
        Y = y;
        From = new int[edges.Count];
        To = new int[edges.Count];
        Length = new double[edges.Count];
        double largest = 0;
        for (int edge = 0; edge < edges.Count; edge++)
        {
            From[edge] = edges[edge].From;
            To[edge] = edges[edge].To;
            Length[edge] = edges[edge].Length?.ToDouble() ?? Span(edge);
            // A node without an edge takes part in no time, however far off it is.
            largest = Math.Max(largest, Math.Max(LargerCoordinate(From[edge]), LargerCoordinate(To[edge])));
        }

        AbsoluteError = (LengthError * largest * (NodeCount + SpareEdges)) + UnderflowError;
        _firstArc = new int[NodeCount + 1];
        _arcs = new Arc[2 * edges.Count];
        SortArcs();
    }

    public double[] X { get; }

    public double[] Y { get; }

    public int[] From { get; }

    public int[] To { get; }

    public double[] Length { get; }

    /// <summary>A computed path length d is within AbsoluteError + RelativeError · d of the exact one.</summary>
    public double AbsoluteError { get; }

    public int NodeCount => X.Length;

    public int EdgeCount => Length.Length;

    /// <summary>What one run of Dijkstra's algorithm costs a <see cref="Leeway"/>.</summary>
    public long SpreadSteps => (StepsPerArc * (long)_arcs.Length) + NodeCount;

    public ReadOnlySpan<Arc> Arcs(int node) => _arcs.AsSpan(_firstArc[node], _firstArc[node + 1] - _firstArc[node]);

    /// <summary>The straight distance between an edge's nodes.</summary>
    public double Span(int edge) => double.Hypot(X[From[edge]] - X[To[edge]], Y[From[edge]] - Y[To[edge]]);

    /// <summary>The point at a share of an edge's length. At its nodes it is not rounded.</summary>
    public (double X, double Y) Position(int edge, double share) =>
        (((1 - share) * X[From[edge]]) + (share * X[To[edge]]), ((1 - share) * Y[From[edge]]) + (share * Y[To[edge]]));

    /// <summary>An infinite distance for each node.</summary>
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

    /// <summary>
    /// Dijkstra's algorithm from every node with a finite start value, in place. An arc costs <paramref name="cost"/>
    /// times its length.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Spread(double[] distances, double cost = 1)
    {
        var queue = new NodeHeap(NodeCount);
        for (int node = 0; node < distances.Length; node++)
        {
            if (distances[node] < double.PositiveInfinity)
                queue.Add(node, distances[node]);
        }

        while (queue.TryTake(out int node, out double distance))
        {
            // An improved node is added again rather than moved, so its earlier entries are stale.
            if (distance > distances[node])
                continue;
            foreach (Arc arc in Arcs(node))
            {
                double next = distance + (cost * arc.Length);
                if (next < distances[arc.Head])
                {
                    distances[arc.Head] = next;
                    queue.Add(arc.Head, next);
                }
            }
        }
        return distances;
    }

    private double LargerCoordinate(int node) => Math.Max(Math.Abs(X[node]), Math.Abs(Y[node]));

    /// <summary>A counting sort of both directions of each edge by the node that they leave.</summary>
    private void SortArcs()
    {
        for (int edge = 0; edge < EdgeCount; edge++)
        {
            _firstArc[From[edge]]++;
            _firstArc[To[edge]]++;
        }

        for (int node = 1; node <= NodeCount; node++)
            _firstArc[node] += _firstArc[node - 1];

        // Each entry now marks the end of its node's arcs, and filling backwards moves it to their start.
        for (int edge = EdgeCount - 1; edge >= 0; edge--)
        {
            _arcs[--_firstArc[From[edge]]] = new Arc(To[edge], edge, Length[edge]);
            _arcs[--_firstArc[To[edge]]] = new Arc(From[edge], edge, Length[edge]);
        }
    }

    internal readonly record struct Arc(int Head, int Edge, double Length);
}
