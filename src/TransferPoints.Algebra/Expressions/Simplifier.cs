namespace TransferPoints.Algebra;

/// <summary>
/// Writes expressions as sums of multiples of products of powers, with equal parts as one object and in one order. The
/// rules keep the value wherever the original is defined, but may widen the domain, so what they lose of it is added
/// back as terms such as <c>0*sqrt(x)</c>. Not thread-safe.
/// </summary>
/// <param name="expandsAll">Whether every polynomial is multiplied out, or only one that this makes no longer.</param>
internal sealed class Simplifier(bool expandsAll)
{
    // A polynomial of a higher degree is multiplied out only on request, since it may have many terms.
    private const int ExpandedDegree = 24;

    // Each distinct expression that has been built, and its place in the order of factors.
    private readonly Dictionary<Expression, Expression> _built = [];
    private readonly Dictionary<Expression, int> _ranks = new(ReferenceEqualityComparer.Instance)
    {
        [Expression.X] = 0,
        [Expression.Y] = 1,
    };
    private Func<Expression, Expression>? _value;

    private Func<Expression, Expression> ValueOf => _value ??= Expression.Rewriter(Rebuild);

    public Expression Simplify(Expression e)
    {
        Expression value = ValueOf(e);
        Expression[] lost = [.. Restrictions(e).Except(Restrictions(value)).OrderBy(Rank)];
        return lost.Length == 0 ? value : Expression.Sum([value, .. lost.Select(restriction => 0 * restriction)]);
    }

    /// <summary>
    /// Whether the rules show that two expressions are equal, or opposite if that is allowed, on the same domain.
    /// </summary>
    public bool AreAlike(Expression a, Expression b, bool upToSign) =>
        (ValueOf(a - b).Value?.Sign == 0 || (upToSign && ValueOf(a + b).Value?.Sign == 0))
        && Restrictions(a).ToHashSet().SetEquals(Restrictions(b));

    /// <summary>A constant and what it multiplies.</summary>
    private static (Real Factor, Expression Core) Split(Expression term) =>
        term switch
        {
            { Value: { } value } => (value, 1),
            { Kind: ExpressionKind.Product, Parts: [{ Value: { } factor }, .. var rest] } => (
                factor,
                Expression.Product(rest)
            ),
            _ => (Real.One, term),
        };

    private static Expression[] TermsOf(Expression e) => e.Kind == ExpressionKind.Sum ? e.Parts : [e];

    /// <summary>Expressions that are zero exactly where this one is, as far as its form shows.</summary>
    private static IEnumerable<Expression> Vanishing(Expression e) =>
        e.Kind switch
        {
            ExpressionKind.Constant => e.Value!.Sign == 0 ? [e] : [],
            ExpressionKind.X or ExpressionKind.Y or ExpressionKind.Sum => [e],
            ExpressionKind.Power when e.Exponent <= 0 => [],
            _ => e.Parts.SelectMany(Vanishing),
        };

    private static int Size(Expression e) => e.Parts.Length == 0 ? 1 : e.Parts.Sum(Size);

    private static long DegreeOf(Expression polynomial) =>
        polynomial.Kind switch
        {
            ExpressionKind.Constant => 0,
            ExpressionKind.Sum => polynomial.Parts.Max(DegreeOf),
            ExpressionKind.Product => polynomial.Parts.Sum(DegreeOf),
            ExpressionKind.Power => Math.Min(int.MaxValue, DegreeOf(polynomial.Parts[0]) * polynomial.Exponent),
            _ => 1,
        };

    /// <summary>Square roots and reciprocals that are all defined exactly where an expression is.</summary>
    private IEnumerable<Expression> Restrictions(Expression whole)
    {
        foreach (Expression e in Expression.Subexpressions(whole))
        {
            if (e.Kind == ExpressionKind.Sqrt && Expression.Sqrt(ValueOf(e.Parts[0])) is { Value: null } root)
                yield return Intern(root);
            if (e.Exponent >= 0)
                continue;
            foreach (Expression zero in Vanishing(ValueOf(e.Parts[0])))
                yield return Intern(Expression.Pow(Positive(zero).Core, -1));
        }
    }

