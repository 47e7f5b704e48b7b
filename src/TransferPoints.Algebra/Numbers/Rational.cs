using System.Numerics;

namespace TransferPoints.Algebra;

/// <summary>An exact fraction in lowest terms. Immutable and thread-safe; the default value is 0.</summary>
public readonly partial struct Rational : IEquatable<Rational>, IComparable<Rational>
{
    private const int BitsOfDouble = 53;

    // A quotient of this many bits fits a long, and has more than a double can keep.
    private const int BitsOfQuotient = 62;

    // Zero stands for 1, so that default(Rational) is valid and integers are recognised at once.
    private readonly BigInteger _denominator;

    /// <summary>The fraction <paramref name="numerator"/> / <paramref name="denominator"/>.</summary>
    /// <exception cref="DivideByZeroException">The denominator is 0.</exception>
    public Rational(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
            throw new DivideByZeroException();
        BigInteger common = Gcd(numerator, denominator);
        if (denominator.Sign < 0)
            common = -common;
        this = common.IsOne
            ? InLowestTerms(numerator, denominator)
            : InLowestTerms(numerator / common, denominator / common);
    }

    private Rational(BigInteger numerator, BigInteger denominator, bool isInteger)
    {
        Numerator = numerator;
        _denominator = isInteger ? default : denominator;
    }

    /// <summary>The numerator, which carries the sign.</summary>
    public BigInteger Numerator { get; }

    /// <summary>The positive denominator.</summary>
    public BigInteger Denominator => IsInteger ? BigInteger.One : _denominator;

    /// <summary>Whether the denominator is 1.</summary>
    public bool IsInteger => _denominator.IsZero;

    /// <summary>-1, 0 or 1.</summary>
    public int Sign => Numerator.Sign;

    internal int Bits => Numerator.Bits() + _denominator.Bits();

    /// <summary>The integer as a fraction.</summary>
    public static implicit operator Rational(long value) => new(value, default, true);

    /// <summary>The integer as a fraction.</summary>
    public static implicit operator Rational(BigInteger value) => new(value, default, true);

    /// <summary>The negative.</summary>
    public static Rational operator -(Rational a) => new(-a.Numerator, a._denominator, a.IsInteger);

    /// <summary>The sum.</summary>
    public static Rational operator +(Rational a, Rational b)
    {
        if (a.IsInteger && b.IsInteger)
            return a.Numerator + b.Numerator;
        if (a.TryGetSmall(out int p, out int q) && b.TryGetSmall(out int r, out int s))
            return Reduced(((long)p * s) + ((long)r * q), (long)q * s);
        if (a.IsInteger)
            return InLowestTerms((a.Numerator * b._denominator) + b.Numerator, b._denominator);
        if (b.IsInteger)
            return b + a;
        return a._denominator == b._denominator
            ? new(a.Numerator + b.Numerator, a._denominator)
            : new((a.Numerator * b._denominator) + (b.Numerator * a._denominator), a._denominator * b._denominator);
    }

    /// <summary>The difference.</summary>
    public static Rational operator -(Rational a, Rational b) => a + -b;

    /// <summary>The product.</summary>
    public static Rational operator *(Rational a, Rational b)
    {
        WorkBudget.Spend(WorkBudget.ProductCost(a.Numerator.GetBitLength(), b.Numerator.GetBitLength()));
        if (!(a.IsInteger && b.IsInteger) && a.TryGetSmall(out int p, out int q) && b.TryGetSmall(out int r, out int s))
            return Reduced((long)p * r, (long)q * s);
        return a.IsInteger && b.IsInteger
            ? a.Numerator * b.Numerator
            : new Rational(a.Numerator * b.Numerator, a.Denominator * b.Denominator);
    }

    /// <summary>The quotient.</summary>
    /// <exception cref="DivideByZeroException">The divisor is 0.</exception>
    public static Rational operator /(Rational a, Rational b)
    {
        if (b.Sign != 0 && a.TryGetSmall(out int p, out int q) && b.TryGetSmall(out int r, out int s))
            return Reduced((long)p * s * b.Sign, q * Math.Abs((long)r));
        if (a.IsInteger && b.IsInteger)
        {
            WorkBudget.Spend(WorkBudget.ProductCost(a.Numerator.GetBitLength(), b.Numerator.GetBitLength()));
            // Most divisions in a subresultant are exact, and need no gcd.
            (BigInteger quotient, BigInteger remainder) = BigInteger.DivRem(a.Numerator, b.Numerator);
            if (remainder.IsZero)
                return quotient;
        }
        return new(a.Numerator * b.Denominator, a.Denominator * b.Numerator);
    }

    /// <summary>Whether the values are equal.</summary>
    public static bool operator ==(Rational a, Rational b) => a.Equals(b);

    /// <summary>Whether the values differ.</summary>
    public static bool operator !=(Rational a, Rational b) => !a.Equals(b);

    /// <summary>Whether the first is less.</summary>
    public static bool operator <(Rational a, Rational b) => a.CompareTo(b) < 0;

    /// <summary>Whether the first is greater.</summary>
    public static bool operator >(Rational a, Rational b) => a.CompareTo(b) > 0;

    /// <summary>Whether the first is less or equal.</summary>
    public static bool operator <=(Rational a, Rational b) => a.CompareTo(b) <= 0;

    /// <summary>Whether the first is greater or equal.</summary>
    public static bool operator >=(Rational a, Rational b) => a.CompareTo(b) >= 0;

    /// <summary>The exact value of a finite double.</summary>
    public static Rational FromDouble(double value)
    {
        if (!double.IsFinite(value))
            throw new ArgumentOutOfRangeException(nameof(value), "The value is not finite.");
        if (value == 0)
            return default;
        int exponent = Math.ILogB(value) - (BitsOfDouble - 1);
        return Dyadic((long)Math.ScaleB(value, -exponent), exponent);
    }

    /// <summary>The greatest integer that is not above this value.</summary>
    public BigInteger Floor() => IsInteger ? Numerator : (Numerator / _denominator) - (Sign < 0 ? 1 : 0);

    /// <summary>The least integer that is not below this value.</summary>
    public BigInteger Ceiling() => -(-this).Floor();

    /// <summary>The nearest double, or one next to it; an infinity past the range of doubles.</summary>
    public double ToDouble()
    {
        if (TryGetSmall(out int above, out int below))
            return above / (double)below;
        if (Numerator.GetBitLength() <= BitsOfDouble && _denominator.GetBitLength() <= BitsOfDouble)
            return IsInteger ? (long)Numerator : (long)Numerator / (double)(long)_denominator;
        int shift = BitsOfQuotient - Numerator.Bits() + Denominator.Bits();
        BigInteger quotient = shift >= 0 ? (Numerator << shift) / Denominator : Numerator / (Denominator << -shift);
        return Math.ScaleB((long)quotient, -shift);
    }

    /// <inheritdoc/>
    public int CompareTo(Rational other) =>
        _denominator == other._denominator || Sign != other.Sign
            ? Numerator.CompareTo(other.Numerator)
            : (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    /// <inheritdoc/>
    public bool Equals(Rational other) => Numerator == other.Numerator && _denominator == other._denominator;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Numerator, _denominator);

    /// <summary>The value <paramref name="mantissa"/> · 2^<paramref name="exponent"/>.</summary>
    internal static Rational Dyadic(BigInteger mantissa, int exponent)
    {
        if (exponent >= 0 || mantissa.IsZero)
            return mantissa << exponent;
        int shared = Math.Min((int)BigInteger.TrailingZeroCount(mantissa), -exponent);
        return InLowestTerms(mantissa >> shared, BigInteger.One << (-exponent - shared));
    }

    /// <summary>
    /// The fraction of least denominator in a closed range, or null when that has more than the given bits.
    /// </summary>
    internal static Rational? Simplest(Rational lower, Rational upper, int denominatorBits)
    {
        // The continued fractions of the two ends are followed for as long as they agree.
        (BigInteger Above, BigInteger Below) low = (lower.Numerator, lower.Denominator);
        (BigInteger Above, BigInteger Below) high = (upper.Numerator, upper.Denominator);
        (BigInteger Above, BigInteger Below) previous = (0, 1);
        (BigInteger Above, BigInteger Below) last = (1, 0);
        while (true)
        {
            (BigInteger floor, BigInteger rest) = BigInteger.DivRem(low.Above, low.Below);
            // The division rounds towards zero.
            if (rest.Sign < 0)
            {
                floor--;
                rest += low.Below;
            }
            BigInteger ceiling = rest.IsZero ? floor : floor + 1;
            // A whole number in the range ends the continued fraction.
            bool isLast = ceiling * high.Below <= high.Above;
            BigInteger digit = isLast ? ceiling : floor;
            (previous, last) = (last, ((digit * last.Above) + previous.Above, (digit * last.Below) + previous.Below));
            if (last.Below.Bits() > denominatorBits)
                return null;
            if (isLast)
                return InLowestTerms(last.Above, last.Below);
            // Taking the reciprocals of what is left exchanges the ends.
            (low, high) = ((high.Below, high.Above - (floor * high.Below)), (low.Below, rest));
        }
    }

    /// <summary>Gives both parts if they fit ints, so that a sum or product of two such fractions fits longs.</summary>
    internal bool TryGetSmall(out int numerator, out int denominator)
    {
        bool fits = Numerator <= int.MaxValue && Numerator >= -int.MaxValue && _denominator <= int.MaxValue;
        numerator = fits ? (int)Numerator : 0;
        denominator = fits && !IsInteger ? (int)_denominator : 1;
        return fits;
    }

    internal Rational Abs() => Sign < 0 ? -this : this;

    /// <summary>The quotient of two longs below 2^63 in size, the second positive.</summary>
    private static Rational Reduced(long numerator, long denominator)
    {
        long common = denominator == 1 ? 1 : (long)IntegerMath.Gcd((ulong)Math.Abs(numerator), (ulong)denominator);
        return common == 1
            ? new(numerator, denominator, denominator == 1)
            : new(numerator / common, denominator / common, denominator == common);
    }

    private static Rational InLowestTerms(BigInteger numerator, BigInteger denominator) =>
        new(numerator, denominator, denominator.IsOne);

    private static BigInteger Gcd(BigInteger a, BigInteger b)
    {
        WorkBudget.Spend(
            (5 * WorkBudget.ProductCost(a.GetBitLength(), b.GetBitLength()))
                + (12 * Math.Min(a.GetBitLength(), b.GetBitLength()))
        );
        return BigInteger.GreatestCommonDivisor(a, b);
    }
}
