namespace TransferPoints.Location;

/// <summary>A point where level curves of two trips, or two curves of one trip, meet.</summary>
/// <param name="FirstTrip">The index of one trip.</param>
/// <param name="SecondTrip">The index of the other, which is not less.</param>
/// <param name="Point">The offsets.</param>
public sealed record CurveCrossing(int FirstTrip, int SecondTrip, AlgebraicPoint Point);

/// <summary>
/// The level curves of one cell, where they meet, and the cell's finite dominating set. Existing stations play no part
/// in it. Thread-safe.
/// </summary>
public sealed class CellArrangement
{
    private readonly Instance _instance;
    private readonly SmoothBox[] _parts;

    /// <summary>Builds the curves of all trips, or of the given ones.</summary>
    public CellArrangement(Instance instance, Cell cell, IEnumerable<int>? trips = null)
    {
        _instance = instance;
        Cell = cell;
        Curves =
        [
            .. (trips ?? Enumerable.Range(0, instance.Trips.Count))
                .Where(t => MayBeCovered(instance, cell, t))
                .SelectMany(t => instance.LevelCurves(cell, t))
                .Where(curve => curve.Cover != CellCover.Nothing),
        ];
        // A curve that only touches a part at a corner can still cross another there, so it is kept.
        OwnedSet[] sets =
        [
            .. Curves.Select(c => new OwnedSet(c.Set, c.Trip) { KeepsCurve = c.Cover == CellCover.Part }),
        ];
        int crossingBound = CrossingBounds.InCell(instance, cell.First.Edge, cell.Second.Edge);
        _parts = [.. SmoothBox.Cut(cell.Box, sets, crossingBound)];
    }

    /// <summary>The cell.</summary>
    public Cell Cell { get; }

    /// <summary>The curves whose covering set holds a part of the cell or all of it.</summary>
    public IReadOnlyList<LevelCurve> Curves { get; }

    /// <summary>
    /// The crossings inside the cell, each once for a pair of trips, and the pairs of trips whose curves share an arc.
    /// No crossing is listed for curves that coincide, as those of a trip and its reverse do.
    /// </summary>
    /// <exception cref="DefectException">
    /// Two curves meet more often than is proved possible: 8 times, or with stated lengths 10, or 12 beside an edge
    /// that is slower than walking.
    /// </exception>
    public (
        IReadOnlyList<CurveCrossing> Crossings,
        IReadOnlyList<(int FirstTrip, int SecondTrip)> SharedArcs
    ) Intersect(CancellationToken cancellationToken = default)
    {
        var found = new SortedDictionary<(int First, int Second), List<AlgebraicPoint>>();
        var shared = new SortedSet<(int, int)>();
        foreach (SmoothBox part in _parts)
        {
            // Equal sets were merged, so their owners share a whole curve.
            foreach (SharedSet set in part.Sets)
                shared.UnionWith(Pairs(set, set).Where(trips => trips.First != trips.Second));

            int[] all = [.. Enumerable.Range(0, part.Sets.Count)];
            foreach (Meeting meeting in Budgeted(part.Meetings(all, useFilter: true), cancellationToken))
            {
                IEnumerable<(int, int)> pairs = Pairs(part.Sets[meeting.First], part.Sets[meeting.Second]);
                if (meeting.Points is null)
                    shared.UnionWith(pairs);
                else if (meeting.Points.Count > 0)
                    Record(pairs, meeting.Points);
            }
        }

        // A point on the line between two parts was found in both.
        IEnumerable<CurveCrossing> crossings =
            from entry in found
            from point in Distinct(entry.Value)
            select new CurveCrossing(entry.Key.First, entry.Key.Second, point);
        return ([.. crossings], [.. shared]);

        void Record(IEnumerable<(int, int)> pairs, IReadOnlyList<AlgebraicPoint> points)
        {
            foreach ((int, int) trips in pairs)
            {
                found.TryAdd(trips, []);
                found[trips].AddRange(points);
            }
        }
    }

    /// <summary>
    /// The repaired finite dominating set: some point of it covers as much as any point of the cell. A point may
    /// repeat.
    /// </summary>
    public IEnumerable<Candidate> Candidates(CancellationToken cancellationToken = default) =>
        _parts.SelectMany(part =>
            Budgeted(part.Candidates(useFilter: true), cancellationToken).Select(c => c.In(part))
        );

    /// <summary>The trips covered at one of this arrangement's <see cref="Candidates"/>, rising.</summary>
    /// <exception cref="ArgumentException">The candidate is not one of this arrangement's.</exception>
    public IReadOnlyList<int> CoveredAt(Candidate candidate)
    {
        if (candidate.Part is not { } part || !_parts.Contains(part))
            throw new ArgumentException("The candidate belongs to another arrangement.", nameof(candidate));
        return [.. part.OwnersOf(part.SetsHolding(candidate)).Order()];
    }

    /// <summary>The exact weight covered at one of this arrangement's <see cref="Candidates"/>.</summary>
    public Real ValueAt(Candidate candidate) => _instance.WeightOf(CoveredAt(candidate));

    /// <summary>A test in doubles that spares most trips of a real network their exact curves.</summary>
    internal static bool MayBeCovered(Instance instance, Cell cell, int trip)
    {
        // The two walks alone bound the time.
        Stretch first = instance.Travel.Rough.StretchOf(cell.First.Edge);
        Stretch second = instance.Travel.Rough.StretchOf(cell.Second.Edge);
        (int from, int to, _, _) = instance.Trips[trip];
        return instance.Margin.MayBeWithin(Math.Min(Walks(from, to), Walks(to, from)), instance.Levels[trip]);

        double Walks(int a, int b) => instance.Walks.Nearest(a, first) + instance.Walks.Nearest(b, second);
    }

    /// <summary>Each pair of an owner of one set and an owner of another, the lower first.</summary>
    private static IEnumerable<(int First, int Second)> Pairs(SharedSet one, SharedSet other) =>
        (from a in one.Owners from b in other.Owners select (Math.Min(a, b), Math.Max(a, b))).Distinct();

    /// <summary>
    /// Gives each item a budget of its own, so that the limit is on one question and not on their number.
    /// </summary>
    private static IEnumerable<T> Budgeted<T>(IEnumerable<T> items, CancellationToken token)
    {
        using IEnumerator<T> source = items.GetEnumerator();
        while (true)
        {
            // The budget must end before the caller's code runs, so this cannot be a foreach.
            using (WorkBudget.Begin(token))
            {
                if (!source.MoveNext())
                    yield break;
            }

            yield return source.Current;
        }
    }

    /// <summary>Drops repeats and orders by the estimates, which spares proving that two points share an x.</summary>
    private static IEnumerable<AlgebraicPoint> Distinct(List<AlgebraicPoint> points) =>
        points
            .Where((point, i) => !points.Take(i).Any(earlier => AreSame(point, earlier)))
            .OrderBy(point => point.Estimate.X)
            .ThenBy(point => point.Estimate.Y);

    // Points that share only an x are told apart by the estimates of y, without proving the tie.
    private static bool AreSame(AlgebraicPoint a, AlgebraicPoint b) =>
        AreNear(a.Estimate, b.Estimate) && a.X == b.X && a.Y == b.Y;

    // Twice the errors leaves room for the rounding of this test.
    private static bool AreNear(PointEstimate a, PointEstimate b) =>
        Math.Abs(a.X - b.X) <= 2 * (a.ErrorX + b.ErrorX) && Math.Abs(a.Y - b.Y) <= 2 * (a.ErrorY + b.ErrorY);
}
