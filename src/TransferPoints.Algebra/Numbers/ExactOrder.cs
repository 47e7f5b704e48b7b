using System.Runtime.ExceptionServices;

namespace TransferPoints.Algebra;

internal static class ExactOrder
{
    private const int FirstBitsCompared = 32;

    /// <summary>
    /// A stable sort that lets cancellation and "undecided" pass through; the framework's sorts wrap them.
    /// </summary>
    public static List<T> Sort<T>(IEnumerable<T> items, Comparison<T> comparison)
    {
        try
        {
            return [.. items.Order(Comparer<T>.Create(comparison))];
        }
        catch (InvalidOperationException wrapped)
            when (wrapped.InnerException is UndecidedException or OperationCanceledException)
        {
            ExceptionDispatchInfo.Throw(wrapped.InnerException);
            throw;
        }
    }

    /// <summary>The items in order, keeping the first of each run of equal ones.</summary>
    public static List<T> SortDistinct<T>(IEnumerable<T> items, Comparison<T> comparison)
    {
        List<T> sorted = Sort(items, comparison);
        return [.. sorted.Where((item, i) => i == 0 || comparison(sorted[i - 1], item) != 0)];
    }

    public static List<Real> SortDistinct(IEnumerable<Real> numbers) => SortDistinct(numbers, (a, b) => a.CompareTo(b));

    /// <summary>
    /// The one of some different candidates that a value is known to equal. Each of the others is seen to differ at
    /// some number of bits.
    /// </summary>
    public static T OnlyMatch<T>(IEnumerable<T> candidates, Func<T, int, bool> differs, string defect)
    {
        List<T> matches = [.. candidates];
        for (int bits = FirstBitsCompared; matches.Count > 1; bits *= 2)
            matches.RemoveAll(candidate => differs(candidate, bits));
        return matches is [var only] ? only : throw new DefectException(defect);
    }

    /// <summary>A short binary fraction strictly between two different numbers, the lower one first.</summary>
    public static Rational Between(Real lower, Real upper)
    {
        int exponent = (upper - lower).EncloseRelative(2).Magnitude - 6;
        return ((lower + upper) / 2).EncloseWithin(exponent).At(exponent).Centre;
    }
}
