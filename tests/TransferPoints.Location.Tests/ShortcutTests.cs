using static TransferPoints.Location.Tests.Instances;

namespace TransferPoints.Location.Tests;

/// <summary>
/// Each shortcut in floating point against an exact path, on the whole range of <see cref="ExtremeCase"/>.
/// </summary>
public class ShortcutTests
{
    [Fact]
    public void Distance_IsTheExactOne() => Seeds.Check(60, seed =>
        {
            Instance instance = new ExtremeCase(seed).Instance;
            var oracle = new ExactOracle(instance);
            for (int from = 0; from < instance.Network.Nodes.Count; from++)
            {
                for (int to = 0; to < from; to++)
                    Assert.Equal(oracle.Distance(from, to), instance.Network.Distance(from, to));
            }
        });

    [Theory]
    [InlineData(0, 60)]
    [InlineData(2, 40)]
    public void Evaluation_CoversWhatExactTimesCover(int stations, int cases)
    {
        int inDoubles = 0;
        int exactly = 0;
        Seeds.Check(cases, seed =>
        {
            var drawn = new ExtremeCase(seed, stations);
            Evaluation evaluation = Evaluation.Of(drawn.Instance, drawn.Planted);
            Assert.Equal(new ExactOracle(drawn.Instance).Covered(drawn.Planted), evaluation.Covered);
            inDoubles += drawn.Instance.Trips.Count - drawn.Instance.LeftOutCount - evaluation.ExactTests;
            exactly += evaluation.ExactTests;
        });
        Assert.True(inDoubles > cases / 2 && exactly > cases / 2, $"{inDoubles} in doubles, {exactly} exactly");
    }

    [Fact]
    public void Evaluator_ByDestination_CoversWhatExactTimesCover()
    {
        int inDoubles = 0;
        Seeds.Check(30, seed =>
        {
            var drawn = new ExtremeCase(seed, stations: 2);
            Instance instance = drawn.Instance;
            var evaluator = new Evaluator(instance, [.. drawn.Planted, .. instance.Stations], Leeway.Unlimited);
            evaluator.AddRidesByDestination(threads: 1);
            Assert.Equal(
                new ExactOracle(instance).Covered(drawn.Planted),
                Enumerable.Range(0, instance.Trips.Count).Where(t => evaluator.IsCovered[t])
            );
            inDoubles += instance.Trips.Count - instance.LeftOutCount - evaluator.ExactTests;
        });
        Assert.True(inDoubles > 15, $"only {inDoubles} trips were decided in doubles");
    }

    [Fact]
    public void Sieves_DropOnlyTripsWithoutACoveringSet()
    {
        int byDemand = 0;
        int byEdges = 0;
        int byCell = 0;
        Seeds.Check(25, seed =>
        {
            Instance instance = new ExtremeCase(seed).Instance;
            var demand = new Demand(instance, [], [], Leeway.Unlimited);
            var sieve = new EdgePairSieve(demand);
            int[] trips = [.. Enumerable.Range(0, instance.Trips.Count).Where(t => !instance.IsLeftOut(t))];
            int[] hopeless = [.. trips.Except(demand.AllTrips.ToArray())];
            byDemand += hopeless.Length;
            foreach (Cell cell in CellsOf(instance.Network))
            {
                int[] tooFarApart =
                [
                    .. Enumerable
                        .Range(0, demand.Count)
                        .Except(sieve.Reachable(cell.First.Edge, cell.Second.Edge))
                        .Select(demand.TripOf),
                ];
                int[] tooFarOff = [.. trips.Where(t => !CellArrangement.MayBeCovered(instance, cell, t))];
                byEdges += tooFarApart.Length;
                byCell += tooFarOff.Length;
                Assert.All(
                    hopeless.Union(tooFarApart).Union(tooFarOff).SelectMany(t => instance.LevelCurves(cell, t)),
                    curve => Assert.Equal(CellCover.Nothing, curve.Cover)
                );
            }
        });
        Assert.True(byDemand > 3 && byEdges > 30 && byCell > 30, $"dropped {byDemand}, {byEdges} and {byCell}");
    }

