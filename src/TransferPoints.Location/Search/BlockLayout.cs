using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TransferPoints.Location;

/// <summary>How the lanes of a block find their places. Each is described at the struct of its name.</summary>
internal enum BlockLayout
{
    InRuns,
    Scattered,
    Oriented,
}

/// <summary>A layout as a type. The kernel's loops are compiled once for each, so that none pays for another.</summary>
internal unsafe interface IBlockLayout
{
    /// <summary>Whether some rides meet no new station, which only a model with stops has.</summary>
    static abstract bool HasBypass { get; }

    /// <summary>The sum of two terms for a block's flows. Where a flow may go either way, the lesser counts.</summary>
    static abstract Vector512<float> Access(float* a, float* b, in BlockEntry entry, BlockEnds* ends);

    /// <summary>The entry to keep for a block, given the weight that is possible and sure in each lane.</summary>
    static abstract BlockEntry Kept(in BlockEntry entry, Vector512<int> possible, Vector512<int> sure);
}

/// <summary>A block holds the flows between one place and a run of 16 places, so plain loads fetch its terms.</summary>
internal readonly unsafe struct InRuns : IBlockLayout
{
    public static bool HasBypass => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> Access(float* a, float* b, in BlockEntry entry, BlockEnds* ends) =>
        Vector512.MinNative(
            Vector512.Create(a[entry.Place]) + Vector512.Load(b + entry.Run),
            Vector512.Create(b[entry.Place]) + Vector512.Load(a + entry.Run)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BlockEntry Kept(in BlockEntry entry, Vector512<int> possible, Vector512<int> sure) => entry;
}

/// <summary>The same with a time for each lane on the rides that meet no new station.</summary>
internal readonly unsafe struct InRunsWithBypass : IBlockLayout
{
    public static bool HasBypass => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> Access(float* a, float* b, in BlockEntry entry, BlockEnds* ends) =>
        InRuns.Access(a, b, entry, ends);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BlockEntry Kept(in BlockEntry entry, Vector512<int> possible, Vector512<int> sure) => entry;
}

/// <summary>
/// A block holds any 16 flows, and each lane looks its terms up. Sparse demand would leave runs empty.
/// </summary>
internal readonly unsafe struct Scattered : IBlockLayout
{
    public static bool HasBypass => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> Access(float* a, float* b, in BlockEntry entry, BlockEnds* ends) =>
        Vector512.MinNative(Oriented.Access(a, b, entry, ends), Oriented.Access(b, a, entry, ends));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BlockEntry Kept(in BlockEntry entry, Vector512<int> possible, Vector512<int> sure) =>
        BlockEntry.WithOpenLanes(entry.Block, (int)Vector512.GreaterThan(possible, sure).ExtractMostSignificantBits());
}

/// <summary>
/// Scattered flows of a box of two stations that can serve each in one direction only: with the first station at its
/// first place.
/// </summary>
internal readonly unsafe struct Oriented : IBlockLayout
{
    public static bool HasBypass => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> Access(float* a, float* b, in BlockEntry entry, BlockEnds* ends) =>
        LookUp(a, ends[entry.Block].First) + LookUp(b, ends[entry.Block].Second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BlockEntry Kept(in BlockEntry entry, Vector512<int> possible, Vector512<int> sure) =>
        Scattered.Kept(entry, possible, sure);

    // A gather instruction is no quicker than this, and on many Intel processors far slower.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> LookUp(float* row, int* places) =>
        Vector512.Create(
            Vector256.Create(Four(row, places), Four(row, places + 4)),
            Vector256.Create(Four(row, places + 8), Four(row, places + 12))
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> Four(float* row, int* places) =>
        Vector128.Create(row[(uint)places[0]], row[(uint)places[1]], row[(uint)places[2]], row[(uint)places[3]]);
}
