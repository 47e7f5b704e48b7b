using System.Globalization;
using System.Numerics;

namespace TransferPoints.Algebra;

public readonly partial struct Rational
{
    private const int DigitsOfLong = 18;

    private static ReadOnlySpan<long> PowersOfTen =>
        [
            1,
            10,
            100,
            1_000,
            10_000,
            100_000,
            1_000_000,
            10_000_000,
            100_000_000,
            1_000_000_000,
            10_000_000_000,
            100_000_000_000,
            1_000_000_000_000,
            10_000_000_000_000,
            100_000_000_000_000,
            1_000_000_000_000_000,
            10_000_000_000_000_000,
            100_000_000_000_000_000,
            1_000_000_000_000_000_000,
        ];

    /// <summary>
    /// Reads a decimal such as <c>-0.1</c> or <c>1e-30</c>, or a fraction such as <c>7/3</c>, exactly and in any
    /// locale.
    /// </summary>
    /// <exception cref="FormatException">
    /// The text is neither, or is past <see cref="AlgebraLimits.Digits"/>.
    /// </exception>
    public static Rational Parse(ReadOnlySpan<char> text)
    {
        int slash = text.IndexOf('/');
        Rational divisor = 1;
        bool hasDivisor = slash < 0 || (TryParseDecimal(text[(slash + 1)..], out divisor) && divisor.Sign != 0);
        if (hasDivisor && TryParseDecimal(slash < 0 ? text : text[..slash], out Rational value))
            return slash < 0 ? value : value / divisor;
        throw new FormatException($"'{text}' is not a decimal or a fraction.");
    }

    /// <summary>
    /// Reads a decimal with an optional sign and exponent, exactly. Fails past <see cref="AlgebraLimits.Digits"/>.
    /// </summary>
    public static bool TryParseDecimal(ReadOnlySpan<char> text, out Rational value)
    {
        value = default;
        int start = text.Length > 0 && text[0] is '-' or '+' ? 1 : 0;
        int at = start;
        int point = -1;
        int digits = 0;
        int exponent = 0;
        long small = 0;
        for (; at < text.Length; at++)
        {
            if (char.IsAsciiDigit(text[at]))
            {
                // This overflows only for more digits than it is used for.
                small = unchecked((small * 10) + (text[at] - '0'));
                digits++;
            }
            else if (text[at] == '.' && point < 0)
            {
                point = at;
            }
            else
            {
                break;
            }
        }
        if (digits == 0 || digits > AlgebraLimits.Digits)
            return false;
        if (at < text.Length && !(text[at] is 'e' or 'E' && TryParseExponent(text[(at + 1)..], out exponent)))
            return false;
        if (point >= 0)
            exponent -= at - point - 1;

        if (digits <= DigitsOfLong && exponent is <= 0 and >= -DigitsOfLong)
        {
            value = Reduced(small, PowersOfTen[-exponent]);
        }
        else
        {
            string all =
                point < 0 ? text[start..at].ToString() : string.Concat(text[start..point], text[(point + 1)..at]);
            value = BigInteger.Parse(all, CultureInfo.InvariantCulture) * PowerOfTen(exponent);
        }
        if (text[0] == '-')
            value = -value;
        return true;
    }

    /// <summary>The value as <c>p</c> or <c>p/q</c>.</summary>
    public override string ToString() =>
        IsInteger
            ? Numerator.ToString(CultureInfo.InvariantCulture)
            : string.Create(CultureInfo.InvariantCulture, $"{Numerator}/{_denominator}");

    /// <summary>The value as a plain decimal with every digit, or null when its expansion does not end.</summary>
    public string? ToExactDecimal()
    {
        int twos = (int)BigInteger.TrailingZeroCount(Denominator);
        int fives = 0;
        BigInteger rest = Denominator >> twos;
        for (; (rest % 5).IsZero; fives++)
            rest /= 5;
        return rest.IsOne ? ToDecimal(Math.Max(twos, fives)) : null;
    }

    /// <summary>
    /// The value rounded to <paramref name="decimals"/> digits after the point, halves away from zero.
    /// </summary>
    public string ToDecimal(int decimals)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(decimals);
        BigInteger scaled =
            ((BigInteger.Abs(Numerator) * BigInteger.Pow(10, decimals) * 2) + Denominator) / (Denominator * 2);
        string digits = scaled.ToString(CultureInfo.InvariantCulture).PadLeft(decimals + 1, '0');
        return (Sign < 0 && !scaled.IsZero ? "-" : "")
            + (decimals == 0 ? digits : digits.Insert(digits.Length - decimals, "."));
    }

    internal static Rational PowerOfTen(int exponent) =>
        exponent >= 0 ? BigInteger.Pow(10, exponent) : InLowestTerms(1, BigInteger.Pow(10, -exponent));

    private static bool TryParseExponent(ReadOnlySpan<char> text, out int exponent) =>
        int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent)
        && char.IsAsciiDigit(text[^1])
        && Math.Abs((long)exponent) <= AlgebraLimits.Digits;
}
