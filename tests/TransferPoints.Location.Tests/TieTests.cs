using static TransferPoints.Location.Tests.Instances;

namespace TransferPoints.Location.Tests;

/// <summary>Instances built round a known point, so that the optimum depends on an exact tie there.</summary>
public class TieTests
{
    public static TheoryData<string, int> Nudges =>
        new()
        {
            { "0", 0 },
            { "1e-30", 1 },
            { "-1e-30", -1 },
            { "1e-11", 1 },
            { "-1e-11", -1 },
        };

    [Theory]
    [MemberData(nameof(Nudges))]
    public void ThreeCurvesThroughAPoint(string nudge, int sign)
    {
        // At offsets (10, 30) the three gradients are (0.2, -0.2), (-0.6, 0) and (0.2, 0.6), which point all round.
        Instance instance = Through(
            new(Sites("0,0", "40,0"), [new(0, 1)]),
            new(0, 10),
            new(0, 30),
            nudge,
            "6,3",
            "34,3",
            "10,3",
            "33,4",
            "6,-3",
            "30,1"
        );
        Expect(instance, sign, whole: 7, otherwise: 6);
    }

    [Theory]
    [MemberData(nameof(Nudges))]
    public void ThreeCurvesWithNestedRootsThroughAPoint(string nudge, int sign) =>
        Expect(
            Through(
                new(Sites("0,0", "40,0"), [new(0, 1)]),
                new(0, N("9+sqrt(2)")),
                new(0, N("91/3")),
                nudge,
                "6,2",
                "35,3",
                "10,3",
                "33,4",
                "2,-5",
                "27,2"
            ),
            sign,
            whole: 7,
            otherwise: 6
        );

    [Theory]
    [MemberData(nameof(Nudges))]
    public void ThreeCurvesThroughAnIrrationalPointOnALongPath(string nudge, int sign)
    {
        var network = new Network(
            Sites("0,0", "20,1", "23,3", "27,2", "31,7", "38,6", "41,9", "62,7"),
            Enumerable.Range(0, 7).Select(i => new Edge(i, i + 1))
        );
        Instance instance = Through(
            network,
            new(0, network.Length(0) / 3),
            new(6, network.Length(6) * 4 / 7),
            nudge,
            "1,3",
            "60,9",
            "9,3",
            "55,11",
            "2,-2",
            "50,9"
        );
        Expect(instance, sign, whole: 7, otherwise: 6);
    }

    [Theory]
    [MemberData(nameof(Nudges))]
    public void TwoCurvesTouchAtASlant(string nudge, int sign)
    {
        // The gradients at (10, 30) are (0.2, -0.2) and (-0.6, 0.6).
        Instance instance = Through(
            new(Sites("0,0", "40,0"), [new(0, 1)]),
            new(0, 10),
            new(0, 30),
            nudge,
            "6,3",
            "34,3",
            "10,2",
            "30,1"
        );
        Expect(instance, sign, whole: 3, otherwise: 2);
    }

    [Theory]
    [MemberData(nameof(Nudges))]
    public void TwoSetsShareAStraightSide(string nudge, int sign)
    {
        // With places on the track and a ride of slopes (+, +), the facing sides x + y = c of the two sets are
        // parallel.
        var network = new Network(Sites("0,0", "20,0", "0,100", "20,100"), [new(0, 1), new(2, 3), new(0, 2)]);
        Instance instance = Through(network, new(0, 6), new(1, 6), nudge, "4,0", "4,100", "9,0", "9,100");
        Expect(instance, sign, whole: 3, otherwise: 2);
    }

