namespace TransferPoints.Algebra;

/// <summary>
/// While one is open on a thread, doubles do not even propose where a root lies. It is ambient because roots are
/// refined lazily, from inside comparisons.
/// </summary>
internal sealed class FloatingPointBan : IDisposable
{
    [ThreadStatic]
    private static int t_open;

    public FloatingPointBan() => t_open++;

    public static bool IsInForce => t_open > 0;

    public void Dispose() => t_open--;
}
