namespace TransferPoints.Location;

/// <summary>
/// The paper's algorithm: every pair of edges goes to the finite dominating set, unless a bound shows that it cannot
/// win.
/// </summary>
internal sealed class PaperSearch(SearchContext context)
{
    // All pairs wait in one queue.
    private const int EdgeLimit = 5000;

    private readonly Demand _demand = context.Demand;
    private readonly OpenTrack _track = context.Track;
    private readonly EdgePairSieve _sieve = new(context.Demand);
    private readonly bool _isOneStation = context.Options.Points == 1;

    // Pairs of pieces of track, by falling bound.
    private readonly PriorityQueue<(int First, int Second), double> _pairs = new();

    /// <summary>The bound of the next pair in doubles, or 0 when there is none.</summary>
    private double NextBound => _pairs.TryPeek(out _, out double priority) ? -priority : 0;

    public OpenBounds Run()
    {
        if (_demand.Instance.Network.Edges.Count > EdgeLimit)
        {
            string reason = $"the finite dominating set takes at most {EdgeLimit} edges; use the method auto";
            throw new InvalidInstanceException("edges", null, reason);
        }

        // The pairs of other shards are never bounded here.
        Real everything = WeightBounds.Above(RoughBound(Enumerable.Range(0, _demand.Count)));
        Real others = context.Options.Shard?.Count > 1 ? everything : Real.Zero;
        if (!TryQueuePairs(everything.ToDouble()))
            return new OpenBounds(everything, others, Reason: null);

        var search = new CandidateSearch(_demand, context.Incumbent, followsPaper: true, context.Deadline.Token);
        try
        {
            bool hasMore = true;
            while (hasMore && !context.Deadline.HasPassed)
                hasMore = Step(search);
        }
        catch (OperationCanceledException)
        {
            // The box in hand stays part of the open bound.
        }
        return new OpenBounds(Real.Max(search.OpenBound, WeightBounds.Above(NextBound)), others, search.Reason);
    }

    private double RoughBound(IEnumerable<int> flows) => WeightBounds.NonZero(_demand.RoughWeightOf(flows));

    /// <summary>Queues this shard's pairs that may serve a flow. False when the deadline passed first.</summary>
    private bool TryQueuePairs(double roughTotal)
    {
        long number = 0;
        for (int first = 0; first < _track.Count; first++)
        {
            int last = _isOneStation ? first : _track.Count - 1;
            for (int second = first; second <= last; second++, number++)
            {
                if (context.Deadline.HasPassed)
                    return false;
                if (context.Options.Shard?.Owns(number) == false)
                    continue;
                List<int> flows = _sieve.Reachable(_track[first].Edge, _track[second].Edge);
                if (flows.Count > 0)
                    _pairs.Enqueue((first, second), -RoughBound(flows));
            }
            context.Report(roughTotal);
        }
        return true;
    }

    /// <summary>Takes the best of the waiting pairs and the boxes already opened. False when none is left.</summary>
    private bool Step(CandidateSearch search)
    {
        if (context.Incumbent.IsAbove(NextBound))
            _pairs.Clear();
        context.Report(Math.Max(NextBound, search.RoughTop));
        if (NextBound <= search.RoughTop)
            return search.Step();
        (int first, int second) = _pairs.Dequeue();
        Open(search, first, second);
        return true;
    }

    private void Open(CandidateSearch search, int first, int second)
    {
        int p = _track[first].Edge;
        int q = _track[second].Edge;
        (Real x0, Real x1) = _track.Offsets(first);
        (Real y0, Real y1) = _isOneStation ? (Real.Zero, Real.Zero) : _track.Offsets(second);
        var pair = new EdgePair(_demand, p, _isOneStation ? null : q);

        // The flows are sieved again, since keeping them for every waiting pair would take too much memory.
        search.Add(pair, new Box(x0, x1, y0, y1), Real.Zero, _sieve.Reachable(p, q), Place);

        NetworkPoint[] Place(Real x, Real y) =>
            _isOneStation ? [new NetworkPoint(p, x)] : [new NetworkPoint(p, x), new NetworkPoint(q, y)];
    }
}
