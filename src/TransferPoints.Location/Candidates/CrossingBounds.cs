namespace TransferPoints.Location;

/// <summary>
/// The most points in which two level curves can meet without sharing an arc. See proofs/intersections.md.
/// </summary>
internal static class CrossingBounds
{
    /// <summary>Bézout's bound, for any two quartics.</summary>
    public const int AnyCurves = 16;

    // These two are reached.
    private const int EuclideanOrOneRoute = 8;
    private const int OppositeRoutes = 10;

    // Only the paper's bound is proved for one route beside a slow edge.
    private const int SlowEdge = 12;

    // There the two sets open away from each other.
    private const int SlowEdgeOnOppositeRoutes = 2;

    /// <summary>For two curves of one cell. An edge is slow when walking beside it is faster than riding.</summary>
    public static int OfPair(bool isOneRoute, bool hasStatedLengths, bool hasSlowEdge)
    {
        if (hasSlowEdge)
            return isOneRoute ? SlowEdge : SlowEdgeOnOppositeRoutes;
        return hasStatedLengths && !isOneRoute ? OppositeRoutes : EuclideanOrOneRoute;
    }

    /// <summary>For any two curves of a cell on two edges.</summary>
    public static int InCell(Instance instance, int firstEdge, int secondEdge)
    {
        Network network = instance.Network;
        Edge[] stated = Array.FindAll([network.Edges[firstEdge], network.Edges[secondEdge]], e => e.Length is not null);
        if (stated.Length == 0)
            return EuclideanOrOneRoute;
        return Array.Exists(stated, IsSlow) ? SlowEdge : OppositeRoutes;

        bool IsSlow(Edge edge) =>
            instance.Alpha * edge.Length! > network.Nodes[edge.From].DistanceTo(network.Nodes[edge.To]);
    }

    /// <exception cref="DefectException">A count is past its bound.</exception>
    public static void Check(int count, int bound, Expression f, Expression g)
    {
        if (count > bound)
            throw new DefectException(
                $"two level curves meet in {count} points, but the bound is {bound}: {f} and {g}"
            );
    }
}
