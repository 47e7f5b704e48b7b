namespace TransferPoints.Proofs;

/// <summary>
/// The convexity of the sets and claims 9 to 15, each on the first trips of a case, against <see cref="Ground"/>.
/// </summary>
public class CoveringSets(ITestOutputHelper output) : Audit(output)
{
    [Fact]
    public void Convexity_ARoutesSetHoldsItsChords() =>
        Check(
            Cases.Curves(statedLengths: true),
            premise: c => Points(c).Count(p => c.Curves[0].Covers(p.X, p.Y)) > 1 && c.Curves[0].Cover == CellCover.Part,
            claim: c => IsConvex(c, c.Curves[0].Covers),
            // So does a trip's whole set.
            falseTwin: c => Of(c) is var ground && IsConvex(c, (x, y) => ground.Excess(c.Instance, 0, x, y) <= 0),
            count: 120
        );

    [Fact]
    public void Lemma9_ADirectionsSetIsTheUnionOfItsRoutesSets() =>
        Check(
            Cases.Curves(statedLengths: true),
            premise: c => c.Cell.IsAntipodal,
            claim: c => Agree(c, c.Curves[0].Direction, (curves, x, y) => curves.Any(curve => curve.Covers(x, y))),
            falseTwin: c => Agree(c, c.Curves[0].Direction, (curves, x, y) => curves.All(curve => curve.Covers(x, y))),
            count: 150
        );

    [Fact]
    public void Proposition10_BothDirectionsTogetherTakeTwiceTheStraightDistance() =>
        Check(
            Cases.Curves(statedLengths: true),
            premise: _ => true,
            claim: c => Detour(c).Sign >= 0,
            falseTwin: c => Detour(c).Sign > 0
        );

    [Fact]
    public void Proposition10_NoPointServesBothDirections() =>
        Check(
            Cases.Curves(statedLengths: true),
            premise: c => Of(c).Excess(c.Instance, 0, c.Point.X, c.Point.Y) <= 0,
            claim: c => Serving(c).Select(curve => curve.Direction).Distinct().Count() == 1,
            // The sets of two routes are disjoint too.
            falseTwin: c => Serving(c).Count() == 1
        );

    [Fact]
    public void Corollary11_ATripIsCoveredExactlyInItsSet() =>
        Check(
            Cases.Curves(statedLengths: true),
            premise: _ => true,
            claim: c => Evaluated(c).SequenceEqual(Of(c).Covered(c.Instance, c.Point.X, c.Point.Y)),
            // Ties do not count.
            falseTwin: c => Evaluated(c).All(t => Of(c).Excess(c.Instance, t, c.Point.X, c.Point.Y) < 0)
        );

    [Fact]
    public void Corollary13_ATripsSetIsTheUnionOfItsDirectionsSets() =>
        Check(
            Cases.Curves(statedLengths: true),
            premise: _ => true,
            claim: c => Agree(c, null, (curves, x, y) => curves.Any(curve => curve.Covers(x, y))),
            falseTwin: c =>
                Agree(c, null, (curves, x, y) =>
                    curves.Any(curve => curve.Direction == Direction.FirstToSecond && curve.Covers(x, y))
                ),
            count: 100
        );

    [Fact]
    public void Lemma15_CommonBoundaryPointsAreCrossingsOrOnSharedArcs() =>
        Check(
            Cases.Curves(statedLengths: true),
            premise: c =>
                c.HasRationalLengths
                && Enumerable.Range(0, 2).All(t => Of(c).Excess(c.Instance, t, c.Point.X, c.Point.Y) == 0),
            claim: c =>
                new CellArrangement(c.Instance, c.Cell, [0, 1]).Intersect() is var (crossings, arcs)
                && (
                    arcs.Contains((0, 1))
                    || crossings.Any(at =>
                        (at.FirstTrip, at.SecondTrip) == (0, 1) && (at.Point.X, at.Point.Y) == c.Point
                    )
                ),
            // There are finitely many such points.
            falseTwin: c => new CellArrangement(c.Instance, c.Cell, [0, 1]).Intersect().SharedArcs.Count == 0,
            count: 600
        );

