using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TransferPoints.Location;

/// <summary>What a box's rides say about a list of blocks, in integer weight.</summary>
/// <param name="Possible">The flows that some point of the box may cover.</param>
/// <param name="Sure">The flows that every point covers.</param>
/// <param name="Settled">The sure flows of the blocks that have no undecided flow left, and so were dropped.</param>
/// <param name="Kept">How many blocks were kept.</param>
internal readonly record struct Tally(int Possible, int Sure, int Settled, int Kept);

/// <summary>The flows of a box by name: those it surely covers, and those undecided with the stations that might serve each.</summary>
internal sealed record FlowNames(List<int> Sure, List<(int Flow, int StationA, int StationB)> Undecided);

/// <summary>
/// The hot loop: 16 flows at a time against the rides of a box. It is written on 512-bit vectors, which the runtime carries out
/// as narrower ones, or as scalars, where the processor lacks them. The results are the same bit for bit.
/// </summary>
internal sealed unsafe class BoundKernel(FlowBlocks flows)
{
    // Levels are stored widened. An upper bound that is stretched twice as much and still fits is below the true level.
    private readonly float _stretch = (float)(1 + (2.25 * FlowBlocks.Margin)),
        _pad = (float)(2.1 * flows.AbsoluteMargin);

    /// <summary>Tests the blocks and copies those with an undecided flow to <paramref name="kept"/>, which has room for all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Tally Test(ReadOnlySpan<Ride> rides, ReadOnlySpan<FlowBlocks.Entry> entries, FlowBlocks.Entry* kept)
    {
        if (rides is [var only] && only.MostA == null && only.StationA != only.StationB)
            return TestLeast(only, entries, kept);
        FlowBlocks.Block* blocks = flows.Blocks;
        Vector512<float> stretch = Vector512.Create(_stretch),
            pad = Vector512.Create(_pad);
        Vector512<int> possibleSum = default,
            sureSum = default,
            settledSum = default;
        FlowBlocks.Entry* next = kept;
        foreach (ref readonly FlowBlocks.Entry entry in entries)
        {
            (Vector512<float> least, Vector512<float> most) = Times(rides, entry);
            Vector512<float> levels = Vector512.Load(blocks[entry.Block].Levels);
            Vector512<int> weights = Vector512.Load(blocks[entry.Block].Weights);
            Vector512<int> possible = Where(least, levels, weights),
                sure = Where((most * stretch) + pad, levels, weights);
            // No branch: which blocks are settled is close to random.
            int isOpen = possible != sure ? 1 : 0;
            (possibleSum, sureSum, settledSum) = (
                possibleSum + possible,
                sureSum + sure,
                settledSum + (sure & Vector512.Create(isOpen - 1))
            );
            *next = entry;
            next += isOpen;
        }
        return new(Vector512.Sum(possibleSum), Vector512.Sum(sureSum), Vector512.Sum(settledSum), (int)(next - kept));
    }

    /// <summary>Adds to each station the weight of the undecided flows that a ride of its own might serve, and returns their lowest level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Involvement(ReadOnlySpan<Ride> rides, ReadOnlySpan<FlowBlocks.Entry> entries, Span<double> byStation)
    {
        FlowBlocks.Block* blocks = flows.Blocks;
        Span<Vector512<int>> sums =
            rides.Length <= 256 ? stackalloc Vector512<int>[rides.Length] : new Vector512<int>[rides.Length];
        Vector512<float> lowest = Vector512.Create(2f);
        foreach (ref readonly FlowBlocks.Entry entry in entries)
        {
            (Vector512<float> least, Vector512<float> most) = Times(rides, entry);
            Vector512<float> levels = Vector512.Load(blocks[entry.Block].Levels);
            Vector512<int> weights = Vector512.Load(blocks[entry.Block].Weights);
            weights =
                Where(least, levels, weights) - Where((most * _stretch) + Vector512.Create(_pad), levels, weights);
            lowest = Vector512.ConditionalSelect(
                Vector512.GreaterThan(weights, Vector512<int>.Zero).AsSingle(),
                Vector512.MinNative(lowest, levels),
                lowest
            );
            for (int r = 0; r < rides.Length; r++)
                sums[r] += Where(Time(rides[r].LeastA, rides[r].LeastB, rides[r].Between, entry), levels, weights);
        }
        for (int r = 0; r < rides.Length; r++)
        {
            int weight = Vector512.Sum(sums[r]);
            byStation[rides[r].StationA] += weight;
            if (rides[r].StationB != rides[r].StationA)
                byStation[rides[r].StationB] += weight;
        }
        float result = lowest[0];
        for (int lane = 1; lane < FlowBlocks.Lanes; lane++)
            result = float.MinNative(result, lowest[lane]);
        return result;
    }

