namespace TransferPoints.Algebra;

/// <summary>
/// An expression's value and partial derivatives over a rectangle of balls, in multiple precision. Where the expression
/// may be undefined, the value is unbounded; where it may not be Lipschitz, the derivatives are.
/// </summary>
internal readonly record struct BallJet(Ball Value, Ball ByX, Ball ByY)
{
    private static BallJet Unknown => new(Ball.Unbounded, Ball.Unbounded, Ball.Unbounded);

    /// <summary>The value at a point of doubles, with far less error than doubles would make.</summary>
    public static Estimate ValueAt(Expression e, double x, double y) =>
        Estimate.Of(ValueOn(e, Ball.Of(x), Ball.Of(y), Real.FirstPrecision));

    /// <summary>The value alone. Derivatives that are zero cost nothing.</summary>
    public static Ball ValueOn(Expression e, Ball x, Ball y, int bits) =>
        Evaluate(e, Constant(x), Constant(y), bits).Value;

    public static BallJet On(Expression e, Ball x, Ball y, int bits) =>
        Evaluate(e, new BallJet(x, Ball.One, default), new BallJet(y, default, Ball.One), bits);

    private static BallJet Constant(Ball value) => new(value, default, default);

    private static BallJet Evaluate(Expression e, in BallJet x, in BallJet y, int bits)
    {
        if (e.Value is { } constant)
            return Constant(constant.Enclose(bits));
        if (e.Parts.Length == 0)
            return e.Kind == ExpressionKind.X ? x : y;

        BallJet result = Evaluate(e.Parts[0], x, y, bits);
        foreach (Expression part in e.Parts.AsSpan(1))
        {
            BallJet next = Evaluate(part, x, y, bits);
            result = e.Kind == ExpressionKind.Sum ? result.Plus(next, bits) : result.Times(next, bits);
        }

        if (!result.Value.IsBounded)
            return Unknown;
        return e.Kind switch
        {
            ExpressionKind.Power when e.Exponent < 0 => result.Inverse(bits).Pow(-(long)e.Exponent, bits),
            ExpressionKind.Power => result.Pow(e.Exponent, bits),
            ExpressionKind.Sqrt => result.Sqrt(bits),
            ExpressionKind.OddRoot => result.OddRoot(e.RootDegree, bits),
            ExpressionKind.Abs => result.Abs(bits),
            ExpressionKind.Sign => result.Sign(),
            _ => result,
        };
    }

    private BallJet Plus(in BallJet other, int bits) =>
        new(Ball.Add(Value, other.Value, bits), Ball.Add(ByX, other.ByX, bits), Ball.Add(ByY, other.ByY, bits));

    private BallJet Times(in BallJet other, int bits) =>
        Chain(Ball.Multiply(Value, other.Value, bits), other.Value, bits).Plus(other.Chain(default, Value, bits), bits);

    /// <summary>A function of this jet, from that function's value and derivative.</summary>
    private BallJet Chain(Ball value, Ball derivative, int bits) =>
        new(value, Ball.Multiply(ByX, derivative, bits), Ball.Multiply(ByY, derivative, bits));

    private BallJet Inverse(int bits)
    {
        Ball inverse = Ball.Divide(Ball.One, Value, bits);
        return Chain(inverse, -Ball.Multiply(inverse, inverse, bits), bits);
    }

    private BallJet Pow(long exponent, int bits)
    {
        if (exponent == 0)
            return Constant(Ball.One);
        Ball lower = Value.Pow(exponent - 1, bits);
        return Chain(Ball.Multiply(lower, Value, bits), Ball.Multiply(lower, new Ball(exponent, 0, 0), bits), bits);
    }

    private BallJet Sqrt(int bits)
    {
        if (Value.CertainSign <= 0)
            return Unknown;
        Ball root = Value.Sqrt(bits);
        return Chain(root, Ball.Divide(Ball.One, root with { Exponent = root.Exponent + 1 }, bits), bits);
    }

    private BallJet OddRoot(int degree, int bits)
    {
        Ball root = Value.OddRoot(degree, bits);
        return Chain(root, Ball.Divide(root, Ball.Multiply(Value, new Ball(degree, 0, 0), bits), bits), bits);
    }

    private BallJet Sign() =>
        Value.CertainSign == 0
            ? Unknown with
            {
                Value = new Ball(0, 1, 0),
            }
            : Constant(new Ball(Value.CertainSign, 0, 0));

    private BallJet Abs(int bits)
    {
        // At a kink every slope between the two sides' counts.
        Ball sign = Value.CertainSign == 0 ? new Ball(0, 1, 0) : new Ball(Value.CertainSign, 0, 0);
        return Chain(Value.Mid.Sign < 0 ? -Value : Value, sign, bits);
    }
}
