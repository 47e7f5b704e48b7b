namespace TransferPoints.Algebra;

// Expressions share their parts, so a traversal remembers what it has seen. Otherwise it could take exponential time.
public sealed partial class Expression
{
    /// <summary>Every distinct object in some expressions, each after its operands.</summary>
    internal static List<Expression> Subexpressions(params ReadOnlySpan<Expression> roots)
    {
        var seen = new HashSet<Expression>(ReferenceEqualityComparer.Instance);
        var all = new List<Expression>();
        foreach (Expression root in roots)
            Visit(root);
        return all;

        void Visit(Expression e)
        {
            if (!seen.Add(e))
                return;
            Array.ForEach(e.Parts, Visit);
            all.Add(e);
        }
    }

    /// <summary>
    /// A function that computes something of an expression from the same of its operands, once for each object.
    /// </summary>
    internal static Func<Expression, T> Folder<T>(Func<Expression, T[], T> combine)
    {
        var known = new Dictionary<Expression, T>(ReferenceEqualityComparer.Instance);
        return Fold;

        T Fold(Expression e)
        {
            if (e.Parts.Length == 0)
                return combine(e, []);
            if (known.TryGetValue(e, out T? result))
                return result;
            result = combine(e, Array.ConvertAll(e.Parts, Fold));
            known[e] = result;
            return result;
        }
    }

    /// <summary>A function that rebuilds an expression from the bottom up.</summary>
    internal static Func<Expression, Expression> Rewriter(Func<Expression, Expression[], Expression> rebuild) =>
        Folder(rebuild);

    /// <summary>The same operation on other operands.</summary>
    internal Expression With(Expression[] operands) =>
        Kind switch
        {
            ExpressionKind.Sum or ExpressionKind.Product => Combine(Kind, operands),
            ExpressionKind.Power => Pow(operands[0], Exponent),
            ExpressionKind.Sqrt => Sqrt(operands[0]),
            ExpressionKind.Abs => Abs(operands[0]),
            ExpressionKind.OddRoot => Root(operands[0], RootDegree),
            ExpressionKind.Sign => Sign(operands[0]),
            _ => this,
        };
}
