using static TransferPoints.Location.Tests.Instances;

namespace TransferPoints.Location.Tests;

/// <summary>The bounds of three or more stations, against the exact oracle and against floats alone.</summary>
[Trait("Category", "Vectors")]
public class CoverTests
{
    [Theory]
    [InlineData(0, false)]
    [InlineData(0, true)]
    [InlineData(2, false)]
    public void Covers_NeverLoseThePlantedPointsAtExtremeScales(int existing, bool scatters)
    {
        int tight = 0;
        Seeds.Check(60, seed =>
        {
            var drawn = new ExtremeCase(seed, existing);
            NetworkPoint[] planted = [.. drawn.Planted, new NetworkPoint(0, 0)];
            Real gain = new ExactOracle(drawn.Instance).Value(planted) - new ExactOracle(drawn.Instance).Value([]);
            tight += Follow(drawn.Instance, planted, gain, scatters, seed);
        });
        Assert.True(tight > 8, $"only {tight} bounds came down to the planted gain");
    }

    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    public void Covers_NeverLosePlantedTies(int points)
    {
        int tight = 0;
        Seeds.Check(60, seed =>
        {
            var drawn = new TieCase(seed, points);
            tight += Follow(
                drawn.Instance,
                drawn.Planted,
                new ExactOracle(drawn.Instance).Value(drawn.Planted),
                seed % 2 == 0,
                seed
            );
        });
        Assert.True(tight > 30, $"only {tight} bounds came down to the planted gain");
    }

    /// <summary>
    /// The larger towns have covers that leave their empty vectors out.</summary>
    [Theory]
    [InlineData(4, 20, false)]
    [InlineData(4, 160, false)]
    [InlineData(4, 190, true)]
    public void Covers_BoundAnyPointsOfATown(int side, int places, bool scatters)
    {
        Instance town = Town(side, placeCount: places);
        int tight = 0;
        Seeds.Check(6, seed =>
        {
            var random = new Random(seed);
            NetworkPoint[] points =
            [
                .. Enumerable
                    .Range(0, 3 + (seed % 3))
                    .Select(_ => town.OpenTrack.PointNear(random.Next(town.OpenTrack.Count), random.Next(5) / 4.0)),
            ];
            tight += Follow(town, points, Evaluation.Of(town, points).Value, scatters, seed, nearEnough: "1.01");
        });
        Assert.True(tight > 0, "no bound came near the gain");
    }

    [Fact]
    public void Covers_BoundTheBestPairWhereAZoneHasSeveralPieces()
    {
        Instance town = Town(37, placeCount: 8);
        Assert.True(
            new Zones(new(town.Network.Graph, town.OpenTrack, Leeway.Unlimited)).SmallestCount < town.OpenTrack.Count
        );
        Solution pair = Solver.Solve(town);
        Assert.Equal(1, Follow(town, [.. pair.Points, pair.Points[0]], pair.Value, scatters: false, seed: 3));
    }

    [Theory]
    [InlineData(3, false, 40)]
    [InlineData(3, true, 20)]
    [InlineData(4, false, 12)]
    public void Solve_GivesTheValueOfFloatsAlone(int points, bool withStations, int cases) => Seeds.Check(cases, seed =>
        {
            Instance instance = Random(100 + seed, withStations);
            if (seed % 3 == 0)
                instance = instance.WithClosed([
                    new ClosedTrack(0, instance.Network.Length(0) / 3, instance.Network.Length(0) / 2),
                ]);
            AssertSameOptimum(instance, points);
        });

    [Theory]
    [InlineData(3, 15, 4)]
    [InlineData(2, 150, 3)]
    public void Solve_GivesTheValueOfFloatsAloneOnATown(int side, int places, int points) =>
        AssertSameOptimum(Town(side, placeCount: places), points);

    private static void AssertSameOptimum(Instance instance, int points)
    {
        Solution plain = Solver.Solve(instance, new() { Points = points, UsesCovers = false });
        Solution solution = Solver.Solve(instance, new() { Points = points });
        Assert.Equal(
            (SolveStatus.Optimal, SolveStatus.Optimal, plain.Value),
            (plain.Status, solution.Status, solution.Value)
        );
    }

    /// <summary>
    /// Follows some points from the whole network down to the box that is handed over, by single cuts and by dives to a
    /// floor. Returns 1 if that box's bound is near their gain, so that losing a flow would have shown.
    /// </summary>
    private static int Follow(
        Instance instance,
        NetworkPoint[] points,
        Real gain,
        bool scatters,
        int seed,
        string nearEnough = "1.000001"
    )
    {
        if (gain.Sign == 0)
            return 0;
        var demand = new Demand(instance, instance.Stations, Evaluation.Of(instance, []).Covered, Leeway.Unlimited);
        var clusters = new ClusterTree(instance.Network.Graph, instance.OpenTrack, Leeway.Unlimited);
        var tables = new CoverTables(new SearchTables(demand, clusters, Leeway.Unlimited, scatters: scatters));
        WeightUnits units = tables.Search.Flows.Units;
        tables.Pairs.Refine(floor: seed % 4 * (units.Below(gain) / 4), threads: 2);
        using var deadline = new Deadline(null, default);
        var worker = new CoverWorker(tables, points.Length, deadline);

        // The workers keep stations in the order of the tree, so any order of the points may be the one.
        var box = new OpenBox([.. points.Select(_ => new Region(clusters.Root))], int.MaxValue, Fan: 0)
        {
            IsCoarse = true,
        };
        for (int step = 0; box.IsCoarse; step++)
        {
            int floor = step % 2 == 0 ? 0 : (int)(0.9 * box.Bound);
            DiveResult parts = worker.Dive(box, new Target(0, 0), floor, budget: step % 2 * 500);
            box = parts.Open.First(part => Holds(part.Regions, points));
            Assert.True(units.WeightAbove(box.Bound) >= gain, $"step {step} lost a flow");
        }
        return units.WeightAbove(box.Bound) <= gain * N(nearEnough) ? 1 : 0;

        bool Holds(Region[] regions, NetworkPoint[] rest) =>
            regions.Length == 0
            || rest.Index()
                .Any(p =>
                    Planting.IsIn(instance, clusters, regions[0], p.Item)
                    && Holds(regions[1..], [.. rest[..p.Index], .. rest[(p.Index + 1)..]])
                );
    }
}
