using System.Numerics;

namespace TransferPoints.Algebra;

/// <summary>A polynomial in x and y with exact real coefficients. Immutable and thread-safe. </summary>
public sealed partial class BivariatePolynomial
{
    internal static readonly BivariatePolynomial Zero = new([]);
    internal static readonly BivariatePolynomial One = Constant(Real.One);
    internal static readonly BivariatePolynomial X = new([new Polynomial(Real.Zero, Real.One)]);
    internal static readonly BivariatePolynomial Y = new([Polynomial.Zero, Polynomial.One]);

    internal BivariatePolynomial(Polynomial[] rows)
    {
        int length = rows.Length;
        while (length > 0 && rows[length - 1].IsZero)
            length--;
        Rows = length == rows.Length ? rows : rows[..length];
        Degree = -1;
        for (int j = 0; j < length; j++)
        {
            if (!rows[j].IsZero)
                Degree = Math.Max(Degree, j + rows[j].Degree);
        }
    }

    /// <summary>The total degree; -1 for the zero polynomial.</summary>
    public int Degree { get; }

    /// <summary>The coefficients of the powers of y, lowest first.</summary>
    internal Polynomial[] Rows { get; }

    internal int DegreeInY => Rows.Length - 1;

    internal int DegreeInX => IsZero ? -1 : Rows.Max(row => row.Degree);

    internal bool IsZero => Rows.Length == 0;

    internal bool IsRational => Array.TrueForAll(Rows, row => row.IsRational);

    /// <summary>The coefficient of x^<paramref name="powerOfX"/> · y^<paramref name="powerOfY"/>.</summary>
    public Real this[int powerOfX, int powerOfY] => Row(powerOfY)[powerOfX];

    /// <summary>The negative.</summary>
    public static BivariatePolynomial operator -(BivariatePolynomial a) => a.Map(row => -row);

    /// <summary>The sum.</summary>
    public static BivariatePolynomial operator +(BivariatePolynomial a, BivariatePolynomial b)
    {
        var sum = new Polynomial[Math.Max(a.Rows.Length, b.Rows.Length)];
        for (int j = 0; j < sum.Length; j++)
            sum[j] = a.Row(j) + b.Row(j);
        return new(sum);
    }

    /// <summary>The difference.</summary>
    public static BivariatePolynomial operator -(BivariatePolynomial a, BivariatePolynomial b) => a + -b;

    /// <summary>The product.</summary>
    /// <exception cref="UndecidedException">Its degree is past <see cref="AlgebraLimits.Degree"/>.</exception>
    public static BivariatePolynomial operator *(BivariatePolynomial a, BivariatePolynomial b)
    {
        if (a.IsZero || ReferenceEquals(b, One))
            return a;
        if (b.IsZero || ReferenceEquals(a, One))
            return b;
        CheckDegree(a.Degree + b.Degree);
        var product = new Polynomial[a.Rows.Length + b.Rows.Length - 1];
        Array.Fill(product, Polynomial.Zero);
        for (int i = 0; i < a.Rows.Length; i++)
        {
            for (int j = 0; j < b.Rows.Length; j++)
                product[i + j] += a.Rows[i] * b.Rows[j];
        }

        return new(product);
    }

    /// <summary>The sum of some terms, among which the same powers may repeat.</summary>
    /// <exception cref="ArgumentOutOfRangeException">An exponent is negative.</exception>
    /// <exception cref="UndecidedException">The degree is past <see cref="AlgebraLimits.Degree"/>.</exception>
    public static BivariatePolynomial FromTerms(params IEnumerable<Term> terms)
    {
        Term[] all = [.. terms];
        foreach ((_, int i, int j) in all)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(Math.Min(i, j), nameof(terms));
            CheckDegree((long)i + j);
        }

