namespace TransferPoints.Location.Tests;

public sealed class BottleneckTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void BottleneckPoints_AreThoseOfAllNodes(int seed)
    {
        Network network = Tangle(seed);
        Assert.All(network.Edges, (edge, index) =>
            Assert.Equal(
                Enumerable
                    .Range(0, network.Nodes.Count)
                    .Where(node => network.Distance(edge.From, node) is not null)
                    .Select(node =>
                        (network.Distance(edge.To, node) - network.Distance(edge.From, node) + edge.Length) / 2
                    )
                    .Where(offset => offset.Sign > 0 && offset < edge.Length)
                    .Distinct()
                    .Order(),
                network.BottleneckPoints(index)
            )
        );
    }

    [Fact]
    public void CellAt_GivesThePlaceInCells()
    {
        Network network = Tangle(1);
        Assert.All(
            from p in Enumerable.Range(0, 8)
            from q in Enumerable.Range(0, 8)
            select network.Cells(p, q),
            cells => Assert.All(cells, (cell, number) =>
                {
                    (int index, Cell found) = network.CellAt(
                        new(cell.First.Edge, (cell.Box.X0 + cell.Box.X1) / 2),
                        new(cell.Second.Edge, (cell.Box.Y0 + cell.Box.Y1) / 2)
                    );
                    Assert.Equal((number, cell.Box), (index, found.Box));
                })
        );
    }

    private static Network Tangle(int seed)
    {
        // Small whole lengths give many ties, loops and parallel edges; the last node is apart.
        var random = new Random(seed);
        Site[] nodes = [.. Enumerable.Range(0, 16).Select(i => new Site($"n{i}", i % 4, i / 4))];
        return new(
            nodes,
            Enumerable.Range(0, 22).Select(_ => new Edge(random.Next(15), random.Next(15), random.Next(1, 6)))
        );
    }
}
