namespace TransferPoints.Algebra;

// Division, elimination and factors. The leading term is the one with the highest power of y, and then of x.
public sealed partial class BivariatePolynomial
{
    private Real Leading => Rows[^1].Leading;

    /// <summary>
    /// The resultant with respect to y: a polynomial in x that vanishes at the x of every common point.
    /// </summary>
    /// <exception cref="UndecidedException">A limit was reached.</exception>
    public static Polynomial Resultant(
        BivariatePolynomial f,
        BivariatePolynomial g,
        CancellationToken cancellationToken = default
    )
    {
        using WorkBudget work = WorkBudget.Begin(cancellationToken);
        if (f.IsZero || g.IsZero)
            return Polynomial.Zero;
        if (f.DegreeInY < g.DegreeInY)
        {
            Polynomial exchanged = Resultant(g, f, cancellationToken);
            return f.DegreeInY * g.DegreeInY % 2 == 0 ? exchanged : -exchanged;
        }

        return g.DegreeInY == 0
            ? SubresultantChain.Power(new PolynomialRing(), g.Rows[0], f.DegreeInY)
            : new Subresultants(f, g)[0].Row(0);
    }

    /// <summary>The resultant with respect to x: a polynomial whose variable stands for y.</summary>
    /// <exception cref="UndecidedException">A limit was reached.</exception>
    public static Polynomial ResultantInX(
        BivariatePolynomial f,
        BivariatePolynomial g,
        CancellationToken cancellationToken = default
    ) => Resultant(f.Swap(), g.Swap(), cancellationToken);

    /// <summary>
    /// The quotient and the remainder. No term of the remainder is divisible by the divisor's leading term, the one
    /// with the highest power of y and then of x. So it is zero exactly when the divisor divides.
    /// </summary>
    /// <exception cref="DivideByZeroException">The divisor is zero.</exception>
    /// <exception cref="UndecidedException">A limit was reached.</exception>
    public static (BivariatePolynomial Quotient, BivariatePolynomial Remainder) DivRem(
        BivariatePolynomial dividend,
        BivariatePolynomial divisor
    )
    {
        if (divisor.IsZero)
            throw new DivideByZeroException();
        using WorkBudget work = WorkBudget.Begin();
        Polynomial[] rest = [.. dividend.Rows];
        int top = divisor.DegreeInY;
        var quotient = new Polynomial[Math.Max(0, rest.Length - top)];
        for (int j = quotient.Length - 1; j >= 0; j--)
        {
            (quotient[j], rest[j + top]) = Polynomial.DivRem(rest[j + top], divisor.Rows[top]);
            for (int k = 0; k < top; k++)
                rest[j + k] -= quotient[j] * divisor.Rows[k];
        }

        return (new(quotient), new(rest));
    }

    /// <summary>The greatest common divisor, scaled as the factors of a <see cref="Factorization{T}"/> are.</summary>
    /// <exception cref="UndecidedException">A limit was reached.</exception>
    public static BivariatePolynomial Gcd(
        BivariatePolynomial f,
        BivariatePolynomial g,
        CancellationToken cancellationToken = default
    )
    {
        using WorkBudget work = WorkBudget.Begin(cancellationToken);
        if (f.DegreeInY < g.DegreeInY)
            (f, g) = (g, f);
        if (g.IsZero)
            return f.IsZero ? f : f.Normalised();
        var inX = new BivariatePolynomial([Polynomial.Gcd(f.Verticals(), g.Verticals(), cancellationToken)]);
        if (g.DegreeInY == 0)
            return inX.Normalised();

        // The first subresultant that is not zero is the gcd, up to a factor in x.
        var chain = new Subresultants(f.Primitive(), g.Primitive());
        int k = 0;
        while (chain[k].IsZero)
            k++;
        return (k == 0 ? inX : inX * chain[k].WithoutVerticals()).Normalised();
    }

    /// <summary>The discriminant with respect to y, a polynomial in x. It is zero when y does not occur.</summary>
    /// <exception cref="UndecidedException">A limit was reached.</exception>
    public Polynomial Discriminant(CancellationToken cancellationToken = default)
    {
        if (DegreeInY <= 0)
            return Polynomial.Zero;
        Polynomial quotient = Resultant(this, DerivativeInY(), cancellationToken).DivideExactly(Rows[^1]);
        // The sign is that of reversing the order of the roots.
        return DegreeInY % 4 < 2 ? quotient : -quotient;
    }

    /// <summary>The discriminant with respect to x: a polynomial whose variable stands for y.</summary>
    /// <exception cref="UndecidedException">A limit was reached.</exception>
    public Polynomial DiscriminantInX(CancellationToken cancellationToken = default) =>
        Swap().Discriminant(cancellationToken);

    /// <summary>
    /// One factor without repeated factors for each multiplicity that occurs, by rising multiplicity.
    /// </summary>
    /// <exception cref="UndecidedException">A limit was reached.</exception>
    public Factorization<BivariatePolynomial> SquareFreeParts(CancellationToken cancellationToken = default)
    {
        using WorkBudget work = WorkBudget.Begin(cancellationToken);
        var parts = new List<PolynomialFactor<BivariatePolynomial>>();
        BivariatePolynomial distinct = WithoutRepeats();
        BivariatePolynomial repeated = IsZero ? this : DivideExactly(distinct);
        Real constant = IsZero ? Real.Zero : Leading;
        for (int multiplicity = 1; distinct.Degree > 0; multiplicity++)
        {
            BivariatePolynomial higher = Gcd(distinct, repeated, cancellationToken);
            BivariatePolynomial part = distinct.DivideExactly(higher).Normalised();
            if (part.Degree > 0)
                parts.Add(new(part, multiplicity));
            constant /= Real.Pow(part.Leading, multiplicity);
            distinct = higher;
            repeated = repeated.DivideExactly(higher);
        }

        return new(constant, parts.AsReadOnly());
    }

    /// <summary>The product of the distinct factors.</summary>
    internal BivariatePolynomial WithoutRepeats()
    {
        if (Degree <= 0)
            return this;
        // A factor in x alone divides the derivative by y as often as it divides this.
        BivariatePolynomial inY = DivideExactly(Gcd(this, DerivativeInY()));
        Polynomial inX = SquareFree
            .PartsOf(Verticals())
            .Aggregate(Polynomial.One, (product, part) => product * part.Factor);
        return inY.Map(row => row * inX).Normalised();
    }

    internal BivariatePolynomial Normalised()
    {
        Real leading = Leading;
        BivariatePolynomial monic = Map(row => row.Map(c => c / leading));
        return monic.IsRational ? monic.Primitive() : monic;
    }
}
