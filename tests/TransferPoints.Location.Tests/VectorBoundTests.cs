namespace TransferPoints.Location.Tests;

/// <summary>The float bounds against exact ones. CI runs these with hardware intrinsics on, narrowed and off.</summary>
[Trait("Category", "Vectors")]
public class VectorBoundTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(5_000_000)]
    [InlineData(900_000_000_000)]
    public void Kernel_BracketsTheExactBoundsOfAnyBox(long origin) =>
        CheckKernel(400, seed => Instances.Random(seed, origin: origin));

    [Fact]
    public void Kernel_BracketsTheExactBoundsAtExtremeScales() =>
        CheckKernel(150, seed => new ExtremeCase(seed).Instance);

    private static void CheckKernel(int cases, Func<int, Instance> draw)
    {
        int sure = 0,
            excluded = 0;
        Seeds.Check(cases, seed =>
        {
            var random = new Random(seed);
            Instance loose = draw(seed);
            Region[] box = [AnyRegion(), AnyRegion()];
            if (box[0].Cluster == box[1].Cluster && (box[0].Contains(box[1]) || box[1].Contains(box[0])))
                return;
            Array.Sort(box, (a, b) => a.Start.CompareTo(b.Start));

            // Each level is put at the exact least time over the box, or just below the greatest, where a rounding
            // would show.
            Instance tight = new(
                loose.Network,
                loose.Facilities,
                loose.Trips.Select((trip, t) => trip with { Acceptance = Tighten(t) ?? trip.Acceptance }),
                loose.Alpha,
                loose.AcceptanceRatio,
                null,
                loose.BoardingTime
            );
            var demand = new Demand(tight, [], [], Leeway.Unlimited);
            if (demand.Count == 0)
                return;
            using var deadline = new Deadline(null, default);
            FlowNames names = new BoxWorker(
                new(demand, new(tight.Network.Graph, tight.OpenTrack, Leeway.Unlimited), Leeway.Unlimited),
                2,
                deadline
            ).Name(box);
            for (int flow = 0; flow < demand.Count; flow++)
            {
                (Real? least, Real? most) = Times(tight, demand.TripOf(flow));
                Real level = tight.AcceptanceLevel(demand.TripOf(flow));
                if (names.Sure.Contains(flow))
                {
                    sure +=
                        most is not null && most <= level
                            ? 1
                            : throw new InvalidOperationException($"flow {flow} is not sure");
                }
                else if (!names.Undecided.Exists(entry => entry.Flow == flow))
                {
                    excluded +=
                        least is null || least > level
                            ? 1
                            : throw new InvalidOperationException($"flow {flow} is possible");
                }
            }

            Region AnyRegion() =>
                random.Next(Region.DepthLimit) is var depth
                    ? new(random.Next(loose.Network.Edges.Count), (1 << depth) + random.Next(1 << depth))
                    : default;

            Real? Tighten(int trip)
            {
                (Real? least, Real? most) = Times(loose, trip);
                Real? level = random.Next(4) switch
                {
                    0 => least,
                    1 when most is not null => most * Instances.N("1-1e-25"),
                    2 when most is not null => most * Instances.N("1.001"),
                    _ => null,
                };
                return
                    level is not null
                    && level
                        < loose.Facilities[loose.Trips[trip].From].DistanceTo(loose.Facilities[loose.Trips[trip].To])
                    ? level
                    : null;
            }

            (Real? Least, Real? Most) Times(Instance instance, int trip)
            {
                LinearArcSegment[] parts = Array.ConvertAll(box, r => new LinearArcSegment(
                    r.Cluster,
                    instance.Network.Length(r.Cluster) * Rational.FromDouble(r.Start),
                    instance.Network.Length(r.Cluster) * Rational.FromDouble(r.End)
                ));
                var cell = new Cell(parts[0], parts[1], instance.Network.Routes(box[0].Cluster, box[1].Cluster));
                CoveringSet[] sets = [.. instance.LevelCurves(cell, trip).Select(curve => curve.Set)];
                (Box b, Real level) = (cell.Box, instance.AcceptanceLevel(trip));
                return (
                    sets.Min(s => s.X.Least(b.X0, b.X1).Value + s.Y.Least(b.Y0, b.Y1).Value - s.Budget + level),
                    sets.Min(s => s.X.Greatest(b.X0, b.X1) + s.Y.Greatest(b.Y0, b.Y1) - s.Budget + level)
                );
            }
        });
        Assert.True(sure > cases / 40 && excluded > cases / 4, $"only {sure} flows were sure and {excluded} excluded");
    }

    [Fact]
    public void ClusterBounds_NeverLoseAPointThatJustCovers() => Seeds.Check(40, seed =>
        {
            // The only trip's level is its time at two nodes, so a cluster bound that rounds the wrong way gives 0.
            var random = new Random(seed);
            Instance town = Instances.Town(4 + (seed % 3));
            IReadOnlyList<NetworkPoint> nodes = town.Network.PointsAtAllNodes();
            NetworkPoint a = nodes[random.Next(nodes.Count)],
                b = nodes[random.Next(nodes.Count)];
            Site[] places =
            [
                .. new[] { a, b }.Select(town.Network.Position).Select((p, i) => new Site($"{i}", p.X, p.Y)),
            ];
            if (
                town.Network.Distance(a, b) is not { Sign: > 0 } ride
                || town.Alpha * ride >= places[0].DistanceTo(places[1])
            )
            {
                return;
            }

            Assert.Equal(
                1,
                Solver.Solve(new(town.Network, places, [new(0, 1, 1, town.Alpha * ride)], town.Alpha)).Value
            );
        });

    [Fact]
    public void Solve_GivesTheValueOfTheScalarMethodOnATown() =>
        Assert.Equal(
            Solver.Solve(Instances.Town(3), new() { Method = SolveMethod.FiniteDominatingSet }).Value,
            Solver.Solve(Instances.Town(3)).Value
        );
}
