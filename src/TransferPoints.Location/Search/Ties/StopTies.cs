namespace TransferPoints.Location;

/// <summary>
/// Settles a box of one or two stations in a model with stops, where every station is on one piece by now.
/// </summary>
internal sealed class StopTies(SearchContext context, ClusterTree clusters, BoxWorker worker, Berths berths)
{
    // Each hard box lets the next grow by this many more generations.
    private const int WideningStep = 2;

    private readonly Demand _demand = context.Demand;
    private readonly Incumbent _incumbent = context.Incumbent;
    private int _widening;

    /// <summary>Searches the box, or one up to some generations wider, and says which.</summary>
    public (Outcome Outcome, Region[] Searched) Settle(NamedBox box, Real bound, int generations)
    {
        // A wider box has more curves. It pays only along an arc, which shows by one hard box after another.
        bool mayWiden = context.Options.Method == SolveMethod.Auto && bound > _incumbent.Gain;
        NamedBox wider = mayWiden ? box.Widened(Math.Min(_widening, generations), worker) : box;
        _widening += mayWiden ? WideningStep : 0;
        Outcome outcome = Search(wider);
        if (outcome.Open <= _incumbent.Gain || wider == box)
            return (outcome, wider.Regions);
        _widening = 0;
        return (Search(box), box.Regions);
    }

    private Outcome Search(NamedBox box)
    {
        Region[] regions = box.Regions;
        (Real x0, Real x1) = clusters.Offsets(regions[0]);
        (Real y0, Real y1) = regions.Length == 1 ? (Real.Zero, Real.Zero) : clusters.Offsets(regions[1]);
        var offsets = new Box(x0, x1, y0, y1);
        Real sure = _demand.WeightOf(box.Flows.Sure);
        int[] flows = box.Undecided;
        try
        {
            using WorkBudget work = WorkBudget.BeginUnlimited(context.Deadline.Token);
            var services = new StopServices(
                _demand,
                berths,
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
}
