namespace TransferPoints.Location;

/// <summary>The counts of one thread of a census.</summary>
internal sealed class CensusTally
{
    private readonly Dictionary<int, long> _histogram = [];
    private CensusWitness? _witness;
    private long _sharedArcs;
    private long _undecided;

    public CensusResult Result => new(_histogram, _witness, _sharedArcs, _undecided);

    /// <exception cref="DefectException">The pair meets more often than <paramref name="bound"/>.</exception>
    public void Add(int sample, CurvePair pair, int bound, CancellationToken token)
    {
        (Expression f, Expression g) = pair.ToExpressions();
        Intersection answer = CurveIntersector.Intersect(f, g, cancellationToken: token);
        CrossingBounds.Check(answer.Points.Count, bound, f, g);
        if (answer.Status == IntersectionStatus.Infinite)
            _sharedArcs++;
        else if (answer.Status == IntersectionStatus.Undecided)
            _undecided++;
        else
            Record(sample, answer.Points.Count, f, g);
    }

    private void Record(int sample, int count, Expression f, Expression g)
    {
        _histogram[count] = _histogram.GetValueOrDefault(count) + 1;
        // Samples reach a thread in any order, and the witness is the first with the most points.
        if (_witness is null || count > _witness.Count || (count == _witness.Count && sample < _witness.Sample))
            _witness = new CensusWitness(sample, count, f, g);
    }
}
