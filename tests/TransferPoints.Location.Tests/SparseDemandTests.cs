using static TransferPoints.Location.Tests.Instances;

namespace TransferPoints.Location.Tests;

/// <summary>Scattered flows, with their packing, orientation and wide cuts, against flows in runs.</summary>
[Trait("Category", "Vectors")]
public class SparseDemandTests
{
    [Theory]
    [InlineData(2, false, 120)]
    [InlineData(1, true, 30)]
    [InlineData(2, true, 30)]
    [InlineData(3, false, 15)]
    public void Solve_GivesTheSameValueInBothLayouts(int points, bool withStations, int cases) =>
        Seeds.Check(cases, seed =>
        {
            Instance instance = Random(seed, withStations);
            if (seed % 3 == 0)
                instance = instance.WithClosed([
                    new ClosedTrack(0, instance.Network.Length(0) / 3, instance.Network.Length(0) / 2),
                ]);
            AssertSameOptimum(instance, points);
        });

    [Theory]
    [InlineData("1")]
    [InlineData("sqrt(2)")]
    public void Solve_GivesTheSameValueInBothLayoutsOnASparseTown(string unit)
    {
        Instance town = SparseTown(N(unit));
        var demand = new Demand(town, [], [], Leeway.Unlimited);
        Assert.True(FlowBlocks.AreSparse(demand, stations: 2));
        AssertSameOptimum(town, points: 2);
    }

    [Fact]
    public void Solve_GivesTheSamePointsOnAnyNumberOfThreads() =>
        Assert.Equal(
            Solver.Solve(SparseTown(1), new() { Threads = 1 }).Points,
            Solver.Solve(SparseTown(1), new() { Threads = 5 }).Points
        );

    [Fact]
    public void WideCuts_NeverLoseAPairThatJustCovers() => Seeds.Check(60, seed =>
        {
            // Each level is the trip's time between two planted points, so only they cover all.
            var random = new Random(seed);
            Network network = Town(3 + (seed % 6)).Network;
            NetworkPoint[] planted = [AnyPoint(), AnyPoint()];
            Site[] places = [.. Enumerable.Range(0, 6).Select(Beside)];
            if (
                network.Distance(planted[0], planted[1]) is not { } ride
                || ride < 60
                || places[0].DistanceTo(places[1]) < (ride / 4) + 40
            )
                return;
            Trip[] trips = [new(0, 1, 1, ride / 4), new(3, 2, 1, (ride / 4) + 10), new(4, 5, 1, (ride / 4) + 20)];
            Solution solution = Solver.Solve(new(network, places, trips, N("1/4")), new() { ScattersFlows = true });
            Assert.Equal((SolveStatus.Optimal, (Real)3), (solution.Status, solution.Value));

            NetworkPoint AnyPoint()
            {
                int edge = random.Next(network.Edges.Count);
                return new NetworkPoint(edge, network.Length(edge) * random.Next(4) / 3);
            }

            Site Beside(int index)
            {
                (Real x, Real y) = network.Position(planted[index % 2]);
                return new Site($"p{index}", x + (3 * (index / 2)), y - (4 * (index / 2)));
            }
        });

    private static Instance SparseTown(Real unit) => Town(12, units => units * unit, placeCount: 400, oneTripIn: 150);

    private static void AssertSameOptimum(Instance instance, int points)
    {
        Solution inRuns = Solver.Solve(instance, new() { Points = points, ScattersFlows = false });
        Solution scattered = Solver.Solve(instance, new() { Points = points, ScattersFlows = true });
        Assert.Equal((SolveStatus.Optimal, inRuns.Value), (scattered.Status, scattered.Value));
    }
}
