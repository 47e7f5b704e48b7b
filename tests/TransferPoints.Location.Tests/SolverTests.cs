using static TransferPoints.Location.Tests.Instances;

namespace TransferPoints.Location.Tests;

public class SolverTests
{
    [Theory]
    [InlineData(2, false, 200, 14)]
    [InlineData(1, true, 60, 200)]
    [InlineData(2, true, 60, 10)]
    [InlineData(3, false, 25, 5)]
    [InlineData(3, true, 15, 4)]
    public void Solve_IsNeverBelowAGridAndItsPointsCoverItsValue(int points, bool withStations, int cases, int steps)
    {
        int gaining = 0;
        Seeds.Check(cases, seed =>
        {
            Instance instance = Random(seed, withStations, seed % 4 == 0 ? 5_000_000 : 0);
            var oracle = new Oracle(instance);
            Solution[] solutions =
            [
                .. (points > 2 ? [SolveMethod.Auto] : Enum.GetValues<SolveMethod>()).Select(method =>
                    Solver.Solve(instance, new() { Points = points, Method = method })
                ),
            ];
            Assert.InRange(oracle.GridOptimum(points, steps), 0, solutions[0].Value.ToDouble());
            foreach (Solution solution in solutions)
            {
                Assert.Equal(
                    (SolveStatus.Optimal, solutions[0].Value, points),
                    (solution.Status, solution.Value, solution.Points.Count)
                );
                Assert.InRange(
                    solution.Value.ToDouble(),
                    oracle.Covered(Oracle.Rough(solution.Points), -1e-9),
                    oracle.Covered(Oracle.Rough(solution.Points), 1e-9)
                );
                Assert.InRange(solution.ExistingValue.ToDouble(), oracle.Covered([], -1e-9), oracle.Covered([], 1e-9));
            }
            gaining += solutions[0].Value > solutions[0].ExistingValue ? 1 : 0;
        });
        Assert.True(gaining > cases / 2, $"only {gaining} instances had anything to gain");
    }

    [Fact]
    public void Solve_MethodsAgreeOnATown()
    {
        Instance town = Town(4);
        Assert.Equal(
            Solver.Solve(town, new() { Method = SolveMethod.FiniteDominatingSet }).Value,
            Solver.Solve(town).Value
        );
    }

    [Theory]
    [InlineData("sqrt(2)")]
    [InlineData("1e-40")]
    [InlineData("123456789012345678901234567/7")]
    public void Solve_ScalesExactlyWithTheWeights(string unit) =>
        Assert.Equal(N(unit) * Solver.Solve(Town(5)).Value, Solver.Solve(Town(5, units => units * N(unit))).Value);

    [Theory]
    [InlineData(2, false)]
    [InlineData(2, true)]
    [InlineData(3, false)]
    public void Solve_TellsWeightsApartThatRoundToTheSameUnits(int points, bool scatters) => Seeds.Check(4, seed =>
        {
            // One heavy trip leaves a few units for each of the others, so rounding adds more than the best lead by.
            Instance town = Town(3 + (seed % 2), placeCount: 30 + seed);
            Site[] places = [.. town.Facilities, new("far", 0, 10_000), new("further", 0, 20_000)];
            Trip unreached = new(places.Length - 2, places.Length - 1, N(seed < 2 ? "3e9+1/7" : "5e7+1e-12"));
            var rounded = new Instance(
                town.Network,
                places,
                [.. town.Trips, unreached],
                town.Alpha,
                town.AcceptanceRatio
            );
            var options = new SolveOptions { Points = points, ScattersFlows = scatters };
            Solution solution = Solver.Solve(rounded, options);
            Assert.Equal((SolveStatus.Optimal, Solver.Solve(town, options).Value), (solution.Status, solution.Value));
        });

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(5)]
    public void Solve_GivesTheSamePointsOnAnyNumberOfThreads(int points)
    {
        Instance town = Town(points == 2 ? 9 : 4);
        IReadOnlyList<NetworkPoint> alone = Solver.Solve(town, new() { Points = points, Threads = 1 }).Points;
        Assert.All(new[] { 2, 7 }, threads =>
            Assert.Equal(alone, Solver.Solve(town, new() { Points = points, Threads = threads }).Points)
        );
    }

    [Theory]
    [InlineData(2, SolveMethod.Auto)]
    [InlineData(3, SolveMethod.Auto)]
    [InlineData(2, SolveMethod.FiniteDominatingSet)]
    public void Solve_ShardsTogetherProveTheOptimum(int points, SolveMethod method)
    {
        Instance town = Town(3);
        var options = new SolveOptions { Points = points, Method = method };
        Real optimum = Solver.Solve(town, options).Value;
        Solution[] parts =
        [
            .. Enumerable.Range(0, 3).Select(i => Solver.Solve(town, options with { Shard = new(i, 3) })),
        ];
        Assert.Equal((optimum, optimum), (parts.Max(part => part.Value), parts.Max(part => part.ShardUpperBound)));
        Assert.All(parts, part => Assert.True(part.UpperBound >= optimum));
    }

    [Theory]
    [InlineData(2, SolveMethod.Auto)]
    [InlineData(3, SolveMethod.Auto)]
    [InlineData(2, SolveMethod.FiniteDominatingSet)]
    public void Solve_GivesTrueBoundsWhenStopped(int points, SolveMethod method)
    {
        Instance town = Town(5);
        Real optimum = Solver.Solve(town, new() { Points = points }).Value;
        var options = new SolveOptions { Points = points, Method = method };
        foreach (
            Solution stopped in new[]
            {
                Solver.Solve(town, options with { TimeLimit = TimeSpan.Zero }),
                Solver.Solve(town, options, new(canceled: true)),
            }
        )
        {
            Assert.Equal((SolveStatus.Bounded, method == SolveMethod.Auto), (stopped.Status, stopped.Value > 0));
            Assert.True(stopped.Value <= optimum && optimum <= stopped.UpperBound);
            Assert.Equal(stopped.Value.ToDouble(), new Oracle(town).Covered(Oracle.Rough(stopped.Points), 0));
        }
    }

    [Fact]
    public void Solve_RefusesOnePointWithoutStations() =>
        Assert.Contains(
            "a ride needs two",
            Assert.Throws<InvalidInstanceException>(() => Solver.Solve(Trapezoid(), new() { Points = 1 })).Message
        );

    [Fact]
    public void Solve_RefusesAnInstancePastTheSizeLimit()
    {
        Site[] sites = [.. Enumerable.Range(0, 15_000).Select(i => new Site($"{i}", i, 0))];
        var instance = new Instance(
            new(sites, sites.Skip(1).Select((_, i) => new Edge(i, i + 1))),
            sites,
            sites.Skip(1).Select((_, i) => new Trip(i, i + 1, 1)),
            N("0.4"),
            N("0.9")
        );
        Assert.Contains("limit", Assert.Throws<InvalidInstanceException>(() => Solver.Solve(instance)).Message);
    }
}
