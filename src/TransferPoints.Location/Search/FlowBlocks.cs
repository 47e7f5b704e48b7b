namespace TransferPoints.Location;

/// <summary>
/// The flows laid out for vectors, <see cref="InRuns"/> or, if too few lanes would be filled, <see cref="Scattered"/>.
/// Weights are <see cref="WeightUnits"/>; levels are floats, widened to cover every rounding.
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

    // With fewer flows than this in a run's block, looking each up costs less than the empty lanes do. Two stations
    // alone also gain the wide cut by it.
    private const int LeastFlowsPerRun = 3;
    private const int LeastFlowsPerRunOfTwo = 7;

    // So few blocks are tested in less time than it takes to compile the loops for another layout.
    private const int FewBlocks = 100;

    private readonly AlignedArray<FlowBlock> _blocks;
    private readonly AlignedArray<BlockEnds>? _ends;
    private readonly BlockEntry[] _entries;

    /// <summary>
    /// Lays out flows whose times in doubles are off by <paramref name="absoluteError"/> besides their relative error.
    /// </summary>
    public FlowBlocks(Demand demand, double absoluteError, bool scatters)
    {
        ReadOnlySpan<Flow> flows = demand.Flows.AsSpan(0, demand.Count);
        Units = new WeightUnits(demand);

        // Both a time and its level may be off.
        double bothErrors = 2 * absoluteError;
        // The error keeps the scale finite when all levels underflow, and scaled coordinates within a float.
        Scale = Math.ScaleB(1, -Math.ILogB(HighestLevel(flows) + absoluteError));
        AbsoluteMargin = (bothErrors * Scale) + FloatUnderflow;
        WalkFactor = FindWalkFactor(flows, demand.StraightBound, bothErrors);

        // The times of rides that meet no new station are kept by block and lane, so with stops no flow may move.
        bool isScattered = demand.Timetable is null && scatters;
        int count = (flows.Length + Lanes - 1) / Lanes;
        int[] blockOf = isScattered ? [] : AssignBlocks(flows, out count);
        Count = count;
        _entries = new BlockEntry[Count];
        FlowAt = new int[Count * Lanes];
        _blocks = new AlignedArray<FlowBlock>(Count);
        _ends = isScattered ? new AlignedArray<BlockEnds>(Count) : null;
        Store = _ends is null
            ? new FlowStore(BlockLayout.InRuns, _blocks.Pointer, ends: null)
            : new FlowStore(BlockLayout.Scattered, _blocks.Pointer, _ends.Pointer);
        for (int block = 0; block < Count; block++)
            new Span<float>(Store.Blocks[block].Levels, Lanes).Fill(EmptyLane);
        if (isScattered)
            FillScattered(flows);
        else
            FillRuns(flows, blockOf);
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

    public FlowStore Store { get; }

    public FlowList All => new(Store, _entries);

    /// <summary>The flow in each lane of each block.</summary>
    public int[] FlowAt { get; }

    public WeightUnits Units { get; }

    public int TotalUnits { get; private set; }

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

    /// <summary>Whether the search for some stations is quicker on <see cref="Scattered"/> flows.</summary>
    public static bool AreSparse(Demand demand, int stations)
    {
        bool areTwoAlone = stations == 2 && demand.Stations.Count == 0;
        long leastFlows = areTwoAlone ? LeastFlowsPerRunOfTwo : LeastFlowsPerRun;

        // Each place has a block for about half of the runs at most, so dense demand shows without counting.
        long places = demand.Facilities.Length;
        if (demand.Count >= leastFlows * places * (places + Lanes) / (2 * Lanes))
            return false;
        AssignBlocks(demand.Flows.AsSpan(0, demand.Count), out int count);
        return count > FewBlocks && demand.Count < leastFlows * count;
    }

    /// <summary>Empties the lanes of a scattered block from one on.</summary>
    public static void ClearLanes(FlowStore store, int block, int first)
    {
        for (int lane = first; lane < Lanes; lane++)
        {
            store.Blocks[block].Levels[lane] = EmptyLane;
            store.Blocks[block].Weights[lane] = 0;

            store.Ends[block].First[lane] = 0;
            store.Ends[block].Second[lane] = 0;
        }
    }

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

    private void FillRuns(ReadOnlySpan<Flow> flows, int[] blockOf)
    {
        for (int f = 0; f < flows.Length; f++)
        {
            int lane = flows[f].Second % Lanes;
            _entries[blockOf[f]] = new BlockEntry(blockOf[f], flows[f].First, flows[f].Second - lane);
            Put(flows, f, blockOf[f], lane);
        }
    }

    private void FillScattered(ReadOnlySpan<Flow> flows)
    {
        for (int f = 0; f < flows.Length; f++)
        {
            (int block, int lane) = Math.DivRem(f, Lanes);
            _entries[block] = new BlockEntry(block, Place: 0, Run: 0);
            Store.Ends[block].First[lane] = flows[f].First;
            Store.Ends[block].Second[lane] = flows[f].Second;
            Put(flows, f, block, lane);
        }
    }

    private void Put(ReadOnlySpan<Flow> flows, int flow, int block, int lane)
    {
        FlowAt[(block * Lanes) + lane] = flow;
        Store.Blocks[block].Levels[lane] = (float)((flows[flow].Level * Scale * (1 + Margin)) + AbsoluteMargin);
        Store.Blocks[block].Weights[lane] = Units.Of(flows[flow].Weight);
        TotalUnits += Store.Blocks[block].Weights[lane];
    }
}

/// <summary>A flow's two places, and its index in a table by block and lane.</summary>
internal readonly record struct BypassSlot(int First, int Second, int Slot);
