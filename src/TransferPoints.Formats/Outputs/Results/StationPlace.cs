namespace TransferPoints.Formats;

/// <summary>Where a point of the track is in a planner's terms: between which two stops, with bends passed over, and how far from each.</summary>
internal sealed record StationPlace(Site From, Site To, double FromDistance, double ToDistance)
{
    public static StationPlace Of(Network network, NetworkPoint point)
    {
        Edge edge = network.Edges[point.Edge];
        (int from, double before) = NextStop(network, point.Edge, edge.From);
        (int to, double after) = NextStop(network, point.Edge, edge.To);
        return new(
            network.Nodes[from],
            network.Nodes[to],
            before + point.Offset.ToDouble(),
            after + (network.Length(point.Edge) - point.Offset).ToDouble()
        );
    }

    /// <summary>A site's name, or else its id, on one line and without control characters.</summary>
    public static string Label(Site site) => PlainText.Line(string.IsNullOrWhiteSpace(site.Name) ? site.Id : site.Name);

    public string Describe(string? unit) =>
        FromDistance == 0 ? $"at {Label(From)}"
        : ToDistance == 0 ? $"at {Label(To)}"
        : $"between \"{Label(From)}\" and \"{Label(To)}\", {NumberText.Length(FromDistance, unit)} from the first ({NumberText.Short(100 * FromDistance / (FromDistance + ToDistance), 3)}% of the way)";

    private static (int Node, double Distance) NextStop(Network network, int firstEdge, int node)
    {
        double distance = 0;
        ILookup<int, int>? touching = null;
        for (int edge = firstEdge; network.Nodes[node].IsBend;)
        {
            touching ??= Enumerable
                .Range(0, 2 * network.Edges.Count)
                .ToLookup(i => i % 2 == 0 ? network.Edges[i / 2].From : network.Edges[i / 2].To, i => i / 2);
            if (touching[node].Where(other => other != edge).ToList() is not [int next] || next == firstEdge)
                break;
            (edge, node) = (next, network.Edges[next].From == node ? network.Edges[next].To : network.Edges[next].From);
            distance += network.Length(edge).ToDouble();
        }
        return (node, distance);
    }
}