    private Expression Rebuild(Expression e, Expression[] parts)
    {
        WorkBudget.Spend(2000L * parts.Length);
        Expression result = e.Kind switch
        {
            ExpressionKind.Sum => Add(parts),
            ExpressionKind.Product => Multiply(parts.Select(part => (part, 1L))),
            ExpressionKind.Power => Multiply([(parts[0], e.Exponent)]),
            ExpressionKind.Abs => Expression.Abs(Positive(parts[0]).Core),
            _ => e.With(parts),
        };
        if (
            result is { IsPolynomial: true, Parts.Length: > 0 }
            && DegreeOf(result) <= (expandsAll ? AlgebraLimits.Degree : ExpandedDegree)
        )
        {
            Expression expanded = Add([.. Terms.Expand(result).NonZeroTerms().Select(Monomial)]);
            if (expandsAll || Size(expanded) <= Size(result))
                result = expanded;
        }

        return Intern(result);
    }

    private Expression Monomial(Term term) =>
        Multiply([(term.Coefficient, 1), (Expression.X, term.PowerOfX), (Expression.Y, term.PowerOfY)]);

    private Expression Add(Expression[] operands)
    {
        var factors = new OrderedDictionary<Expression, Real>();
        foreach (Expression term in operands.SelectMany(TermsOf))
        {
            (Real factor, Expression rest) = Split(term);
            foreach (Expression inner in TermsOf(rest))
            {
                (Real innerFactor, Expression like) = Split(inner);
                like = Intern(like);
                factors[like] = factors.GetValueOrDefault(like, Real.Zero) + (factor * innerFactor);
            }
        }

        // Polynomial terms stand by falling degree, before the others.
        return Expression.Sum([
            .. factors
                .Where(entry => entry.Value.Sign != 0)
                .OrderByDescending(entry => entry.Key.IsPolynomial ? DegreeOf(entry.Key) : 0)
                .ThenBy(entry => Rank(entry.Key))
                .Select(entry => Intern(entry.Value * entry.Key)),
        ]);
    }

    private Expression Multiply(IEnumerable<(Expression Base, long Exponent)> operands)
    {
        Expression constant = 1;
        var exponents = new Dictionary<Expression, long>();
        foreach ((Expression factor, long exponent) in operands)
            Include(factor, exponent);
        // A whole power of a root, or an even one of an absolute value, is a power of what is inside.
        while (
            exponents.Keys.FirstOrDefault(factor => Period(factor) > 0 && exponents[factor] % Period(factor) == 0)
                is { } root
        )
        {
            exponents.Remove(root, out long exponent);
            Include(root.Parts[0], root.Kind == ExpressionKind.Abs ? exponent : exponent / Period(root));
        }

        if (constant.Value is { Sign: 0 })
            return 0;
        return Expression.Product([
            constant,
            .. exponents
                .Where(entry => entry.Value != 0)
                .OrderBy(entry => Rank(entry.Key))
                .Select(entry => Intern(Expression.Pow(entry.Key, (int)entry.Value))),
        ]);

        void Include(Expression factor, long exponent)
        {
            if (Math.Abs(exponent) > int.MaxValue / 2)
                throw new UndecidedException("an exponent is too large to simplify");
            if (exponent == 0)
                return;
            if (factor.Kind == ExpressionKind.Product)
            {
                Array.ForEach(factor.Parts, part => Include(part, exponent));
            }
            else if (factor.Kind == ExpressionKind.Power)
            {
                Include(factor.Parts[0], exponent * factor.Exponent);
            }
            else if (factor.Value is not null)
            {
                constant *= Expression.Pow(factor, (int)exponent);
            }
            else
            {
                (int sign, Expression positive) = Positive(factor);
                if (sign < 0 && exponent % 2 != 0)
                    constant = -constant;
                exponents[positive] = exponents.GetValueOrDefault(positive) + exponent;
            }
        }

        static int Period(Expression factor) =>
            factor.Kind is ExpressionKind.Sqrt or ExpressionKind.Abs ? 2 : factor.RootDegree;
    }

    /// <summary>An expression or its negative, whichever begins with a positive term.</summary>
    private (int Sign, Expression Core) Positive(Expression e) =>
        Split(TermsOf(e)[0]).Factor.Sign < 0
            ? (-1, Intern(Add([.. TermsOf(e).Select(term => -term)])))
            : (1, Intern(e));

    private int Rank(Expression e) => _ranks[Intern(e)];

    private Expression Intern(Expression e)
    {
        if (_built.TryGetValue(e, out Expression? known))
            return known;
        _built[e] = e;
        _ranks.TryAdd(e, _ranks.Count);
        return e;
    }
}
