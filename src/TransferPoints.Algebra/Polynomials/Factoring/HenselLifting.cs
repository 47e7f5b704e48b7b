using System.Numerics;

namespace TransferPoints.Algebra;

/// <summary>Lifts coprime monic factors from a prime to a power of it, doubling the exponent at each step.</summary>
internal sealed class HenselLifting(ResiduePolynomials ring, int exponent)
{
    public BigInteger Modulus { get; } = BigInteger.Pow(ring.Prime, exponent);

    /// <summary>The product modulo a number, with coefficients that may be negative.</summary>
    public static BigInteger[] Multiply(BigInteger[] a, BigInteger[] b, BigInteger modulus)
    {
        WorkBudget.Spend(
            (a.Length + 2L) * (b.Length + 2) * WorkBudget.ProductCost(modulus.GetBitLength(), modulus.GetBitLength())
        );
        var product = new BigInteger[Math.Max(0, a.Length + b.Length - 1)];
        for (int i = 0; i < a.Length; i++)
        {
            for (int j = 0; j < b.Length; j++)
                product[i + j] += a[i] * b[j];
        }

        return Array.ConvertAll(product, c => c % modulus);
    }

    /// <summary>The monic factors of a polynomial whose leading coefficient the prime does not divide.</summary>
    public List<BigInteger[]> Lift(BigInteger[] polynomial, uint[][] factors)
    {
        BigInteger units = Modulus / ring.Prime * (ring.Prime - 1);
        BigInteger inverse = BigInteger.ModPow(polynomial[^1], units - 1, Modulus);
        return LiftMonic([.. polynomial[..^1].Select(c => c * inverse % Modulus), 1], factors);
    }

    private static BigInteger[] Widened(uint[] a) => Array.ConvertAll(a, c => (BigInteger)c);

    /// <summary>The first <paramref name="length"/> coefficients of a + sign · b.</summary>
    private static BigInteger[] Add(BigInteger[] a, int sign, BigInteger[] b, int length) =>
        [.. Enumerable.Range(0, length).Select(i => a.ElementAtOrDefault(i) + (sign * b.ElementAtOrDefault(i)))];

    private static BigInteger[] Remainder(BigInteger[] a, BigInteger[] monic, BigInteger modulus)
    {
        WorkBudget.Spend(
            (a.Length + 2L) * monic.Length * WorkBudget.ProductCost(modulus.GetBitLength(), modulus.GetBitLength()) / 2
        );
        BigInteger[] rest = [.. a];
        int n = monic.Length - 1;
        for (int i = rest.Length - 1 - n; i >= 0; i--)
        {
            BigInteger digit = rest[i + n] % modulus;
            for (int j = 0; j < n; j++)
                rest[i + j] -= digit * monic[j];
        }

        return [.. rest.Take(n).Select(c => c % modulus)];
    }

    private List<BigInteger[]> LiftMonic(BigInteger[] f, uint[][] factors)
    {
        if (factors.Length == 1)
            return [f];
        uint[][] first = factors[..(factors.Length / 2)];
        uint[][] second = factors[(factors.Length / 2)..];
        uint[] left = first.Aggregate(ring.Multiply);
        uint[] right = second.Aggregate(ring.Multiply);
        (uint[] byLeft, uint[] byRight) = ring.Bezout(left, right);

        // Throughout, f = g h and s g + t h = 1 modulo the power reached.
        BigInteger[] g = Widened(left);
        BigInteger[] h = Widened(right);
        BigInteger[] s = Widened(byLeft);
        BigInteger[] t = Widened(byRight);
        var exponents = new Stack<int>();
        for (int e = exponent; e > 1; e = (e + 1) / 2)
            exponents.Push(e);
        while (exponents.TryPop(out int reached))
        {
            BigInteger m = BigInteger.Pow(ring.Prime, reached);
            BigInteger[] error = Add(f, -1, Multiply(g, h, m), f.Length - 1);
            g = Corrected(g, t, error, g);
            h = Corrected(h, s, error, h);
            if (exponents.Count == 0)
                break;
            BigInteger[] shortfall = Add(
                [1],
                -1,
                Add(Multiply(s, g, m), 1, Multiply(t, h, m), f.Length - 1),
                f.Length - 1
            );
            s = Corrected(s, s, shortfall, h);
            t = Corrected(t, t, shortfall, g);

            BigInteger[] Corrected(BigInteger[] value, BigInteger[] factor, BigInteger[] gap, BigInteger[] monic) =>
                Add(value, 1, Remainder(Multiply(factor, gap, m), monic, m), Math.Max(value.Length, monic.Length - 1));
        }

        return [.. LiftMonic(g, first), .. LiftMonic(h, second)];
    }
}
