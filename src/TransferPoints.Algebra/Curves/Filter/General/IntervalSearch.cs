namespace TransferPoints.Algebra;

/// <summary>
/// Finds the intersections of any two equations on the expressions themselves, so that its cost follows the geometry
/// and not the degree. A rectangle is discarded when intervals show that a function, or a combination of both, keeps
/// its sign. It is finished when the Jacobian is regular throughout and a <see cref="NewtonStep"/> proves a point
/// strictly inside. What stays in doubt is handed to algebra as <see cref="Pieces"/>, without the kinks that are not
/// near it.
/// </summary>
internal sealed class IntervalSearch
{
    // A rectangle is not cut below this share of its distance from the origin, or below the least size.
    private const double Resolution = 1e-11;
    private const double LeastSize = 1e-50;

    // One piece is given up after this many rectangles, and the whole search after this many steps of the budget.
    private const int RectanglesPerPiece = 40_000;
    private const long StepLimit = 4_000_000_000;
    private const int StepsPerInstruction = 60;

    // Cutting off-centre keeps the points of symmetric input off the cuts. No rectangle gets longer than this.
    private const double CutShare = 0.4931;
    private const double Slenderness = 1e6;

    // These steer Newton's method, which only proposes.
    private const int NewtonSteps = 12;
    private const double NewtonConverged = 1e-11;
    private const double Overshoot = 0.25;
    private const double ReachShare = 1e-11;

    private readonly CurveProblem _problem;
    private readonly Pieces _pieces;
    private readonly Tape _direct;
    private readonly Tape? _numerators;
    private readonly List<Pole> _poles;
    private readonly List<AlgebraicPoint> _points = [];

    private IntervalSearch(CurveProblem problem)
    {
        _problem = problem;
        _pieces = new(problem);
        _direct = TapeWriter.Write(problem, _pieces.Kinks);
        Expression[] divisors =
        [
            .. Expression.Subexpressions(problem.F, problem.G).Where(e => e.Exponent < 0).Select(e => e.Parts[0]),
        ];
        _numerators = divisors.Length > 0 ? TapeWriter.WriteNumerators(problem) : null;
        _poles = Pole.Of(divisors);
    }

    /// <summary>
    /// Crossings, of which some may be outside the box or fail the conditions, and the pieces that hold all other
    /// points; null when the search gives up. A piece may hold some of the crossings too.
    /// </summary>
    public static (List<AlgebraicPoint> Crossings, List<CurveProblem> Pieces)? TryRun(CurveProblem problem)
    {
        try
        {
            using WorkBudget attempt = WorkBudget.BeginAttempt(StepLimit);
            var search = new IntervalSearch(problem);
            return search.Run() ? (search._points, search._pieces.Problems) : null;
        }
        catch (UndecidedException)
        {
            return null;
        }
    }

    /// <summary>
    /// Whether a function, by the mean value theorem, or a combination of both, has no zero in a rectangle.
    /// </summary>
    private static bool IsEmptyByMeanValues(Tape tape, Enclosure f, Enclosure g, Interval xs, Interval ys)
    {
        if (!f.IsSmooth && !g.IsSmooth)
            return false;
        // The run stops early where the other function is undefined.
        if (!tape.Run(xs.Middle, ys.Middle))
            return false;
        Interval atF = tape.F.Value;
        Interval atG = tape.G.Value;
        Interval dx = xs - xs.Middle;
        Interval dy = ys - ys.Middle;
        if (f.IsSmooth && (atF + (f.ByX * dx) + (f.ByY * dy)).CertainSign != 0)
            return true;
        if (g.IsSmooth && (atG + (g.ByX * dx) + (g.ByY * dy)).CertainSign != 0)
            return true;
        // One combination is nearly flat in y and the other in x. They separate curves that run side by side.
        return f.IsSmooth
            && g.IsSmooth
            && (KeepsSign(g.ByY.Middle, f.ByY.Middle) || KeepsSign(g.ByX.Middle, f.ByX.Middle));

        bool KeepsSign(double a, double b) =>
            (
                (a * atF) - (b * atG) + (((a * f.ByX) - (b * g.ByX)) * dx) + (((a * f.ByY) - (b * g.ByY)) * dy)
            ).CertainSign != 0;
    }

