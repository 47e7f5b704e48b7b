using System.Runtime.Intrinsics;

namespace TransferPoints.Location;

/// <summary>
/// The flows that stations in two regions may serve between them, or one region with the existing stations, and their
/// weight in units. It has a bit for each flow: bit j in lane l of vector v stands for lane l of block 32 v + j.
/// </summary>
/// <param name="bits">Its vectors: all of them, or just those that are not 0, followed by their numbers.</param>
/// <param name="count">How many vectors it holds.</param>
/// <param name="weight">Its weight.</param>
internal readonly unsafe struct Cover(Vector512<int>* bits, int count, int weight)
{
    public const int BlocksPerVector = 32;

    public readonly Vector512<int>* Bits = bits;
    public readonly int Count = count;
    public readonly int Weight = weight;

    /// <summary>The number of each vector, if it does not hold all.</summary>
    public int* Numbers => (int*)(Bits + Count);

    /// <summary>The room, in vectors, for some vectors and their numbers.</summary>
    public static int RoomWithNumbers(int count) => count + (count / Vector512<int>.Count) + 1;
}
