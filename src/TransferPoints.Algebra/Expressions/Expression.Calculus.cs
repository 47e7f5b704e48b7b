namespace TransferPoints.Algebra;

public sealed partial class Expression
{
    /// <summary>Replaces both variables at once. Pass <see cref="X"/> or <see cref="Y"/> to keep one.</summary>
    public Expression Substitute(Expression x, Expression y) =>
        Rewriter(
            (e, operands) =>
                e.Kind switch
                {
                    ExpressionKind.X => x,
                    ExpressionKind.Y => y,
                    _ => e.With(operands),
                }
        )(this);

    /// <summary>The partial derivative by <see cref="X"/> or <see cref="Y"/>. It is undefined at kinks and where a radicand is 0.</summary>
    public Expression Differentiate(Expression variable) =>
        variable.Kind is ExpressionKind.X or ExpressionKind.Y
            ? Derivative(variable.Kind) ?? 0
            : throw new ArgumentException("The variable must be Expression.X or Expression.Y.", nameof(variable));

    /// <summary>The exact value at a point, or null outside the domain.</summary>
    public Real? Evaluate(Real x, Real y)
    {
        if (Parts.Length == 0)
            return Value ?? (Kind == ExpressionKind.X ? x : y);
        if (Parts[0].Evaluate(x, y) is not { } value)
            return null;
        foreach (Expression part in Parts.AsSpan(1))
        {
            if (part.Evaluate(x, y) is not { } next)
                return null;
            value = Kind == ExpressionKind.Sum ? value + next : value * next;
        }
        return Kind switch
        {
            ExpressionKind.Power => Exponent < 0 && value.Sign == 0 ? null : Real.Pow(value, Exponent),
            ExpressionKind.Sqrt => value.Sign < 0 ? null : Real.Sqrt(value),
            ExpressionKind.Abs => Real.Abs(value),
            _ => value,
        };
    }

    /// <summary>The value in floating point, for drawing and for start values. Not finite outside the domain; no error bound.</summary>
    public double Approximate(double x, double y)
    {
        if (Parts.Length == 0)
            return Value?.ToDouble() ?? (Kind == ExpressionKind.X ? x : y);
        double value = Parts[0].Approximate(x, y);
        foreach (Expression part in Parts.AsSpan(1))
            value = Kind == ExpressionKind.Sum ? value + part.Approximate(x, y) : value * part.Approximate(x, y);
        return Kind switch
        {
            ExpressionKind.Power => double.IsNaN(value) || (value == 0 && Exponent < 0)
                ? double.NaN
                : Math.Pow(value, Exponent),
            ExpressionKind.Sqrt => Math.Sqrt(value),
            ExpressionKind.Abs => Math.Abs(value),
            _ => value,
        };
    }

    /// <summary>The derivative, or null when the variable does not occur.</summary>
    private Expression? Derivative(ExpressionKind variable)
    {
        if (Parts.Length == 0)
            return Kind == variable ? Constant(1) : null;
        var terms = new List<Expression>();
        for (int i = 0; i < Parts.Length; i++)
        {
            if (Parts[i].Derivative(variable) is not { } inner)
                continue;
            terms.Add(
                Kind switch
                {
                    ExpressionKind.Sum => inner,
                    ExpressionKind.Product => Product([.. Parts[..i], inner, .. Parts[(i + 1)..]]),
                    ExpressionKind.Power => Exponent == 0 ? 0 : Exponent * Pow(Parts[0], Exponent - 1) * inner,
                    ExpressionKind.Sqrt => inner / (2 * this),
                    _ => Parts[0] * inner / this,
                }
            );
        }
        return terms.Count == 0 ? null : Sum([.. terms]);
    }
}