    private static bool IsTooSmall(Interval range, double distance) =>
        range.Width < (Resolution * distance) + LeastSize;

    /// <summary>The axis along which the functions' slopes leave more doubt.</summary>
    private static Axis AxisToCut(Rectangle box, Enclosure f, Enclosure g)
    {
        double ratio = box.X.Width / box.Y.Width;
        if (f.IsSmooth && g.IsSmooth && ratio is < Slenderness and > 1 / Slenderness)
        {
            double shareOfX = Share(f) + Share(g);
            if (double.IsFinite(shareOfX))
                return shareOfX > 1 ? Axis.X : Axis.Y;
        }

        return ratio > 1 ? Axis.X : Axis.Y;

        double Share(Enclosure e) => e.ByX.Size * ratio / ((e.ByX.Size * ratio) + e.ByY.Size);
    }

    private bool Run()
    {
        if (Bounds() is not var (x, y))
            return false;
        var pending = new Stack<Rectangle>();
        if (!x.IsEmpty && !y.IsEmpty)
            pending.Push(new(ToInterval(x.Widened()), ToInterval(y.Widened())));
        int left = RectanglesPerPiece;
        while (pending.TryPop(out Rectangle? box))
        {
            WorkBudget.Spend((long)StepsPerInstruction * _direct.Length);
            if (IsSettled(box, out Axis axis))
                continue;
            double distance = Math.Max(box.X.Size, box.Y.Size);
            left--;
            if (left > 0 && !(IsTooSmall(box.X, distance) && IsTooSmall(box.Y, distance)))
            {
                if (IsTooSmall(box.X, distance))
                    axis = Axis.Y;
                else if (IsTooSmall(box.Y, distance))
                    axis = Axis.X;
                Array.ForEach(box.Halves(axis), pending.Push);
                continue;
            }

            _direct.Run(box.X, box.Y);
            if (!_pieces.TryAdd(_direct.KinkSigns))
                return false;
            left = RectanglesPerPiece;
        }

        return true;

        static Interval ToInterval(Extent extent) => new(extent.Lower - LeastSize, extent.Upper + (2 * LeastSize));
    }

    /// <summary>Ranges outside which no point is sought, or null when the curves may meet ever farther out.</summary>
    private (Extent X, Extent Y)? Bounds()
    {
        Extent x = Extent.Line;
        Extent y = Extent.Line;
        if (_problem.Box is { } box)
        {
            x = Extent.Between(Estimate.Of(box.X0), Estimate.Of(box.X1));
            y = Extent.Between(Estimate.Of(box.Y0), Estimate.Of(box.Y1));
            if (x.IsInRange && y.IsInRange)
                return (x, y);
        }

        if (PolarChart.AtInfinity.Clearance(_problem, _pieces, hasQuotients: _numerators is not null) is not { } t)
            return null;
        // The clearance is a power of two, so this is exact.
        var near = new Extent(-1 / t, 1 / t);
        return (x.Meet(near), y.Meet(near));
    }

    /// <summary>Whether a rectangle needs no further look. If it does, also the axis to cut.</summary>
    private bool IsSettled(Rectangle box, out Axis axis)
    {
        axis = default;
        (Interval xs, Interval ys) = box;
        if (!_direct.MayVanish(xs, ys) || _pieces.Cover(_direct))
            return true;
        _direct.Differentiate();
        Enclosure f = _direct.F;
        Enclosure g = _direct.G;
        axis = AxisToCut(box, f, g);
        if (IsEmptyByMeanValues(_direct, f, g, xs, ys))
            return true;
        if (!f.IsSmooth || !g.IsSmooth)
            return _numerators is not null && IsEmptyNearPoles(_numerators, xs, ys);

        // A regular Jacobian, whichever points of the rectangle its rows are taken at, allows one zero at most.
        bool isInjective = ((f.ByX * g.ByY) - (f.ByY * g.ByX)).CertainSign != 0;
        return isInjective && TryLocate(box, out double x, out double y) && TryAdd(box, x, y);
    }

