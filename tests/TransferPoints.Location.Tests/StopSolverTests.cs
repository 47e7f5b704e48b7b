using static TransferPoints.Location.Tests.StopCases;

namespace TransferPoints.Location.Tests;

public class StopSolverTests
{
    private static readonly Real Hair = Real.Pow(10, -30);
    private static readonly SolveMethod[] Methods = [SolveMethod.Auto, SolveMethod.FiniteDominatingSet];

    public static TheoryData<int> Hairs => [-1, 0, 1];

    [Theory]
    [InlineData(1, 30, 16)]
    [InlineData(2, 24, 5)]
    [InlineData(3, 4, 2)]
    public void Optimum_IsReachedByItsPointsAndNotBeatenByAGrid(int points, int seeds, int steps) =>
        Seeds.Check(seeds, seed =>
        {
            Instance instance = Random(seed, hasStations: points == 1 || seed % 3 > 0);
            Solution solution = Solver.Solve(instance, new SolveOptions { Points = points, Threads = 1 });
            var oracle = new StopOracle(instance);
            Assert.True(points > 2 || solution.Status == SolveStatus.Optimal, solution.Reason);
            Assert.All(solution.Points, point => Assert.True(instance.IsOpen(point)));
            Assert.InRange(
                solution.Value.ToDouble(),
                oracle.Covered(solution.Points, -1e-7),
                oracle.Covered(solution.Points, 1e-7)
            );
            Assert.InRange(oracle.BestOnGrid(points, steps), 0, solution.UpperBound.ToDouble());
        });

    [Fact]
    public void PlantedTies_AreFoundAndProved()
    {
        int pinned = 0;
        Seeds.Check(12, seed =>
        {
            (Instance instance, NetworkPoint[] planted) = Tied(seed);
            Solution solution = Solver.Solve(instance, new SolveOptions { Points = planted.Length, Threads = 1 });
            Assert.True(solution.Status == SolveStatus.Optimal, solution.Reason);
            Assert.True(solution.Value >= Evaluation.Of(instance, planted).Value);
            pinned += solution.Points.SequenceEqual(planted) ? 1 : 0;
        });
        Assert.InRange(pinned, 2, int.MaxValue);
    }

    [Fact]
    public void DominatingSet_AgreesWithTheBoxSearch() => Seeds.Check(6, seed =>
        {
            Instance instance = Random(seed, hasStations: seed % 3 > 0);
            Optimum(instance, points: seed % 3 == 1 ? 1 : 2);
        });

    [Fact]
    public void WithoutInertiaOrDwell_TheValueIsThatOfAlpha() => Seeds.Check(16, seed =>
        {
            Instance drawn = Random(seed, hasStations: seed % 2 == 0);
            Trip[] trips = [.. drawn.Trips.Select(trip => trip with { Acceptance = null })];
            Instance plain = new Instance(
                drawn.Network,
                drawn.Facilities,
                trips,
                Of(2, 5),
                Of(4, 5),
                drawn.Stations,
                2
            ).WithClosed(drawn.Closed);

            // A longest access that never binds sends the same problem through the bounds for stops.
            foreach (Real? maxAccess in new Real?[] { null, 10_000 })
            {
                var travel = new TravelSettings
                {
                    AccessSpeed = 2,
                    RideSpeed = 5,
                    MaxAccess = maxAccess,
                };
                Instance timed = Instance
                    .WithTravel(drawn.Network, drawn.Facilities, trips, travel, Of(4, 5), drawn.Stations, 1)
                    .WithClosed(drawn.Closed);
                Solution solution = Solver.Solve(timed);
                Assert.Equal((SolveStatus.Optimal, Solver.Solve(plain).Value), (solution.Status, solution.Value));
            }
        });

    [Theory]
    [MemberData(nameof(Hairs))]
    public void TripWonJustWhereAnotherIsLost_IsDecidedExactly(int hairs)
    {
        // The through trip takes 5 + 2·sqrt(x) + 3 + (100 - x)/4 + 4, which fits up to x = 2. The place is in reach
        // from there.
        Real through = 5 + (2 * Real.Sqrt(2)) + 3 + Of(98, 4) + 4 + (hairs * Hair);
        Network line = Line(100);
        Trip[] trips = [new Trip(0, 1, 5, through), new Trip(2, 1, 3, 40)];
        Instance instance = Instance.WithTravel(
            line,
            Places((-5, 0), (100, 0), (5, 4)),
            trips,
            Train(dwell: 3, maxAccess: 5),
            null,
            line.PointsAtAllNodes()
        );
        Solution solution = Optimum(instance, points: 1);
        Assert.Equal(hairs < 0 ? 5 : 8, solution.Value);
        Assert.True(hairs != 0 || solution.Points[0].Offset == 2);
        Assert.True(hairs <= 0 || solution.Points[0].Offset > 2);
    }

    [Theory]
    [MemberData(nameof(Hairs))]
    public void DelayThatIsTheSameAlongTheTrack_TiesExactly(int hairs)
    {
        // Both runs reach top speed wherever the open track is: 100/4 + 2·4 + 3.
        Network line = Line(100);
        Instance instance = Instance
            .WithTravel(
                line,
                line.Nodes,
                [new Trip(0, 1, 1, 36 + (hairs * Hair))],
                Train(dwell: 3),
                null,
                line.PointsAtAllNodes()
            )
            .WithClosed([new ClosedTrack(0, null, 20), new ClosedTrack(0, 80)]);
        Solution solution = Optimum(instance, points: 1);
        Assert.Equal((hairs < 0 ? 0 : 1, 1), (solution.Value, solution.ExistingValue));
    }

