using System.Runtime.CompilerServices;
using static System.Double;

namespace TransferPoints.Algebra;

/// <summary>
/// Proves the intersections of two <see cref="SeparableCurve"/>s in doubles, or gives up. A rectangle is discarded when one
/// function, or a combination of both, keeps its sign on it. It is finished when the Jacobian is regular throughout, so that
/// it holds at most one point, and <see cref="PointCertifier"/> proves one strictly inside. Everything else is cut in two.
/// </summary>
internal sealed class ConvexPairFilter
{
    private const int DepthLimit = 90;

    // Cutting off-centre keeps the points of symmetric input off the cuts.
    private const double CutShare = 0.4931;

    private readonly SeparableCurve _f,
        _g;
    private readonly PointCertifier _certifier;
    private readonly List<PointEstimate> _points = [];
    private double _errorF,
        _errorG;
    private int _rectanglesLeft = 20_000;

    private ConvexPairFilter(in SeparableCurve f, in SeparableCurve g, PointCertifier certifier) =>
        (_f, _g, _certifier) = (f, g, certifier);

    /// <summary>All points in the box, or null when the filter cannot prove them.</summary>
    public static IReadOnlyList<AlgebraicPoint>? TryIntersect(Expression f, Expression g, Box? box, bool sorted)
    {
        if (
            (f.IsPolynomial && g.IsPolynomial)
            || !SeparableCurve.TryRecognise(f, out SeparableCurve first)
            || !SeparableCurve.TryRecognise(g, out SeparableCurve second)
        )
        {
            return null;
        }

        var filter = new ConvexPairFilter(first, second, new(f, g, first, second));
        (Span x, Span y) = box is null
            ? (Span.Line, Span.Line)
            : (Span.Around(box.X0, box.X1), Span.Around(box.Y0, box.Y1));
        if (
            !filter.Search(
                x.Meet(Reach(first.X, first.Y, first.Constant)).Meet(Reach(second.X, second.Y, second.Constant)),
                y.Meet(Reach(first.Y, first.X, first.Constant)).Meet(Reach(second.Y, second.X, second.Constant))
            )
        )
        {
            return null;
        }

        List<PointEstimate> points = filter._points;
        if (box is not null && !KeepInside(points, box))
            return null;
        points.Sort(static (a, b) => a.X.CompareTo(b.X));
        var result = new AlgebraicPoint[points.Count];
        for (int i = 0; i < result.Length; i++)
        {
            PointEstimate point = points[i];
            if (
                sorted
                && i > 0
                && (
                    new Estimate(point.X, point.ErrorX) - new Estimate(points[i - 1].X, points[i - 1].ErrorX)
                ).CertainSign <= 0
            )
            {
                return null;
            }

            result[i] = new(point, () => FindExact(f, g, point)) { Curves = (f, g) };
        }
        return Array.AsReadOnly(result);
    }

    private static AlgebraicPoint FindExact(Expression f, Expression g, PointEstimate p)
    {
        Rational x = Rational.FromDouble(p.X),
            y = Rational.FromDouble(p.Y),
            dx = Rational.FromDouble(p.ErrorX),
            dy = Rational.FromDouble(p.ErrorY);
        return new ExactIntersector(f, g, new(x - dx, x + dx, y - dy, y + dy)).Points() is [var only]
            ? only
            : throw new DefectException("the floating-point filter and the exact method disagree about a point");
    }

    /// <summary>Drops the points outside the box; false when one is too near a side to tell.</summary>
    private static bool KeepInside(List<PointEstimate> points, Box box)
    {
        for (int i = points.Count - 1; i >= 0; i--)
        {
            Estimate x = new(points[i].X, points[i].ErrorX),
                y = new(points[i].Y, points[i].ErrorY);
            int inside = Math.Min(
                Math.Min((x - Estimate.Of(box.X0)).CertainSign, (Estimate.Of(box.X1) - x).CertainSign),
                Math.Min((y - Estimate.Of(box.Y0)).CertainSign, (Estimate.Of(box.Y1) - y).CertainSign)
            );
            if (inside == 0)
                return false;
            if (inside < 0)
                points.RemoveAt(i);
        }
        return true;
    }

