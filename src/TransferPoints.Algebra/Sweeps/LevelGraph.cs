namespace TransferPoints.Algebra;

/// <summary>Which events a <see cref="LevelGraph"/> is asked for.</summary>
[Flags]
internal enum Wanted
{
    Nothing = 0,

    /// <summary>The limits of the function where the curve runs to infinity.</summary>
    Infinity = 1,

    /// <summary>Its limits at points where it jumps, or which are outside a domain.</summary>
    Jumps = 2,

    /// <summary>
    /// Its turning points, its values at all ends of arcs, and the levels that it keeps along an arc.
    /// </summary>
    Rest = 4,

    Everything = Infinity | Jumps | Rest,
}

/// <summary>
/// The graph of the function along the curve, over x, as an algebraic curve R(x, t) = 0. It also holds the graphs of
/// all conjugates, so it gives too many levels, but never too few.
/// </summary>
internal sealed class LevelGraph
{
    private readonly SweepProblem _problem;
    private readonly BivariatePolynomial _curve;
    private readonly Wanted _wanted;
    private readonly List<LevelEvent> _events = [];

    // In x, and in y for the level. It has no factor in one of them alone.
    private readonly BivariatePolynomial _graph;

    /// <summary>Takes a curve without vertical lines.</summary>
    private LevelGraph(SweepProblem problem, BivariatePolynomial curve, Wanted wanted)
    {
        _problem = problem;
        _curve = curve;
        _wanted = wanted;
        BivariatePolynomial swapped = Eliminate(Reduction.OfLevels(problem.F), curve).Swap();
        if (wanted.HasFlag(Wanted.Rest))
            AddRoots(swapped.Verticals());
        _graph = swapped.WithoutVerticals().Swap().WithoutVerticals();
    }

    public static List<LevelEvent> EventsOf(SweepProblem problem, Wanted wanted)
    {
        (IReadOnlyList<AlgebraicPoint> isolated, BivariatePolynomial curve) = CurveOf(problem, wanted);
        List<LevelEvent> events =
        [
            .. isolated.Select(point => problem.EventAt(point, EventKind.Irregular)).OfType<LevelEvent>(),
        ];
        Expression x = Expression.X;
        Expression y = Expression.Y;
        Box? turned = problem.Box is { } box ? new(box.Y0, box.Y1, box.X0, box.X1) : null;
        var exchanged = new SweepProblem(problem.F.Substitute(y, x), problem.G.Substitute(y, x), turned);
        // Vertical lines are graphs over y.
        foreach (
            (SweepProblem view, BivariatePolynomial part) in new[]
            {
                (problem, curve.WithoutVerticals()),
                (exchanged, new BivariatePolynomial([curve.Verticals()]).Swap()),
            }
        )
        {
            if (part.Degree > 0)
            {
                events.AddRange(
                    new LevelGraph(view, part, wanted).Events().Select(found => found with { Point = null })
                );
            }
        }

        return events;
    }

    /// <summary>
    /// A polynomial that vanishes on all arcs of the curve, and the curve's other points if those are wanted.
    /// </summary>
    private static (IReadOnlyList<AlgebraicPoint> Isolated, BivariatePolynomial Curve) CurveOf(
        SweepProblem problem,
        Wanted wanted
    )
    {
        // Isolated points lie on the polynomial too, but its graph need not show their levels.
        BivariatePolynomial reduced = Reduction.Of(problem.G).Polynomial;
        if (!wanted.HasFlag(Wanted.Rest) && !reduced.IsZero)
            return ([], reduced.WithoutRepeats());
        Intersection whole = SweepProblem.Meet(problem.G, 0, problem.Box);
        if (whole.FindOverlap() is not { } overlap)
            return (whole.Points, BivariatePolynomial.One);
        if (overlap.CommonCurve.IsZero)
            throw new UndecidedException("the second equation holds on a whole region, and a sweep needs a curve");
        return (
            overlap.IsolatedPoints
                ?? throw new UndecidedException("the isolated points of the curve are past the limits"),
            overlap.CommonCurve.WithoutRepeats()
        );
    }

