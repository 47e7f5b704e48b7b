namespace TransferPoints.Algebra;

/// <summary>Samples of the arcs and regions that reach a point.</summary>
internal static class Neighbourhood
{
    /// <summary>
    /// A point on each arc of some curves that has (x, y) in its closure, and perhaps in each such region. They are
    /// taken in a rectangle so small that its middle line meets the curves nowhere else, and that they do not cross its
    /// top or bottom. Every graph inside it must then run to the point.
    /// </summary>
    /// <param name="x">The point's x.</param>
    /// <param name="y">The point's y.</param>
    /// <param name="curves">The curves.</param>
    /// <param name="guards">Polynomials whose signs matter along a vertical line.</param>
    /// <param name="cuts">The values of x at which the arcs end.</param>
    /// <param name="withRegions">Whether the regions between the curves are wanted too.</param>
    public static IEnumerable<AlgebraicPoint> Samples(
        Real x,
        Real y,
        BivariatePolynomial[] curves,
        IEnumerable<BivariatePolynomial> guards,
        IEnumerable<Real> cuts,
        bool withRegions
    )
    {
        bool isOnVertical = withRegions || curves.Any(curve => curve.Verticals().Evaluate(x).Sign == 0);
        BivariatePolynomial[] slanted = Array.ConvertAll(curves, curve => curve.WithoutVerticals());
        IEnumerable<BivariatePolynomial> crossing = isOnVertical
            ? slanted.Concat(guards.Select(guard => guard.WithoutVerticals()))
            : slanted;
        (Real bottom, Real top) = Around(y, crossing.SelectMany(curve => RootsOf(curve.AtX(x))));
        if (isOnVertical)
        {
            yield return new(x, bottom);
            yield return new(x, top);
        }

        IEnumerable<Real> exits = slanted.SelectMany(curve =>
            RootsOf(curve.Swap().AtX(bottom)).Concat(RootsOf(curve.Swap().AtX(top)))
        );
        (Real left, Real right) = Around(x, cuts.Concat(exits));
        foreach (Real side in new[] { left, right })
        {
            List<Real> inside =
            [
                .. slanted.SelectMany(curve => RootsOf(curve.AtX(side))).Where(root => root > bottom && root < top),
            ];
            if (withRegions)
                inside.AddRange(ArcDecomposition.Gaps([bottom, top, .. inside])[1..^1]);
            foreach (Real height in inside)
                yield return new(side, height);
        }
    }

    private static IEnumerable<Real> RootsOf(Polynomial polynomial) =>
        RealRoots.Of(polynomial).Select(root => root.Value);

    /// <summary>Rationals on both sides of a value, with none of the marks between them but the value itself.</summary>
    private static (Real Lower, Real Upper) Around(Real value, IEnumerable<Real> marks)
    {
        Real lower = ExactOrder.Between(value - 2, value);
        Real upper = ExactOrder.Between(value, value + 2);
        foreach (Real mark in marks)
        {
            int side = mark.CompareTo(value);
            if (side < 0)
                lower = Real.Max(lower, ExactOrder.Between(mark, value));
            if (side > 0)
                upper = Real.Min(upper, ExactOrder.Between(value, mark));
        }

        return (lower, upper);
    }
}
