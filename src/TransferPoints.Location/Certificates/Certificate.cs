namespace TransferPoints.Location;

/// <summary>
/// A proof that some new stations are optimal: a witness that covers the value, and trees of boxes in none of which
/// more can be covered. Version 1 has a tree for each pair of edges, and version 2 has one for the whole network.
/// </summary>
/// <param name="Value">The optimum.</param>
/// <param name="Points">The witness: new stations that, with the existing ones, cover exactly the value.</param>
/// <param name="Pairs">In version 1, one proof for each pair of edges p &lt;= q, in that order. Else empty.</param>
public sealed record Certificate(Real Value, IReadOnlyList<NetworkPoint> Points, IReadOnlyList<PairProof> Pairs)
{
    /// <summary>The proof of version 2, or null in version 1.</summary>
    internal ClusterProof? Clusters { get; init; }
}

/// <summary>The proof of a <see cref="Certificate"/> of version 2.</summary>
/// <param name="Pieces">The open pieces of track, in an order whose runs are the clusters.</param>
/// <param name="Tree">The tree, at whose root each station may be on any piece.</param>
internal sealed record ClusterProof(IReadOnlyList<int> Pieces, ProofTree Tree);

/// <summary>The part of a <see cref="Certificate"/> for one pair of edges.</summary>
/// <param name="FirstEdge">The edge of x.</param>
/// <param name="SecondEdge">The edge of y.</param>
/// <param name="Tree">
/// The tree in prefix order: <c>x</c> or <c>y</c> halves a box, <c>c</c> branches on the next conflict, and <c>.</c> is
/// a leaf.
/// </param>
/// <param name="Conflicts">
/// The conflicts, in the order of the tree. Each is a sum of tangents that is positive on its box.
/// </param>
public sealed record PairProof(
    int FirstEdge,
    int SecondEdge,
    string Tree,
    IReadOnlyList<IReadOnlyList<Tangent>> Conflicts
);

/// <summary>
/// A linear lower bound on a travel time less its level, in which each walk is replaced by its component along a vector
/// no longer than 1.
/// </summary>
/// <param name="Way">
/// 8 · trip, plus 4 if it boards at y, plus 2 if the ride passes the second node of x's edge, plus 1 if that of y's.
/// </param>
/// <param name="Multiplier">Its non-negative weight in the sum.</param>
/// <param name="Vectors">Four numbers: the vector for the walk to x, then that for the walk to y.</param>
public sealed record Tangent(int Way, Rational Multiplier, IReadOnlyList<Rational> Vectors)
{
    /// <summary>The index of the new station x.</summary>
    internal int StationX { get; init; }

    /// <summary>The index of the new station y, or -1 for the existing ones.</summary>
    internal int StationY { get; init; } = 1;
}

/// <summary>The verdict on a <see cref="Certificate"/>.</summary>
/// <param name="Fault">The first fault found, or null when the certificate is valid.</param>
public sealed record CertificateVerdict(string? Fault)
{
    /// <summary>Whether the certificate proves its value optimal.</summary>
    public bool IsValid => Fault is null;

    internal static CertificateVerdict Valid { get; } = new(Fault: null);

    internal static CertificateVerdict Invalid(string fault) => new(fault);
}
