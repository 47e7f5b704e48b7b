using System.Runtime.CompilerServices;

namespace TransferPoints.Location;

/// <summary>
/// One thread's depth-first search from a box. Each level keeps only the blocks that are still undecided.
/// </summary>
internal sealed unsafe class BoxWorker
{
    // A box whose fan is this wide lies on an arc, and cutting on would double the boxes at every step.
    private const int FanLimit = 10;

    // With more stations an arc is a surface, of which there are many. One exact answer often ends them all, so a dive
    // goes on for only so many hard boxes. A search for room to spare leaves each surface sooner.
    private const int FanLimitForRoom = 6;
    private const int HardBoxesOfMany = 8;

    // Where rounding may be one part in this many of a bound, as when a few flows have nearly all weight, no cut helps.
    private const int CoarseShare = 16;

    // Deeper boxes go back to the queue, which bounds the stack and the lists.
    private const int DepthLimit = 200;

    // The method of the finite dominating set takes a box with this many undecided flows without cutting further.
    private const int FewFlows = 3;

    // The box must be this small beside the highest level too, since in a large one a flow has many ways and curves.
    private const double FewWaysSize = 1.0 / 32;

    private readonly SearchTables _tables;
    private readonly int _stations;
    private readonly Deadline _deadline;
    private readonly BoxTester _tester;
    private readonly CutChoice _choice;
    private readonly WeightUnits _units;
    private readonly CloseCalls _closeCalls;
    private readonly List<DiveLevel> _levels = [];

    // The box that a dive starts from, the one that it probes with, and the one that is named.
    private readonly BoxRoom _root;
    private readonly BoxRoom _probe;
    private readonly BoxRoom _named;

    // The dive in hand.
    private DiveResult _result = null!;
    private long _workLimit;
    private int _threshold;
    private bool _raisesTarget;

    public BoxWorker(SearchTables tables, int stations, Deadline deadline)
    {
        _tables = tables;
        _stations = stations;
        _deadline = deadline;
        _tester = new BoxTester(tables);
        _choice = new CutChoice(tables, stations, _tester);
        _units = tables.Flows.Units;
        _closeCalls = new CloseCalls(tables.Demand, _units);
        _root = new BoxRoom(stations, tables.Width);
        _probe = new BoxRoom(stations, tables.Width);
        _named = new BoxRoom(stations, tables.Width);
    }

    /// <inheritdoc cref="BoxTester.Work"/>
    public long Work => _tester.Work;

    /// <summary>Whether floats only rule boxes out, and every value comes from the finite dominating set.</summary>
    public bool LeavesValuesToCandidates { get; init; }

    private bool AreMany => _stations > 2 && _tables.Berths is null;

    /// <summary>
    /// Searches below a box until about <paramref name="budget"/> blocks are tested, leaving boxes whose bound is below
    /// the threshold.
    /// </summary>
    public DiveResult Dive(OpenBox box, Target target, int threshold, long budget) =>
        Dive(box, target, threshold, budget, raisesTarget: !LeavesValuesToCandidates);

    /// <summary>Cuts a box once and keeps every part that may gain anything.</summary>
    public DiveResult Cut(OpenBox box) =>
        Dive(box, new Target(Real.Zero, 0), threshold: 0, budget: 0, raisesTarget: false);

    public FlowNames Name(Region[] regions) => _tester.Name(Load(regions, _named).Sides);

    // Among scattered flows, a side may have the rows of a few places only.
    private FlowNames NameOf(TestedBox box) => box.Store.IsScattered ? Name(box.Regions()) : _tester.Name(box.Sides);

    private DiveResult Dive(OpenBox box, Target target, int threshold, long budget, bool raisesTarget)
    {
        _result = new DiveResult(target);
        _threshold = threshold;
        _raisesTarget = raisesTarget;
        try
        {
            // A waiting box keeps no list of blocks, which would take far more memory than the box.
            TestedBox root = Load(box.Regions, _root);
            _tester.TestAnew(root, box.Bound);
            Consider(root);
            _workLimit = _tester.Work + budget;
            if (CanBeatTarget(root, isUndiminished: true))
                Expand(root, depth: 1, box.Fan);
        }
        catch (OperationCanceledException)
        {
            // The whole box stays open, which speaks for every part that was not reached.
            _result.Open.Add(box);
        }
        return _result;
    }

