using System.Numerics;

namespace TransferPoints.Location;

/// <summary>
/// Where one new station may be: a cluster of pieces of track, or a part of one piece found by halving it.
/// </summary>
/// <param name="Cluster">Its number in the <see cref="ClusterTree"/>.</param>
/// <param name="Part">1 for the whole; the halves of part n are 2n and 2n + 1.</param>
internal readonly record struct Region(int Cluster, int Part = 1)
{
    /// <summary>Floats cannot tell the ends of a part apart after this many halvings.</summary>
    public const int DepthLimit = 26;

    private const int CentreDepth = 5;

    public int Depth => BitOperations.Log2((uint)Part);

    /// <summary>The share of the piece at which it starts, exactly.</summary>
    public double Start => (Part / (double)(1 << Depth)) - 1;

    public double End => ((Part + 1) / (double)(1 << Depth)) - 1;

    /// <summary>The same part of a piece, for a model with stops.</summary>
    public Berth Berth => new(Cluster, Start, End);
    public Region LowerHalf => this with { Part = 2 * Part };

    public Region UpperHalf => this with { Part = (2 * Part) + 1 };

    /// <summary>A part 1/32 as long, just past the middle.</summary>
    public Region Centre() =>
        Depth + CentreDepth > DepthLimit ? this : this with { Part = UpperHalf.Part << (CentreDepth - 1) };

    public Region Ancestor(int generations) => this with { Part = Part >> Math.Min(generations, Depth) };

    /// <summary>The region that it was cut from at a depth, or itself if it is not so deep.</summary>
    public Region AtDepth(int depth) => Ancestor(Math.Max(0, Depth - depth));

    public bool Contains(Region other) => other.Depth >= Depth && other.Ancestor(other.Depth - Depth) == this;

    /// <summary>Whether they are one cluster, or one is a part of the other.</summary>
    public bool Overlaps(Region other) => Cluster == other.Cluster && (Contains(other) || other.Contains(this));
}
