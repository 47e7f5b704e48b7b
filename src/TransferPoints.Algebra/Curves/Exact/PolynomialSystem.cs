namespace TransferPoints.Algebra;

/// <summary>
/// The common real zeros of two non-zero polynomials, or their common factor. The plane is sheared until each real root
/// t of the resultant has one complex point above it. That point is then real, its y is a rational function of t given
/// by a subresultant, and its multiplicity is that of t.
/// </summary>
internal sealed class PolynomialSystem
{
    private const int QuickShears = 3;

    private readonly BivariatePolynomial _f;
    private readonly BivariatePolynomial _g;
    private Polynomial? _resultant;
    private IReadOnlyList<RealRoot>? _abscissas;
    private IReadOnlyList<RealRoot>? _ordinates;

    public PolynomialSystem(BivariatePolynomial f, BivariatePolynomial g)
    {
        _f = f.Primitive();
        _g = g.Primitive();
        Solve();
        int count = Points.Sum(point => point.Multiplicity!.Value);
        int bound = f.Degree * g.Degree;
        if (count > bound)
            throw new DefectException($"{count} points were found, but Bézout's bound is {bound}");
    }

    /// <summary>The greatest common divisor if it is not constant. <see cref="Points"/> is then empty.</summary>
    public BivariatePolynomial? CommonFactor { get; private set; }

    public List<AlgebraicPoint> Points { get; } = [];

    public Polynomial Resultant => _resultant ??= BivariatePolynomial.Resultant(_f, _g);

    // 0, 2, -3, 4, ...: symmetric systems defeat the slopes 1 and -1.
    private static int Slope(int attempt)
    {
        if (attempt == 0)
            return 0;
        return attempt % 2 == 1 ? attempt + 1 : -attempt - 1;
    }

    /// <summary>The y of the one point above t, or null when the fibre holds several.</summary>
    private static Real? OnlyOrdinate(Subresultants chain, RealRoot t)
    {
        // The gcd in the fibre is the first subresultant whose leading coefficient is not zero; above a simple root it
        // is linear.
        int k = 1;
        Real leading = chain[k].Row(k).Evaluate(t.Value);
        while (t.Multiplicity > 1 && leading.Sign == 0)
            leading = chain[++k].Row(k).Evaluate(t.Value);
        Real[] s = [.. Enumerable.Range(0, k).Select(j => chain[k].Row(j).Evaluate(t.Value))];
        // It is c (y - b)^k exactly when neighbouring coefficients are in the binomial ratios.
        for (int j = k - 2; j >= 0; j--)
        {
            if (k * (k - j) * leading * s[j] != (j + 1) * s[k - 1] * s[j + 1])
                return null;
        }

        return -s[k - 1] / (k * leading);
    }

    /// <summary>
    /// The same number, whose exact form is the root of a projection: two points that share it then share its form.
    /// </summary>
    private static Real Projected(Real value, Func<IReadOnlyList<RealRoot>> roots) =>
        value.AsSurd is not null ? value : new(new DeferredNode(value.Enclose, () => Among(roots(), value)));

    /// <summary>The one of some different roots that a number is known to equal.</summary>
    private static Real Among(IReadOnlyList<RealRoot> roots, Real value) =>
        ExactOrder.OnlyMatch(
            roots.Select(root => root.Value),
            (root, bits) => root.DiffersFrom(value, bits),
            "a point is missing from the projection of its system"
        );

    /// <summary>
    /// The points above a root t with their multiplicities, or null when this shear does not settle those.
    /// </summary>
    private static IEnumerable<RealRoot>? Fibre(
        BivariatePolynomial f,
        BivariatePolynomial g,
        Subresultants chain,
        RealRoot t
    )
    {
        if (t.Multiplicity == 1 || !t.Value.IsRational)
            return OnlyOrdinate(chain, t) is { } y ? [new(y, t.Multiplicity)] : null;
        // A point's multiplicity is at least its order in the gcd, and those of a fibre add up to the multiplicity of
        // t.
        Polynomial common = Polynomial.Gcd(f.AtX(t.Value), g.AtX(t.Value));
        IReadOnlyList<RealRoot> roots = RealRoots.Of(common);
        if (common.Degree == t.Multiplicity || roots.Count == 0)
            return roots;
        // A point that is alone in its fibre takes all of it.
        return roots[0].Multiplicity == common.Degree ? [roots[0] with { Multiplicity = t.Multiplicity }] : null;
    }