    [Theory]
    [MemberData(nameof(Nudges))]
    public void EqualPathsAndCoincidentCurves(string nudge, int sign)
    {
        // Both ways round are 5 sqrt(2) long; a trip and its reverse have the same sets.
        var network = new Network(
            Sites("0,0", "2,2", "5,5", "10,0", "4,4"),
            [new(0, 1), new(1, 2), new(0, 4), new(4, 2), new(2, 3)]
        );
        Real level = N($"5*sqrt(2)*0.6+{nudge}");
        var instance = new Instance(
            network,
            Sites("0,0", "5,5"),
            [new(0, 1, 1, level), new(1, 0, 2, level), new(0, 1, 4, N("sqrt(18)"))],
            N("0.6")
        );
        Expect(instance, sign, whole: 7, otherwise: 4);
    }

    [Theory]
    [MemberData(nameof(Nudges))]
    public void OneNewStationBetweenTwoStrips(string nudge, int sign)
    {
        // Riding from x = 10 to the station at 30 is just enough for both trips, one on each side.
        Instance free = Through(
            new(Sites("0,0", "40,0"), [new(0, 1)]),
            new(0, 10),
            new(0, 30),
            nudge,
            "6,3",
            "33,4",
            "10,3",
            "33,4"
        );
        foreach (SolveMethod method in Enum.GetValues<SolveMethod>())
        {
            Assert.Equal(
                sign >= 0 ? 3 : 2,
                Solver.Solve(free.WithStations([new(0, 30)]), new() { Points = 1, Method = method }).Value
            );
        }
    }

    [Theory]
    [MemberData(nameof(Nudges))]
    public void ThreeStationsAndASetThatIsOnePoint(string nudge, int sign)
    {
        var instance = new Instance(
            new(Sites("0,0", "40,0"), [new(0, 1)]),
            Sites("0,4", "40,4"),
            [new(0, 1, 1, N($"30.4+{nudge}"))],
            N("0.6")
        );
        Solution solution = Solver.Solve(instance, new() { Points = 3 });
        Assert.Equal((SolveStatus.Optimal, sign >= 0 ? Real.One : Real.Zero), (solution.Status, solution.Value));
    }

    [Fact]
    public void AllCurvesThroughOnePointOfARandomNetwork() => Seeds.Check(60, seed =>
        {
            var random = new Random(seed);
            Instance loose = Instances.Random(seed, withStations: seed % 3 == 0);
            NetworkPoint a = AnyPoint(),
                b = AnyPoint();
            Trip[] trips =
            [
                .. loose
                    .Trips.Select(
                        (trip, t) =>
                            trip with
                            {
                                Acceptance = new[] { loose.TravelTime(t, a, b), loose.TravelTime(t, b, a) }.Min(),
                            }
                    )
                    .Where(trip =>
                        trip.Acceptance is not null
                        && trip.Acceptance < loose.Facilities[trip.From].DistanceTo(loose.Facilities[trip.To])
                    ),
            ];
            var tight = new Instance(
                loose.Network,
                loose.Facilities,
                trips,
                loose.Alpha,
                null,
                loose.Stations,
                loose.BoardingTime
            );
            foreach (SolveMethod method in Enum.GetValues<SolveMethod>())
            {
                Solution solution = Solver.Solve(tight, new() { Method = method });
                Assert.Equal(
                    (SolveStatus.Optimal, tight.TotalWeight, tight.TotalWeight),
                    (solution.Status, solution.Value, solution.Coverage.Value)
                );
            }

            NetworkPoint AnyPoint() =>
                random.Next(loose.Network.Edges.Count) is var edge
                    ? new(edge, loose.Network.Length(edge) * random.Next(7) / 6)
                    : null;
        });

    [Theory]
    [InlineData("1e90", "0")]
    [InlineData("1e-90", "0")]
    [InlineData("1e-30", "1")]
    [InlineData("1e-400", "0")]
    [InlineData("1", "1e40")]
    public void ScaleAndOriginChangeNothing(string scale, string origin)
    {
        Instance plain = Trapezoid();
        Site Move(Site site) => site with { X = (site.X * N(scale)) + N(origin), Y = (site.Y * N(scale)) - N(origin) };
        var moved = new Instance(
            new(plain.Network.Nodes.Select(Move), plain.Network.Edges),
            plain.Facilities.Select(Move),
            plain.Trips.Select(trip => trip with { Acceptance = trip.Acceptance * N(scale) }),
            plain.Alpha
        );
        foreach (SolveMethod method in Enum.GetValues<SolveMethod>())
        {
            Solution solution = Solver.Solve(moved, new() { Method = method });
            Assert.Equal((SolveStatus.Optimal, (Real)2), (solution.Status, solution.Value));
        }
    }

