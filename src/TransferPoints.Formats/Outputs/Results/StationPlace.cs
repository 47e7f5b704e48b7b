namespace TransferPoints.Formats;

/// <summary>
/// Where a point of the track is in a planner's terms: between which two stops, with bends passed over, and how far
/// from each.
/// </summary>
internal sealed record StationPlace(Site From, Site To, double FromDistance, double ToDistance)
{
    public static StationPlace Of(Network network, NetworkPoint point)
    {
        Edge edge = network.Edges[point.Edge];
        (int from, double before) = NextStop(network, point.Edge, edge.From);
        (int to, double after) = NextStop(network, point.Edge, edge.To);
        return new StationPlace(
            network.Nodes[from],
            network.Nodes[to],
            before + point.Offset.ToDouble(),
            after + (network.Length(point.Edge) - point.Offset).ToDouble()
        );
    }

    public string Describe(Measures measures)
    {
        string from = PlainText.Label(From);
        string to = PlainText.Label(To);
        if (FromDistance == 0)
            return $"at {from}";
        if (ToDistance == 0)
            return $"at {to}";
        string distance = measures.LengthText(FromDistance);
        string percent = NumberText.Short(100 * FromDistance / (FromDistance + ToDistance), digits: 3);
        return $"between \"{from}\" and \"{to}\", {distance} from the first ({percent}% of the way)";
    }

    /// <summary>
    /// Follows the track away from an edge, through one of its ends, to the first node that is no bend.
    /// </summary>
    private static (int Node, double Distance) NextStop(Network network, int firstEdge, int node)
    {
        double distance = 0;
        int edge = firstEdge;
        // Most networks have no bends, and never need this.
        ILookup<int, int>? edgesAt = null;
        while (network.Nodes[node].IsBend)
        {
            edgesAt ??= EdgesAtNodes(network);
            // A bend may still be a dead end or a junction, or lie on a ring of nothing but bends.
            if (edgesAt[node].Where(other => other != edge).ToList() is not [int next] || next == firstEdge)
                break;
            edge = next;
            node = network.Edges[edge].From == node ? network.Edges[edge].To : network.Edges[edge].From;
            distance += network.Length(edge).ToDouble();
        }
        return (node, distance);
    }

    private static ILookup<int, int> EdgesAtNodes(Network network) =>
        network
            .Edges.SelectMany((edge, index) => new[] { (Node: edge.From, Edge: index), (Node: edge.To, Edge: index) })
            .ToLookup(end => end.Node, end => end.Edge);
}
