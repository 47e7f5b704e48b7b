using System.Numerics;

namespace TransferPoints.Algebra;

/// <summary>
/// The interval (Mid ± Radius) · 2^Exponent. Every operation returns a ball that contains all its possible results.
/// </summary>
internal readonly record struct Ball(BigInteger Mid, BigInteger Radius, int Exponent)
{
    private const int ExponentLimit = 1 << 24;

    /// <summary>The whole line: what is known of a quotient whose divisor may be zero.</summary>
    public static Ball Unbounded => new(0, -1, 0);

    public static Ball One => new(1, 0, 0);

    public bool IsBounded => Radius.Sign >= 0;

    public bool IsZero => Mid.IsZero && Radius.IsZero;

    /// <summary>The sign of every member, or 0 when the ball contains zero.</summary>
    public int CertainSign => IsBounded && BigInteger.Abs(Mid) > Radius ? Mid.Sign : 0;

    public Rational Lower => Rational.Dyadic(Mid - Radius, Exponent);

    public Rational Upper => Rational.Dyadic(Mid + Radius, Exponent);

    public Rational Centre => Rational.Dyadic(Mid, Exponent);

    /// <summary>Every member is below 2^(Magnitude + 1) in absolute value.</summary>
    public int Magnitude => Exponent + Size;

    /// <summary>The radius is below 2^RadiusMagnitude.</summary>
    public int RadiusMagnitude => Radius.IsZero ? -ExponentLimit : Exponent + Radius.Bits();

    private int Size => Math.Max(Mid.Bits(), Radius.Bits());

    public static Ball operator -(Ball a) => a with { Mid = -a.Mid };

    public static Ball Of(Rational value, int precision)
    {
        if (value.IsInteger)
            return new Ball(value.Numerator, 0, 0).Round(precision);
        int shift = Math.Max(0, precision + value.Denominator.Bits() - value.Numerator.Bits());
        (BigInteger quotient, BigInteger remainder) = BigInteger.DivRem(value.Numerator << shift, value.Denominator);
        return new Ball(quotient, remainder.IsZero ? 0 : 1, -shift).Round(precision + 1);
    }

    /// <summary>A finite double, exactly.</summary>
    public static Ball Of(double value)
    {
        if (value == 0)
            return default;
        int exponent = Math.ILogB(value) - 52;
        return new((long)Math.ScaleB(value, -exponent), 0, exponent);
    }

    /// <summary>The interval [lower, upper] · 2^exponent.</summary>
    public static Ball Between(BigInteger lower, BigInteger upper, int exponent) =>
        new(lower + upper, upper - lower, exponent - 1);

    public static Ball Add(Ball a, Ball b, int precision)
    {
        if (!a.IsBounded || !b.IsBounded)
            return Unbounded;
        if (a.IsZero)
            return b;
        if (b.IsZero)
            return a;
        int exponent = Math.Max(Math.Min(a.Exponent, b.Exponent), Math.Max(a.Magnitude, b.Magnitude) - precision);
        a = a.At(exponent);
        b = b.At(exponent);
        return new(a.Mid + b.Mid, a.Radius + b.Radius, exponent);
    }

    public static Ball Multiply(Ball a, Ball b, int precision)
    {
        if (!a.IsBounded || !b.IsBounded)
            return Unbounded;
        if (a.IsZero || b.IsZero)
            return default;
        WorkBudget.Spend(300 + WorkBudget.ProductCost(a.Mid.GetBitLength(), b.Mid.GetBitLength()));
        BigInteger radius = a.Radius.IsZero ? default : BigInteger.Abs(b.Mid) * a.Radius;
        if (!b.Radius.IsZero)
            radius += (BigInteger.Abs(a.Mid) + a.Radius) * b.Radius;
        return new Ball(a.Mid * b.Mid, radius, a.Exponent + b.Exponent).Round(precision);
    }

    public static Ball Divide(Ball a, Ball b, int precision)
    {
        if (!a.IsBounded || b.CertainSign == 0)
            return Unbounded;
        if (a.IsZero)
            return a;
        WorkBudget.Spend(3 * WorkBudget.ProductCost(precision, precision));
        int shift = Math.Max(0, precision + b.Size - a.Size);
        BigInteger quotient = (a.Mid << shift) / b.Mid;
        // |a/b - ma/mb| <= (ra + |ma/mb| rb) / (|mb| - rb); each of the two truncations adds one unit.
        BigInteger radius =
            (((a.Radius << shift) + ((BigInteger.Abs(quotient) + 1) * b.Radius)) / (BigInteger.Abs(b.Mid) - b.Radius))
            + 2;
        return new Ball(quotient, radius, a.Exponent - b.Exponent - shift).Round(precision);
    }

    /// <summary>The square roots of the ball's non-negative members.</summary>
    public Ball Sqrt(int precision)
    {
        if (!IsBounded || IsZero)
            return this;
        WorkBudget.Spend(1500 + (4 * WorkBudget.ProductCost(precision, precision)));
        int exponent = Math.Min(Exponent, Magnitude - (2 * precision)) & ~1;
        Ball scaled = At(exponent);
        if (scaled.Mid <= scaled.Radius)
            return Between(0, IntegerMath.FloorSqrt(2 * scaled.Radius) + 1, exponent / 2);
        BigInteger root = IntegerMath.FloorSqrt(scaled.Mid);
        // |sqrt(t) - sqrt(m)| = |t - m| / (sqrt(t) + sqrt(m)) <= radius / floor(sqrt(m)).
        return new(root, (scaled.Radius / root) + 2, exponent / 2);
    }

    /// <summary>The real roots of an odd degree. The root rises, so the ends decide.</summary>
    public Ball OddRoot(int degree, int precision)
    {
        if (!IsBounded || IsZero)
            return this;
        int exponent = (Magnitude / degree) - precision;
        if ((long)precision * degree > ExponentLimit)
            throw new UndecidedException($"a root of degree {degree} needs too many digits");
        Ball scaled = At(exponent * degree);
        return Between(Truncated(scaled.Mid - scaled.Radius) - 1, Truncated(scaled.Mid + scaled.Radius) + 1, exponent);

        BigInteger Truncated(BigInteger value) => value.Sign * IntegerMath.FloorRoot(BigInteger.Abs(value), degree);
    }

    /// <summary>The ball to a power that is not negative.</summary>
    public Ball Pow(long exponent, int precision)
    {
        if (exponent <= 1)
            return exponent == 0 ? One : this;
        Ball half = Pow(exponent / 2, precision);
        Ball square = Multiply(half, half, precision);
        return exponent % 2 == 0 ? square : Multiply(square, this, precision);
    }

    /// <summary>The polynomial with these coefficients, lowest first, at <paramref name="x"/>.</summary>
    public static Ball Horner(ReadOnlySpan<Ball> coefficients, Ball x, int precision)
    {
        Ball sum = default;
        for (int i = coefficients.Length - 1; i >= 0; i--)
            sum = Add(Multiply(sum, x, precision), coefficients[i], precision);
        return sum;
    }

    /// <summary>Whether another ball lies strictly inside this one.</summary>
    public bool Holds(Ball other) => other.IsBounded && Lower < other.Lower && other.Upper < Upper;

    /// <summary>A ball with the given exponent that contains this one.</summary>
    public Ball At(int exponent)
    {
        int shift = Exponent - exponent;
        if (shift == 0 || IsZero)
            return this with { Exponent = exponent };
        return shift > 0
            ? new(Mid << shift, Radius << shift, exponent)
            : new(Mid >> -shift, (Radius >> -shift) + 2, exponent);
    }

    private Ball Round(int precision)
    {
        if (Math.Abs(Exponent) > ExponentLimit)
            throw new UndecidedException($"a number is past the limit of 2^±{ExponentLimit}");
        int excess = Size - precision;
        return excess > 0 ? At(Exponent + excess) : this;
    }
}
