namespace TransferPoints.Algebra;

/// <summary>Narrows a crossing that the filter has proved, by interval Newton steps in multiple precision and without a resultant. Thread-safe.</summary>
internal sealed class PreciseCrossing(Expression f, Expression g, PointEstimate estimate)
{
    private Enclosure _known = new(
        Around(estimate.X, estimate.ErrorX),
        Around(estimate.Y, estimate.ErrorY),
        Real.FirstPrecision
    );

    /// <summary>The value of an expression that <see cref="SeparableCurve"/> recognises.</summary>
    public static Ball Value(Expression e, Ball x, Ball y, int bits) => Evaluate(e, x, y, bits, null).Value;

    /// <summary>Balls round the point at a working precision, or null when the steps do not converge, as at a kink.</summary>
    public (Ball X, Ball Y)? Enclose(int precision)
    {
        Enclosure known = _known;
        while (known.Precision < precision)
        {
            (Ball x, Ball y) = (known.X, known.Y);
            int width = Math.Max(x.RadiusMagnitude, y.RadiusMagnitude),
                size = Math.Max(0, Math.Max(x.Magnitude, y.Magnitude)),
                bits = Math.Min(precision, 2 * (size - width)) + 64;
            Ball midX = x with { Radius = 0 },
                midY = y with { Radius = 0 },
                valueF = Value(f, midX, midY, bits),
                valueG = Value(g, midX, midY, bits);
            Ball fx = Slope(f, ExpressionKind.X),
                fy = Slope(f, ExpressionKind.Y),
                gx = Slope(g, ExpressionKind.X),
                gy = Slope(g, ExpressionKind.Y),
                determinant = Cross(fx, gy, fy, gx);
            // By the mean value theorem the point stays inside a step that uses the Jacobians of the whole enclosure.
            Ball nextX = Ball.Add(midX, -Ball.Divide(Cross(valueF, gy, valueG, fy), determinant, bits), bits),
                nextY = Ball.Add(midY, -Ball.Divide(Cross(valueG, fx, valueF, gx), determinant, bits), bits);
            int reached = size - Math.Max(nextX.RadiusMagnitude, nextY.RadiusMagnitude);
            if (!nextX.IsBounded || !nextY.IsBounded || reached < Math.Min(precision, size - width + 16))
                return null;
            _known = known = new(nextX, nextY, Math.Max(known.Precision, reached));

            Ball Slope(Expression e, ExpressionKind variable) => Evaluate(e, x, y, bits, variable).Slope;

            Ball Cross(Ball a, Ball b, Ball c, Ball d) =>
                Ball.Add(Ball.Multiply(a, b, bits), -Ball.Multiply(c, d, bits), bits);
        }
        return (known.X, known.Y);
    }

    private static Ball Around(double value, double error)
    {
        Ball spread = Ball.Of(Rational.FromDouble(error), 64);
        return Ball.Add(
            Ball.Of(Rational.FromDouble(value), 64),
            new(0, spread.Mid + spread.Radius, spread.Exponent),
            Real.FirstPrecision
        );
    }

    /// <summary>The value and the derivative by one variable. Such an expression's products are a constant times one factor, and its powers are squares.</summary>
    private static (Ball Value, Ball Slope) Evaluate(Expression e, Ball x, Ball y, int bits, ExpressionKind? variable)
    {
        if (e.Parts.Length == 0)
        {
            return (
                e.Value?.Enclose(bits) ?? (e.Kind == ExpressionKind.X ? x : y),
                new(e.Kind == variable ? 1 : 0, 0, 0)
            );
        }

        (Ball value, Ball slope) = Evaluate(e.Parts[0], x, y, bits, variable);
        foreach (Expression part in e.Parts.AsSpan(1))
        {
            (Ball nextValue, Ball nextSlope) = Evaluate(part, x, y, bits, variable);
            (value, slope) =
                e.Kind == ExpressionKind.Sum
                    ? (Ball.Add(value, nextValue, bits), Ball.Add(slope, nextSlope, bits))
                    : (Ball.Multiply(value, nextValue, bits), Ball.Multiply(value, nextSlope, bits));
        }
        switch (e.Kind)
        {
            case ExpressionKind.Power:
                return (
                    Ball.Multiply(value, value, bits),
                    Ball.Multiply(value with { Exponent = value.Exponent + 1 }, slope, bits)
                );
            case ExpressionKind.Sqrt:
                Ball root = value.Sqrt(bits);
                return (
                    root,
                    slope.IsZero ? slope : Ball.Divide(slope, root with { Exponent = root.Exponent + 1 }, bits)
                );
            case ExpressionKind.Abs:
                return (
                    value.Mid.Sign < 0 ? -value : value,
                    slope.IsZero || value.CertainSign > 0 ? slope
                    : value.CertainSign < 0 ? -slope
                    : Ball.Unbounded
                );
            default:
                return (value, slope);
        }
    }

    private sealed record Enclosure(Ball X, Ball Y, int Precision);
}
