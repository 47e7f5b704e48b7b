namespace TransferPoints.Location;

/// <summary>
/// A proof that two points are optimal: a witness that covers the value, and for each pair of edges a tree of boxes in
/// none of which more can be covered.
/// </summary>
/// <param name="Value">The optimum.</param>
/// <param name="Points">The witness: two points that cover exactly the value.</param>
/// <param name="Pairs">One proof for each pair of edges p &lt;= q, in that order.</param>
public sealed record Certificate(Real Value, IReadOnlyList<NetworkPoint> Points, IReadOnlyList<PairProof> Pairs);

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
public sealed record Tangent(int Way, Rational Multiplier, IReadOnlyList<Rational> Vectors);

/// <summary>The verdict on a <see cref="Certificate"/>.</summary>
/// <param name="Fault">The first fault found, or null when the certificate is valid.</param>
public sealed record CertificateVerdict(string? Fault)
{
    /// <summary>Whether the certificate proves its value optimal.</summary>
    public bool IsValid => Fault is null;

    internal static CertificateVerdict Valid { get; } = new(Fault: null);

    internal static CertificateVerdict Invalid(string fault) => new(fault);
}
