using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TransferPoints.Location;

/// <summary>
/// Times between places and the track, as rows of floats with one entry a place. Each is computed in doubles and rounded once,
/// and none is negative, so that a sum of them has a small relative error at any scale. Thread-safe.
/// </summary>
internal sealed unsafe class SearchTables
{
    /// <summary>The rows that describe a part of an edge: see <see cref="Fill"/>.</summary>
    public const int RowsPerStretch = 5;

    private const long StepsPerFlow = 40;
    private const long StepsPerEntry = 4;

    private readonly AlignedArray<double> _x,
        _y;
    private readonly AlignedArray<float> _nearest;
    private readonly AlignedArray<float>? _egress;

    public SearchTables(Demand demand, ClusterTree clusters, Leeway leeway, int threads = 1)
    {
        Leeway = leeway;
        leeway.Spend(StepsPerFlow * demand.Count);
        (Demand, Clusters, Graph) = (demand, clusters, demand.Instance.Network.Graph);
        Flows = new(demand, demand.Stations.AbsoluteError + clusters.RoundingError);
        (Alpha, Boarding) = (demand.Instance.RoughAlpha, demand.Instance.BoardingTime.ToDouble() * Flows.Scale);
        Width = (demand.Facilities.Length + FlowBlocks.Lanes - 1) / FlowBlocks.Lanes * FlowBlocks.Lanes;
        (_x, _y, _nearest) = (new(Width), new(Width), new((long)clusters.EdgeCount * Width));
        for (int p = 0; p < demand.Facilities.Length; p++)
        {
            (_x.Pointer[p], _y.Pointer[p]) = (
                demand.Instance.FacilityX[demand.Facilities[p]] * Flows.Scale,
                demand.Instance.FacilityY[demand.Facilities[p]] * Flows.Scale
            );
        }

        var scratch = new AlignedArray<float>(RowsPerStretch * Width);
        if (demand.Stations.Count > 0)
        {
            _egress = new((long)(Graph.NodeCount + clusters.EdgeCount + demand.Stations.Count) * Width);
            FillEgress(scratch.Pointer, threads);
        }

        FillClusters(Nearest, edge =>
        {
            Fill(StretchOf(new(edge, 1)), scratch.Pointer);
            return (nint)scratch.Pointer;
        });
        GC.KeepAlive(scratch);
    }

    private delegate float* RowOf(int cluster);

    public Demand Demand { get; }

    public Leeway Leeway { get; }

    public ClusterTree Clusters { get; }

    public Graph Graph { get; }

    public FlowBlocks Flows { get; }

    public double Alpha { get; }

    /// <summary>The boarding time, scaled.</summary>
    public double Boarding { get; }

    /// <summary>The length of a row: the places, padded to whole vectors.</summary>
    public int Width { get; }

    /// <summary>The shortest walks to a cluster of several edges.</summary>
    public float* Nearest(int cluster) => _nearest.Pointer + ((long)(cluster - Clusters.EdgeCount) * Width);

    /// <summary>The least times from a node, by riding to an existing station and walking on.</summary>
    public float* EgressFromNode(int node) => _egress!.Pointer + ((long)node * Width);

    /// <summary>The same from anywhere in a cluster of several edges.</summary>
    public float* EgressFromCluster(int cluster) => EgressFromNode(Graph.NodeCount + cluster - Clusters.EdgeCount);

    public float* WalksFromStation(int station) => EgressFromNode(Graph.NodeCount + Clusters.EdgeCount + station);

    public Stretch StretchOf(Region region) => new(Graph, region.Cluster, region.Start, region.End, Alpha, Flows.Scale);

