namespace TransferPoints.Formats;

/// <summary>
/// The part of a covering set in a window when the train accelerates. It need not be convex, so its curve is traced as
/// any curve is. Its shading uses that the time is convex along each diagonal on which the run keeps its length.
/// </summary>
internal sealed record RunSketch(LevelCurve Curve, XyBox Window) : SetSketch(Curve.Trip, Curve.Cover)
{
    private const int Diagonals = 160;

    // These narrow an interval to far below a pixel.
    private const int Halvings = 14;
    private const int Thirds = 22;

    // In pixels. A traced curve has a point for about each one, which is more than a picture needs.
    private const double LeastStep = 3;

    public override Xy Deepest =>
        Enumerable.Range(0, Diagonals + 1).Select(Diagonal).Select(ends => Least(ends.First, ends.Last)).MinBy(Excess);

    private bool IsOneEdge => Curve.Cell.First.Edge == Curve.Cell.Second.Edge;

    public override SetSketch? Within(XyBox window)
    {
        var min = new Xy(Math.Max(window.Min.X, Window.Min.X), Math.Max(window.Min.Y, Window.Min.Y));
        var max = new Xy(Math.Min(window.Max.X, Window.Max.X), Math.Min(window.Max.Y, Window.Max.Y));
        RunSketch part = this with { Window = new XyBox(min, max) };
        return min.X < max.X && min.Y < max.Y && Excess(part.Deepest) <= 0 ? part : null;
    }

    public override double Distance(Xy point)
    {
        const double Step = 1e-3;
        Xy size = XyBox.Of(Curve.Cell.Box).Size;
        double here = Excess(point);
        var slope = new Xy(
            Excess(point + new Xy(Step * size.X, 0)) - here,
            Excess(point + new Xy(0, Step * size.Y)) - here
        );
        return double.IsFinite(slope.Length) ? Step * Math.Abs(here) / Math.Max(slope.Length, double.Epsilon) : 1;
    }

    public override TracedSet Trace(Axes axes)
    {
        List<List<Xy>> curves = [];
        if (Cover == CellCover.Part && Window.Size is { X: > 0, Y: > 0 })
        {
            var window = new Box(Exact(Window.Min.X), Exact(Window.Max.X), Exact(Window.Min.Y), Exact(Window.Max.Y));
            curves =
            [
                .. from line in new CurveTracer(Curve.Expression, window).Trace(window).Lines
                let offsets = line.Select(at => Window.Min + new Xy(at.X * Window.Size.X, at.Y * Window.Size.Y))
                let pixels = Thinned([.. offsets.Where(at => !IsOneEdge || at.X <= at.Y).Select(axes.At)])
                where pixels.Count > 1
                select pixels,
            ];
        }

        // The longest access may leave a set that has an area and no curve.
        IEnumerable<Xy[]> outlines = Outlines().Select(outline => outline.Select(axes.At).ToArray());
        bool isSpeck = curves.Count == 0 && !outlines.Any(outline => XyBox.Of(outline).Size.Length >= 1);
        return new TracedSet(this, outlines, curves, isSpeck);
    }

    private static Real Exact(double value) => Rational.FromDouble(value);

    private static List<Xy> Thinned(List<Xy> line)
    {
        List<Xy> kept = [];
        foreach ((int i, Xy point) in line.Index())
        {
            if (i == 0 || i == line.Count - 1 || (point - kept[^1]).Length >= LeastStep)
                kept.Add(point);
        }
        return kept;
    }

    /// <summary>The time less the level; infinite where the run would have a negative length.</summary>
    private double Excess(Xy point) =>
        Curve.Expression.Approximate(point.X, point.Y) is var excess && !double.IsNaN(excess)
            ? excess
            : double.PositiveInfinity;

    /// <summary>
    /// The covered parts of neighbouring diagonals, joined: up their first ends and back down their last.
    /// </summary>
    private IEnumerable<List<Xy>> Outlines()
    {
        List<(Xy First, Xy Last)> parts = [];
        for (int i = 0; i <= Diagonals + 1; i++)
        {
            if (i <= Diagonals && Covered(Diagonal(i)) is { } part)
            {
                parts.Add(part);
            }
            else if (parts.Count > 0)
            {
                yield return [.. parts.Select(ends => ends.First), .. parts.Select(ends => ends.Last).Reverse()];
                parts = [];
            }
        }
    }

    /// <summary>The ends in the window of a line y = slope · x + height on which the run has one length.</summary>
    private (Xy First, Xy Last) Diagonal(int number)
    {
        int slope = -Curve.Route.SlopeX * Curve.Route.SlopeY;
        double lowest = Window.Min.Y - Math.Max(slope * Window.Min.X, slope * Window.Max.X);
        double height = lowest + ((Window.Size.X + Window.Size.Y) * number / Diagonals);
        double atBottom = slope * (Window.Min.Y - height);
        double atTop = slope * (Window.Max.Y - height);
        double first = Math.Clamp(Math.Min(atBottom, atTop), Window.Min.X, Window.Max.X);
        double last = Math.Clamp(Math.Max(atBottom, atTop), Window.Min.X, Window.Max.X);
        return (new Xy(first, (slope * first) + height), new Xy(last, (slope * last) + height));
    }

    private (Xy First, Xy Last)? Covered((Xy First, Xy Last) diagonal)
    {
        Xy inside = Least(diagonal.First, diagonal.Last);
        if (Excess(inside) > 0 || (IsOneEdge && inside.X > inside.Y))
            return null;
        return (Border(inside, diagonal.First), Border(inside, diagonal.Last));
    }

    private Xy Least(Xy start, Xy end)
    {
        for (int i = 0; i < Thirds; i++)
        {
            Xy near = start.Towards(end, 1.0 / 3);
            Xy far = start.Towards(end, 2.0 / 3);
            if (Excess(near) < Excess(far))
                end = far;
            else
                start = near;
        }
        return start;
    }

    private Xy Border(Xy inside, Xy end)
    {
        if (Excess(end) <= 0)
            return end;
        for (int i = 0; i < Halvings; i++)
        {
            Xy middle = inside.Towards(end, 0.5);
            if (Excess(middle) <= 0)
                inside = middle;
            else
                end = middle;
        }
        return inside;
    }
}
