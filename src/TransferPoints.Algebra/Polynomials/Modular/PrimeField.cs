using System.Numerics;

namespace TransferPoints.Algebra;

/// <summary>The integers modulo a prime below 2^31. Not thread-safe: it remembers the last inverse.</summary>
internal sealed class PrimeField(uint prime) : IRing<uint>
{
    private (uint Value, uint Inverse) _last = (1, 1);

    public uint Prime => prime;

    public uint Zero => 0;

    public uint One => 1;

    public bool IsZero(uint value) => value == 0;

    public uint Subtract(uint a, uint b) => a >= b ? a - b : a + prime - b;

    public uint Multiply(uint a, uint b) => MultiplyAdd(a, b, 0);

    public uint MultiplyAdd(uint a, uint b, uint c) => (uint)((((ulong)a * b) + c) % prime);

    public uint DivideExactly(uint a, uint b) => Multiply(a, Inverse(b));

    public uint Reduce(BigInteger value) => (uint)(((long)(value % prime) + prime) % prime);

    /// <summary>A square root of a non-zero value, or 0 when there is none. The prime must be 3 modulo 4.</summary>
    public uint Sqrt(uint value) =>
        (uint)BigInteger.ModPow(value, (prime / 4) + 1, prime) is var root && Multiply(root, root) == value ? root : 0;

    public uint Inverse(uint value)
    {
        if (value == _last.Value)
            return _last.Inverse;
        // Euclid's algorithm, in which each remainder is its multiple times the value.
        int remainder = (int)prime;
        int nextRemainder = (int)value;
        int multiple = 0;
        int nextMultiple = 1;
        while (nextRemainder != 0)
        {
            int quotient = remainder / nextRemainder;
            (remainder, nextRemainder) = (nextRemainder, remainder - (quotient * nextRemainder));
            (multiple, nextMultiple) = (nextMultiple, unchecked(multiple - (quotient * nextMultiple)));
        }

        _last = (value, (uint)(multiple < 0 ? multiple + (int)prime : multiple));
        return _last.Inverse;
    }
}