    [Fact]
    public void ARegionWithAnInteriorIsPreferredToAnEqualPoint()
    {
        // Far from the town, one trip is covered at a single point, where a heavier one is just missed. That box is
        // settled first.
        Instance town = Town(22);
        Real optimum = Solver.Solve(town).Value,
            least = N("0.3*40+2*4*sqrt(1-0.3^2)");
        (int n, int f) = (town.Network.Nodes.Count, town.Facilities.Count);
        var both = new Instance(
            new([.. town.Network.Nodes, .. Sites("0,9000", "40,9000")], [.. town.Network.Edges, new(n, n + 1)]),
            [.. town.Facilities, .. Sites("0,9004", "40,9004")],
            [.. town.Trips, new(f, f + 1, optimum, least), new(f + 1, f, 9 * optimum, least - N("1e-30"))],
            town.Alpha,
            town.AcceptanceRatio
        );
        Solution solution = Solver.Solve(both);
        Assert.Equal(optimum, solution.Value);
        Assert.All(solution.Points, point => Assert.True(point.Edge < town.Network.Edges.Count));
    }

    [Fact]
    public void WeightsAreSummedExactly()
    {
        var network = new Network(Sites("0,0", "10,0", "0,50", "10,50"), [new(0, 1), new(2, 3)]);
        foreach (SolveMethod method in Enum.GetValues<SolveMethod>())
        {
            var instance = new Instance(
                network,
                network.Nodes,
                [new(0, 1, N("0.1")), new(1, 0, N("0.2")), new(2, 3, N("0.3+1e-40"))],
                N("0.5"),
                N("0.9")
            );
            Assert.Equal(N("0.3+1e-40"), Solver.Solve(instance, new() { Method = method }).Value);
        }
    }

    /// <summary>
    /// Trips of weights 1, 2, 4 between successive places, each with its time at two points as its level; the first is
    /// nudged.
    /// </summary>
    private static Instance Through(
        Network network,
        NetworkPoint board,
        NetworkPoint alight,
        string nudge,
        params string[] places
    )
    {
        var open = new Instance(
            network,
            Sites(places),
            Enumerable.Range(0, places.Length / 2).Select(t => new Trip(2 * t, (2 * t) + 1, 1 << t)),
            N("0.6"),
            N("0.5")
        );
        return new(
            network,
            open.Facilities,
            open.Trips.Select(
                (trip, t) => trip with { Acceptance = open.TravelTime(t, board, alight) + (t == 0 ? N(nudge) : 0) }
            ),
            open.Alpha
        );
    }

    private static void Expect(Instance instance, int sign, int whole, int otherwise)
    {
        foreach (SolveMethod method in Enum.GetValues<SolveMethod>())
        {
            Solution solution = Solver.Solve(instance, new() { Method = method });
            Assert.Equal(
                (SolveStatus.Optimal, (Real)(sign >= 0 ? whole : otherwise)),
                (solution.Status, solution.Value)
            );
            Assert.Equal(solution.Value, Evaluation.Of(instance, solution.Points).Value);
            if (sign > 0)
            {
                Assert.All(solution.Points, point =>
                    Assert.True(point.Offset.TryGetRational(out Rational offset) && offset.ToExactDecimal() is not null)
                );
            }

            Assert.Null(CertificateChecker.Check(instance, Certifier.CertifyByClusters(instance, solution)).Fault);
        }
    }
}
