namespace TransferPoints.Location;

/// <summary>
/// Branch and bound over boxes of regions, for any number of stations. It runs in rounds: the best boxes are taken from
/// a queue, dived into side by side against the same target, and their results merged in order. So no thread's timing
/// reaches the answer.
/// </summary>
internal sealed class BoxSearch
{
    // Rounds double in size up to this, since the first dives improve the target most.
    private const int DivesPerRound = 96;
    private const int RoundsToFullSize = 7;

    // A dive tests this many blocks, or all blocks this many times, so that taking a box up is a small part of it.
    private const long BlocksPerDive = 150_000;
    private const long PassesPerDive = 20;
    private const int FirstDiveFactor = 4;

    // Packed lists shrink so fast that taking a box up again costs as much as many of its parts. So their budget
    // doubles in this many rounds; the first must soon give boxes to all threads.
    private const int DoublingsIfScattered = 4;

    // A dive leaves a box for later when its bound is below this share of the best one, if it is cheap to take up
    // again.
    private const double ThresholdShare = 0.85;

    // Past this many waiting boxes, dives go depth-first, which adds few.
    private const int QueueLimit = 8_000_000;

    // With three or more stations, so many hard boxes follow each round.
    private const int HardBoxesPerRound = 4;

    // Moves of one station end near the best point, so a proposal is also tried with regions halved only this often.
    private const int DepthAroundProposal = 7;

    // The search for room to spare may test this many blocks, or as many as the proof did.
    private const long TestsForRoom = 3_000_000;

    // Any factor below 1 would keep equal boxes. So near to 1, it keeps hardly any others.
    private static readonly Rational JustBelow = 1 - Rational.FromDouble(Math.ScaleB(1, -64));

    private readonly SearchContext _context;
    private readonly SearchTables _tables;
    private readonly WeightUnits _units;
    private readonly BoxWorker[] _workers;
    private readonly HardBoxes _hardBoxes;
    private readonly CoverSearch? _covers;
    private readonly OpenBox _whole;

    private readonly Frontier _waiting;
    private Target _target;
    private long? _testLimit;

    /// <summary>Prepares the search of some regions, or of the whole track.</summary>
    public BoxSearch(SearchContext context, ClusterTree clusters, Region[]? regions = null)
    {
        _context = context;
        _tables = new SearchTables(
            context.Demand,
            clusters,
            context.Leeway,
            context.Threads,
            context.Options.ScattersFlows ?? FlowBlocks.AreSparse(context.Demand, context.Options.Points)
        );
        _units = _tables.Flows.Units;
        _workers = new BoxWorker[Math.Min(context.Threads, DivesPerRound)];
        for (int i = 0; i < _workers.Length; i++)
            _workers[i] = new BoxWorker(_tables, context.Options.Points, context.Deadline)
            {
                LeavesValuesToCandidates = context.Options.Method == SolveMethod.FiniteDominatingSet,
            };
        _waiting = new Frontier(context.Options.Points > 2 ? AmongEquals.Smallest : AmongEquals.Newest);
        _hardBoxes = new HardBoxes(context, _tables, _workers[0]);
        if (regions is null && CoverSearch.Suits(context, clusters))
            _covers = new CoverSearch(context, _tables, _workers.Length);

        if (regions is null)
        {
            regions = new Region[context.Options.Points];
            for (int s = 0; s < regions.Length; s++)
                regions[s] = new Region(clusters.Root);
        }
        _whole = new OpenBox(regions, Bound: int.MaxValue, Fan: 0) { IsCoarse = _covers is not null };
    }

    private long DiveBudget => Math.Max(BlocksPerDive, PassesPerDive * _tables.Flows.Count);

    private long Tests => _workers.Sum(worker => worker.Work) + (_covers?.Work ?? 0);

    /// <summary>Searches until the incumbent is proved or the deadline passes.</summary>
    public OpenBounds Run()
    {
        (List<OpenBox> own, int others) = _context.Options.Shard is { Count: > 1 } shard
            ? ShardDeal.Deal(shard, _whole, _covers is null ? _workers[0].Cut : _covers.Cut, _context)
            : ([_whole], 0);

        // The ties of many stations are so many boxes that they must not hold the proof up.
        bool seeksRoomLater = _context.Options.Points > 2;
        _context.Incumbent.SeeksRoom = !seeksRoomLater;
        Search(own, int.MaxValue, floatsOnly: false);
        Real elsewhere = _units.WeightAbove(others);
        if (_waiting.Top > _target.Units)
        {
            Real waiting = _units.WeightAbove(_waiting.Top);
            return new OpenBounds(Real.Max(_hardBoxes.Unsettled, waiting), elsewhere, Reason: null);
        }

        // With nothing waiting, only what the exact search could not settle is left.
        var bounds = new OpenBounds(_hardBoxes.Unsettled, elsewhere, _hardBoxes.Reason);
        if (seeksRoomLater)
            SeekRoom(own);
        return bounds;
    }

    /// <summary>Improves the incumbent for some rounds, in floats alone. It proves nothing.</summary>
    public void Explore(int rounds) => Search([_whole], rounds, floatsOnly: true);

    /// <summary>The same with exact ties.</summary>
    public void Improve(int rounds) => Search([_whole], rounds, floatsOnly: false);

    /// <summary>Looks for stations as good as a proved incumbent, but with room to spare.</summary>
    private void SeekRoom(List<OpenBox> boxes)
    {
        _context.Incumbent.SeeksRoom = true;
        if (!_context.Incumbent.WantsTies || _context.Deadline.HasPassed)
            return;
        _testLimit = Tests + Math.Max(Tests, TestsForRoom);
        _hardBoxes.ForgetSettled();
        Search(boxes, int.MaxValue, floatsOnly: false);
    }

