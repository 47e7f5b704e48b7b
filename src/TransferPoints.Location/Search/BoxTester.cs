using System.Runtime.CompilerServices;

namespace TransferPoints.Location;

/// <summary>Puts one thread's boxes through the kernel, and counts the work.</summary>
internal sealed unsafe class BoxTester(SearchTables tables)
{
    // The cost of a box besides its blocks, in blocks.
    private const int Overhead = 60;

    // Filling the rows of this many places costs as much as one block.
    private const int PlacesPerBlock = 4;

    // Naming a block costs a dive two tests, and takes far longer still when all its flows are listed.
    private const long TestsPerNaming = 2;
    private const long StepsPerNaming = 100;
    private const long StepsPerTest = 4;

    private readonly BoundKernel _kernel = new(tables.Flows);
    private readonly BoxRides _rides = tables.Berths is null ? new RideList(tables) : new StopRideList(tables);

    /// <summary>The work so far, in tests of one block against one ride.</summary>
    public long Work { get; private set; }

    /// <summary>The size below which a region's ends cannot be told apart, whatever the levels.</summary>
    public double LeastSize { get; } = 2 * tables.Flows.AbsoluteMargin;

    /// <summary>
    /// Describes a region. One on an edge writes its rows to <paramref name="room"/>, and is valid while they stay.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BoxSide SideOf(Region region, float* room)
    {
        if (!tables.Clusters.IsPiece(region.Cluster))
        {
            // A cluster's size is never 0, since it can be cut even if all its pieces lie at one point of the plane.
            return new BoxSide
            {
                Region = region,
                Rows = new StretchRows(tables.Nearest(region.Cluster), tables.Width),
                Size = tables.Travel.Variation(tables.Clusters.Size(region.Cluster)) + LeastSize,
            };
        }

        TrackPiece span = tables.Clusters.PieceOf(region.Cluster).Part(region.Start, region.End);
        Stretch stretch = tables.Travel.StretchOf(span);
        Work += tables.Width / PlacesPerBlock;
        return new BoxSide
        {
            Region = region,
            IsOnEdge = true,
            Span = span,
            Stretch = stretch,
            Rows = tables.RowsOf(stretch, room),
            Size = stretch.Variation,
        };
    }

    /// <summary>Tests a box against the blocks that its parent left undecided.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Test(TestedBox box, ReadOnlySpan<FlowBlocks.Entry> entries, int parentSettled, int parentBound)
    {
        // Twice the room that is needed now makes growing rare.
        if (box.Entries.Length < entries.Length)
            box.Entries = GC.AllocateUninitializedArray<FlowBlocks.Entry>(
                Math.Min(2 * entries.Length, tables.Flows.Count)
            );

        _rides.Build(box.Sides);
        long cost = ((long)entries.Length * _rides.Rides.Length) + Overhead + _rides.Work;
        tables.Leeway.Spend(StepsPerTest * cost);
        Work += cost;

        Tally tally;
        fixed (FlowBlocks.Entry* kept = box.Entries)
            tally = _kernel.Test(_rides, entries, kept);

        // The parent's bound holds too, and may be lower, since clusters have a bound that parts of edges lack.
        box.Bound = Math.Min(parentBound, parentSettled + tally.Possible);
        box.Sure = parentSettled + tally.Sure;
        box.Settled = parentSettled + tally.Settled;
        box.Kept = tally.Kept;
    }

    /// <inheritdoc cref="BoundKernel.Involvement"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Involvement(TestedBox box, Span<double> byStation)
    {
        _rides.Build(box.Sides);
        Work += (long)box.Kept * _rides.Rides.Length;
        float lowestLevel = _kernel.Involvement(_rides, box.Undecided, byStation);

        // A station in the middle of a ride is not named by it, and may matter as much as any.
        for (int s = 0; _rides.Passed >> s != 0; s++)
        {
            if (int.IsOddInteger(_rides.Passed >> s))
                byStation[s] = byStation.ToArray().Max();
        }
        return lowestLevel;
    }

    public int CountUndecided(TestedBox box)
    {
        _rides.Build(box.Sides);
        return FlowNames.FlowsOf(_kernel.Name(_rides, box.Undecided).Undecided).Length;
    }

    public FlowNames Name(ReadOnlySpan<BoxSide> sides)
    {
        _rides.Build(sides);
        long blocks = (long)tables.Flows.Count * _rides.Rides.Length;
        tables.Leeway.Spend(StepsPerNaming * blocks);
        Work += TestsPerNaming * blocks;
        return _kernel.Name(_rides, tables.Flows.All);
    }
}