    /// <summary>An interval that holds the curve's extent along one axis, from Scale · |t - Centre| + Slope · t &lt;= budget.</summary>
    private static Span Reach(in Hyperbola along, in Hyperbola across, Estimate constant)
    {
        if (
            (along.Scale - along.Slope).CertainSign <= 0
            || (along.Scale + along.Slope).CertainSign <= 0
            || across.Scale.IsZero
        )
        {
            return Span.Line;
        }

        Estimate budget = -constant - across.Minimum() - (along.Slope * along.Centre);
        Estimate lower = along.Centre - (budget / (along.Scale - along.Slope)),
            upper = along.Centre + (budget / (along.Scale + along.Slope));
        return lower.Size + upper.Size < 1e50
            ? new(lower.Value - (2 * lower.Error), upper.Value + (2 * upper.Error))
            : Span.Line;
    }

    /// <summary>How far a convex function can fall below its chord.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Sag(in Reading start, in Reading end, double width) =>
        0.2501 * width * (end.Most - start.Least);

    /// <summary>A lower bound from the tangent at either end, or from the sag. The factor covers the products' rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Floor(in Reading start, in Reading end, double width, double sag) =>
        MaxNative(
            MinNative(start.Value, end.Value) - sag,
            MaxNative(
                start.Value + (MinNative(0, start.Least) * width * 1.000001),
                end.Value - (MaxNative(0, end.Most) * width * 1.000001)
            )
        );

    /// <summary>The range of the product of two derivatives, each of which rises from its start to its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Least, double Most) Product(in Reading a0, in Reading a1, in Reading b0, in Reading b1)
    {
        double p = a0.Least * b0.Least,
            q = a0.Least * b1.Most,
            r = a1.Most * b0.Least,
            s = a1.Most * b1.Most;
        return (MinNative(MinNative(p, q), MinNative(r, s)), MaxNative(MaxNative(p, q), MaxNative(r, s)));
    }

    /// <summary>Bounds the error of a function's value anywhere in the rectangle, with room for the sums that the tests form.</summary>
    private static double ErrorWithin(in SeparableCurve curve, Span x, Span y)
    {
        return curve.Constant.Error
            + (16 * Estimate.Unit * curve.Constant.Size)
            + MaxNative(At(curve.X, x.Lower), At(curve.X, x.Upper))
            + MaxNative(At(curve.Y, y.Lower), At(curve.Y, y.Upper));

        static double At(in Hyperbola h, double t) =>
            h.Bounds(t) is var (size, error) ? (1.01 * error) + (16 * Estimate.Unit * size) : 0;
    }

