namespace TransferPoints.Algebra;

/// <summary>
/// A function of the equation that reduction treats as a variable s, with a relation that eliminates it.
/// </summary>
/// <param name="Index">Its place in the order of elimination; its relation uses only lower ones.</param>
/// <param name="Value">The expression for s.</param>
/// <param name="Degree">The degree of its relation, which is the number of values that it cannot be told from.</param>
internal abstract record Radical(int Index, Expression Value, int Degree);

/// <summary>
/// A root or absolute value, with s^Degree = <paramref name="Power"/>. For a root of n/d it is s = d · root(n/d), whose
/// power has no denominator. A square root's s then has the sign of d, which is <paramref name="SignFactor"/>, or is 0.
/// </summary>
internal sealed record RootRadical(int Index, Expression Value, int Degree, RadicalForm Power, RadicalForm SignFactor)
    : Radical(Index, Value, Degree);

/// <summary>A sign, with s³ = s.</summary>
internal sealed record SignRadical(int Index, Expression Value) : Radical(Index, Value, 3);

/// <summary>A third variable, which has no relation and stands below all radicals.</summary>
internal sealed record FreeRadical() : Radical(-1, 0, int.MaxValue);
