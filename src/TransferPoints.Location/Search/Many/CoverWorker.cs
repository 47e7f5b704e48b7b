using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TransferPoints.Location;

/// <summary>
/// One thread's depth-first search among three or more stations without stops. A flow then rides between just two
/// stations, so a box may gain the union of its pairs' covers, and at most the sum of its pairs' bounds. Boxes share
/// their pairs, so one costs no arithmetic on times. It only rules boxes out, and leaves small ones to a
/// <see cref="BoxWorker"/>.
/// </summary>
internal sealed unsafe class CoverWorker
{
    /// <summary>What a box costs besides the vectors of its union, in such vectors.</summary>
    public const int Overhead = 6;

    // After this many cuts in a row that two parts survive unchanged, what is sure must be told from what is possible.
    private const int FanLimit = 3;

    // Rounding that may be one part in this many of a bound keeps too many boxes alive.
    private const int CoarseShare = 256;

    // What a box that is left to floats costs, in vectors of a cover.
    private const int CostOfHandingOver = 5_000;

    private readonly CoverTables _tables;
    private readonly ClusterTree _clusters;
    private readonly CoverBits _bits;
    private readonly CoverFinder _finder;
    private readonly Deadline _deadline;
    private readonly int _stations;
    private readonly AlignedArray<Vector512<int>> _room;
    private readonly List<CoverLevel> _levels = [];

    // The dive in hand.
    private DiveResult _result = null!;
    private int _target;
    private int _floor;
    private long _workLimit;

    public CoverWorker(CoverTables tables, int stations, Deadline deadline)
    {
        _tables = tables;
        _clusters = tables.Search.Clusters;
        _bits = tables.Bits;
        _finder = new CoverFinder(tables);
        _stations = stations;
        _room = new AlignedArray<Vector512<int>>(_bits.Vectors);
        _deadline = deadline;
    }

    /// <summary>The work so far, in vectors of a cover. It does not depend on which covers were known.</summary>
    public long Work { get; private set; }

    /// <summary>
    /// Cuts a box until no part's bound is above the floor, or the budget is spent. A part that is finished comes back
    /// whole, with the greatest bound in it.
    /// </summary>
    public DiveResult Dive(OpenBox box, Target target, int floor, long budget)
    {
        _result = new DiveResult(target);
        _target = target.Units;
        _floor = Math.Max(floor, _target);
        _workLimit = Work + budget;
        _finder.StartDive();
        try
        {
            int union = Load(box.Regions);
            int bound = (int)Math.Min(Math.Min(box.Bound, union), LevelAt(0).Sum);
            int left = bound <= _floor ? bound : Expand(depth: 0, bound, union, box.Fan);
            if (left > _target)
                _result.Open.Add(box with { Bound = left });
        }
        catch (OperationCanceledException)
        {
            // The whole box stays open, which speaks for every part that was not reached.
            _result.Open.Add(box);
        }
        return _result;
    }

    /// <summary>Makes a box that of the first level, and returns the weight of its union.</summary>
    private int Load(Region[] regions)
    {
        CoverLevel top = LevelAt(0);
        Cover* all = stackalloc Cover[_stations * _stations];
        int count = 0;
        for (int a = 0; a < _stations; a++)
        {
            top.Regions[a] = regions[a];
            for (int b = 0; b <= a; b++)
            {
                Link link = a == b ? LinkToExisting(regions[a]) : LinkBetween(regions[a], regions[b]);
                top.Set(a, b, link);
                if (link.Cover.Weight > 0)
                    all[count++] = link.Cover;
            }
        }
        top.AddUp();
        Work += _bits.Vectors + Overhead;
        return _bits.Weigh(all, count, _room.Pointer);
    }

