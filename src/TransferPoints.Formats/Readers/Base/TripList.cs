namespace TransferPoints.Formats;

/// <summary>The trips of one file, each with its place in it.</summary>
/// <param name="source">The file.</param>
/// <param name="expected">How many trips there may be, if a quick count tells.</param>
internal sealed class TripList(Source source, int expected = 0)
{
    private const int SmallestBlock = 16;

    // A full block is kept and a larger one begun. Nothing is copied, so a file past the limit leaves no garbage.
    private readonly List<Block> _full = [];
    private Block _block = new(0, Math.Clamp(expected, SmallestBlock, InstanceLimits.Trips));
    private int _zeros;
    private int _diagonal;
    private double _diagonalWeight;
    private int _unknown;
    private double _unknownWeight;

    public Source Source => source;

    public int Count { get; private set; }

    /// <summary>The unit of the acceptance levels, if the file names it.</summary>
    public string? LevelUnit { get; init; }

    /// <summary>The places that the trips refer to, when those are not the ones that the reader was given.</summary>
    public SiteTable? Places { get; set; }

    /// <summary>
    /// Adds a cell of a demand matrix, unless it is zero, on the diagonal or of a place that is not listed.
    /// </summary>
    public void AddDemand(int from, int to, Real weight, int at, Real? acceptance = null)
    {
        // Most cells of a large matrix are the one shared zero, whose sign need not be asked for.
        int sign = ReferenceEquals(weight, Real.Zero) ? 0 : weight.Sign;
        if (sign < 0)
            throw source.Error(at, "the weight is negative");
        if (sign == 0)
            _zeros++;
        else if (from == SiteTable.None || to == SiteTable.None)
            AddUnknown(weight);
        else if (from == to)
            AddDiagonal(weight);
        else
            Add(new Trip(from, to, weight, acceptance), at);
    }

    public void Add(Trip trip, int at)
    {
        if (Count == _block.End)
            Grow(at);
        int slot = Count - _block.Start;
        _block.Trips[slot] = trip;
        _block.At[slot] = at;
        Count++;
    }

    /// <summary>All the trips, in order.</summary>
    public IEnumerable<Trip> Trips()
    {
        if (_full.Count == 0)
            return new ArraySegment<Trip>(_block.Trips, 0, Count);
        var all = new Trip[Count];
        foreach (Block block in _full)
            Array.Copy(block.Trips, 0, all, block.Start, block.Trips.Length);
        Array.Copy(_block.Trips, 0, all, _block.Start, Count - _block.Start);
        return all;
    }

    public Trip this[int trip]
    {
        get
        {
            Block block = BlockOf(trip);
            return block.Trips[trip - block.Start];
        }
    }

    public bool HasOwnLevel(int trip) => this[trip].Acceptance is not null;

    /// <summary>A fault in one trip.</summary>
    public InputException Error(int trip, string cause)
    {
        Block block = BlockOf(trip);
        return source.Error(block.At[trip - block.Start], cause);
    }

    public void Report(SiteTable places, ReadContext context)
    {
        const int MostExamples = 5;
        context.Count(_zeros, "trips of weight 0 left out");
        if (_diagonal > 0)
            context.Note($"trips from a place to itself left out: {_diagonal}{OfWeight(_diagonalWeight)}");
        if (_unknown == 0)
            return;
        string examples = QuoteAll(places.Missed, MostExamples);
        if (Count == 0)
            throw source.Error($"no trip joins two places of {places.Source.Name}; it refers to {examples}");
        context.Use(context.Names.SkipUnknownPlaces);
        context.Warn(
            $"trips left out because a place is not in {places.Source.Name}: {_unknown}{OfWeight(_unknownWeight)} "
                + $"({examples})"
        );
    }

    private void AddUnknown(Real weight)
    {
        _unknown++;
        _unknownWeight += weight.ToDouble();
    }

    private void AddDiagonal(Real weight)
    {
        _diagonal++;
        _diagonalWeight += weight.ToDouble();
    }

    private Block BlockOf(int trip) => _full.Find(block => trip < block.End) ?? _block;

    private void Grow(int at)
    {
        // The last block ends at the limit, so only here can the limit be reached.
        if (Count == InstanceLimits.Trips)
            throw source.Error(at, PastLimit("trip", InstanceLimits.Trips));
        _full.Add(_block);
        _block = new Block(Count, Math.Min(Count, InstanceLimits.Trips - Count));
    }

    /// <summary>Room for the trips from one index on: arrays, since no list of trips is precompiled.</summary>
    private sealed class Block(int start, int size)
    {
        public readonly int Start = start;
        public readonly int End = start + size;
        public readonly Trip[] Trips = new Trip[size];
        public readonly int[] At = new int[size];
    }
}
