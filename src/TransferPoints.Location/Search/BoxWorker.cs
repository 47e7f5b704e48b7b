using System.Runtime.CompilerServices;

namespace TransferPoints.Location;

/// <summary>
/// One thread's depth-first search from a box. Each level keeps only the blocks that are still undecided.
/// </summary>
internal sealed unsafe class BoxWorker(SearchTables tables, int stations, Deadline deadline)
{
    // A box whose fan is this wide lies on an arc, and cutting on would double the boxes at every step.
    private const int FanLimit = 10;

    // Across a region smaller than this share of a level, times differ by less than floats can tell.
    private const double Resolution = 0.5 * FlowBlocks.Margin;

    // Deeper boxes go back to the queue, which bounds the stack and the lists.
    private const int DepthLimit = 200;

    // The method of the finite dominating set takes a box with this many undecided flows without cutting further.
    private const int FewFlows = 3;

    // The box must be this small beside the highest level too, since in a large one a flow has many ways and curves.
    private const double FewWaysSize = 1.0 / 32;

    private readonly BoxTester _tester = new(tables);
    private readonly WeightUnits _units = tables.Flows.Units;
    private readonly List<Level> _levels = [];
    private readonly TestedBox _root = new(stations);
    private readonly TestedBox _probe = new(stations);
    private readonly RowSpace _rootRows = new(stations, tables.Width);
    private readonly RowSpace _probeRows = new(stations, tables.Width);

    // Two stations alone take part in every ride, so neither needs to be asked whether it matters.
    private readonly bool _allMatter = stations == 2 && tables.Demand.Stations.Count == 0;

    // The dive in hand.
    private DiveResult _result = null!;
    private long _workLimit;
    private int _threshold;
    private bool _raisesTarget;

    /// <summary>Whether floats only rule boxes out, and every value comes from the finite dominating set.</summary>
    public bool LeavesValuesToCandidates { get; init; }

    /// <summary>
    /// Searches below a box until about <paramref name="budget"/> blocks are tested, leaving boxes whose bound is below
    /// the threshold.
    /// </summary>
    public DiveResult Dive(OpenBox box, Target target, int threshold, long budget) =>
        Dive(box, target, threshold, budget, raisesTarget: !LeavesValuesToCandidates);

    /// <summary>Cuts a box once and keeps every part that may gain anything.</summary>
    public DiveResult Cut(OpenBox box) =>
        Dive(box, new Target(Real.Zero, 0), threshold: 0, budget: 0, raisesTarget: false);

    public FlowNames Name(Region[] regions)
    {
        Load(regions);
        return _tester.Name(_root.Sides);
    }

    private DiveResult Dive(OpenBox box, Target target, int threshold, long budget, bool raisesTarget)
    {
        _result = new DiveResult(target);
        _threshold = threshold;
        _raisesTarget = raisesTarget;
        try
        {
            // A waiting box keeps no list of blocks, which would take far more memory than the box.
            Load(box.Regions);
            Test(_root, tables.Flows.All, parentSettled: 0, box.Bound);
            _workLimit = _tester.Work + budget;
            if (CanBeatTarget(_root))
                Expand(_root, depth: 1, box.Fan);
        }
        catch (OperationCanceledException)
        {
            // The whole box stays open, which speaks for every part that was not reached.
            _result.Open.Add(box);
        }
        return _result;
    }

