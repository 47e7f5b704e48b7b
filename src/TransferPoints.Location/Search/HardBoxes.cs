namespace TransferPoints.Location;

/// <summary>Hands the boxes that floats cannot settle to the finite dominating set.</summary>
internal sealed class HardBoxes(SearchContext context, SearchTables tables, BoxWorker worker)
{
    // Floats blur one tie over a patch of smallest boxes, which this many halvings span.
    private const int Neighbourhood = 6;

    private readonly Network _network = context.Demand.Instance.Network;
    private readonly List<Region[]> _settled = [];

    /// <summary>A bound on the gain in the boxes that could not be settled.</summary>
    public Real Unsettled { get; private set; } = Real.Zero;

    public string? Reason { get; private set; }

    /// <summary>Short decimals in the middle of each region.</summary>
    public NetworkPoint[] PointsInside(Region[] regions) => Array.ConvertAll(regions, region =>
        {
            if (!tables.Clusters.IsEdge(region.Cluster))
                region = new(tables.Clusters.AnyEdge(region.Cluster), 1);
            (Real start, Real end) = Offsets(region);
            return new NetworkPoint(region.Cluster, Decimals.Inside(start, end));
        });

    /// <summary>False when the box should be cut further first.</summary>
    public bool TrySettle(OpenBox box)
    {
        if (_settled.Exists(known => known.Zip(box.Regions).All(pair => pair.First.Contains(pair.Second))))
            return true;
        FlowNames names = worker.Name(box.Regions);
        Real sure = context.Demand.WeightOf(names.Sure),
            bound = sure + WeightOf(names.Undecided);
        if (!context.Incumbent.Wants(bound))
            return true;
        if (bound == context.Incumbent.Gain)
            context.Incumbent.SpendAttempt();
        int[] involved = Involved(names);
        if (!AreOnEdges(box.Regions, involved))
            return false;
        if (involved.Length > 2)
            return TrySettleByPairs(box, names, sure, bound, involved);

        // The boxes along an arc all pose the same question, so it is answered once, for the box that they were cut from.
        Region[] regions =
        [
            .. box.Regions.Select(
                (region, s) => involved.Contains(s) ? region.Ancestor(box.Fan + Neighbourhood) : region
            ),
        ];
        // Regions must stay equal or apart, so one that another has swallowed grows to match it.
        regions = Array.ConvertAll(regions, region =>
            regions.Where(other => other.Contains(region)).MinBy(other => other.Depth)
        );
        FlowNames wider = worker.Name(regions);
        if (Involved(wider) is { Length: <= 2 } widely && AreOnEdges(regions, widely))
            (names, involved) = (wider, widely);
        else
            regions = box.Regions;
        (Real open, string? reason) = Search(
            regions,
            involved,
            context.Demand.WeightOf(names.Sure),
            names.Undecided,
            context.Incumbent
        );
        // The wider box may leave more open than this one, which alone is in question.
        if (open > context.Incumbent.Gain)
            Leave(Real.Min(open, bound), reason);
        else
            _settled.Add(regions);
        return true;
    }

    private static int[] Involved(FlowNames names) =>
        [.. names.Undecided.SelectMany(entry => new[] { entry.StationA, entry.StationB }).Distinct().Order()];

    private bool AreOnEdges(Region[] regions, int[] stations) =>
        Array.TrueForAll(stations, s => tables.Clusters.IsEdge(regions[s].Cluster));

    private Real WeightOf(IEnumerable<(int Flow, int, int)> entries) =>
        context.Demand.WeightOf(entries.Select(entry => entry.Flow).Distinct());

    private (Real Start, Real End) Offsets(Region region) =>
        (
            _network.Length(region.Cluster) * Rational.FromDouble(region.Start),
            _network.Length(region.Cluster) * Rational.FromDouble(region.End)
        );

    private void Leave(Real bound, string? reason) =>
        (Unsettled, Reason) = (Real.Max(Unsettled, bound), reason ?? Reason);

