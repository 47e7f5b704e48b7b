namespace TransferPoints.Location;

/// <summary>All the new stations, given the offsets of those that move in a box.</summary>
internal delegate NetworkPoint[] Placement(Real x, Real y);

/// <summary>
/// Maximises over boxes of offsets by the repaired finite dominating set. Bounds in doubles only skip what provably
/// cannot matter: a box with many curves is cut first, the most promising part is taken next, and every value comes
/// from a candidate.
/// </summary>
/// <param name="demand">The flows.</param>
/// <param name="incumbent">The best so far, which this search improves.</param>
/// <param name="followsPaper">Whether to cut into the paper's cells and intersect by resultants alone.</param>
/// <param name="token">Stops the search with an exception; <see cref="OpenBound"/> stays true.</param>
internal sealed class CandidateSearch(Demand demand, Incumbent incumbent, bool followsPaper, CancellationToken token)
{
    // The paper's method intersects this many curves without cutting further.
    private const int FewCurves = 3;

    // Cutting does not separate curves that coincide or pass through one point, so it ends after this many cuts in a
    // row that settle none. It goes on for twice as long where the resultants would cost most.
    private const int FruitlessCuts = 6;
    private const int ManyCurves = 50;

    private readonly PriorityQueue<Node, (double, long)> _queue = new();
    private long _added;

    // The bound of the box that is being worked on, which still counts if that work is cancelled.
    private double _inHand;
    private Real _undecided = Real.Zero;

    /// <summary>Why some box could not be settled, if one could not.</summary>
    public string? Reason { get; private set; }

    /// <summary>A bound on the gain in the boxes that are waiting or could not be settled.</summary>
    public Real OpenBound => Real.Max(_undecided, WeightBounds.Above(Math.Max(_inHand, RoughTop)));

    /// <summary>The bound of the next box in doubles, or 0 when there is none.</summary>
    public double RoughTop => _queue.TryPeek(out Node? next, out _) ? next.RoughBound : 0;

    /// <summary>
    /// Adds a box in which the new stations gain <paramref name="sure"/> anywhere, and may gain some flows besides.
    /// </summary>
    public void Add(EdgePair pair, Box box, Real sure, IReadOnlyList<int> flows, Placement place)
    {
        _inHand = RoughBound(sure, flows);
        Push(new Node(pair, place, box, sure, Open: []), box, flows.SelectMany(pair.Services));
        _inHand = 0;
    }

    /// <summary>Cuts or solves the most promising box; false when none is left.</summary>
    public bool Step()
    {
        if (!_queue.TryDequeue(out Node? node, out _))
            return false;
        // The incumbent may have improved since the box was queued.
        if (incumbent.IsAbove(node.RoughBound))
            return true;

        _inHand = node.RoughBound;
        Real bound = node.Sure + demand.WeightOf(FlowsOf(node.Open));
        try
        {
            using WorkBudget work = WorkBudget.Begin(token);
            if (incumbent.Wants(bound) && !TryCutAtBottleneck(node) && !TryHalve(node))
                Solve(node);
        }
        catch (UndecidedException limit)
        {
            // The other boxes may still beat this one's bound, and then it does not matter.
            _undecided = Real.Max(_undecided, bound);
            Reason = limit.Message;
        }
        _inHand = 0;
        return true;
    }

    private static IEnumerable<int> FlowsOf(List<Service> services) =>
        services.Select(service => service.Flow).Distinct();

    private double RoughBound(Real sure, IEnumerable<int> open) =>
        WeightBounds.NonZero(sure.ToDouble() + demand.RoughWeightOf(open));

    /// <summary>Queues a part of a box, with those of its services that doubles leave undecided there.</summary>
    private void Push(Node parent, Box box, IEnumerable<Service> services)
    {
        EdgePair pair = parent.Pair;
        (Stretch x, Stretch y) = pair.Stretches(box);
        var open = new List<Service>();
        var sure = new HashSet<int>();
        foreach (Service service in services)
        {
            token.ThrowIfCancellationRequested();
            double level = demand.Flows[service.Flow].Level;
            TimeRange time = pair.TimeOf(service, x, y);
            if (pair.Margin.IsSurelyWithin(time.Most, level))
                sure.Add(service.Flow);
            else if (pair.Margin.MayBeWithin(time.Least, level))
                open.Add(service);
        }

        // A flow counts once, so one sure service makes its others idle.
        open.RemoveAll(service => sure.Contains(service.Flow));
        Real weight = parent.Sure + demand.WeightOf(sure);
        var node = new Node(pair, parent.Place, box, weight, open)
        {
            RoughBound = RoughBound(weight, FlowsOf(open)),
            FruitlessCuts = open.Count == parent.Open.Count ? parent.FruitlessCuts + 1 : 0,
        };
        if (incumbent.IsAbove(node.RoughBound))
            return;

        // Among equal bounds the newest box goes first, so that a plateau is not searched in breadth.
        _added++;
        _queue.Enqueue(node, (-node.RoughBound, -_added));
    }

