namespace TransferPoints.Location;

/// <summary>
/// One way to ride between the point at offset x of one edge and the point at offset y of another: its length is SlopeX
/// · x + SlopeY · y + Constant.
/// </summary>
/// <param name="SlopeX">1 when it leaves the first edge towards that edge's first node, else -1.</param>
/// <param name="SlopeY">The same for the second edge.</param>
/// <param name="Constant">The rest of its length.</param>
public sealed record Route(int SlopeX, int SlopeY, Real Constant)
{
    /// <summary>The ride of y - x within one edge.</summary>
    internal static Route AlongEdge { get; } = new(-1, 1, Real.Zero);

    /// <summary>Its length at the given offsets.</summary>
    public Real Length(Real x, Real y) => (SlopeX * x) + (SlopeY * y) + Constant;
}
