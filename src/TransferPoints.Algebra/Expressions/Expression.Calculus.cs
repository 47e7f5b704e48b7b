namespace TransferPoints.Algebra;

public sealed partial class Expression
{
    // An expression this shallow is evaluated as a tree. Below it, parts may be shared, and are evaluated once.
    private const int ShallowDepth = 8;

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

    /// <summary>The same function, on the same domain, with like terms and like factors collected.</summary>
    /// <exception cref="UndecidedException">A limit was reached.</exception>
    public Expression Simplify()
    {
        using WorkBudget work = WorkBudget.Begin();
        return new Simplifier(expandsAll: false).Simplify(this);
    }

    /// <summary>
    /// The partial derivative by <see cref="X"/> or <see cref="Y"/>, simplified. It is undefined at kinks and jumps,
    /// and where a radicand is 0.
    /// </summary>
    public Expression Differentiate(Expression variable)
    {
        if (variable.Kind is not (ExpressionKind.X or ExpressionKind.Y))
            throw new ArgumentException("The variable must be Expression.X or Expression.Y.", nameof(variable));
        // Null stands for a derivative that is zero because the variable does not occur.
        Expression? derivative = Folder<Expression?>(
            (e, inner) => e.Kind == variable.Kind ? Constant(1) : e.ByChainRule(inner)
        )(this);
        return derivative?.Simplify() ?? 0;
    }

    /// <summary>The exact value at a point, or null outside the domain.</summary>
    public Real? Evaluate(Real x, Real y)
    {
        if (_depth > ShallowDepth)
            return Folder<Real?>((e, operands) => e.Apply(operands, x, y))(this);
        var values = new Real?[Parts.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Parts[i].Evaluate(x, y);
            if (values[i] is null)
                return null;
        }

        return Apply(values, x, y);
    }

    /// <summary>
    /// The value in floating point, for drawing and for start values. Not finite outside the domain; no error bound.
    /// </summary>
    public double Approximate(double x, double y) =>
        _depth > ShallowDepth
            ? Folder<double>((e, operands) => e.Apply(operands, x, y))(this)
            : Apply(Array.ConvertAll(Parts, part => part.Approximate(x, y)), x, y);

    private Real? Apply(Real?[] operands, Real x, Real y)
    {
        if (operands.Length == 0)
            return Value ?? (Kind == ExpressionKind.X ? x : y);
        if (Array.Exists(operands, operand => operand is null))
            return null;
        Real value = operands[0]!;
        for (int i = 1; i < operands.Length; i++)
            value = Kind == ExpressionKind.Sum ? value + operands[i]! : value * operands[i]!;
        return Kind switch
        {
            ExpressionKind.Power => Exponent < 0 && value.Sign == 0 ? null : Real.Pow(value, Exponent),
            ExpressionKind.Sqrt => value.Sign < 0 ? null : Real.Sqrt(value),
            ExpressionKind.OddRoot => OddRootNode.Of(value, RootDegree),
            ExpressionKind.Abs => Real.Abs(value),
            ExpressionKind.Sign => value.Sign,
            _ => value,
        };
    }

    private double Apply(double[] operands, double x, double y)
    {
        if (operands.Length == 0)
            return Value?.ToDouble() ?? (Kind == ExpressionKind.X ? x : y);
        double value = operands[0];
        for (int i = 1; i < operands.Length; i++)
            value = Kind == ExpressionKind.Sum ? value + operands[i] : value * operands[i];
        if (double.IsNaN(value) || (value == 0 && Exponent < 0))
            return double.NaN;
        return Kind switch
        {
            ExpressionKind.Power => Math.Pow(value, Exponent),
            ExpressionKind.Sqrt => Math.Sqrt(value),
            ExpressionKind.OddRoot => double.RootN(value, RootDegree),
            ExpressionKind.Abs => Math.Abs(value),
            ExpressionKind.Sign => Math.Sign(value),
            _ => value,
        };
    }

    /// <summary>The derivative from those of the operands.</summary>
    private Expression? ByChainRule(Expression?[] derivatives)
    {
        var terms = new List<Expression>();
        for (int i = 0; i < Parts.Length; i++)
        {
            if (derivatives[i] is not { } inner)
                continue;
            terms.Add(
                Kind switch
                {
                    ExpressionKind.Sum => inner,
                    ExpressionKind.Product => Product([.. Parts[..i], inner, .. Parts[(i + 1)..]]),
                    ExpressionKind.Power => Exponent == 0 ? 0 : Exponent * Pow(Parts[0], Exponent - 1) * inner,
                    ExpressionKind.Sqrt => inner / (2 * this),
                    ExpressionKind.OddRoot => inner / (RootDegree * Pow(this, RootDegree - 1)),
                    ExpressionKind.Abs => Parts[0] * inner / this,
                    _ => 0 * inner / Parts[0],
                }
            );
        }

        return terms.Count == 0 ? null : Sum([.. terms]);
    }

    /// <summary>The same values where some conditions all hold, and undefined elsewhere.</summary>
    public Expression Provided(IEnumerable<SignCondition> conditions) =>
        Sum([this, .. conditions.Select(condition => condition.Restriction())]);
}
