namespace TransferPoints.Algebra;

/// <summary>The exact form of a number: a quotient of elements, whose denominator is not zero.</summary>
internal sealed record Quotient(Element Numerator, Element Denominator)
{
    public Quotient(Element value)
        : this(value, Element.One) { }

    public Surd? AsSurd => ReferenceEquals(Denominator, Element.One) ? Numerator.Constant : null;

    public static Quotient operator +(Quotient a, Quotient b) =>
        a.Denominator.Equals(b.Denominator)
            ? new(a.Numerator + b.Numerator, a.Denominator)
            : new((a.Numerator * b.Denominator) + (b.Numerator * a.Denominator), a.Denominator * b.Denominator);

    public static Quotient operator *(Quotient a, Quotient b) =>
        new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Quotient operator /(Quotient a, Quotient b)
    {
        Element above = a.Numerator * b.Denominator;
        Element below = a.Denominator * b.Numerator;
        return above.TryDivide(below) is { } exact ? new(exact) : new(above, below);
    }

    /// <summary>The square root of a positive value, as sqrt(n · d) / |d|.</summary>
    public Quotient Sqrt()
    {
        Element square = Numerator * Denominator;
        Dictionary<Element, Element> known = ExpansionMemo.Current.SquareRoots;
        if (!known.TryGetValue(square, out Element? root))
        {
            known[square] = root = square.Constant?.AsRational is { } rational
                ? new(Surd.Sqrt(rational))
                : Element.Of(new SquareRootGenerator(square));
        }

        return new(Denominator.ToReal().Sign < 0 ? -root : root, Denominator);
    }
}
