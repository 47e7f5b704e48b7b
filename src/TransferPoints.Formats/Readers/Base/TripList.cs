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

    public Source Source => source;

    public int Count { get; private set; }

    /// <summary>The unit of the acceptance levels, if the file names it.</summary>
    public string? LevelUnit { get; init; }

    /// <summary>Adds a cell of a demand matrix, unless it is zero or on the diagonal.</summary>
    public void AddDemand(int from, int to, Real weight, int at, Real? acceptance = null)
    {
        // Most cells of a large matrix are the one shared zero, whose sign need not be asked for.
        int sign = ReferenceEquals(weight, Real.Zero) ? 0 : weight.Sign;
        if (sign < 0)
            throw source.Error(at, "the weight is negative");
        if (sign == 0)
            _zeros++;
        else if (from == to)
            _diagonal++;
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

    public bool HasOwnLevel(int trip)
    {
        Block block = BlockOf(trip);
        return block.Trips[trip - block.Start].Acceptance is not null;
    }

    /// <summary>A fault in one trip.</summary>
    public InputException Error(int trip, string cause)
    {
        Block block = BlockOf(trip);
        return source.Error(block.At[trip - block.Start], cause);
    }

    public void Report(ReadContext context)
    {
        context.Count(_zeros, "trips of weight 0 left out");
        context.Count(_diagonal, "trips from a place to itself left out");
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
