namespace TransferPoints.Location;

/// <summary>A set whose boundary meets a box, and all the trips or flows that have it.</summary>
internal sealed record SharedSet(CoveringSet Set, List<int> Owners);

/// <summary>Where the curves of two sets of a box meet. The points are null when they share an arc.</summary>
internal readonly record struct Meeting(int First, int Second, IReadOnlyList<AlgebraicPoint>? Points);

/// <summary>
/// A box in which no covering set has a kink, with its repaired finite dominating set. The smallest point of an
/// intersection of convex sets is the smallest point of at most two of them, so it is a corner, a crossing with a side,
/// one set's smallest point or a crossing of two curves. Without kinks, curves that share an arc coincide and need no
/// crossing.
/// </summary>
internal sealed class SmoothBox
{
    private readonly int _crossingBound;

    // Equal sets have equal budgets, so only those with one budget are compared.
    private readonly Dictionary<Real, List<SharedSet>> _byBudget = [];

    private SmoothBox(Box box, IEnumerable<OwnedSet> sets, int crossingBound)
    {
        Box = box;
        _crossingBound = crossingBound;
        foreach (OwnedSet owned in sets.Where(set => set.AppliesTo(box)))
            Add(owned);
    }

    public Box Box { get; }

    /// <summary>The owners of the sets that hold the whole box.</summary>
    public HashSet<int> Everywhere { get; } = [];

    /// <summary>The distinct sets whose boundary meets the box.</summary>
    public List<SharedSet> Sets { get; } = [];

    /// <summary>Cuts a box at every kink of the sets.</summary>
    public static IEnumerable<SmoothBox> Cut(Box box, IReadOnlyList<OwnedSet> sets, int crossingBound)
    {
        List<Real> xs = Cuts(Axis.X);
        List<Real> ys = Cuts(Axis.Y);
        for (int i = 1; i < xs.Count; i++)
        {
            for (int j = 1; j < ys.Count; j++)
                yield return new SmoothBox(new Box(xs[i - 1], xs[i], ys[j - 1], ys[j]), sets, crossingBound);
        }

        List<Real> Cuts(Axis axis)
        {
            (Real start, Real end) = box.Along(axis);
            IEnumerable<Real> inside = sets.SelectMany(set => set.Kinks(axis)).Where(t => t > start && t < end);
            return [start, .. ExactOrder.SortDistinct(inside), end];
        }
    }

    /// <summary>
    /// The candidates, those in closed form first, since a caller that stops early then needs no resultant.
    /// </summary>
    public IEnumerable<Candidate> Candidates(bool useFilter)
    {
        List<Line> verticals = [new Line(Box.X0, null), new Line(Box.X1, null)];
        List<Line> horizontals = [new Line(Box.Y0, null), new Line(Box.Y1, null)];
        List<int> curved = [];
        for (int i = 0; i < Sets.Count; i++)
        {
            // A set that depends on one offset only is a strip, and its ends act like further sides.
            (Leg x, Leg y, Real budget) = Sets[i].Set;
            if (y.IsNone)
                verticals.AddRange(Ends(x, budget, Axis.X).Select(end => new Line(end, i)));
            else if (x.IsNone)
                horizontals.AddRange(Ends(y, budget, Axis.Y).Select(end => new Line(end, i)));
            else
                curved.Add(i);
        }

        return Corners(verticals, horizontals)
            .Concat(curved.SelectMany(set => OnCurve(set, verticals, horizontals)))
            .Concat(Meetings(curved, useFilter).SelectMany(Crossings));
    }

    /// <summary>The common points of each pair of the given sets' curves.</summary>
    public IEnumerable<Meeting> Meetings(IReadOnlyList<int> sets, bool useFilter)
    {
        Expression[] curves = [.. sets.Select(i => Sets[i].Set.ToExpression())];
        for (int a = 0; a < sets.Count; a++)
        {
            for (int b = a + 1; b < sets.Count; b++)
            {
                // Different levels of one function never meet, and their quartics would only be expensive to tell
                // apart.
                CoveringSet first = Sets[sets[a]].Set;
                CoveringSet second = Sets[sets[b]].Set;
                if (first.X == second.X && first.Y == second.Y)
                    continue;
                IReadOnlyList<AlgebraicPoint>? points = CurveIntersector.Unordered(
                    curves[a],
                    curves[b],
                    Box,
                    useFilter
                );
                CrossingBounds.Check(points?.Count ?? 0, _crossingBound, curves[a], curves[b]);
                yield return new Meeting(sets[a], sets[b], points);
            }
        }
    }

