namespace TransferPoints.Location;

/// <summary>
/// A box in which no covering set has a kink, with its repaired finite dominating set. The smallest point of an intersection
/// of convex sets is the smallest point of at most two of them, so it is a corner, a crossing with a side, one set's
/// smallest point or a crossing of two curves. Without kinks, curves that share an arc coincide and need no crossing.
/// </summary>
internal sealed class SmoothBox
{
    private readonly int _crossingBound;

    /// <summary>Keeps the sets that meet the box, and merges equal ones.</summary>
    private SmoothBox(Box box, IEnumerable<OwnedSet> sets, int crossingBound)
    {
        (Box, _crossingBound) = (box, crossingBound);
        var byBudget = new Dictionary<Real, List<int>>();
        foreach (OwnedSet owned in sets)
        {
            if (!owned.AppliesTo(box))
                continue;
            CoveringSet set = owned.Set.Smooth(box);
            if (set.DeepestPoint(box) is not var (x, y) || (owned.NeedsOrder && x > y))
                continue;
            if (set.Contains(box) && !(owned.KeepsCurve && set.Greatest(box) == set.Budget))
            {
                Everywhere.Add(owned.Owner);
                continue;
            }
            if (!byBudget.TryGetValue(set.Budget, out List<int>? rivals))
                byBudget[set.Budget] = rivals = [];
            int known = rivals.FindIndex(i => Sets[i].Set == set);
            if (known >= 0)
            {
                Sets[rivals[known]].Owners.Add(owned.Owner);
            }
            else
            {
                rivals.Add(Sets.Count);
                Sets.Add((set, [owned.Owner]));
            }
        }
    }

    public Box Box { get; }

    /// <summary>The owners of the sets that hold the whole box.</summary>
    public HashSet<int> Everywhere { get; } = [];

    /// <summary>The distinct sets whose boundary meets the box.</summary>
    public List<(CoveringSet Set, List<int> Owners)> Sets { get; } = [];

    /// <summary>The proved bound on the crossings of two curves of a cell on these edges.</summary>
    public static int CrossingBound(Network network, int firstEdge, int secondEdge) =>
        network.Edges[firstEdge].Length is null && network.Edges[secondEdge].Length is null ? 10 : 12;

    /// <summary>Cuts a box at every kink of the sets.</summary>
    public static IEnumerable<SmoothBox> Cut(Box box, IReadOnlyList<OwnedSet> sets, int crossingBound)
    {
        List<Real> xs = Cuts(box.X0, box.X1, sets.SelectMany(s => s.Kinks(first: true))),
            ys = Cuts(box.Y0, box.Y1, sets.SelectMany(s => s.Kinks(first: false)));
        return from i in Enumerable.Range(1, xs.Count - 1)
               from j in Enumerable.Range(1, ys.Count - 1)
               select new SmoothBox(new(xs[i - 1], xs[i], ys[j - 1], ys[j]), sets, crossingBound);

        static List<Real> Cuts(Real start, Real end, IEnumerable<Real> kinks) =>
            [start, .. ExactOrder.SortDistinct(kinks.Where(t => t > start && t < end)), end];
    }

    /// <summary>The candidates, those in closed form first.</summary>
    public IEnumerable<Candidate> Candidates(bool useFilter)
    {
        // A set that depends on one offset only is a strip, and its ends act like further sides.
        List<(Real At, int Set)> verticals = [(Box.X0, -1), (Box.X1, -1)],
            horizontals = [(Box.Y0, -1), (Box.Y1, -1)];
        var curved = new List<int>();
        for (int i = 0; i < Sets.Count; i++)
        {
            (Leg x, Leg y, Real budget) = Sets[i].Set;
            if (y.IsNone)
                verticals.AddRange(Ends(x, budget, Box.X0, Box.X1).Select(end => (end, i)));
            else if (x.IsNone)
                horizontals.AddRange(Ends(y, budget, Box.Y0, Box.Y1).Select(end => (end, i)));
            else
                curved.Add(i);
        }

        foreach ((Real x, int first) in verticals)
        {
            foreach ((Real y, int second) in horizontals)
                yield return new(
                    first < 0 && second < 0 ? CandidateKind.Corner : CandidateKind.Side,
                    x,
                    y,
                    first,
                    second
                );
        }

        foreach (int i in curved)
        {
            (Leg legX, Leg legY, Real budget) = Sets[i].Set;
            (Real lowest, Real least) = legY.Least(Box.Y0, Box.Y1);
            Real leftmost = legX.Within(budget - least, Box.X0, Box.X1)!.Value.Start;
            if (!ReferenceEquals(leftmost, Box.X0))
                yield return new(CandidateKind.Smallest, leftmost, lowest, i);
            foreach ((Real x, int strip) in verticals)
            {
                foreach (Real y in Ends(legY, budget - legX.At(x), Box.Y0, Box.Y1))
                    yield return new(CandidateKind.Side, x, y, i, strip);
            }

            foreach ((Real y, int strip) in horizontals)
            {
                foreach (Real x in Ends(legX, budget - legY.At(y), Box.X0, Box.X1))
                    yield return new(CandidateKind.Side, x, y, i, strip);
            }
        }
        foreach ((int i, int j, IReadOnlyList<AlgebraicPoint>? points) in Crossings(curved, useFilter))
        {
            foreach ((Real x, Real y) in (points ?? []).Select(point => point.Joint))
                yield return new(CandidateKind.Crossing, x, y, i, j);
        }
    }

    /// <summary>The common points of each pair of the given curves, or null for a pair that shares an arc.</summary>
    public IEnumerable<(int First, int Second, IReadOnlyList<AlgebraicPoint>? Points)> Crossings(
        IReadOnlyList<int> sets,
        bool useFilter
    )
    {
        Expression[] curves = [.. sets.Select(i => Sets[i].Set.ToExpression())];
        for (int a = 0; a < sets.Count; a++)
        {
            for (int b = a + 1; b < sets.Count; b++)
            {
                CoveringSet first = Sets[sets[a]].Set,
                    second = Sets[sets[b]].Set;
                // Different levels of one function never meet, and their quartics would only be expensive to tell apart.
                if (first.X == second.X && first.Y == second.Y)
                    continue;
                IReadOnlyList<AlgebraicPoint>? points = CurveIntersector.Unordered(
                    curves[a],
                    curves[b],
                    Box,
                    useFilter
                );
                if (points?.Count > _crossingBound)
                {
                    throw new DefectException(
                        $"two level curves meet in {points.Count} points, but the bound is {_crossingBound}: {curves[a]} and {curves[b]}"
                    );
                }

                yield return (sets[a], sets[b], points);
            }
        }
    }

    /// <summary>The indexes of the sets that hold a candidate.</summary>
    public int[] SetsHolding(Candidate c) =>
        [
            .. Enumerable
                .Range(0, Sets.Count)
                .Where(i => i == c.MadeBy.First || i == c.MadeBy.Second || Sets[i].Set.Contains(c.X, c.Y)),
        ];

    public IEnumerable<int> OwnersOf(IEnumerable<int> sets) => sets.SelectMany(i => Sets[i].Owners).Union(Everywhere);

    /// <summary>The ends of the part of an interval within the budget, other than the interval's own.</summary>
    private static IEnumerable<Real> Ends(Leg leg, Real budget, Real start, Real end) =>
        leg.Within(budget, start, end) is var (from, to)
            ? new[] { from, to }.Where(t => !ReferenceEquals(t, start) && !ReferenceEquals(t, end))
            : [];
}
