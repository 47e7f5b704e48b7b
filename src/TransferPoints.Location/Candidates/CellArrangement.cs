using System.Runtime.CompilerServices;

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
    private readonly ConditionalWeakTable<StopArrangement, int[]> _tripsOf = [];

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
        _parts = instance.HasStops ? [] : [.. SmoothBox.Cut(cell.Box, sets, crossingBound)];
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

        foreach ((LevelCurve first, LevelCurve second) in PairsWithStops())
        {
            (int, int) trips = (Math.Min(first.Trip, second.Trip), Math.Max(first.Trip, second.Trip));
            if (CommonPoints(first, second, cancellationToken) is { } points)
                Record([trips], points);
            else
                shared.Add(trips);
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
        _instance.HasStops
            ? CandidatesWithStops(cancellationToken)
            : _parts.SelectMany(part =>
                Budgeted(part.Candidates(useFilter: true), cancellationToken).Select(c => c.In(part))
            );

    /// <summary>The trips covered at one of this arrangement's <see cref="Candidates"/>, rising.</summary>
    /// <exception cref="ArgumentException">The candidate is not one of this arrangement's.</exception>
    public IReadOnlyList<int> CoveredAt(Candidate candidate)
    {
        if (candidate.Part is StopArrangement stops && _tripsOf.TryGetValue(stops, out int[]? trips))
        {
            // It records what it could not decide, and so takes one question at a time.
            lock (stops)
            {
                List<int> served = stops.Judge(candidate).Flows;
                return stops.Reason is { } limit
                    ? throw new UndecidedException(limit)
                    : [.. served.Select(flow => trips[flow]).Order()];
            }
        }
        if (candidate.Part is not SmoothBox part || !_parts.Contains(part))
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

    /// <summary>The pairs of curves that meet the cell, where the convex sets of its parts do not apply.</summary>
    private IEnumerable<(LevelCurve, LevelCurve)> PairsWithStops()
    {
        LevelCurve[] curves = [.. Curves.Where(curve => curve.Run is not null && curve.Cover == CellCover.Part)];
        return curves.SelectMany((first, i) => curves.Skip(i + 1).Select(second => (first, second)));
    }

    /// <summary>Where two such curves meet within the reach of both, or null when they share an arc.</summary>
    private List<AlgebraicPoint>? CommonPoints(LevelCurve first, LevelCurve second, CancellationToken token)
    {
        if (first.Expression.Equals(second.Expression))
            return null;
        (Box a, Box b) = (first.Reach!, second.Reach!);
        (Real x0, Real x1) = (Real.Max(a.X0, b.X0), Real.Min(a.X1, b.X1));
        (Real y0, Real y1) = (Real.Max(a.Y0, b.Y0), Real.Min(a.Y1, b.Y1));
        if (x0 > x1 || y0 > y1)
            return [];
        var options = new IntersectOptions
        {
            Box = new Box(x0, x1, y0, y1),
            Where = Cell.First.Edge == Cell.Second.Edge ? Notation.Standard.ParseConditions("x <= y") : [],
        };
        Intersection found = CurveIntersector.Solve(first.Expression, second.Expression, options, token);
        return found.Status switch
        {
            IntersectionStatus.Finite => [.. found.Points],
            IntersectionStatus.Infinite => null,
            _ => throw new UndecidedException(found.Reason!),
        };
    }

    private List<Candidate> CandidatesWithStops(CancellationToken token)
    {
        IGrouping<int, LevelCurve>[] byTrip = [.. Curves.GroupBy(curve => curve.Trip)];
        var stops = new StopArrangement(
            Cell.Box,
            byTrip.Select(curves => (Real.One, curves.SelectMany(curve => curve.Run!.Ways))),
            token
        );
        _tripsOf.Add(stops, Array.ConvertAll(byTrip, curves => curves.Key));
        List<Candidate> all = [.. stops.Candidates().Select(candidate => candidate.In(stops))];
        return stops.Reason is { } limit ? throw new UndecidedException(limit) : all;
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
