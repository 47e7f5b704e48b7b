namespace TransferPoints.Algebra;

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

    /// <summary>Reads an expression of this shape. One that is accepted is defined in the whole plane.</summary>
    public static bool TryRecognise(Expression expression, out SeparableCurve curve)
    {
        curve = default;
        var sum = default(Form);
        if (!Add(expression, 1, ref sum))
            return false;
        if (sum.X.Shape == Shape.Square || sum.Y.Shape == Shape.Square)
            return false;

        bool isConcave = sum.X.Scale.CertainSign < 0 || sum.Y.Scale.CertainSign < 0;
        curve = isConcave
            ? new(sum.X.Negated, sum.Y.Negated, -sum.Constant, Sign: -1)
            : new(sum.X.AsIs, sum.Y.AsIs, sum.Constant, Sign: 1);
        return curve.X.IsInRange && curve.Y.IsInRange && curve.Constant.Size < Hyperbola.Largest;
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
            case ExpressionKind.Power when e.Exponent == 2:
            case ExpressionKind.Sqrt:
            case ExpressionKind.Abs:
                return AddBend(e, factor, ref sum);
            default:
                return false;
        }
    }

    /// <summary>
    /// Adds a square or an absolute value of a line, or the root of a positive quadratic, in one variable.
    /// </summary>
    private static bool AddBend(Expression e, Estimate factor, ref Form sum)
    {
        var inner = default(Form);
        if (!Add(e.Parts[0], 1, ref inner))
            return false;
        bool hasOneVariable = inner.X.IsAbsent != inner.Y.IsAbsent;
        if (!hasOneVariable)
            return false;

        Part source = inner.X.IsAbsent ? inner.Y : inner.X;
        ref Part target = ref inner.X.IsAbsent ? ref sum.Y : ref sum.X;
        // A part holds one bend.
        if (target.Shape != Shape.Linear)
            return false;
        return e.Kind == ExpressionKind.Sqrt
            ? AddRoot(source, inner.Constant, factor, ref target)
            : AddBentLine(source, inner.Constant, isSquared: e.Kind == ExpressionKind.Power, factor, ref target);
    }

    private static bool AddRoot(in Part quadratic, Estimate constant, Estimate factor, ref Part target)
    {
        if (quadratic.Shape != Shape.Square || quadratic.Scale.CertainSign <= 0)
            return false;
        // Completing the square moves the linear term into the centre and the constant.
        Estimate shift = quadratic.Slope / (2 * quadratic.Scale);
        Estimate least = constant + (quadratic.Slope * (quadratic.Centre - (0.5 * shift)));
        target.Shape = Shape.Root;
        target.Scale = Times(factor, Root(quadratic.Scale));
        target.Centre = quadratic.Centre - shift;
        target.Height = Over(least, quadratic.Scale).Sqrt();
        // The height is unknown when the radicand may be negative somewhere.
        return target.Height.IsKnown;
    }

    private static bool AddBentLine(in Part line, Estimate constant, bool isSquared, Estimate factor, ref Part target)
    {
        if (line.Shape != Shape.Linear || line.Slope.CertainSign == 0)
            return false;
        Estimate steepness = line.Slope.Value < 0 ? -line.Slope : line.Slope;
        target.Shape = isSquared ? Shape.Square : Shape.Root;
        target.Scale = Times(factor, isSquared ? Times(steepness, steepness) : steepness);
        target.Centre = -Over(constant, line.Slope);
        return true;
    }

    // Most factors are exactly 1, and charging them a rounding would loosen every bound.
    private static Estimate Times(Estimate a, Estimate b)
    {
        if (a == 1)
            return b;
        return b == 1 ? a : a * b;
    }

    private static Estimate Over(Estimate a, Estimate b) => b == 1 ? a : a / b;

    private static Estimate Root(Estimate a) => a == 1 ? a : a.Sqrt();

    /// <summary>Slope · t, plus Scale · (t - Centre)² or Scale · sqrt((t - Centre)² + Height²).</summary>
    private struct Part
    {
        public Shape Shape;
        public Estimate Scale;
        public Estimate Centre;
        public Estimate Height;
        public Estimate Slope;

        public readonly bool IsAbsent => Shape == Shape.Linear && Slope.IsZero;

        public readonly Hyperbola AsIs => new(Scale, Centre, Height, Slope);

        public readonly Hyperbola Negated => new(-Scale, Centre, Height, -Slope);
    }

    private struct Form
    {
        public Part X;
        public Part Y;
        public Estimate Constant;
    }
}
