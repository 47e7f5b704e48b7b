namespace TransferPoints.Location;

/// <summary>Finds the points of an edge that some node reaches equally fast through both ends.</summary>
internal static class Bottlenecks
{
    /// <summary>Their offsets strictly inside the edge, rising and distinct.</summary>
    public static IReadOnlyList<Real> Of(Network network, int edge)
    {
        (int start, int end, _) = network.Edges[edge];
        int[] nodes = NodesThatMatter(network.Graph, start, end);
        var fromStart = new ExactPaths(network, start, nodes);
        var fromEnd = new ExactPaths(network, end, nodes);
        Real length = network.Length(edge);

        // The two paths mostly share their edges, and those cancel while the sums are still plain.
        IEnumerable<Real> offsets = nodes
            .Where(fromStart.Reaches)
            .Select(node => LongSum.Seal((fromEnd.Distance(node) - fromStart.Distance(node) + length) / 2))
            .Where(offset => offset.Sign > 0 && offset < length);
        return ExactOrder.SortDistinct(offsets, LongSum.Compare).AsReadOnly();
    }

    private static int[] NodesThatMatter(Graph graph, int start, int end)
    {
        double[] fromStart = graph.DistancesFrom(start);
        double[] fromEnd = graph.DistancesFrom(end);
        return [.. Enumerable.Range(0, graph.NodeCount).Where(node => node == start || node == end || !Repeats(node))];

        // A node that both ends reach by the same last edge has the offset of the node before it, and most are such.
        bool Repeats(int node) =>
            ExactPaths.OnlyWayIn(graph, fromStart, node) is { } way
            && way == ExactPaths.OnlyWayIn(graph, fromEnd, node);
    }
}
