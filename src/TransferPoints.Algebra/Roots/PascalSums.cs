using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TransferPoints.Algebra;

/// <summary>
/// Replaces each of some integers by its sum with the next, again and again, as in Pascal's triangle. This is all the
/// work of halving an interval in the Bernstein basis, and of changing to that basis.
/// </summary>
internal static class PascalSums
{
    // Below this many integers, splitting them into digits costs more than it saves.
    private const int FewIntegers = 32;

    // Digits of 32 bits, held in longs, can be doubled this often before their carries must be passed on.
    private const int LevelsPerCarry = 30;
    private const int DigitBits = 32;

    /// <summary>Returns the first sum of each level, and leaves in each place the last sum that reached it.</summary>
    public static BigInteger[] Take(BigInteger[] values)
    {
        int n = values.Length - 1;
        long bits = IntegerMath.Height(values);
        if (values.Length >= FewIntegers && BitConverter.IsLittleEndian)
            return ByDigits(values, bits);

        WorkBudget.Spend((long)n * n * (20 + (bits >> 6)));
        var first = new BigInteger[n + 1];
        first[0] = values[0];
        for (int level = 1; level <= n; level++)
        {
            for (int i = 0; i <= n - level; i++)
                values[i] += values[i + 1];
            first[level] = values[0];
        }

        return first;
    }

    /// <summary>
    /// Keeps the k-th digits of all integers side by side, so that sums are vector additions without carries.
    /// </summary>
    private static BigInteger[] ByDigits(BigInteger[] values, long bits)
    {
        int n = values.Length - 1;
        int count = DigitsFor(bits + n);
        WorkBudget.Spend((long)n * count * (20 + (n / 6)));
        long[][] digits = Split(values, count, DigitsFor(bits));
        long[][] first = new long[count][];
        for (int k = 0; k < count; k++)
        {
            first[k] = new long[n + 1];
            first[k][0] = digits[k][0];
        }

        for (int done = 0; done < n; done += LevelsPerCarry)
        {
            int last = Math.Min(n, done + LevelsPerCarry);
            // The highest digit in use carries the sign, and those above it are zero.
            int used = DigitsFor(bits + last);
            for (int k = 0; k < used; k++)
            {
                if (k + 1 < used)
                    Carry(digits[k], digits[k + 1], n - done + 1);
                AddLevels(digits[k], first[k], done + 1, last);
            }
        }

        Join(digits, values);
        var result = new BigInteger[n + 1];
        Join(first, result);
        return result;
    }

    /// <summary>The digits that hold an integer of some bits and its sign.</summary>
    private static int DigitsFor(long bits) => (int)(bits / DigitBits) + 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Carry(long[] lower, long[] higher, int count)
    {
        for (int i = 0; i < count; i++)
        {
            higher[i] += lower[i] >> DigitBits;
            lower[i] &= uint.MaxValue;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddLevels(long[] row, long[] first, int from, int to)
    {
        ref long start = ref MemoryMarshal.GetArrayDataReference(row);
        for (int level = from; level <= to; level++)
        {
            // Sums reach the place count, which is inside the row since a level is at least 1.
            nuint count = (nuint)(row.Length - level);
            nuint i = 0;
            for (; i + (nuint)Vector<long>.Count <= count; i += (nuint)Vector<long>.Count)
            {
                (Vector.LoadUnsafe(ref start, i) + Vector.LoadUnsafe(ref start, i + 1)).StoreUnsafe(ref start, i);
            }

            for (; i < count; i++)
                row[i] += row[i + 1];
            first[level] = row[0];
        }
    }

    private static long[][] Split(BigInteger[] values, int count, int used)
    {
        long[][] digits = new long[count][];
        for (int k = 0; k < count; k++)
            digits[k] = new long[values.Length];
        uint[] words = new uint[used];
        for (int i = 0; i < values.Length; i++)
        {
            Array.Clear(words);
            BigInteger.Abs(values[i]).TryWriteBytes(MemoryMarshal.AsBytes(words.AsSpan()), out _, isUnsigned: true);
            long sign = values[i].Sign;
            for (int k = 0; k < used; k++)
                digits[k][i] = sign * words[k];
        }

        return digits;
    }

    private static void Join(long[][] digits, BigInteger[] values)
    {
        // One more word takes the sign.
        uint[] words = new uint[digits.Length + 1];
        for (int i = 0; i < values.Length; i++)
        {
            long carry = 0;
            for (int k = 0; k < digits.Length; k++)
            {
                carry += digits[k][i];
                words[k] = (uint)carry;
                carry >>= DigitBits;
            }

            words[^1] = (uint)carry;
            values[i] = new(MemoryMarshal.AsBytes(words.AsSpan()));
        }
    }
}
