using System.Numerics;

namespace TransferPoints.Algebra;

/// <summary>Some integers modulo one prime of <see cref="PrimeLanes"/>. A residue may be negative.</summary>
internal sealed record ModularImage(int Prime, int[] Residues)
{
    private const int DigitBits = 8 * PrimeLanes.DigitBytes;

    // A residue times a digit has 47 bits, so this many such products fit a long.
    private const int ImageLimit = 1 << 16;

    /// <summary>The integers of least absolute value that have all these images, by Chinese remaindering.</summary>
    public static BigInteger[] Combine(List<ModularImage> images)
    {
        if (images.Count >= ImageLimit)
            throw new UndecidedException("a modular computation needs too many primes");
        int count = images[0].Residues.Length;
        WorkBudget.Spend((long)images.Count * images.Count * (count + 20));
        BigInteger modulus = images.Aggregate(BigInteger.One, (product, image) => product * image.Prime);

        // An integer is the sum, over the primes, of a small multiple of the product of the other primes.
        int[][] cofactors = new int[images.Count][];
        long[] inverses = new long[images.Count];
        for (int i = 0; i < images.Count; i++)
        {
            var field = new PrimeField((uint)images[i].Prime);
            BigInteger cofactor = modulus / images[i].Prime;
            inverses[i] = field.Inverse(field.Reduce(cofactor));
            cofactors[i] = PrimeLanes.Digits(cofactor);
            Array.Reverse(cofactors[i]);
        }

        var integers = new BigInteger[count];
        BigInteger half = modulus >> 1;
        // Two more digits take the carries.
        long[] sum = new long[cofactors.Max(digits => digits.Length) + 2];
        for (int n = 0; n < count; n++)
        {
            Array.Clear(sum);
            for (int i = 0; i < images.Count; i++)
            {
                (int prime, int[] residues) = images[i];
                AddMultiple(sum, cofactors[i], (residues[n] + prime) * inverses[i] % prime);
            }

            BigInteger value = FromDigits(sum) % modulus;
            integers[n] = value > half ? value - modulus : value;
        }

        return integers;
    }

    private static void AddMultiple(long[] sum, int[] digits, long factor)
    {
        if (factor == 0)
            return;
        for (int i = 0; i < digits.Length; i++)
            sum[i] += factor * digits[i];
    }

    private static BigInteger FromDigits(long[] digits)
    {
        byte[] bytes = new byte[PrimeLanes.DigitBytes * digits.Length];
        long carry = 0;
        for (int i = 0; i < digits.Length; i++)
        {
            carry += digits[i];
            for (int b = 0; b < PrimeLanes.DigitBytes; b++)
                bytes[(PrimeLanes.DigitBytes * i) + b] = (byte)(carry >> (8 * b));
            carry >>= DigitBits;
        }

        return new(bytes, isUnsigned: true);
    }
}
