namespace TransferPoints.Formats;

/// <summary>The trips of one file, each with its place in it.</summary>
internal sealed class TripList(Source source, int expected = 0)
{
    // Arrays, because the framework has no precompiled List<Trip>.
    private Trip[] _trips = new Trip[Math.Clamp(expected, 16, InstanceLimits.Trips)];
    private int[] _at = new int[Math.Clamp(expected, 16, InstanceLimits.Trips)];
    private int _zeros,
        _diagonal;

    public Source Source => source;

    public int Count { get; private set; }

    public IEnumerable<Trip> Trips => new ArraySegment<Trip>(_trips, 0, Count);

    /// <summary>The unit of the acceptance levels, if the file names it.</summary>
    public string? LevelUnit { get; init; }

    /// <summary>Adds a cell of a demand matrix, unless it is zero or on the diagonal.</summary>
    public void AddDemand(int from, int to, Real weight, int at, Real? acceptance = null)
    {
        int sign = ReferenceEquals(weight, Real.Zero) ? 0 : weight.Sign;
        if (sign < 0)
            throw source.Error(at, "the weight is negative");
        if (sign == 0)
            _zeros++;
        else if (from == to)
            _diagonal++;
        else
            Add(new(from, to, weight, acceptance), at);
    }

    public void Add(Trip trip, int at)
    {
        if (Count == _trips.Length)
        {
            if (Count == InstanceLimits.Trips)
                throw source.Error(at, $"this trip is past the limit of {InstanceLimits.Trips}");
            Array.Resize(ref _trips, Math.Min(2 * Count, InstanceLimits.Trips));
            Array.Resize(ref _at, _trips.Length);
        }
        (_trips[Count], _at[Count]) = (trip, at);
        Count++;
    }

    /// <summary>A fault in one trip, with the option that helps when it has no level.</summary>
    public InputException Error(int trip, string cause, bool hasRatio) =>
        source.Error(
            _at[trip],
            hasRatio || _trips[trip].Acceptance is not null ? cause : $"{cause}; pass --acceptance-ratio, such as 0.9"
        );

    public void Report(ReadContext context)
    {
        context.Count(_zeros, "trips of weight 0 left out");
        context.Count(_diagonal, "trips from a place to itself left out");
    }
}
