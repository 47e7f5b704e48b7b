namespace TransferPoints.Algebra;

// Comparisons, joined by "and", "or" and "not". A condition is a list of sign conditions that must all hold.
internal sealed partial class ExpressionParser
{
    private enum Relation
    {
        Less,
        AtMost,
        Equal,
        Unequal,
        AtLeast,
        Greater,
    }

    public List<SignCondition> WholeCondition() => Whole(static parser => parser.Condition(isNegated: false));

    /// <summary>An expression that is positive where all of some conditions hold, and 0 elsewhere.</summary>
    private static Expression Indicator(List<SignCondition> all) =>
        Expression.Product([
            .. all.Select(condition =>
            {
                Expression sign = Expression.Sign(condition.Expression);
                return condition.Requirement switch
                {
                    SignRequirement.NotNegative => sign + 1,
                    SignRequirement.Positive => sign * (sign + 1),
                    SignRequirement.NotZero => sign * sign,
                    _ => 1 - (sign * sign),
                };
            }),
        ]);

    private static List<SignCondition> Joined(List<List<SignCondition>> parts, bool needsAll) =>
        needsAll || parts.Count == 1
            ? [.. parts.SelectMany(part => part)]
            : [new(Expression.Sum([.. parts.Select(Indicator)]), SignRequirement.Positive)];

    private static SignCondition Compared(Expression left, Relation relation, Expression right, bool isNegated) =>
        (relation, isNegated) switch
        {
            (Relation.Less, false) or (Relation.AtLeast, true) => new(right - left, SignRequirement.Positive),
            (Relation.AtMost, false) or (Relation.Greater, true) => new(right - left, SignRequirement.NotNegative),
            (Relation.Greater, false) or (Relation.AtMost, true) => new(left - right, SignRequirement.Positive),
            (Relation.AtLeast, false) or (Relation.Less, true) => new(left - right, SignRequirement.NotNegative),
            (Relation.Unequal, false) or (Relation.Equal, true) => new(left - right, SignRequirement.NotZero),
            _ => new(left - right, SignRequirement.Zero),
        };

    // A negation is passed down to the comparisons, and exchanges "and" with "or" on its way.
    private List<SignCondition> Condition(bool isNegated) =>
        Joined(Separated("or", () => Conjunction(isNegated)), needsAll: isNegated);

    private List<SignCondition> Conjunction(bool isNegated) =>
        Joined(Separated("and", () => Negation(isNegated)), needsAll: !isNegated);

    private List<List<SignCondition>> Separated(string word, Func<List<SignCondition>> read)
    {
        List<List<SignCondition>> parts = [read()];
        while (_text.AcceptWord(word))
            parts.Add(read());
        return parts;
    }

    private List<SignCondition> Negation(bool isNegated)
    {
        while (_text.AcceptWord("not"))
            isNegated = !isNegated;
        if (!_text.OpensCondition())
            return Comparisons(isNegated);
        _text.At++;
        Descend();
        List<SignCondition> inner = Condition(isNegated);
        _nesting--;
        _text.Expect(')', "')'");
        return inner;
    }

    /// <summary>One comparison, or a chain such as 0 &lt; x &lt; 1.</summary>
    private List<SignCondition> Comparisons(bool isNegated)
    {
        var links = new List<List<SignCondition>>();
        Expression left = Sum();
        while (NextRelation() is { } relation)
        {
            Expression right = Sum();
            links.Add([Compared(left, relation, right, isNegated)]);
            left = right;
        }

        return links.Count > 0 ? Joined(links, needsAll: !isNegated) : throw _text.Unexpected("<, <=, >, >= or !=");
    }

    private Relation? NextRelation()
    {
        if (_text.Accept('<', '=') || _text.Accept('≤'))
            return Relation.AtMost;
        if (_text.Accept('>', '=') || _text.Accept('≥'))
            return Relation.AtLeast;
        if (_text.Accept('!', '=') || _text.Accept('<', '>') || _text.Accept('≠'))
            return Relation.Unequal;
        if (_text.Accept('=', '=') || _text.Accept('='))
            return Relation.Equal;
        if (_text.Accept('<'))
            return Relation.Less;
        return _text.Accept('>') ? Relation.Greater : null;
    }
}
