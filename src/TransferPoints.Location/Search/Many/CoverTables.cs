using System.Runtime.CompilerServices;

namespace TransferPoints.Location;

/// <summary>What all threads of a search by covers share. Thread-safe, except for refining the pairs' bounds.</summary>
internal sealed class CoverTables
{
    /// <summary>A region on an edge has covers for this many halvings.</summary>
    public const int DepthLimit = 10;

    /// <summary>With the bits of a part, a region's number then fits 31 bits.</summary>
    public const int MostClusters = 1 << 20;

    // The covers of all pairs of pieces are worth this many tests of a block.
    private const long MostTestsToJoin = 10_000_000;

    // Regions share the wider cover that theirs is cut from with all that are this many levels below the same one.
    private const int LevelsPerAnchor = 2;

    // Halving a region divides the root of its size by this.
    private static readonly float[] RootOfShare =
    [
        .. Enumerable.Range(0, DepthLimit + 1).Select(depth => MathF.Sqrt(MathF.ScaleB(1, -depth))),
    ];

    private readonly int[] _anchors;
    private readonly float[] _rootsOfSize;
    private CoverCache _cache;

    public CoverTables(SearchTables search)
    {
        Search = search;
        Bits = new CoverBits(search.Flows);
        Pairs = new PairBounds(search);
        long pieces = search.Clusters.PieceCount;
        JoinsPieces = Bits.AreWhole && pieces * pieces * search.Flows.Count <= MostTestsToJoin;
        _cache = new CoverCache();
        _anchors = FindAnchors(search.Clusters);
        _rootsOfSize = FindRootsOfSize(search);
    }

    public SearchTables Search { get; }

    public CoverBits Bits { get; }

    public PairBounds Pairs { get; }

    /// <summary>
    /// Whether two clusters' cover is the union of their pieces' covers, which is closer than any bound.
    /// </summary>
    public bool JoinsPieces { get; }

    /// <summary>The cache for one dive. Dives that are under way keep a full one alive until they end.</summary>
    public CoverCache CacheWithRoom()
    {
        CoverCache known = _cache;
        if (known.IsFull)
            Interlocked.CompareExchange(ref _cache, new CoverCache(), known);
        return _cache;
    }

    /// <summary>A region that holds another and is somewhat larger; the root for the root.</summary>
    public Region AnchorOf(Region region) =>
        region.Depth == 0
            ? new Region(_anchors[region.Cluster])
            : region.Ancestor(((region.Depth - 1) % LevelsPerAnchor) + 1);

    /// <summary>The root of how much a time can vary across a region, in any unit. It is positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float RootOfSize(Region region) => _rootsOfSize[region.Cluster] * RootOfShare[region.Depth];

    private static int[] FindAnchors(ClusterTree clusters)
    {
        int[] anchors = new int[clusters.Count];
        int[] levels = new int[clusters.Count];
        anchors[clusters.Root] = clusters.Root;

        // Parents are numbered last, so they are ready.
        for (int cluster = clusters.Count - 1; cluster >= clusters.PieceCount; cluster--)
        {
            (int left, int right) = clusters.Children(cluster);
            foreach (int child in (ReadOnlySpan<int>)[left, right])
            {
                levels[child] = levels[cluster] + 1;
                anchors[child] = levels[cluster] % LevelsPerAnchor == 0 ? cluster : anchors[cluster];
            }
        }
        return anchors;
    }

    private static float[] FindRootsOfSize(SearchTables search)
    {
        // Sizes only choose the next cut, so any in the range of floats will do at the extremes.
        const double Least = 1e-20;
        const double Most = 1e20;
        ClusterTree clusters = search.Clusters;
        float[] roots = new float[clusters.Count];
        for (int cluster = 0; cluster < roots.Length; cluster++)
        {
            double size = clusters.IsPiece(cluster)
                ? search.Travel.StretchOf(clusters.PieceOf(cluster)).Variation
                : search.Travel.Variation(clusters.Size(cluster));
            roots[cluster] = (float)Math.Sqrt(Math.Clamp(size, Least, Most));
            if (clusters.IsPiece(cluster))
                continue;

            // A stated length can make a piece larger than the plane shows.
            (int left, int right) = clusters.Children(cluster);
            roots[cluster] = Math.Max(roots[cluster], Math.Max(roots[left], roots[right]));
        }
        return roots;
    }
}
