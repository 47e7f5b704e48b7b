namespace TransferPoints.Formats;

/// <summary>Reads existing stations as points of a network.</summary>
internal sealed partial class StationReader(
    Network network,
    IReadOnlyDictionary<string, string>? mergedNodes,
    ReadContext context
)
{
    private SiteTable? _nodes;

    public NetworkPoint FromJson(JsonValue station)
    {
        if (station.IsScalar)
            return AtNode(station.SiteIn(Nodes()), station.Text(), station.Error);
        if (station["node"] is { } node)
        {
            return station["edge"] is null && station["offset"] is null
                ? AtNode(node.SiteIn(Nodes()), node.Text(), node.Error)
                : throw station.Error("a station has either 'node', or 'edge' and 'offset', but not both");
        }
        if (station["edge"] is not { } edge)
            throw station.Error("a station needs 'node', or 'edge' and 'offset'");
        return OnEdge(
            edge.WholeNumber(),
            station.Required("offset").Number(),
            station["from"]?.Text(),
            station["to"]?.Text(),
            station.Error
        );
    }

    private List<NetworkPoint> FromJsonFile(JsonValue root) =>
        [
            .. (
                root.IsArray
                    ? root
                    : root["stations"]
                        ?? root["points"]
                        ?? throw root.Error("expected an array of stations, or an object with 'stations' or 'points'")
            )
                .Items()
                .Select(FromJson),
        ];

    private SiteTable Nodes()
    {
        if (_nodes is not null)
            return _nodes;
        _nodes = new SiteTable(new Source("the network"), Role.Nodes);
        foreach (Site node in network.Nodes)
            _nodes.Add(node, 0);
        foreach ((string id, string kept) in mergedNodes ?? new Dictionary<string, string>())
        {
            if (_nodes.Find(kept) is >= 0 and var index)
                _nodes.Alias(id, index);
        }

        return _nodes;
    }

    private NetworkPoint AtNode(string id, Func<string, InputException> error)
    {
        int node = Nodes().FindLoosely(id, context);
        return node != SiteTable.None ? AtNode(node, id, error) : throw error(Nodes().Unknown(id));
    }

    private NetworkPoint AtNode(int node, string id, Func<string, InputException> error)
    {
        return network.PointAt(node) ?? throw error($"node {Quote(id)} has no edge, so it cannot have a station");
    }

    /// <summary>A point by edge and offset. A printed result also names the edge's ends, which shows whether it is of this network.</summary>
    private NetworkPoint OnEdge(int edge, Real offset, string? from, string? to, Func<string, InputException> error)
    {
        if (edge >= network.Edges.Count)
            throw error($"there is no edge {edge}; edges are numbered 0 to {network.Edges.Count - 1}");
        string first = network.Nodes[network.Edges[edge].From].Id,
            second = network.Nodes[network.Edges[edge].To].Id;
        if ((from ?? first) != first || (to ?? second) != second)
        {
            throw error(
                $"edge {edge} runs from {Quote(first)} to {Quote(second)}, not from {Quote(from ?? first)} to {Quote(to ?? second)}; is this file of another network?"
            );
        }

        Real length = network.Length(edge);
        if (offset.Sign >= 0 && offset <= length)
            return new(edge, offset);
        // The printed digits of an irrational length may lie just past it.
        if (from is not null && offset.Sign > 0 && offset.ToDouble() <= length.ToDouble() * (1 + 1e-12))
            return new(edge, length);
        throw error(
            FormattableString.Invariant(
                $"the offset {offset.ToDouble()} is outside edge {edge}, whose length is {length.ToDouble()}"
            )
        );
    }
}
