namespace TransferPoints.Algebra;

/// <summary>
/// Finds the levels at which a count can change. Away from tangencies, kinks and the sides of the box, a point moves
/// smoothly with the level, unless it escapes to infinity or out of the domain. Those special points are intersections
/// themselves. Where they are not finitely many, and for the escapes, <see cref="LevelGraph"/> takes over.
/// </summary>
internal sealed class SpecialPoints(SweepProblem problem)
{
    // Each kink doubles the number of pieces.
    private const int MostKinksSplit = 8;

    private readonly List<LevelEvent> _events = [];
    private bool _mayJump;

    public static List<LevelEvent> EventsOf(SweepProblem problem)
    {
        using WorkBudget work = WorkBudget.Begin();
        var special = new SpecialPoints(problem);
        bool areFew = special.AddKinks() && special.AddSides() && special.AddFactors();
        if (!areFew)
            return LevelGraph.EventsOf(problem, Wanted.Everything);

        Wanted limits = special._mayJump ? Wanted.Jumps : Wanted.Nothing;
        if (problem.Box is null && !special.LeavesEveryLevel())
            limits |= Wanted.Infinity;
        return limits == Wanted.Nothing
            ? special._events
            : [.. special._events, .. LevelGraph.EventsOf(problem, limits)];
    }

    private bool AddKinks()
    {
        foreach (
            IGrouping<Expression, Expression> kink in SweepProblem
                .Breaks(problem.F, problem.G)
                .GroupBy(broken => broken.Parts[0])
        )
        {
            Intersection found = SweepProblem.Meet(kink.Key, problem.G, problem.Box);
            if (found.Status == IntersectionStatus.Infinite)
                return false;
            _mayJump |= found.Points.Count > 0 && kink.Any(SweepProblem.MayJump);
            foreach (AlgebraicPoint point in found.Points)
                Add(problem.EventAt(point, problem.Near(point).Kind));
        }

        // The curve can also end at a point that is not on it.
        _mayJump |= SweepProblem
            .Breaks(problem.G)
            .Where(SweepProblem.MayJump)
            .Any(broken =>
                SweepProblem.Meet(broken.Parts[0], broken.Parts[0], problem.Box)
                    is not { Status: IntersectionStatus.Finite, Points: [] }
            );
        return true;
    }

    private bool AddSides() =>
        problem.Box is not { } box
        || (
            AddSide(box, Axis.X, box.X0)
            && AddSide(box, Axis.X, box.X1)
            && AddSide(box, Axis.Y, box.Y0)
            && AddSide(box, Axis.Y, box.Y1)
        );

    /// <summary>Adds the points on the side at which one coordinate has a value.</summary>
    private bool AddSide(Box box, Axis axis, Real side)
    {
        bool isUpright = axis == Axis.X;
        // The side lies inside this box, so that no point ties with it.
        Box across = isUpright ? new(side - 1, side + 1, box.Y0, box.Y1) : new(box.X0, box.X1, side - 1, side + 1);
        Intersection found = SweepProblem.Meet((isUpright ? Expression.X : Expression.Y) - side, problem.G, across);
        bool isThin = isUpright ? box.X0 == box.X1 : box.Y0 == box.Y1;
        foreach (AlgebraicPoint crossing in found.Points)
        {
            AlgebraicPoint point = isUpright ? new(side, crossing.Y) : new(crossing.X, side);
            Surroundings near = problem.Near(point);
            bool isPlain = !isThin && (isUpright ? near.SideY : near.SideX) > 0 && near.IsGraphOver(axis);
            Add(problem.EventAt(point, isPlain ? EventKind.OnSide : EventKind.Irregular));
        }

        return found.Status == IntersectionStatus.Finite;
    }

    /// <summary>
    /// The gradient of a product vanishes where two factors meet, so each factor is asked on its own.
    /// </summary>
    private bool AddFactors()
    {
        Expression[] factors = [.. GivenFactors.WithRadicals(problem.G).Distinct()];
        for (int i = 0; i < factors.Length; i++)
        {
            if (!AddTangencies(factors[i]) || !factors[..i].All(other => AddNodes(factors[i], other, factors)))
                return false;
        }

        return true;
    }

    private bool AddNodes(Expression first, Expression second, Expression[] factors)
    {
        Intersection found = SweepProblem.Meet(first, second, problem.Box);
        foreach (AlgebraicPoint point in found.Points)
        {
            bool IsPlain(Expression factor)
            {
                Surroundings near = (problem with { G = factor }).Near(point);
                return factor.Equals(first) || factor.Equals(second)
                    ? near.Kind == EventKind.Inside
                    : near.IsLipschitz && near.IsClear;
            }

            Add(problem.EventAt(point, Array.TrueForAll(factors, IsPlain) ? EventKind.Node : EventKind.Irregular));
        }

        return found.Status == IntersectionStatus.Finite;
    }

    /// <summary>
    /// A derivative jumps at a kink, which intervals cannot pass. So each smooth piece is asked on its own.
    /// </summary>
    private bool AddTangencies(Expression curve)
    {
        var whole = new CurveProblem(problem.F, curve, problem.Box) { NeedsOrder = false };
        var kinks = new Kinks(whole);
        int count = kinks.All.Length;
        if (count > MostKinksSplit)
            return AddTangencies(whole);
        for (int pattern = 0; pattern < 1 << count; pattern++)
        {
            int[] signs = [.. Enumerable.Range(0, count).Select(k => ((pattern >> k) & 1) == 0 ? 1 : -1)];
            if (!AddTangencies(kinks.Piece(whole, signs)))
                return false;
        }

        return true;
    }

    private bool AddTangencies(CurveProblem piece)
    {
        Expression x = Expression.X;
        Expression y = Expression.Y;
        Expression jacobian =
            (piece.F.Differentiate(x) * piece.G.Differentiate(y))
            - (piece.F.Differentiate(y) * piece.G.Differentiate(x));
        Intersection found = CurveIntersector.Decide(piece with { F = jacobian.Simplify() });
        foreach (AlgebraicPoint point in found.Points)
        {
            EventKind kind = problem.Near(point).Kind;
            Add(
                problem.EventAt(point, kind) is { } touch ? touch with { IsTangency = kind == EventKind.Inside } : null
            );
        }

        return found.Status == IntersectionStatus.Finite;
    }

    /// <summary>Whether the curve is bounded, or the function grows without bound along it.</summary>
    private bool LeavesEveryLevel()
    {
        var both = new CurveProblem(problem.F, problem.G, null);
        var alone = new CurveProblem(problem.G, problem.G, null);
        return IsClearFarOut(alone) || (TapeWriter.GrowsAtInfinity(problem.F) && IsClearFarOut(both));

        static bool IsClearFarOut(CurveProblem curves)
        {
            var pieces = new Pieces(curves);
            return PolarChart.AtInfinity.Clearance(curves, pieces, hasQuotients: false) is not null
                && pieces.Problems.Count == 0;
        }
    }

    private void Add(LevelEvent? found)
    {
        if (found is not null)
            _events.Add(found);
    }
}
