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

    // A dive leaves a box for later when its bound is below this share of the best one, if it is cheap to take up
    // again.
    private const double ThresholdShare = 0.85;

    // Past this many waiting boxes, dives go depth-first, which adds few.
    private const int QueueLimit = 8_000_000;
    private const int BoxesPerShard = 128;

    // Any factor below 1 would keep equal boxes. So near to 1, it keeps hardly any others.
    private static readonly Rational JustBelow = 1 - Rational.FromDouble(Math.ScaleB(1, -64));

    private readonly SearchContext _context;
    private readonly SearchTables _tables;
    private readonly WeightUnits _units;
    private readonly BoxWorker[] _workers;
    private readonly HardBoxes _hardBoxes;

    // The boxes that floats may still settle, and those that they cannot.
    private readonly BoxQueue _open = new();
    private readonly BoxQueue _hard = new();
    private Target _target;

    public BoxSearch(SearchContext context, ClusterTree clusters)
    {
        _context = context;
        _tables = new SearchTables(context.Demand, clusters, context.Leeway, context.Threads);
        _units = _tables.Flows.Units;
        _workers = new BoxWorker[Math.Min(context.Threads, DivesPerRound)];
        for (int i = 0; i < _workers.Length; i++)
            _workers[i] = new BoxWorker(_tables, context.Options.Points, context.Deadline)
            {
                LeavesValuesToCandidates = context.Options.Method == SolveMethod.FiniteDominatingSet,
            };
        _hardBoxes = new HardBoxes(context, clusters, _workers[0], _tables.Berths);

        var everywhere = new Region[context.Options.Points];
        Array.Fill(everywhere, new Region(clusters.Root));
        _open.Add(new OpenBox(everywhere, Bound: int.MaxValue, Fan: 0));
    }

    private int Top => Math.Max(_open.Top, _hard.Top);

    /// <summary>Searches until the incumbent is proved or the deadline passes.</summary>
    public OpenBounds Run()
    {
        int others = _context.Options.Shard is { Count: > 1 } shard ? KeepOwn(shard) : 0;
        Search(int.MaxValue, floatsOnly: false);
        Real elsewhere = _units.WeightAbove(others);
        // With nothing waiting, only what the exact search could not settle is left.
        if (Top <= _target.Units)
            return new OpenBounds(_hardBoxes.Unsettled, elsewhere, _hardBoxes.Reason);
        return new OpenBounds(Real.Max(_hardBoxes.Unsettled, _units.WeightAbove(Top)), elsewhere, Reason: null);
    }

    /// <summary>Improves the incumbent for some rounds, in floats alone. It proves nothing.</summary>
    public void Explore(int rounds) => Search(rounds, floatsOnly: true);

    private void Search(int rounds, bool floatsOnly)
    {
        Retarget();

        // The first round runs even after the deadline, so that there are points to show.
        for (int round = 0; round < rounds && (round == 0 || !_context.Deadline.HasPassed); round++)
        {
            // When the best box of a queue cannot beat the target, none can.
            if (_open.Top <= _target.Units)
                _open.Clear();
            if (floatsOnly || _hard.Top <= _target.Units)
                _hard.Clear();
            if (_open.Count + _hard.Count == 0)
                return;

            // At equal bounds floats go first: they find points with room to spare, and cost far less.
            if (_open.Count == 0 || _hard.Top > _open.Top)
                Settle(_hard.Take());
            else
                Round(round);
            _context.Report(Top / _units.PerWeight);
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
        _target = new Target(gain, _units.Below(gain));
    }

    private void Settle(OpenBox box)
    {
        try
        {
            if (!_hardBoxes.TrySettle(box))
                _open.Add(box with { Fan = 0 });
        }
        catch (OperationCanceledException)
        {
            // Its bound still counts.
            _hard.Add(box);
        }
        Retarget();
    }

    private void Round(int number)
    {
        int threshold = _open.Count > QueueLimit ? 0 : (int)(_open.Top * ThresholdShare);
        int dives = number < RoundsToFullSize ? 1 << number : DivesPerRound;
        var boxes = new List<OpenBox>();
        while (boxes.Count < dives && _open.Top > _target.Units)
            boxes.Add(_open.Take());

        long budget = Math.Max(BlocksPerDive, PassesPerDive * _tables.Flows.Count);
        var results = new DiveResult[boxes.Count];
        Cores.Share(boxes.Count, _workers.Length, (thread, i) =>
        {
            // The first dive of a round goes to the bottom, in search of a better target.
            results[i] =
                i == 0
                    ? _workers[thread].Dive(boxes[i], _target, threshold: 0, FirstDiveFactor * budget)
                    : _workers[thread].Dive(boxes[i], _target, threshold, budget);
        });

        OfferBest(results);
        foreach (DiveResult result in results)
            Keep(result);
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

    private void Keep(DiveResult result)
    {
        foreach (OpenBox box in result.Open)
        {
            if (box.Bound > _target.Units)
                _open.Add(box);
        }

        foreach (OpenBox box in result.Hard)
            _hard.Add(box);
    }

    /// <summary>
    /// Cuts the whole space the same way in every shard, without a target, and deals the boxes out by falling bound.
    /// Returns the greatest bound that went to another shard.
    /// </summary>
    private int KeepOwn(Shard shard)
    {
        var dealt = new List<OpenBox>();
        while (
            _open.Count > 0 && _open.Count + dealt.Count < BoxesPerShard * shard.Count && !_context.Deadline.HasPassed
        )
        {
            DiveResult cut = _workers[0].Cut(_open.Take());
            cut.Open.ForEach(_open.Add);
            dealt.AddRange(cut.Hard);
        }

        // Unfinished cuts differ between shards. This one then answers for all boxes, and so may the others.
        if (_context.Deadline.HasPassed)
        {
            dealt.ForEach(_open.Add);
            return _open.Top;
        }

        while (_open.Count > 0)
            dealt.Add(_open.Take());
        // Dealing in turn gives every shard its share of the promising boxes.
        int others = 0;
        for (int i = 0; i < dealt.Count; i++)
        {
            if (shard.Owns(i))
                _open.Add(dealt[i]);
            else
                others = Math.Max(others, dealt[i].Bound);
        }
        return others;
    }
}