    /// <summary>Names the flows that <see cref="Test"/> counts, over all blocks. An undecided flow is listed once for each ride that might serve it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FlowNames Name(ReadOnlySpan<Ride> rides)
    {
        var names = new FlowNames([], []);
        foreach (FlowBlocks.Entry entry in flows.All)
        {
            (Vector512<float> least, Vector512<float> most) = Times(rides, entry);
            Vector512<float> levels = Vector512.Load(flows.Blocks[entry.Block].Levels);
            if (!Vector512.LessThanOrEqualAny(least, levels))
                continue;
            ulong sure = Vector512
                .LessThanOrEqual((most * _stretch) + Vector512.Create(_pad), levels)
                .ExtractMostSignificantBits();
            for (ulong lanes = sure; lanes != 0; lanes &= lanes - 1)
                names.Sure.Add(FlowAt(entry, lanes));
            foreach (ref readonly Ride ride in rides)
            {
                ulong possible = Vector512
                    .LessThanOrEqual(Time(ride.LeastA, ride.LeastB, ride.Between, entry), levels)
                    .ExtractMostSignificantBits();
                for (ulong lanes = possible & ~sure; lanes != 0; lanes &= lanes - 1)
                    names.Undecided.Add((FlowAt(entry, lanes), ride.StationA, ride.StationB));
            }
        }
        return names;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<int> Where(Vector512<float> times, Vector512<float> levels, Vector512<int> weights) =>
        Vector512.LessThanOrEqual(times, levels).AsInt32() & weights;

    /// <summary>The lesser of the two directions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Access(float* a, float* b, in FlowBlocks.Entry entry) =>
        Vector512.MinNative(
            Vector512.Create(a[entry.Place]) + Vector512.Load(b + entry.Run),
            Vector512.Create(b[entry.Place]) + Vector512.Load(a + entry.Run)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Time(float* a, float* b, float between, in FlowBlocks.Entry entry) =>
        Access(a, b, entry) + Vector512.Create(between);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector512<float> Least, Vector512<float> Most) Times(
        ReadOnlySpan<Ride> rides,
        in FlowBlocks.Entry entry
    )
    {
        Vector512<float> least = Vector512.Create(float.PositiveInfinity),
            most = least;
        foreach (ref readonly Ride ride in rides)
        {
            least = Vector512.MinNative(least, Time(ride.LeastA, ride.LeastB, ride.Between, entry));
            if (ride.MostA != null)
                most = Vector512.MinNative(most, Time(ride.MostA, ride.MostB, ride.Between, entry));
        }
        return (least, most);
    }

    private int FlowAt(FlowBlocks.Entry entry, ulong lanes) =>
        flows.FlowAt[(entry.Block * FlowBlocks.Lanes) + System.Numerics.BitOperations.TrailingZeroCount(lanes)];

    /// <summary>The common case of two clusters: one ride, and nothing is sure. Close clusters are bounded better by the walk alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Tally TestLeast(Ride ride, ReadOnlySpan<FlowBlocks.Entry> entries, FlowBlocks.Entry* kept)
    {
        FlowBlocks.Block* blocks = flows.Blocks;
        float* a = ride.LeastA,
            b = ride.LeastB;
        Vector512<float> between = Vector512.Create(ride.Between),
            inside = Vector512.Create(ride.Inside),
            walkFactor = Vector512.Create(flows.WalkFactor);
        Vector512<int> sum = default;
        FlowBlocks.Entry* next = kept;
        foreach (ref readonly FlowBlocks.Entry entry in entries)
        {
            Vector512<float> access = Access(a, b, entry),
                time = Vector512.MaxNative(access + between, (access - inside) * walkFactor);
            Vector512<int> possible = Where(
                time,
                Vector512.Load(blocks[entry.Block].Levels),
                Vector512.Load(blocks[entry.Block].Weights)
            );
            sum += possible;
            *next = entry;
            next += possible != Vector512<int>.Zero ? 1 : 0;
        }
        return new(Vector512.Sum(sum), 0, 0, (int)(next - kept));
    }
}
