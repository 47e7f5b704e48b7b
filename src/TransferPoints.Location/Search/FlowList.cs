namespace TransferPoints.Location;

/// <summary>The levels and weights of 16 flows. A lane without a flow weighs 0.</summary>
internal unsafe struct FlowBlock
{
    public fixed float Levels[FlowBlocks.Lanes];
    public fixed int Weights[FlowBlocks.Lanes];
}

/// <summary>The two places of each flow of a <see cref="Scattered"/> block.</summary>
internal unsafe struct BlockEnds
{
    public fixed int First[FlowBlocks.Lanes];
    public fixed int Second[FlowBlocks.Lanes];
}

/// <summary>A block in a list. <see cref="InRuns"/>, it has one place and the first of a run of places.</summary>
internal readonly record struct BlockEntry(int Block, int Place, int Run)
{
    /// <summary>A bit for each undecided lane of a <see cref="Scattered"/> block, which has no run to name.</summary>
    public int OpenLanes => Run;

    public static BlockEntry WithOpenLanes(int block, int lanes) => new(block, Place: 0, Run: lanes);
}

/// <summary>Where the blocks of a list lie.</summary>
internal readonly unsafe struct FlowStore(BlockLayout layout, FlowBlock* blocks, BlockEnds* ends)
{
    public readonly BlockLayout Layout = layout;
    public readonly FlowBlock* Blocks = blocks;

    /// <summary>Null for blocks <see cref="InRuns"/>.</summary>
    public readonly BlockEnds* Ends = ends;

    /// <summary>Whether each lane has its own two places, oriented or not.</summary>
    public bool IsScattered => Layout != BlockLayout.InRuns;
}

/// <summary>Some of the blocks of a store.</summary>
internal readonly ref struct FlowList(FlowStore store, ReadOnlySpan<BlockEntry> entries)
{
    public readonly FlowStore Store = store;
    public readonly ReadOnlySpan<BlockEntry> Entries = entries;
}
