using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TransferPoints.Location;

/// <summary>Zeroed memory that starts on a cache line and never moves. Its pointer is valid while this object is reachable.</summary>
internal sealed unsafe class AlignedArray<T>
    where T : unmanaged
{
    private readonly T[] _storage;

    public AlignedArray(long length) => _storage = GC.AllocateArray<T>(checked((int)length + 64), pinned: true);

    public T* Pointer =>
        (T*)(((nuint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(_storage)) + 63) & ~(nuint)63);
}
