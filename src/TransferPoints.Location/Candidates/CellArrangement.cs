namespace TransferPoints.Location;

/// <summary>A point where level curves of two trips, or two curves of one trip, meet.</summary>
/// <param name="FirstTrip">The index of one trip.</param>
/// <param name="SecondTrip">The index of the other, which is not less.</param>
/// <param name="Point">The offsets.</param>
public sealed record CurveCrossing(int FirstTrip, int SecondTrip, AlgebraicPoint Point);

/// <summary>The level curves of one cell, where they meet, and the cell's finite dominating set. Existing stations play no part in it. Thread-safe.</summary>
public sealed class CellArrangement
{
    private readonly Instance _instance;
    private readonly SmoothBox[] _parts;

    /// <summary>Builds the curves of all trips, or of the given ones.</summary>
    public CellArrangement(Instance instance, Cell cell, IEnumerable<int>? trips = null)
    {
        (_instance, Cell) = (instance, cell);
        Curves =
        [
            .. (trips ?? Enumerable.Range(0, instance.Trips.Count))
                .Where(t => MayBeCovered(instance, cell, t))
                .SelectMany(t => instance.LevelCurves(cell, t))
                .Where(curve => curve.Cover != CellCover.Nothing),
        ];
        OwnedSet[] sets =
        [
            .. Curves.Select(c => new OwnedSet(c.Set, c.Trip) { KeepsCurve = c.Cover == CellCover.Part }),
        ];
        _parts =
        [
            .. SmoothBox.Cut(
                cell.Box,
                sets,
                SmoothBox.CrossingBound(instance.Network, cell.First.Edge, cell.Second.Edge)
            ),
        ];
    }

    /// <summary>The cell.</summary>
    public Cell Cell { get; }

    /// <summary>The curves whose covering set holds a part of the cell or all of it.</summary>
    public IReadOnlyList<LevelCurve> Curves { get; }

    /// <summary>
    /// The crossings inside the cell, each once for a pair of trips, and the pairs of trips whose curves share an arc. No
    /// crossing is listed for curves that coincide, as those of a trip and its reverse do.
    /// </summary>
    /// <exception cref="DefectException">Two curves meet more often than the proved bound of 10, or 12 with stated lengths.</exception>
    public (
        IReadOnlyList<CurveCrossing> Crossings,
        IReadOnlyList<(int FirstTrip, int SecondTrip)> SharedArcs
    ) Intersect(CancellationToken cancellationToken = default)
    {
        var found = new SortedDictionary<(int, int), List<AlgebraicPoint>>();
        var shared = new SortedSet<(int, int)>();
        foreach (SmoothBox part in _parts)
        {
            foreach ((_, List<int> owners) in part.Sets)
                shared.UnionWith(Pairs(owners, owners).Where(pair => pair.Item1 != pair.Item2));
            foreach (
                (int i, int j, IReadOnlyList<AlgebraicPoint>? points) in Budgeted(
                    part.Crossings([.. Enumerable.Range(0, part.Sets.Count)], useFilter: true),
                    cancellationToken
                )
            )
            {
                if (points is { Count: 0 })
                    continue;
                foreach ((int, int) pair in Pairs(part.Sets[i].Owners, part.Sets[j].Owners))
                {
                    if (points is null)
                        shared.Add(pair);
                    else if (!found.TryAdd(pair, [.. points]))
                        found[pair].AddRange(points);
                }
            }
        }
        return (
            [
                .. found.SelectMany(entry =>
                    Distinct(entry.Value).Select(point => new CurveCrossing(entry.Key.Item1, entry.Key.Item2, point))
                ),
            ],
            [.. shared]
        );

        static IEnumerable<(int, int)> Pairs(List<int> first, List<int> second) =>
            (from a in first from b in second select (Math.Min(a, b), Math.Max(a, b))).Distinct();
    }

    /// <summary>The repaired finite dominating set: some point of it covers as much as any point of the cell. A point may repeat.</summary>
    public IEnumerable<Candidate> Candidates(CancellationToken cancellationToken = default) =>
        _parts.SelectMany(part =>
            Budgeted(part.Candidates(useFilter: true), cancellationToken).Select(c => c.In(part))
        );

    /// <summary>The trips covered at one of this arrangement's <see cref="Candidates"/>, rising.</summary>
    /// <exception cref="ArgumentException">The candidate is not one of this arrangement's.</exception>
    public IReadOnlyList<int> CoveredAt(Candidate candidate) =>
        candidate.Part is { } part && _parts.Contains(part)
            ? [.. part.OwnersOf(part.SetsHolding(candidate)).Order()]
            : throw new ArgumentException("The candidate belongs to another arrangement.", nameof(candidate));

    /// <summary>The exact weight covered at one of this arrangement's <see cref="Candidates"/>.</summary>
    public Real ValueAt(Candidate candidate) => _instance.WeightOf(CoveredAt(candidate));

    /// <summary>A test in doubles that spares most trips of a real network their exact curves.</summary>
    internal static bool MayBeCovered(Instance instance, Cell cell, int trip)
    {
        Stretch first = new(instance.Network.Graph, cell.First.Edge, 0, 1, 0),
            second = new(instance.Network.Graph, cell.Second.Edge, 0, 1, 0);
        (int from, int to, _, _) = instance.Trips[trip];
        return Math.Min(Walks(from, to), Walks(to, from)) * (1 - Graph.RelativeError)
            <= instance.Levels[trip] + instance.AbsoluteError;

        double Walks(int a, int b) =>
            first.Nearest(instance.FacilityX[a], instance.FacilityY[a])
            + second.Nearest(instance.FacilityX[b], instance.FacilityY[b]);
    }

    /// <summary>Gives each item a budget of its own, so that the limit is on one question and not on their number.</summary>
    private static IEnumerable<T> Budgeted<T>(IEnumerable<T> items, CancellationToken token)
    {
        using IEnumerator<T> source = items.GetEnumerator();
        while (true)
        {
            using (WorkBudget.Begin(token))
            {
                if (!source.MoveNext())
                    yield break;
            }

            yield return source.Current;
        }
    }

    /// <summary>Drops repeats and orders by the estimates. Points that share only an x are told apart by y, without proving the tie.</summary>
    private static IEnumerable<AlgebraicPoint> Distinct(List<AlgebraicPoint> points) =>
        points
            .Where(
                (point, i) =>
                    !points
                        .Take(i)
                        .Any(other =>
                            IsNear(point.Estimate, other.Estimate) && point.X == other.X && point.Y == other.Y
                        )
            )
            .OrderBy(point => point.Estimate.X)
            .ThenBy(point => point.Estimate.Y);

    private static bool IsNear(PointEstimate a, PointEstimate b) =>
        Math.Abs(a.X - b.X) <= 2 * (a.ErrorX + b.ErrorX) && Math.Abs(a.Y - b.Y) <= 2 * (a.ErrorY + b.ErrorY);
}
