namespace TransferPoints.Location;

/// <summary>
/// The top of the <see cref="ClusterTree"/>, few enough clusters for a table of all their pairs. The smallest zones are
/// numbered first, in the order of the tree, and every other after its two halves.
/// </summary>
internal sealed class Zones
{
    private const int MostSmallest = 2048;

    private readonly ClusterTree _clusters;
    private readonly int[] _zoneOf;
    private readonly List<Zone> _larger = [];
    private int _numbered;

    public Zones(ClusterTree clusters)
    {
        _clusters = clusters;
        _zoneOf = new int[clusters.Count];
        SmallestCount = Math.Min(MostSmallest, clusters.PieceCount);

        // Each cut of the zone with most pieces makes one zone more.
        bool[] isCut = new bool[clusters.Count];
        var uncut = new PriorityQueue<int, (int, int)>();
        uncut.Enqueue(clusters.Root, default);
        while (uncut.Count < SmallestCount)
        {
            int cluster = uncut.Dequeue();
            isCut[cluster] = true;
            (int left, int right) = clusters.Children(cluster);
            uncut.Enqueue(left, (-clusters.EdgesOf(left).Length, left));
            uncut.Enqueue(right, (-clusters.EdgesOf(right).Length, right));
        }
        Number(clusters.Root, isCut);
    }

    public int SmallestCount { get; }

    public int Count => (2 * SmallestCount) - 1;

    /// <summary>The smallest zone that holds all of a cluster.</summary>
    public int Of(int cluster) => _zoneOf[cluster];

    /// <summary>The halves of a zone that is not one of the smallest.</summary>
    public (int Left, int Right) Halves(int zone) =>
        (_larger[zone - SmallestCount].Left, _larger[zone - SmallestCount].Right);

    /// <summary>The smallest zones within a zone: from the first up to the end.</summary>
    public (int First, int End) Within(int zone) =>
        zone < SmallestCount
            ? (zone, zone + 1)
            : (_larger[zone - SmallestCount].First, _larger[zone - SmallestCount].End);

    private int Number(int cluster, bool[] isCut)
    {
        if (!isCut[cluster])
        {
            Assign(cluster, _numbered);
            return _numbered++;
        }

        int first = _numbered;
        (int left, int right) = _clusters.Children(cluster);
        int leftZone = Number(left, isCut);
        int rightZone = Number(right, isCut);
        _zoneOf[cluster] = SmallestCount + _larger.Count;
        _larger.Add(new Zone(leftZone, rightZone, first, _numbered));
        return _zoneOf[cluster];
    }

    private void Assign(int cluster, int zone)
    {
        _zoneOf[cluster] = zone;
        if (_clusters.IsPiece(cluster))
            return;
        (int left, int right) = _clusters.Children(cluster);
        Assign(left, zone);
        Assign(right, zone);
    }

    private readonly record struct Zone(int Left, int Right, int First, int End);
}