    [Theory]
    [Trait("Category", "Vectors")]
    [InlineData(2, 0, false)]
    [InlineData(2, 0, true)]
    [InlineData(1, 2, false)]
    [InlineData(2, 1, false)]
    [InlineData(2, 1, true)]
    public void BoxSearch_NeverLosesThePlantedPoints(int points, int stations, bool scatters)
    {
        int lowered = 0;
        Seeds.Check(40, seed =>
        {
            var drawn = new ExtremeCase(seed, stations);
            NetworkPoint[] planted = drawn.Planted[..points];
            (Demand demand, int[] won) = FlowsWon(drawn.Instance, planted);
            if (won.Length == 0)
                return;
            using var deadline = new Deadline(null, default);
            var clusters = new ClusterTree(drawn.Instance.Network.Graph, drawn.Instance.OpenTrack, Leeway.Unlimited);
            var tables = new SearchTables(demand, clusters, Leeway.Unlimited, scatters: scatters);
            var worker = new BoxWorker(tables, points, deadline);

            // Follow the planted points from the whole network down to a box that floats cannot cut.
            var box = new OpenBox([.. planted.Select(_ => new Region(clusters.Root, 1))], int.MaxValue, 0);
            while (true)
            {
                DiveResult cut = worker.Cut(box);
                lowered += cut.Open.Count == 1 || cut.Open.Exists(part => part.Bound < cut.Open[0].Bound) ? 1 : 0;
                box = cut.Open.Concat(cut.Hard).First(Holds) with { Fan = 0 };
                Assert.True(tables.Flows.Units.WeightAbove(box.Bound) >= demand.WeightOf(won));
                FlowNames names = worker.Name(box.Regions);
                Assert.Empty(names.Sure.Except(won));
                Assert.Empty(won.Except(names.Sure).Except(names.Undecided.Select(entry => entry.Flow)));
                if (box.IsSmallest)
                    return;
            }

            bool Holds(OpenBox part) =>
                part.Regions.Zip(planted).All(IsIn) || Enumerable.Reverse(part.Regions).Zip(planted).All(IsIn);

            bool IsIn((Region Region, NetworkPoint Point) pair) =>
                Planting.IsIn(drawn.Instance, clusters, pair.Region, pair.Point);
        });
        Assert.True(lowered > 30, $"only {lowered} cuts lowered a bound");
    }

    [Theory]
    [InlineData(2, 0)]
    [InlineData(1, 2)]
    [InlineData(2, 1)]
    public void EdgePair_BracketsWhatThePlantedPointsCover(int points, int stations)
    {
        int sure = 0;
        int excluded = 0;
        Seeds.Check(40, seed =>
        {
            var drawn = new ExtremeCase(seed, stations);
            NetworkPoint[] planted = [.. drawn.Planted[..points].OrderBy(p => p.Edge).ThenBy(p => p.Offset)];
            (Demand demand, int[] won) = FlowsWon(drawn.Instance, planted);
            var pair = new EdgePair(demand, planted[0].Edge, points == 2 ? planted[1].Edge : null);
            Real x = planted[0].Offset;
            Real y = points == 2 ? planted[1].Offset : 0;
            foreach (Real share in new[] { N("0"), N("0.9"), N("1-1e-17"), N("1") })
            {
                (Stretch first, Stretch second) = pair.Stretches(new Box(share * x, x, share * y, y));
                for (int flow = 0; flow < demand.Count; flow++)
                {
                    double level = demand.Flows[flow].Level;
                    TimeRange[] times = [.. pair.Services(flow).Select(s => pair.TimeOf(s, first, second))];
                    if (times.Any(time => pair.Margin.IsSurelyWithin(time.Most, level)))
                    {
                        Assert.Contains(flow, won);
                        sure++;
                    }
                    else if (!times.Any(time => pair.Margin.MayBeWithin(time.Least, level)))
                    {
                        Assert.DoesNotContain(flow, won);
                        excluded++;
                    }
                }
            }
        });
        Assert.True(sure > 4 && excluded > 20, $"only {sure} flows were sure and {excluded} excluded");
    }

    [Theory]
    [InlineData(SolveMethod.Auto, 2, 0)]
    [InlineData(SolveMethod.Auto, 1, 2)]
    [InlineData(SolveMethod.Auto, 2, 1)]
    [InlineData(SolveMethod.FiniteDominatingSet, 2, 0)]
    [InlineData(SolveMethod.FiniteDominatingSet, 1, 2)]
    [InlineData(SolveMethod.Auto, 2, 0, true)]
    [InlineData(SolveMethod.Auto, 3, 0)]
    public void Solve_CoversItsValueAndBoundsThePlantedPoints(
        SolveMethod method,
        int points,
        int stations,
        bool scatters = false
    )
    {
        int proved = 0;
        Seeds.Check(20, seed =>
        {
            var drawn = new ExtremeCase(seed, stations, isPlain: true);
            var oracle = new ExactOracle(drawn.Instance);

            // A few cases need resultants of huge numbers. What is asserted holds wherever their search is stopped.
            var options = new SolveOptions
            {
                Method = method,
                Points = points,
                TimeLimit = TimeSpan.FromSeconds(0.3),
                ScattersFlows = scatters,
            };
            Solution solution = Solver.Solve(drawn.Instance, options);
            Assert.Equal(oracle.Value([]), solution.ExistingValue);
            Assert.True(
                solution.UpperBound >= oracle.Value(drawn.Planted.Take(points)),
                "the planted points cover more"
            );
            if (solution.Points.All(point => point.Offset.IsRadical))
                Assert.Equal(oracle.Value(solution.Points), solution.Value);
            proved += solution.Status == SolveStatus.Optimal && solution.Value > solution.ExistingValue ? 1 : 0;
        });
        Assert.True(proved > 2, $"only {proved} gains were proved optimal");
    }

