using System.Numerics;

namespace TransferPoints.Algebra;

/// <summary>Polynomials modulo a prime below 2^16, as arrays with the lowest power first and no leading zero.</summary>
internal sealed class ResiduePolynomials(uint prime)
{
    private readonly PrimeField _field = new(prime);

    public uint Prime => prime;

    public uint[] Reduce(BigInteger[] polynomial) => Trimmed(Array.ConvertAll(polynomial, _field.Reduce));

    public uint[] Scale(uint[] a, uint factor) => Trimmed(Array.ConvertAll(a, c => c * factor % prime));

    public uint[] Monic(uint[] a) => Scale(a, _field.Inverse(a[^1]));

    public uint[] Derivative(uint[] a) => Trimmed([.. a.Select((c, i) => (uint)((ulong)c * (uint)i % prime)).Skip(1)]);

    public uint[] Subtract(uint[] a, uint[] b)
    {
        uint[] result = new uint[Math.Max(a.Length, b.Length)];
        a.CopyTo(result, 0);
        for (int i = 0; i < b.Length; i++)
            result[i] = _field.Subtract(result[i], b[i]);
        return Trimmed(result);
    }

    public uint[] Multiply(uint[] a, uint[] b)
    {
        WorkBudget.Spend(100 + ((long)a.Length * b.Length));
        ulong[] sums = new ulong[a.Length + b.Length];
        for (int i = 0; i < a.Length; i++)
            AddMultiple(sums.AsSpan(i), b, a[i]);
        return Reduced(sums);
    }

    /// <summary>The sum of some polynomials, each times its coefficient in <paramref name="weights"/>.</summary>
    public uint[] Combine(uint[] weights, uint[][] polynomials)
    {
        WorkBudget.Spend((long)weights.Length * polynomials.Length);
        ulong[] sums = new ulong[polynomials.Length];
        for (int i = 0; i < weights.Length; i++)
            AddMultiple(sums, polynomials[i], weights[i]);
        return Reduced(sums);
    }

    public (uint[] Quotient, uint[] Remainder) DivRem(uint[] a, uint[] b)
    {
        if (a.Length < b.Length)
            return ([], a);
        uint[] quotient = new uint[a.Length - b.Length + 1];
        WorkBudget.Spend(100 + ((long)quotient.Length * (b.Length + 20)));
        ulong[] rest = Array.ConvertAll(a, c => (ulong)c);
        uint inverse = _field.Inverse(b[^1]);
        for (int i = quotient.Length - 1; i >= 0; i--)
        {
            quotient[i] = (uint)(rest[i + b.Length - 1] % prime) * inverse % prime;
            AddMultiple(rest.AsSpan(i), b, prime - quotient[i]);
        }

        return (quotient, Reduced(rest));
    }

    /// <summary>The monic gcd.</summary>
    public uint[] Gcd(uint[] a, uint[] b)
    {
        while (b.Length > 0)
            (a, b) = (b, DivRem(a, b).Remainder);
        return Monic(a);
    }

    /// <summary>For coprime polynomials, the s and t of least degree with s a + t b = 1.</summary>
    public (uint[] S, uint[] T) Bezout(uint[] a, uint[] b)
    {
        if (b.Length == 0)
            return ([_field.Inverse(a[0])], []);
        (uint[] quotient, uint[] remainder) = DivRem(a, b);
        (uint[] s, uint[] t) = Bezout(b, remainder);
        return (t, Subtract(s, Multiply(t, quotient)));
    }

    public uint[] Power(uint[] a, BigInteger exponent, uint[] modulus)
    {
        uint[] result = [1];
        for (; !exponent.IsZero; exponent >>= 1)
        {
            if (!exponent.IsEven)
                result = DivRem(Multiply(result, a), modulus).Remainder;
            a = DivRem(Multiply(a, a), modulus).Remainder;
        }

        return result;
    }

    private static uint[] Trimmed(uint[] a) => a[..(a.AsSpan().LastIndexOfAnyExcept(0u) + 1)];

    // A product has 32 bits, so sums are reduced only at the end.
    private static void AddMultiple(Span<ulong> sums, uint[] a, ulong factor)
    {
        for (int i = 0; i < a.Length; i++)
            sums[i] += factor * a[i];
    }

    private uint[] Reduced(ulong[] sums) => Trimmed(Array.ConvertAll(sums, sum => (uint)(sum % prime)));
}
