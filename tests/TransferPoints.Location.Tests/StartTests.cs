using static TransferPoints.Location.Tests.Instances;

namespace TransferPoints.Location.Tests;

public class StartTests
{
    [Theory]
    [InlineData(2, 2, SolveMethod.Auto)]
    [InlineData(2, 2, SolveMethod.FiniteDominatingSet)]
    [InlineData(4, 4, SolveMethod.Auto)]
    [InlineData(3, 5, SolveMethod.Auto)]
    public void Solve_WhenStoppedAtOnceKeepsTheValueOfItsStart(int before, int points, SolveMethod method)
    {
        Instance town = Town(4);
        Solution earlier = Solver.Solve(town, new() { Points = before });
        var options = new SolveOptions
        {
            Points = points,
            Method = method,
            TimeLimit = TimeSpan.Zero,
        };
        Solution stopped = Solver.Solve(town, options with { Start = earlier.Points });
        Assert.Equal(points, stopped.Points.Count);
        Assert.True(stopped.Value >= earlier.Value);
        Assert.True(Solver.Solve(town, options).Value < earlier.Value, "the start was not needed");
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void Solve_FromAPoorStartProvesTheSameOptimum(int points)
    {
        Solution solution = Solver.Solve(Town(3), new() { Points = points, Start = [new(0, 1), new(1, 0)] });
        Assert.Equal(
            (SolveStatus.Optimal, Solver.Solve(Town(3), new() { Points = points }).Value),
            (solution.Status, solution.Value)
        );
    }

    [Fact]
    public void Solve_GivesEveryShardTheValueOfItsStart()
    {
        Solution whole = Solver.Solve(Town(3), new() { Points = 4 });
        Assert.All(Enumerable.Range(1, 3), index =>
        {
            Solution part = Solver.Solve(
                Town(3),
                new()
                {
                    Points = 4,
                    Start = whole.Points,
                    Shard = new(index, 3),
                }
            );
            Assert.Equal((whole.Value, whole.Value), (part.Value, part.ShardUpperBound));
        });
    }

    [Fact]
    public void Solve_RefusesAStartThatDoesNotFit()
    {
        NetworkPoint point = new(0, 1);
        Assert.Contains("only 2", Refusal(Trapezoid(), [point, point, point]));
        Assert.Contains("no edge 9", Refusal(Trapezoid(), [new(9, 1)]));
        Assert.Contains("closed", Refusal(Trapezoid().WithClosed([new ClosedTrack(0, 0, 2)]), [point]));

        static string Refusal(Instance instance, NetworkPoint[] start) =>
            Assert.Throws<InvalidInstanceException>(() => Solver.Solve(instance, new() { Start = start })).Message;
    }
}
