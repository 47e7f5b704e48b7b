using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TransferPoints.Location;

/// <summary>
/// Zeroed memory that starts on a cache line and never moves. Its pointer is valid while this object is reachable.
/// </summary>
internal sealed unsafe class AlignedArray<T>(long length)
    where T : unmanaged
{
    private const int CacheLine = 64;

    // The spare items leave room to move the start up to a line's boundary.
    private readonly T[] _storage = GC.AllocateArray<T>(checked((int)length + CacheLine), pinned: true);

    public T* Pointer
    {
        get
        {
            nuint start = (nuint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(_storage));
            return (T*)((start + CacheLine - 1) & ~(nuint)(CacheLine - 1));
        }
    }
}
