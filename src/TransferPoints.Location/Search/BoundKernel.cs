using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TransferPoints.Location;

/// <summary>What a box's rides say about a list of blocks, in units of weight.</summary>
/// <param name="Possible">The flows that some point of the box may cover.</param>
/// <param name="Sure">The flows that every point covers.</param>
/// <param name="Settled">The sure flows of the blocks that have no undecided flow left, and so were dropped.</param>
/// <param name="Kept">How many blocks were kept.</param>
internal readonly record struct Tally(int Possible, int Sure, int Settled, int Kept);

/// <summary>
/// The hot loop: 16 flows at a time against the rides of a box. It is written on 512-bit vectors, which the runtime
/// carries out as narrower ones, or as scalars, where the processor lacks them. The results are the same bit for bit.
/// </summary>
/// <remarks>
/// No time is NaN or negative. One that is infinite, by overflow or for want of a route, fits no level.
/// </remarks>
internal sealed unsafe class BoundKernel(FlowBlocks flows)
{
    // Levels are stored widened, so a least time that does not fit is truly above its level. A greatest time must undo
    // that widening and then allow for its own error: twice the margin, and a little for the rounding of this step.
    private const float SureFactor = (float)(1 + (2.25 * FlowBlocks.Margin));
    private const double SureMargins = 2.1;

    // Beyond this the sums of the rides would take too much of the stack.
    private const int MostRidesOnStack = 256;

    private readonly float _surePad = (float)(SureMargins * flows.AbsoluteMargin);

