using static System.FormattableString;

namespace TransferPoints.Formats;

/// <summary>Turns references to existing stations into points of a network.</summary>
/// <param name="network">The network.</param>
/// <param name="mergedNodes">The ids of nodes that were merged away, each with the one that took its place.</param>
internal sealed class StationReader(Network network, IReadOnlyDictionary<string, string>? mergedNodes)
{
    /// <summary>The nodes by id, made when a station first names one.</summary>
    public SiteTable Nodes => field ??= ListNodes();

    public NetworkPoint FromJson(JsonValue station)
    {
        if (station.IsScalar)
            return AtNode(station);
        if (station["node"] is { } node)
        {
            if (station["edge"] is not null || station["offset"] is not null)
                throw station.Error("a station has either 'node', or 'edge' and 'offset', but not both");
            return AtNode(node);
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

    /// <summary>The point at a node, which the user called <paramref name="id"/>.</summary>
    public NetworkPoint AtNode(int node, string id, Func<string, InputException> error) =>
        network.PointAt(node) ?? throw error($"node {Quote(id)} has no edge, so it cannot have a station");

    /// <summary>
    /// A point by edge and offset. A printed result also names the edge's ends, which shows whether it is of this
    /// network.
    /// </summary>
    public NetworkPoint OnEdge(int edge, Real offset, string? from, string? to, Func<string, InputException> error)
    {
        if (edge >= network.Edges.Count)
            throw error($"there is no edge {edge}; edges are numbered 0 to {network.Edges.Count - 1}");
        string first = network.Nodes[network.Edges[edge].From].Id;
        string second = network.Nodes[network.Edges[edge].To].Id;
        if ((from ?? first) != first || (to ?? second) != second)
        {
            throw error(
                $"edge {edge} runs from {Quote(first)} to {Quote(second)}, "
                    + $"not from {Quote(from ?? first)} to {Quote(to ?? second)}; is this file of another network?"
            );
        }

        Real length = network.Length(edge);
        if (offset.Sign >= 0 && offset <= length)
            return new NetworkPoint(edge, offset);
        // The printed digits of an irrational length may lie just past it.
        const double PrintingError = 1e-12;
        bool isPrinted = from is not null;
        if (isPrinted && offset.Sign > 0 && offset.ToDouble() <= length.ToDouble() * (1 + PrintingError))
            return new NetworkPoint(edge, length);
        throw error(
            Invariant($"the offset {offset.ToDouble()} is outside edge {edge}, whose length is {length.ToDouble()}")
        );
    }

    private NetworkPoint AtNode(JsonValue id) => AtNode(id.SiteIn(Nodes), id.Text(), id.Error);

    private SiteTable ListNodes()
    {
        var nodes = new SiteTable(new Source("the network"), Role.Nodes);
        foreach (Site node in network.Nodes)
            nodes.Add(node, at: 0);
        foreach ((string id, string kept) in mergedNodes ?? new Dictionary<string, string>())
        {
            // The node that was kept may have been dropped since, for having no track.
            int index = nodes.Find(kept);
            if (index != SiteTable.None)
                nodes.Alias(id, index);
        }
        return nodes;
    }
}