    /// <summary>
    /// Searches the box of a level. Returns the greatest bound that is left in it, or 0 if its parts went to the
    /// result.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private int Expand(int depth, int bound, int union, int fan)
    {
        CoverLevel level = _levels[depth];
        int first = StationToCut(level);
        Region region = level.Regions[first];

        // Rounded weights can hide that a bound is really no more than the target, which only exact ones show.
        WeightUnits units = _tables.Search.Flows.Units;
        bool mayBeTarget = bound - units.Excess <= _target;
        bool needsExactWeights = mayBeTarget && units.Excess > bound / CoarseShare;
        if (region.Depth == CoverTables.DepthLimit || fan >= FanLimit || needsExactWeights)
        {
            Work += CostOfHandingOver;
            _result.Open.Add(new OpenBox(level.CopyRegions(), bound, Fan: 0));
            return 0;
        }

        level.Cut(first, _clusters.Halves(region));
        int* bounds = stackalloc int[InstanceLimits.Points + 1];
        int* unions = stackalloc int[InstanceLimits.Points + 1];
        int undiminished = TestParts(level, bound, union, bounds, unions);

        bool isNarrowing = mayBeTarget || _clusters.IsPiece(region.Cluster);
        int fanOfUndiminished = isNarrowing && undiminished > 1 ? fan + 1 : fan;

        int waiting = _result.Open.Count;
        int left = 0;
        for (int inLower = 0; inLower <= level.Sharing; inLower++)
        {
            if (bounds[inLower] > _floor)
                bounds[inLower] = Follow(
                    depth,
                    inLower,
                    bounds[inLower],
                    unions[inLower],
                    unions[inLower] == union ? fanOfUndiminished : 0
                );
            left = Math.Max(left, bounds[inLower]);
        }
        if (_result.Open.Count == waiting)
            return left;

        // Some part waits by itself, so the others must too.
        for (int inLower = 0; inLower <= level.Sharing; inLower++)
        {
            if (bounds[inLower] > _target)
                Leave(level, inLower, bounds[inLower], fan: 0);
        }
        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Follow(int depth, int inLower, int bound, int union, int fan)
    {
        CoverLevel level = _levels[depth];
        if (Work >= _workLimit || _deadline.Token.IsCancellationRequested)
        {
            Leave(level, inLower, bound, fan);
            return 0;
        }
        level.CopyPart(inLower, LevelAt(depth + 1));
        return Expand(depth + 1, bound, union, fan);
    }

    private void Leave(CoverLevel level, int inLower, int bound, int fan) =>
        _result.Open.Add(new OpenBox(level.RegionsOfPart(inLower), bound, fan) { IsCoarse = true });

    /// <summary>
    /// Bounds each part of a level's cut, by how many stations take the lower half. Returns how many keep the union.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int TestParts(CoverLevel level, int bound, int union, int* bounds, int* unions)
    {
        // The table needs no cover, and in a large city it rules out most parts.
        level.LookUpPairs(_tables.Pairs);
        bool hasCovers = false;
        int undiminished = 0;
        for (int inLower = 0; inLower <= level.Sharing; inLower++)
        {
            Work += Overhead;
            long sum = level.SumOfPairs(inLower);
            if (sum > _floor && !hasCovers)
            {
                level.FindCovers(_finder, _bits);
                hasCovers = true;
                sum = level.SumOfPairs(inLower);
            }

            unions[inLower] = int.MaxValue;
            if (sum > _floor)
            {
                Work += _bits.Vectors;
                unions[inLower] = level.WeighPart(inLower, _bits, _room.Pointer);
            }
            bounds[inLower] = (int)Math.Min(Math.Min(bound, unions[inLower]), sum);
            undiminished += unions[inLower] == union ? 1 : 0;
        }
        return undiminished;
    }

    /// <summary>The first of the stations whose region is large and serves much.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int StationToCut(CoverLevel level)
    {
        int best = 0;
        float most = 0;
        for (int s = 0; s < _stations; s++)
        {
            // Stations that share a region have the same score, so the first of them wins.
            float score = _tables.RootOfSize(level.Regions[s]) * level.WeightServedBy(s);
            if (score > most)
            {
                best = s;
                most = score;
            }
        }
        return best;
    }

    private Link LinkToExisting(Region region) => new(_finder.ToExisting(region), int.MaxValue);

    private Link LinkBetween(Region a, Region b) =>
        new(_finder.Between(a, b), _tables.Pairs.RowOf(a)[_tables.Pairs.ZoneOf(b)]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private CoverLevel LevelAt(int depth)
    {
        if (depth == _levels.Count)
            _levels.Add(new CoverLevel(_stations, _bits.Vectors));
        return _levels[depth];
    }
}