    /// <summary>
    /// The second curve has a kink at x = 2. The first set holds all of the cell up to there, and both curves pass
    /// through its corner (0, 4).
    /// </summary>
    [Fact]
    public void Lemma15_ACrossingAtACornerBesideAKinkCounts()
    {
        var instance = new Instance(
            new(
                [new("a", 0, 0), new("b", 20, 0), new("c", 100, 0), new("d", 104, 0)],
                [new(0, 1), new(1, 2), new(2, 3)]
            ),
            [new("P", 4, 3), new("Q", 100, 3), new("R", 2, 0), new("S", 104, 1)],
            [new(0, 1, 1, 62), new(2, 3, 1, 55)],
            new Rational(1, 2)
        );
        CurveCrossing crossing = Assert.Single(
            new CellArrangement(instance, Assert.Single(instance.Network.Cells(0, 2))).Intersect().Crossings
        );
        Assert.Equal((0, 4), (crossing.Point.X, crossing.Point.Y));
    }

    private static Ground Of(CurveCase c) => new(c.Instance.Network, c.Cell);

    private static IEnumerable<(Real X, Real Y)> Points(CurveCase c) =>
        Of(c).Grid(c.Cell.Box, 4).Append(c.Point).Distinct();

    private static bool IsConvex(CurveCase c, Func<Real, Real, bool> holds)
    {
        (Real X, Real Y)[] inside = [.. Points(c).Where(p => holds(p.X, p.Y))];
        return inside
            .SelectMany((a, i) => inside.Take(i).Select(b => (X: (a.X + b.X) / 2, Y: (a.Y + b.Y) / 2)))
            .Distinct()
            .All(middle => holds(middle.X, middle.Y));
    }

    /// <summary>
    /// Whether a rule on the first trip's curves, of one direction or of both, says at every point what the oracle
    /// says.
    /// </summary>
    private static bool Agree(CurveCase c, Direction? direction, Func<LevelCurve[], Real, Real, bool> rule)
    {
        Ground ground = Of(c);
        LevelCurve[] curves =
        [
            .. c.Instance.LevelCurves(c.Cell, 0).Where(curve => direction is null || curve.Direction == direction),
        ];
        return Points(c)
            .All(p =>
                rule(curves, p.X, p.Y)
                == (
                    direction is { } one
                        ? ground.Time(c.Instance, 0, one, p.X, p.Y) <= c.Instance.Trips[0].Acceptance
                        : ground.Excess(c.Instance, 0, p.X, p.Y) <= 0
                )
            );
    }

    /// <summary>
    /// The sum of the first trip's times in both directions, less two rides and twice the straight distance.
    /// </summary>
    private static Real Detour(CurveCase c)
    {
        (Instance instance, (Real x, Real y)) = (c.Instance, c.Point);
        NetworkPoint first = new(c.Cell.First.Edge, x),
            second = new(c.Cell.Second.Edge, y);
        Real straight = Ground.Straight(
            instance.Facilities[instance.Trips[0].From],
            instance.Facilities[instance.Trips[0].To]
        );
        return instance.TravelTime(0, first, second)
            + instance.TravelTime(0, second, first)
            - (2 * (instance.BoardingTime + (instance.Alpha * Of(c).Ride(x, y))))
            - (2 * straight);
    }

    private static IEnumerable<LevelCurve> Serving(CurveCase c) =>
        c.Instance.LevelCurves(c.Cell, 0).Where(curve => curve.Covers(c.Point.X, c.Point.Y));

    private static IReadOnlyList<int> Evaluated(CurveCase c) =>
        Evaluation.Of(c.Instance, [new(c.Cell.First.Edge, c.Point.X), new(c.Cell.Second.Edge, c.Point.Y)]).Covered;
}
