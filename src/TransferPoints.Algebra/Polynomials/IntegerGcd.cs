using System.Numerics;

namespace TransferPoints.Algebra;

/// <summary>
/// The gcd of primitive integer polynomials by one large integer gcd (Char, Geddes and Gonnet). With the base above
/// twice the smaller height plus 2, a candidate that divides both is their gcd; a large enough base always gives one.
/// </summary>
internal static class IntegerGcd
{
    /// <summary>The gcd, for deg a &gt;= deg b &gt;= 1.</summary>
    public static BigInteger[] Of(BigInteger[] a, BigInteger[] b)
    {
        if (AreCoprimeModuloAPrime(a, b))
            return [1];
        for (int bits = Math.Min(IntegerMath.Height(a), IntegerMath.Height(b)) + 16; ; bits *= 2)
        {
            BigInteger first = Pack(a, bits);
            BigInteger second = Pack(b, bits);
            WorkBudget.Spend(2 * WorkBudget.ProductCost(first.GetBitLength(), second.GetBitLength()));
            BigInteger[] candidate = Unpack(BigInteger.GreatestCommonDivisor(first, second), bits);
            BigInteger content = candidate.Aggregate(BigInteger.Zero, BigInteger.GreatestCommonDivisor);
            candidate = Array.ConvertAll(candidate, c => c / content);
            if (candidate.Length == 1 || (Quotient(a, candidate) is not null && Quotient(b, candidate) is not null))
                return candidate;
        }
    }

    /// <summary>The quotient of two integer polynomials, or null when it is not one.</summary>
    public static BigInteger[]? Quotient(BigInteger[] dividend, BigInteger[] divisor)
    {
        BigInteger[] rest = [.. dividend];
        var quotient = new BigInteger[Math.Max(0, rest.Length - divisor.Length + 1)];
        for (int i = quotient.Length - 1; i >= 0; i--)
        {
            (BigInteger digit, BigInteger remainder) = BigInteger.DivRem(rest[i + divisor.Length - 1], divisor[^1]);
            if (!remainder.IsZero)
                return null;
            WorkBudget.Spend(divisor.Length * WorkBudget.ProductCost(digit.GetBitLength(), divisor[^1].GetBitLength()));
            for (int j = 0; j < divisor.Length; j++)
                rest[i + j] -= digit * divisor[j];
            quotient[i] = digit;
        }

        return Array.TrueForAll(rest, c => c.IsZero) ? quotient : null;
    }

    /// <summary>A common factor survives reduction by a prime that divides neither leading coefficient.</summary>
    private static bool AreCoprimeModuloAPrime(BigInteger[] a, BigInteger[] b)
    {
        var field = new PrimeField(int.MaxValue);
        uint[] first = Array.ConvertAll(a, field.Reduce);
        uint[] second = Array.ConvertAll(b, field.Reduce);
        WorkBudget.Spend(40L * a.Length * a.Length);
        return first[^1] != 0 && second[^1] != 0 && SubresultantChain.Of(field, first, second)[0].Length > 0;
    }

    private static BigInteger Pack(ReadOnlySpan<BigInteger> coefficients, int bits)
    {
        int half = coefficients.Length / 2;
        return half == 0
            ? coefficients[0]
            : Pack(coefficients[..half], bits) + (Pack(coefficients[half..], bits) << checked(bits * half));
    }

    /// <summary>The digits in base 2^bits, each between minus and plus half the base.</summary>
    private static BigInteger[] Unpack(BigInteger value, int bits)
    {
        var digits = new List<BigInteger>();
        while (!value.IsZero)
        {
            BigInteger rest = (value + (BigInteger.One << (bits - 1))) >> bits;
            digits.Add(value - (rest << bits));
            value = rest;
        }
        return [.. digits];
    }
}
