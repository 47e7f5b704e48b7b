namespace TransferPoints.Proofs;

/// <summary>The dominating set of acceleration.md, as <see cref="CellArrangement"/> builds it.</summary>
public class AcceleratedSet
{
    private const int Steps = 10;

    private static readonly TravelSettings Train = new()
    {
        AccessSpeed = 1,
        RideSpeed = 6,
        Acceleration = 1,
    };
    private static readonly Network Line = new([new Site("u", 0, 0), new Site("w", 60, 0)], [new Edge(0, 1)]);

    [Fact]
    public void CoveringSet_NeedNotBeConvex()
    {
        Instance instance = Instance.WithTravel(
            Line,
            [new Site("A", 10, 0), new Site("B", 35, 0)],
            [new Trip(0, 1, 1, 23)],
            Train
        );
        bool Covers(Real x, Real y) =>
            Evaluation.Of(instance, [new NetworkPoint(0, x), new NetworkPoint(0, y)]).Value == 1;

        // The walks of 11 and 15 make up for runs of 36 and 16. Half way the run of 26 takes more than 10.
        Assert.True(Covers(10, 46) && Covers(22, 38));
        Assert.False(Covers(16, 42));
    }

    [Fact]
    public void Candidates_DominateAGridAndCornersDoNot()
    {
        int beyondCorners = 0;
        for (int seed = 0; seed < 4; seed++)
        {
            Instance instance = Draw(new Random(seed));
            var arrangement = new CellArrangement(instance, Line.Cells(0, 0).Single());
            (CandidateKind Kind, Real Value)[] values =
            [
                .. arrangement.Candidates().Select(c => (c.Kind, arrangement.ValueAt(c))),
            ];
            Real onGrid = (
                from i in Enumerable.Range(0, Steps)
                from j in Enumerable.Range(i + 1, Steps - i)
                select Evaluation.Of(instance, [new NetworkPoint(0, 6 * i), new NetworkPoint(0, 6 * j)]).Value
            ).Max()!;
            Assert.True(values.Max(entry => entry.Value)! >= onGrid, $"seed {seed}");
            Assert.Equal(Solver.Solve(instance).Value, values.Max(entry => entry.Value));
            if (values.Where(entry => entry.Kind == CandidateKind.Corner).Max(entry => entry.Value)! < onGrid)
                beyondCorners++;
        }
        Assert.InRange(beyondCorners, 2, 4);
    }

    /// <summary>
    /// Three trips along the line, some with a place on it, whose best runs are short or reach top speed.
    /// </summary>
    private static Instance Draw(Random random)
    {
        Site[] places =
        [
            .. Enumerable.Range(0, 6).Select(i => new Site($"p{i}", (i % 2 * 30) + random.Next(5, 25), random.Next(3))),
        ];
        IEnumerable<Trip> trips = Enumerable
            .Range(0, 3)
            .Select(t => new Trip(2 * t, (2 * t) + 1, t + 1, new Rational(random.Next(1400, 2000), 101)));
        return Instance.WithTravel(Line, places, trips, Train);
    }
}
