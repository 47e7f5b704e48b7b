using System.Runtime.CompilerServices;

namespace TransferPoints.Location;

/// <summary>
/// One route between two regions, in units. Its time between places a and b is at least AtX[a] + Between + AtY[b].
/// Its way has trip 0 and boards at x.
/// </summary>
internal readonly record struct RouteBound(Way Way, long[] AtX, long Between, long[] AtY)
{
    /// <summary>No less than the time that a flow has to spare, in one direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Spare(in ProofFlow flow, bool boardsAtY) =>
        flow.Level - Between - (boardsAtY ? AtX[flow.To] + AtY[flow.From] : AtX[flow.From] + AtY[flow.To]);

    /// <summary>Raises each flow's spare time to that of this route, in its better direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Raise(ReadOnlySpan<ProofFlow> flows, Span<long> spares)
    {
        // A copy stays in registers.
        RouteBound route = this;
        for (int i = 0; i < flows.Length; i++)
        {
            long better = Greater(route.Spare(flows[i], boardsAtY: false), route.Spare(flows[i], boardsAtY: true));
            spares[i] = Greater(spares[i], better);
        }
    }

    /// <summary>All bits for a negative number, which is -1, and else none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long IfNegative(long number) => number >> 63;

    // Math.Max would branch.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Greater(long a, long b) => a - ((a - b) & IfNegative(a - b));
}
