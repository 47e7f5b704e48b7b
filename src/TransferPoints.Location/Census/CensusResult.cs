namespace TransferPoints.Location;

/// <summary>
/// Two level curves, F = 0 and G = 0, that meet in exactly <paramref name="Count"/> points of the plane.
/// </summary>
/// <param name="Sample">The number of the sample, from 0.</param>
/// <param name="Count">How many common points they have.</param>
/// <param name="F">The first curve.</param>
/// <param name="G">The second curve.</param>
public sealed record CensusWitness(int Sample, int Count, Expression F, Expression G);

/// <summary>How often sampled pairs of level curves meet.</summary>
/// <param name="Histogram">For each number of common points that occurred, rising, how many pairs had it.</param>
/// <param name="Witness">The first sample with the most points, or null when none was counted.</param>
/// <param name="SharedArcs">How many pairs share an arc, and so have no count.</param>
/// <param name="Undecided">How many pairs could not be counted within <see cref="AlgebraLimits"/>.</param>
public sealed record CensusResult(
    IReadOnlyDictionary<int, long> Histogram,
    CensusWitness? Witness,
    long SharedArcs,
    long Undecided
)
{
    /// <summary>Joins the results of different samples. The order of the parts does not matter.</summary>
    public static CensusResult Join(IReadOnlyCollection<CensusResult> parts)
    {
        var histogram = new SortedDictionary<int, long>();
        foreach ((int count, long pairs) in parts.SelectMany(part => part.Histogram))
            histogram[count] = histogram.GetValueOrDefault(count) + pairs;
        CensusWitness? witness = parts
            .Select(part => part.Witness)
            .OfType<CensusWitness>()
            .MinBy(w => (-w.Count, w.Sample));
        return new CensusResult(
            histogram.AsReadOnly(),
            witness,
            parts.Sum(part => part.SharedArcs),
            parts.Sum(part => part.Undecided)
        );
    }
}
