using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TransferPoints.Location;

/// <summary>
/// Covers by key, shared by all threads. Nothing is ever taken out, and a cover's bits last as long as this object, so
/// a full cache is replaced whole. Reading takes no lock.
/// </summary>
internal sealed unsafe class CoverCache
{
    private const int FirstSlots = 1 << 10;
    private const int BytesPerVector = 64;

    // In vectors.
    private const int SmallestChunk = 1 << 10;
    private const int LargestChunk = 1 << 16;

    // An odd number near 2^64 over the golden ratio spreads any keys evenly.
    private const ulong HashFactor = 0x9E3779B97F4A7C15;

    private static readonly long MostBytes = Math.Min(200_000_000, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 16);

    private readonly Lock _lock = new();
    private readonly List<AlignedArray<Vector512<int>>> _chunks = [];
    private Slot[] _slots = new Slot[FirstSlots];
    private int _count;
    private long _usedVectors;

    // The part of the last chunk that is still free.
    private Vector512<int>* _next;
    private Vector512<int>* _end;

    public bool IsFull =>
        (Volatile.Read(ref _usedVectors) * BytesPerVector) + ((long)_slots.Length * sizeof(Slot)) > MostBytes;

    /// <summary>Looks for a key, which is not 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGet(ulong key, out Cover cover)
    {
        Slot[] slots = Volatile.Read(ref _slots);
        for (int i = HomeOf(key, slots); ; i = (i + 1) & (slots.Length - 1))
        {
            // A slot's key is written last.
            ulong found = Volatile.Read(ref slots[i].Key);
            cover = slots[i].Cover;
            if (found == key || found == 0)
                return found == key;
        }
    }

    /// <summary>Adds a copy of a cover that takes some vectors of room, and returns that copy.</summary>
    public Cover Add(ulong key, Cover cover, int room)
    {
        Vector512<int>* bits = Allocate(room);
        new ReadOnlySpan<Vector512<int>>(cover.Bits, room).CopyTo(new Span<Vector512<int>>(bits, room));
        var copy = new Cover(bits, cover.Count, cover.Weight);

        // Another thread may just have added an equal one, which does no harm.
        lock (_lock)
        {
            if (2 * ++_count > _slots.Length)
            {
                var grown = new Slot[2 * _slots.Length];
                foreach (Slot slot in _slots)
                {
                    if (slot.Key != 0)
                        Put(grown, slot.Key, slot.Cover);
                }
                Volatile.Write(ref _slots, grown);
            }
            Put(_slots, key, copy);
        }
        return copy;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int HomeOf(ulong key, Slot[] slots) =>
        (int)((key * HashFactor) >> (BitOperations.LeadingZeroCount((ulong)slots.Length) + 1));

    private static void Put(Slot[] slots, ulong key, Cover cover)
    {
        int i = HomeOf(key, slots);
        while (slots[i].Key != 0)
            i = (i + 1) & (slots.Length - 1);
        slots[i].Cover = cover;
        Volatile.Write(ref slots[i].Key, key);
    }

    private Vector512<int>* Allocate(int vectors)
    {
        lock (_lock)
        {
            if (_end - _next < vectors)
            {
                // Chunks double, so that a small search takes little memory.
                long length = Math.Max(vectors, Math.Clamp(_usedVectors, SmallestChunk, LargestChunk));
                _chunks.Add(new AlignedArray<Vector512<int>>(length));
                _next = _chunks[^1].Pointer;
                _end = _next + length;
            }
            _usedVectors += vectors;
            _next += vectors;
            return _next - vectors;
        }
    }

    private struct Slot
    {
        public ulong Key;
        public Cover Cover;
    }
}