    private void Search(List<OpenBox> boxes, int rounds, bool floatsOnly)
    {
        boxes.ForEach(_waiting.Add);
        Retarget();

        // The first round runs even after the deadline, so that there are points to show.
        for (int round = 0; round < rounds && (round == 0 || !_context.Deadline.HasPassed); round++)
        {
            _waiting.DropBeaten(_target.Units);
            if (floatsOnly)
                _waiting.Hard.Clear();
            if (_waiting.Top == 0 || (_testLimit is { } limit && Tests > limit))
                return;

            // At equal bounds floats go first: they find points with room to spare, and cost far less.
            if (_waiting.Hard.Top > _waiting.TopForFloats)
                Settle(_waiting.Hard.Take());
            else if (_context.Options.Points > 2)
                RoundOfMany(round);
            else
                Round(round);
            _context.Report(_waiting.Top / _units.PerWeight);
        }
    }

    /// <summary>
    /// While the incumbent has no room to spare, the target stays just below it, so that equal boxes are still
    /// searched.
    /// </summary>
    private void Retarget()
    {
        Incumbent incumbent = _context.Incumbent;
        Real gain = incumbent.WantsTies ? incumbent.Gain * JustBelow : incumbent.Gain;
        _target = new Target(gain, _units.Below(gain)) { IsJustBelow = incumbent.WantsTies };
    }

    private void Settle(OpenBox box)
    {
        try
        {
            if (!_hardBoxes.TryGiveUp(box, _units) && !_hardBoxes.TrySettle(box))
                _waiting.Open.Add(box with { Fan = 0 });
        }
        catch (OperationCanceledException)
        {
            // Its bound still counts.
            _waiting.Hard.Add(box);
        }
        Retarget();
    }

    /// <summary>
    /// A tie of many stations has too many boxes for floats to finish first, so exact work takes turns with them.
    /// </summary>
    private void RoundOfMany(int number)
    {
        if (_covers?.Propose() is { } proposal)
        {
            Try(proposal);
            Try(Array.ConvertAll(proposal, region => region.AtDepth(DepthAroundProposal)));
        }

        Round(number);
        for (int i = 0; i < HardBoxesPerRound && _waiting.Hard.Top > _target.Units; i++)
            Settle(_waiting.Hard.Take());
    }

    private void Round(int number)
    {
        int threshold = _waiting.Open.Count > QueueLimit ? 0 : (int)(_waiting.Open.Top * ThresholdShare);
        int dives = number < RoundsToFullSize ? 1 << number : DivesPerRound;
        List<OpenBox> boxes = TakeBest(dives);

        long budget = DiveBudget << (_tables.Flows.Store.IsScattered ? Math.Min(number, DoublingsIfScattered) : 0);
        long firstBudget = Math.Max(budget, FirstDiveFactor * DiveBudget);
        var results = new DiveResult[boxes.Count];
        Cores.Share(boxes.Count, _workers.Length, (thread, i) =>
        {
            // The first dive of a round goes to the bottom, in search of a better target.
            if (boxes[i].IsCoarse)
                results[i] = _covers!.Dive(thread, boxes[i], _target);
            else if (i == 0)
                results[i] = _workers[thread].Dive(boxes[i], _target, threshold: 0, firstBudget);
            else
                results[i] = _workers[thread].Dive(boxes[i], _target, threshold, budget);
        });

        OfferBest(results);
        foreach (DiveResult result in results)
            _waiting.Add(result, _target.Units);
        if (number == 0 && _tables.WideTree is not null && results is [{ Best: [_, _] pair }])
            MoveInTurn(pair);
    }

    private List<OpenBox> TakeBest(int count)
    {
        int floor = _covers?.StartRound(_waiting.TopForFloats, _target.Units) ?? _target.Units;
        var boxes = new List<OpenBox>();

        // Boxes that covers have handed over go first, since only they can raise the target.
        while (boxes.Count < count && _waiting.Open.Top > floor)
        {
            OpenBox box = _waiting.Open.Take();
            if (!_hardBoxes.TryGiveUp(box, _units))
                boxes.Add(box);
        }
        while (boxes.Count < count && _waiting.Coarse.Top > floor)
            boxes.Add(_waiting.Coarse.Take());
        return boxes;
    }

    /// <summary>
    /// Moves each of two stations to its best place for the other, while that helps. Dives into scattered flows are
    /// long, and a poor target would make them far longer.
    /// </summary>
    private void MoveInTurn(Region[] pair)
    {
        Region kept = pair[0];
        for (int failures = 0; failures < pair.Length && !_context.Deadline.HasPassed;)
        {
            DiveResult result = Try([kept, new Region(_tables.Clusters.Root)]);
            failures = result.Best is null ? failures + 1 : 0;
            pair = result.Best ?? pair;
            kept = kept.Overlaps(pair[0]) ? pair[1] : pair[0];
        }
    }

    /// <summary>
    /// Dives into a box only to improve the incumbent. Its regions may overlap, since nothing is kept of it.
    /// </summary>
    private DiveResult Try(Region[] regions)
    {
        DiveResult result = _workers[0]
            .Dive(new OpenBox(regions, Bound: int.MaxValue, Fan: 0), _target, threshold: 0, DiveBudget);
        OfferBest([result]);
        return result;
    }

    private void OfferBest(DiveResult[] results)
    {
        // Of equal results the first wins, whichever thread finished first.
        DiveResult? best = null;
        foreach (DiveResult result in results)
        {
            if (result.Best is not null && (best is null || result.Target.Gain > best.Target.Gain))
                best = result;
        }

        if (best is null)
            return;
        _context.Incumbent.Offer(best.Target.Gain, _tables.Clusters.PointsInside(best.Best!), Firmness.Wide);
        Retarget();
    }
}
