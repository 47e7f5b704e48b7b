using System.Runtime.CompilerServices;

namespace TransferPoints.Algebra;

/// <summary>The function Scale · sqrt((t - Centre)² + Height²) + Slope · t of one variable, convex when Scale &gt;= 0.</summary>
internal readonly record struct Hyperbola(Estimate Scale, Estimate Centre, Estimate Height, Estimate Slope)
{
    /// <summary>The value at t, and bounds on every one-sided derivative within <paramref name="reach"/> of t.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Value, double Derivative, double DerivativeError) At(double t, double reach)
    {
        double along = t - Centre.Value,
            distance = Math.Sqrt((along * along) + (Height.Value * Height.Value)),
            inverse = 1 / (distance + 1e-140);
        // Moving a vector by d turns its direction by at most 2 d / length. The last term of d covers underflow.
        double turn = double.MinNative(2.01, 2.01 * (Centre.Error + Height.Error + reach + 1e-120) * inverse);
        double error =
            (Scale.Size * (turn + (10 * Estimate.Unit))) + Scale.Error + Slope.Error + (2 * Estimate.Unit * Slope.Size);
        return ((Scale.Value * distance) + (Slope.Value * t), (Scale.Value * along * inverse) + Slope.Value, error);
    }

    /// <summary>Bounds on the size and on the error of the value that <see cref="At"/> gives. Both are convex in t.</summary>
    public (double Size, double Error) Bounds(double t)
    {
        double distance = Math.Abs(t - Centre.Value) + Height.Size,
            root = Scale.Size * distance,
            line = Slope.Size * Math.Abs(t);
        // Five roundings reach the root's term and two the line's.
        return (
            root + line,
            (Scale.Error * distance)
                + (Scale.Size * (Centre.Error + Height.Error + 1e-120))
                + (Slope.Error * Math.Abs(t))
                + (Estimate.Unit * ((5 * root) + (2 * line)))
        );
    }

    /// <summary>The least value over the whole line, or an unbounded estimate when the slope is too steep.</summary>
    public Estimate Minimum() => (Slope * Centre) + (Height * ((Scale - Slope) * (Scale + Slope)).Sqrt());
}

/// <summary>A curve X(x) + Y(y) + Constant = 0 with convex X and Y, the shape of every level curve.</summary>
/// <param name="X">The part in x.</param>
/// <param name="Y">The part in y.</param>
/// <param name="Constant">The constant part.</param>
/// <param name="Sign">-1 when the expression was negated to make it convex.</param>
internal readonly record struct SeparableCurve(Hyperbola X, Hyperbola Y, Estimate Constant, int Sign)
{
    private enum Shape
    {
        Linear,
        Square,
        Root,
    }

    public static bool TryRecognise(Expression expression, out SeparableCurve curve)
    {
        curve = default;
        var sum = default(Form);
        if (!Add(expression, 1, ref sum) || sum.X.Shape == Shape.Square || sum.Y.Shape == Shape.Square)
            return false;
        int sign = sum.X.Scale.CertainSign < 0 || sum.Y.Scale.CertainSign < 0 ? -1 : 1;
        curve = new(sum.X.ToHyperbola(sign), sum.Y.ToHyperbola(sign), sign < 0 ? -sum.Constant : sum.Constant, sign);
        return IsUsable(curve.X) && IsUsable(curve.Y) && curve.Constant.Size < 1e50;

        static bool IsUsable(in Hyperbola h) =>
            (h.Scale.IsZero || (h.Scale.CertainSign > 0 && h.Scale.Value > 1e-50))
            && h.Scale.Size + h.Centre.Size + h.Height.Size + h.Slope.Size < 1e50;
    }

    /// <summary>Adds factor · e to a form, if the result is still one.</summary>
    private static bool Add(Expression e, Estimate factor, ref Form sum)
    {
        switch (e.Kind)
        {
            case ExpressionKind.Constant:
                sum.Constant += Times(factor, Estimate.Of(e.Value!));
                return true;
            case ExpressionKind.X:
                sum.X.Slope += factor;
                return true;
            case ExpressionKind.Y:
                sum.Y.Slope += factor;
                return true;
            case ExpressionKind.Sum:
                foreach (Expression term in e.Parts)
                {
                    if (!Add(term, factor, ref sum))
                        return false;
                }

                return true;
            case ExpressionKind.Product:
                return e.Parts is [{ Value: { } constant }, var other]
                    && Add(other, Times(factor, Estimate.Of(constant)), ref sum);
            default:
                return (e.Kind != ExpressionKind.Power || e.Exponent == 2) && AddBend(e, factor, ref sum);
        }
    }

    /// <summary>Adds a square or an absolute value of a line, or the root of a positive quadratic, in one variable.</summary>
    private static bool AddBend(Expression e, Estimate factor, ref Form sum)
    {
        var inner = default(Form);
        if (!Add(e.Parts[0], 1, ref inner) || inner.X.IsAbsent == inner.Y.IsAbsent)
            return false;
        Axis source = inner.X.IsAbsent ? inner.Y : inner.X;
        ref Axis target = ref inner.X.IsAbsent ? ref sum.Y : ref sum.X;
        if (
            target.Shape != Shape.Linear
            || source.Shape != (e.Kind == ExpressionKind.Sqrt ? Shape.Square : Shape.Linear)
        )
        {
            return false;
        }

        target.Shape = e.Kind == ExpressionKind.Power ? Shape.Square : Shape.Root;
        if (e.Kind == ExpressionKind.Sqrt)
        {
            Estimate shift = source.Slope / (2 * source.Scale),
                rest = inner.Constant + (source.Slope * (source.Centre - (0.5 * shift)));
            (target.Scale, target.Centre, target.Height) = (
                Times(factor, Root(source.Scale)),
                source.Centre - shift,
                Over(rest, source.Scale).Sqrt()
            );
            return source.Scale.CertainSign > 0 && target.Height.Error < double.PositiveInfinity;
        }
        Estimate size = source.Slope.Value < 0 ? -source.Slope : source.Slope;
        (target.Scale, target.Centre) = (
            Times(factor, e.Kind == ExpressionKind.Abs ? size : Times(size, size)),
            -Over(inner.Constant, source.Slope)
        );
        return size.CertainSign > 0;
    }

    // Most factors are exactly 1, and charging them a rounding would loosen every bound.
    private static Estimate Times(Estimate a, Estimate b) =>
        a == 1 ? b
        : b == 1 ? a
        : a * b;

    private static Estimate Over(Estimate a, Estimate b) => b == 1 ? a : a / b;

    private static Estimate Root(Estimate a) => a == 1 ? a : a.Sqrt();

    /// <summary>Slope · t, plus Scale · (t - Centre)² or Scale · sqrt((t - Centre)² + Height²).</summary>
    private struct Axis
    {
        public Shape Shape;
        public Estimate Scale,
            Centre,
            Height,
            Slope;

        public readonly bool IsAbsent => Shape == Shape.Linear && Slope.IsZero;

        public readonly Hyperbola ToHyperbola(int sign) =>
            sign > 0 ? new(Scale, Centre, Height, Slope) : new(-Scale, Centre, Height, -Slope);
    }

    private struct Form
    {
        public Axis X,
            Y;
        public Estimate Constant;
    }
}
