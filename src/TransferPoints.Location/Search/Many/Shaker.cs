using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TransferPoints.Location;

/// <summary>One small region a station, and the units of weight that they may gain together.</summary>
internal sealed record Proposal(Region[] Regions, int Weight);

/// <summary>
/// One thread's local search on covers: it throws a few stations anywhere, and then moves each station in turn to its
/// best region until none moves. It only proposes.
/// </summary>
internal sealed unsafe class Shaker(CoverTables tables, Deadline deadline)
{
    /// <summary>A region that is halved this often is nearly a point.</summary>
    public const int Depth = CoverTables.DepthLimit;

    private const int MostThrown = 3;

    // A move keeps the best that it has found after this many boxes.
    private const int BoxesPerMove = 4000;

    private readonly CoverFinder _finder = new(tables);
    private readonly CoverBits _bits = tables.Bits;
    private readonly ClusterTree _clusters = tables.Search.Clusters;
    private readonly AlignedArray<Vector512<int>> _restRoom = new(tables.Bits.Vectors);
    private readonly AlignedArray<Vector512<int>> _room = new(tables.Bits.Vectors);

    // The move in hand.
    private Region[] _held = [];
    private Cover _rest;
    private Region _best;
    private int _bestWeight;
    private long _boxLimit;

    /// <summary>How many boxes were weighed so far.</summary>
    public long Boxes { get; private set; }

    /// <summary>The result depends on the start and the seed alone. With the seed 0 no station is thrown.</summary>
    public Proposal Shake(Region[] start, int seed)
    {
        var random = new Random(seed);
        Region[] regions = [.. start];
        random.Shuffle(regions);

        // The thrown stations move last, so that the others adapt to them before they can go back.
        int thrown = seed == 0 ? 0 : random.Next(1, Math.Min(MostThrown, regions.Length - 1) + 1);
        for (int s = regions.Length - thrown; s < regions.Length; s++)
            regions[s] = new Region(random.Next(_clusters.PieceCount), (1 << Depth) + random.Next(1 << Depth));

        int weight = 0;
        for (int s = 0, settled = 0; settled < regions.Length && !deadline.HasPassed; s = (s + 1) % regions.Length)
        {
            settled = TryMove(regions, s) ? 1 : settled + 1;
            weight = _bestWeight;
        }
        return new Proposal(regions, weight);
    }

    private bool TryMove(Region[] regions, int station)
    {
        _finder.StartDive();
        _held = [.. regions[..station], .. regions[(station + 1)..]];
        Cover* covers = stackalloc Cover[_held.Length * _held.Length];
        int count = 0;
        for (int a = 0; a < _held.Length; a++)
        {
            if (_finder.ToExisting(_held[a]) is { Weight: > 0 } alone)
                covers[count++] = alone;
            for (int b = 0; b < a; b++)
                covers[count++] = _finder.Between(_held[a], _held[b]);
        }
        _rest = _bits.Join(covers, count, _restRoom.Pointer);

        Region before = regions[station];
        _best = before;
        _bestWeight = WeightWith(before);
        _boxLimit = Boxes + BoxesPerMove;
        Search(new Region(_clusters.Root), int.MaxValue);
        regions[station] = _best;
        return _best != before;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(Region region, int weight)
    {
        if (weight <= _bestWeight || Boxes >= _boxLimit)
            return;
        if (region.Depth == Depth)
        {
            _best = region;
            _bestWeight = weight;
            return;
        }

        (Region lower, Region upper) = _clusters.Halves(region);
        int withLower = WeightWith(lower);
        int withUpper = WeightWith(upper);
        Search(withLower >= withUpper ? lower : upper, Math.Max(withLower, withUpper));
        Search(withLower >= withUpper ? upper : lower, Math.Min(withLower, withUpper));
    }

    /// <summary>What the held stations may gain with one more in a region.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int WeightWith(Region region)
    {
        Boxes++;
        Cover* covers = stackalloc Cover[InstanceLimits.Points + 1];
        for (int s = 0; s < _held.Length; s++)
            covers[s] = _finder.Between(region, _held[s]);
        int count = _held.Length;
        covers[count++] = _rest;
        if (_finder.ToExisting(region) is { Weight: > 0 } alone)
            covers[count++] = alone;
        return _bits.Weigh(covers, count, _room.Pointer);
    }
}