    /// <summary>Runs the dominating set over at most two stations with the others held inside their regions. Returns what it left open.</summary>
    private (Real Open, string? Reason) Search(
        Region[] regions,
        int[] moving,
        Real sure,
        IEnumerable<(int Flow, int, int)> undecided,
        Incumbent incumbent
    )
    {
        NetworkPoint[] held = PointsInside(regions);
        if (moving.Length == 0)
        {
            incumbent.Offer(sure, held, Firmness.Wide);
            return (Real.Zero, null);
        }
        // On one edge the dominating set takes the first station to be the nearer to its start.
        (int a, int b) =
            regions[moving[0]].Start <= regions[moving[^1]].Start ? (moving[0], moving[^1]) : (moving[^1], moving[0]);
        (Real x0, Real x1) = Offsets(regions[a]);
        (Real y0, Real y1) = a == b ? (Real.Zero, Real.Zero) : Offsets(regions[b]);
        var search = new CandidateSearch(context.Demand, incumbent, followsPaper: false, context.Deadline.Token);
        try
        {
            search.Add(
                new(context.Demand, regions[a].Cluster, a == b ? null : regions[b].Cluster),
                new(x0, x1, y0, y1),
                sure,
                undecided.Select(entry => entry.Flow).Distinct(),
                (x, y) =>
                    [
                        .. held.Select(
                            (point, s) =>
                                s == a ? point with { Offset = x }
                                : s == b ? point with { Offset = y }
                                : point
                        ),
                    ]
            );
            while (!context.Deadline.HasPassed && search.Step()) { }
        }
        catch (OperationCanceledException)
        {
            // The box in hand stays part of the open bound.
        }
        return (search.OpenBound, search.Reason);
    }

    /// <summary>With three or more stations in doubt there is no dominating set. Each pair's own optimum gives points, and their sum a bound.</summary>
    private bool TrySettleByPairs(OpenBox box, FlowNames names, Real sure, Real bound, int[] involved)
    {
        Region[] regions = box.Regions;
        Real sum = sure;
        NetworkPoint[] centre = PointsInside(regions),
            joined = [.. centre];
        foreach (
            IGrouping<(int, int), (int Flow, int, int)> pair in names.Undecided.GroupBy(entry =>
                (entry.StationA, entry.StationB)
            )
        )
        {
            int[] moving = [.. new[] { pair.Key.Item1, pair.Key.Item2 }.Distinct()];
            var own = new Incumbent(centre);
            sum += Real.Max(Search(regions, moving, Real.Zero, pair, own).Open, own.Gain);
            if (context.Incumbent.Wants(sure + own.Gain))
                context.Incumbent.Offer(sure + own.Gain, own.Points, own.Firmness);
            if (own.Gain.Sign > 0)
                Array.ForEach(moving, s => joined[s] = own.Points[s]);
        }
        bound = Real.Min(bound, sum);
        if (bound > context.Incumbent.Gain)
            TryPoints(joined);
        // Ties in real data are mostly at nodes, which are corners of the smallest boxes.
        for (
            int corner = 0;
            involved.Length <= 6 && corner < 1 << involved.Length && bound > context.Incumbent.Gain;
            corner++
        )
        {
            NetworkPoint[] points = [.. centre];
            for (int i = 0; i < involved.Length; i++)
            {
                points[involved[i]] = points[involved[i]] with
                {
                    Offset =
                        (corner >> i & 1) == 0
                            ? Offsets(regions[involved[i]]).Start
                            : Offsets(regions[involved[i]]).End,
                };
            }

            TryPoints(points);
        }
        if (bound <= context.Incumbent.Gain)
            return true;
        if (!context.Deadline.HasPassed && !box.IsSmallest)
            return false;
        Leave(
            bound,
            context.Deadline.HasPassed
                ? null
                : "three or more new stations take part in a tie, or in a miss too close to tell from one"
        );
        return true;
    }

    private void TryPoints(NetworkPoint[] points)
    {
        try
        {
            Real gain =
                Evaluation.Of(context.Demand.Instance, points, new Leeway(context.Deadline, 0), context.Threads).Value
                - context.ExistingValue;
            if (gain > context.Incumbent.Gain)
                context.Incumbent.Offer(gain, points, Firmness.Boundary);
        }
        catch (Exception stop) when (stop is UndecidedException or OperationCanceledException)
        {
            // These points were only a guess, and the box's bound stands without them.
        }
    }
}
