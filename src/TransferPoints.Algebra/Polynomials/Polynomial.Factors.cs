namespace TransferPoints.Algebra;

// Division, elimination and factors.
public sealed partial class Polynomial
{
    /// <summary>The quotient and the remainder, whose degree is below the divisor's.</summary>
    /// <exception cref="DivideByZeroException">The divisor is zero.</exception>
    public static (Polynomial Quotient, Polynomial Remainder) DivRem(Polynomial dividend, Polynomial divisor)
    {
        if (divisor.IsZero)
            throw new DivideByZeroException();
        return dividend.Degree < divisor.Degree
            ? (Zero, dividend)
            : (dividend.DivideExactly(divisor), dividend.Remainder(divisor));
    }

    /// <summary>
    /// The determinant of Sylvester's matrix, which is zero exactly when the two share a complex root.
    /// </summary>
    /// <exception cref="UndecidedException">A limit was reached.</exception>
    public static Real Resultant(Polynomial a, Polynomial b, CancellationToken cancellationToken = default) =>
        BivariatePolynomial.ResultantInX(new([a]), new([b]), cancellationToken)[0];

    /// <summary>
    /// The discriminant, which is zero exactly when a complex root is repeated. That of a constant is 0.
    /// </summary>
    /// <exception cref="UndecidedException">A limit was reached.</exception>
    public Real Discriminant(CancellationToken cancellationToken = default) =>
        new BivariatePolynomial([this]).DiscriminantInX(cancellationToken)[0];

    /// <summary>One factor without repeated roots for each multiplicity that occurs, by rising multiplicity.</summary>
    /// <exception cref="UndecidedException">A limit was reached.</exception>
    public Factorization<Polynomial> SquareFreeParts(CancellationToken cancellationToken = default)
    {
        using WorkBudget work = WorkBudget.Begin(cancellationToken);
        return Factored(IsZero ? [] : SquareFree.PartsOf(this));
    }

    /// <summary>The factors that are irreducible over the rationals, by rising degree.</summary>
    /// <exception cref="InvalidOperationException">A coefficient is not held as a fraction.</exception>
    /// <exception cref="UndecidedException">A limit was reached.</exception>
    public Factorization<Polynomial> Factor(CancellationToken cancellationToken = default)
    {
        if (!IsRational)
            throw new InvalidOperationException("Only a polynomial with rational coefficients can be factored.");
        using WorkBudget work = WorkBudget.Begin(cancellationToken);
        return Factored(
            from part in IsZero ? [] : SquareFree.PartsOf(this)
            from factor in Zassenhaus.Factors(part.Factor.Normalised().ToIntegers())
            orderby factor.Length
            select new PolynomialFactor<Polynomial>(FromIntegers(factor), part.Multiplicity)
        );
    }

    /// <summary>The multiple that a <see cref="Factorization{T}"/> lists.</summary>
    internal Polynomial Normalised() => Monic().Primitive() is { IsRational: true } whole ? whole : Monic();

    private Factorization<Polynomial> Factored(IEnumerable<PolynomialFactor<Polynomial>> parts)
    {
        PolynomialFactor<Polynomial>[] factors =
        [
            .. parts.Select(part => part with { Factor = part.Factor.Normalised() }),
        ];
        Real constant = factors.Aggregate(IsZero ? Real.Zero : Leading, (rest, part) =>
            rest / Real.Pow(part.Factor.Leading, part.Multiplicity)
        );
        return new(constant, Array.AsReadOnly(factors));
    }
}
