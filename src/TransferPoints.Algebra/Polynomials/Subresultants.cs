namespace TransferPoints.Algebra;

/// <summary>
/// The subresultants in y of two polynomials with deg f &gt;= deg g &gt;= 1, each computed when first asked for.
/// </summary>
internal sealed class Subresultants(BivariatePolynomial f, BivariatePolynomial g)
{
    // Up to this product of degrees the chain over the integers is faster than the modular method.
    private const int DirectLimit = 25;

    // The number of minors grows exponentially with the size of the matrix.
    private const int MinorLimit = 10;

    private readonly BivariatePolynomial?[] _known = new BivariatePolynomial?[g.Rows.Length];

    /// <summary>S_k, of degree at most k in y; for k = deg g, g itself.</summary>
    public BivariatePolynomial this[int k]
    {
        get
        {
            if (k == g.DegreeInY)
                return g;
            if (_known[k] is { } known)
                return known;
            if (f.Degree * g.Degree > DirectLimit && RadicalBasis.TryFind(f, g) is { } basis)
                return _known[k] = ModularSubresultant.Of(basis, f, g, k);
            if (f.DegreeInY + g.DegreeInY <= MinorLimit && (HasSymbols(f) || HasSymbols(g)))
                return _known[k] = MinorExpansion.Of(f, g, k);
            Polynomial[][] chain = SubresultantChain.Of(new PolynomialRing(), f.Rows, g.Rows);
            for (int i = 0; i < chain.Length; i++)
                _known[i] = new(chain[i]);
            return _known[k]!;
        }
    }

    private static bool HasSymbols(BivariatePolynomial p) =>
        p.Rows.Any(row => row.Coefficients.Any(c => c.HasOpaqueParts));
}
