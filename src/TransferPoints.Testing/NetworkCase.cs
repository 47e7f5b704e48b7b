namespace TransferPoints.Testing;

/// <summary>A generated network. It prints its nodes and edges.</summary>
public sealed class NetworkCase
{
    // Cells of this lattice have the diagonal 20, so that many lengths are whole and paths tie.
    private const int StepX = 12,
        StepY = 16;

    private readonly (int X, int Y)[] _nodes;
    private readonly Link[] _links;

    private NetworkCase((int X, int Y)[] nodes, Link[] links)
    {
        (_nodes, _links) = (nodes, links);
        Network = new(
            nodes.Select((node, i) => new Site($"n{i}", StepX * node.X, StepY * node.Y)),
            links.Select(link => new Edge(link.From, link.To, link.Length is { } length ? (Real)length : null))
        );
    }

    /// <summary>The network.</summary>
    public Network Network { get; }

    /// <inheritdoc/>
    public override string ToString() =>
        $"nodes {string.Join(' ', Network.Nodes.Select(node => $"({node.X}, {node.Y})"))}\n"
        + $"edges {string.Join(' ', Network.Edges.Select(edge => $"{edge.From}-{edge.To}{(edge.Length is null ? "" : $":{edge.Length}")}"))}";

    internal static Gen<NetworkCase> Generate(bool statedLengths) =>
        from nodes in Gen.OneOf(Rectangle(), Scattered())
        from ring in Gen.Frequency((3, Gen.Constant(nodes.Length)), (1, Gen.Choose(1, nodes.Length - 1)))
        from chordCount in Gen.Elements(0, 0, 1, 2)
        from chords in Gen.Choose(0, nodes.Length - 1).Two().Where(ends => ends.Item1 != ends.Item2).ArrayOf(chordCount)
        from links in Gen.CollectToArray(
            Enumerable
                .Range(0, ring)
                .Select(i => (i, (i + 1) % nodes.Length))
                .Concat(chords.Select(c => (c.Item1, c.Item2))),
            ends => Linked(ends, statedLengths)
        )
        select new NetworkCase(nodes, links);

    /// <summary>Smaller networks, each with the index of the edge that it lost, if any.</summary>
    internal IEnumerable<(NetworkCase Case, int? LostEdge)> Shrink()
    {
        for (int e = 0; e < _links.Length && _links.Length > 1; e++)
            yield return (new(_nodes, Shrinks.Without(_links, e)), e);
        foreach (
            int v in Enumerable
                .Range(0, _nodes.Length)
                .Where(v => !Array.Exists(_links, link => link.From == v || link.To == v))
        )
        {
            yield return (
                new(
                    Shrinks.Without(_nodes, v),
                    [
                        .. _links.Select(link =>
                            link with
                            {
                                From = link.From - (link.From > v ? 1 : 0),
                                To = link.To - (link.To > v ? 1 : 0),
                            }
                        ),
                    ]
                ),
                null
            );
        }

        foreach (Link[] links in Shrinks.OneItem(_links, link => link.Shrink()))
            yield return (new(_nodes, links), null);
        // Moving a whole row or column keeps a rectangle a rectangle.
        IEnumerable<(int X, int Y)[]> moved = _nodes.SelectMany(at =>
            new (int X, int Y)[][]
            {
                [.. _nodes.Select(node => node.X >= at.X ? (node.X - 1, node.Y) : node)],
                [.. _nodes.Select(node => node.Y >= at.Y ? (node.X, node.Y - 1) : node)],
            }
        );
        foreach (
            (int X, int Y)[] nodes in moved.Where(nodes =>
                nodes.All(node => node is ( >= 0, >= 0)) && nodes.Distinct().Count() == nodes.Length
            )
        )
        {
            yield return (new(nodes, _links), null);
        }
    }

    private static Gen<(int X, int Y)[]> Rectangle() =>
        from width in Gen.Choose(1, 3)
        from height in Gen.Choose(1, 3)
        select new[] { (0, 0), (width, 0), (width, height), (0, height) };

    private static Gen<(int X, int Y)[]> Scattered() =>
        from count in Gen.Choose(2, 6)
        from order in Gen.Shuffle(Enumerable.Range(0, 9).ToArray())
        select order.Take(count).Select(i => (i % 3, i / 3)).ToArray();

    private static Gen<Link> Linked((int From, int To) ends, bool statedLengths) =>
        from flip in Gen.Elements(false, true)
        from length in statedLengths
            ? Gen.OneOf(Gen.Constant<int?>(null), Gen.Elements<int?>(4, 8, 12, 16, 24, 40, 64))
            : Gen.Constant<int?>(null)
        select flip ? new Link(ends.To, ends.From, length) : new Link(ends.From, ends.To, length);

    private sealed record Link(int From, int To, int? Length)
    {
        public IEnumerable<Link> Shrink() =>
            Length is { } length
                ? [this with { Length = null }, .. Shrinks.Below(length, 1).Select(less => this with { Length = less })]
                : [];
    }
}
