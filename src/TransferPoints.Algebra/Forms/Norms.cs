namespace TransferPoints.Algebra;

/// <summary>
/// Finds a polynomial with rational coefficients that a number is a root of, by multiplying conjugates.
/// </summary>
internal static class Norms
{
    /// <summary>
    /// A polynomial that the number is a root of, with the simplest coefficients that its form offers.
    /// </summary>
    public static Polynomial Defining(Real value) =>
        value.Unwrapped.Node switch
        {
            RootNode root => root.Polynomial,
            OddRootNode root => root.Polynomial,
            SquareRootNode root => new(-root.Operands[0], 0, 1),
            ArithmeticNode { Operation: Operation.Add, Operands: [var moved, { AsSurd: not null } shift] } => Shifted(
                Defining(moved),
                shift
            ),
            _ => new(-value.Unwrapped, 1),
        };

    /// <summary>A multiple of a polynomial that has rational coefficients.</summary>
    public static Polynomial Rationalised(Polynomial polynomial)
    {
        if (polynomial.IsRational)
            return polynomial;
        // The polynomial's variable is older than every radical, so that it is the last one left.
        var variable = FreeGenerator.Oldest;
        Element element = Horner(WithoutDenominators(polynomial), Element.Of(variable));
        while (element.Top is { } top && top != variable)
            element = Norm(element.Coefficients, top);
        if (element.Top is null)
        {
            throw new UndecidedException(
                "the radicals of a number depend on each other in a way that hides its minimal polynomial"
            );
        }

        Surd[] coefficients = Array.ConvertAll(element.Coefficients, c => c.Constant!);
        while (
            coefficients
                .SelectMany(c => c.IrrationalPart.Terms)
                .Select(term => (ulong?)term.Fingerprint)
                .FirstOrDefault()
                is { } fingerprint
        )
        {
            coefficients = Product(coefficients, Array.ConvertAll(coefficients, c => c.Conjugate(fingerprint)));
        }

        return new(Array.ConvertAll(coefficients, Real.Of));
    }

    /// <summary>The polynomial whose roots are greater by a shift.</summary>
    private static Polynomial Shifted(Polynomial polynomial, Real shift) =>
        polynomial
            .Coefficients.Reverse()
            .Aggregate(Polynomial.Zero, (sum, c) => (sum * new Polynomial(-shift, 1)) + new Polynomial(c));

    private static Element Horner(Element[] coefficients, Element x) =>
        Enumerable.Reverse(coefficients).Aggregate((sum, c) => (sum * x) + c);

    private static Element[] WithoutDenominators(Polynomial polynomial)
    {
        Quotient[] forms = [.. polynomial.Coefficients.Select(c => c.Expand(opaque: false))];
        Element[] denominators = [.. forms.Select(form => form.Denominator).Distinct()];
        return Array.ConvertAll(forms, form =>
            denominators.Where(other => !other.Equals(form.Denominator)).Aggregate(form.Numerator, (a, b) => a * b)
        );
    }

    /// <summary>
    /// The product of a polynomial's values at all roots of a generator's own polynomial, up to a factor.
    /// </summary>
    private static Element Norm(Element[] coefficients, Generator generator)
    {
        if (generator is SquareRootGenerator root)
            return (coefficients[0] * coefficients[0]) - (coefficients[1] * coefficients[1] * root.Square);
        Element[] modulus = WithoutDenominators(((RootGenerator)generator).Modulus);
        int n = modulus.Length - 1;

        // The generator times the leading coefficient is a root of a monic polynomial, so nothing need be divided.
        Element[] monic = Rescaled(modulus[..n], modulus[n]);
        Element[] factor = Reduced(Rescaled(coefficients, modulus[n]), monic);
        Element[] traces = PowerSums(monic);

        // The recurrence of Faddeev and LeVerrier ends in the determinant of multiplying by the factor.
        Element[] cofactor = [Element.One];
        for (int k = 1; ; k++)
        {
            cofactor = Reduced(Product(factor, cofactor, Element.Zero, (a, b) => a + b, (a, b) => a * b), monic);
            Element symmetric = cofactor.Zip(traces, (a, b) => a * b).Aggregate((a, b) => a + b) / -k;
            if (k == n)
                return symmetric;
            cofactor[0] += symmetric;
        }
    }

    /// <summary>Multiplies the last coefficient by 1, the one before by the scale, and so on.</summary>
    private static Element[] Rescaled(Element[] coefficients, Element scale)
    {
        var result = new Element[coefficients.Length];
        Element power = Element.One;
        for (int i = result.Length - 1; i >= 0; i--, power *= scale)
            result[i] = coefficients[i] * power;
        return result;
    }

    /// <summary>The remainder by a monic polynomial, which is given without its leading 1.</summary>
    private static Element[] Reduced(Element[] polynomial, Element[] monic)
    {
        for (int i = polynomial.Length - 1 - monic.Length; i >= 0; i--)
        {
            for (int j = 0; j < monic.Length; j++)
                polynomial[i + j] -= polynomial[i + monic.Length] * monic[j];
        }

        return [.. polynomial.Take(monic.Length)];
    }

    /// <summary>The sums of the powers of a monic polynomial's roots, by Newton's identities.</summary>
    private static Element[] PowerSums(Element[] monic)
    {
        int n = monic.Length;
        var sums = new Element[n];
        sums[0] = new(Surd.Of(n));
        for (int k = 1; k < n; k++)
        {
            sums[k] = monic[n - k] * new Element(Surd.Of(-k));
            for (int i = 1; i < k; i++)
                sums[k] -= monic[n - i] * sums[k - i];
        }

        return sums;
    }

    private static Surd[] Product(Surd[] a, Surd[] b) => Product(a, b, Surd.Zero, (x, y) => x + y, (x, y) => x * y);

    private static T[] Product<T>(T[] a, T[] b, T zero, Func<T, T, T> add, Func<T, T, T> multiply)
    {
        T[] product = [.. Enumerable.Repeat(zero, a.Length + b.Length - 1)];
        for (int i = 0; i < a.Length; i++)
        {
            for (int j = 0; j < b.Length; j++)
                product[i + j] = add(product[i + j], multiply(a[i], b[j]));
        }

        return product;
    }
}
