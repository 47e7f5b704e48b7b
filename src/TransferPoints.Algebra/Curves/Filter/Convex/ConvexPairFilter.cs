using System.Runtime.CompilerServices;
using static System.Double;

namespace TransferPoints.Algebra;

/// <summary>
/// Proves the intersections of two <see cref="SeparableCurve"/>s in doubles, or gives up. A rectangle is discarded when
/// one function, or a combination of both, keeps its sign on it. It is finished when the Jacobian is regular
/// throughout, so that it holds at most one point, and <see cref="PointCertifier"/> proves one strictly inside.
/// Everything else is cut in two.
/// </summary>
internal sealed class ConvexPairFilter
{
    // Tangencies and shared arcs are never settled, and these limits end the search for them.
    private const int DepthLimit = 90;
    private const int RectangleLimit = 20_000;

    // Cutting off-centre keeps the points of symmetric input off the cuts.
    private const double CutShare = 0.4931;

    // How much a function's rise counts, beside its bend, in choosing the side to cut. It affects speed alone.
    private const double RiseWeight = 0.02;

    // Below this, a multiple of a value does not overflow.
    private const double LargestMultiplier = 1e100;

    // A test adds up to eight rounded terms, none larger than a function's size, and this is twice their roundings.
    private const double SumRounding = 16 * Estimate.Unit;

    private readonly SeparableCurve _f;
    private readonly SeparableCurve _g;
    private readonly PointCertifier _certifier;

    // They are few, and the framework has no precompiled list for them.
    private PointEstimate[] _points = [];
    private double _errorF;
    private double _errorG;
    private int _rectanglesLeft = RectangleLimit;

    private ConvexPairFilter(in SeparableCurve f, in SeparableCurve g, PointCertifier certifier)
    {
        _f = f;
        _g = g;
        _certifier = certifier;
    }

    /// <summary>
    /// Enclosures of all points in the box and perhaps of some just outside, or null when the filter cannot prove them.
    /// Each holds one point, and no two meet.
    /// </summary>
    public static PointEstimate[]? TryEnclose(Expression first, Expression second, Box? box)
    {
        if (!SeparableCurve.TryRecognise(first, out SeparableCurve f))
            return null;
        if (!SeparableCurve.TryRecognise(second, out SeparableCurve g))
            return null;

        Extent x = Extent.Of(f.X, f.Y, f.Constant).Meet(Extent.Of(g.X, g.Y, g.Constant));
        Extent y = Extent.Of(f.Y, f.X, f.Constant).Meet(Extent.Of(g.Y, g.X, g.Constant));
        if (box is not null)
        {
            x = x.Meet(Extent.Between(Estimate.Of(box.X0), Estimate.Of(box.X1)));
            y = y.Meet(Extent.Between(Estimate.Of(box.Y0), Estimate.Of(box.Y1)));
        }

        if (x.IsEmpty || y.IsEmpty)
            return [];
        var filter = new ConvexPairFilter(f, g, new PointCertifier(first, second, f, g));
        return filter.Search(x.Widened(), y.Widened()) ? filter._points : null;
    }

    /// <summary>
    /// Bounds the error of a function's value anywhere in the rectangle, with room for the sums of the tests.
    /// </summary>
    private static double ErrorWithin(in SeparableCurve curve, Extent x, Extent y)
    {
        // The bounds are convex, so they are greatest at an end.
        double inX = MaxNative(At(curve.X, x.Lower), At(curve.X, x.Upper));
        double inY = MaxNative(At(curve.Y, y.Lower), At(curve.Y, y.Upper));
        return inX + inY + curve.Constant.Error + (SumRounding * curve.Constant.Size);

        static double At(in Hyperbola part, double t)
        {
            (double size, double error) = part.Bounds(t);
            // The extra hundredth covers the rounding of the bound itself.
            return (1.01 * error) + (SumRounding * size);
        }
    }

    /// <summary>Whether a function is certainly negative, or certainly positive, on the whole rectangle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool KeepsSign(in Arc x, in Arc y, double constant, double error) =>
        x.Ceiling + y.Ceiling + constant < -error || x.Floor + y.Floor + constant > error;

