namespace TransferPoints.Location.Tests;

public class CensusTests
{
    [Theory]
    [InlineData(false, 1)]
    [InlineData(false, -7)]
    [InlineData(true, 2)]
    public void Take_FindsEightWhichTheResultantConfirms(bool statedLengths, long seed)
    {
        CensusResult result = Census.Take(new(10_000, seed) { StatedLengths = statedLengths });
        Assert.Equal(10_000, result.Histogram.Values.Sum() + result.SharedArcs);
        Intersection exact = CurveIntersector.Intersect(
            Expression.Parse(result.Witness.F.ToString()),
            Expression.Parse(result.Witness.G.ToString()),
            exact: true
        );
        Assert.Equal(
            (8, 8, statedLengths ? 12 : 10),
            (result.Witness.Count, exact.Points.Count, exact.ResultantDegree)
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Take_CountsWhatTheResultantCounts(bool statedLengths)
    {
        IEnumerable<int> exact = Enumerable
            .Range(0, 200)
            .Select(sample => CurvePair.Draw(new(3, sample), statedLengths).ToExpressions())
            .Select(pair => CurveIntersector.Intersect(pair.F, pair.G, exact: true).Points.Count);
        Assert.Equal(
            exact.CountBy(count => count).Select(bar => (bar.Key, (long)bar.Value)).Order(),
            Census.Take(new(200, 3) { StatedLengths = statedLengths }).Histogram.Select(bar => (bar.Key, bar.Value))
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Take_MostClimbsReachEight(bool statedLengths) =>
        Assert.InRange(
            Census.Take(new(30, 1) { Method = CensusMethod.Guided, StatedLengths = statedLengths }).Histogram[8],
            20,
            30
        );

    /// <summary>The sample that docs/census.md names. A change to the climb must bring that page up to date.</summary>
    [Fact]
    public void Climb_FindsTenWithStatedLengths()
    {
        (Expression f, Expression g) = Climb
            .Run(new(1, 4292), statedLengths: true, CensusMethod.OpenCases)
            .ToExpressions();
        Assert.Equal(10, CurveIntersector.Intersect(f, g, exact: true).Points.Count);
    }

    [Fact]
    public void Climb_ConfinedEndsOnStaggeredStrips() => Assert.All(Enumerable.Range(0, 10), sample =>
        {
            CurvePair pair = Climb.Run(new(1, sample), statedLengths: false, CensusMethod.OpenCases);
            Assert.False(pair.IsOneRoute);
            foreach (int side in new[] { -1, 1 })
            {
                Assert.True(
                    Asymptote(pair.FirstX, pair.FirstY, pair.FirstLevel, side)
                        <= Asymptote(pair.SecondX, pair.SecondY, pair.SecondLevel, side)
                );
            }

            static double Asymptote(RoughLeg x, RoughLeg y, double level, int side) =>
                (level + (side * (x.Foot + y.Foot))) / (side + x.Slope);
        });

    [Fact]
    public void Climb_SlowEdgeEndsOnOneRouteBesideASlowEdge() => Assert.All(Enumerable.Range(0, 10), sample =>
        {
            CurvePair pair = Climb.Run(new(1, sample), statedLengths: true, CensusMethod.SlowEdge);
            Assert.True(pair.IsOneRoute);
            Assert.True(pair.FirstX.Slope > pair.FirstX.Scale || pair.FirstY.Slope > pair.FirstY.Scale);
        });

    [Theory]
    [InlineData(1, 0.5, false, 8)]
    [InlineData(1, -0.5, false, 8)]
    [InlineData(0.9, 0.5, true, 8)]
    [InlineData(0.9, -0.5, true, 10)]
    [InlineData(0.4, 0.5, true, 12)]
    [InlineData(0.4, -0.5, true, 2)]
    public void Bound_IsTheProvedOneForAPair(double scale, double secondSlope, bool statedLengths, int bound)
    {
        RoughLeg Leg(double ofScale, double slope) => new(ofScale, 0, 1, slope);
        var pair = new CurvePair(Leg(1, 0.5), Leg(scale, 0.5), 5, Leg(1, secondSlope), Leg(scale, secondSlope), 5);
        Assert.Equal(bound, pair.Bound(statedLengths));
    }

    [Theory]
    [InlineData(null, 8)]
    [InlineData(20, 10)]
    [InlineData(21, 12)]
    public void Bound_IsTheProvedOneForACell(int? length, int bound)
    {
        Edge second = length is { } stated ? new(1, 2, stated) : new(1, 2);
        var network = new Network(Instances.Sites("0,0", "10,0", "20,0"), [new(0, 1), second]);
        Assert.Equal(bound, CrossingBounds.InCell(new Instance(network, [], [], new Rational(1, 2)), 0, 1));
    }

    [Fact]
    public void Tally_ACountPastItsBoundIsADefect()
    {
        CensusWitness witness = Census.Take(new(100, 1)).Witness;
        CurvePair pair = CurvePair.Draw(new(1, witness.Sample), statedLengths: false);
        new CensusTally().Add(0, pair, witness.Count, default);
        Assert.Throws<DefectException>(() => new CensusTally().Add(0, pair, witness.Count - 1, default));
    }

    [Fact]
    public void Tally_CoincidentCurvesHaveNoCount()
    {
        var leg = new RoughLeg(1, 0, 1, 0.5);
        var tally = new CensusTally();
        tally.Add(0, new(leg, leg, 5, leg, leg, 5), 8, default);
        Assert.Equal((1, 0, null), (tally.Result.SharedArcs, tally.Result.Histogram.Count, tally.Result.Witness));
    }

    [Fact]
    public void Take_StopsWhenCancelled() =>
        Assert.ThrowsAny<OperationCanceledException>(() => Census.Take(new(int.MaxValue, 1), new(canceled: true)));
}
