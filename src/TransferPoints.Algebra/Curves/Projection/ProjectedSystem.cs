namespace TransferPoints.Algebra;

/// <summary>
/// The common points of two rational polynomials from their two resultants, after Bisolve by Berberich, Emeliyanenko
/// and Sagraloff. Nothing is sheared, so sparsity and symmetry stay, and points that share a coordinate share its root.
/// Roots are paired numerically, and only multiple points need more algebra.
/// </summary>
internal sealed class ProjectedSystem
{
    // A pair's estimates are off by a few roundings of its size, and the gradients must hold a little farther out.
    private const double ReachInErrors = 8;

    // A pair that resists this precision is probably a multiple point.
    private const int PatientPrecision = 2 * Real.FirstPrecision;

    private readonly CurveProblem _problem;
    private readonly BivariatePolynomial _f;
    private readonly BivariatePolynomial _g;
    private readonly List<RootPair> _pairs = [];
    private List<AlgebraicPoint>? _inOneRoot;

    private ProjectedSystem(CurveProblem problem, BivariatePolynomial f, BivariatePolynomial g)
    {
        _problem = problem;
        _f = f;
        _g = g;
    }

    /// <summary>
    /// The points in the box, sorted; null when a coefficient is irrational or the polynomials share a factor.
    /// </summary>
    public static List<AlgebraicPoint>? TrySolve(CurveProblem problem, int threads)
    {
        BivariatePolynomial f = Terms.Expand(problem.F).Primitive();
        BivariatePolynomial g = Terms.Expand(problem.G).Primitive();
        if (f.Degree < 1 || g.Degree < 1 || !f.IsRational || !g.IsRational)
            return null;
        if (Shadow.Of(f, g, threads) is not { } xs || Shadow.Of(f.Swap(), g.Swap(), threads) is not { } ys)
            return null;

        var system = new ProjectedSystem(problem, f, g);
        system.PairInDoubles(xs, ys);
        system.DecideRest(threads);
        int count = system._pairs.Sum(pair => pair.Multiplicity!.Value);
        if (count > f.Degree * g.Degree)
            throw new DefectException($"{count} points were found, but Bézout's bound is {f.Degree * g.Degree}");
        return
        [
            .. system
                ._pairs.Where(pair => pair.Multiplicity > 0)
                .Select(system.ToPoint)
                .Where(point => problem.Box is null || point.IsIn(problem.Box)),
        ];
    }

    /// <summary>
    /// Keeps the pairs that doubles cannot rule out, and marks the simple points that they can prove.
    /// </summary>
    private void PairInDoubles(Shadow xs, Shadow ys)
    {
        var rough = new RoughPair(new Terms(_problem.F), new Terms(_problem.G));
        for (int column = 0; column < xs.Roots.Length; column++)
        {
            WorkBudget.Spend(20L * rough.Stride * (rough.Stride + ys.Roots.Length));
            Estimate x = xs.Estimates[column];
            rough.SetX(x.Value);
            for (int row = 0; row < ys.Roots.Length; row++)
            {
                Estimate y = ys.Estimates[row];
                double error = Math.Max(x.Error, y.Error);
                double reach = ReachInErrors * error;
                (Jet f, Jet g) = rough.At(y.Value, reach);
                if (f.IsNeverZero(error) || g.IsNeverZero(error))
                    continue;

                // The point that the step proves is a pair, and no other pair is within its reach.
                bool isSimple =
                    new NewtonStep(x.Value, y.Value, reach, f.Gradient, g.Gradient).TryEnclose(f.Value, g.Value, out _)
                    && xs.IsAlone(column, reach)
                    && ys.IsAlone(row, reach);
                _pairs.Add(new(xs, column, ys, row) { Multiplicity = isSimple ? 1 : null });
            }
        }
    }

    private void DecideRest(int threads)
    {
        bool areMultiplesKnown = false;
        foreach (RootPair pair in _pairs)
        {
            for (int bits = Real.FirstPrecision; pair.Multiplicity is null; bits *= 2)
            {
                if (bits > AlgebraLimits.PrecisionBits)
                    throw Real.PrecisionLimit();
                if (bits > PatientPrecision && pair.MayBeMultiple && !areMultiplesKnown)
                {
                    new MultiplePoints(_problem, _f, _g, _pairs).Decide(threads);
                    areMultiplesKnown = true;
                }

                if (pair.Multiplicity is null)
                    pair.Examine(_problem, bits);
            }
        }
    }

    private AlgebraicPoint ToPoint(RootPair pair)
    {
        Real x = pair.X.Value;
        Real y = pair.Y.Value;
        bool isWithinExactLimits = _f.Degree * _g.Degree <= AlgebraLimits.DegreeProduct;
        if (x.AsSurd is not null || y.AsSurd is not null || !isWithinExactLimits)
            return new(x, y, (x, y), pair.Multiplicity);

        // A zero test in two unrelated roots is dear, so the exact method is asked for one root that gives both.
        Real jointX = new(new DeferredNode(x.Enclose, () => InOneRoot(x, y).X));
        Real jointY = new(new DeferredNode(y.Enclose, () => InOneRoot(x, y).Y));
        return new(x, y, (jointX, jointY), pair.Multiplicity);
    }

    private (Real X, Real Y) InOneRoot(Real x, Real y)
    {
        _inOneRoot ??= new PolynomialSystem(_f, _g).Points;
        AlgebraicPoint same = ExactOrder.OnlyMatch(
            _inOneRoot,
            (point, bits) => point.X.DiffersFrom(x, bits) || point.Y.DiffersFrom(y, bits),
            "the two resultants and the exact method disagree about a point"
        );
        return same.Joint;
    }
}
