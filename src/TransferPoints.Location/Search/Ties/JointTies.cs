namespace TransferPoints.Location;

/// <summary>
/// Hard boxes with three or more stations in doubt, which have no dominating set. Their bound must be attained, or
/// lowered by their pairs. Holding one station at an exact point leaves a search with one station fewer, and that of
/// two stations is complete. So a tie of three is attained whenever any one of them is at a simple number or at a
/// candidate of one of its pairs.
/// </summary>
internal sealed class JointTies(SearchContext context, ClusterTree clusters, PairTies pairs, Guesses guesses)
{
    // The candidates come from regions that are halved no more often than this, which span the blur where curves touch.
    private const int CandidateDepth = 7;

    // With a station held, a search of three or more has this many rounds. It may hold stations in turn, but fewer.
    private const int RoundsWhenHeld = 24;
    private const int MostHeldPoints = 24;
    private const int MostHeldPointsWhenHeld = 4;

    private readonly Incumbent _incumbent = context.Incumbent;
    private readonly HashSet<((int, double) Point, string Pieces)> _held = [];

    /// <summary>Each pair's own optimum gives points, and their sum a bound on the box.</summary>
    public Real SumOverPairs(NamedBox box)
    {
        Real sure = context.Demand.WeightOf(box.Flows.Sure);
        NetworkPoint[] centre = clusters.PointsInside(box.Regions);
        NetworkPoint[] joined = [.. centre];
        Real sum = sure;
        foreach ((int[] moving, IEnumerable<Doubt> doubts) in PairsOf(box))
        {
            var own = new Incumbent(centre) { SeeksRoom = false };
            Outcome outcome = pairs.Search(box.Regions, moving, Real.Zero, doubts, own);
            sum += Real.Max(outcome.Open, own.Gain);
            if (_incumbent.Wants(sure + own.Gain))
                _incumbent.Offer(sure + own.Gain, own.Points, own.Firmness);

            // The pairs may well agree on where each station belongs.
            foreach (int s in own.Gain.Sign > 0 ? moving : [])
                joined[s] = own.Points[s];
        }
        guesses.TryToAttain(sum, [joined]);
        return sum;
    }

    /// <summary>Holds stations at likely points, one at a time, until the incumbent gains a bound.</summary>
    public void TryToAttain(NamedBox box, Real bound)
    {
        int most = context.Held.Length == 0 ? MostHeldPoints : MostHeldPointsWhenHeld;
        try
        {
            IEnumerable<(int, NetworkPoint)> untried = PointsToHold(box)
                .Where(held => IsNew(box, held.Station, held.Point));
            foreach ((int station, NetworkPoint point) in untried.Take(most))
            {
                SearchWithHeld(box, station, point);
                if (bound <= _incumbent.Gain || context.Deadline.HasPassed)
                    break;
            }
        }
        catch (Exception stop) when (stop is UndecidedException or OperationCanceledException)
        {
            // These points were only guesses, and the box's bound stands without them.
        }
    }

    private static string PiecesOf(IEnumerable<Region> regions) =>
        string.Join(' ', regions.Select(region => region.Cluster));

    private static IEnumerable<(int[] Moving, IEnumerable<Doubt> Doubts)> PairsOf(NamedBox box) =>
        from doubt in box.Flows.Undecided
        group doubt by (A: doubt.StationA, B: doubt.StationB) into pair
        select (pair.Key.A == pair.Key.B ? [pair.Key.A] : new[] { pair.Key.A, pair.Key.B }, pair.AsEnumerable());

    /// <summary>
    /// The likeliest first: each station's simplest offset, the pairs' candidates, and other simple offsets.
    /// </summary>
    private IEnumerable<(int Station, NetworkPoint Point)> PointsToHold(NamedBox box)
    {
        foreach (int s in box.Involved)
            yield return At(s, guesses.SimpleOffsets(box.Regions[s]).First());

        Region[] wider = NamedBox.KeptApart(Array.ConvertAll(box.Regions, region => region.AtDepth(CandidateDepth)));
        foreach ((int[] moving, IEnumerable<Doubt> doubts) in PairsOf(box))
        {
            List<(int Station, Real Offset)> candidates;
            using (WorkBudget.Begin(context.Deadline.Token))
                candidates = pairs.CandidateOffsets(wider, moving, doubts);
            foreach ((int s, Real offset) in candidates)
                yield return At(s, offset);
        }

        foreach (int s in box.Involved)
        {
            foreach (Real offset in guesses.SimpleOffsets(box.Regions[s]))
                yield return At(s, offset);
        }

        (int, NetworkPoint) At(int station, Real offset) =>
            (station, new NetworkPoint(clusters.PieceOf(box.Regions[station].Cluster).Edge, offset));
    }

    private bool IsNew(NamedBox box, int station, NetworkPoint point) =>
        _held.Add((guesses.KeyOf(point), PiecesOf(box.Regions.Where((_, s) => s != station))));

    /// <summary>Holds a station at a point, and lets each other one move on its whole piece.</summary>
    private void SearchWithHeld(NamedBox box, int station, NetworkPoint point)
    {
        Region[] others =
        [
            .. box
                .Regions.Where((_, s) => s != station)
                .Select(region => new Region(region.Cluster))
                .OrderBy(region => region.Cluster),
        ];
        SearchContext rest = context.Holding([point], others.Length);
        Real heldGain = rest.SettledValue - context.SettledValue;

        // Only what beats the incumbent matters, and room to spare does not.
        Real needed = _incumbent.Gain - heldGain;
        rest.Incumbent.Offer(Real.Max(needed, Real.Zero), rest.Incumbent.Points, Firmness.Wide);
        rest.Incumbent.SeeksRoom = false;
        if (rest.Demand.Count > 0)
            new BoxSearch(rest, clusters, others).Improve(others.Length > 2 ? RoundsWhenHeld : int.MaxValue);
        if (rest.Incumbent.Gain > needed)
            _incumbent.Offer(heldGain + rest.Incumbent.Gain, [point, .. rest.Incumbent.Points], Firmness.Boundary);
    }
}
