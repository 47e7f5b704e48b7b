namespace TransferPoints.Testing;

/// <summary>A generated cell of a network, and a point of it. It prints the network too.</summary>
public sealed class CellCase
{
    private readonly NetworkCase _network;
    private readonly Spot _spot;

    private CellCase(NetworkCase network, Cell cell, Spot spot)
    {
        _network = network;
        _spot = spot;
        Cell = cell;
        Point = spot.In(cell);
    }

    /// <summary>The network.</summary>
    public Network Network => _network.Network;

    /// <summary>The cell, which has at least one route.</summary>
    public Cell Cell { get; }

    /// <summary>Offsets in the cell, often on a side. On one edge, X is at most Y.</summary>
    public (Real X, Real Y) Point { get; }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{_network}\ncell  x in {Text(Cell.First)}, y in {Text(Cell.Second)}\npoint ({Point.X}, {Point.Y})";

    internal static Gen<CellCase> Generate(bool statedLengths) =>
        from network in NetworkCase.Generate(statedLengths)
        let cells = AllConnected(network)
        // Antipodal cells and those of one edge are rare, and are where claims break.
        from wanted in Gen.Elements<Predicate<Cell>>(
            cell => cell.IsAntipodal,
            cell => cell.IsAntipodal,
            cell => cell.First.Edge == cell.Second.Edge,
            _ => true,
            _ => true
        )
        from cell in Gen.Elements(Array.Exists(cells, wanted) ? Array.FindAll(cells, wanted) : cells)
        from spot in Spot.Generate()
        select new CellCase(network, cell, spot);

    internal IEnumerable<CellCase> Shrink()
    {
        int p = Cell.First.Edge;
        int q = Cell.Second.Edge;
        foreach ((NetworkCase network, int? lostEdge) in _network.Shrink())
        {
            // The cell's own edges must stay, but their numbers may fall.
            if (lostEdge == p || lostEdge == q)
                continue;
            foreach (Cell cell in Connected(network, Shrinks.Renumbered(p, lostEdge), Shrinks.Renumbered(q, lostEdge)))
                yield return new CellCase(network, cell, _spot);
        }

        foreach (Spot spot in _spot.Shrink())
            yield return new CellCase(_network, Cell, spot);
    }

    private static Cell[] AllConnected(NetworkCase network)
    {
        IEnumerable<int> edges = Enumerable.Range(0, network.Network.Edges.Count);
        return [.. from p in edges from q in edges.Skip(p) from cell in Connected(network, p, q) select cell];
    }

    private static IEnumerable<Cell> Connected(NetworkCase network, int p, int q) =>
        network.Network.Cells(p, q).Where(cell => cell.Routes.Count > 0);

    private static string Text(LinearArcSegment segment) => $"[{segment.Start}, {segment.End}] of edge {segment.Edge}";
}