    /// <summary>The indexes of the sets that hold a candidate.</summary>
    public int[] SetsHolding(Candidate candidate) =>
        [
            .. Enumerable
                .Range(0, Sets.Count)
                .Where(i => candidate.IsMadeBy(i) || Sets[i].Set.Contains(candidate.X, candidate.Y)),
        ];

    public IEnumerable<int> OwnersOf(IEnumerable<int> sets) => sets.SelectMany(i => Sets[i].Owners).Union(Everywhere);

    private static IEnumerable<Candidate> Corners(List<Line> verticals, List<Line> horizontals)
    {
        foreach (Line vertical in verticals)
        {
            foreach (Line horizontal in horizontals)
            {
                bool isOfBox = vertical.Strip is null && horizontal.Strip is null;
                CandidateKind kind = isOfBox ? CandidateKind.Corner : CandidateKind.Side;
                yield return new Candidate(kind, vertical.At, horizontal.At, vertical.Strip, horizontal.Strip);
            }
        }
    }

    private static IEnumerable<Candidate> Crossings(Meeting meeting)
    {
        foreach (AlgebraicPoint point in meeting.Points ?? [])
        {
            // Coordinates in one field make a tie with a third curve far cheaper to prove.
            (Real x, Real y) = point.Joint;
            yield return new Candidate(CandidateKind.Crossing, x, y, meeting.First, meeting.Second);
        }
    }

    /// <summary>Keeps a set that meets the box, merged with any equal one.</summary>
    private void Add(OwnedSet owned)
    {
        CoveringSet set = owned.Set.Smooth(Box);
        // A set that needs order lies wholly on one side of x = y, so any of its points tells which.
        if (set.DeepestPoint(Box) is not var (x, y) || (owned.NeedsOrder && x > y))
            return;
        if (set.Contains(Box) && !(owned.KeepsCurve && set.Greatest(Box) == set.Budget))
        {
            Everywhere.Add(owned.Owner);
            return;
        }

        if (!_byBudget.TryGetValue(set.Budget, out List<SharedSet>? rivals))
        {
            rivals = [];
            _byBudget[set.Budget] = rivals;
        }

        SharedSet? shared = rivals.Find(rival => rival.Set == set);
        if (shared is null)
        {
            shared = new SharedSet(set, []);
            rivals.Add(shared);
            Sets.Add(shared);
        }
        shared.Owners.Add(owned.Owner);
    }

    /// <summary>A set's smallest point, and the crossings of its curve with some lines.</summary>
    private IEnumerable<Candidate> OnCurve(int set, List<Line> verticals, List<Line> horizontals)
    {
        // The set reaches furthest to the left where y leaves most time. On the left side, a crossing stands for it.
        (Leg legX, Leg legY, Real budget) = Sets[set].Set;
        (Real bestY, Real leastY) = legY.Least(Box.Y0, Box.Y1);
        Real leftmost = legX.Within(budget - leastY, Box.X0, Box.X1)!.Value.Start;
        if (!ReferenceEquals(leftmost, Box.X0))
            yield return new Candidate(CandidateKind.Smallest, leftmost, bestY, set, null);

        foreach (Line vertical in verticals)
        {
            foreach (Real y in Ends(legY, budget - legX.At(vertical.At), Axis.Y))
                yield return new Candidate(CandidateKind.Side, vertical.At, y, set, vertical.Strip);
        }

        foreach (Line horizontal in horizontals)
        {
            foreach (Real x in Ends(legX, budget - legY.At(horizontal.At), Axis.X))
                yield return new Candidate(CandidateKind.Side, x, horizontal.At, set, horizontal.Strip);
        }
    }

    /// <summary>The ends of the part of the box's side that is within a budget, other than the side's own.</summary>
    private IEnumerable<Real> Ends(Leg leg, Real budget, Axis axis)
    {
        (Real start, Real end) = Box.Along(axis);
        if (leg.Within(budget, start, end) is not var (first, last))
            return [];
        return new[] { first, last }.Where(t => !ReferenceEquals(t, start) && !ReferenceEquals(t, end));
    }

    /// <summary>
    /// A line on which one offset is constant: a side of the box, or an end of the strip with that index.
    /// </summary>
    private sealed record Line(Real At, int? Strip);
}