    [Theory]
    [MemberData(nameof(Hairs))]
    public void SetThatIsOnePointOfAShortRun_IsFound(int hairs)
    {
        // With c = 625/169 a run of 25 takes 250/13 and has the slope 5/13, as each walk of 1.3 has at 10.5 and 35.5.
        var travel = new TravelSettings
        {
            AccessSpeed = 1,
            RideSpeed = 4,
            Acceleration = Of(169, 625),
        };
        Real level = Of(250, 13) + Of(26, 10) + (hairs * Hair);
        Instance instance = Instance.WithTravel(
            Line(47),
            Places((10, Of(12, 10)), (36, Of(12, 10))),
            [new Trip(0, 1, 1, level)],
            travel
        );
        Assert.Equal(hairs < 0 ? 0 : 1, Optimum(instance, points: 2).Value);
    }

    [Theory]
    [MemberData(nameof(Hairs))]
    public void TwoShortRunsThatMeetInOnePoint_TieExactly(int hairs)
    {
        // Trips from 10 and from 12 to 22, each at its best where its own places are the stations. Together they fit
        // only with stations at 11 and 22: the first takes 1 + 2·sqrt(11), and so does the second.
        Real level = 1 + (2 * Real.Sqrt(11)) + (hairs * Hair);
        Instance instance = Instance.WithTravel(
            Line(37),
            Places((10, 0), (12, 0), (22, 0)),
            [new Trip(0, 2, 2, level), new Trip(1, 2, 1, level)],
            Train()
        );
        Solution solution = Optimum(instance, points: 2);
        Assert.Equal(hairs < 0 ? 2 : 3, solution.Value);
        Assert.True(hairs != 0 || (solution.Points[0].Offset == 11 && solution.Points[1].Offset == 22));
    }

    [Fact]
    public void Alternatives_AreTheBestOfEachStretch() => Seeds.Check(12, seed =>
        {
            // With a station at every node, the stretches are the edges.
            Instance drawn = Random(seed, hasStations: false).WithClosed([]);
            Instance instance =
                seed % 3 > 0
                    ? drawn
                    : new Instance(
                        drawn.Network,
                        drawn.Facilities,
                        drawn.Trips.Select(trip => trip with { Acceptance = null }),
                        Of(1, 3),
                        Of(3, 5)
                    );
            instance = instance.WithStations(drawn.Network.PointsAtAllNodes());
            int[] edges = [.. Enumerable.Range(0, instance.Network.Edges.Count)];
            Real BestOn(int edge) =>
                Solver
                    .Solve(
                        instance.WithClosed(edges.Except([edge]).Select(other => new ClosedTrack(other))),
                        new SolveOptions { Points = 1 }
                    )
                    .Value;

            Solution solution = Solver.Solve(instance, new SolveOptions { Points = 1, Alternatives = 99 });
            Assert.Equal(edges.Select(BestOn).OrderDescending(), solution.Alternatives.Select(site => site.Value));
            Assert.Equal(edges, solution.Alternatives.Select(site => site.Points[0].Edge).Order());
            Assert.Equal(solution.Points, solution.Alternatives[0].Points);
        });

    [Fact]
    public void Stretches_RunThroughBendsAndEndAtStationsAndJunctions()
    {
        Site[] nodes = Places((0, 0), (10, 0), (20, 0), (30, 0), (20, 10));
        var network = new Network(nodes, [new Edge(0, 1), new Edge(1, 2), new Edge(2, 3), new Edge(2, 4)]);
        Instance instance = Instance.WithTravel(
            network,
            nodes,
            [new Trip(0, 3, 1, 20)],
            Train(),
            null,
            [new NetworkPoint(0, 5)]
        );
        Assert.Equal(4, Solver.Solve(instance, new SolveOptions { Points = 1, Alternatives = 9 }).Alternatives.Count);
    }

    [Fact]
    public void Points_DoNotDependOnThreadsAndBoundsHoldWithoutTime()
    {
        Instance instance = Random(5, hasStations: true);
        Solution alone = Solver.Solve(instance, new SolveOptions { Threads = 1 });
        Assert.Equal(alone.Points, Solver.Solve(instance, new SolveOptions { Threads = 3 }).Points);
        Solution hasty = Solver.Solve(instance, new SolveOptions { TimeLimit = TimeSpan.Zero });
        Assert.True(hasty.Value <= alone.Value && alone.Value <= hasty.UpperBound);
    }

    /// <summary>Both methods must prove one value.</summary>
    private static Solution Optimum(Instance instance, int points)
    {
        Solution[] solutions = Array.ConvertAll(Methods, method => Solver.Solve(
                instance,
                new SolveOptions
                {
                    Points = points,
                    Method = method,
                    Threads = 1,
                }
            ));
        Assert.All(solutions, solution => Assert.True(solution.Status == SolveStatus.Optimal, solution.Reason));
        Assert.Equal(solutions[0].Value, solutions[1].Value);
        return solutions[0];
    }
}