    private bool Search(Span x, Span y)
    {
        if (x.Lower > x.Upper || y.Lower > y.Upper)
            return true;
        (x, y) = (x.Widen(), y.Widen());
        if (!(Abs(x.Lower) + Abs(x.Upper) + Abs(y.Lower) + Abs(y.Upper) < 1e50))
            return false;
        (_errorF, _errorG) = (ErrorWithin(_f, x, y), ErrorWithin(_g, x, y));
        return Search(
            new(x.Lower, _f.X, _g.X),
            new(x.Upper, _f.X, _g.X),
            new(y.Lower, _f.Y, _g.Y),
            new(y.Upper, _f.Y, _g.Y),
            0
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Search(in Sample x0, in Sample x1, in Sample y0, in Sample y1, int depth)
    {
        double cf = _f.Constant.Value,
            cg = _g.Constant.Value,
            wx = x1.T - x0.T,
            wy = y1.T - y0.T;
        if (MaxNative(x0.F.Value, x1.F.Value) + MaxNative(y0.F.Value, y1.F.Value) + cf < -_errorF)
            return true;
        if (MaxNative(x0.G.Value, x1.G.Value) + MaxNative(y0.G.Value, y1.G.Value) + cg < -_errorG)
            return true;
        double sagFx = Sag(x0.F, x1.F, wx),
            sagFy = Sag(y0.F, y1.F, wy),
            sagGx = Sag(x0.G, x1.G, wx),
            sagGy = Sag(y0.G, y1.G, wy);
        if (Floor(x0.F, x1.F, wx, sagFx) + Floor(y0.F, y1.F, wy, sagFy) + cf > _errorF)
            return true;
        if (Floor(x0.G, x1.G, wx, sagGx) + Floor(y0.G, y1.G, wy, sagGy) + cg > _errorG)
            return true;

        // Any multiplier is valid; this one makes f - lambda g nearly flat, which separates curves that run side by side.
        double fx = x1.F.Value - x0.F.Value,
            fy = y1.F.Value - y0.F.Value,
            gx = x1.G.Value - x0.G.Value,
            gy = y1.G.Value - y0.G.Value;
        double lambda = ((fx * gx) + (fy * gy)) / ((gx * gx) + (gy * gy));
        if (Abs(lambda) < 1e100)
        {
            double hx0 = x0.F.Value - (lambda * x0.G.Value),
                hx1 = x1.F.Value - (lambda * x1.G.Value);
            double hy0 = y0.F.Value - (lambda * y0.G.Value),
                hy1 = y1.F.Value - (lambda * y1.G.Value);
            double constant = cf - (lambda * cg),
                error = _errorF + (Abs(lambda) * _errorG),
                lift = lambda * (sagGx + sagGy);
            if (MaxNative(hx0, hx1) + MaxNative(hy0, hy1) + constant + MaxNative(0, lift) < -error)
                return true;
            if (MinNative(hx0, hx1) + MinNative(hy0, hy1) + constant + MinNative(0, lift) - sagFx - sagFy > error)
                return true;
        }

        // Rounding is monotone, so a strict inequality between rounded products holds between the exact ones.
        (double Least, double Most) main = Product(x0.F, x1.F, y0.G, y1.G),
            cross = Product(y0.F, y1.F, x0.G, x1.G);
        if (
            (main.Least > cross.Most || main.Most < cross.Least)
            && _certifier.TryFind(x0.T, x1.T, y0.T, y1.T, out PointEstimate point)
        )
        {
            _points.Add(point);
            return true;
        }

        if (depth == DepthLimit || --_rectanglesLeft < 0)
            return false;
        if (sagFx + sagGx + (0.02 * (Abs(fx) + Abs(gx))) > sagFy + sagGy + (0.02 * (Abs(fy) + Abs(gy))))
        {
            var cut = new Sample(x0.T + (CutShare * wx), _f.X, _g.X);
            return Search(x0, cut, y0, y1, depth + 1) && Search(cut, x1, y0, y1, depth + 1);
        }
        else
        {
            var cut = new Sample(y0.T + (CutShare * wy), _f.Y, _g.Y);
            return Search(x0, x1, y0, cut, depth + 1) && Search(x0, x1, cut, y1, depth + 1);
        }
    }

    private readonly record struct Span(double Lower, double Upper)
    {
        public static Span Line => new(NegativeInfinity, PositiveInfinity);

        public static Span Around(Real lower, Real upper)
        {
            Estimate a = Estimate.Of(lower),
                b = Estimate.Of(upper);
            return new(
                a.Size < 1e50 ? a.Value - (2 * a.Error) : NegativeInfinity,
                b.Size < 1e50 ? b.Value + (2 * b.Error) : PositiveInfinity
            );
        }

        public Span Meet(Span other) => new(Max(Lower, other.Lower), Min(Upper, other.Upper));

        public Span Widen()
        {
            double margin = ((Upper - Lower) * 1e-3) + ((Abs(Lower) + Abs(Upper)) * 1e-9);
            return new(Lower - margin, Upper + (1.37 * margin));
        }
    }

    /// <summary>One function's value at a point, and bounds on its derivatives there.</summary>
    private readonly struct Reading
    {
        public readonly double Value,
            Least,
            Most;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Reading(in Hyperbola function, double t)
        {
            (Value, double derivative, double error) = function.At(t, 0);
            (Least, Most) = (derivative - (2 * error), derivative + (2 * error));
        }
    }

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Sample(double t, in Hyperbola f, in Hyperbola g)
    {
        public readonly double T = t;
        public readonly Reading F = new(f, t),
            G = new(g, t);
    }
}
