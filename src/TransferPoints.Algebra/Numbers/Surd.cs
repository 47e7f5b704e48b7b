using System.Numerics;

namespace TransferPoints.Algebra;

/// <summary>
/// A sum of rational multiples of square roots of integers. No two radicands have a square product, and such roots are
/// linearly independent over the rationals (Besicovitch), so the sum is zero exactly when it has no terms.
/// </summary>
internal sealed class Surd : IEquatable<Surd>
{
    private const int InverseTermLimit = 64;
    private const int ProductTermLimit = 1 << 22;
    private const long StepsPerProduct = 400;
    private const long StepsPerSum = 50;

    public static readonly Surd Zero = new([]);

    private Surd(Term[] terms) => Terms = terms;

    /// <summary>The terms, by rising fingerprint.</summary>
    public Term[] Terms { get; }

    public bool IsZero => Terms.Length == 0;

    public Rational? AsRational =>
        Terms switch
        {
            [] => default(Rational),
            [{ Radicand.IsOne: true } term] => term.Coefficient,
            _ => null,
        };

    public Surd IrrationalPart => new(Array.FindAll(Terms, term => !term.Radicand.IsOne));

    public static Surd operator -(Surd a) =>
        new(Array.ConvertAll(a.Terms, t => t with { Coefficient = -t.Coefficient }));

    public static Surd operator +(Surd a, Surd b)
    {
        if (a.IsZero || b.IsZero)
            return a.IsZero ? b : a;
        var merged = new Term[a.Terms.Length + b.Terms.Length];
        int i = 0;
        int j = 0;
        for (int at = 0; at < merged.Length; at++)
        {
            bool takesFirst =
                j == b.Terms.Length || (i < a.Terms.Length && a.Terms[i].Fingerprint <= b.Terms[j].Fingerprint);
            merged[at] = takesFirst ? a.Terms[i++] : b.Terms[j++];
        }

        return Collect(merged);
    }

    public static Surd operator *(Surd a, Surd b)
    {
        if (a.AsRational is { } first)
            return b.Scale(first);
        if (b.AsRational is { } second)
            return a.Scale(second);
        long count = (long)a.Terms.Length * b.Terms.Length;
        if (count > ProductTermLimit)
            throw new UndecidedException("an exact zero test involves too many independent square roots");
        WorkBudget.Spend(StepsPerProduct * count);
        var products = new Term[count];
        int at = 0;
        foreach (Term s in a.Terms)
        {
            foreach (Term t in b.Terms)
                products[at++] = Product(s, t);
        }

        Array.Sort(Array.ConvertAll(products, t => t.Fingerprint), products);
        return Collect(products);
    }

    public static Surd operator /(Surd a, Rational b) =>
        new(Array.ConvertAll(a.Terms, t => t with { Coefficient = t.Coefficient / b }));

    public static Surd Of(Rational value) => value.Sign == 0 ? Zero : new([new(value, 1, 0)]);

    /// <summary>The square root of a non-negative rational.</summary>
    public static Surd Sqrt(Rational value)
    {
        if (value.Sign == 0)
            return Zero;
        BigInteger above = value.Numerator;
        BigInteger below = value.Denominator;
        // sqrt(p/q) = sqrt(pq)/q, but a square q need not pass through the radicand.
        BigInteger? rootOfBelow = IntegerMath.ExactSqrt(below);
        (BigInteger factor, BigInteger rest, ulong fingerprint) = SquareClass.Split(
            rootOfBelow is null ? above * below : above
        );
        return new([new(new Rational(factor, rootOfBelow ?? below), rest, fingerprint)]);
    }

    /// <summary>
    /// The reciprocal of a non-zero value, or null when it would have too many terms. Kept as a quotient, whole numbers
    /// stay whole.
    /// </summary>
    public (Surd Above, Rational Below)? Inverse()
    {
        Surd product = Of(1);
        Surd rest = this;
        while (rest.Terms.Length > 1)
        {
            ulong differing = rest.Terms[0].Fingerprint ^ rest.Terms[^1].Fingerprint;
            if (differing == 0 || Math.Max(rest.Terms.Length, product.Terms.Length) > InverseTermLimit)
                return null;
            // (A + B)(A - B) = A² - B² has no term whose sign the conjugate changes.
            Surd conjugate = rest.Conjugate(differing);
            product *= conjugate;
            rest *= conjugate;
        }

        Term last = rest.Terms[0];
        return (product * new Surd([last with { Coefficient = 1 }]), last.Coefficient * last.Radicand);
    }

