using System.Runtime.CompilerServices;

namespace TransferPoints.Location;

/// <summary>
/// Distances along the track between nodes, and lower bounds on those to clusters, which count as all the nodes of
/// their edges. They come from rows of floats with an entry a node, each computed when it is first needed. Thread-safe.
/// </summary>
internal sealed class ClusterDistances
{
    // A cluster of at most this many pieces has no row of its own, and uses those of its nodes.
    private const int SmallCluster = 4;

    // The longest edge is about 2^60 units, so the longest path fits a float, and tiny lengths keep most of its range.
    private const int LongestEdgeBits = 60;

    // A float that underflows is off by less than this.
    private const double FloatUnderflow = 1e-44;

    // Rows are kept up to this many bytes, and computed again beyond that.
    private static readonly long RowMemory = Math.Min(
        1_500_000_000,
        GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4
    );

    private readonly Graph _graph;
    private readonly ClusterTree _clusters;
    private readonly Leeway _leeway;
    private readonly double _unit;

    // The rows of the nodes, then those of the clusters. A race between threads only repeats work.
    private readonly float[]?[] _rows;
    private int _rowCount;

    public ClusterDistances(Graph graph, ClusterTree clusters, Leeway leeway)
    {
        _graph = graph;
        _clusters = clusters;
        _leeway = leeway;
        _rows = new float[]?[graph.NodeCount + clusters.Count];
        double longest = 0;
        foreach (double length in graph.Length)
            longest = Math.Max(longest, length);
        _unit = Math.ScaleB(1, Math.ILogB(longest + Graph.UnderflowError) - LongestEdgeBits);
    }

    /// <summary>The absolute error that storing a distance adds to its relative error of 2^-24.</summary>
    public double RoundingError => _unit * FloatUnderflow;

    public double BetweenNodes(int a, int b) => Row(a)[b] * _unit;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ToNode(int cluster, int node)
    {
        ReadOnlySpan<int> edges = _clusters.EdgesOf(cluster);
        return (edges.Length > SmallCluster ? RowOfCluster(cluster)[node] : Least(Row(node), edges)) * _unit;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double BetweenClusters(int a, int b)
    {
        // The larger cluster's row is shared by more boxes, and the smaller one is quicker to look through.
        (int larger, int smaller) = _clusters.EdgesOf(a).Length < _clusters.EdgesOf(b).Length ? (b, a) : (a, b);
        ReadOnlySpan<int> edges = _clusters.EdgesOf(larger);
        if (edges.Length > SmallCluster)
            return Least(RowOfCluster(larger), _clusters.EdgesOf(smaller)) * _unit;

        float least = float.PositiveInfinity;
        foreach (int edge in _clusters.EdgesOf(smaller))
        {
            least = float.MinNative(least, Least(Row(_graph.From[edge]), edges));
            least = float.MinNative(least, Least(Row(_graph.To[edge]), edges));
        }
        return least * _unit;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Least(float[] row, ReadOnlySpan<int> edges)
    {
        float least = float.PositiveInfinity;
        foreach (int edge in edges)
            least = float.MinNative(least, float.MinNative(row[_graph.From[edge]], row[_graph.To[edge]]));
        return least;
    }

    private float[] RowOfCluster(int cluster) => Row(_graph.NodeCount + cluster);

    private float[] Row(int source) => _rows[source] ?? ComputeRow(source);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] ComputeRow(int source)
    {
        _leeway.Spend(_graph.SpreadSteps);
        double[] distances = _graph.Spread(Starts(source));
        float[] row = GC.AllocateUninitializedArray<float>(distances.Length);
        double scale = 1 / _unit;
        for (int node = 0; node < row.Length; node++)
            row[node] = (float)(distances[node] * scale);

        if ((long)Interlocked.Increment(ref _rowCount) * sizeof(float) * row.Length > RowMemory)
        {
            _rowCount = 0;
            // Other threads read on, so each reference is cleared by itself.
            for (int i = 0; i < _rows.Length; i++)
                _rows[i] = null;
        }

        _rows[source] = row;
        return row;
    }

    private double[] Starts(int source)
    {
        double[] distances = _graph.Unreached();
        if (source < _graph.NodeCount)
        {
            distances[source] = 0;
            return distances;
        }

        foreach (int edge in _clusters.EdgesOf(source - _graph.NodeCount))
        {
            distances[_graph.From[edge]] = 0;
            distances[_graph.To[edge]] = 0;
        }
        return distances;
    }
}
