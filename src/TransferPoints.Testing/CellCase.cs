namespace TransferPoints.Testing;

/// <summary>A generated cell of a network, and a point of it. It prints the network too.</summary>
public sealed class CellCase
{
    private readonly NetworkCase _network;
    private readonly Spot _spot;

    private CellCase(NetworkCase network, Cell cell, Spot spot) =>
        (_network, Cell, _spot, Point) = (network, cell, spot, spot.In(cell));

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
        let edges = Enumerable.Range(0, network.Network.Edges.Count)
        let cells = edges.SelectMany(p => edges.Skip(p).SelectMany(q => Connected(network, p, q))).ToArray()
        from wanted in Gen.Elements<Predicate<Cell>>(
            cell => cell.IsAntipodal,
            cell => cell.IsAntipodal,
            cell => cell.First.Edge == cell.Second.Edge,
            _ => true,
            _ => true
        )
        from cell in Gen.Elements(Array.FindAll(cells, wanted) is { Length: > 0 } some ? some : cells)
        from spot in Spot.Generate()
        select new CellCase(network, cell, spot);

    internal IEnumerable<CellCase> Shrink()
    {
        (int p, int q) = (Cell.First.Edge, Cell.Second.Edge);
        foreach (
            (NetworkCase network, int? lost) in _network
                .Shrink()
                .Where(smaller => smaller.LostEdge != p && smaller.LostEdge != q)
        )
        {
            foreach (Cell cell in Connected(network, p > lost ? p - 1 : p, q > lost ? q - 1 : q))
                yield return new(network, cell, _spot);
        }

        foreach (Spot spot in _spot.Shrink())
            yield return new(_network, Cell, spot);
    }

    private static IEnumerable<Cell> Connected(NetworkCase network, int p, int q) =>
        network.Network.Cells(p, q).Where(cell => cell.Routes.Count > 0);

    private static string Text(LinearArcSegment segment) => $"[{segment.Start}, {segment.End}] of edge {segment.Edge}";
}
