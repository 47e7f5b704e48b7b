namespace TransferPoints.Algebra;

/// <summary>Writes a polynomial as a constant times powers of coprime polynomials without repeated roots.</summary>
internal static class SquareFree
{
    // Up to this degree a few integer gcds are faster than starting the modular method.
    private const int DirectLimit = 24;

    /// <summary>The parts of a polynomial that is not zero, by rising multiplicity.</summary>
    public static List<PolynomialFactor<Polynomial>> PartsOf(Polynomial polynomial)
    {
        bool isModular = polynomial.Degree > DirectLimit && polynomial.IsRational && !FloatingPointBan.IsInForce;
        return isModular ? ModularSquareFree.Of(polynomial.ToIntegers()) : ByGcds(polynomial.Primitive());
    }

    private static List<PolynomialFactor<Polynomial>> ByGcds(Polynomial polynomial)
    {
        var parts = new List<PolynomialFactor<Polynomial>>();
        Polynomial repeated = Polynomial.Gcd(polynomial, polynomial.Derivative());
        Polynomial distinct = polynomial.DivideExactly(repeated);
        for (int multiplicity = 1; distinct.Degree > 0; multiplicity++)
        {
            Polynomial higher = Polynomial.Gcd(distinct, repeated);
            if (higher.Degree < distinct.Degree)
                parts.Add(new(distinct.DivideExactly(higher).Primitive(), multiplicity));
            distinct = higher;
            repeated = repeated.DivideExactly(higher);
        }

        return parts;
    }
}
