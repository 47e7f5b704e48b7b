namespace TransferPoints.Location;

/// <summary>
/// The most points in which two level curves can meet without sharing an arc. See proofs/intersections.md.
/// </summary>
internal static class CrossingBounds
{
    /// <summary>Bézout's bound, for any two quartics.</summary>
    public const int AnyCurves = 16;

    /// <summary>For two closed curves of one route.</summary>
    public const int OneRoute = 8;

    private const int StatedLengths = 12;
    private const int Euclidean = 10;

    /// <summary>For two curves of one cell.</summary>
    public static int InCell(bool hasStatedLengths) => hasStatedLengths ? StatedLengths : Euclidean;

    public static int InCell(Network network, int firstEdge, int secondEdge) =>
        InCell(network.Edges[firstEdge].Length is not null || network.Edges[secondEdge].Length is not null);

    /// <exception cref="DefectException">A count is past its bound.</exception>
    public static void Check(int count, int bound, Expression f, Expression g)
    {
        if (count > bound)
            throw new DefectException(
                $"two level curves meet in {count} points, but the bound is {bound}: {f} and {g}"
            );
    }
}
