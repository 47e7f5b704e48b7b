namespace TransferPoints.Algebra;

/// <summary>
/// A shift of the origin that makes every constant of two equations rational. Curves that were moved by a square root
/// are otherwise solved over that root, at many times the cost.
/// </summary>
internal sealed record Translation(Real X, Real Y, CurveProblem Moved)
{
    private const int ShiftsTried = 4;

    /// <summary>Tries the irrational parts of the constants that are added to x or y alone.</summary>
    public static Translation? TryFind(CurveProblem problem)
    {
        if (!problem.F.HasIrrationalConstant && !problem.G.HasIrrationalConstant)
            return null;
        Expression[] sums =
        [
            .. Expression.Subexpressions(problem.F, problem.G).Where(e => e.Kind == ExpressionKind.Sum),
        ];
        foreach (Real dx in Shifts(sums, ExpressionKind.X))
        {
            foreach (Real dy in Shifts(sums, ExpressionKind.Y))
            {
                Expression Move(Expression e) => e.Substitute(Expression.X + dx, Expression.Y + dy);
                if (Rationalised(Move(problem.F)) is not { } f || Rationalised(Move(problem.G)) is not { } g)
                    continue;
                Box? box = problem.Box is { } old ? new(old.X0 - dx, old.X1 - dx, old.Y0 - dy, old.Y1 - dy) : null;
                SignCondition[] conditions = Array.ConvertAll(problem.Conditions, c =>
                    c with
                    {
                        Expression = Move(c.Expression),
                    }
                );
                return new(dx, dy, problem with { F = f, G = g, Box = box, Conditions = conditions });
            }
        }

        return null;
    }

    private static IEnumerable<Real> Shifts(Expression[] sums, ExpressionKind variable) =>
        sums.Select(sum =>
                sum.Parts is [var first, { Value.AsSurd: { } constant }] && first.Kind == variable
                    ? constant
                    : Surd.Zero
            )
            .Select(constant => constant.IrrationalPart)
            .Append(Surd.Zero)
            .Distinct()
            .Take(ShiftsTried)
            .Select(shift => -Real.Of(shift));

    /// <summary>
    /// The expression with rational constants only, or null. The polynomial terms of a sum may cancel each other's.
    /// </summary>
    private static Expression? Rationalised(Expression e)
    {
        Expression result = Expression.Rewriter(
            (original, parts) =>
            {
                Expression rebuilt = original.With(parts);
                if (rebuilt.Kind != ExpressionKind.Sum || !rebuilt.HasIrrationalConstant)
                    return rebuilt;
                Expression polynomial = Terms
                    .Expand(Expression.Sum(Array.FindAll(rebuilt.Parts, part => part.IsPolynomial)))
                    .ToExpression();
                return Expression.Sum([polynomial, .. rebuilt.Parts.Where(part => !part.IsPolynomial)]);
            }
        )(e);
        return result.HasIrrationalConstant ? null : result;
    }
}
