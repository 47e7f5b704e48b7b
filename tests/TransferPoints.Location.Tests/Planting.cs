namespace TransferPoints.Location.Tests;

internal static class Planting
{
    /// <summary>Whether a region of a network without closed track holds a point, decided exactly.</summary>
    public static bool IsIn(Instance instance, ClusterTree clusters, Region region, NetworkPoint point)
    {
        if (!clusters.IsPiece(region.Cluster))
            return clusters.EdgesOf(region.Cluster).Contains(point.Edge);
        if (clusters.PieceOf(region.Cluster).Edge != point.Edge)
            return false;
        Real share = point.Offset / instance.Network.Length(point.Edge);
        return Rational.FromDouble(region.Start) <= share && share <= Rational.FromDouble(region.End);
    }
}
