namespace TransferPoints.Algebra;

/// <summary>
/// The absolute values and signs in two equations. Where the sign inside one is known it can go, which halves a degree.
/// </summary>
internal sealed class Kinks
{
    public Kinks(CurveProblem problem) =>
        All = [
            .. Expression
                .Subexpressions(problem.F, problem.G)
                .Where(e => e.Kind is ExpressionKind.Abs or ExpressionKind.Sign),
        ];

    public Expression[] All { get; }

    /// <summary>A problem whose box is an estimate, without the kinks that miss it.</summary>
    public static CurveProblem Unfolded(CurveProblem problem, PointEstimate point)
    {
        var kinks = new Kinks(problem);
        if (kinks.All.Length == 0)
            return problem;
        Tape tape = TapeWriter.Write(problem, kinks);
        tape.Run(Interval.Of(point.Along(Axis.X)), Interval.Of(point.Along(Axis.Y)));
        // The signs hold throughout the box, so they need no conditions.
        return kinks.Piece(problem, tape.KinkSigns) with { Conditions = problem.Conditions };
    }

    /// <summary>The part of a problem in which the kinks have some signs, where 0 leaves one open.</summary>
    public CurveProblem Piece(CurveProblem problem, int[] signs)
    {
        var signOf = new Dictionary<Expression, int>(ReferenceEqualityComparer.Instance);
        for (int k = 0; k < signs.Length; k++)
            signOf[All[k]] = signs[k];
        var conditions = new List<SignCondition>(problem.Conditions);
        Func<Expression, Expression> unfold = Expression.Rewriter(
            (original, rebuilt) =>
            {
                if (signOf.GetValueOrDefault(original) is not (not 0 and var sign))
                    return original.With(rebuilt);
                // The condition also keeps the domain of what is inside.
                Expression positive = sign * rebuilt[0];
                conditions.Add(new(positive, SignRequirement.Positive));
                return original.Kind == ExpressionKind.Abs ? positive : sign;
            }
        );
        Expression f = unfold(problem.F);
        Expression g = unfold(problem.G);
        return problem with { F = f, G = g, Conditions = [.. conditions] };
    }
}

/// <summary>
/// The parts of the plane that a search in intervals hands to algebra, each named by the signs at some kinks.
/// </summary>
internal sealed class Pieces(CurveProblem problem)
{
    private const int Limit = 400;

    private readonly List<int[]> _signs = [];

    public Kinks Kinks { get; } = new(problem);

    public List<CurveProblem> Problems => _signs.ConvertAll(signs => Kinks.Piece(problem, signs));

    /// <summary>Whether the last run of a tape lies within one of the pieces.</summary>
    public bool Cover(Tape tape) => _signs.Count > 0 && _signs.Exists(tape.HasSigns);

    /// <summary>Adds a piece; false when it is the whole problem, or one too many.</summary>
    public bool TryAdd(int[] signs)
    {
        if (!signs.AsSpan().ContainsAnyExcept(0))
            return false;
        // A piece that asks for all these signs, and more, lies within the new one.
        _signs.RemoveAll(known => signs.Index().All(sign => sign.Item == 0 || sign.Item == known[sign.Index]));
        _signs.Add(signs);
        return _signs.Count <= Limit;
    }
}
