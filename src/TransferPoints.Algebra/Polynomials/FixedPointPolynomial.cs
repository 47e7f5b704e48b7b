using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TransferPoints.Algebra;

/// <summary>
/// A polynomial made ready for arguments below 2^Scale. Horner's scheme then runs on whole numbers of one fixed length,
/// in place, which is some twenty times as fast as on balls. Immutable.
/// </summary>
internal sealed class FixedPointPolynomial
{
    private const int WordBits = 64;
    private const int MostWordsOnStack = 256;

    // Coefficient i, times 2^(Scale · i) and in units of 2^_unit, in two's complement with the lowest word first.
    private readonly ulong[] _words;
    private readonly int _length;
    private readonly int _unit;

    // In units. Since the scaled argument is below 1, no step of the scheme magnifies an earlier error.
    private readonly BigInteger _error;

    /// <summary>
    /// Keeps <paramref name="precision"/> bits of the largest term, wherever the argument has this scale.
    /// </summary>
    public FixedPointPolynomial(Polynomial polynomial, int scale, int precision)
    {
        Scale = scale;
        Precision = precision;
        int count = polynomial.Degree + 1;
        var terms = new Ball[count];
        int largest = int.MinValue;
        for (int i = 0; i < count; i++)
        {
            Ball ball = polynomial[i].Enclose(precision);
            if (!ball.IsBounded)
                ball = polynomial[i].EncloseWithin(0);
            terms[i] = ball with { Exponent = checked(ball.Exponent + (scale * i)) };
            // The argument is at least half its bound.
            if (!ball.IsZero)
                largest = Math.Max(largest, terms[i].Magnitude - i);
        }

        _unit = largest - precision;
        // A partial sum is at most the sum of all terms, and one more bit holds its sign.
        int bits = precision + count + BitOperations.Log2((uint)count) + 4;
        _length = (bits / WordBits) + 1;
        WorkBudget.Spend(count * (300L + _length));
        _words = new ulong[count * _length];
        for (int i = 0; i < count; i++)
        {
            Ball term = terms[i].At(_unit);
            Write(term.Mid, _words.AsSpan(i * _length, _length));
            // Each step truncates one product.
            _error += term.Radius + 1;
        }
    }

    public int Scale { get; }

    public int Precision { get; }

    /// <summary>The value at <paramref name="position"/> · 2^<paramref name="exponent"/>.</summary>
    public Ball At(BigInteger position, int exponent)
    {
        // The scaled argument is a fraction of whole words, exactly.
        int fractionBits = Scale - exponent;
        int fractionLength = (fractionBits + WordBits - 1) / WordBits;
        int needed = (2 * fractionLength) + (2 * _length);
        WorkBudget.Spend(500 + (2L * _words.Length * (fractionLength + 2)));
        Span<ulong> room = needed <= MostWordsOnStack ? stackalloc ulong[needed] : new ulong[needed];
        Span<ulong> fraction = room[..fractionLength];
        Span<ulong> sum = room.Slice(fractionLength, _length);
        Write(BigInteger.Abs(position) << ((fractionLength * WordBits) - fractionBits), fraction);
        Horner(fraction, position.Sign < 0, sum, room[(fractionLength + _length)..]);
        return new(Read(sum), _error, _unit);
    }

    private static void Write(BigInteger value, Span<ulong> words)
    {
        Span<byte> bytes = MemoryMarshal.AsBytes(words);
        if (!value.TryWriteBytes(bytes, out int written, isUnsigned: value.Sign >= 0))
            throw new DefectException("a number does not fit its fixed length");
        foreach (ref byte rest in bytes[written..])
            rest = value.Sign < 0 ? byte.MaxValue : byte.MinValue;
        SwapIfBigEndian(words);
    }

    private static BigInteger Read(Span<ulong> words)
    {
        SwapIfBigEndian(words);
        return new(MemoryMarshal.AsBytes(words));
    }

    private static void SwapIfBigEndian(Span<ulong> words)
    {
        if (!BitConverter.IsLittleEndian)
            System.Buffers.Binary.BinaryPrimitives.ReverseEndianness(words, words);
    }

    /// <summary>The product of a signed sum and an unsigned fraction, modulo the length of both together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Multiply(ReadOnlySpan<ulong> sum, ReadOnlySpan<ulong> fraction, Span<ulong> product)
    {
        for (int j = 0; j < sum.Length; j++)
            product[j] = 0;
        for (int k = 0; k < fraction.Length; k++)
        {
            ulong carry = 0;
            for (int j = 0; j < sum.Length; j++)
            {
                ulong high = Math.BigMul(sum[j], fraction[k], out ulong low);
                low += carry;
                high += low < carry ? 1UL : 0;
                product[j + k] += low;
                carry = high + (product[j + k] < low ? 1UL : 0);
            }

            product[sum.Length + k] = carry;
        }

        // Read without its sign, a negative sum is too large by one unit above its highest word.
        if ((long)sum[^1] < 0)
            Add(product[sum.Length..], fraction, negated: true, product[sum.Length..]);
    }

    /// <summary>a + b or a - b, modulo their common length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b, bool negated, Span<ulong> result)
    {
        // The negative is the complement plus 1.
        ulong flip = negated ? ulong.MaxValue : 0;
        ulong carry = flip & 1;
        for (int j = 0; j < a.Length; j++)
        {
            ulong partial = a[j] + carry;
            ulong total = partial + (b[j] ^ flip);
            carry = (partial < carry ? 1UL : 0) | (total < partial ? 1UL : 0);
            result[j] = total;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Horner(ReadOnlySpan<ulong> fraction, bool isNegative, Span<ulong> sum, Span<ulong> product)
    {
        sum.Clear();
        for (int at = _words.Length - _length; at >= 0; at -= _length)
        {
            Multiply(sum, fraction, product);
            Add(_words.AsSpan(at, _length), product[fraction.Length..], isNegative, sum);
        }
    }
}