    private void Load(Region[] regions)
    {
        for (int s = 0; s < stations; s++)
            _root.Sides[s] = _tester.SideOf(regions[s], _rootRows[s]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Test(TestedBox box, ReadOnlySpan<FlowBlocks.Entry> entries, int parentSettled, int parentBound)
    {
        _tester.Test(box, entries, parentSettled, parentBound);
        if (box.Sure > _result.Target.Units && _raisesTarget)
            RaiseTarget(box);
    }

    private void RaiseTarget(TestedBox box)
    {
        // Rounded units may have overstated the gain.
        if (SureWeight(box) is not { } gain || gain <= _result.Target.Gain)
            return;
        _result.Target = new Target(gain, _units.AreExact ? box.Sure : _units.Below(gain));
        _result.Best = box.Regions();
    }

    /// <summary>
    /// The exact weight that every point of a box gains, or null when doubles show it to be below the target.
    /// </summary>
    private Real? SureWeight(TestedBox box)
    {
        if (_units.AreExact)
            return _units.WeightAbove(box.Sure);
        List<int> flows = _tester.Name(box.Sides).Sure;
        bool isBelow = WeightBounds.Widen(tables.Demand.RoughWeightOf(flows)) < _result.Target.Gain.ToDouble();
        return isBelow ? null : tables.Demand.WeightOf(flows);
    }

    /// <summary>Whether a box may beat the target. Where rounded weights cannot tell, the exact ones do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CanBeatTarget(TestedBox box)
    {
        if (box.Bound <= _result.Target.Units)
            return false;
        return box.Bound - _units.Excess > _result.Target.Units || PossibleFlowsBeatTarget(box);
    }

    private bool PossibleFlowsBeatTarget(TestedBox box)
    {
        FlowNames names = _tester.Name(box.Sides);
        int[] flows = [.. names.Sure, .. FlowNames.FlowsOf(names.Undecided)];

        // Doubles have more digits than units, and settle all but true ties.
        double rough = tables.Demand.RoughWeightOf(flows);
        double target = _result.Target.Gain.ToDouble();
        if (WeightBounds.Widen(rough) < target)
            return false;
        if (rough > WeightBounds.Widen(target))
            return true;
        return tables.Demand.WeightOf(flows) > _result.Target.Gain;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(TestedBox box, int depth, int fan)
    {
        int? station = StationToCut(box);
        if (station is null || fan >= FanLimit || IsForCandidates(box, station.Value))
        {
            _result.Hard.Add(new OpenBox(box.Regions(), box.Bound, fan) { IsSmallest = station is null });
            return;
        }

        Span<TestedBox> children = TestChildren(box, station.Value, LevelAt(depth));
        int undiminished = 0;
        foreach (TestedBox child in children)
            undiminished += child.Bound == box.Bound ? 1 : 0;

        // On an edge, a bound that two parts keep marks a plateau or an arc.
        bool isOnEdge = box.Sides[station.Value].IsOnEdge;
        bool fansOut = isOnEdge && undiminished > 1;
        if (fansOut)
            Probe(box);

        int fanOfUndiminished = fansOut ? fan + 1 : fan;
        foreach (TestedBox child in children)
        {
            // An earlier child may have raised the target.
            if (!CanBeatTarget(child))
                continue;
            int childFan = isOnEdge && child.Bound == box.Bound ? fanOfUndiminished : 0;
            if (ShouldDiveInto(child, depth))
                Expand(child, depth + 1, childFan);
            else
                _result.Open.Add(new OpenBox(child.Regions(), child.Bound, childFan));
        }
    }

    private bool IsForCandidates(TestedBox box, int station) =>
        LeavesValuesToCandidates
        && box.Sides[station].Size <= FewWaysSize
        && box.Kept <= FewFlows
        && LargestCluster(box) is null
        && _tester.CountUndecided(box) <= FewFlows;

    private static int? LargestCluster(TestedBox box)
    {
        int? largest = null;
        for (int s = 0; s < box.Sides.Length; s++)
        {
            if (!box.Sides[s].IsOnEdge && (largest is not { } known || box.Sides[s].Size > box.Sides[known].Size))
                largest = s;
        }
        return largest;
    }

    /// <summary>Halves one station's region, and gives the tested parts of the box, the most promising first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<TestedBox> TestChildren(TestedBox box, int station, Level level)
    {
        Region region = box.Sides[station].Region;
        int first = station;
        while (first > 0 && box.Sides[first - 1].Region == region)
            first--;
        int sharing = station - first + 1;
        while (first + sharing < stations && box.Sides[first + sharing].Region == region)
            sharing++;

        (Region lowerRegion, Region upperRegion) = tables.Clusters.Halves(region);
        BoxSide lower = _tester.SideOf(lowerRegion, level.Rows[0]);
        BoxSide upper = _tester.SideOf(upperRegion, level.Rows[1]);

        // A region that m stations share is cut for all of them at once: 0 to m of them take its lower half.
        Span<TestedBox> children = level.Children.AsSpan(0, sharing + 1);
        for (int inLower = 0; inLower <= sharing; inLower++)
        {
            TestedBox child = children[inLower];
            box.Sides.AsSpan().CopyTo(child.Sides);
            for (int s = 0; s < sharing; s++)
                child.Sides[first + s] = s < inLower ? lower : upper;
            Test(child, box.Undecided, box.Settled, box.Bound);

            // An insertion sort, which keeps equal children in their order.
            for (int i = inLower; i > 0 && children[i].PromisesMoreThan(children[i - 1]); i--)
                (children[i], children[i - 1]) = (children[i - 1], children[i]);
        }
        return children;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ShouldDiveInto(TestedBox box, int depth)
    {
        if (_tester.Work >= _workLimit || depth >= DepthLimit)
            return false;

        // A box that waits is later tested against all blocks again, which is cheap only if it still has most of them.
        if (box.Bound < _threshold && box.Kept >= tables.Flows.Count / 2)
            return false;

        // A dive to the bottom outlasts the deadline until it has found something, so that a short limit gives points.
        bool seeksFirstPoints = _threshold == 0 && _result.Target.Units == 0 && _raisesTarget;
        return seeksFirstPoints || !deadline.HasPassed;
    }

    /// <summary>
    /// Tries a small box at the centre. On a plateau the bound does not lead a dive inwards, and this does.
    /// </summary>
    private void Probe(TestedBox box)
    {
        for (int s = 0; s < stations; s++)
        {
            BoxSide side = box.Sides[s];
            _probe.Sides[s] = side.IsOnEdge ? _tester.SideOf(side.Region.Centre(), _probeRows[s]) : side;
        }
        Test(_probe, box.Undecided, box.Settled, box.Bound);
    }

    /// <summary>
    /// The station whose region leaves most weight in doubt, or null when no region that matters can be cut.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int? StationToCut(TestedBox box)
    {
        // With stops, a station in a cluster leaves every flow in doubt.
        if (tables.Berths is not null && LargestCluster(box) is { } cluster)
            return cluster;

        Span<double> inDoubt = stackalloc double[stations];
        double resolution = 0;

        // Scaled levels have a limit, so a large box is above the resolution whatever is undecided in it.
        if (_allMatter && Math.Max(box.Sides[0].Size, box.Sides[1].Size) > FlowBlocks.LevelLimit * Resolution)
            inDoubt.Fill(1);
        else
            resolution = Resolution * _tester.Involvement(box, inDoubt);

        int? best = null;
        double most = 0;
        for (int s = 0; s < stations; s++)
        {
            // Halving a region helps in proportion to its size, and to the weight that hangs on it.
            double atStake = inDoubt[s] * box.Sides[s].Size;
            if (atStake > most && CanCut(box.Sides[s], resolution))
            {
                best = s;
                most = atStake;
            }
        }
        return best;
    }

    private bool CanCut(in BoxSide side, double resolution) =>
        !side.IsOnEdge || (side.Region.Depth < Region.DepthLimit && side.Size > _tester.LeastSize + resolution);

    private Level LevelAt(int depth)
    {
        // The root is at depth 0 and has no level.
        if (depth > _levels.Count)
            _levels.Add(new Level(stations, tables.Width));
        return _levels[depth - 1];
    }

    /// <summary>Room for the rows of some regions.</summary>
    private sealed class RowSpace(int regions, int width)
    {
        private readonly long _perRegion = (long)StretchRows.Count * width;
        private readonly AlignedArray<float> _rows = new((long)regions * StretchRows.Count * width);

        public float* this[int region] => _rows.Pointer + (region * _perRegion);
    }

    /// <summary>What one depth of a dive needs: the rows of two halves, and the boxes made of them.</summary>
    private sealed class Level(int stations, int width)
    {
        public RowSpace Rows { get; } = new(2, width);

        public TestedBox[] Children { get; } =
        [.. Enumerable.Range(0, stations + 1).Select(_ => new TestedBox(stations))];
    }
}
