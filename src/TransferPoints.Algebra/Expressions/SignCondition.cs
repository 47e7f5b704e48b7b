namespace TransferPoints.Algebra;

/// <summary>What a <see cref="SignCondition"/> asks of its expression.</summary>
public enum SignRequirement
{
    /// <summary>It is at least 0.</summary>
    NotNegative,

    /// <summary>It is not 0.</summary>
    NotZero,

    /// <summary>It is above 0.</summary>
    Positive,

    /// <summary>It is 0.</summary>
    Zero,
}

/// <summary>A condition on a point: an expression is defined there and has a required sign.</summary>
/// <param name="Expression">The expression.</param>
/// <param name="Requirement">What is asked of it.</param>
public sealed record SignCondition(Expression Expression, SignRequirement Requirement)
{
    /// <summary>Decides the condition at a point, exactly.</summary>
    public bool HoldsAt(Real x, Real y)
    {
        // Factor by factor, so that a tie is tested on the smaller expression.
        int sign = 1;
        foreach (Expression factor in Expression.Kind == ExpressionKind.Product ? Expression.Parts : [Expression])
        {
            if (factor.Evaluate(x, y) is not { } value)
                return false;
            if (sign != 0)
                sign *= value.Sign;
        }
        return Allows(sign);
    }

    /// <summary>The condition as text, such as <c>x+y &gt;= 0</c>.</summary>
    public override string ToString() =>
        Requirement switch
        {
            SignRequirement.NotZero => $"{Expression} != 0",
            SignRequirement.Positive => $"{Expression} > 0",
            SignRequirement.Zero => $"{Expression} = 0",
            _ => $"{Expression} >= 0",
        };

    /// <summary>A term that is 0 where the condition holds, and undefined elsewhere.</summary>
    internal Expression Restriction() =>
        0
        * (
            Requirement switch
            {
                SignRequirement.NotNegative => Expression.Sqrt(Expression),
                SignRequirement.Positive => 1 / Expression.Sqrt(Expression),
                SignRequirement.NotZero => 1 / Expression,
                _ => Expression.Sqrt(-Expression.Abs(Expression)),
            }
        );

    /// <summary>
    /// Whether it holds with room to spare, and so on a whole neighbourhood of the point in its domain.
    /// </summary>
    internal bool HoldsAround(Real x, Real y) =>
        HoldsAt(x, y) && (this with { Requirement = SignRequirement.NotZero }).HoldsAt(x, y);

    internal bool Allows(int sign) =>
        Requirement switch
        {
            SignRequirement.NotZero => sign != 0,
            SignRequirement.Positive => sign > 0,
            SignRequirement.Zero => sign == 0,
            _ => sign >= 0,
        };
}
