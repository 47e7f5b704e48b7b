namespace TransferPoints.Location;

/// <summary>Hands the boxes that floats cannot settle to the finite dominating set.</summary>
internal sealed class HardBoxes(SearchContext context, ClusterTree clusters, BoxWorker worker, Berths? berths)
{
    // Floats blur one tie over a patch of smallest boxes, which this many halvings span.
    private const int Neighbourhood = 6;

    // A box of more stations than this has too many corners to try.
    private const int MostForCorners = 6;

    // With stops, a wider box is taken if it has at most this many more undecided flows.
    private const int FlowsWorthWidening = 1;

    // Each hard box lets the next grow by this many more generations.
    private const int WideningStep = 2;

    // With stops and three or more stations, this many boxes are cut further before the rest are left open.
    private const int Retries = 200;

    private const string TieOfThree =
        "three or more new stations take part in a tie, or in a miss too close to tell from one";

    private readonly Demand _demand = context.Demand;
    private readonly Incumbent _incumbent = context.Incumbent;
    private readonly List<Region[]> _settled = [];
    private int _retries;
    private int _widening;

    /// <summary>A bound on the gain in the boxes that could not be settled.</summary>
    public Real Unsettled { get; private set; } = Real.Zero;

    public string? Reason { get; private set; }

    /// <summary>False when the box should be cut further first.</summary>
    public bool TrySettle(OpenBox box)
    {
        // Settling a wider box has answered for all the boxes inside it.
        if (_settled.Exists(known => known.Zip(box.Regions).All(pair => pair.First.Contains(pair.Second))))
            return true;

        NamedBox named = Name(box.Regions);
        Real sure = _demand.WeightOf(named.Flows.Sure);
        Real bound = sure + _demand.WeightOf(FlowNames.FlowsOf(named.Flows.Undecided));
        if (!_incumbent.Wants(bound))
            return true;
        // This box can give an equal optimum at best, and such searches must end.
        if (bound == _incumbent.Gain)
            _incumbent.SpendAttempt();

        if (berths is not null)
        {
            if (box.Regions.Length > 2)
                return TryGuess(named, bound, box.IsSmallest);
            SettleWithStops(named, bound, box.Fan);
            return true;
        }

        // The dominating set needs each station in doubt to be on one edge.
        if (!IsOnEdges(named))
            return false;
        if (named.Involved.Length > 2)
            return TrySettleByPairs(named, sure, bound, box.IsSmallest);

        NamedBox wider = Widened(named, box.Fan + Neighbourhood);
        Outcome outcome = Search(
            wider.Regions,
            wider.Involved,
            _demand.WeightOf(wider.Flows.Sure),
            wider.Flows.Undecided,
            _incumbent
        );

        // The wider box may leave more open than this one, which alone is in question.
        if (outcome.Open > _incumbent.Gain)
            Leave(Real.Min(outcome.Open, bound), outcome.Reason);
        else
            _settled.Add(wider.Regions);
        return true;
    }

    private NamedBox Name(Region[] regions) => new(regions, worker.Name(regions));

    private bool IsOnEdges(NamedBox box) =>
        Array.TrueForAll(box.Involved, s => clusters.IsPiece(box.Regions[s].Cluster));

    /// <summary>
    /// The boxes along an arc all pose the same question, so it is answered once, for the box that they were cut from.
    /// That is returned if the dominating set can take it, and otherwise the box itself.
    /// </summary>
    private NamedBox Widened(NamedBox box, int generations)
    {
        NamedBox wider = Grown(box, box.Involved, generations);
        return wider.Involved.Length <= 2 && IsOnEdges(wider) ? wider : box;
    }

    private NamedBox Grown(NamedBox box, int[] stations, int generations)
    {
        Region[] grown =
        [
            .. box.Regions.Select((region, s) => stations.Contains(s) ? region.Ancestor(generations) : region),
        ];

        // Regions must stay equal or apart, so one that another has swallowed grows to match it.
        Region[] regions = Array.ConvertAll(grown, region =>
            grown.Where(other => other.Contains(region)).MinBy(other => other.Depth)
        );
        return Name(regions);
    }