    /// <summary>
    /// Writes the vector form of <see cref="Stretch.Nearest"/> and <see cref="Stretch.Access"/>: the shortest walk, then the least
    /// time to the start and to the end of the stretch, then the greatest.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(in Stretch stretch, float* rows)
    {
        Vector512<double> ex = Vector512.Create(stretch.DirectionX),
            ey = Vector512.Create(stretch.DirectionY),
            x0 = Vector512.Create(stretch.X),
            y0 = Vector512.Create(stretch.Y);
        Vector512<double> width = Vector512.Create(stretch.Width),
            ride = Vector512.Create(stretch.Ride),
            slope = Vector512.Create(stretch.Slope),
            cosine = Vector512.Create(stretch.Cosine);
        double* xs = _x.Pointer,
            ys = _y.Pointer;
        int n = Width;
        for (int p = 0; p < n; p += Vector512<double>.Count)
        {
            Vector512<double> dx = Vector512.Load(xs + p) - x0,
                dy = Vector512.Load(ys + p) - y0;
            Vector512<double> along = (dx * ex) + (dy * ey),
                across = Vector512.Abs((dx * ey) - (dy * ex)),
                back = width - along,
                square = across * across;
            Vector512<double> toStart = Vector512.Sqrt((along * along) + square),
                toEnd = Vector512.Sqrt((back * back) + square);
            Vector512<double> pullStart = slope * toStart,
                pullEnd = slope * toEnd,
                slant = across * cosine;
            Store(rows + p, Choose(-along, toStart, Choose(-back, toEnd, across)));
            Store(
                rows + n + p,
                Vector512.MinNative(
                    toStart,
                    Choose(pullStart - along, toStart, Choose(-back - pullEnd, toEnd + ride, (slope * along) + slant))
                )
            );
            Store(
                rows + (2 * n) + p,
                Vector512.MinNative(
                    toEnd,
                    Choose(pullEnd - back, toEnd, Choose(-along - pullStart, toStart + ride, (slope * back) + slant))
                )
            );
            Store(rows + (3 * n) + p, Vector512.MaxNative(toStart, toEnd + ride));
            Store(rows + (4 * n) + p, Vector512.MaxNative(toEnd, toStart + ride));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Choose(
        Vector512<double> test,
        Vector512<double> ifNotNegative,
        Vector512<double> otherwise
    ) =>
        Vector512.ConditionalSelect(
            Vector512.GreaterThanOrEqual(test, Vector512<double>.Zero),
            ifNotNegative,
            otherwise
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(float* target, Vector512<double> values) =>
        Vector512.Narrow(values, values).GetLower().Store(target);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Lower(float* target, float* source)
    {
        for (int p = 0; p < Width; p += Vector512<float>.Count)
            Vector512.MinNative(Vector512.Load(target + p), Vector512.Load(source + p)).Store(target + p);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StoreColumn(float* top, Vector512<double>[] times)
    {
        for (int row = 0; row < times.Length; row++)
            Store(top + ((long)row * Width), times[row] * Flows.Scale);
    }

    /// <summary>Makes each cluster's row the least of its edges' rows.</summary>
    private void FillClusters(RowOf rowOf, Func<int, nint> rowOfEdge)
    {
        for (int cluster = Clusters.EdgeCount; cluster < Clusters.Count; cluster++)
        {
            Leeway.Spend(StepsPerEntry * Width);
            (int left, int right) = Clusters.Children(cluster);
            new Span<float>(Clusters.IsEdge(left) ? (float*)rowOfEdge(left) : rowOf(left), Width).CopyTo(
                new(rowOf(cluster), Width)
            );
            Lower(rowOf(cluster), Clusters.IsEdge(right) ? (float*)rowOfEdge(right) : rowOf(right));
        }
    }

    private void FillEgress(float* scratch, int threads)
    {
        StationSet stations = Demand.Stations;
        int runs = (Demand.Facilities.Length + EgressTimes.Lanes - 1) / EgressTimes.Lanes;
        var byThread = new EgressTimes?[Math.Min(threads, runs)];
        Cores.Share(runs, threads, (thread, run) =>
        {
            EgressTimes times = byThread[thread] ??= new EgressTimes(Demand.Instance, stations);
            Leeway.Foresee((runs - run) * times.Steps);
            Leeway.Spend(times.Steps);
            int first = run * EgressTimes.Lanes;
            times.Fill(Demand.Facilities.AsSpan(first, Math.Min(EgressTimes.Lanes, Demand.Facilities.Length - first)));
            StoreColumn(EgressFromNode(0) + first, times.FromNodes);
            StoreColumn(WalksFromStation(0) + first, times.Walks);
        });
        FillClusters(EgressFromCluster, edge =>
        {
            new Span<float>(EgressFromNode(Graph.From[edge]), Width).CopyTo(new(scratch, Width));
            Lower(scratch, EgressFromNode(Graph.To[edge]));
            foreach (int s in stations.OnEdge(edge))
                Lower(scratch, WalksFromStation(s));
            return (nint)scratch;
        });
    }
}
