namespace TransferPoints.Location;

/// <summary>
/// The flows laid out for vectors. A block holds those between one place and a run of 16 places, so testing it needs no
/// gather. Weights are <see cref="WeightUnits"/>; levels are floats, widened to cover every rounding.
/// </summary>
internal sealed unsafe class FlowBlocks
{
    public const int Lanes = Demand.PlacesPerRun;

    /// <summary>
    /// The share by which a level is widened: 16 roundings of a float. A time is a sum of three non-negative terms,
    /// which costs 4 with the distance inside one; the level costs 1, and dropping routes that are nearly dominated at
    /// most 8.
    /// </summary>
    public const double Margin = 1.0 / (1 << 20);

    /// <summary>No scaled level reaches this, before it is widened.</summary>
    public const float LevelLimit = 2;

    // No time is negative, so a lane with this level is never possible.
    private const float EmptyLane = -1;

    // Covers floats that underflow, many times over.
    private const double FloatUnderflow = 1e-30;

    // Covers the roundings of the walk's share, here and in the kernel, many times over.
    private const double WalkShareError = 1e-3;

    private readonly AlignedArray<Block> _blocks;

    /// <summary>
    /// Lays out flows whose times in doubles are off by <paramref name="absoluteError"/> besides their relative error.
    /// </summary>
    public FlowBlocks(Demand demand, double absoluteError)
    {
        ReadOnlySpan<Flow> flows = demand.Flows.AsSpan(0, demand.Count);
        Units = new WeightUnits(demand);

        // Both a time and its level may be off.
        double bothErrors = 2 * absoluteError;
        // The error keeps the scale finite when all levels underflow, and scaled coordinates within a float.
        Scale = Math.ScaleB(1, -Math.ILogB(HighestLevel(flows) + absoluteError));
        AbsoluteMargin = (bothErrors * Scale) + FloatUnderflow;
        WalkFactor = FindWalkFactor(flows, demand.StraightBound, bothErrors);

        int[] blockOf = AssignBlocks(flows, out int count);
        Count = count;
        All = new Entry[count];
        FlowAt = new int[count * Lanes];
        _blocks = new AlignedArray<Block>(count);
        Fill(flows, blockOf);
        if (demand.Timetable is not null)
        {
            CoveredToday =
            [
                .. from f in Enumerable.Range(0, demand.Count)
                where demand.IsCoveredToday(f)
                let flow = demand.Flows[f]
                select new BypassSlot(flow.First, flow.Second, (blockOf[f] * Lanes) + (flow.Second % Lanes)),
            ];
        }
    }

    public int Count { get; }

    public Block* Blocks => _blocks.Pointer;

    public Entry[] All { get; }

    /// <summary>The flow in each lane of each block.</summary>
    public int[] FlowAt { get; }

    public WeightUnits Units { get; }

    /// <summary>The flows that existing stations cover and a new stop may lose, in the order of all flows.</summary>
    public BypassSlot[] CoveredToday { get; } = [];

    /// <summary>
    /// The power of two that brings the highest level near 1. All times in floats are multiplied by it.
    /// </summary>
    public double Scale { get; }

    /// <summary>What a level is widened by besides <see cref="Margin"/>, in scaled time.</summary>
    public double AbsoluteMargin { get; }

    /// <summary>
    /// No flow is covered with walks longer than its level over this factor. See <see cref="StraightBound"/>.
    /// </summary>
    public float WalkFactor { get; }

    private static double HighestLevel(ReadOnlySpan<Flow> flows)
    {
        double highest = 0;
        foreach (ref readonly Flow flow in flows)
            highest = double.MaxNative(highest, flow.Level);
        return highest;
    }

    private static float FindWalkFactor(ReadOnlySpan<Flow> flows, StraightBound bound, double error)
    {
        // The walks can at least never take more than the whole level.
        if (!bound.LimitsWalks)
            return 1;
        double share = 0;
        foreach (ref readonly Flow flow in flows)
            share = double.MaxNative(share, bound.LongestWalkShare(flow.Level + error, flow.Straight));
        return (float)(1 / (share + WalkShareError));
    }

    /// <summary>The block of each flow. Flows are sorted by their places, so those of one run are neighbours.</summary>
    private static int[] AssignBlocks(ReadOnlySpan<Flow> flows, out int count)
    {
        int[] blockOf = new int[flows.Length];
        int firstOfRun = 0;
        count = 0;
        for (int f = 0; f < flows.Length; f++)
        {
            bool sameRun =
                f > 0 && flows[f].First == flows[f - 1].First && flows[f].Second / Lanes == flows[f - 1].Second / Lanes;
            if (!sameRun)
                firstOfRun = count;

            // Flows that share both places differ in level, and go to successive blocks of their run.
            bool sameLane = sameRun && flows[f].Second == flows[f - 1].Second;
            blockOf[f] = sameLane ? blockOf[f - 1] + 1 : firstOfRun;
            count = Math.Max(count, blockOf[f] + 1);
        }
        return blockOf;
    }

    private void Fill(ReadOnlySpan<Flow> flows, int[] blockOf)
    {
        Block* blocks = Blocks;
        for (int block = 0; block < Count; block++)
            new Span<float>(blocks[block].Levels, Lanes).Fill(EmptyLane);
        for (int f = 0; f < flows.Length; f++)
        {
            int block = blockOf[f];
            int lane = flows[f].Second % Lanes;
            All[block] = new Entry(block, flows[f].First, flows[f].Second - lane);
            FlowAt[(block * Lanes) + lane] = f;
            blocks[block].Levels[lane] = (float)((flows[f].Level * Scale * (1 + Margin)) + AbsoluteMargin);
            blocks[block].Weights[lane] = Units.Of(flows[f].Weight);
        }
    }

    /// <summary>A block, its one place, and the first of its run of places.</summary>
    internal readonly record struct Entry(int Block, int Place, int Run);

    /// <summary>A lane without a flow weighs 0.</summary>
    internal struct Block
    {
        public fixed float Levels[Lanes];
        public fixed int Weights[Lanes];
    }
}

/// <summary>A flow's two places, and its index in a table by block and lane.</summary>
internal readonly record struct BypassSlot(int First, int Second, int Slot);
