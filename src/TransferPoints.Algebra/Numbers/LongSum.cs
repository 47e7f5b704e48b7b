namespace TransferPoints.Algebra;

/// <summary>
/// Sums of very many square roots, such as the length of a line with thousands of bends. Every operation on a plain
/// sum copies and approximates all its terms. A sealed sum is one symbol, which costs that only once.
/// </summary>
internal static class LongSum
{
    // Shorter sums stay plain: they cancel at sight and print without brackets.
    private const int MostPlainTerms = 512;
    private const int MostShortTerms = 8;

    /// <summary>Whether a number has so few terms that a copy of it for each node of a network is cheap.</summary>
    public static bool IsShort(Real value) => value.AsSurd is { Terms.Length: <= MostShortTerms };

    /// <summary>
    /// Whether a number is written as a sum of square roots, so that it is cheap to compare with another.
    /// </summary>
    public static bool IsPlain(Real value) => value.AsSurd is not null;

    /// <summary>The plain sum. Adding by halves copies a term log n times, where a running sum would n times.</summary>
    public static Real Of(ReadOnlySpan<Real> terms) =>
        terms.Length switch
        {
            0 => Real.Zero,
            1 => terms[0],
            _ => Of(terms[..(terms.Length / 2)]) + Of(terms[(terms.Length / 2)..]),
        };

    /// <summary>The same value, as one symbol if it is a long plain sum.</summary>
    public static Real Seal(Real value) =>
        value.AsSurd is { Terms.Length: > MostPlainTerms } ? new Real(new OpaqueNode(value)) : value;

    /// <summary>
    /// Compares numbers that are linear in sealed sums. Where they are close, the sums are opened and their common
    /// terms cancel, which is far cheaper than more digits of each term.
    /// </summary>
    public static int Compare(Real a, Real b)
    {
        if (!a.HasOpaqueParts && !b.HasOpaqueParts)
            return a.CompareTo(b);
        Real difference = a - b;
        bool isClose = difference.Enclose(Real.FirstPrecision).CertainSign == 0;
        if (isClose && difference.Expand(opaque: false).AsSurd is { } opened)
            return Real.Of(opened).Sign;
        return difference.Sign;
    }
}
