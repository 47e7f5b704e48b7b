using System.Numerics;

namespace TransferPoints.Algebra;

/// <summary>
/// A fingerprint of a positive integer up to square factors, found without factoring it: one quadratic character for
/// each of 64 small primes. The fingerprint of a product is the exclusive or of its factors', and a square's is 0. So
/// different fingerprints prove that two square roots have an irrational ratio; equal ones are confirmed by an integer
/// square root.
/// </summary>
internal static class SquareClass
{
    private static readonly bool[][] IsResidue = Residues();

    /// <summary>
    /// Writes <paramref name="value"/> as Factor² · Kernel, moving the squares of small primes into Factor.
    /// </summary>
    public static (BigInteger Factor, BigInteger Kernel, ulong Fingerprint) Split(BigInteger value)
    {
        int fours = (int)BigInteger.TrailingZeroCount(value) / 2;
        BigInteger factor = BigInteger.One << fours;
        BigInteger rest = value >> (2 * fours);
        ulong fingerprint = 0;
        for (int bit = 0; bit < IsResidue.Length; bit++)
        {
            int prime = IsResidue[bit].Length;
            int residue = (int)(rest % prime);
            // The character is that of what is left without this prime, which keeps it multiplicative.
            while (residue == 0)
            {
                WorkBudget.Spend(60 + rest.GetBitLength());
                residue = (int)(rest / prime % prime);
                if (residue != 0)
                    break;
                factor *= prime;
                rest /= prime * prime;
                residue = (int)(rest % prime);
            }
            if (!IsResidue[bit][residue])
                fingerprint |= 1UL << bit;
        }
        return fingerprint == 0 && IntegerMath.ExactSqrt(rest) is { } root
            ? (factor * root, BigInteger.One, 0)
            : (factor, rest, fingerprint);
    }

    private static bool[][] Residues()
    {
        var tables = new bool[64][];
        for (uint prime = 3, count = 0; count < tables.Length; prime += 2)
        {
            if (!IntegerMath.IsPrime(prime))
                continue;
            bool[] table = tables[count++] = new bool[prime];
            for (uint i = 1; i < prime; i++)
                table[i * i % prime] = true;
        }
        return tables;
    }
}