    private TestedBox Load(Region[] regions, BoxRoom room)
    {
        for (int s = 0; s < _stations; s++)
            room.Box.Sides[s] = _tester.SideOf(regions[s], room.Rows[s]);
        return room.Box;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Consider(TestedBox box)
    {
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
    private Real? SureWeight(TestedBox box) =>
        _units.AreExact
            ? _units.WeightAbove(box.Sure)
            : _closeCalls.WeightUnlessBelow(NameOf(box).Sure, _result.Target.Gain);

    /// <summary>Whether a box may beat the target. Where rounded weights cannot tell, the exact ones do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CanBeatTarget(TestedBox box, bool isUndiminished)
    {
        if (box.Bound <= _result.Target.Units)
            return false;
        if (box.Bound - box.Excess > _result.Target.Units)
            return true;

        // Naming tests all flows again. While much is undecided and cuts still lower the bound, another cut costs less.
        bool isWorthNaming =
            isUndiminished || box.Possible - box.Sure <= _units.Excess || _units.Excess > box.Bound / CoarseShare;
        return !isWorthNaming || _closeCalls.MayBeat(box, NameOf(box), _result.Target.Gain);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(TestedBox box, int depth, int fan)
    {
        DiveLevel level = LevelAt(depth);
        List<PlaceRange>? places = box.Store.IsScattered ? Pack(box, level) : null;
        int? station = _choice.StationToCut(box, _result.Target.Units);
        int fanLimit = AreMany && _result.Target.IsJustBelow ? FanLimitForRoom : FanLimit;
        if (station is null || fan >= fanLimit || IsForCandidates(box, station.Value))
        {
            _result.Hard.Add(new OpenBox(box.Regions(), box.Bound, fan) { IsSmallest = station is null });
            return;
        }

        if (_choice.CanCutWide(box, station.Value))
        {
            ExpandWide(box, station.Value, depth, places);
            return;
        }

        Span<TestedBox> children = _tester.TestHalves(box, station.Value, level, places);
        int undiminished = 0;
        foreach (TestedBox child in children)
        {
            Consider(child);
            undiminished += child.Possible >= box.Possible ? 1 : 0;
        }

        // On an edge, a bound that two parts keep marks a plateau or an arc.
        bool isOnEdge = box.Sides[station.Value].IsOnEdge;
        bool fansOut = isOnEdge && undiminished > 1;
        if (fansOut)
            Probe(box, places);

        int fanOfUndiminished = fansOut ? fan + 1 : fan;
        foreach (TestedBox child in children)
            Follow(child, box, depth, isOnEdge && child.Possible >= box.Possible ? fanOfUndiminished : 0);
    }

    /// <summary>Packs a box's scattered flows, and returns the places that its parts need rows for.</summary>
    private List<PlaceRange>? Pack(TestedBox box, DiveLevel level)
    {
        level.Flows.Pack(box);
        if (_choice.AreTwoAlone && box.Store.Layout == BlockLayout.Scattered)
            _tester.TryOrient(box);
        return level.Flows.PlacesOf(box);
    }

    /// <summary>Cuts a cluster into up to 16 parts at once, and dives into each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ExpandWide(TestedBox box, int station, int depth, List<PlaceRange>? places)
    {
        DiveLevel level = LevelAt(depth);
        WideCut cut = level.WideCut ??= new WideCut(_tables);
        BoxSide other = box.Sides[1 - station];
        _tester.Test(cut, box, station);

        // The parts take turns in one box.
        TestedBox child = level.Children[0];
        child.Sides[1 - station] = other;

        foreach (int lane in cut.Order)
        {
            int bound = Math.Min(box.Bound, box.Settled + cut.BoundOf(lane));
            if (bound <= _result.Target.Units)
                return;
            child.Sides[station] = _tester.SideOf(cut.PartIn(lane), level.Rows[0], places);
            if (other.IsOnEdge && child.Sides[station].IsOnEdge)
            {
                // Two pieces have a closer bound than clusters, and flows that are sure.
                _tester.TestPart(child, box);
                Consider(child);
            }
            else
            {
                cut.Select(lane, box.Undecided, child);
                child.StartAsPartOf(box);
                child.Possible = bound;
            }
            child.Bound = Math.Min(child.Bound, bound);
            Follow(child, box, depth, fan: 0);
        }
    }

    /// <summary>Dives into a part of a box, leaves it for later, or drops it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Follow(TestedBox child, TestedBox parent, int depth, int fan)
    {
        // An earlier child may have raised the target.
        if (!CanBeatTarget(child, isUndiminished: child.Possible >= parent.Possible))
            return;
        if (ShouldDiveInto(child, depth))
            Expand(child, depth + 1, fan);
        else
            _result.Open.Add(new OpenBox(child.Regions(), child.Bound, fan));
    }

    private bool IsForCandidates(TestedBox box, int station) =>
        LeavesValuesToCandidates
        && box.Sides[station].Size <= FewWaysSize
        && box.Kept <= FewFlows
        && CutChoice.LargestCluster(box) is null
        && _tester.CountUndecided(box) <= FewFlows;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ShouldDiveInto(TestedBox box, int depth)
    {
        if (_tester.Work >= _workLimit || depth >= DepthLimit)
            return false;
        if (AreMany && _result.Hard.Count >= HardBoxesOfMany)
            return false;

        // A box that waits is later tested against all blocks again, which is cheap only if it still has most of them.
        if (box.Bound < _threshold && HasMostFlows(box))
            return false;

        // A dive to the bottom outlasts the deadline until it has found something, so that a short limit gives points.
        bool seeksFirstPoints = _threshold == 0 && _result.Target.Units == 0 && _raisesTarget;
        return seeksFirstPoints || !_deadline.HasPassed;
    }

    // Until they are packed, a few scattered flows keep nearly all blocks, so their weight tells more.
    private bool HasMostFlows(TestedBox box) =>
        box.Store.IsScattered
            ? box.Bound - box.Settled >= _tables.Flows.TotalUnits / 2
            : box.Kept >= _tables.Flows.Count / 2;

    /// <summary>
    /// Tries a small box at the centre. On a plateau the bound does not lead a dive inwards, and this does.
    /// </summary>
    private void Probe(TestedBox box, List<PlaceRange>? places)
    {
        for (int s = 0; s < _stations; s++)
        {
            BoxSide side = box.Sides[s];
            _probe.Box.Sides[s] = side.IsOnEdge ? _tester.SideOf(side.Region.Centre(), _probe.Rows[s], places) : side;
        }
        _tester.TestPart(_probe.Box, box);
        Consider(_probe.Box);
    }

    private DiveLevel LevelAt(int depth)
    {
        // The root is at depth 0 and has no level.
        if (depth > _levels.Count)
            _levels.Add(new DiveLevel(_stations, _tables.Width));
        return _levels[depth - 1];
    }
}