    /// <summary>
    /// Tests the blocks and copies those with an undecided flow to <paramref name="kept"/>, which has room for all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Tally Test(BoxRides box, FlowList list, BlockEntry* kept) =>
        list.Store.Layout switch
        {
            BlockLayout.Scattered => Test<Scattered>(box, list, kept),
            BlockLayout.Oriented => Test<Oriented>(box, list, kept),
            _ when box.Bypass.Least == null => Test<InRuns>(box, list, kept),
            _ => Test<InRunsWithBypass>(box, list, kept),
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Tally Test<TLayout>(BoxRides box, FlowList list, BlockEntry* kept)
        where TLayout : struct, IBlockLayout
    {
        ReadOnlySpan<BoxRide> rides = box.Rides;
        TimeTerm bypass = box.Bypass;
        if (rides is [{ HasMost: false } only] && only.StationA != only.StationB && bypass.Least == null)
            return TestLeast<TLayout>(only, list, kept);

        FlowBlock* blocks = list.Store.Blocks;
        BlockEnds* ends = list.Store.Ends;
        Vector512<float> pad = Vector512.Create(_surePad);
        Vector512<int> possibleSum = Vector512<int>.Zero;
        Vector512<int> sureSum = Vector512<int>.Zero;
        Vector512<int> settledSum = Vector512<int>.Zero;
        BlockEntry* next = kept;
        foreach (ref readonly BlockEntry entry in list.Entries)
        {
            (Vector512<float> least, Vector512<float> most) = Times<TLayout>(rides, bypass, entry, ends);
            Vector512<float> levels = Vector512.Load(blocks[entry.Block].Levels);
            Vector512<int> weights = Vector512.Load(blocks[entry.Block].Weights);
            Vector512<int> possible = WeightWithin(least, levels, weights);
            Vector512<int> sure = WeightWithin(Guarded(most, pad), levels, weights);
            possibleSum += possible;
            sureSum += sure;

            // No branch, since which blocks are settled is close to random. Each entry is written, and the next
            // overwrites it unless it is open.
            int isOpen = possible != sure ? 1 : 0;
            Vector512<int> ifSettled = Vector512.Create(isOpen - 1);
            settledSum += sure & ifSettled;
            *next = TLayout.Kept(entry, possible, sure);
            next += isOpen;
        }
        return new Tally(
            Vector512.Sum(possibleSum),
            Vector512.Sum(sureSum),
            Vector512.Sum(settledSum),
            (int)(next - kept)
        );
    }

    /// <summary>
    /// Adds to each station the weight of the undecided flows that a ride of its own might serve, and returns their
    /// lowest level. No flow counts for more than a cap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Involvement(BoxRides box, FlowList list, int cap, Span<double> byStation) =>
        list.Store.Layout switch
        {
            BlockLayout.Scattered => Involvement<Scattered>(box, list, cap, byStation),
            BlockLayout.Oriented => Involvement<Oriented>(box, list, cap, byStation),
            _ when box.Bypass.Least == null => Involvement<InRuns>(box, list, cap, byStation),
            _ => Involvement<InRunsWithBypass>(box, list, cap, byStation),
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Involvement<TLayout>(BoxRides box, FlowList list, int cap, Span<double> byStation)
        where TLayout : struct, IBlockLayout
    {
        ReadOnlySpan<BoxRide> rides = box.Rides;
        TimeTerm bypass = box.Bypass;
        FlowBlock* blocks = list.Store.Blocks;
        BlockEnds* ends = list.Store.Ends;
        Vector512<float> pad = Vector512.Create(_surePad);
        Span<Vector512<int>> byRide =
            rides.Length <= MostRidesOnStack
                ? stackalloc Vector512<int>[rides.Length]
                : new Vector512<int>[rides.Length];
        Vector512<float> lowest = Vector512.Create(FlowBlocks.LevelLimit);
        foreach (ref readonly BlockEntry entry in list.Entries)
        {
            (Vector512<float> least, Vector512<float> most) = Times<TLayout>(rides, bypass, entry, ends);
            Vector512<float> levels = Vector512.Load(blocks[entry.Block].Levels);
            Vector512<int> weights = Vector512.Load(blocks[entry.Block].Weights);
            Vector512<int> undecided =
                WeightWithin(least, levels, weights) - WeightWithin(Guarded(most, pad), levels, weights);
            undecided = Vector512.Min(undecided, Vector512.Create(cap));
            Vector512<float> isUndecided = Vector512.GreaterThan(undecided, Vector512<int>.Zero).AsSingle();
            lowest = Vector512.ConditionalSelect(isUndecided, Vector512.MinNative(lowest, levels), lowest);
            for (int r = 0; r < rides.Length; r++)
                byRide[r] += WeightWithin(LeastTime<TLayout>(rides[r], entry, ends), levels, undecided);
        }

        for (int r = 0; r < rides.Length; r++)
        {
            int weight = Vector512.Sum(byRide[r]);
            byStation[rides[r].StationA] += weight;
            if (rides[r].StationB != rides[r].StationA)
                byStation[rides[r].StationB] += weight;
        }

        float lowestLevel = lowest[0];
        for (int lane = 1; lane < FlowBlocks.Lanes; lane++)
            lowestLevel = float.MinNative(lowestLevel, lowest[lane]);
        return lowestLevel;
    }

    /// <summary>Names the flows that <see cref="Test"/> counts in some blocks, which have not been packed.</summary>
    public FlowNames Name(BoxRides box, FlowList list) =>
        list.Store.IsScattered ? Name<Scattered>(box, list) : Name<InRunsWithBypass>(box, list);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private FlowNames Name<TLayout>(BoxRides box, FlowList list)
        where TLayout : struct, IBlockLayout
    {
        BlockEnds* ends = list.Store.Ends;
        ReadOnlySpan<BoxRide> rides = box.Rides;
        TimeTerm bypass = box.Bypass;
        var names = new FlowNames([], []);
        Vector512<float> pad = Vector512.Create(_surePad);
        foreach (BlockEntry entry in list.Entries)
        {
            (Vector512<float> least, Vector512<float> most) = Times<TLayout>(rides, bypass, entry, ends);
            Vector512<float> levels = Vector512.Load(list.Store.Blocks[entry.Block].Levels);
            if (LanesWithin(least, levels) == 0)
                continue;

            // Each turn of these loops takes the lowest lane that is set, and clears it.
            ulong sure = LanesWithin(Guarded(most, pad), levels);
            for (ulong lanes = sure; lanes != 0; lanes &= lanes - 1)
                names.Sure.Add(FlowInLowest(lanes, entry));

            // A ride that meets no new station is booked to the first, so that its flow is named.
            ulong bypassing = LanesWithin(TimeIn(bypass.Least, entry), levels) & ~sure;
            for (ulong lanes = bypassing; lanes != 0; lanes &= lanes - 1)
                names.Undecided.Add(new Doubt(FlowInLowest(lanes, entry), 0, 0));
            foreach (ref readonly BoxRide ride in rides)
            {
                ulong undecided = LanesWithin(LeastTime<TLayout>(ride, entry, ends), levels) & ~sure;
                for (ulong lanes = undecided; lanes != 0; lanes &= lanes - 1)
                    names.Undecided.Add(new Doubt(FlowInLowest(lanes, entry), ride.StationA, ride.StationB));
            }
        }
        return names;
    }

    /// <summary>A greatest time, raised so that it fits a stored level only if it is below the true one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Guarded(Vector512<float> most, Vector512<float> pad) => (most * SureFactor) + pad;

    /// <summary>The weight of each lane whose time fits its level, and 0 in the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<int> WeightWithin(
        Vector512<float> times,
        Vector512<float> levels,
        Vector512<int> weights
    ) => Vector512.LessThanOrEqual(times, levels).AsInt32() & weights;

    /// <summary>A bit for each lane whose time fits its level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong LanesWithin(Vector512<float> times, Vector512<float> levels) =>
        Vector512.LessThanOrEqual(times, levels).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> LeastTime<TLayout>(in BoxRide ride, in BlockEntry entry, BlockEnds* ends)
        where TLayout : struct, IBlockLayout =>
        TLayout.Access(ride.A.Least, ride.B.Least, entry, ends) + Vector512.Create(ride.Between);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> MostTime<TLayout>(in BoxRide ride, in BlockEntry entry, BlockEnds* ends)
        where TLayout : struct, IBlockLayout =>
        TLayout.Access(ride.A.Most, ride.B.Most, entry, ends) + Vector512.Create(ride.MostBetween);

    /// <summary>A block's times in a table by block and lane; infinite without one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> TimeIn(float* table, in BlockEntry entry) =>
        table == null
            ? Vector512.Create(float.PositiveInfinity)
            : Vector512.Load(table + ((long)entry.Block * FlowBlocks.Lanes));

    /// <summary>
    /// Bounds on the time of a block's flows. A flow takes its best ride, so both are minima over the rides.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector512<float> Least, Vector512<float> Most) Times<TLayout>(
        ReadOnlySpan<BoxRide> rides,
        TimeTerm bypass,
        in BlockEntry entry,
        BlockEnds* ends
    )
        where TLayout : struct, IBlockLayout
    {
        Vector512<float> least = Vector512.Create(float.PositiveInfinity);
        Vector512<float> most = Vector512.Create(float.PositiveInfinity);
        if (TLayout.HasBypass)
        {
            least = TimeIn(bypass.Least, entry);
            most = TimeIn(bypass.Most, entry);
        }
        foreach (ref readonly BoxRide ride in rides)
        {
            least = Vector512.MinNative(least, LeastTime<TLayout>(ride, entry, ends));
            if (ride.HasMost)
                most = Vector512.MinNative(most, MostTime<TLayout>(ride, entry, ends));
        }
        return (least, most);
    }

