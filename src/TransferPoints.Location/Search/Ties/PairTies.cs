namespace TransferPoints.Location;

/// <summary>
/// Runs the dominating set over one or two stations of a box, with the others held inside their regions.
/// </summary>
internal sealed class PairTies(SearchContext context, ClusterTree clusters)
{
    // Crossings of more curves than this cost too much for a guess.
    private const int MostSetsForCandidates = 12;

    /// <summary>Improves an incumbent by the best that the moving stations add to a sure weight.</summary>
    public Outcome Search(Region[] regions, int[] moving, Real sure, IEnumerable<Doubt> doubts, Incumbent incumbent)
    {
        NetworkPoint[] held = clusters.PointsInside(regions);
        if (moving.Length == 0)
        {
            incumbent.Offer(sure, held, Firmness.Wide);
            return new Outcome(Real.Zero, Reason: null);
        }

        (int a, int b, EdgePair pair, Box box) = Plane(regions, moving);
        var search = new CandidateSearch(context.Demand, incumbent, followsPaper: false, context.Deadline.Token);
        try
        {
            search.Add(pair, box, sure, FlowNames.FlowsOf(doubts), Place);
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
    /// Where the candidates of one or two stations put each of them: at a set's deepest point, or at a point of the
    /// dominating set. Offsets at the ends of a region are left out, since only the cutting made them.
    /// </summary>
    /// <exception cref="UndecidedException">A candidate is past the limits.</exception>
    public List<(int Station, Real Offset)> CandidateOffsets(Region[] regions, int[] moving, IEnumerable<Doubt> doubts)
    {
        (int a, int b, EdgePair pair, Box box) = Plane(regions, moving);
        (Stretch x, Stretch y) = pair.Stretches(box);
        List<OwnedSet> sets =
        [
            .. from flow in FlowNames.FlowsOf(doubts)
            from service in pair.Services(flow)
            where pair.Margin.MayBeWithin(pair.TimeOf(service, x, y).Least, context.Demand.Flows[flow].Level)
            select pair.Sets.Of(service),
        ];
        if (sets.Count > MostSetsForCandidates)
            return [];

        var points = new List<(Real X, Real Y)>();
        foreach (SmoothBox part in SmoothBox.Cut(box, sets, CrossingBounds.AnyCurves))
        {
            points.AddRange(part.Sets.Select(shared => shared.Set.DeepestPoint(part.Box)!.Value));
            foreach (Candidate candidate in part.Candidates(useFilter: true))
            {
                // A curve crosses a side wherever the box happens to end, unless the side is a node, a kink or a
                // strip's end.
                if (candidate.Kind != CandidateKind.Side || a == b || !IsAtEnd(candidate))
                    points.Add((candidate.X, candidate.Y));
            }
        }

        return
        [
            .. points.Where(point => point.X > box.X0 && point.X < box.X1).Select(point => (a, point.X)),
            .. points.Where(point => point.Y > box.Y0 && point.Y < box.Y1).Select(point => (b, point.Y)),
        ];

        bool IsAtEnd(Candidate candidate) =>
            new[] { box.X0, box.X1 }.Any(end => ReferenceEquals(end, candidate.X))
            || new[] { box.Y0, box.Y1 }.Any(end => ReferenceEquals(end, candidate.Y));
    }

    /// <summary>The stations whose offsets are x and y, their edges, and the box of those offsets.</summary>
    private (int A, int B, EdgePair Pair, Box Box) Plane(Region[] regions, int[] moving)
    {
        // On one edge the dominating set takes the first station to be the nearer to its start. Pieces are in that
        // order.
        int a = moving[0];
        int b = moving[^1];
        bool sharesEdge = EdgeOf(a) == EdgeOf(b) && regions[a].Cluster != regions[b].Cluster;
        if (sharesEdge ? regions[a].Cluster > regions[b].Cluster : regions[a].Start > regions[b].Start)
            (a, b) = (b, a);

        (Real x0, Real x1) = clusters.Offsets(regions[a]);
        (Real y0, Real y1) = a == b ? (Real.Zero, Real.Zero) : clusters.Offsets(regions[b]);
        return (a, b, new EdgePair(context.Demand, EdgeOf(a), a == b ? null : EdgeOf(b)), new Box(x0, x1, y0, y1));

        int EdgeOf(int station) => clusters.PieceOf(regions[station].Cluster).Edge;
    }
}
