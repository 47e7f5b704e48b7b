using System.Runtime.CompilerServices;

namespace TransferPoints.Location;

/// <summary>One thread's depth-first search from a box. Each level keeps only the blocks that are still undecided.</summary>
internal sealed unsafe class BoxWorker(SearchTables tables, int stations, Deadline deadline)
{
    private const int FanLimit = 10;

    // Across a region smaller than this share of a level, times differ by less than floats can tell.
    private const double Resolution = 0.5 * FlowBlocks.Margin;

    // The cost of a box besides its blocks, in blocks.
    private const int Overhead = 60;

    private const long StepsPerBlock = 4;
    private const long StepsPerNamedBlock = 100;

    // Deeper boxes go back to the queue, which bounds the stack and the lists.
    private const int DepthLimit = 200;

    private readonly BoundKernel _kernel = new(tables.Flows);
    private readonly RideList _rides = new(tables);
    private readonly List<Level> _levels = [];
    private readonly AlignedArray<float> _rootRows = new((long)stations * SearchTables.RowsPerStretch * tables.Width);
    private readonly AlignedArray<float> _probeRows = new((long)stations * SearchTables.RowsPerStretch * tables.Width);
    private readonly Side[] _rootSides = new Side[stations];
    private readonly bool _allMatter = stations == 2 && tables.Demand.Stations.Count == 0;
    private readonly double _smallest = 2 * tables.Flows.AbsoluteMargin;
    private DiveResult _result = null!;
    private long _budget;
    private int _threshold;
    private bool _keepsTarget;

    /// <summary>Searches below a box until about <paramref name="budget"/> blocks are tested, leaving boxes whose bound is below the threshold.</summary>
    public DiveResult Dive(OpenBox box, Target target, int threshold, long budget)
    {
        (_result, _threshold) = (new(target), threshold);
        Child root = LevelAt(0).Children[0];
        try
        {
            Load(box.Regions).CopyTo(root.Sides, 0);
            Test(root, tables.Flows.All, 0, box.Bound);
            _budget = budget;
            if (IsWorthwhile(root))
                Expand(root, 1, box.Fan);
        }
        catch (OperationCanceledException)
        {
            // The whole box stays open, which speaks for every part that was not reached.
            _result.Open.Add(box);
        }
        return _result;
    }

    /// <summary>Cuts a box once and keeps every part that may gain anything.</summary>
    public DiveResult Cut(OpenBox box)
    {
        _keepsTarget = true;
        DiveResult result = Dive(box, new(Real.Zero, 0), 0, 0);
        _keepsTarget = false;
        return result;
    }

    public FlowNames Name(Region[] regions)
    {
        _rides.Build(Load(regions));
        tables.Leeway.Spend(StepsPerNamedBlock * tables.Flows.Count * _rides.Rides.Length);
        return _kernel.Name(_rides.Rides);
    }

    /// <summary>A dive to the bottom outlasts the deadline until it has found something, so that a short limit still gives points.</summary>
    private bool HasTime() => (_threshold == 0 && _result.Target.Units == 0) || !deadline.HasPassed;

    private Region[] RegionsOf(Child child)
    {
        var regions = new Region[stations];
        for (int s = 0; s < stations; s++)
            regions[s] = child.Sides[s].Region;
        return regions;
    }

    private bool CanCut(in Side side, double resolution) =>
        !side.IsEdge || (side.Region.Depth < Region.DepthLimit && side.Size > _smallest + resolution);

    private Level LevelAt(int depth)
    {
        if (depth == _levels.Count)
            _levels.Add(new(stations, tables.Width));
        return _levels[depth];
    }

