namespace TransferPoints.Location;

/// <summary>
/// Maximises over boxes of offsets by the repaired finite dominating set. Bounds in doubles only skip what provably cannot
/// matter: a box with many curves is cut first, the most promising part is taken next, and every value comes from a candidate.
/// </summary>
/// <param name="demand">The flows.</param>
/// <param name="incumbent">The best so far, which this search improves.</param>
/// <param name="followsPaper">Whether to cut into the paper's cells and intersect by resultants alone.</param>
/// <param name="token">Stops the search with an exception; <see cref="OpenBound"/> stays true.</param>
internal sealed class CandidateSearch(Demand demand, Incumbent incumbent, bool followsPaper, CancellationToken token)
{
    private const int FewCurves = 3;

    // Cutting does not separate curves that coincide or pass through one point.
    private const int FruitlessCuts = 6;

    private readonly PriorityQueue<Node, (double, long)> _queue = new();
    private long _added;
    private double _inHand;
    private Real _undecided = Real.Zero;

    /// <summary>Why some box could not be settled, if one could not.</summary>
    public string? Reason { get; private set; }

    /// <summary>A bound on the gain in the boxes that are waiting or could not be settled.</summary>
    public Real OpenBound => Real.Max(_undecided, Bounds.Above(Math.Max(_inHand, RoughTop)));

    /// <summary>The bound of the next box in doubles, or 0 when there is none.</summary>
    public double RoughTop => _queue.TryPeek(out Node? next, out _) ? next.RoughBound : 0;

    /// <summary>Adds a box. <paramref name="place"/> turns its offsets into all the new stations, which cover <paramref name="sure"/> anywhere in it.</summary>
    public void Add(EdgePair pair, Box box, Real sure, IEnumerable<int> flows, Func<Real, Real, NetworkPoint[]> place)
    {
        int[] all = [.. flows];
        _inHand = sure.ToDouble() + demand.RoughWeightOf(all) + double.Epsilon;
        Push(new(pair, place, box, sure, [], 0, 0), box, all.SelectMany(pair.Services));
        _inHand = 0;
    }

    /// <summary>Cuts or solves the most promising box; false when none is left.</summary>
    public bool Step()
    {
        if (!_queue.TryDequeue(out Node? node, out _))
            return false;
        if (incumbent.IsAbove(node.RoughBound))
            return true;
        _inHand = node.RoughBound;
        Real bound = node.Sure + demand.WeightOf(node.Open.Select(service => service.Flow).Distinct());
        try
        {
            using WorkBudget work = WorkBudget.Begin(token);
            if (incumbent.Wants(bound) && !TryCut(node))
                Solve(node);
        }
        catch (UndecidedException limit)
        {
            (_undecided, Reason) = (Real.Max(_undecided, bound), limit.Message);
        }
        _inHand = 0;
        return true;
    }

    private void Push(Node parent, Box box, IEnumerable<Service> services)
    {
        (Stretch x, Stretch y) = parent.Pair.Stretches(box);
        var open = new List<Service>();
        var sure = new HashSet<int>();
        foreach (Service service in services)
        {
            token.ThrowIfCancellationRequested();
            double level = demand.Flows[service.Flow].Level,
                error = parent.Pair.Error + (2 * Graph.RelativeError * level);
            (double least, double most) = parent.Pair.Bounds(service, x, y);
            if (most < level - error)
                sure.Add(service.Flow);
            else if (least <= level + error)
                open.Add(service);
        }
        open.RemoveAll(service => sure.Contains(service.Flow));
        Real weight = parent.Sure + demand.WeightOf(sure);
        double bound =
            weight.ToDouble() + demand.RoughWeightOf(open.Select(service => service.Flow).Distinct()) + double.Epsilon;
        // Among equal bounds the newest box goes first, so that a plateau is not searched in breadth.
        if (!incumbent.IsAbove(bound))
        {
            _queue.Enqueue(
                parent with
                {
                    Box = box,
                    Sure = weight,
                    Open = open,
                    RoughBound = bound,
                    Stalled = open.Count == parent.Open.Count ? parent.Stalled + 1 : 0,
                },
                (-bound, --_added)
            );
        }
    }