    private void Solve()
    {
        if (_f.Degree == 0 || _g.Degree == 0)
            return;
        if (TrySolveByLines(_f, _g, swapped: false) || TrySolveByLines(_f.Swap(), _g.Swap(), swapped: true))
            return;

        if (_f.Degree * _g.Degree > AlgebraLimits.DegreeProduct)
        {
            throw new UndecidedException(
                $"the product of the degrees {_f.Degree} and {_g.Degree} "
                    + $"is past the limit of {AlgebraLimits.DegreeProduct}"
            );
        }
        // A multiple root costs a gcd, which is dear with irrational coefficients. Often another shear has only simple
        // ones.
        if (!_f.IsRational || !_g.IsRational)
        {
            for (int i = 0; i < QuickShears; i++)
            {
                if (TrySolve(Slope(i), simpleRootsOnly: true))
                    return;
            }
        }

        // Only finitely many slopes line up two points, so this ends.
        int attempt = 0;
        while (!TrySolve(Slope(attempt), simpleRootsOnly: false))
            attempt++;
    }

    /// <summary>
    /// Solves a system in which one curve is vertical lines, line by line; a point's multiplicity is its line's times
    /// its order on it.
    /// </summary>
    private bool TrySolveByLines(BivariatePolynomial f, BivariatePolynomial g, bool swapped)
    {
        if (g.DegreeInY == 0)
            (f, g) = (g, f);
        if (f.DegreeInY > 0)
            return false;
        if (Polynomial.Gcd(f.Rows[0], g.Verticals()) is { Degree: > 0 } common)
        {
            CommonFactor = swapped ? new BivariatePolynomial([common]).Swap() : new([common]);
            return true;
        }
        foreach (RealRoot x in RealRoots.Of(f.Rows[0]))
        {
            foreach (RealRoot root in RealRoots.Of(g.AtX(x.Value)))
            {
                Real y = Projected(root.Value, swapped ? Abscissas : Ordinates);
                var point = new AlgebraicPoint(x.Value, y, (x.Value, root.Value), x.Multiplicity * root.Multiplicity);
                Points.Add(swapped ? point.Swap() : point);
            }
        }
        return true;
    }

    private IReadOnlyList<RealRoot> Abscissas() => _abscissas ??= RealRoots.Of(Resultant);

    private IReadOnlyList<RealRoot> Ordinates() =>
        _ordinates ??= RealRoots.Of(BivariatePolynomial.Resultant(_f.Swap(), _g.Swap()));

    private bool TrySolve(int slope, bool simpleRootsOnly)
    {
        BivariatePolynomial f = _f.Shear(slope);
        BivariatePolynomial g = _g.Shear(slope);
        // A leading coefficient that can vanish would give the resultant roots with no point above them.
        if (f.Rows[^1].Degree > 0 || g.Rows[^1].Degree > 0)
            return false;
        Subresultants chain = f.DegreeInY >= g.DegreeInY ? new(f, g) : new(g, f);
        Polynomial resultant = chain[0].Row(0);
        if (slope == 0)
            _resultant = resultant;
        if (resultant.IsZero)
        {
            int k = 1;
            while (chain[k].IsZero)
                k++;
            // A factor of f has a constant leading coefficient, so the subresultant's own is all that is extra in it.
            CommonFactor = chain[k].Map(row => row.DivideExactly(chain[k].Rows[^1])).Shear(-slope).Primitive();
            return true;
        }

        if ((simpleRootsOnly ? RealRoots.IfAllSimple(resultant) : RealRoots.Of(resultant)) is not { } roots)
            return false;
        Points.Clear();
        foreach (RealRoot t in roots)
        {
            if (Fibre(f, g, chain, t) is not { } fibre)
                return false;
            foreach ((Real y, int multiplicity) in fibre)
            {
                Real x = t.Value + (slope * y);
                Points.Add(
                    new(slope == 0 ? x : Projected(x, Abscissas), Projected(y, Ordinates), (x, y), multiplicity)
                );
            }
        }
        return true;
    }
}
