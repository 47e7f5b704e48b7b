namespace TransferPoints.Location;

/// <summary>Where time forms vanish, in closed form where there is a simple one.</summary>
internal static class FormZeros
{
    // A guess is worth only a small part of the steps that a question may take.
    private const int GuessesPerBudget = 200;

    /// <summary>
    /// The zeros in an interval of a form that depends on one offset at most. One that is zero throughout has none.
    /// </summary>
    /// <exception cref="UndecidedException">A limit was reached.</exception>
    public static IReadOnlyList<Real> Along(TimeForm form, Axis axis, Real start, Real end)
    {
        if (!form.IsLinear)
            return Along(form.ToExpression(), axis, start, end);
        Real slope = axis == Axis.X ? form.Line.X : form.Line.Y;
        if (slope.Sign == 0)
            return [];
        Real zero = -form.Line.Constant / slope;
        return zero > start && zero < end ? [zero] : [];
    }

    /// <summary>The same for any expression that is analytic, and so has finitely many zeros or no others.</summary>
    public static IReadOnlyList<Real> Along(Expression function, Axis axis, Real start, Real end)
    {
        if (start >= end)
            return [];
        Expression ofX = axis == Axis.X ? function : function.Substitute(Expression.Y, Expression.X);
        Intersection found = Decided(ofX, Expression.Y, new Box(start, end, -1, 1));
        (Real X, Real Y)[] zeros = [.. found.Points.Select(point => (point.X, Real.Zero))];
        return [.. Simplified(zeros, ofX, Expression.Y, new Box(start, end, 0, 0)).Select(zero => zero.X)];
    }

    /// <summary>The isolated common zeros of two forms in a box.</summary>
    /// <exception cref="UndecidedException">A limit was reached.</exception>
    public static IReadOnlyList<(Real X, Real Y)> Common(TimeForm f, TimeForm g, Box box)
    {
        // Different levels of one function never meet.
        if (f.IsParallelTo(g))
            return [];
        if (f.IsLinear && g.IsLinear)
            return OfLines(f.Line, g.Line, box);

        // A run's root is not smooth on the diagonal, so the other form is followed along it instead.
        if (IsDiagonal(f) || IsDiagonal(g))
        {
            Expression other = (IsDiagonal(f) ? g : f).OnDiagonal().ToExpression();
            return [.. Along(other, Axis.X, Real.Max(box.X0, box.Y0), Real.Min(box.X1, box.Y1)).Select(t => (t, t))];
        }

        Intersection found = Decided(f.ToExpression(), g.ToExpression(), box);
        if (found.FindOverlap() is { } overlap)
        {
            const string Reason = "two level curves share an arc, and their other points are past the limits";
            return [.. (overlap.IsolatedPoints ?? throw new UndecidedException(Reason)).Select(point => point.Joint)];
        }
        return Simplified([.. found.Points.Select(point => point.Joint)], f.ToExpression(), g.ToExpression(), box);
    }

    /// <summary>The points of a curve at which its tangent is vertical, or which are singular.</summary>
    /// <exception cref="UndecidedException">A limit was reached, or they are not finitely many.</exception>
    public static IReadOnlyList<(Real X, Real Y)> Turns(TimeForm form, Box box)
    {
        // The form depends on y. Without a radical in y, its slope is a constant that is not 0.
        Radical[] inY = Array.FindAll(form.Radicals, radical => radical.Inner.HasY);
        if (inY.Length == 0)
            return [];

        // A function of one run's length alone turns only where it touches 0 from below, and so bounds nothing.
        if (form.Radicals is [var run] && !form.IsSeparable && form.Line.X * run.Inner.Y == form.Line.Y * run.Inner.X)
            return [];
        Expression slope = new TimeForm(new Linear(Real.Zero, form.Line.Y, Real.Zero), inY)
            .ToExpression()
            .Differentiate(Expression.Y);
        if (form.IsSeparable)
        {
            return
            [
                .. from y in Along(slope, Axis.Y, box.Y0, box.Y1)
                from x in Along(form.Holding(null, y)!, Axis.X, box.X0, box.X1)
                select (x, y),
            ];
        }
        Intersection found = Decided(form.ToExpression(), slope, box);
        if (found.Status == IntersectionStatus.Infinite)
            throw new UndecidedException("a level curve is singular along an arc");
        return Simplified([.. found.Points.Select(point => point.Joint)], form.ToExpression(), slope, box);
    }

    private static bool IsDiagonal(TimeForm form) =>
        form.IsLinear && form.Line.Constant.Sign == 0 && (form.Line.X + form.Line.Y).Sign == 0;

    private static Intersection Decided(Expression f, Expression g, Box box)
    {
        Intersection found = CurveIntersector.Intersect(f, g, box);
        return found.Status == IntersectionStatus.Undecided ? throw new UndecidedException(found.Reason!) : found;
    }

    private static (Real X, Real Y)[] OfLines(Linear f, Linear g, Box box)
    {
        Real determinant = (f.X * g.Y) - (f.Y * g.X);
        if (determinant.Sign == 0)
            return [];
        Real x = ((f.Y * g.Constant) - (g.Y * f.Constant)) / determinant;
        Real y = ((g.X * f.Constant) - (f.X * g.Constant)) / determinant;
        return box.Contains(x, y) ? [(x, y)] : [];
    }

    /// <summary>The same points, with closed forms where those are proved. They make later ties far cheaper.</summary>
    private static (Real X, Real Y)[] Simplified((Real X, Real Y)[] points, Expression f, Expression g, Box box)
    {
        return [.. points.Select((point, i) => ClosedForm(i) ?? point)];

        (Real X, Real Y)? ClosedForm(int i)
        {
            try
            {
                using WorkBudget work = WorkBudget.BeginAttempt(AlgebraLimits.WorkSteps / GuessesPerBudget);
                Real x = SimpleNumbers.Guesses(points[i].X).FirstOrDefault(points[i].X);
                Real y = SimpleNumbers.Guesses(points[i].Y).FirstOrDefault(points[i].Y);

                // A common zero that is none of the other points is this one, since the list is complete.
                bool isZero = f.Evaluate(x, y)?.Sign == 0 && g.Evaluate(x, y)?.Sign == 0 && box.Contains(x, y);
                bool isOther = isZero && points.Where((_, j) => j != i).Any(other => other.X == x && other.Y == y);
                return isZero && !isOther ? (x, y) : null;
            }
            catch (UndecidedException)
            {
                return null;
            }
        }
    }
}
