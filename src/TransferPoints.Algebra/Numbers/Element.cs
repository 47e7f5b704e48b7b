namespace TransferPoints.Algebra;

/// <summary>
/// The expanded form of a number: a surd, or a polynomial in its newest <see cref="Generator"/> whose coefficients use
/// only older ones. Generators may depend on each other, so a form that is not written as 0 can still be zero.
/// </summary>
internal sealed class Element : IEquatable<Element>
{
    private const long StepsPerProduct = 150;

    // Each level of roots doubles the length of an inverse.
    private const int TallestInverted = 4;
    private const int BitsToSeeConjugate = 256;

    public static readonly Element Zero = new(Surd.Zero);
    public static readonly Element One = new(Surd.Of(1));

    // A subresultant divides all its coefficients by one element.
    private Reciprocal? _inverse;

    public Element(Surd constant)
    {
        Constant = constant;
        Coefficients = [];
    }

    private Element(Generator top, Element[] coefficients)
    {
        Top = top;
        Coefficients = coefficients;
    }

    public Surd? Constant { get; }

    public Generator? Top { get; }

    /// <summary>The coefficients of the powers of <see cref="Top"/>, lowest first; at least two.</summary>
    public Element[] Coefficients { get; }

    public bool IsWrittenZero => Constant is { IsZero: true };

    private long Order => Top?.Order ?? 0;

    private int Height => Top is null ? 0 : 1 + Coefficients.Max(c => c.Height);

    public static Element operator -(Element a) =>
        a.Top is null ? new(-a.Constant!) : new(a.Top, Array.ConvertAll(a.Coefficients, c => -c));

    public static Element operator -(Element a, Element b) => a + -b;

    public static Element operator +(Element a, Element b)
    {
        if (a.IsWrittenZero || b.IsWrittenZero)
            return a.IsWrittenZero ? b : a;
        if (a.Order < b.Order)
            (a, b) = (b, a);
        if (a.Top is null)
            return new(a.Constant! + b.Constant!);
        Generator.CheckStack();
        Element[] first = a.Coefficients;
        Element[] second = b.In(a.Top);
        Element[] sum = new Element[Math.Max(first.Length, second.Length)];
        for (int i = 0; i < sum.Length; i++)
            sum[i] = At(first, i) + At(second, i);
        return Of(a.Top, sum);
    }

    public static Element operator *(Element a, Element b)
    {
        if (a.IsWrittenZero || ReferenceEquals(b, One))
            return a;
        if (b.IsWrittenZero || ReferenceEquals(a, One))
            return b;
        if (a.Order < b.Order)
            (a, b) = (b, a);
        if (a.Top is null)
            return new(a.Constant! * b.Constant!);
        Generator.CheckStack();
        Element[] first = a.Coefficients;
        Element[] second = b.In(a.Top);
        Element[] product = new Element[first.Length + second.Length - 1];
        WorkBudget.Spend(StepsPerProduct * first.Length * second.Length);
        Array.Fill(product, Zero);
        for (int i = 0; i < first.Length; i++)
        {
            for (int j = 0; j < second.Length; j++)
                product[i + j] += first[i] * second[j];
        }

        // A square root's square is an older element, so its polynomials stay linear.
        if (a.Top is SquareRootGenerator root && product.Length == 3)
            product = [product[0] + (product[2] * root.Square), product[1]];
        return Of(a.Top, product);
    }

    public static Element operator /(Element a, Rational b) =>
        a.Top is null ? new(a.Constant! / b) : new(a.Top, Array.ConvertAll(a.Coefficients, c => c / b));

    public static Element Of(Generator generator) => new(generator, [Zero, One]);

    /// <summary>This divided by a non-zero element, when the result has a cheap form without a denominator.</summary>
    public Element? TryDivide(Element divisor)
    {
        if (IsWrittenZero)
            return this;
        if ((divisor._inverse ??= divisor.TryInvert()) is { } inverse)
            return this * inverse.Above / inverse.Below;
        if (Top is null || divisor.Top is null || Order < divisor.Order)
            return null;
        // Long division does not know that a square root's square is reduced.
        if (Top == divisor.Top && Top is SquareRootGenerator)
            return null;

        Element[] rest = [.. Coefficients];
        Element[] by = divisor.In(Top);
        if (rest.Length < by.Length)
            return null;
        var quotient = new Element[rest.Length - by.Length + 1];
        for (int i = quotient.Length - 1; i >= 0; i--)
        {
            if (rest[i + by.Length - 1].TryDivide(by[^1]) is not { } digit)
                return null;
            quotient[i] = digit;
            for (int j = 0; j < by.Length - 1; j++)
                rest[i + j] -= digit * by[j];
        }
        return rest.Take(by.Length - 1).All(c => c.IsWrittenZero) ? Of(Top, quotient) : null;
    }

    public Ball Enclose(int precision) =>
        Top is null
            ? Constant!.Enclose(precision)
            : Ball.Horner(
                Array.ConvertAll(Coefficients, c => c.Enclose(precision)),
                Top.Value.Enclose(precision),
                precision
            );

    public Real ToReal() => Top is null ? Real.Of(Constant!) : new Real(new ElementNode(this));

    /// <summary>Decides exactly whether the value is zero.</summary>
    public bool Vanishes() => Top?.IsRootOf(Coefficients) ?? IsWrittenZero;

    /// <summary>Whether the two are written alike.</summary>
    public bool Equals(Element? other) =>
        other is not null
        && Top == other.Top
        && (Top is null ? Constant!.Equals(other.Constant) : Coefficients.AsSpan().SequenceEqual(other.Coefficients));

    public override bool Equals(object? obj) => Equals(obj as Element);

    public override int GetHashCode() =>
        Top is null ? Constant!.GetHashCode() : Coefficients.Aggregate(Top.GetHashCode(), HashCode.Combine);

    private static Element Of(Generator top, Element[] coefficients)
    {
        int length = coefficients.Length;
        while (length > 1 && coefficients[length - 1].IsWrittenZero)
            length--;
        return length == 1
            ? coefficients[0]
            : new(top, length == coefficients.Length ? coefficients : coefficients[..length]);
    }

    private static Element At(Element[] coefficients, int power) =>
        power < coefficients.Length ? coefficients[power] : Zero;

    private Element[] In(Generator generator) => Top == generator ? Coefficients : [this];

    private bool HasOnlySquareRoots() =>
        Top is null
        || (
            Top is SquareRootGenerator root
            && root.Square.HasOnlySquareRoots()
            && Coefficients.All(c => c.HasOnlySquareRoots())
        );

    private Reciprocal? TryInvert()
    {
        if (Top is null)
            return Constant!.Inverse() is var (above, below) ? new(new(above), below) : null;
        if (!HasOnlySquareRoots() || Height > TallestInverted)
            return null;
        // The conjugate of a non-zero element is zero when its generators depend on each other.
        var conjugate = new Element(Top, [Coefficients[0], -Coefficients[1]]);
        if (conjugate.Enclose(BitsToSeeConjugate).CertainSign == 0 || (this * conjugate).TryInvert() is not { } norm)
            return null;
        return norm with { Above = conjugate * norm.Above };
    }

    private sealed record Reciprocal(Element Above, Rational Below);
}
