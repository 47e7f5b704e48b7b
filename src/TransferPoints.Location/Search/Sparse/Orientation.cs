using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TransferPoints.Location;

/// <summary>
/// Once two stations' regions are well apart, each flow can use them in one direction at most. Knowing which halves
/// the cost of every test below that box.
/// </summary>
internal static unsafe class Orientation
{
    /// <summary>
    /// Makes a box's packed flows <see cref="Oriented"/>, unless one of them may still go either way.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Try(TestedBox box, ReadOnlySpan<BoxRide> rides)
    {
        FlowStore store = box.Store;
        foreach (ref readonly BlockEntry entry in box.Undecided.Entries)
        {
            Vector512<float> forwards = Vector512.Create(float.PositiveInfinity);
            Vector512<float> backwards = forwards;
            foreach (ref readonly BoxRide ride in rides)
            {
                Vector512<float> between = Vector512.Create(ride.Between);
                forwards = Vector512.MinNative(
                    forwards,
                    Oriented.Access(ride.A.Least, ride.B.Least, entry, store.Ends) + between
                );
                backwards = Vector512.MinNative(
                    backwards,
                    Oriented.Access(ride.B.Least, ride.A.Least, entry, store.Ends) + between
                );
            }

            // The flows that are turned round by now may stay so, since scattered ones are tested both ways.
            Vector512<float> levels = Vector512.Load(store.Blocks[entry.Block].Levels);
            if (Vector512.LessThanOrEqualAny(Vector512.MaxNative(forwards, backwards), levels))
                return;
            TurnRound(store.Ends + entry.Block, Vector512.LessThanOrEqual(backwards, levels).AsInt32());
        }
        box.Store = new FlowStore(BlockLayout.Oriented, store.Blocks, store.Ends);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TurnRound(BlockEnds* ends, Vector512<int> lanes)
    {
        Vector512<int> first = Vector512.Load(ends->First);
        Vector512<int> second = Vector512.Load(ends->Second);
        Vector512.ConditionalSelect(lanes, second, first).Store(ends->First);
        Vector512.ConditionalSelect(lanes, first, second).Store(ends->Second);
    }
}
