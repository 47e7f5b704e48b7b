namespace TransferPoints.Location;

/// <summary>How a census chooses the pairs that it counts.</summary>
public enum CensusMethod
{
    /// <summary>A plain draw, with distances from the track on a log scale and both curves through one point.</summary>
    Drawn,

    /// <summary>The end of a climb from a draw towards more crossings.</summary>
    Guided,

    /// <summary>
    /// The same climb, kept to the cases that spurious points at infinity do not bound by 8: staggered strips, or with
    /// stated lengths, opposite routes and slow edges.
    /// </summary>
    OpenCases,

    /// <summary>
    /// The same climb, kept to the one case whose maximum is unknown: one route, and an edge that is slower than
    /// walking beside it. It needs <see cref="CensusOptions.StatedLengths"/>.
    /// </summary>
    SlowEdge,
}

/// <summary>The settings of <see cref="Census.Take"/>.</summary>
/// <param name="Samples">How many pairs of curves to count, over all shards; at least 1.</param>
/// <param name="Seed">With a sample's number, it alone decides that sample's curves.</param>
public sealed record CensusOptions(int Samples, long Seed)
{
    /// <summary>
    /// Whether the two edges have lengths of their own, longer or shorter than the straight distance.
    /// </summary>
    public bool StatedLengths { get; init; }

    /// <summary>How each pair is chosen.</summary>
    public CensusMethod Method { get; init; }

    /// <summary>How many threads to use; one a core unless set. The result does not depend on it.</summary>
    public int? Threads { get; init; }

    /// <summary>The part of the samples to count, or null for all of them.</summary>
    public Shard? Shard { get; init; }
}
