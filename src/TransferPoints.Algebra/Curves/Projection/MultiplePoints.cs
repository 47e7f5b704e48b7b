namespace TransferPoints.Algebra;

/// <summary>
/// Decides which undecided pairs of roots are multiple points, and of what multiplicity. The tool is a count: where a
/// leading coefficient does not vanish, a resultant's root has the sum of the multiplicities of the complex points
/// above it. If there is only one point above a real root, that point is real.
/// </summary>
internal sealed class MultiplePoints(
    CurveProblem problem,
    BivariatePolynomial f,
    BivariatePolynomial g,
    List<RootPair> pairs
)
{
    // With more doubtful pairs than this, one shear is cheaper than their fibres.
    private const int FewPairs = 12;

    // Sheared positions that agree to this share are taken to collide. That only steers the choice of a slope.
    private const double Collision = 1e-10;
    private const int SlopesCompared = 24;

    private readonly HashSet<int> _triedSlopes = [];

    private List<RootPair> Doubtful => pairs.FindAll(pair => pair.Multiplicity is null && pair.MayBeMultiple);

    /// <summary>Afterwards, every pair that is still undecided is a simple point or none.</summary>
    public void Decide(int threads)
    {
        List<RootPair> doubtful = Doubtful;
        if (doubtful.Count <= FewPairs && doubtful.TrueForAll(TryDecideInFibre))
            return;
        while (!TryDecideBySlope(NextSlope(), threads))
        {
            // Some root had several points above it, which only finitely many slopes allow.
        }
    }

    /// <summary>
    /// The multiplicity at (x, y), from the vertical line through a rational x; null when that does not tell.
    /// </summary>
    private static int? InFibre(BivariatePolynomial f, BivariatePolynomial g, RealRoot x, Real y)
    {
        if (!x.Value.IsRational)
            return null;
        Polynomial first = f.AtX(x.Value);
        Polynomial second = g.AtX(x.Value);
        Polynomial common = Polynomial.Gcd(first, second);
        if (common.Evaluate(y).Sign != 0)
            return 0;
        if (first.Degree < f.DegreeInY && second.Degree < g.DegreeInY)
            return null;

        // Each point has at least its order in the gcd. If that accounts for all, it is exact.
        List<PolynomialFactor<Polynomial>> parts = SquareFree.PartsOf(common);
        if (common.Degree == x.Multiplicity)
            return parts.Find(part => part.Factor.Evaluate(y).Sign == 0)!.Multiplicity;

        // Otherwise the points at which the Jacobian is regular count once each, and one other point takes the rest.
        Polynomial distinct = parts.Aggregate(Polynomial.One, (product, part) => product * part.Factor);
        Polynomial jacobian =
            (f.DerivativeInX().AtX(x.Value) * second.Derivative())
            - (g.DerivativeInX().AtX(x.Value) * first.Derivative());
        Polynomial singular = Polynomial.Gcd(distinct, jacobian);
        if (singular.Evaluate(y).Sign != 0)
            return 1;
        return singular.Degree == 1 ? x.Multiplicity - (distinct.Degree - 1) : null;
    }

    private bool TryDecideInFibre(RootPair pair)
    {
        pair.Multiplicity = InFibre(f, g, pair.X, pair.Y.Value) ?? InFibre(f.Swap(), g.Swap(), pair.Y, pair.X.Value);
        return pair.Multiplicity is not null;
    }

    /// <summary>The least slope among the next few that lines up fewest of the real points.</summary>
    private int NextSlope()
    {
        int best = 0;
        int fewest = int.MaxValue;
        // 2, -2, 3, -3, ...: symmetric systems defeat the slopes 1 and -1.
        for (
            int slope = 2, compared = 0;
            compared < SlopesCompared && fewest > 0;
            slope = slope > 0 ? -slope : 1 - slope
        )
        {
            if (_triedSlopes.Contains(slope))
                continue;
            compared++;
            int collisions = Collisions(slope);
            if (collisions >= fewest)
                continue;
            best = slope;
            fewest = collisions;
        }

        _triedSlopes.Add(best);
        return best;
    }

    private int Collisions(int slope)
    {
        List<RootPair> points = pairs.FindAll(pair => pair.Multiplicity != 0);
        points.Sort((a, b) => a.Sheared(slope).Value.CompareTo(b.Sheared(slope).Value));
        int count = 0;
        for (int i = 1; i < points.Count; i++)
        {
            double place = points[i].Sheared(slope).Value;
            if (place - points[i - 1].Sheared(slope).Value <= Collision * (1 + Math.Abs(place)))
                count++;
        }

        return count;
    }

    /// <summary>
    /// Projects along a slope, onto t = x - slope · y. False when a multiple root has several points above it.
    /// </summary>
    private bool TryDecideBySlope(int slope, int threads)
    {
        BivariatePolynomial first = f.Shear(slope);
        BivariatePolynomial second = g.Shear(slope);
        if (first.Rows[^1].Degree > 0 || second.Rows[^1].Degree > 0)
            return false;
        List<PolynomialFactor<Polynomial>> parts = SquareFree
            .PartsOf(Shadow.Resultant(first, second, threads))
            .FindAll(part => part.Multiplicity > 1);
        List<Real>[] roots = [.. parts.Select(part => RealRoots.OfSquareFree(part.Factor))];
        List<Real> all = [.. roots.SelectMany(some => some)];
        if (all.Count > 0 && !new SingleFibres(first, second, threads).HoldFor(parts, all))
            return false;
        for (int i = 0; i < parts.Count; i++)
        {
            foreach (Real t in roots[i])
                PairAbove(t, slope).Multiplicity = parts[i].Multiplicity;
        }

        return true;
    }

    /// <summary>
    /// The one point above a root. Every other pair misses the root in the end, or fails an equation.
    /// </summary>
    private RootPair PairAbove(Real t, int slope)
    {
        // A multiple point is not among those proved simple, and it may have been decided in its fibre.
        List<RootPair> matches = pairs.FindAll(pair => pair.MayBeMultiple && pair.Multiplicity is not (0 or 1));
        // Doubles rule out nearly all.
        Estimate rough = Estimate.Of(t);
        matches.RemoveAll(pair => (pair.Sheared(slope) - rough).CertainSign != 0);
        for (int bits = Real.FirstPrecision; matches.Count > 1; bits *= 2)
        {
            if (bits > AlgebraLimits.PrecisionBits)
                throw Real.PrecisionLimit();
            Ball root = t.Enclose(bits);
            matches.RemoveAll(pair =>
            {
                Ball sheared = Ball.Add(
                    pair.X.Value.Enclose(bits),
                    Ball.Multiply(new Ball(-slope, 0, 0), pair.Y.Value.Enclose(bits), bits),
                    bits
                );
                return Ball.Add(sheared, -root, bits).CertainSign != 0;
            });
            if (matches.Count == 1)
                break;
            foreach (RootPair pair in matches.Where(pair => pair.Multiplicity is null))
                pair.Examine(problem, bits);
            matches.RemoveAll(pair => pair.Multiplicity is 0 or 1);
        }

        return matches is [var only]
            ? only
            : throw new DefectException("a multiple point is missing from the projections of its system");
    }
}