    private void Cut(Node node, Axis axis, Real at)
    {
        (Box lower, Box upper) = node.Box.CutAt(axis, at);
        Push(node, lower, node.Open);
        Push(node, upper, node.Open);
    }

    /// <summary>Works down to the paper's cells by halves, so that bounds can drop many of them at once.</summary>
    private bool TryCutAtBottleneck(Node node) =>
        followsPaper && node.Open.Count > 0 && (TryCutAtBottleneck(node, Axis.X) || TryCutAtBottleneck(node, Axis.Y));

    private bool TryCutAtBottleneck(Node node, Axis axis)
    {
        (Real start, Real end) = node.Box.Along(axis);
        IReadOnlyList<Real> all = demand.Instance.Network.BottleneckPoints(node.Pair.EdgeOf(axis));
        Real[] inside = [.. all.Where(offset => offset > start && offset < end)];
        if (inside.Length == 0)
            return false;

        // Such a cut is not meant to settle a curve, so its parts start counting from 0 either way.
        Cut(node with { FruitlessCuts = -1 }, axis, inside[inside.Length / 2]);
        return true;
    }

    private bool TryHalve(Node node)
    {
        // What floats hand over is mostly a near miss, which a few cuts in doubles settle far more cheaply.
        int fewEnough = followsPaper ? FewCurves : 0;
        int patience = followsPaper && node.Open.Count <= ManyCurves ? FruitlessCuts : 2 * FruitlessCuts;
        if (node.Open.Count <= fewEnough || node.FruitlessCuts >= patience)
            return false;

        // Below the error of doubles, no cut can rule a curve out.
        (Stretch x, Stretch y) = node.Pair.Stretches(node.Box);
        if (Math.Max(x.Variation, y.Variation) <= node.Pair.Margin.Absolute)
            return false;

        Axis axis = x.Variation >= y.Variation ? Axis.X : Axis.Y;
        (Real start, Real end) = node.Box.Along(axis);
        Cut(node, axis, (start + end) / 2);
        return true;
    }

    private void Solve(Node node)
    {
        // Outside the paper's cells two routes need not have parallel slopes, and only Bézout's bound holds.
        int crossings = followsPaper
            ? CrossingBounds.InCell(demand.Instance, node.Pair.First, node.Pair.Second)
            : CrossingBounds.AnyCurves;
        foreach (SmoothBox part in SmoothBox.Cut(node.Box, node.Open.ConvertAll(node.Pair.Sets.Of), crossings))
            Solve(node, part);
    }

    private void Solve(Node node, SmoothBox part)
    {
        if (!incumbent.Wants(Gain(Enumerable.Range(0, part.Sets.Count))))
            return;

        // A box has corners, so there is always a best candidate.
        Optimum<HeldCandidate, Real> best = DominatingSet.Maximize(
            CandidatesOf(part),
            held => Gain(held.Sets),
            cancellationToken: token
        )!;

        // Ties that lie in different sets are different regions, and one may have an interior where another has none.
        foreach ((Candidate candidate, int[] sets) in best.Ties.DistinctBy(tie => string.Join(',', tie.Sets)))
        {
            if (!incumbent.Wants(best.Value))
                break;
            var region = new InteriorPoint(part.Box, [.. sets.Select(i => part.Sets[i].Set)]);
            (Real x, Real y, Firmness firmness) = region.Near(candidate.X, candidate.Y);
            incumbent.Offer(best.Value, node.Place(x, y), firmness);
        }

        Real Gain(IEnumerable<int> sets) =>
            part.OwnersOf(sets).Aggregate(node.Sure, (sum, flow) => sum + demand.WeightOf(flow));
    }

    private IEnumerable<HeldCandidate> CandidatesOf(SmoothBox part)
    {
        foreach (Candidate candidate in part.Candidates(useFilter: !followsPaper))
        {
            int[] sets = part.SetsHolding(candidate);
            yield return new HeldCandidate(candidate, sets);
            // A candidate in every set cannot be beaten, and saves the resultants that would follow.
            if (sets.Length == part.Sets.Count)
                yield break;
        }
    }

    private sealed record HeldCandidate(Candidate Candidate, int[] Sets);

    /// <summary>A box, the weight that all of it gains, and the services that a part of it may give.</summary>
    private sealed record Node(EdgePair Pair, Placement Place, Box Box, Real Sure, List<Service> Open)
    {
        public double RoughBound { get; init; }

        /// <summary>How many cuts in a row led to it without settling a service.</summary>
        public int FruitlessCuts { get; init; }
    }
}
