using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TransferPoints.Location;

/// <summary>
/// Gives one thread the <see cref="Cover"/> of any regions. Each depends on its regions alone, and not on which box
/// asked first, so sharing them cannot let timing reach the answer.
/// </summary>
internal sealed unsafe class CoverFinder
{
    private const long StepsPerBlock = 4;

    // A key holds the numbers of two regions, the lower first, and this bit for the bound of a cover that is a union.
    private const int RegionBits = 31;
    private const ulong OfBound = 1UL << (2 * RegionBits);

    private readonly CoverTables _covers;
    private readonly SearchTables _tables;
    private readonly BoxTester _tester;
    private readonly RideList _rides;
    private readonly SideCache _firstSides;
    private readonly SideCache _secondSides;
    private readonly AlignedArray<Vector512<int>> _room;
    private CoverCache _cache;

    public CoverFinder(CoverTables covers)
    {
        _covers = covers;
        _tables = covers.Search;
        _tester = new BoxTester(_tables);
        _rides = new RideList(_tables);
        _firstSides = new SideCache(_tables.Width);
        _secondSides = new SideCache(_tables.Width);
        _room = new AlignedArray<Vector512<int>>(Cover.RoomWithNumbers(covers.Bits.Vectors));
        _cache = covers.CacheWithRoom();
    }

    /// <summary>Lets go of all covers that were given so far.</summary>
    public void StartDive() => _cache = _covers.CacheWithRoom();

    /// <summary>The flows that may ride between two regions, which may overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Cover Between(Region a, Region b) => _cache.TryGet(KeyOf(a, b), out Cover cover) ? cover : Find(a, b);

    /// <summary>The flows that may ride between a region and an existing station. Without one it has no bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Cover ToExisting(Region region) => _tables.Demand.Stations.Count == 0 ? default : FindToExisting(region);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong NumberOf(Region region) =>
        ((ulong)region.Cluster << (CoverTables.DepthLimit + 1)) | (uint)region.Part;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong KeyOf(Region a, Region b)
    {
        ulong first = NumberOf(a);
        ulong second = NumberOf(b);
        return (Math.Min(first, second) << RegionBits) | Math.Max(first, second);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Cover Find(Region a, Region b)
    {
        if (!IsUnion(a, b))
            return Bounded(a, b);
        int piecesOfA = _tables.Clusters.EdgesOf(a.Cluster).Length;
        int piecesOfB = _tables.Clusters.EdgesOf(b.Cluster).Length;
        return piecesOfA >= piecesOfB ? Union(a, b) : Union(b, a);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsUnion(Region a, Region b) =>
        _covers.JoinsPieces && !(_tables.Clusters.IsPiece(a.Cluster) && _tables.Clusters.IsPiece(b.Cluster));

    /// <summary>Joins the covers of a cluster's halves.</summary>
    private Cover Union(Region cluster, Region other)
    {
        (Region lower, Region upper) = _tables.Clusters.Halves(cluster);
        ReadOnlySpan<Cover> parts =
            cluster == other
                ? [Between(lower, lower), Between(lower, upper), Between(upper, upper)]
                : [Between(lower, other), Between(upper, other)];

        fixed (Cover* covers = parts)
        {
            // The union is left in the room.
            int weight = _covers.Bits.Weigh(covers, parts.Length, _room.Pointer);
            return Keep(KeyOf(cluster, other), new Cover(_room.Pointer, _covers.Bits.Vectors, weight));
        }
    }

    /// <summary>
    /// Tests the flows of a wider cover against the least times between two regions, which may overlap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Cover Bounded(Region a, Region b)
    {
        ulong key = KeyOf(a, b) | (IsUnion(a, b) ? OfBound : 0);
        if (_cache.TryGet(key, out Cover cover))
            return cover;

        // Rounding may depend on the order of the two.
        if (NumberOf(a) > NumberOf(b))
            (a, b) = (b, a);
        bool areRoots = a.Cluster == _tables.Clusters.Root && a.Depth == 0 && a == b;
        Cover wider = areRoots ? _covers.Bits.All : Bounded(_covers.AnchorOf(a), _covers.AnchorOf(b));
        _rides.BuildBetween(_firstSides.Of(a, _tester), _secondSides.Of(b, _tester));
        return Mark(key, wider);
    }

    private Cover FindToExisting(Region region)
    {
        // No region has the number 0, so this is no pair's key.
        if (_cache.TryGet(NumberOf(region), out Cover cover))
            return cover;
        Region anchor = _covers.AnchorOf(region);
        Cover wider = anchor == region ? _covers.Bits.All : FindToExisting(anchor);
        _rides.BuildToExisting(_firstSides.Of(region, _tester));
        return Mark(NumberOf(region), wider);
    }

    private Cover Mark(ulong key, Cover wider)
    {
        _tables.Leeway.Spend(StepsPerBlock * _tables.Flows.Count);
        return Keep(key, _covers.Bits.Mark(_rides.Rides, wider, _room.Pointer));
    }

    private Cover Keep(ulong key, Cover cover) => _cache.Add(key, cover, _covers.Bits.RoomOf(cover));

    /// <summary>The rows of some recent regions, each valid until the next call.</summary>
    private sealed class SideCache(int width)
    {
        // Rows for this many places fit a processor's cache.
        private const int MostPlaces = 20_000;

        private readonly BoxSide[] _sides = new BoxSide[SlotsFor(width)];
        private readonly RowSpace _rows = new(SlotsFor(width), width);

        public ref readonly BoxSide Of(Region region, BoxTester tester)
        {
            // A side that is still unused has the part 0, which no region has.
            int slot = (int)((uint)region.GetHashCode() % _sides.Length);
            if (_sides[slot].Region != region)
                _sides[slot] = tester.SideOf(region, _rows[slot]);
            return ref _sides[slot];
        }

        private static int SlotsFor(int width) => Math.Max(1, MostPlaces / width);
    }
}