    [Fact]
    public void SetProfiles_HaveTheCoverOfTheExactCurves()
    {
        int sets = 0;
        Seeds.Check(14, seed =>
        {
            Instance instance = new ExtremeCase(seed).Instance;
            foreach (Cell cell in CellsOf(instance.Network))
            {
                SetProfile[] drawn = [.. SetProfile.In(instance, cell, Enumerable.Range(0, instance.Trips.Count))];
                Assert.Equal(
                    instance.LevelCurves(cell).Where(c => c.Cover != CellCover.Nothing).Select(c => (c.Trip, c.Cover)),
                    drawn.Select(set => (set.Trip, set.Cover))
                );
                Assert.All(drawn, set => Assert.True(double.IsFinite(set.X.Least + set.Y.Least + set.Budget)));
                sets += drawn.Length;
            }
        });
        Assert.True(sets > 20, $"only {sets} sets met their cells");
    }

    [Theory]
    [InlineData("1e-400", "1")]
    [InlineData("1e-320", "1e90")]
    public void Solve_WithAnAlphaThatUnderflows_IsAsWithASmallOne(string alpha, string scale)
    {
        int gaining = 0;
        Seeds.Check(12, seed =>
        {
            // Stations that no ride joins are an infinite distance apart, and 0 times that is NaN.
            Instance small = InTwoParts(Random(seed, withStations: true), N("1e-12"), N(scale));
            Instance tiny = InTwoParts(Random(seed, withStations: true), N(alpha), N(scale));
            Solution expected = Solver.Solve(small);
            Assert.Equal(new ExactOracle(tiny).Covered(expected.Points), Evaluation.Of(tiny, expected.Points).Covered);
            Assert.All(Enum.GetValues<SolveMethod>(), method =>
                Assert.Equal(expected.Value, Solver.Solve(tiny, new() { Method = method }).Value)
            );
            gaining += expected.Value > expected.ExistingValue ? 1 : 0;
        });
        Assert.True(gaining > 4, $"only {gaining} instances had anything to gain");
    }

    [Theory]
    [InlineData(SolveMethod.Auto)]
    [InlineData(SolveMethod.FiniteDominatingSet)]
    public void Solve_APlaceWhoseSquaredWalkUnderflows_BoardsAtTheNearEnd(SolveMethod method)
    {
        // Each edge is a point of the plane that takes long to ride, so only its first node is of any use.
        var network = new Network(
            Sites("0,0", "0,0", "10,0", "10,0"),
            [new(0, 1, 1000), new(2, 3, 1000), new(0, 2, 10)]
        );
        Stretch stretch = new(network.Graph, 0, start: 0, end: 1, wholeRide: 500, scale: 1);
        Assert.InRange(stretch.Access(1e-170, 0, 1).Least, 0, 1e-160);
        var instance = new Instance(network, Sites("1e-170,0", "10,0"), [new(0, 1, 1, 6)], N("0.5"));
        Assert.Equal(1, Solver.Solve(instance, new() { Method = method }).Value);
    }

    /// <summary>An instance's flows, and those that some points win by the exact oracle.</summary>
    private static (Demand Demand, int[] Won) FlowsWon(Instance instance, NetworkPoint[] points)
    {
        var oracle = new ExactOracle(instance);
        int[] today = oracle.Covered([]);
        int[] covered = oracle.Covered(points);
        var demand = new Demand(instance, instance.Stations, today, Leeway.Unlimited);
        Assert.Empty(covered.Except(today).Except(demand.AllTrips.ToArray()));
        return (demand, [.. Enumerable.Range(0, demand.Count).Where(flow => covered.Contains(demand.TripOf(flow)))]);
    }

    /// <summary>
    /// A scaled copy with the default levels, and one more edge that has a station and touches no other.
    /// </summary>
    private static Instance InTwoParts(Instance plain, Real alpha, Real scale)
    {
        Site[] nodes = [.. plain.Network.Nodes, .. Sites("3,20", "9,20")];
        Edge[] edges = [.. plain.Network.Edges, new(nodes.Length - 2, nodes.Length - 1)];
        var network = new Network(
            nodes.Select(Scaled),
            edges.Select(e => e.Length is null ? e : e with { Length = e.Length * scale })
        );
        return new Instance(
            network,
            plain.Facilities.Select(Scaled),
            plain.Trips.Select(trip => trip with { Acceptance = null }),
            alpha,
            N("0.5123"),
            [plain.Stations[0] with { Offset = plain.Stations[0].Offset * scale }, new(edges.Length - 1, 0)]
        );

        Site Scaled(Site site) => site with { X = site.X * scale, Y = site.Y * scale };
    }

    private static IEnumerable<Cell> CellsOf(Network network) =>
        from p in Enumerable.Range(0, network.Edges.Count)
        from q in Enumerable.Range(p, network.Edges.Count - p)
        from cell in network.Cells(p, q)
        select cell;
}
