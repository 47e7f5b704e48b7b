namespace TransferPoints.Algebra;

/// <summary>
/// A single point at which a divisor is zero, as a distance is at its site. Unit vectors from the site take every
/// direction near it, so no rectangle that holds it can be discarded, and a <see cref="PolarChart"/> is needed.
/// </summary>
internal sealed class Pole(Real x, Real y)
{
    private readonly Interval _x = Interval.Of(Estimate.Of(x));
    private readonly Interval _y = Interval.Of(Estimate.Of(y));
    private double? _clearance;

    /// <summary>The centres of the quadratics inside some divisors, at which those divisors are zero.</summary>
    public static List<Pole> Of(IEnumerable<Expression> divisors)
    {
        var points = new List<(Real X, Real Y)>();
        foreach (Expression divisor in divisors)
        {
            foreach ((Real x, Real y) in Centres(divisor))
            {
                bool isNew = !points.Exists(known => known.X == x && known.Y == y);
                if (isNew && divisor.Evaluate(x, y)?.Sign is null or 0)
                    points.Add((x, y));
            }
        }

        return points.ConvertAll(point => new Pole(point.X, point.Y));
    }

    public bool MayLieIn(Interval xs, Interval ys) => (xs - _x).CertainSign == 0 && (ys - _y).CertainSign == 0;

    /// <summary>
    /// Whether a rectangle lies within the surroundings that hold no common point. The pole itself is none.
    /// </summary>
    public bool Clears(Interval xs, Interval ys, CurveProblem problem, Pieces pieces)
    {
        _clearance ??= PolarChart.At(x, y).Clearance(problem, pieces, hasQuotients: true) ?? 0;
        return (xs - _x).Size < _clearance && (ys - _y).Size < _clearance;
    }

    private static IEnumerable<(Real X, Real Y)> Centres(Expression e)
    {
        if (!e.IsPolynomial || e.Kind is ExpressionKind.Power or ExpressionKind.Product)
            return e.Parts.SelectMany(Centres);
        BivariatePolynomial q = Terms.Expand(e);
        if (q.Degree != 2)
            return [];
        Real determinant = (4 * q[2, 0] * q[0, 2]) - (q[1, 1] * q[1, 1]);
        if (determinant.Sign <= 0)
            return [];
        Real x = ((q[1, 1] * q[0, 1]) - (2 * q[0, 2] * q[1, 0])) / determinant;
        Real y = ((q[1, 1] * q[1, 0]) - (2 * q[2, 0] * q[0, 1])) / determinant;
        return [(x, y)];
    }
}
