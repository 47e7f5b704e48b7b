using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Residues = System.Runtime.Intrinsics.Vector512<double>;

namespace TransferPoints.Algebra;

/// <summary>
/// Arithmetic modulo eight primes at once, one in each lane of a vector. Residues are whole numbers of at most 2^22 + 1
/// in size, held in doubles, so that a sum of 500 products is still exact. All lanes take the same branches: a lane
/// that disagrees with the others about a zero is dropped, and what the rest compute is right in their fields. Not
/// thread-safe.
/// </summary>
internal sealed class PrimeLanes
{
    public const int Count = 8;

    /// <summary>Every prime has more bits than this.</summary>
    public const int BitsPerPrime = 22;

    /// <summary>Integers are handed over in digits of this many bytes.</summary>
    public const int DigitBytes = 3;

    private const int PrimeLimit = 1 << (BitsPerPrime + 1);
    private const double DigitBase = 1 << (8 * DigitBytes);

    // Adding this to a double below 2^51 rounds it to a whole number.
    private const double Rounder = 1.5 * (1L << 52);

    private static readonly List<int[]> Batches = [];

    private readonly int[] _primes;
    private readonly Residues _moduli;
    private readonly Residues _reciprocals;
    private ulong _live = (1 << Count) - 1;

    /// <summary>The batches are numbered from 0, and share no prime.</summary>
    public PrimeLanes(int batch)
    {
        _primes = PrimesOf(batch);
        _moduli = Vector512.Create(Array.ConvertAll(_primes, prime => (double)prime));
        _reciprocals = Residues.One / _moduli;
    }

    /// <summary>The digits of an integer, highest first and each with its sign.</summary>
    public static int[] Digits(BigInteger value)
    {
        if (value.IsZero)
            return [];
        byte[] bytes = BigInteger.Abs(value).ToByteArray(isUnsigned: true);
        int[] digits = new int[(bytes.Length + DigitBytes - 1) / DigitBytes];
        for (int i = 0; i < bytes.Length; i++)
            digits[^(1 + (i / DigitBytes))] += value.Sign * (bytes[i] << (8 * (i % DigitBytes)));
        return digits;
    }

    /// <summary>
    /// The residues of whole numbers below 2^53. The quotient may be off by a little, but its product is exact.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Residues Reduce(Residues value)
    {
        Residues quotient = (value * _reciprocals) + Vector512.Create(Rounder) - Vector512.Create(Rounder);
        return value - (quotient * _moduli);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Residues Multiply(Residues a, Residues b) => Reduce(a * b);

    /// <summary>The residues of integers given by their <see cref="Digits"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Residues[] Reduce(int[][] integers)
    {
        var result = new Residues[integers.Length];
        for (int i = 0; i < result.Length; i++)
        {
            foreach (int digit in integers[i])
                result[i] = Reduce((result[i] * DigitBase) + Vector512.Create((double)digit));
        }

        return result;
    }

    /// <summary>
    /// Whether a value is zero in every live lane. If not, the lanes in which it is zero are dropped.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsZero(Residues value)
    {
        ulong nonZero = _live & ~Vector512.Equals(value, Residues.Zero).ExtractMostSignificantBits();
        if (nonZero == 0)
            return true;
        _live = nonZero;
        return false;
    }

    /// <summary>The inverse of a value that is not zero, as its power p - 2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Residues Inverse(Residues value)
    {
        Vector512<long> exponents = Vector512.ConvertToInt64(_moduli) - Vector512.Create(2L);
        Residues result = Residues.One;
        for (int bit = 0; bit <= BitsPerPrime; bit++)
        {
            Residues isClear = Vector512
                .Equals(exponents & Vector512.Create(1L << bit), Vector512<long>.Zero)
                .AsDouble();
            result = Vector512.ConditionalSelect(isClear, result, Multiply(result, value));
            value = Multiply(value, value);
        }

        return result;
    }

    /// <summary>The values in each lane that is still live.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<ModularImage> Images(Residues[] values)
    {
        var images = new List<ModularImage>();
        for (int lane = 0; lane < Count; lane++)
        {
            if ((_live >> lane & 1) == 0)
                continue;
            int[] residues = new int[values.Length];
            for (int i = 0; i < values.Length; i++)
                residues[i] = (int)values[i][lane];
            images.Add(new(_primes[lane], residues));
        }

        return images;
    }

    private static int[] PrimesOf(int batch)
    {
        lock (Batches)
        {
            while (Batches.Count <= batch)
            {
                int candidate = Batches.Count == 0 ? PrimeLimit + 1 : Batches[^1][^1];
                int[] primes = new int[Count];
                for (int found = 0; found < Count;)
                {
                    candidate -= 2;
                    if (candidate < PrimeLimit / 2)
                        throw new UndecidedException("a modular computation needs too many primes");
                    if (IntegerMath.IsPrime((uint)candidate))
                        primes[found++] = candidate;
                }

                Batches.Add(primes);
            }

            return Batches[batch];
        }
    }
}