    private bool TryCut(Node node)
    {
        (Network network, EdgePair pair, Box box) = (demand.Instance.Network, node.Pair, node.Box);
        if (followsPaper && node.Open.Count > 0)
        {
            if (MiddleBottleneck(pair.First, box.X0, box.X1) is { } x)
                return Cut(x, first: true, node with { Stalled = -1 });
            if (MiddleBottleneck(pair.Second, box.Y0, box.Y1) is { } y)
                return Cut(y, first: false, node with { Stalled = -1 });
        }
        // What floats hand over is mostly a near miss, which a few cuts in doubles settle far more cheaply.
        bool isSmall = followsPaper && node.Open.Count <= 50;
        if (
            node.Open.Count <= (followsPaper ? FewCurves : 0)
            || node.Stalled >= (isSmall ? FruitlessCuts : 2 * FruitlessCuts)
        )
        {
            return false;
        }

        (Stretch alongX, Stretch alongY) = pair.Stretches(box);
        double sizeX = alongX.Width + alongX.Ride,
            sizeY = alongY.Width + alongY.Ride;
        bool cutFirst = sizeX >= sizeY;
        // Below the error of doubles, no cut can rule a curve out.
        return Math.Max(sizeX, sizeY) > pair.Error
            && Cut(cutFirst ? (box.X0 + box.X1) / 2 : (box.Y0 + box.Y1) / 2, cutFirst, node);

        Real? MiddleBottleneck(int edge, Real start, Real end) =>
            network.BottleneckPoints(edge).Where(offset => offset > start && offset < end).ToList()
                is { Count: > 0 } inside
                ? inside[inside.Count / 2]
                : null;

        bool Cut(Real at, bool first, Node parent)
        {
            Push(parent, first ? new(box.X0, at, box.Y0, box.Y1) : new(box.X0, box.X1, box.Y0, at), node.Open);
            Push(parent, first ? new(at, box.X1, box.Y0, box.Y1) : new(box.X0, box.X1, at, box.Y1), node.Open);
            return true;
        }
    }

    private void Solve(Node node)
    {
        // Outside the paper's cells two routes need not have parallel slopes, and only Bézout's bound holds.
        int crossings = followsPaper
            ? SmoothBox.CrossingBound(demand.Instance.Network, node.Pair.First, node.Pair.Second)
            : 16;
        foreach (SmoothBox part in SmoothBox.Cut(node.Box, node.Open.ConvertAll(node.Pair.Exact), crossings))
        {
            Real bound = Gain(Enumerable.Range(0, part.Sets.Count));
            if (!incumbent.Wants(bound))
                continue;
            Optimum<(Candidate Candidate, int[] Sets), Real> best = DominatingSet.Maximize(
                UntilBound(),
                c => Gain(c.Sets),
                cancellationToken: token
            )!;
            foreach ((Candidate candidate, int[] sets) in best.Ties.DistinctBy(tie => string.Join(',', tie.Sets)))
            {
                if (!incumbent.Wants(best.Value))
                    break;
                (Real x, Real y, Firmness firmness) = InteriorPoint.Find(
                    part.Box,
                    [.. sets.Select(i => part.Sets[i].Set)],
                    candidate.X,
                    candidate.Y
                );
                incumbent.Offer(best.Value, node.Place(x, y), firmness);
            }

            Real Gain(IEnumerable<int> sets) =>
                part.OwnersOf(sets).Aggregate(node.Sure, (sum, flow) => sum + demand.WeightOf(flow));

            // A candidate in every set cannot be beaten, and saves the resultants that would follow.
            IEnumerable<(Candidate Candidate, int[] Sets)> UntilBound()
            {
                foreach (Candidate candidate in part.Candidates(useFilter: !followsPaper))
                {
                    int[] sets = part.SetsHolding(candidate);
                    yield return (candidate, sets);
                    if (sets.Length == part.Sets.Count)
                        yield break;
                }
            }
        }
    }

    private sealed record Node(
        EdgePair Pair,
        Func<Real, Real, NetworkPoint[]> Place,
        Box Box,
        Real Sure,
        List<Service> Open,
        double RoughBound,
        int Stalled
    );
}