    private int FlowInLowest(ulong lanes, BlockEntry entry) =>
        flows.FlowAt[(entry.Block * FlowBlocks.Lanes) + BitOperations.TrailingZeroCount(lanes)];

    /// <summary>The common case of two clusters: one ride, and nothing is sure.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Tally TestLeast<TLayout>(BoxRide ride, FlowList list, BlockEntry* kept)
        where TLayout : struct, IBlockLayout
    {
        FlowBlock* blocks = list.Store.Blocks;
        BlockEnds* ends = list.Store.Ends;
        float* a = ride.A.Least;
        float* b = ride.B.Least;
        Vector512<float> between = Vector512.Create(ride.Between);
        Vector512<float> inside = Vector512.Create(ride.Inside);
        Vector512<float> walkFactor = Vector512.Create(flows.WalkFactor);
        Vector512<int> sum = Vector512<int>.Zero;
        BlockEntry* next = kept;
        foreach (ref readonly BlockEntry entry in list.Entries)
        {
            // Close clusters have hardly a ride between them, and are bounded better by the walks alone.
            Vector512<float> access = TLayout.Access(a, b, entry, ends);
            Vector512<float> time = Vector512.MaxNative(access + between, (access - inside) * walkFactor);
            Vector512<float> levels = Vector512.Load(blocks[entry.Block].Levels);
            Vector512<int> possible = WeightWithin(time, levels, Vector512.Load(blocks[entry.Block].Weights));
            sum += possible;
            *next = TLayout.Kept(entry, possible, Vector512<int>.Zero);
            next += possible != Vector512<int>.Zero ? 1 : 0;
        }
        return new Tally(Vector512.Sum(sum), Sure: 0, Settled: 0, (int)(next - kept));
    }
}
