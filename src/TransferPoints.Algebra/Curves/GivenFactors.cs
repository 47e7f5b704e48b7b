namespace TransferPoints.Algebra;

/// <summary>Curves that are written as products, taken factor by factor.</summary>
internal static class GivenFactors
{
    private const int MostRadicalFactors = 16;

    /// <summary>The factors of a polynomial that are not constant, each with its exponent.</summary>
    public static List<(Expression Factor, int Exponent)> OfPolynomial(Expression e) =>
        e.Kind switch
        {
            ExpressionKind.Product when e.Parts[0].Value?.Sign != 0 =>
            [
                .. e.Parts.Where(part => part.Value is null).SelectMany(OfPolynomial),
            ],
            ExpressionKind.Power when e.Exponent > 0 => OfPolynomial(e.Parts[0])
                .ConvertAll(part => (part.Factor, Times(part.Exponent, e.Exponent))),
            _ => [(e, 1)],
        };

    /// <summary>
    /// The factors of a product with radicals, each keeping the whole's domain. Reduced together they would raise one
    /// another to high powers. A polynomial stays whole, since its multiplicities are wanted.
    /// </summary>
    public static Expression[] WithRadicals(Expression e)
    {
        if (e.Kind != ExpressionKind.Product || e.IsPolynomial)
            return [e];
        // Divisors and constants other than 0 never vanish.
        Expression[] factors = Array.FindAll(e.Parts, part =>
            part.Value is not { IsWrittenZero: false } && part.Exponent >= 0
        );
        if (factors.Length is <= 1 or > MostRadicalFactors)
            return [e];
        return Array.ConvertAll(factors, factor =>
            Expression.Sum([factor, .. e.Parts.Where(other => other != factor).Select(other => 0 * other)])
        );
    }

    /// <summary>The distinct points of several lists, sorted, with their multiplicities added up.</summary>
    public static List<AlgebraicPoint> Join(IEnumerable<(AlgebraicPoint Point, int Times)> found)
    {
        var joined = new List<(AlgebraicPoint Point, int Multiplicity)>();
        foreach (
            (AlgebraicPoint point, int times) in ExactOrder.Sort(found, (a, b) =>
                AlgebraicPoint.Compare(a.Point, b.Point)
            )
        )
        {
            int multiplicity = times * point.Multiplicity!.Value;
            if (joined.Count > 0 && AlgebraicPoint.Compare(joined[^1].Point, point) == 0)
                joined[^1] = (joined[^1].Point, joined[^1].Multiplicity + multiplicity);
            else
                joined.Add((point, multiplicity));
        }

        return joined.ConvertAll(entry => entry.Point.WithMultiplicity(entry.Multiplicity));
    }

    private static int Times(int exponent, int other)
    {
        BivariatePolynomial.CheckDegree((long)exponent * other);
        return exponent * other;
    }
}
