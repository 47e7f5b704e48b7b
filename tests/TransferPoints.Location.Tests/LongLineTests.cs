using static TransferPoints.Location.Tests.Instances;

namespace TransferPoints.Location.Tests;

/// <summary>
/// Lines whose every edge has a square root of its own, so that an exact distance is as long as the line.
/// </summary>
public class LongLineTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Cells_AllocateInProportionToTheLine(bool isLoop)
    {
        // Four times the bends take 16 times the memory if each node keeps its own sum.
        long shorter = AllocatedForCells(1000, isLoop);
        Assert.InRange(AllocatedForCells(4000, isLoop), shorter, 6 * shorter);
    }

    [Fact]
    public void Distance_OnALongLoop_TellsTheTwoWaysApartExactly()
    {
        // The way back has the lengths of the way there, but for a nudge to one edge.
        const int Half = 700;
        Real[] lengths = [.. Enumerable.Range(2, Half).Select(i => Real.Sqrt((i * i) + 1))];
        Real total = lengths.Aggregate((sum, next) => sum + next);
        Site[] nodes = [.. Enumerable.Range(0, 2 * Half).Select(i => new Site($"{i}", i, 0))];
        foreach (string nudge in new[] { "-1e-40", "0", "1e-40" })
        {
            Real[] round = [.. lengths, .. lengths[..^1], lengths[^1] + N(nudge)];
            var loop = new Network(nodes, round.Select((length, i) => new Edge(i, (i + 1) % nodes.Length, length)));
            Assert.Equal(total + Real.Min(N(nudge), 0), loop.Distance(0, Half));
            Assert.Equal(N(nudge).Sign < 0 ? nodes.Length - 1 : 0, loop.ShortestPath(0, Half)[0]);
        }
    }

    private static long AllocatedForCells(int bends, bool isLoop)
    {
        Site[] nodes = [.. Enumerable.Range(0, bends).Select(i => new Site($"{i}", (i * (long)i / 2) + i, i % 2))];
        IEnumerable<Edge> edges = Enumerable
            .Range(0, isLoop ? bends : bends - 1)
            .Select(i => new Edge(i, (i + 1) % bends));
        var line = new Network(nodes, edges);
        var instance = new Instance(line, [nodes[5], nodes[^5]], [new(0, 1, 1)], N("0.4"), N("0.9"));

        long before = GC.GetAllocatedBytesForCurrentThread();
        CellArrangement[] cells = [.. line.Cells(4, bends - 5).Select(cell => new CellArrangement(instance, cell))];
        Assert.Contains(cells, cell => cell.Curves.Count > 0);
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
