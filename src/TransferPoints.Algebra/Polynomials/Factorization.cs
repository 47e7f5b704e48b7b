namespace TransferPoints.Algebra;

/// <summary>A factor of a polynomial.</summary>
/// <typeparam name="T">The kind of polynomial.</typeparam>
/// <param name="Factor">The factor, which is not constant.</param>
/// <param name="Multiplicity">The power to which it occurs.</param>
public sealed record PolynomialFactor<T>(T Factor, int Multiplicity);

/// <summary>
/// A polynomial as a constant times powers of coprime factors. A rational factor has coprime whole coefficients, the
/// leading one positive; any other is monic.
/// </summary>
/// <typeparam name="T">The kind of polynomial.</typeparam>
/// <param name="Constant">The constant.</param>
/// <param name="Factors">The factors.</param>
public sealed record Factorization<T>(Real Constant, IReadOnlyList<PolynomialFactor<T>> Factors);