    private bool IsEmptyNearPoles(Tape numerators, Interval xs, Interval ys)
    {
        if (!numerators.MayVanish(xs, ys))
            return true;
        numerators.Differentiate();
        if (IsEmptyByMeanValues(numerators, numerators.F, numerators.G, xs, ys))
            return true;
        return _poles.FindAll(pole => pole.MayLieIn(xs, ys)) is [var only] && only.Clears(xs, ys, _problem, _pieces);
    }

    /// <summary>Proposes a zero by Newton's method.</summary>
    private bool TryLocate(Rectangle box, out double x, out double y)
    {
        x = box.X.Middle;
        y = box.Y.Middle;
        for (int step = 0; step < NewtonSteps && _direct.Run(x, y); step++)
        {
            _direct.Differentiate();
            Enclosure f = _direct.F;
            Enclosure g = _direct.G;
            double inverse = 1 / ((f.ByX.Middle * g.ByY.Middle) - (f.ByY.Middle * g.ByX.Middle));
            double dx = ((f.Value.Middle * g.ByY.Middle) - (g.Value.Middle * f.ByY.Middle)) * inverse;
            double dy = ((g.Value.Middle * f.ByX.Middle) - (f.Value.Middle * g.ByX.Middle)) * inverse;
            x -= dx;
            y -= dy;
            if (!box.Holds(x, y, -Overshoot * box.X.Width, -Overshoot * box.Y.Width))
                return false;
            if (Math.Abs(dx) + Math.Abs(dy) < NewtonConverged * box.Scale)
                return box.Holds(x, y, 0, 0);
        }

        return false;
    }

    /// <summary>Proves a zero near a proposal, and that it is strictly inside the rectangle.</summary>
    private bool TryAdd(Rectangle box, double x, double y)
    {
        double reach = ReachShare * box.Scale;
        var around = new Interval(-reach, reach);
        if (!_direct.Run(x + around, y + around))
            return false;
        _direct.Differentiate();
        if (!_direct.F.IsSmooth || !_direct.G.IsSmooth)
            return false;

        var step = new NewtonStep(x, y, reach, GradientOf(_direct.F), GradientOf(_direct.G));
        // Precise values make the result the nearest double in all but rare cases.
        if (
            !step.TryEnclose(
                BallJet.ValueAt(_problem.F, x, y),
                BallJet.ValueAt(_problem.G, x, y),
                out PointEstimate point
            )
        )
        {
            return false;
        }
        if (!box.Holds(point.X, point.Y, point.ErrorX, point.ErrorY))
            return false;
        _points.Add(new(new Crossing(_problem.F, _problem.G, point)));
        return true;

        static Gradient GradientOf(Enclosure e) => new(e.ByX.ToEstimate(), e.ByY.ToEstimate());
    }

    private sealed record Rectangle(Interval X, Interval Y)
    {
        /// <summary>The size of its coordinates.</summary>
        public double Scale => X.Size + Y.Size;

        /// <summary>Whether all within some radii of a point is strictly inside.</summary>
        public bool Holds(double x, double y, double radiusX, double radiusY) =>
            new Extent(X.Lower, X.Upper).HoldsInside(x, radiusX)
            && new Extent(Y.Lower, Y.Upper).HoldsInside(y, radiusY);

        public Rectangle[] Halves(Axis axis)
        {
            Interval range = axis == Axis.X ? X : Y;
            double cut = range.Lower + (CutShare * range.Width);
            Interval lower = range with { Upper = cut };
            Interval upper = range with { Lower = cut };
            return axis == Axis.X ? [new(lower, Y), new(upper, Y)] : [new(X, lower), new(X, upper)];
        }
    }
}
