namespace TransferPoints.Location;

/// <summary>
/// Where one station of a box may stand: a cluster, which is a run of whole pieces in the certificate's order, or the
/// part of one piece between two fractions. A point where a part is halved belongs to the second half.
/// </summary>
internal sealed class ProofRegion(int first, int last, Rational start, Rational end)
{
    public int First => first;

    public int Last => last;

    public Rational Start => start;

    public Rational End => end;

    public bool IsCluster => first < last;

    public bool IsWhole { get; } = start.Sign == 0 && end == 1;

    // What RegionBounds has worked out. A region comes back in many boxes.
    public (ProofRegion Lower, ProofRegion Upper)? KeptHalves { get; set; }

    public long[]? Walks { get; set; }

    public long[]? Onward { get; set; }

    public long[]?[] Accesses { get; } = new long[2][];

    public (ProofRegion Lower, ProofRegion Upper) Halve()
    {
        if (IsCluster)
        {
            int middle = (first + last) / 2;
            return (new ProofRegion(first, middle, 0, 1), new ProofRegion(middle + 1, last, 0, 1));
        }
        Rational half = (start + end) / 2;
        return (new ProofRegion(first, last, start, half), new ProofRegion(first, last, half, end));
    }

    /// <summary>Whether each of its points comes after each point of another, by piece and then by fraction.</summary>
    public bool IsWhollyAfter(ProofRegion other) => other.Last < first || (other.Last == first && other.End <= start);

    public override string ToString() => IsCluster ? $"pieces {first} to {last}" : $"[{start}, {end}] of piece {first}";
}