    private Side[] Load(Region[] regions)
    {
        for (int s = 0; s < stations; s++)
            _rootSides[s] = SideOf(regions[s], _rootRows.Pointer + (s * SearchTables.RowsPerStretch * tables.Width));
        return _rootSides;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Side SideOf(Region region, float* rows)
    {
        if (!tables.Clusters.IsEdge(region.Cluster))
        {
            return new()
            {
                Region = region,
                Rows = tables.Nearest(region.Cluster),
                Size = (tables.Clusters.Size(region.Cluster) * tables.Flows.Scale * (1 + tables.Alpha)) + _smallest,
            };
        }

        Stretch stretch = tables.StretchOf(region);
        tables.Fill(stretch, rows);
        _budget -= tables.Width / 4;
        return new()
        {
            Region = region,
            IsEdge = true,
            Stretch = stretch,
            Rows = rows,
            Size = stretch.Width + stretch.Ride,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Test(Child child, ReadOnlySpan<FlowBlocks.Entry> entries, int settled, int parentBound)
    {
        if (child.Entries.Length < entries.Length)
        {
            child.Entries = GC.AllocateUninitializedArray<FlowBlocks.Entry>(
                Math.Min(2 * entries.Length, tables.Flows.Count)
            );
        }

        _rides.Build(child.Sides);
        tables.Leeway.Spend(StepsPerBlock * (((long)entries.Length * _rides.Rides.Length) + Overhead));
        Tally tally;
        fixed (FlowBlocks.Entry* kept = child.Entries)
            tally = _kernel.Test(_rides.Rides, entries, kept);
        (child.Bound, child.Sure, child.Settled, child.Kept) = (
            Math.Min(parentBound, settled + tally.Possible),
            settled + tally.Sure,
            settled + tally.Settled,
            tally.Kept
        );
        _budget -= ((long)entries.Length * _rides.Rides.Length) + Overhead;
        if (child.Sure > _result.Target.Units && !_keepsTarget)
            Improve(child, child.Sure);
    }

    private void Improve(Child child, int units)
    {
        Real gain =
            tables.Flows.Excess == 0 ? tables.Flows.WeightAbove(units) : ExactWeight(child, withUndecided: false);
        if (gain > _result.Target.Gain)
        {
            (_result.Target, _result.Best) = (
                new(gain, tables.Flows.Excess == 0 ? units : tables.Flows.FloorUnits(gain)),
                RegionsOf(child)
            );
        }
    }

    /// <summary>Whether a box may beat the target. Where rounded weights cannot tell, the exact ones do.</summary>
    private bool IsWorthwhile(Child child) =>
        child.Bound > _result.Target.Units
        && (
            child.Bound - tables.Flows.Excess > _result.Target.Units
            || ExactWeight(child, withUndecided: true) > _result.Target.Gain
        );

    /// <summary>The exact weight of a box's flows, or a stand-in on the same side of the target when doubles show which side that is.</summary>
    private Real ExactWeight(Child child, bool withUndecided)
    {
        _rides.Build(child.Sides);
        _budget -= 2L * tables.Flows.Count * _rides.Rides.Length;
        tables.Leeway.Spend(StepsPerNamedBlock * tables.Flows.Count * _rides.Rides.Length);
        FlowNames names = _kernel.Name(_rides.Rides);
        if (withUndecided)
            names.Sure.AddRange(names.Undecided.Select(entry => entry.Flow).Distinct());
        double rough = tables.Demand.RoughWeightOf(names.Sure),
            target = _result.Target.Gain.ToDouble();
        return Bounds.Widen(rough) < target ? Real.Zero
            : withUndecided && rough > Bounds.Widen(target) ? _result.Target.Gain + 1
            : tables.Demand.WeightOf(names.Sure);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(Child box, int depth, int fan)
    {
        int station = StationToCut(box);
        if (station < 0 || fan >= FanLimit)
        {
            _result.Hard.Add(new(RegionsOf(box), box.Bound, fan) { IsSmallest = station < 0 });
            return;
        }

        // A region that m stations share is cut for all of them at once: 0 to m of them take its first half.
        Region region = box.Sides[station].Region;
        int first = station,
            last = station;
        while (first > 0 && box.Sides[first - 1].Region == region)
            first--;
        while (last + 1 < stations && box.Sides[last + 1].Region == region)
            last++;
        Level level = LevelAt(depth);
        (int left, int right) = box.Sides[station].IsEdge
            ? (region.Cluster, region.Cluster)
            : tables.Clusters.Children(region.Cluster);
        Side lower = SideOf(new(left, left == right ? 2 * region.Part : 1), level.Rows.Pointer);
        Side upper = SideOf(
            new(right, left == right ? (2 * region.Part) + 1 : 1),
            level.Rows.Pointer + (SearchTables.RowsPerStretch * tables.Width)
        );

        Span<Child> children = level.Children.AsSpan(0, last - first + 2);
        int undiminished = 0;
        for (int c = 0; c < children.Length; c++)
        {
            Child child = children[c];
            for (int s = 0; s < stations; s++)
            {
                child.Sides[s] =
                    s < first || s > last ? box.Sides[s]
                    : s - first < c ? lower
                    : upper;
            }

            Test(child, box.Entries.AsSpan(0, box.Kept), box.Settled, box.Bound);
            if (child.Bound == box.Bound)
                undiminished++;
            for (int i = c; i > 0 && children[i].Promise > children[i - 1].Promise; i--)
                (children[i], children[i - 1]) = (children[i - 1], children[i]);
        }

        if (undiminished > 1 && left == right)
            Probe(box);
        foreach (Child child in children)
        {
            if (!IsWorthwhile(child))
                continue;
            int childFan =
                child.Bound < box.Bound || left != right ? 0
                : undiminished > 1 ? fan + 1
                : fan;
            if (
                _budget > 0
                && (child.Bound >= _threshold || child.Kept < tables.Flows.Count / 2)
                && depth < DepthLimit
                && HasTime()
            )
            {
                Expand(child, depth + 1, childFan);
            }
            else
                _result.Open.Add(new(RegionsOf(child), child.Bound, childFan));
        }
    }

    /// <summary>Tries a small box at the centre. On a plateau the bound does not lead a dive inwards, and this does.</summary>
    private void Probe(Child box)
    {
        Child probe = _levels[0].Children[1];
        for (int s = 0; s < stations; s++)
        {
            probe.Sides[s] = box.Sides[s];
            if (probe.Sides[s].IsEdge)
            {
                probe.Sides[s] = SideOf(
                    probe.Sides[s].Region.Centre(),
                    _probeRows.Pointer + (s * SearchTables.RowsPerStretch * tables.Width)
                );
            }
        }
        Test(probe, box.Entries.AsSpan(0, box.Kept), box.Settled, box.Bound);
    }

    /// <summary>The station whose region leaves most weight in doubt, or -1 when no region that matters can be cut.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int StationToCut(Child box)
    {
        Span<double> weights = stackalloc double[stations];
        double resolution = 0;
        // Scaled levels are below 2, so a large box is above the resolution whatever is undecided in it.
        if (_allMatter && Math.Max(box.Sides[0].Size, box.Sides[1].Size) > 2 * Resolution)
        {
            weights.Fill(1);
        }
        else
        {
            _rides.Build(box.Sides);
            resolution = Resolution * _kernel.Involvement(_rides.Rides, box.Entries.AsSpan(0, box.Kept), weights);
            _budget -= (long)box.Kept * _rides.Rides.Length;
        }
        (int best, double most) = (-1, 0);
        for (int s = 0; s < stations; s++)
        {
            if (CanCut(box.Sides[s], resolution) && weights[s] * box.Sides[s].Size > most)
                (best, most) = (s, weights[s] * box.Sides[s].Size);
        }

        return best;
    }

    private sealed class Child(int stations)
    {
        public readonly Side[] Sides = new Side[stations];
        public FlowBlocks.Entry[] Entries = [];
        public int Kept,
            Bound,
            Sure,
            Settled;

        public long Promise => ((long)Bound << 32) + Sure;
    }

    private sealed class Level(int stations, int width)
    {
        public AlignedArray<float> Rows { get; } = new(2L * SearchTables.RowsPerStretch * width);

        public Child[] Children { get; } = [.. Enumerable.Range(0, stations + 1).Select(_ => new Child(stations))];
    }
}
