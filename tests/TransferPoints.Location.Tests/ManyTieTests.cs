using static TransferPoints.Location.Tests.Instances;

namespace TransferPoints.Location.Tests;

/// <summary>Ties in which three or more new stations take part.</summary>
public class ManyTieTests
{
    [Theory]
    [InlineData(3, 80)]
    [InlineData(4, 20)]
    public void Solve_ProvesAtLeastThePlantedTies(int points, int cases)
    {
        int onlyByTies = 0;
        Seeds.Check(cases, seed =>
        {
            var drawn = new TieCase(seed, points);
            var oracle = new ExactOracle(drawn.Instance);
            Solution solution = Solver.Solve(drawn.Instance, new() { Points = points });
            Assert.Equal(SolveStatus.Optimal, solution.Status);
            Assert.True(solution.Value >= oracle.Value(drawn.Planted));
            if (solution.Points.All(point => point.Offset.IsRadical))
                Assert.Equal(solution.Value, oracle.Value(solution.Points));
            double withRoom = new Oracle(drawn.Instance).Covered(Oracle.Rough(solution.Points), -1e-9);
            onlyByTies += withRoom < solution.Value.ToDouble() - 0.1 ? 1 : 0;
        });
        Assert.True(onlyByTies > cases / 8, $"only {onlyByTies} optima needed a tie");
    }

    [Fact]
    public void Solve_NeverCoversLessWithOneStationMore() => Seeds.Check(8, seed =>
        {
            Instance instance = new TieCase(1000 + seed, stations: 3).Instance;
            Real[] values =
            [
                .. Enumerable.Range(2, 4).Select(points => Solver.Solve(instance, new() { Points = points }).Value),
            ];
            Assert.Equal(values.Order(), values);
        });

    [Theory]
    [InlineData(2, "949967012038.1")]
    [InlineData(3, "949967012038.1")]
    [InlineData(3, "1e60+sqrt(2)")]
    public void Solve_GivesTheSameAnswerAfterATranslation(int points, string shift) => Seeds.Check(8, seed =>
        {
            Solution near = Solver.Solve(new TieCase(seed, points).Instance, new() { Points = points });
            Solution far = Solver.Solve(new TieCase(seed, points, shift).Instance, new() { Points = points });
            Assert.Equal((near.Value, near.UpperBound), (far.Value, far.UpperBound));
            Assert.Equal(near.Points, far.Points);
        });

    [Theory]
    [InlineData("10")]
    [InlineData("2113/211")]
    [InlineData("8+sqrt(3)")]
    [InlineData("cbrt(1010)")]
    public void Solve_AttainsAChainThatOnlyOnePointServes(string middle)
    {
        Solution solution = Solver.Solve(Chain(N(middle), miss: 0), new() { Points = 3 });
        Assert.Equal((SolveStatus.Optimal, (Real)3), (solution.Status, solution.Value));
        Assert.Equal(N(middle), solution.Points[1].Offset);
    }

    [Theory]
    [InlineData("1e-3", SolveStatus.Optimal)]
    [InlineData("1e-30", SolveStatus.Bounded)]
    public void Solve_NeverClaimsAChainThatJustMisses(string miss, SolveStatus status)
    {
        Solution solution = Solver.Solve(Chain(10, N(miss)), new() { Points = 3 });
        Assert.Equal((status, (Real)2), (solution.Status, solution.Value));
        Assert.Equal(status == SolveStatus.Optimal ? 2 : 3, solution.UpperBound);
    }

    /// <summary>
    /// A line with a trip from each end to near its middle. One needs a station at or before a point, and the other at
    /// or after it. The outer stations must stand at irrational points, where the walks meet the track at the best
    /// angle.
    /// </summary>
    private static Instance Chain(Real middle, Real miss)
    {
        // With alpha 1/2, a place one unit off the track costs sqrt(3)/2 more than the ride from its foot.
        Real slant = N("sqrt(3)/2");
        var network = new Network(Sites("0,0", "20,0"), [new(0, 1)]);
        Site[] places = Sites("0,1", "9,0", "11,0", "20,1");
        Trip fromLeft = new(0, 1, 1, slant + (middle / 2) + (middle - 9));
        Trip fromRight = new(3, 2, 2, slant + ((20 - middle) / 2) + (11 - middle) - miss);
        return new Instance(network, places, [fromLeft, fromRight], N("1/2"));
    }
}
