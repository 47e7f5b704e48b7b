namespace TransferPoints.Location;

/// <summary>
/// A binary tree over the open pieces of track by their place in the plane. The leaves come first, in the order of the
/// pieces, and every other cluster is numbered after its children. Thread-safe.
/// </summary>
internal sealed class ClusterTree
{
    private const long StepsPerPiece = 2000;

    // Each side of a cut keeps at least one piece in this many, which bounds the depth.
    private const int WorstImbalance = 8;

    // The pieces in the order of the tree, so that each cluster is a range; their edges; and each piece's place.
    private readonly int[] _pieces;
    private readonly int[] _edges;
    private readonly int[] _placeOf;
    private readonly Cluster[] _clusters;
    private int _built;

    public ClusterTree(Graph graph, OpenTrack track, Leeway leeway)
    {
        leeway.Spend(StepsPerPiece * track.Count);
        Track = track;
        PieceCount = track.Count;
        _pieces = new int[PieceCount];
        _edges = new int[PieceCount];
        _placeOf = new int[PieceCount];
        _clusters = new Cluster[(2 * PieceCount) - 1];

        // Twice the middle of each piece sorts as well as the middle.
        double[] x = new double[PieceCount];
        double[] y = new double[PieceCount];
        for (int piece = 0; piece < PieceCount; piece++)
        {
            (double x0, double y0) = graph.Position(track[piece].Edge, track[piece].Start);
            (double x1, double y1) = graph.Position(track[piece].Edge, track[piece].End);
            _pieces[piece] = piece;
            _clusters[piece] = new Cluster(0, 1, Rectangle.At(x0, y0).Join(Rectangle.At(x1, y1)));
            x[piece] = x0 + x1;
            y[piece] = y0 + y1;
        }

        _built = PieceCount;
        Root = Build(0, PieceCount, x, y);
        Distances = new ClusterDistances(graph, this, leeway);
    }

    public OpenTrack Track { get; }

    public ClusterDistances Distances { get; }

    public int PieceCount { get; }

    public int Count => _clusters.Length;

    public int Root { get; }

    public bool IsPiece(int cluster) => cluster < PieceCount;

    /// <summary>The piece of track that a leaf stands for.</summary>
    public TrackPiece PieceOf(int leaf) => Track[leaf];

    /// <summary>The two halves of a cluster that is no leaf.</summary>
    public (int Left, int Right) Children(int cluster) => (_clusters[cluster].Left, _clusters[cluster].Right);

    /// <summary>The two halves of any region: a cluster's children, or the halves of a part of a piece.</summary>
    public (Region Lower, Region Upper) Halves(Region region)
    {
        if (IsPiece(region.Cluster))
            return (region.LowerHalf, region.UpperHalf);
        (int left, int right) = Children(region.Cluster);
        return (new Region(left), new Region(right));
    }

    /// <summary>The edge of each of its pieces.</summary>
    public ReadOnlySpan<int> EdgesOf(int cluster) => _edges.AsSpan(_clusters[cluster].First, _clusters[cluster].Count);

    /// <summary>The diagonal of its bounding box.</summary>
    public double Size(int cluster) => _clusters[cluster].Size;

    /// <summary>The exact offsets of a region of a leaf.</summary>
    public (Real Start, Real End) Offsets(Region region)
    {
        (Real start, Real end) = Track.Offsets(region.Cluster);
        Real length = end - start;
        return (
            start + (length * Rational.FromDouble(region.Start)),
            start + (length * Rational.FromDouble(region.End))
        );
    }

    /// <summary>Short decimals in the middle of each region, or of the first piece of a cluster.</summary>
    public NetworkPoint[] PointsInside(Region[] regions) => Array.ConvertAll(regions, PointInside);

    /// <summary>
    /// Whether a cluster holds another piece of a leaf's edge, so that a ride between them need pass no node.
    /// </summary>
    public bool SharesEdge(int cluster, int leaf)
    {
        (int first, int last) = Track.Siblings(leaf);
        for (int piece = first; piece <= last; piece++)
        {
            int place = _placeOf[piece] - _clusters[cluster].First;
            if (place >= 0 && place < _clusters[cluster].Count)
                return true;
        }
        return false;
    }

    private NetworkPoint PointInside(Region region)
    {
        if (!IsPiece(region.Cluster))
            region = new Region(_pieces[_clusters[region.Cluster].First]);
        (Real start, Real end) = Offsets(region);
        return new NetworkPoint(PieceOf(region.Cluster).Edge, SimpleNumbers.DecimalInside(start, end));
    }

    /// <summary>Builds the cluster of a range of the pieces, and returns its number.</summary>
    private int Build(int first, int count, double[] x, double[] y)
    {
        if (count == 1)
        {
            int piece = _pieces[first];
            _edges[first] = Track[piece].Edge;
            _placeOf[piece] = first;
            _clusters[piece] = _clusters[piece] with { First = first };
            return piece;
        }

        // Cutting at the middle of the extent, rather than at the median, gives round clusters.
        double[] keys = SpatialOrder.SortAlongWiderAxis(_pieces.AsSpan(first, count), x, y);
        int half = 0;
        while (keys[half] < (keys[0] + keys[^1]) / 2)
            half++;
        int fewest = Math.Max(1, count / WorstImbalance);
        half = Math.Clamp(half, fewest, count - fewest);

        int left = Build(first, half, x, y);
        int right = Build(first + half, count - half, x, y);
        Rectangle extent = _clusters[left].Extent.Join(_clusters[right].Extent);
        _clusters[_built] = new Cluster(first, count, extent) { Left = left, Right = right };
        return _built++;
    }

    private readonly record struct Cluster(int First, int Count, Rectangle Extent)
    {
        public double Size { get; } = Extent.Diagonal;

        public int Left { get; init; }

        public int Right { get; init; }
    }
}
