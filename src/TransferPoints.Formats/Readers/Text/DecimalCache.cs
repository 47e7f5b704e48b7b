namespace TransferPoints.Formats;

/// <summary>Reads exact decimals. A demand matrix repeats few values, so equal ones share one object and are reduced once.</summary>
internal sealed class DecimalCache
{
    private const int Bits = 14;
    private readonly long[] _keys = new long[1 << Bits];
    private readonly Real?[] _values = new Real?[1 << Bits];
    private readonly double[] _doubles = new double[1 << Bits];

    /// <summary>The sum of the numbers read, roughly.</summary>
    public double Sum { get; private set; }

    public static Real? ParseOnce(ReadOnlySpan<char> text) =>
        Rational.TryParseDecimal(text, out Rational value) ? (Real)value : null;

    /// <summary>The number, or null when the text is none.</summary>
    public Real? Parse(ReadOnlySpan<char> text)
    {
        // The key spells up to 15 characters in four bits each: 1 to 10 for the digits and 11 for the point.
        long key = text.Length is > 0 and <= 15 ? 0 : -1;
        for (int i = 0; i < text.Length && key >= 0; i++)
        {
            key =
                text[i] is >= '0' and <= '9' ? (key << 4) + (text[i] - '0' + 1)
                : text[i] == '.' ? (key << 4) + 11
                : -1;
        }

        int slot = (int)(unchecked((ulong)key * 0x9E3779B97F4A7C15) >> (64 - Bits));
        if (key < 0 || _keys[slot] != key)
        {
            if (!Rational.TryParseDecimal(text, out Rational value))
                return null;
            (_keys[slot], _values[slot], _doubles[slot]) = (key, value.Sign == 0 ? Real.Zero : value, value.ToDouble());
        }
        Sum += _doubles[slot];
        return _values[slot];
    }
}