        return OfTerms(all);
    }

    /// <summary>The terms that are not zero, by falling degree and then by rising power of y.</summary>
    public IReadOnlyList<Term> ToTerms() => [.. NonZeroTerms().Where(term => term.Coefficient.Sign != 0)];

    /// <summary>The exact value at a point.</summary>
    public Real Evaluate(Real x, Real y)
    {
        Real sum = Real.Zero;
        for (int j = DegreeInY; j >= 0; j--)
            sum = (sum * y) + Rows[j].Evaluate(x);
        return sum;
    }

    internal static BivariatePolynomial Constant(Real value) => new([new Polynomial(value)]);

    internal static void CheckDegree(long degree)
    {
        if (degree > AlgebraLimits.Degree)
            throw new UndecidedException($"the degree is past the limit of {AlgebraLimits.Degree}");
    }

    /// <summary>The sum of some terms.</summary>
    internal static BivariatePolynomial OfTerms(ReadOnlySpan<Term> terms)
    {
        var rows = new List<List<Real>>();
        foreach ((Real coefficient, int i, int j) in terms)
        {
            while (rows.Count <= j)
                rows.Add([]);
            while (rows[j].Count <= i)
                rows[j].Add(Real.Zero);
            rows[j][i] += coefficient;
        }

        return new([.. rows.Select(row => new Polynomial([.. row]))]);
    }

    /// <summary>The terms that are not written as zero, by falling degree and then by rising power of y.</summary>
    internal IEnumerable<Term> NonZeroTerms()
    {
        for (int degree = Degree; degree >= 0; degree--)
        {
            for (int j = 0; j <= degree; j++)
            {
                if (this[degree - j, j] is { IsWrittenZero: false } coefficient)
                    yield return new(coefficient, degree - j, j);
            }
        }
    }

    /// <summary>The coefficients of a polynomial that has only whole ones, by powers of y and then of x.</summary>
    internal BigInteger[][] IntegerRows() =>
        Array.ConvertAll(Rows, row => Array.ConvertAll([.. row.Coefficients], c => c.Rational.Numerator));

    internal BivariatePolynomial Pow(int exponent)
    {
        if (exponent <= 1)
            return exponent == 0 ? One : this;
        CheckDegree((long)Degree * exponent);
        BivariatePolynomial half = Pow(exponent / 2);
        return exponent % 2 == 0 ? half * half : half * half * this;
    }

    internal BivariatePolynomial DerivativeInX() => Map(row => row.Derivative());

    internal Polynomial Row(int powerOfY) => powerOfY < Rows.Length ? Rows[powerOfY] : Polynomial.Zero;

    internal BivariatePolynomial Map(Func<Polynomial, Polynomial> change) =>
        new(Array.ConvertAll(Rows, row => change(row)));

    /// <summary>The factor that depends on x alone.</summary>
    internal Polynomial Verticals() => Rows.Aggregate(Polynomial.Zero, (common, row) => Polynomial.Gcd(common, row));

    internal BivariatePolynomial WithoutVerticals()
    {
        Polynomial verticals = Verticals();
        return Map(row => row.DivideExactly(verticals));
    }

    internal Polynomial AtX(Real x) => new(Array.ConvertAll(Rows, row => row.Evaluate(x)));

    internal BivariatePolynomial DerivativeInY() => new([.. Rows.Select((row, j) => row.Scale(j)).Skip(1)]);

    internal BivariatePolynomial Swap()
    {
        var columns = new Polynomial[DegreeInX + 1];
        for (int i = 0; i < columns.Length; i++)
            columns[i] = new(Array.ConvertAll(Rows, row => row[i]));
        return new(columns);
    }

    /// <summary>A multiple whose rational parts are coprime integers.</summary>
    internal BivariatePolynomial Primitive()
    {
        Real factor = Polynomial.PrimitiveFactor(Rows.SelectMany(row => row.Coefficients));
        return factor.IsWrittenOne ? this : Map(row => row.Scale(factor));
    }

    /// <summary>The polynomial with x + slope · y in place of x.</summary>
    internal BivariatePolynomial Shear(int slope)
    {
        if (slope == 0)
            return this;
        BivariatePolynomial line = X + (Constant(slope) * Y);
        BivariatePolynomial sum = Zero;
        for (int i = DegreeInX; i >= 0; i--)
            sum = (sum * line) + Map(row => new(row[i]));
        return sum;
    }

    /// <summary>The quotient by a known divisor.</summary>
    internal BivariatePolynomial DivideExactly(BivariatePolynomial divisor)
    {
        if (IsZero)
            return this;
        var quotient = new Polynomial[DegreeInY - divisor.DegreeInY + 1];
        for (int i = quotient.Length - 1; i >= 0; i--)
        {
            Polynomial rest = Rows[i + divisor.DegreeInY];
            for (int j = 1; j <= divisor.DegreeInY && i + j < quotient.Length; j++)
                rest -= quotient[i + j] * divisor.Rows[divisor.DegreeInY - j];
            quotient[i] = rest.DivideExactly(divisor.Rows[^1]);
        }
        return new(quotient);
    }
}
