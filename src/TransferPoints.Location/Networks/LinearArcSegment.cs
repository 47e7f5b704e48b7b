namespace TransferPoints.Location;

/// <summary>
/// A closed part of an edge between neighbouring bottleneck points or nodes. On it the distance from every node is
/// linear.
/// </summary>
/// <param name="Edge">The index of the edge.</param>
/// <param name="Start">The offset where it begins.</param>
/// <param name="End">The greater offset where it ends.</param>
public sealed record LinearArcSegment(int Edge, Real Start, Real End);