    /// <summary>
    /// Whether the Jacobian's determinant keeps its sign, whichever derivatives of the rectangle form it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsRegular(in Arc fx, in Arc fy, in Arc gx, in Arc gy)
    {
        (double Least, double Most) main = Arc.SlopeProduct(fx, gy);
        (double Least, double Most) cross = Arc.SlopeProduct(fy, gx);
        // Rounding is monotone, underflow included, so a strict inequality of rounded products holds for the exact
        // ones.
        return main.Least > cross.Most || main.Most < cross.Least;
    }

    private bool Search(Extent x, Extent y)
    {
        if (!x.IsInRange || !y.IsInRange)
            return false;
        _errorF = ErrorWithin(_f, x, y);
        _errorG = ErrorWithin(_g, x, y);
        return Search(AtX(x.Lower), AtX(x.Upper), AtY(y.Lower), AtY(y.Upper), depth: 0);
    }

    /// <summary>Adds the points of a rectangle; false when it gives up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Search(in Sample x0, in Sample x1, in Sample y0, in Sample y1, int depth)
    {
        double width = x1.T - x0.T;
        double height = y1.T - y0.T;
        var fx = new Arc(x0.F, x1.F, width);
        var fy = new Arc(y0.F, y1.F, height);
        if (KeepsSign(fx, fy, _f.Constant.Value, _errorF))
            return true;
        var gx = new Arc(x0.G, x1.G, width);
        var gy = new Arc(y0.G, y1.G, height);
        if (KeepsSign(gx, gy, _g.Constant.Value, _errorG))
            return true;
        if (CombinationKeepsSign(fx, fy, gx, gy))
            return true;

        if (IsRegular(fx, fy, gx, gy) && _certifier.TryFind(new(x0.T, x1.T), new(y0.T, y1.T), out PointEstimate point))
        {
            Array.Resize(ref _points, _points.Length + 1);
            _points[^1] = point;
            return true;
        }

        _rectanglesLeft--;
        if (depth == DepthLimit || _rectanglesLeft < 0)
            return false;
        double doubtInX = fx.Sag + gx.Sag + (RiseWeight * (Abs(fx.Rise) + Abs(gx.Rise)));
        double doubtInY = fy.Sag + gy.Sag + (RiseWeight * (Abs(fy.Rise) + Abs(gy.Rise)));
        if (doubtInX > doubtInY)
        {
            Sample cut = AtX(x0.T + (CutShare * width));
            return Search(x0, cut, y0, y1, depth + 1) && Search(cut, x1, y0, y1, depth + 1);
        }
        else
        {
            Sample cut = AtY(y0.T + (CutShare * height));
            return Search(x0, x1, y0, cut, depth + 1) && Search(x0, x1, cut, y1, depth + 1);
        }
    }

    /// <summary>Whether f - m · g keeps its sign, which separates curves that run side by side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CombinationKeepsSign(in Arc fx, in Arc fy, in Arc gx, in Arc gy)
    {
        // Any multiplier is valid, and this one makes the combination nearly flat. The test is false for NaN.
        double m = ((fx.Rise * gx.Rise) + (fy.Rise * gy.Rise)) / ((gx.Rise * gx.Rise) + (gy.Rise * gy.Rise));
        if (!(Abs(m) < LargestMultiplier))
            return false;

        // The combination of the chords is linear, so it is extreme at a corner.
        double left = fx.Start - (m * gx.Start);
        double right = fx.End - (m * gx.End);
        double bottom = fy.Start - (m * gy.Start);
        double top = fy.End - (m * gy.End);
        double constant = _f.Constant.Value - (m * _g.Constant.Value);

        // Each function lies below its chords by at most its sags.
        double lift = m * (gx.Sag + gy.Sag);
        double most = MaxNative(left, right) + MaxNative(bottom, top) + constant + MaxNative(0, lift);
        double least =
            MinNative(left, right) + MinNative(bottom, top) + constant + MinNative(0, lift) - fx.Sag - fy.Sag;
        double error = _errorF + (Abs(m) * _errorG);
        return most < -error || least > error;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Sample AtX(double x) => new(x, new Reading(_f.X, x), new Reading(_g.X, x));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Sample AtY(double y) => new(y, new Reading(_f.Y, y), new Reading(_g.Y, y));

    /// <summary>Both curves' parts in one variable, at one value of it.</summary>
    private readonly record struct Sample(double T, Reading F, Reading G);
}
