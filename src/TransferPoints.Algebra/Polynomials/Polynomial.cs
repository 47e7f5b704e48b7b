using System.Collections.Immutable;
using System.Numerics;
using System.Runtime.InteropServices;

namespace TransferPoints.Algebra;

/// <summary>A polynomial in one variable with exact real coefficients. Immutable and thread-safe.</summary>
public sealed partial class Polynomial
{
    internal static readonly Polynomial Zero = new();
    internal static readonly Polynomial One = new(Real.One);

    private readonly Real[] _terms;
    private BigInteger[]? _integers;

    // The last one used. Roots are refined one after another, and neighbours mostly share a scale.
    private FixedPointPolynomial? _fixedPoint;

    /// <summary>
    /// The polynomial with these coefficients, the constant one first. Leading zeros are found exactly and dropped.
    /// </summary>
    public Polynomial(params ReadOnlySpan<Real> coefficients)
    {
        while (coefficients.Length > 0 && coefficients[^1].Sign == 0)
            coefficients = coefficients[..^1];
        _terms = coefficients.ToArray();
    }

    /// <summary>The coefficients, the constant one first. The last is not zero.</summary>
    public ImmutableArray<Real> Coefficients => ImmutableCollectionsMarshal.AsImmutableArray(_terms);

    /// <summary>The degree; -1 for the zero polynomial.</summary>
    public int Degree => _terms.Length - 1;

    internal bool IsZero => _terms.Length == 0;

    internal Real Leading => _terms[^1];

    internal bool IsRational => Array.TrueForAll(_terms, c => c.IsRational);

    internal Real this[int power] => power < _terms.Length ? _terms[power] : Real.Zero;

    /// <summary>The negative.</summary>
    public static Polynomial operator -(Polynomial a) => a.Map(c => -c);

    /// <summary>The sum.</summary>
    public static Polynomial operator +(Polynomial a, Polynomial b)
    {
        if (a.IsZero || b.IsZero)
            return a.IsZero ? b : a;
        var sum = new Real[Math.Max(a._terms.Length, b._terms.Length)];
        for (int i = 0; i < sum.Length; i++)
            sum[i] = a[i] + b[i];
        return new(sum);
    }

    /// <summary>The difference.</summary>
    public static Polynomial operator -(Polynomial a, Polynomial b) => a + -b;

    /// <summary>The product.</summary>
    public static Polynomial operator *(Polynomial a, Polynomial b)
    {
        if (a.IsZero || b.IsZero)
            return Zero;
        var product = new Real[a.Degree + b.Degree + 1];
        Array.Fill(product, Real.Zero);
        for (int i = 0; i <= a.Degree; i++)
        {
            if (a._terms[i].IsWrittenZero)
                continue;
            for (int j = 0; j <= b.Degree; j++)
                product[i + j] += a._terms[i] * b._terms[j];
        }
        return new(product);
    }

    /// <summary>A greatest common divisor, which is unique up to a constant factor.</summary>
    public static Polynomial Gcd(Polynomial a, Polynomial b, CancellationToken cancellationToken = default)
    {
        using WorkBudget work = WorkBudget.Begin(cancellationToken);
        if (a.Degree < b.Degree)
            (a, b) = (b, a);
        if (b.Degree <= 0)
            return b.IsZero ? a : One;
        if (a.IsRational && b.IsRational)
            return FromIntegers(IntegerGcd.Of(a.ToIntegers(), b.ToIntegers()));
        if (a.Degree > b.Degree + 1)
            return Gcd(b, a.Remainder(b), cancellationToken);
        Real[] last = Array.Find(SubresultantChain.Of(new RealRing(), a.Primitive()._terms, b.Primitive()._terms), s =>
            s.Length > 0
        )!;
        return last.Length == 1 ? One : new Polynomial(last).Monic().Primitive();
    }

    /// <summary>The exact value at <paramref name="x"/>.</summary>
    public Real Evaluate(Real x)
    {
        Real sum = Real.Zero;
        for (int i = Degree; i >= 0; i--)
            sum = (sum * x) + _terms[i];
        return sum;
    }

    /// <summary>The derivative.</summary>
    public Polynomial Derivative() => new([.. _terms.Select((c, i) => c * i).Skip(1)]);

    /// <summary>The polynomial as text in x.</summary>
    public override string ToString() => Format(latex: false).Text;

    internal Printed Format(bool latex)
    {
        var terms = new List<Printed>();
        for (int power = Degree; power >= 0; power--)
        {
            if (_terms[power].IsWrittenZero)
                continue;
            terms.Add(power == 0 ? _terms[0].Format(latex) : Format(_terms[power], power, latex));
        }

        return terms.Count == 0 ? Real.Zero.Format(latex) : Printed.Sum(terms);
    }

