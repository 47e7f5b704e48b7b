namespace TransferPoints.Location;

/// <summary>
/// Branch and bound over boxes of regions, for any number of stations. It runs in rounds: the best boxes are taken from a queue,
/// dived into side by side against the same target, and their results merged in order. So no thread's timing reaches the answer.
/// </summary>
internal sealed class BoxSearch
{
    private const int DivesPerRound = 96;
    private const long BlocksPerDive = 150_000;

    // A dive leaves a box for later when its bound is below this share of the best one, if it is cheap to take up again.
    private const double ThresholdShare = 0.85;

    // Past this many waiting boxes, dives go depth-first, which adds few.
    private const int QueueLimit = 8_000_000;
    private const int BoxesPerShard = 128;

    private readonly SearchContext _context;
    private readonly SearchTables _tables;
    private readonly BoxWorker[] _workers;
    private readonly HardBoxes _hardBoxes;
    private readonly BoxQueue _open = new(),
        _hard = new();
    private Target _target;

    public BoxSearch(SearchContext context, ClusterTree clusters)
    {
        (_context, _tables) = (context, new(context.Demand, clusters, context.Leeway, context.Threads));
        _workers = new BoxWorker[Math.Min(context.Threads, DivesPerRound)];
        for (int i = 0; i < _workers.Length; i++)
            _workers[i] = new(_tables, context.Options.Points, context.Deadline);
        _hardBoxes = new(context, _tables, _workers[0]);
        _open.Add(new([.. Enumerable.Repeat(new Region(clusters.Root, 1), context.Options.Points)], int.MaxValue, 0));
    }

    /// <summary>Searches until the incumbent is proved, the deadline passes or the rounds are used up. With <paramref name="floatsOnly"/> it drops hard boxes, and its bounds mean nothing.</summary>
    public OpenBounds Run(int rounds = int.MaxValue, bool floatsOnly = false)
    {
        int others = _context.Options.Shard is { Count: > 1 } shard ? KeepOwn(shard) : 0;
        Retarget();
        for (int round = 0; round < rounds && (round == 0 || !_context.Deadline.HasPassed); round++)
        {
            if (_open.Top <= _target.Units)
                _open.Clear();
            if (floatsOnly || _hard.Top <= _target.Units)
                _hard.Clear();
            if (_open.Count + _hard.Count == 0)
                break;
            // At equal bounds floats go first: they find points with room to spare, and cost far less.
            if (_open.Count == 0 || _hard.Top > _open.Top)
                Settle(_hard.Take());
            else
                Round(round);
            _context.Report(Math.Max(_open.Top, _hard.Top) / _tables.Flows.UnitsPerWeight);
        }
        int top = Math.Max(_open.Top, _hard.Top);
        return new(
            Real.Max(_hardBoxes.Unsettled, top > _target.Units ? _tables.Flows.WeightAbove(top) : Real.Zero),
            _tables.Flows.WeightAbove(others),
            top > _target.Units ? null : _hardBoxes.Reason
        );
    }

    /// <summary>While the incumbent has no room to spare, the target stays just below it, so that equal boxes are still searched.</summary>
    private void Retarget()
    {
        Real gain = _context.Incumbent.Gain * (_context.Incumbent.WantsTies ? 1 - Rational.Dyadic(1, -64) : 1);
        _target = new(gain, _tables.Flows.FloorUnits(gain));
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
            _hard.Add(box);
        }
        Retarget();
    }

    private void Round(int number)
    {
        int top = _open.Top,
            threshold = _open.Count > QueueLimit ? 0 : (int)(top * ThresholdShare);
        var boxes = new List<OpenBox>();
        while (boxes.Count < Math.Min(DivesPerRound, 1L << Math.Min(number, 30)) && _open.Top > _target.Units)
            boxes.Add(_open.Take());
        var results = new DiveResult[boxes.Count];
        long budget = Math.Max(BlocksPerDive, 20L * _tables.Flows.Count);
        // The first dive of a round goes to the bottom, in search of a better target.
        Cores.Share(boxes.Count, _workers.Length, (thread, i) =>
            results[i] = _workers[thread].Dive(boxes[i], _target, i == 0 ? 0 : threshold, (i == 0 ? 4 : 1) * budget)
        );

        DiveResult? best = null;
        foreach (DiveResult result in results)
        {
            if (result.Best is not null && (best is null || result.Target.Gain > best.Target.Gain))
                best = result;
        }

        if (best is not null)
        {
            _context.Incumbent.Offer(best.Target.Gain, _hardBoxes.PointsInside(best.Best!), Firmness.Wide);
            Retarget();
        }
        foreach (DiveResult result in results)
            Keep(result);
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
    /// Cuts the whole space the same way in every shard, without a target, and deals the boxes out by falling bound. Returns the
    /// greatest bound that went to another shard.
    /// </summary>
    private int KeepOwn(Shard shard)
    {
        var dealt = new List<OpenBox>();
        while (_open.Count > 0 && _open.Count + dealt.Count < BoxesPerShard * shard.Count)
        {
            // Unfinished cuts differ between shards, so this one then answers for all boxes, and so may the others.
            if (_context.Deadline.HasPassed)
                break;
            DiveResult cut = _workers[0].Cut(_open.Take());
            cut.Open.ForEach(_open.Add);
            dealt.AddRange(cut.Hard);
        }
        if (_context.Deadline.HasPassed)
        {
            dealt.ForEach(_open.Add);
            return _open.Top;
        }

        while (_open.Count > 0)
            dealt.Add(_open.Take());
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

    /// <summary>Boxes by falling bound; among equals the newest first, so that a plateau is not searched in breadth.</summary>
    private sealed class BoxQueue
    {
        private readonly PriorityQueue<OpenBox, long> _boxes = new();
        private uint _added;

        public int Count => _boxes.Count;

        public int Top => _boxes.TryPeek(out OpenBox? box, out _) ? box.Bound : 0;

        public void Add(OpenBox box) => _boxes.Enqueue(box, -(((long)box.Bound << 32) + unchecked(_added++)));

        public OpenBox Take() => _boxes.Dequeue();

        public void Clear() => _boxes.Clear();
    }
}
