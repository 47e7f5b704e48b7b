using System.Runtime.CompilerServices;

namespace TransferPoints.Algebra;

/// <summary>Finds a crossing of two separable curves by Newton's method, and proves it by one interval Newton step.</summary>
internal sealed class PointCertifier(Expression first, Expression second, SeparableCurve f, SeparableCurve g)
{
    private const double Accuracy = 4e-13;

    /// <summary>Proves that a common point lies strictly inside the rectangle, and encloses it to the promised accuracy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryFind(double x0, double x1, double y0, double y1, out PointEstimate point)
    {
        point = default;
        double x = 0.5 * (x0 + x1),
            y = 0.5 * (y0 + y1),
            wx = x1 - x0,
            wy = y1 - y0;
        double reach = 1e-8 * (Math.Abs(x) + Math.Abs(y) + wx + wy);
        for (int step = 0; step < 12; step++)
        {
            (double fx, double dfx, _) = f.X.At(x, 0);
            (double fy, double dfy, _) = f.Y.At(y, 0);
            (double gx, double dgx, _) = g.X.At(x, 0);
            (double gy, double dgy, _) = g.Y.At(y, 0);
            double valueF = fx + fy + f.Constant.Value,
                valueG = gx + gy + g.Constant.Value,
                inverse = 1 / ((dfx * dgy) - (dfy * dgx));
            double dx = ((valueF * dgy) - (valueG * dfy)) * inverse,
                dy = ((valueG * dfx) - (valueF * dgx)) * inverse;
            (x, y) = (x - dx, y - dy);
            if (!(x > x0 - (0.25 * wx) && x < x1 + (0.25 * wx) && y > y0 - (0.25 * wy) && y < y1 + (0.25 * wy)))
                return false;
            if (Math.Abs(dx) + Math.Abs(dy) < 0.1 * reach)
            {
                return x > x0
                    && x < x1
                    && y > y0
                    && y < y1
                    && Certify(x, y, 0.02 * reach, out point)
                    && point.X - point.ErrorX > x0
                    && point.X + point.ErrorX < x1
                    && point.Y - point.ErrorY > y0
                    && point.Y + point.ErrorY < y1;
            }
        }
        return false;
    }

    private static Estimate Residual(in SeparableCurve curve, double x, double y) =>
        new Estimate(curve.X.At(x, 0).Value, curve.X.Bounds(x).Error)
        + new Estimate(curve.Y.At(y, 0).Value, curve.Y.Bounds(y).Error)
        + curve.Constant;

    private static Estimate Derivative(in Hyperbola function, double t, double reach) =>
        function.At(t, reach) is var (_, value, error) ? new(value, error) : default;

    /// <summary>If the Newton step, taken with the Jacobians of all points within reach, stays within reach, it holds a zero.</summary>
    private bool Certify(double x, double y, double reach, out PointEstimate point)
    {
        Estimate fx = Derivative(f.X, x, reach),
            fy = Derivative(f.Y, y, reach),
            gx = Derivative(g.X, x, reach),
            gy = Derivative(g.Y, y, reach);
        Estimate determinant = (fx * gy) - (fy * gx);
        if (Step(Residual(f, x, y), Residual(g, x, y), out point))
            return true;
        if (determinant.CertainSign == 0)
            return false;
        // At a shallow crossing the residual in doubles is too coarse.
        Ball preciseX = Ball.Of(Rational.FromDouble(x), 64),
            preciseY = Ball.Of(Rational.FromDouble(y), 64);
        return Step(f.Sign * Precise(first), g.Sign * Precise(second), out point);

        Estimate Precise(Expression e) =>
            Estimate.Of(PreciseCrossing.Value(e, preciseX, preciseY, Real.FirstPrecision));

        bool Step(Estimate valueF, Estimate valueG, out PointEstimate found)
        {
            Estimate dx = ((valueF * gy) - (valueG * fy)) / determinant,
                dy = ((valueG * fx) - (valueF * gx)) / determinant,
                nextX = x - dx,
                nextY = y - dy;
            found = new(nextX.Value, nextY.Value, nextX.Error, nextY.Error);
            return dx.Size < 0.99 * reach
                && dy.Size < 0.99 * reach
                && nextX.Error <= Accuracy * Math.Max(1, Math.Abs(x))
                && nextY.Error <= Accuracy * Math.Max(1, Math.Abs(y));
        }
    }
}
