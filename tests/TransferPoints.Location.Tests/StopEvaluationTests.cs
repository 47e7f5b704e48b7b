using static TransferPoints.Location.Tests.StopCases;

namespace TransferPoints.Location.Tests;

public class StopEvaluationTests
{
    private static readonly Real Hair = Real.Pow(10, -40);

    [Fact]
    public void Value_IsTheOracles()
    {
        int withLosses = 0;
        Seeds.Check(150, seed =>
        {
            Instance instance = Random(seed, hasStations: seed % 4 > 0);
            var random = new Random(seed);
            NetworkPoint[] points =
            [
                .. Enumerable.Range(0, 1 + (seed % 3)).Select(_ => Point(random, instance.Network)),
            ];
            Evaluation evaluation = Evaluation.Of(instance, points);
            var oracle = new StopOracle(instance);
            Assert.InRange(evaluation.Value.ToDouble(), oracle.Covered(points, -1e-7), oracle.Covered(points, 1e-7));
            Assert.Equal(Evaluation.Of(instance, []).Covered.Except(evaluation.Covered), evaluation.Lost);
            withLosses += Math.Min(1, evaluation.Lost.Count);
        });
        Assert.InRange(withLosses, 5, int.MaxValue);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(-1, 0)]
    public void TieOfARideThroughANewStop_IsExact(int hairs, int value)
    {
        // Runs of 2 and 98 with a dwell of 3 between them.
        Real level = (2 * Real.Sqrt(2)) + 3 + Of(98, 4) + 4 + (hairs * Hair);
        Network line = Line(100);
        Instance instance = Instance.WithTravel(
            line,
            line.Nodes,
            [new Trip(0, 1, 1, level)],
            Train(dwell: 3, maxAccess: 1),
            null,
            line.PointsAtAllNodes()
        );
        Evaluation evaluation = Evaluation.Of(instance, [new NetworkPoint(0, 2)]);
        Assert.Equal((value, 1 - value, 1), (evaluation.Value, evaluation.Lost.Count, evaluation.ExactTests));
        Assert.Equal(29, instance.TravelTime(0, instance.Stations[0], instance.Stations[1]));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(-1, 0)]
    public void TieOfTheLongestAccess_IsExact(int hairs, int value)
    {
        Instance instance = Instance.WithTravel(
            Line(100),
            Places((3, 4), (100, 0)),
            [new Trip(0, 1, 1, 60)],
            Train(maxAccess: 5 + (hairs * Hair))
        );
        Assert.Equal(value, Evaluation.Of(instance, [new NetworkPoint(0, 0), new NetworkPoint(0, 100)]).Value);
    }

    [Fact]
    public void StationAtTheEndOfAnEdge_IsPassedOnlyAlongThatEdge()
    {
        Site[] nodes = Places((0, 0), (50, 0), (100, 0), (50, 50));
        var star = new Network(nodes, [new Edge(1, 3), new Edge(0, 1), new Edge(1, 2)]);
        NetworkPoint[] ends = [star.PointAt(0)!, star.PointAt(2)!];
        Instance instance = Instance.WithTravel(star, nodes, [new Trip(0, 2, 1, 29)], Train());
        Assert.Equal(1, Evaluation.Of(instance.WithStations([.. ends, new NetworkPoint(0, 0)]), []).Value);
        Assert.Equal(0, Evaluation.Of(instance.WithStations([.. ends, star.PointAt(1)!]), []).Value);
        Assert.Equal(1, Evaluation.Of(instance.WithStations(ends), [star.PointAt(1)!]).Value);
    }

    [Fact]
    public void TripThatNeedsNoRide_CountsInTheTotalAndIsNeverCovered()
    {
        Network line = Line(100);
        Instance instance = Instance.WithTravel(
            line,
            line.Nodes,
            [new Trip(0, 1, 5, 100), new Trip(0, 1, 1, 100 - Hair)],
            Train(),
            null,
            line.PointsAtAllNodes()
        );
        Assert.Equal((1, 6, 1), (instance.NeverCoveredCount, instance.TotalWeight, Evaluation.Of(instance, []).Value));
    }

    [Fact]
    public void ClosedTrack_LeavesItsStatedEndsOpen()
    {
        Instance instance = new Instance(Line(10), [], [], Of(1, 2)).WithClosed([
            new ClosedTrack(0, null, 2),
            new ClosedTrack(0, 2, 5),
            new ClosedTrack(0, 4, 6),
            new ClosedTrack(0, 8),
        ]);
        Assert.Equal(
            [2, 6, 7, 8],
            Enumerable.Range(0, 11).Where(offset => instance.IsOpen(new NetworkPoint(0, offset)))
        );
    }
}
