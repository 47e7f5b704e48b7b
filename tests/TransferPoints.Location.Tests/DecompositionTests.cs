using static TransferPoints.Location.Tests.Instances;

namespace TransferPoints.Location.Tests;

public class DecompositionTests
{
    [Fact]
    public void Trapezoid_HasThePapersSegmentsAndCells()
    {
        Network network = Trapezoid().Network;
        Assert.Equal<Real>([1, 6], network.BottleneckPoints(1));
        Assert.Empty(network.BottleneckPoints(0));
        Cell[] cells = [.. network.Cells(0, 1)];
        Assert.Equal([CellType.Convex, CellType.Concave, CellType.Convex], cells.Select(cell => cell.Type));
        Assert.Equal([new(1, 1, 5), new Route(-1, -1, 17)], cells[1].Routes);
        Assert.Equal([0, 3], network.ShortestPath(0, 3));
    }

    [Theory]
    [InlineData(
        "10.5",
        new[]
        {
            2.099671820833,
            2.900328179167,
            3.638334680706,
            1.361665319294,
            2.365370237075,
            1.479181430453,
            3.431964593031,
            1.184969710559,
            3.889590418816,
            0.637055197672,
        }
    )]
    [InlineData("9.8", new[] { 2.099671820833, 2.900328179167, 3.638334680706, 1.361665319294 })]
    public void Trapezoid_HasThePointsOfFigureFour(string level, double[] expected)
    {
        Instance instance = Trapezoid(level);
        IReadOnlyList<CurveCrossing> crossings = new CellArrangement(
            instance,
            instance.Network.Cells(0, 1).ElementAt(1)
        )
            .Intersect()
            .Crossings;
        Assert.Equal(
            expected,
            crossings.SelectMany(c => new[] { c.Point.Estimate.X, c.Point.Estimate.Y - 1 }),
            (a, b) => Math.Abs(a - b) < 1e-11
        );
    }

    [Fact]
    public void Distance_TellsPathsApartThatDoublesCannot()
    {
        var network = new Network(
            Sites("0,0", "1,0", "2,0"),
            [new(0, 2, N("2+1e-40")), new(0, 1), new(1, 2), new(2, 0, N("2+2e-40"))]
        );
        Assert.Equal(2, network.Distance(0, 2));
        Assert.Equal([1, 2], network.ShortestPath(0, 2));
    }

    [Fact]
    public void Cells_GiveTheTrueRideAndAtMostTwoOppositeRoutes() => Seeds.Check(80, seed =>
        {
            var random = new Random(seed);
            Instance instance = Random(seed);
            int p = random.Next(instance.Network.Edges.Count),
                q = random.Next(instance.Network.Edges.Count);
            foreach (Cell cell in instance.Network.Cells(p, q))
            {
                Real x = cell.Box.X0 + ((cell.Box.X1 - cell.Box.X0) * random.Next(11) / 10),
                    y = cell.Box.Y0 + ((cell.Box.Y1 - cell.Box.Y0) * random.Next(11) / 10);
                if (p == q && x > y)
                    continue;
                Assert.Equal(
                    new Oracle(instance).Ride((p, x.ToDouble()), (q, y.ToDouble())),
                    cell.Routes.Min(route => route.Length(x, y))?.ToDouble() ?? double.PositiveInfinity,
                    1e-9
                );
                Assert.True(
                    cell.Routes is [] or [_]
                        || (cell.Routes is [var a, var b] && a.SlopeX == -b.SlopeX && a.SlopeY == -b.SlopeY)
                );
            }
        });

    [Fact]
    public void Candidates_OfAllCellsReachTheOptimum() => Seeds.Check(25, seed =>
        {
            Instance instance = Random(seed);
            IEnumerable<int> edges = Enumerable.Range(0, instance.Network.Edges.Count);
            Real? best = (
                from p in edges
                from q in edges.Skip(p)
                from cell in instance.Network.Cells(p, q)
                select new CellArrangement(instance, cell)
            ).Max(arrangement => DominatingSet.Maximize(arrangement.Candidates(), arrangement.ValueAt).Value);
            Assert.Equal(Solver.Solve(instance).Value, best);
        });

    [Fact]
    public void Intersect_ListsACrossingOnceAndReportsSharedArcs()
    {
        Instance one = Trapezoid();
        var both = new Instance(one.Network, one.Facilities, [.. one.Trips, new(1, 0, 1, 10)], one.Alpha);
        (IReadOnlyList<CurveCrossing> crossings, IReadOnlyList<(int, int)> shared) = new CellArrangement(
            both,
            both.Network.Cells(0, 1).ElementAt(1)
        ).Intersect();
        Assert.Equal([(0, 2)], shared);
        Assert.Equal([2, 3, 2, 3, 2], crossings.CountBy(c => (c.FirstTrip, c.SecondTrip)).Select(entry => entry.Value));
    }

    [Fact]
    public void DominatingSet_FindsTheAbsoluteCentresOfANetwork()
    {
        // A ring with sides 2, 3, 2, 3. The middle of a long side is 3.5 from the far nodes, that of a short side 4,
        // and a node 5. Hakimi's candidates are the nodes and the points that are equally far from two nodes through
        // opposite ends.
        var network = new Network(Sites("0,0", "2,0", "2,3", "0,3"), [new(0, 1), new(1, 2), new(2, 3), new(3, 0)]);
        NetworkPoint[] nodes = [.. network.PointsAtAllNodes()];
        IEnumerable<NetworkPoint> balanced =
            from e in Enumerable.Range(0, 4)
            from a in Enumerable.Range(0, 4)
            from b in Enumerable.Range(0, 4)
            let offset = (
                network.Length(e)
                + network.Distance(network.Edges[e].To, b)
                - network.Distance(network.Edges[e].From, a)
            ) / 2
            where offset.Sign > 0 && offset < network.Length(e)
            select new NetworkPoint(e, offset);
        Optimum<NetworkPoint, Real> centre = DominatingSet.Minimize(nodes.Concat(balanced).Distinct(), point =>
            nodes.Max(node => network.Distance(point, node))
        );
        Assert.Equal(N("3.5"), centre.Value);
        Assert.Equal([new(1, N("1.5")), new NetworkPoint(3, N("1.5"))], centre.Ties);
    }

    [Theory]
    [InlineData("1", "0.9", "1", null, "alpha")]
    [InlineData("0.4", "0", "1", null, "acceptanceRatio")]
    [InlineData("0.4", "0.9", "-1e-400", null, "trips[0]: the weight is negative")]
    [InlineData("0.4", "0.9", "1", "sqrt(8)", "not below the straight distance")]
    public void Instance_RefusesValuesOutOfRange(
        string alpha,
        string ratio,
        string weight,
        string? level,
        string message
    ) =>
        Assert.Contains(
            message,
            Assert
                .Throws<InvalidInstanceException>(() =>
                    new Instance(
                        Trapezoid().Network,
                        Sites("0,0", "2,2"),
                        [new(0, 1, N(weight), level is null ? null : N(level))],
                        N(alpha),
                        N(ratio)
                    )
                )
                .Message
        );

    [Fact]
    public void Evaluation_AgreesWithTheOracleForManyStations()
    {
        Instance town = Town(8);
        NetworkPoint[] points =
        [
            .. Enumerable.Range(0, 70).Select(i => new NetworkPoint(i / 2, town.Network.Length(i / 2) * (i % 5) / 4)),
        ];
        Assert.Equal(new Oracle(town).Covered(Oracle.Rough(points), 0), Evaluation.Of(town, points).Value.ToDouble());
    }
}