    /// <summary>The resultant in y of a curve and a polynomial in x, y and t, by interpolation in t.</summary>
    private static BivariatePolynomial Eliminate(BivariatePolynomial[] byPowerOfT, BivariatePolynomial curve)
    {
        // A factor of every level comes from a conjugate that is 0/0 there.
        BivariatePolynomial content = byPowerOfT
            .Reverse()
            .Aggregate((all, next) => all.Degree == 0 ? all : BivariatePolynomial.Gcd(all, next));
        if (content.IsZero)
            throw new UndecidedException("squaring away the radicals of the function leaves nothing");
        if (content.Degree > 0)
            byPowerOfT = Array.ConvertAll(byPowerOfT, coefficient => coefficient.DivideExactly(content));

        int degreeInY = byPowerOfT.Max(coefficient => coefficient.DegreeInY);
        var levels = new List<int>();
        var differences = new List<Polynomial>();
        for (int t = 0; levels.Count <= (byPowerOfT.Length - 1) * curve.DegreeInY; t++)
        {
            BivariatePolynomial level = byPowerOfT
                .Reverse()
                .Aggregate((sum, next) => sum.Map(row => row.Scale(t)) + next);
            // Where the degree drops, the resultant is that of another matrix.
            if (level.DegreeInY < degreeInY)
                continue;
            Polynomial value = BivariatePolynomial.Resultant(level, curve);
            for (int i = 0; i < levels.Count; i++)
                value = (value - differences[i]).Scale(new Rational(1, t - levels[i]));
            levels.Add(t);
            differences.Add(value);
        }

        BivariatePolynomial graph = BivariatePolynomial.Zero;
        for (int i = levels.Count - 1; i >= 0; i--)
        {
            graph =
                (graph * (BivariatePolynomial.Y - BivariatePolynomial.Constant(levels[i])))
                + new BivariatePolynomial([differences[i]]);
        }
        return graph.Primitive();
    }

    private List<LevelEvent> Events()
    {
        if (_wanted.HasFlag(Wanted.Infinity) && _problem.Box is null)
        {
            // Either x grows without bound, or the curve has a vertical asymptote.
            AddRoots(_graph.Swap().Rows[^1]);
            foreach (RealRoot x in RealRoots.Of(_curve.Rows[^1]))
                AddRoots(_graph.AtX(x.Value));
        }

        if (_wanted.HasFlag(Wanted.Jumps))
        {
            foreach (AlgebraicPoint point in new ArcDecomposition(_curve, Guards()).CriticalPoints)
                AddEnd(point);
        }

        if (_wanted.HasFlag(Wanted.Rest) && _graph.Degree > 0)
            AddTurns();
        return _events;
    }

    /// <summary>Polynomials whose crossings with the curve include all ends of arcs that are wanted.</summary>
    private List<BivariatePolynomial> Guards()
    {
        bool wantsAll = _wanted.HasFlag(Wanted.Rest);
        IEnumerable<BivariatePolynomial> guards = SweepProblem
            .Breaks(_problem.F, _problem.G)
            .Where(broken => wantsAll || SweepProblem.MayJump(broken))
            .SelectMany(broken => RadicalTower.GuardsOfSign(broken.Parts[0]));
        if (wantsAll)
            guards = guards.Concat(Reduction.Of(_problem.G).Guards()).Concat(_problem.Box?.Sides() ?? []);
        return ArcDecomposition.Distinct(guards);
    }

    private void AddEnd(AlgebraicPoint point)
    {
        Surroundings near = _problem.Near(point);
        if (near.IsClear)
            return;
        if (!near.IsLipschitz && SweepProblem.Breaks(_problem.F, _problem.G).Any(SweepProblem.MayJump))
            AddRoots(_graph.AtX(point.X));
        if (!_wanted.HasFlag(Wanted.Rest))
            return;
        bool isOnCurve = (_problem.Box is null || point.IsIn(_problem.Box)) && point.SignOf(_problem.G) == 0;
        if (isOnCurve && _problem.EventAt(point, near.Kind) is { } found)
            _events.Add(found);
    }

    /// <summary>On an arc the function turns only where the graph is level or singular.</summary>
    private void AddTurns()
    {
        BivariatePolynomial graph = _graph.WithoutRepeats();
        foreach (
            AlgebraicPoint turn in SweepProblem
                .Meet(graph.ToExpression(), graph.DerivativeInX().ToExpression(), null)
                .Points
        )
        {
            _events.Add(new(turn.Y, EventKind.Inside));
        }
    }

    private void AddRoots(Polynomial levels) =>
        _events.AddRange(RealRoots.Of(levels).Select(root => new LevelEvent(root.Value, EventKind.Irregular)));
}