    /// <summary>Settles a box of a model with stops, in which every station is on one piece by now.</summary>
    private void SettleWithStops(NamedBox box, Real bound, int fan)
    {
        // A wider box has more curves. It pays only along an arc, which shows by one hard box after another.
        bool mayWiden = context.Options.Method == SolveMethod.Auto && bound > _incumbent.Gain;
        NamedBox wider = mayWiden ? WidenedWithStops(box, Math.Min(_widening, fan + Neighbourhood)) : box;
        _widening += mayWiden ? WideningStep : 0;
        Outcome outcome = SearchWithStops(wider);
        if (outcome.Open > _incumbent.Gain && wider != box)
        {
            _widening = 0;
            wider = box;
            outcome = SearchWithStops(box);
        }
        if (outcome.Open > _incumbent.Gain)
            Leave(outcome.Open, outcome.Reason);
        _settled.Add(wider.Regions);
    }

    private Outcome SearchWithStops(NamedBox box)
    {
        Region[] regions = box.Regions;
        (Real x0, Real x1) = clusters.Offsets(regions[0]);
        (Real y0, Real y1) = regions.Length == 1 ? (Real.Zero, Real.Zero) : clusters.Offsets(regions[1]);
        var offsets = new Box(x0, x1, y0, y1);
        Real sure = _demand.WeightOf(box.Flows.Sure);
        int[] flows = FlowNames.FlowsOf(box.Flows.Undecided);
        try
        {
            using WorkBudget work = WorkBudget.BeginUnlimited(context.Deadline.Token);
            var services = new StopServices(
                _demand,
                berths!,
                Array.ConvertAll(regions, region => region.Berth),
                offsets
            );
            var arrangement = new StopArrangement(
                offsets,
                flows.Select(flow => (_demand.WeightOf(flow), services.Of(flow))),
                context.Deadline.Token
            );
            if (_incumbent.Wants(sure + arrangement.Bound))
            {
                StopArrangement.Judged best = arrangement.Best();
                NetworkPoint[] points =
                [
                    .. regions.Zip([best.X, best.Y], (region, offset) =>
                        new NetworkPoint(clusters.PieceOf(region.Cluster).Edge, offset)
                    ),
                ];
                if (_incumbent.Wants(sure + best.Weight))
                    _incumbent.Offer(sure + best.Weight, points, best.Firmness);
            }
            return new Outcome(sure + arrangement.Undecided, arrangement.Reason);
        }
        catch (UndecidedException limit)
        {
            return new Outcome(sure + _demand.WeightOf(flows), limit.Message);
        }
    }

    /// <summary>Grows each region in turn, as far as that brings hardly any more flows into doubt.</summary>
    private NamedBox WidenedWithStops(NamedBox box, int generations)
    {
        int most = box.UndecidedCount + FlowsWorthWidening;
        for (int s = 0; s < box.Regions.Length; s++)
        {
            for (int step = Math.Min(generations, box.Regions[s].Depth); step > 0; step /= 2)
            {
                NamedBox wider = Grown(box, [s], step);
                if (wider.UndecidedCount > most)
                    continue;
                box = wider;
                break;
            }
        }
        return box;
    }

    /// <summary>With stops, three or more stations have no dominating set, and pairs of them bound nothing.</summary>
    private bool TryGuess(NamedBox box, Real bound, bool isSmallest)
    {
        NetworkPoint[] centre = clusters.PointsInside(box.Regions);
        foreach (NetworkPoint[] guess in Corners(box, centre).Prepend(centre).TakeWhile(_ => bound > _incumbent.Gain))
            TryPoints(guess);
        if (bound <= _incumbent.Gain)
            return true;
        bool isLate = context.Deadline.HasPassed;
        if (!isLate && !isSmallest && _retries++ < Retries)
            return false;
        Leave(bound, isLate ? null : TieOfThree);
        return true;
    }

    private void Leave(Real bound, string? reason)
    {
        Unsettled = Real.Max(Unsettled, bound);
        Reason = reason ?? Reason;
    }

