using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TransferPoints.Location;

/// <summary>
/// Times between places and the track, as rows of floats with one entry a place. Each is computed in doubles and
/// rounded once, and none is negative, so that a sum of them has a small relative error at any scale. Thread-safe.
/// </summary>
internal sealed unsafe class SearchTables
{
    private const long StepsPerFlow = 40;
    private const long StepsPerEntry = 4;

    // The scaled coordinates of the places.
    private readonly AlignedArray<double> _x;
    private readonly AlignedArray<double> _y;

    // A row for each cluster that is no leaf. A leaf's rows are filled when a box needs them.
    private readonly AlignedArray<float> _nearest;

    // With existing stations: a row for each node, then for each cluster that is no leaf, then for each station.
    private readonly AlignedArray<float>? _egress;

    public SearchTables(Demand demand, ClusterTree clusters, Leeway leeway, int threads = 1, bool scatters = false)
    {
        leeway.Spend(StepsPerFlow * demand.Count);
        Demand = demand;
        Clusters = clusters;
        Leeway = leeway;
        Graph = demand.Instance.Network.Graph;
        Berths = demand.Timetable is { } timetable ? new Berths(timetable.Graph, clusters.Track) : null;
        TimeMargin margin = demand.Stations.Margin.WithOffsetsOn(LongestCutEdge());
        Margin = margin;
        Flows = new FlowBlocks(demand, margin.Absolute + clusters.Distances.RoundingError, scatters);
        Travel = demand.Instance.Travel.Rough.Scaled(Flows.Scale);

        Width = (demand.Facilities.Length + FlowBlocks.Lanes - 1) / FlowBlocks.Lanes * FlowBlocks.Lanes;
        _x = ScaledCoordinates(demand.Instance.Walks.X);
        _y = ScaledCoordinates(demand.Instance.Walks.Y);

        // The longer job goes first, so that a search that is out of time gives up before the shorter.
        var scratch = new AlignedArray<float>(StretchRows.Count * Width);
        if (demand.Stations.Count > 0)
        {
            _egress = new AlignedArray<float>(
                (long)(Graph.NodeCount + clusters.PieceCount + demand.Stations.Count) * Width
            );
            if (Berths is null)
                FillEgress(threads);
            else
                FillEgressWithStops(demand.Timetable!);
            FillClusters(EgressFromCluster, leaf => EgressFromLeaf(leaf, scratch.Pointer));
        }

        _nearest = new AlignedArray<float>((long)clusters.PieceCount * Width);
        FillClusters(Nearest, leaf => NearestOf(leaf, scratch.Pointer));
        GC.KeepAlive(scratch);

        // A wide cut knows no ride to an existing station.
        WideTree = Flows.Store.IsScattered && demand.Stations.Count == 0 ? new WideTree(this) : null;
    }

    private delegate float* RowOf(int cluster);

    public Demand Demand { get; }

    public ClusterTree Clusters { get; }

    public Leeway Leeway { get; }

    public Graph Graph { get; }

    public FlowBlocks Flows { get; }
    public TimeMargin Margin { get; }

    /// <summary>Null when the model has no stops.</summary>
    public Berths? Berths { get; }

    /// <summary>Null unless the flows are scattered and there is no existing station.</summary>
    public WideTree? WideTree { get; }

    /// <summary>The travel model in the scale of the rows.</summary>
    public RoughTravel Travel { get; }

    /// <summary>The length of a row: the places, padded to whole vectors.</summary>
    public int Width { get; }

    /// <summary>The shortest walks to a cluster that is no leaf.</summary>
    public float* Nearest(int cluster) => _nearest.Pointer + ((long)(cluster - Clusters.PieceCount) * Width);

    /// <summary>The least times from a node, by riding to an existing station and walking on.</summary>
    public float* EgressFromNode(int node) => EgressRow(node);

    /// <summary>The same from anywhere in a cluster that is no leaf.</summary>
    public float* EgressFromCluster(int cluster) => EgressRow(Graph.NodeCount + cluster - Clusters.PieceCount);

    /// <summary>With stops, these are the least times from the station, on foot or riding on.</summary>
    public float* WalksFromStation(int station) => EgressRow(Graph.NodeCount + Clusters.PieceCount + station);

    /// <summary>
    /// The shortest walks to any cluster. Those to a leaf are written to a room for a stretch's rows.
    /// </summary>
    public float* NearestOf(int cluster, float* room)
    {
        if (!Clusters.IsPiece(cluster))
            return Nearest(cluster);
        var rows = new StretchRows(room, Width);
        Fill(rows, Travel.StretchOf(Clusters.PieceOf(cluster)), new PlaceRange(0, Width));
        return rows.Nearest;
    }

    /// <summary>Writes the rows of a stretch for some places.</summary>
    public void Fill(StretchRows rows, in Stretch stretch, PlaceRange places) =>
        rows.Fill(stretch, _x.Pointer, _y.Pointer, places);

