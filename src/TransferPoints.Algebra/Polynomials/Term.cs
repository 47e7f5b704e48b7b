namespace TransferPoints.Algebra;

/// <summary>One term of a polynomial in x and y.</summary>
/// <param name="Coefficient">Its factor.</param>
/// <param name="PowerOfX">The exponent of x, at least 0.</param>
/// <param name="PowerOfY">The exponent of y, at least 0.</param>
public readonly record struct Term(Real Coefficient, int PowerOfX, int PowerOfY);
