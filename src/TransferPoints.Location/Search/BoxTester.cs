using System.Runtime.CompilerServices;

namespace TransferPoints.Location;

/// <summary>Puts one thread's boxes through the kernel, and counts the work.</summary>
internal sealed unsafe class BoxTester(SearchTables tables, BoxRides? rides = null)
{
    // The cost of a box besides its blocks, in blocks.
    private const int Overhead = 60;

    // Filling the rows of this many places costs as much as one block.
    private const int PlacesPerBlock = 4;

    // A wide cut costs a block as much as this many tests.
    private const int TestsPerWideCut = 2;

    // Naming a block costs a dive two tests, and takes far longer still when all its flows are listed.
    private const long TestsPerNaming = 2;
    private const long StepsPerNaming = 100;
    private const long StepsPerTest = 4;

    private readonly BoundKernel _kernel = new(tables.Flows);
    private readonly BoxRides _rides = rides
        ?? (tables.Berths is null ? new RideList(tables) : new StopRideList(tables));

    /// <summary>The work so far, in tests of one block against one ride.</summary>
    public long Work { get; private set; }

    /// <summary>The size below which a region's ends cannot be told apart, whatever the levels.</summary>
    public double LeastSize { get; } = 2 * tables.Flows.AbsoluteMargin;

    /// <summary>
    /// Describes a region. One on an edge writes its rows to <paramref name="room"/>, and is valid while they stay.
    /// Given some ranges of places, it writes only those.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BoxSide SideOf(Region region, float* room, List<PlaceRange>? places = null)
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
        var rows = new StretchRows(room, tables.Width);
        for (int i = 0; i < (places?.Count ?? 1); i++)
        {
            PlaceRange range = places?[i] ?? new PlaceRange(0, tables.Width);
            tables.Fill(rows, stretch, range);
            Work += range.Count / PlacesPerBlock;
        }
        return new BoxSide
        {
            Region = region,
            IsOnEdge = true,
            Span = span,
            Stretch = stretch,
            Rows = rows,
            Size = stretch.Variation,
        };
    }

    /// <summary>Tests a box against all blocks, given a bound that is known.</summary>
    public void TestAnew(TestedBox box, int bound)
    {
        box.StartAt(bound, tables.Flows.Units.Excess);
        Test(box, tables.Flows.All);
    }

    /// <summary>Tests a box against the blocks that its parent left undecided.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void TestPart(TestedBox box, TestedBox parent)
    {
        box.StartAsPartOf(parent);
        Test(box, parent.Undecided);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Test(TestedBox box, FlowList list)
    {
        box.Reserve(list.Entries.Length, tables.Flows.Count);
        _rides.Build(box.Sides);
        long cost = ((long)list.Entries.Length * _rides.Rides.Length) + Overhead + _rides.Work;
        tables.Leeway.Spend(StepsPerTest * cost);
        Work += cost;

        Tally tally;
        fixed (BlockEntry* kept = box.Entries)
            tally = _kernel.Test(_rides, list, kept);

        // The parent's bound holds too, and may be lower, since clusters have a bound that parts of edges lack.
        box.Possible = box.Settled + tally.Possible;
        box.Bound = Math.Min(box.Bound, box.Possible);
        box.Sure = box.Settled + tally.Sure;
        box.Settled += tally.Settled;
        box.Kept = tally.Kept;
        box.Store = list.Store;
    }

    /// <summary>Halves one station's region, and gives the tested parts of the box, the most promising first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<TestedBox> TestHalves(TestedBox box, int station, DiveLevel level, List<PlaceRange>? places)
    {
        Region region = box.Sides[station].Region;
        int first = station;
        while (first > 0 && box.Sides[first - 1].Region == region)
            first--;
        int sharing = station - first + 1;
        while (first + sharing < box.Sides.Length && box.Sides[first + sharing].Region == region)
            sharing++;

        (Region lowerRegion, Region upperRegion) = tables.Clusters.Halves(region);
        BoxSide lower = SideOf(lowerRegion, level.Rows[0], places);
        BoxSide upper = SideOf(upperRegion, level.Rows[1], places);

        // A region that m stations share is cut for all of them at once: 0 to m of them take its lower half.
        Span<TestedBox> children = level.Children.AsSpan(0, sharing + 1);
        for (int inLower = 0; inLower <= sharing; inLower++)
        {
            TestedBox child = children[inLower];
            box.Sides.AsSpan().CopyTo(child.Sides);
            for (int s = 0; s < sharing; s++)
                child.Sides[first + s] = s < inLower ? lower : upper;
            TestPart(child, box);

            // An insertion sort, which keeps equal children in their order.
            for (int i = inLower; i > 0 && children[i].PromisesMoreThan(children[i - 1]); i--)
                (children[i], children[i - 1]) = (children[i - 1], children[i]);
        }
        return children;
    }

    /// <inheritdoc cref="Orientation.Try"/>
    public void TryOrient(TestedBox box)
    {
        _rides.Build(box.Sides);
        Orientation.Try(box, _rides.Rides);
    }

    /// <inheritdoc cref="WideCut.Test"/>
    public void Test(WideCut cut, TestedBox box, int station)
    {
        long cost = ((long)box.Kept * TestsPerWideCut) + Overhead;
        tables.Leeway.Spend(StepsPerTest * cost);
        Work += cost;
        cut.Test(box, station);
    }

    /// <inheritdoc cref="BoundKernel.Involvement"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Involvement(TestedBox box, int cap, Span<double> byStation)
    {
        _rides.Build(box.Sides);
        Work += (long)box.Kept * _rides.Rides.Length;
        float lowestLevel = _kernel.Involvement(_rides, box.Undecided, cap, byStation);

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
