using static TransferPoints.Location.Tests.Instances;

namespace TransferPoints.Location.Tests;

/// <summary>
/// Late work is counted, so a cancelled token and a number of steps stop a search at a repeatable place.
/// </summary>
public class StopTests
{
    private static readonly CancellationToken Cancelled = new(canceled: true);

    [Theory]
    [InlineData(2, false, false)]
    [InlineData(2, false, true)]
    [InlineData(1, true, false)]
    [InlineData(3, false, false)]
    [InlineData(3, true, true)]
    public void Solve_StoppedAtAnyStep_GivesTrueValuesAndBounds(int points, bool withStations, bool isShard)
    {
        Instance town = Town(4);
        town = withStations ? town.WithStations([new(0, 0), new(9, 20)]) : town;
        var oracle = new Oracle(town);
        var options = new SolveOptions { Points = points, Threads = 1 };
        Real optimum = Solver.Solve(town, options).Value;
        var outcomes = new HashSet<(Real, Real)>();
        for (long steps = 0; steps < 20_000_000; steps += 1000 + (steps / 8))
        {
            Solution stopped = Solver.SolveWithLeeway(
                town,
                options with
                {
                    Shard = isShard ? new(1, 2) : null,
                },
                steps,
                Cancelled
            );
            Assert.Equal(points, stopped.Points.Count);
            Assert.Equal(oracle.Covered(Oracle.Rough(stopped.Points), 0), stopped.Value.ToDouble());
            Assert.Equal(oracle.Covered([], 0), stopped.ExistingValue.ToDouble());
            Assert.True(stopped.Value <= optimum && optimum <= stopped.UpperBound);
            outcomes.Add((stopped.Value, stopped.UpperBound));
        }
        Assert.True(outcomes.Count > 1, "the steps made no difference");
    }

    [Fact]
    public void Solve_StoppedStrictly_StillEvaluatesASmallInstance()
    {
        Instance town = Town(9);
        town = town.WithStations(town.Network.PointsAtAllNodes());
        Solution stopped = Solver.Solve(town, new() { Points = 1, StopsStrictly = true }, Cancelled);
        Assert.Equal(new Oracle(town).Covered([], 0), stopped.ExistingValue.ToDouble());
    }

    [Fact]
    public void Solve_StoppedStrictly_GivesUpOnAHugeEvaluation()
    {
        Site[] nodes = [.. Enumerable.Range(0, 20_000).Select(i => new Site($"{i}", i, 0))];
        var line = new Network(nodes, nodes.Skip(1).Select((_, i) => new Edge(i, i + 1)));
        IEnumerable<Trip> trips = Enumerable.Range(1, 3999).Select(i => new Trip(0, i, 1));
        var instance = new Instance(line, nodes[..4000], trips, N("0.4"), N("0.9"), line.PointsAtAllNodes());
        Assert.Equal(
            "the search was interrupted before the existing stations were evaluated",
            Assert
                .Throws<UndecidedException>(() => Solver.Solve(instance, new() { StopsStrictly = true }, Cancelled))
                .Message
        );
    }

    [Fact]
    public void Evaluation_StopsWhenCancelled() =>
        Assert.ThrowsAny<OperationCanceledException>(() => Evaluation.Of(Town(3), [new(0, 0), new(1, 0)], Cancelled));

    [Fact]
    public void Certify_StopsWhenCancelled()
    {
        Instance town = Town(3);
        Solution solution = Solver.Solve(town);
        Assert.ThrowsAny<OperationCanceledException>(() => Certifier.Certify(town, solution, Cancelled));
    }
}