    private float* EgressRow(int index) => _egress!.Pointer + ((long)index * Width);

    /// <summary>
    /// The length of the longest edge that is open only in part. Only such an edge has rounded shares.
    /// </summary>
    private double LongestCutEdge()
    {
        double longest = 0;
        for (int leaf = 0; leaf < Clusters.PieceCount; leaf++)
        {
            if (Clusters.PieceOf(leaf) is { IsWholeEdge: false } piece)
                longest = Math.Max(longest, Graph.Length[piece.Edge]);
        }
        return longest;
    }

    private AlignedArray<double> ScaledCoordinates(double[] ofFacilities)
    {
        var ofPlaces = new AlignedArray<double>(Width);
        for (int place = 0; place < Demand.Facilities.Length; place++)
            ofPlaces.Pointer[place] = ofFacilities[Demand.Facilities[place]] * Flows.Scale;
        return ofPlaces;
    }

    /// <summary>Fills the rows of the nodes and of the stations, eight places at a time.</summary>
    private void FillEgress(int threads)
    {
        int places = Demand.Facilities.Length;
        int runs = (places + EgressTimes.Lanes - 1) / EgressTimes.Lanes;
        var byThread = new EgressTimes?[Math.Min(threads, runs)];
        Cores.Share(runs, threads, (thread, run) =>
        {
            EgressTimes times = byThread[thread] ??= new EgressTimes(Demand.Instance, Demand.Stations);
            Leeway.Foresee((runs - run) * times.Steps);
            Leeway.Spend(times.Steps);
            int first = run * EgressTimes.Lanes;
            times.Fill(Demand.Facilities.AsSpan(first, Math.Min(EgressTimes.Lanes, places - first)));
            StoreColumn(EgressFromNode(0) + first, times.FromNodes);
            StoreColumn(WalksFromStation(0) + first, times.Walks);
        });
    }

    /// <summary>The same rows when trains stop, as if no new station delayed them. They are lower bounds.</summary>
    private void FillEgressWithStops(Timetable timetable)
    {
        StopGraph stops = timetable.Graph;
        var rides = new Itineraries(timetable);
        for (int place = 0; place < Demand.Facilities.Length; place++)
        {
            Leeway.Spend(Graph.SpreadSteps);
            rides.FromFacility(Demand.Facilities[place]);
            for (int s = 0; s < stops.Stations.Count; s++)
                WalksFromStation(s)[place] = (float)(rides.Departure(s) * Flows.Scale);
        }
        for (int node = 0; node < Graph.NodeCount; node++)
            new Span<float>(EgressFromNode(node), Width).Fill(float.PositiveInfinity);
        for (int s = 0; s < stops.Stations.Count; s++)
        {
            int start = stops.VertexOf(s);
            foreach ((int vertex, double length) in timetable.LengthsFrom(start))
            {
                Leeway.Spend(Width);
                if (vertex < Graph.NodeCount && (vertex == start || !stops.IsStop(vertex)))
                    Lower(EgressFromNode(vertex), WalksFromStation(s), (float)(stops.Model.Run(length) * Flows.Scale));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StoreColumn(float* top, Vector512<double>[] times)
    {
        for (int row = 0; row < times.Length; row++)
            StretchRows.Store(top + ((long)row * Width), times[row] * Flows.Scale);
    }

    /// <summary>
    /// A lower bound from anywhere on a leaf's edge: a ride leaves it by a node, or ends at a station on it.
    /// </summary>
    private float* EgressFromLeaf(int leaf, float* row)
    {
        int edge = Clusters.PieceOf(leaf).Edge;
        Copy(row, EgressFromNode(Graph.From[edge]));
        Lower(row, EgressFromNode(Graph.To[edge]));
        foreach (int station in Demand.Stations.OnEdge(edge))
            Lower(row, WalksFromStation(station));
        return row;
    }

    /// <summary>
    /// Makes each cluster's row the least of its leaves' rows. A leaf's row need only last until the next.
    /// </summary>
    private void FillClusters(RowOf ofCluster, RowOf ofLeaf)
    {
        // Children are numbered first, so their rows are ready.
        for (int cluster = Clusters.PieceCount; cluster < Clusters.Count; cluster++)
        {
            Leeway.Spend(StepsPerEntry * Width);
            (int left, int right) = Clusters.Children(cluster);
            Copy(ofCluster(cluster), Clusters.IsPiece(left) ? ofLeaf(left) : ofCluster(left));
            Lower(ofCluster(cluster), Clusters.IsPiece(right) ? ofLeaf(right) : ofCluster(right));
        }
    }

    private void Copy(float* target, float* source) =>
        new ReadOnlySpan<float>(source, Width).CopyTo(new Span<float>(target, Width));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Lower(float* target, float* source, float added = 0)
    {
        for (int p = 0; p < Width; p += Vector512<float>.Count)
            Vector512
                .MinNative(Vector512.Load(target + p), Vector512.Load(source + p) + Vector512.Create(added))
                .Store(target + p);
    }
}
