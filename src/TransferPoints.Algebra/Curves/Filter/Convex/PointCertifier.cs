using System.Runtime.CompilerServices;

namespace TransferPoints.Algebra;

/// <summary>
/// Finds a crossing of two separable curves by Newton's method, and proves it by a <see cref="NewtonStep"/>.
/// </summary>
internal sealed class PointCertifier(Expression first, Expression second, SeparableCurve f, SeparableCurve g)
{
    // These steer the iteration, which only proposes. Shares are of the rectangle's size and distance from the origin.
    private const int StepLimit = 12;
    private const double ConvergedShare = 1e-9;
    private const double ReachShare = 2e-10;
    private const double Overshoot = 0.25;

    /// <summary>Proves that a common point lies strictly inside a rectangle, and encloses it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryFind(Extent xs, Extent ys, out PointEstimate point)
    {
        point = default;
        double x = xs.Middle;
        double y = ys.Middle;
        double size = Math.Abs(x) + Math.Abs(y) + xs.Width + ys.Width;
        for (int step = 0; step < StepLimit; step++)
        {
            (double fx, double fByX, _) = f.X.At(x, reach: 0);
            (double fy, double fByY, _) = f.Y.At(y, reach: 0);
            (double gx, double gByX, _) = g.X.At(x, reach: 0);
            (double gy, double gByY, _) = g.Y.At(y, reach: 0);
            double valueF = fx + fy + f.Constant.Value;
            double valueG = gx + gy + g.Constant.Value;
            double inverse = 1 / ((fByX * gByY) - (fByY * gByX));
            double dx = ((valueF * gByY) - (valueG * fByY)) * inverse;
            double dy = ((valueG * fByX) - (valueF * gByX)) * inverse;
            x -= dx;
            y -= dy;

            // This also ends the iteration at an infinity or a NaN.
            if (!xs.HoldsInside(x, -Overshoot * xs.Width) || !ys.HoldsInside(y, -Overshoot * ys.Width))
                return false;
            if (Math.Abs(dx) + Math.Abs(dy) >= ConvergedShare * size)
                continue;
            return xs.HoldsInside(x, 0)
                && ys.HoldsInside(y, 0)
                && Certify(x, y, ReachShare * size, out point)
                && xs.HoldsInside(point.X, point.ErrorX)
                && ys.HoldsInside(point.Y, point.ErrorY);
        }

        return false;
    }

    private static Estimate Residual(in SeparableCurve curve, double x, double y) =>
        ValueOf(curve.X, x) + ValueOf(curve.Y, y) + curve.Constant;

    private static Estimate ValueOf(in Hyperbola part, double t) =>
        new(part.At(t, reach: 0).Value, part.Bounds(t).Error);

    private static Gradient GradientOf(in SeparableCurve curve, double x, double y, double reach)
    {
        (_, double byX, double errorX) = curve.X.At(x, reach);
        (_, double byY, double errorY) = curve.Y.At(y, reach);
        return new(new Estimate(byX, errorX), new Estimate(byY, errorY));
    }

    private bool Certify(double x, double y, double reach, out PointEstimate point)
    {
        var step = new NewtonStep(x, y, reach, GradientOf(f, x, y, reach), GradientOf(g, x, y, reach));
        if (step.TryEnclose(Residual(f, x, y), Residual(g, x, y), out point))
            return true;
        if (!step.IsRegular)
            return false;

        // At a shallow crossing the residual in doubles is too coarse.
        Estimate valueF = f.Sign * BallJet.ValueAt(first, x, y);
        Estimate valueG = g.Sign * BallJet.ValueAt(second, x, y);
        return step.TryEnclose(valueF, valueG, out point);
    }
}
