namespace TransferPoints.Formats;

/// <summary>
/// Reads exact decimals. A demand matrix repeats few values, so equal ones share one object and are reduced once.
/// </summary>
internal sealed class DecimalCache
{
    private const int SlotBits = 14;

    // A key spells its text in four bits a character: 1 to 10 for the digits, and 11 for the point. No code is 0, so
    // no key is that of an empty slot, and 15 characters leave the sign free for text that has no key.
    private const int CodeBits = 4;
    private const int PointCode = 11;
    private const int LongestKey = 15;
    private const long NoKey = -1;

    // 2^64 over the golden ratio, which spreads similar keys over the top bits.
    private const ulong Spread = 0x9E3779B97F4A7C15;

    private readonly long[] _keys = new long[1 << SlotBits];
    private readonly Real?[] _values = new Real?[1 << SlotBits];
    private readonly double[] _doubles = new double[1 << SlotBits];

    /// <summary>The sum of the numbers read, roughly.</summary>
    public double Sum { get; private set; }

    public static Real? ParseOnce(ReadOnlySpan<char> text) =>
        Rational.TryParseDecimal(text, out Rational value) ? (Real)value : null;

    /// <summary>The number, or null when the text is none.</summary>
    public Real? Parse(ReadOnlySpan<char> text)
    {
        long key = KeyOf(text);
        int slot = (int)(unchecked((ulong)key * Spread) >> (64 - SlotBits));
        if (key == NoKey || _keys[slot] != key)
        {
            if (!Rational.TryParseDecimal(text, out Rational value))
                return null;
            _keys[slot] = key;
            // The list of trips knows the one shared zero by its reference.
            _values[slot] = value.Sign == 0 ? Real.Zero : value;
            _doubles[slot] = value.ToDouble();
        }
        Sum += _doubles[slot];
        return _values[slot];
    }

    private static long KeyOf(ReadOnlySpan<char> text)
    {
        if (text.Length is 0 or > LongestKey)
            return NoKey;
        long key = 0;
        foreach (char c in text)
        {
            if (c is >= '0' and <= '9')
                key = (key << CodeBits) + (c - '0' + 1);
            else if (c == '.')
                key = (key << CodeBits) + PointCode;
            else
                return NoKey;
        }
        return key;
    }
}
