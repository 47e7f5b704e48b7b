using static TransferPoints.Location.Tests.Instances;

namespace TransferPoints.Location.Tests;

/// <summary>The searches place stations only on open pieces of track, while rides use all of it.</summary>
public class OpenTrackTests
{
    [Theory]
    [InlineData(2, false)]
    [InlineData(1, true)]
    [InlineData(2, true)]
    public void Solve_StaysOnOpenPiecesAndIsNeverBelowAGridOfThem(int points, bool withStations)
    {
        int lost = 0;
        Seeds.Check(40, seed =>
        {
            Instance whole = Random(seed, withStations);
            (int Edge, Real Start, Real End)[] pieces = DrawPieces(whole.Network, new Random(seed));
            var track = new OpenTrack(whole.Network, pieces);
            var partial = new Instance(
                whole.Network,
                whole.Facilities,
                whole.Trips,
                whole.Alpha,
                whole.AcceptanceRatio,
                whole.Stations,
                whole.BoardingTime
            )
            {
                OpenTrack = track,
            };

            Solution boxes = Solver.Solve(partial, new() { Points = points });
            Solution paper = Solver.Solve(partial, new() { Points = points, Method = SolveMethod.FiniteDominatingSet });
            Assert.Equal(
                (SolveStatus.Optimal, SolveStatus.Optimal, paper.Value),
                (boxes.Status, paper.Status, boxes.Value)
            );
            Assert.All(boxes.Points.Concat(paper.Points), point => Assert.True(track.Contains(point)));
            Assert.InRange(GridOptimum(whole, pieces, points), 0, boxes.Value.ToDouble());
            lost += boxes.Value < Solver.Solve(whole, new() { Points = points }).Value ? 1 : 0;
        });
        Assert.True(lost > 3, $"closing track changed only {lost} optima");
    }

    /// <summary>Each edge is closed, or open in up to three pieces of tenths, some of them single points.</summary>
    private static (int Edge, Real Start, Real End)[] DrawPieces(Network network, Random random)
    {
        var pieces = new List<(int, Real, Real)>();
        for (int edge = 0; edge < network.Edges.Count; edge++)
        {
            int[] tenths = [.. Enumerable.Range(0, 11)];
            random.Shuffle(tenths);
            foreach (int[] ends in tenths.Take(2 * random.Next(edge == 0 ? 1 : 0, 4)).Order().Chunk(2))
            {
                int last = random.Next(4) == 0 ? ends[0] : ends[1];
                pieces.Add((edge, network.Length(edge) * ends[0] / 10, network.Length(edge) * last / 10));
            }
        }
        return [.. pieces];
    }

    private static double GridOptimum(Instance instance, (int Edge, Real Start, Real End)[] pieces, int points)
    {
        var oracle = new Oracle(instance);
        (int, double)[] grid =
        [
            .. from piece in pieces
            from step in Enumerable.Range(0, 4)
            select (piece.Edge, double.Lerp(piece.Start.ToDouble(), piece.End.ToDouble(), step / 3.0)),
        ];
        return grid.Max(a => points == 1 ? oracle.Covered([a], -1e-9) : grid.Max(b => oracle.Covered([a, b], -1e-9)));
    }
}