    private static Printed Format(Real coefficient, int power, bool latex)
    {
        if (coefficient.AsSurd is { Terms: [{ Coefficient.Sign: < 0 }] })
            return new("-" + Format(-coefficient, power, latex).Text, Binding.Sum);
        string exponent = latex ? $"^{{{(Rational)power}}}" : $"^{(Rational)power}";
        string variable = power == 1 ? "x" : "x" + exponent;
        if (coefficient.IsWrittenOne)
            return new(variable, Binding.Product);
        return new(
            coefficient.Format(latex).As(Binding.Product, latex) + (latex ? "\\cdot " : "*") + variable,
            Binding.Product
        );
    }

    internal static Polynomial FromIntegers(BigInteger[] coefficients) =>
        new(Array.ConvertAll(coefficients, c => (Real)(Rational)c));

    /// <summary>The positive rational that makes all rational parts of these numbers coprime integers.</summary>
    internal static Real PrimitiveFactor(IEnumerable<Real> numbers)
    {
        BigInteger above = 1;
        BigInteger below = 0;
        foreach (Real number in numbers)
        {
            if (number.IsRational)
                Include(number.Rational);
            else if (number.AsSurd is { } surd)
                Array.ForEach(surd.Terms, term => Include(term.Coefficient));
            else
                return Real.One;
        }
        return below.IsZero ? Real.One : new Rational(above, below);

        void Include(Rational part)
        {
            WorkBudget.Spend(5 * WorkBudget.ProductCost(below.GetBitLength() + above.GetBitLength(), part.Bits));
            above = IntegerMath.Lcm(above, part.Denominator);
            if (!below.IsOne)
                below = BigInteger.GreatestCommonDivisor(below, part.Numerator);
        }
    }

    internal Polynomial Map(Func<Real, Real> change) => new(Array.ConvertAll(_terms, c => change(c)));

    internal Polynomial Scale(Real factor) => factor.IsWrittenOne ? this : Map(c => c * factor);

    internal Polynomial Primitive() => Scale(PrimitiveFactor(_terms));

    /// <summary>The coprime integer coefficients of a multiple of a rational polynomial.</summary>
    internal BigInteger[] ToIntegers() => _integers ??= Array.ConvertAll(Primitive()._terms, c => c.Rational.Numerator);

    /// <summary>
    /// Whether a fraction is a root of a rational polynomial. Scaled to integers, no step needs a gcd.
    /// </summary>
    internal bool VanishesAt(Rational x)
    {
        BigInteger[] integers = ToIntegers();
        BigInteger sum = 0;
        BigInteger power = 1;
        for (int i = Degree; i >= 0; i--)
        {
            WorkBudget.Spend(2 * WorkBudget.ProductCost(sum.GetBitLength(), integers[i].GetBitLength() + x.Bits));
            sum = (sum * x.Numerator) + (integers[i] * power);
            power *= x.Denominator;
        }

        return sum.IsZero;
    }

    /// <summary>
    /// The quotient by a known divisor. The remainder is never formed, which would need an exact zero test a
    /// coefficient.
    /// </summary>
    internal Polynomial DivideExactly(Polynomial divisor)
    {
        if (IsZero || divisor is { Degree: 0, Leading.IsWrittenOne: true })
            return this;
        var quotient = new Real[Degree - divisor.Degree + 1];
        for (int i = quotient.Length - 1; i >= 0; i--)
        {
            Real taken = Real.Zero;
            for (int j = 1; j <= divisor.Degree && i + j < quotient.Length; j++)
                taken += quotient[i + j] * divisor._terms[divisor.Degree - j];
            quotient[i] = (_terms[i + divisor.Degree] - taken) / divisor.Leading;
        }
        return new(quotient);
    }

    private Polynomial Monic() => Map(c => c / Leading);

    private Polynomial Remainder(Polynomial divisor)
    {
        Real[] rest = [.. _terms];
        for (int top = Degree; top >= divisor.Degree; top--)
        {
            Real digit = -rest[top] / divisor.Leading;
            for (int j = 0; j < divisor.Degree; j++)
                rest[top - divisor.Degree + j] += digit * divisor._terms[j];
        }
        return new(rest.AsSpan(0, divisor.Degree));
    }

    /// <summary>
    /// The value at position · 2^exponent, to about so many bits of the largest term. The polynomial is not zero.
    /// </summary>
    internal Ball Enclose(BigInteger position, int exponent, int precision)
    {
        if (position.IsZero)
            return _terms[0].Enclose(precision);
        int scale = position.Bits() + exponent;
        if (_fixedPoint is not { } ready || ready.Scale != scale || ready.Precision != precision)
            _fixedPoint = ready = new(this, scale, precision);
        return ready.At(position, exponent);
    }
}