    /// <summary>Runs the dominating set over at most two stations with the others held inside their regions.</summary>
    private Outcome Search(Region[] regions, int[] moving, Real sure, IEnumerable<Doubt> doubts, Incumbent incumbent)
    {
        NetworkPoint[] held = clusters.PointsInside(regions);
        if (moving.Length == 0)
        {
            incumbent.Offer(sure, held, Firmness.Wide);
            return new Outcome(Real.Zero, Reason: null);
        }

        // On one edge the dominating set takes the first station to be the nearer to its start. Pieces are in that
        // order.
        int a = moving[0];
        int b = moving[^1];
        bool sharesEdge = held[a].Edge == held[b].Edge && regions[a].Cluster != regions[b].Cluster;
        if (sharesEdge ? regions[a].Cluster > regions[b].Cluster : regions[a].Start > regions[b].Start)
            (a, b) = (b, a);

        (Real x0, Real x1) = clusters.Offsets(regions[a]);
        (Real y0, Real y1) = a == b ? (Real.Zero, Real.Zero) : clusters.Offsets(regions[b]);
        var pair = new EdgePair(_demand, held[a].Edge, a == b ? null : held[b].Edge);
        var search = new CandidateSearch(_demand, incumbent, followsPaper: false, context.Deadline.Token);
        try
        {
            search.Add(pair, new Box(x0, x1, y0, y1), sure, FlowNames.FlowsOf(doubts), Place);
            bool hasMore = true;
            while (hasMore && !context.Deadline.HasPassed)
                hasMore = search.Step();
        }
        catch (OperationCanceledException)
        {
            // The box in hand stays part of the open bound.
        }
        return new Outcome(search.OpenBound, search.Reason);

        NetworkPoint[] Place(Real x, Real y)
        {
            // With one moving station, x comes last and so overrides y.
            NetworkPoint[] points = [.. held];
            points[b] = held[b] with { Offset = y };
            points[a] = held[a] with { Offset = x };
            return points;
        }
    }

    /// <summary>
    /// With three or more stations in doubt there is no dominating set. Each pair's own optimum gives points, and their
    /// sum a bound.
    /// </summary>
    private bool TrySettleByPairs(NamedBox box, Real sure, Real bound, bool isSmallest)
    {
        NetworkPoint[] centre = clusters.PointsInside(box.Regions);
        NetworkPoint[] joined = [.. centre];
        Real sum = sure;
        foreach (
            IGrouping<(int A, int B), Doubt> pair in box.Flows.Undecided.GroupBy(doubt =>
                (doubt.StationA, doubt.StationB)
            )
        )
        {
            int[] moving = pair.Key.A == pair.Key.B ? [pair.Key.A] : [pair.Key.A, pair.Key.B];
            var own = new Incumbent(centre);
            Outcome outcome = Search(box.Regions, moving, Real.Zero, pair, own);
            sum += Real.Max(outcome.Open, own.Gain);
            if (_incumbent.Wants(sure + own.Gain))
                _incumbent.Offer(sure + own.Gain, own.Points, own.Firmness);

            // The pairs may well agree on where each station belongs.
            if (own.Gain.Sign > 0)
                Array.ForEach(moving, s => joined[s] = own.Points[s]);
        }

        // Ties in real data are mostly at nodes, which are corners of the smallest boxes.
        bound = Real.Min(bound, sum);
        foreach (NetworkPoint[] guess in Corners(box, centre).Prepend(joined).TakeWhile(_ => bound > _incumbent.Gain))
            TryPoints(guess);
        if (bound <= _incumbent.Gain)
            return true;

        // Smaller boxes may involve fewer stations, so the search gives up only when there are none, or no time.
        bool isLate = context.Deadline.HasPassed;
        if (!isLate && !isSmallest)
            return false;
        Leave(bound, isLate ? null : TieOfThree);
        return true;
    }

    private IEnumerable<NetworkPoint[]> Corners(NamedBox box, NetworkPoint[] centre)
    {
        if (box.Involved.Length > MostForCorners)
            yield break;

        // Bit i of a corner's number puts the i-th station in doubt at the end of its region.
        for (int corner = 0; corner < 1 << box.Involved.Length; corner++)
        {
            NetworkPoint[] points = [.. centre];
            foreach ((int bit, int station) in box.Involved.Index())
            {
                (Real start, Real end) = clusters.Offsets(box.Regions[station]);
                points[station] = points[station] with { Offset = (corner & (1 << bit)) == 0 ? start : end };
            }
            yield return points;
        }
    }

    private void TryPoints(NetworkPoint[] points)
    {
        try
        {
            Evaluation covered = Evaluation.Of(
                _demand.Instance,
                points,
                new Leeway(context.Deadline, 0),
                context.Threads
            );
            Real gain = covered.Value - context.SettledValue;
            if (gain > _incumbent.Gain)
                _incumbent.Offer(gain, points, Firmness.Boundary);
        }
        catch (Exception stop) when (stop is UndecidedException or OperationCanceledException)
        {
            // These points were only a guess, and the box's bound stands without them.
        }
    }

    /// <summary>A bound on the gain in what a search left open, and why, unless that is the deadline.</summary>
    private sealed record Outcome(Real Open, string? Reason);

    private sealed record NamedBox(Region[] Regions, FlowNames Flows)
    {
        public int[] Involved { get; } = Flows.Involved();
        public int UndecidedCount => FlowNames.FlowsOf(Flows.Undecided).Length;
    }
}
