namespace TransferPoints.Testing;

/// <summary>A generated network. It prints its nodes and edges.</summary>
public sealed class NetworkCase
{
    // Cells of this lattice have the diagonal 20, so that many lengths are whole and paths tie.
    private const int StepX = 12;
    private const int StepY = 16;

    // Nodes lie on this many rows and columns of it.
    private const int Side = 3;

    private readonly (int X, int Y)[] _nodes;
    private readonly Link[] _links;

    private NetworkCase((int X, int Y)[] nodes, Link[] links)
    {
        _nodes = nodes;
        _links = links;
        Network = new Network(
            nodes.Select((node, i) => new Site($"n{i}", StepX * node.X, StepY * node.Y)),
            links.Select(link => new Edge(link.From, link.To, link.Length is { } length ? (Real)length : null))
        );
    }

    /// <summary>The network.</summary>
    public Network Network { get; }

    /// <inheritdoc/>
    public override string ToString() =>
        $"nodes {string.Join(' ', Network.Nodes.Select(node => $"({node.X}, {node.Y})"))}\n"
        + $"edges {string.Join(' ', _links)}";

    internal static Gen<NetworkCase> Generate(bool statedLengths) =>
        from nodes in Gen.OneOf(Rectangle(), Scattered())
            // Mostly a closed ring, for antipodal cells. A shorter one is a path, and may leave nodes apart.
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
        // A network needs an edge.
        for (int edge = 0; edge < _links.Length && _links.Length > 1; edge++)
            yield return (new NetworkCase(_nodes, Shrinks.Without(_links, edge)), edge);

        for (int node = 0; node < _nodes.Length; node++)
        {
            if (!_links.Any(link => link.Touches(node)))
                yield return (WithoutNode(node), null);
        }

        foreach (Link[] links in Shrinks.OneItem(_links, link => link.Shrink()))
            yield return (new NetworkCase(_nodes, links), null);

        foreach ((int X, int Y)[] nodes in _nodes.SelectMany(Squeezed).Where(AreValid))
            yield return (new NetworkCase(nodes, _links), null);
    }

    private static bool AreValid((int X, int Y)[] nodes) =>
        nodes.All(node => node.X >= 0 && node.Y >= 0) && nodes.Distinct().Count() == nodes.Length;

    private static Gen<(int X, int Y)[]> Rectangle() =>
        from width in Gen.Choose(1, Side)
        from height in Gen.Choose(1, Side)
        select new[] { (0, 0), (width, 0), (width, height), (0, height) };

    private static Gen<(int X, int Y)[]> Scattered() =>
        from count in Gen.Choose(2, 6)
        from order in Gen.Shuffle(Enumerable.Range(0, Side * Side).ToArray())
        select order.Take(count).Select(i => (i % Side, i / Side)).ToArray();

    private static Gen<Link> Linked((int From, int To) ends, bool statedLengths) =>
        from flip in Gen.Elements(false, true)
        from length in statedLengths
            ? Gen.OneOf(Gen.Constant<int?>(null), Gen.Elements<int?>(4, 8, 12, 16, 24, 40, 64))
            : Gen.Constant<int?>(null)
        select flip ? new Link(ends.To, ends.From, length) : new Link(ends.From, ends.To, length);

    private NetworkCase WithoutNode(int node) =>
        new(Shrinks.Without(_nodes, node), [.. _links.Select(link => link.Renumbered(node))]);

    // Moving whole columns or rows keeps a rectangle a rectangle.
    private (int X, int Y)[][] Squeezed((int X, int Y) at) =>
        [
            [.. _nodes.Select(node => node.X >= at.X ? (node.X - 1, node.Y) : node)],
            [.. _nodes.Select(node => node.Y >= at.Y ? (node.X, node.Y - 1) : node)],
        ];

    private sealed record Link(int From, int To, int? Length)
    {
        public bool Touches(int node) => From == node || To == node;

        public Link Renumbered(int removedNode) =>
            new(Shrinks.Renumbered(From, removedNode), Shrinks.Renumbered(To, removedNode), Length);

        public override string ToString() => Length is null ? $"{From}-{To}" : $"{From}-{To}:{Length}";

        public IEnumerable<Link> Shrink() =>
            Length is { } length
                ? [this with { Length = null }, .. Shrinks.Below(length, 1).Select(less => this with { Length = less })]
                : [];
    }
}
