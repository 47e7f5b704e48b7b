namespace TransferPoints.Algebra;

// Polynomials as expressions and as text. Their arithmetic needs neither, and lies below this layer.
public sealed partial class BivariatePolynomial
{
    /// <summary>
    /// Multiplies out an expression that <see cref="Expression.IsPolynomial"/>. Constant factors are kept.
    /// </summary>
    /// <exception cref="ArgumentException">The expression is no polynomial. Reduction takes radicals.</exception>
    /// <exception cref="UndecidedException">The degree is past <see cref="AlgebraLimits.Degree"/>.</exception>
    public static BivariatePolynomial FromExpression(Expression polynomial)
    {
        if (!polynomial.IsPolynomial)
        {
            throw new ArgumentException(
                "The expression has a root, an absolute value, a sign or a divisor.",
                nameof(polynomial)
            );
        }
        using WorkBudget work = WorkBudget.Begin();
        return Terms.Expand(polynomial);
    }

    /// <summary>
    /// Reads a polynomial in x and y, or an equation <c>a = b</c> as <c>a - b</c>. Constant factors are kept.
    /// </summary>
    /// <exception cref="ExpressionSyntaxException">The text is outside the grammar, or is no polynomial.</exception>
    /// <exception cref="UndecidedException">The degree is past <see cref="AlgebraLimits.Degree"/>.</exception>
    public static BivariatePolynomial Parse(string text) =>
        Expression.Parse(text) is { IsPolynomial: true } polynomial
            ? FromExpression(polynomial)
            : throw new ExpressionSyntaxException(
                "a polynomial has no unknown in a root, an absolute value, a sign or a divisor",
                1
            );

    /// <summary>The polynomial as a sum of terms, by falling degree.</summary>
    public Expression ToExpression()
    {
        return Expression.Sum([
            .. NonZeroTerms()
                .Select(term =>
                    Expression.Product([
                        term.Coefficient,
                        Power(Expression.X, term.PowerOfX),
                        Power(Expression.Y, term.PowerOfY),
                    ])
                ),
        ]);

        static Expression Power(Expression variable, int exponent) =>
            exponent == 0 ? 1 : Expression.Pow(variable, exponent);
    }

    /// <summary>The text of <see cref="ToExpression"/>.</summary>
    public override string ToString() => ToExpression().ToString();
}

public sealed partial class Polynomial
{
    /// <summary>Reads a polynomial in x.</summary>
    /// <exception cref="ExpressionSyntaxException">
    /// The text is outside the grammar, or is no polynomial in x alone.
    /// </exception>
    /// <exception cref="UndecidedException">The degree is past <see cref="AlgebraLimits.Degree"/>.</exception>
    public static Polynomial Parse(string text) =>
        BivariatePolynomial.Parse(text) is { DegreeInY: <= 0 } polynomial
            ? polynomial.Row(0)
            : throw new ExpressionSyntaxException("the only unknown is x", 1);

    /// <summary>The polynomial as an expression in x.</summary>
    public Expression ToExpression() => new BivariatePolynomial([this]).ToExpression();
}
