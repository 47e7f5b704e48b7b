namespace TransferPoints.Algebra;

/// <summary>The settings of <see cref="CurveIntersector.Solve"/>.</summary>
public sealed record IntersectOptions
{
    /// <summary>A closed box to look in, or null for the whole plane.</summary>
    public Box? Box { get; init; }

    /// <summary>Conditions that a point must meet.</summary>
    public IReadOnlyList<SignCondition> Where { get; init; } = [];

    /// <summary>Whether to skip every shortcut and report the resultant's degree. The points are the same.</summary>
    public bool Exact { get; init; }

    /// <summary>How many threads a large resultant may use; 1 unless set. The result does not depend on it.</summary>
    public int Threads { get; init; } = 1;
}

/// <summary>Finds the common real points of two plane curves, exactly.</summary>
public static class CurveIntersector
{
    /// <summary>
    /// The points where both expressions are defined and zero. Nothing is asked of them: they may touch, be singular or
    /// have common factors. Thread-safe.
    /// </summary>
    /// <param name="f">The first curve, f = 0.</param>
    /// <param name="g">The second curve, g = 0.</param>
    /// <param name="box">A closed box to look in, or null for the whole plane.</param>
    /// <param name="exact">
    /// Skips every floating-point shortcut and reports the resultant's degree. The points are the same.
    /// </param>
    /// <param name="cancellationToken">Stops the call with an <see cref="OperationCanceledException"/>.</param>
    public static Intersection Intersect(
        Expression f,
        Expression g,
        Box? box = null,
        bool exact = false,
        CancellationToken cancellationToken = default
    ) => Answer(new CurveProblem(f, g, box), exact, threads: 1, cancellationToken);

    /// <summary>As <see cref="Intersect"/>, with conditions and threads. Thread-safe.</summary>
    public static Intersection Solve(
        Expression f,
        Expression g,
        IntersectOptions options,
        CancellationToken cancellationToken = default
    ) =>
        Answer(
            new CurveProblem(f, g, options.Box, options.Where.Count == 0 ? [] : [.. options.Where]),
            options.Exact,
            options.Threads,
            cancellationToken
        );

    /// <summary>
    /// The points in any order, which spares proving that two share an x; null when they are infinitely many.
    /// </summary>
    internal static IReadOnlyList<AlgebraicPoint>? Unordered(Expression f, Expression g, Box box, bool useFilter)
    {
        var problem = new CurveProblem(f, g, box) { NeedsOrder = false };
        PointEstimate[]? found = useFilter && !problem.IsPolynomial ? ConvexPairFilter.TryEnclose(f, g, box) : null;
        return (found is null ? null : Crossing.TryList(found, problem))
            ?? new ExactIntersector(problem, problem.IsPolynomial).Points();
    }

    /// <summary>The answer by any method, for a caller that cannot go on without it.</summary>
    /// <exception cref="UndecidedException">A limit was reached.</exception>
    internal static Intersection Decide(CurveProblem problem, CancellationToken token = default) =>
        Answer(problem, exact: false, threads: 1, token) is var answer && answer.Status != IntersectionStatus.Undecided
            ? answer
            : throw new UndecidedException(answer.Reason!);

    private static Intersection Answer(CurveProblem problem, bool exact, int threads, CancellationToken token)
    {
        using WorkBudget work = WorkBudget.Begin(token);
        using FloatingPointBan? ban = exact ? new() : null;
        try
        {
            return (exact ? null : Shortcuts.TryIntersect(problem, threads))
                ?? ExactMethod.Intersect(problem, withDegree: exact);
        }
        catch (UndecidedException limit)
        {
            return Intersection.Undecided(limit.Message);
        }
    }
}