    /// <summary>
    /// The image under an automorphism that changes the sign of the roots with a fingerprint: those of all terms that
    /// share its lowest bit.
    /// </summary>
    public Surd Conjugate(ulong fingerprint)
    {
        if (fingerprint == 0)
            throw new UndecidedException("two square roots cannot be told apart by small primes");
        ulong bit = fingerprint & (~fingerprint + 1);
        return new(
            Array.ConvertAll(Terms, term =>
                (term.Fingerprint & bit) == 0 ? term : term with { Coefficient = -term.Coefficient }
            )
        );
    }

    public Ball Enclose(int precision)
    {
        Ball sum = default;
        foreach (Term term in Terms)
        {
            Ball value = Ball.Of(term.Coefficient, precision);
            if (!term.Radicand.IsOne)
                value = Ball.Multiply(value, Ball.Of(term.Radicand, 2 * precision).Sqrt(precision), precision);
            sum = Ball.Add(sum, value, precision);
        }
        return sum;
    }

    /// <summary>
    /// Whether the two are written alike. Equal values can differ in a large square factor of a radicand.
    /// </summary>
    public bool Equals(Surd? other) => other is not null && Terms.AsSpan().SequenceEqual(other.Terms);

    public override bool Equals(object? obj) => Equals(obj as Surd);

    public override int GetHashCode() => Terms.Aggregate(0, HashCode.Combine);

    private Surd Scale(Rational factor) =>
        factor.Sign == 0 ? Zero : new(Array.ConvertAll(Terms, t => t with { Coefficient = t.Coefficient * factor }));

    private static Term Product(Term s, Term t)
    {
        BigInteger shared = BigInteger.GreatestCommonDivisor(s.Radicand, t.Radicand);
        BigInteger radicand = s.Radicand / shared * (t.Radicand / shared);
        // Radicands may hide large square factors, and then alike fingerprints leave a square.
        if (s.Fingerprint == t.Fingerprint && !radicand.IsOne && IntegerMath.ExactSqrt(radicand) is { } root)
        {
            shared *= root;
            radicand = 1;
        }

        Rational coefficient = s.Coefficient * t.Coefficient;
        return new(shared.IsOne ? coefficient : coefficient * shared, radicand, s.Fingerprint ^ t.Fingerprint);
    }

    /// <summary>Adds up like terms of an array that is sorted by fingerprint, in place.</summary>
    private static Surd Collect(Term[] terms)
    {
        WorkBudget.Spend(StepsPerSum * terms.Length);
        int count = 0;
        foreach (Term term in terms)
        {
            bool merged = false;
            for (int i = count - 1; !merged && i >= 0 && terms[i].Fingerprint == term.Fingerprint; i--)
            {
                if (Combine(terms[i], term) is not { } sum)
                    continue;
                terms[i] = sum;
                merged = true;
                if (sum.Coefficient.Sign == 0)
                    terms[i] = terms[--count];
            }
            if (!merged)
                terms[count++] = term;
        }
        return new(count == terms.Length ? terms : terms[..count]);
    }

    /// <summary>The sum of two terms as one, or null when their fingerprints agree only by chance.</summary>
    private static Term? Combine(Term a, Term b)
    {
        if (a.Radicand == b.Radicand)
            return a with { Coefficient = a.Coefficient + b.Coefficient };
        if (b.Radicand < a.Radicand)
            (a, b) = (b, a);
        if (IntegerMath.ExactSqrt(a.Radicand * b.Radicand) is not { } root)
            return null;
        // sqrt(b) = sqrt(ab)/a · sqrt(a).
        return a with { Coefficient = a.Coefficient + (b.Coefficient * new Rational(root, a.Radicand)) };
    }

    /// <summary>Coefficient · sqrt(Radicand), where the radicand is 1 or no square.</summary>
    internal readonly record struct Term(Rational Coefficient, BigInteger Radicand, ulong Fingerprint);
}
