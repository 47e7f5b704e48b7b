using System.Runtime.CompilerServices;

namespace TransferPoints.Location;

/// <summary>A binary tree over the edges by their place in the plane, and the distances along the track between its clusters. Thread-safe.</summary>
internal sealed class ClusterTree
{
    // Rows of distances are kept up to this many bytes, and computed again beyond that.
    private static readonly long RowMemory = Math.Min(
        1_500_000_000,
        GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4
    );

    private const long StepsPerEdge = 2000;

    // A cluster of at most this many edges has no row of its own, and uses those of its nodes.
    private const int SmallCluster = 4;

    private readonly Graph _graph;
    private readonly Leeway _leeway;
    private readonly int[] _edges;
    private readonly Cluster[] _clusters;
    private readonly float[]?[] _rows;
    private readonly double _unit;
    private int _count,
        _rowCount;

    public ClusterTree(Graph graph, Leeway leeway)
    {
        _leeway = leeway;
        leeway.Spend(StepsPerEdge * graph.Length.Length);
        (_graph, EdgeCount, _count) = (graph, graph.Length.Length, graph.Length.Length);
        _edges = new int[EdgeCount];
        double[] x = new double[EdgeCount],
            y = new double[EdgeCount];
        for (int e = 0; e < EdgeCount; e++)
        {
            (_edges[e], x[e], y[e]) = (
                e,
                graph.X[graph.From[e]] + graph.X[graph.To[e]],
                graph.Y[graph.From[e]] + graph.Y[graph.To[e]]
            );
        }

        _clusters = new Cluster[(2 * EdgeCount) - 1];
        Root = Build(0, EdgeCount, x, y);
        _rows = new float[]?[graph.NodeCount + _clusters.Length];
        // Rows are floats in this unit, so that they neither overflow nor lose more than RoundingError to underflow.
        _unit = Math.ScaleB(1, Math.ILogB(graph.Length.Max() + 1e-140) - 60);
    }

    public int EdgeCount { get; }

    public int Root { get; }

    /// <summary>Clusters are numbered after their children.</summary>
    public int Count => _clusters.Length;

    /// <summary>The absolute error that storing a distance adds to its relative error of 2^-24.</summary>
    public double RoundingError => _unit * 1e-44;

    public bool IsEdge(int cluster) => cluster < EdgeCount;

    public (int Left, int Right) Children(int cluster) => (_clusters[cluster].Left, _clusters[cluster].Right);

    public int AnyEdge(int cluster) => _edges[_clusters[cluster].First];

    /// <summary>The diagonal of its bounding box.</summary>
    public double Size(int cluster) => _clusters[cluster].Size;

    public double BetweenNodes(int a, int b) => Row(a)[b] * _unit;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ToNode(int cluster, int node) =>
        (_clusters[cluster].Count > SmallCluster ? Row(_graph.NodeCount + cluster)[node] : Least(Row(node), cluster))
        * _unit;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double BetweenClusters(int a, int b)
    {
        if (_clusters[a].Count < _clusters[b].Count)
            (a, b) = (b, a);
        if (_clusters[a].Count > SmallCluster)
            return Least(Row(_graph.NodeCount + a), b) * _unit;
        float least = float.PositiveInfinity;
        foreach (int edge in EdgesOf(b))
        {
            least = float.MinNative(
                least,
                float.MinNative(Least(Row(_graph.From[edge]), a), Least(Row(_graph.To[edge]), a))
            );
        }

        return least * _unit;
    }

    private ReadOnlySpan<int> EdgesOf(int cluster) => _edges.AsSpan(_clusters[cluster].First, _clusters[cluster].Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Least(float[] row, int cluster)
    {
        float least = float.PositiveInfinity;
        foreach (int edge in EdgesOf(cluster))
            least = float.MinNative(least, float.MinNative(row[_graph.From[edge]], row[_graph.To[edge]]));
        return least;
    }

    private float[] Row(int source) => _rows[source] ?? ComputeRow(source);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] ComputeRow(int source)
    {
        _leeway.Spend(_graph.SpreadSteps);
        double[] distances = _graph.Unreached();
        if (source < _graph.NodeCount)
            distances[source] = 0;
        else
        {
            foreach (int edge in EdgesOf(source - _graph.NodeCount))
                distances[_graph.From[edge]] = distances[_graph.To[edge]] = 0;
        }

        _graph.Spread(distances);
        float[] row = GC.AllocateUninitializedArray<float>(distances.Length);
        double scale = 1 / _unit;
        for (int v = 0; v < row.Length; v++)
            row[v] = (float)(distances[v] * scale);
        if (Interlocked.Increment(ref _rowCount) * 4L * row.Length > RowMemory)
        {
            _rowCount = 0;
            for (int i = 0; i < _rows.Length; i++)
                _rows[i] = null;
        }
        return _rows[source] = row;
    }

    private int Build(int first, int count, double[] x, double[] y)
    {
        if (count == 1)
        {
            int edge = _edges[first],
                u = _graph.From[edge],
                w = _graph.To[edge];
            _clusters[edge] = new(
                first,
                1,
                -1,
                -1,
                Math.Min(_graph.X[u], _graph.X[w]),
                Math.Max(_graph.X[u], _graph.X[w]),
                Math.Min(_graph.Y[u], _graph.Y[w]),
                Math.Max(_graph.Y[u], _graph.Y[w])
            );
            return edge;
        }
        // Cutting at the middle of the extent gives round clusters; keeping an eighth on each side bounds the depth.
        double[] keys = SpatialOrder.SortAlongWiderAxis(_edges.AsSpan(first, count), x, y);
        int half = 0,
            least = Math.Max(1, count / 8);
        while (keys[half] < (keys[0] + keys[^1]) / 2)
            half++;
        half = Math.Clamp(half, least, count - least);
        int left = Build(first, half, x, y),
            right = Build(first + half, count - half, x, y);
        Cluster a = _clusters[left],
            b = _clusters[right];
        _clusters[_count] = new(
            first,
            count,
            left,
            right,
            Math.Min(a.X0, b.X0),
            Math.Max(a.X1, b.X1),
            Math.Min(a.Y0, b.Y0),
            Math.Max(a.Y1, b.Y1)
        );
        return _count++;
    }

    private readonly record struct Cluster(
        int First,
        int Count,
        int Left,
        int Right,
        double X0,
        double X1,
        double Y0,
        double Y1
    )
    {
        public double Size { get; } = double.Hypot(X1 - X0, Y1 - Y0);
    }
}
