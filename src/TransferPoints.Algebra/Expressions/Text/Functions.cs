namespace TransferPoints.Algebra;

/// <summary>The arguments of a function in a text, and the column of its name.</summary>
internal sealed record Call(Expression[] Arguments, int Column)
{
    public Expression this[int index] => Arguments[index];

    public ExpressionSyntaxException Refusal(string reason) => new(reason, Column);
}

/// <summary>A function of the grammar. Without a number of arguments, it takes two or more.</summary>
internal sealed record Function(string Usage, int? Arguments, Func<Call, Expression> Apply)
{
    /// <summary>Whether its argument is a multiple of pi, given with x in place of pi.</summary>
    public bool TakesAngle { get; init; }

    /// <summary>Whether x in its arguments is a variable of its own.</summary>
    public bool TakesPolynomial { get; init; }

    public bool Takes(int count) => Arguments is null ? count >= 2 : count == Arguments;
}

internal static class Functions
{
    public const string NotAnAngle =
        "sin, cos and tan are algebraic only at a rational multiple of pi, as in sin(pi/6)";

    private const int LongestName = 8;

    private static readonly Function Sqrt = new("sqrt(e)", 1, call => Expression.Sqrt(call[0]));
    private static readonly Function Abs = new("abs(e)", 1, call => Expression.Abs(call[0]));

    /// <summary>The function of a name in any letter case, or null.</summary>
    public static Function? Find(ReadOnlySpan<char> name)
    {
        if (name is "sqrt")
            return Sqrt;
        if (name.Length > LongestName)
            return null;
        return name.ToString().ToLowerInvariant() switch
        {
            "sqrt" => Sqrt,
            "abs" or "fabs" or "realabs" => Abs,
            "cbrt" or "cuberoot" => new("cbrt(e)", 1, call => Expression.Root(call[0], 3)),
            "root" or "surd" => new("root(e, n)", 2, call =>
                Expression.Root(call[0], Count(call, "the degree of a root"))
            ),
            "pow" or "power" => new("pow(e, exponent)", 2, call => Power(call[0], call[1], call.Column)),
            "rational" => new("Rational(p, q)", 2, call => call[0] / call[1]),
            "sign" or "sgn" or "signum" => new("sign(e)", 1, call => Expression.Sign(call[0])),
            "min" => new("min(a, b, ...)", null, call => Balanced(call.Arguments, Expression.Min)),
            "max" => new("max(a, b, ...)", null, call => Balanced(call.Arguments, Expression.Max)),
            "sin" => new("sin(r*pi)", 1, call => Trigonometry.SinPi(Angle(call))) { TakesAngle = true },
            "cos" => new("cos(r*pi)", 1, call => Trigonometry.CosPi(Angle(call))) { TakesAngle = true },
            "tan" => new("tan(r*pi)", 1, Tangent) { TakesAngle = true },
            "rootof" => new("rootof(polynomial in x, k)", 2, RootOf) { TakesPolynomial = true },
            _ => null,
        };
    }

    /// <summary>A power with a rational exponent: the root that its denominator names, to its numerator.</summary>
    public static Expression Power(Expression operand, Expression exponent, int column)
    {
        if (exponent.Value is not { IsRational: true } value)
            throw new ExpressionSyntaxException("an exponent must be a whole number or a fraction", column);
        if (
            !value.Rational.TryGetSmall(out int above, out int below)
            || Math.Max(Math.Abs(above), below) > AlgebraLimits.Digits
        )
        {
            throw new ExpressionSyntaxException(
                $"an exponent's numerator or denominator is past the limit of {AlgebraLimits.Digits}",
                column
            );
        }

        return Expression.Pow(below == 1 ? operand : Expression.Root(operand, below), above);
    }

    /// <summary>
    /// Each operand of a least or greatest value is written twice, so a long chain would double at every step.
    /// </summary>
    private static Expression Balanced(Expression[] operands, Func<Expression, Expression, Expression> join) =>
        operands is [var only]
            ? only
            : join(
                Balanced(operands[..(operands.Length / 2)], join),
                Balanced(operands[(operands.Length / 2)..], join)
            );

    private static int Count(Call call, string what) =>
        call[1].Value is { } value && value.TryGetInteger(out int count) && count > 0
            ? count
            : throw call.Refusal($"{what} must be a whole number from 1");

    private static Rational Angle(Call call)
    {
        BivariatePolynomial? angle = call[0].IsPolynomial ? Terms.Expand(call[0]) : null;
        return angle is { Degree: <= 1 } && angle[0, 0].Sign == 0 && angle[1, 0].TryGetRational(out Rational multiple)
            ? multiple
            : throw call.Refusal(NotAnAngle);
    }

    private static Expression Tangent(Call call)
    {
        Real cosine = Trigonometry.CosPi(Angle(call));
        return cosine.Sign != 0
            ? Trigonometry.SinPi(Angle(call)) / cosine
            : throw call.Refusal("the tangent of a right angle has no value");
    }

    /// <summary>The k-th of a polynomial's distinct real roots, from the least.</summary>
    private static Expression RootOf(Call call)
    {
        BivariatePolynomial? polynomial = call[0].IsPolynomial ? Terms.Expand(call[0]) : null;
        if (polynomial is not { Degree: > 0 })
            throw call.Refusal("rootof needs a polynomial in x");
        IReadOnlyList<RealRoot> roots = RealRoots.Of(polynomial.Rows[0]);
        int k = Count(call, "the number of a root");
        return k <= roots.Count
            ? roots[k - 1].Value
            : throw call.Refusal($"the polynomial has {roots.Count} real roots");
    }
}
