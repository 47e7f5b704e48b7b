using static TransferPoints.Location.Tests.StopCases;

namespace TransferPoints.Location.Tests;

public class StopCurveTests
{
    [Fact]
    public void CoverAndExpression_AgreeWithTheEvaluator()
    {
        var seen = new HashSet<CellCover>();
        Seeds.Check(4, seed =>
        {
            Instance instance = Random(seed, hasStations: false);
            Cell cell = instance.Network.Cells(seed % 2, 1).First();
            LevelCurve[] curves = [.. instance.LevelCurves(cell)];
            seen.UnionWith(curves.Select(curve => curve.Cover));
            foreach ((Real x, Real y) in Grid(cell.Box).Where(at => seed % 2 == 0 || at.X <= at.Y))
            {
                LevelCurve[] covering = Array.FindAll(curves, curve => curve.Covers(x, y));
                Evaluation truth = Evaluation.Of(
                    instance,
                    [new NetworkPoint(cell.First.Edge, x), new NetworkPoint(1, y)]
                );
                Assert.Equal(truth.Covered, covering.Select(curve => curve.Trip).Distinct());
                Assert.Equal(
                    covering,
                    curves.Where(curve =>
                        curve.Reach?.Contains(x, y) == true && curve.Expression.Evaluate(x, y)?.Sign <= 0
                    )
                );
                Assert.DoesNotContain(covering, curve => curve.Cover == CellCover.Nothing);
                Assert.DoesNotContain(curves.Except(covering), curve => curve.Cover == CellCover.Whole);
            }
        });
        Assert.Equal([CellCover.Nothing, CellCover.Part], seen.Order());
    }

    [Theory]
    [InlineData(0, CellCover.Whole)]
    [InlineData(-1, CellCover.Part)]
    public void SetWithAllCorners_IsWholeOnlyIfItHoldsTheSides(int hairs, CellCover cover)
    {
        // With y at its far end the trip takes x + 2·sqrt(400·(404 - x)) + 1, which is greatest at x = 4.
        Site[] nodes = Places((0, 0), (8, 0), (3000, 0), (3001, 0));
        var network = new Network(nodes, [new Edge(0, 1), new Edge(2, 3), new Edge(1, 2, 395)]);
        var travel = new TravelSettings
        {
            AccessSpeed = 1,
            RideSpeed = 4,
            Acceleration = Of(1, 400),
        };
        Trip trip = new(0, 2, 1, 805 + (hairs * Real.Pow(10, -20)));
        Instance instance = Instance.WithTravel(network, nodes, [trip], travel);
        Assert.Equal(cover, instance.LevelCurves(network.Cells(0, 1).Single(), 0)[0].Cover);
    }

    [Fact]
    public void Crossings_AreWhereBothTripsTakeTheirLevel()
    {
        Trip[] trips = [new Trip(0, 1, 1, 15), new Trip(2, 3, 1, 16), new Trip(1, 0, 1, 15)];
        Instance instance = Instance.WithTravel(Line(40), Places((8, 1), (27, 2), (11, -2), (31, 1)), trips, Train());
        var arrangement = new CellArrangement(instance, instance.Network.Cells(0, 0).Single());
        (IReadOnlyList<CurveCrossing> crossings, IReadOnlyList<(int, int)> shared) = arrangement.Intersect();
        Assert.Equal([(0, 2)], shared);
        Assert.Equal(4, crossings.Count);
        foreach ((int first, int second, AlgebraicPoint point) in crossings)
        {
            (Real x, Real y) = (Rational.FromDouble(point.Estimate.X), Rational.FromDouble(point.Estimate.Y));
            foreach (int trip in new[] { first, second }.Where(trip => trip < 2))
            {
                Assert.Equal(
                    trips[trip].Acceptance!.ToDouble(),
                    instance.TravelTime(trip, new NetworkPoint(0, x), new NetworkPoint(0, y))!.ToDouble(),
                    1e-9
                );
                Expression polynomial = arrangement
                    .Curves.Single(curve => curve.Trip == trip)
                    .Polynomial.ToExpression();
                Real step = Of(1, 1_000_000);
                Assert.NotEqual(polynomial.Evaluate(x - step, y)!.Sign, polynomial.Evaluate(x + step, y)!.Sign);
            }
        }
    }

    private static IEnumerable<(Real X, Real Y)> Grid(Box box) =>
        from i in Enumerable.Range(0, 4)
        from j in Enumerable.Range(0, 4)
        select (box.X0 + ((box.X1 - box.X0) * Of(i, 3)), box.Y0 + ((box.Y1 - box.Y0) * Of(j, 3)));
}
