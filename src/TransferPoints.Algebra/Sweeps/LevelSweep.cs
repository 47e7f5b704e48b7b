namespace TransferPoints.Algebra;

/// <summary>A level at which the count is not the same as on both sides.</summary>
/// <param name="Level">The level, exactly.</param>
/// <param name="Count">The number of common points, or null when they are infinitely many.</param>
public sealed record SweepLevel(Real Level, int? Count);

/// <summary>An open interval of levels with one count.</summary>
/// <param name="From">Its lower end, or null when it has none.</param>
/// <param name="To">Its upper end, or null when it has none.</param>
/// <param name="Count">The number of common points, or null when they are infinitely many.</param>
public sealed record SweepInterval(Real? From, Real? To, int? Count);

/// <summary>How often the level curves of a function meet a curve, for every level at once.</summary>
/// <param name="Levels">The levels at which the count changes, rising.</param>
/// <param name="Intervals">The intervals before, between and after them: one more than there are levels.</param>
public sealed record LevelSweep(IReadOnlyList<SweepLevel> Levels, IReadOnlyList<SweepInterval> Intervals)
{
    /// <summary>
    /// Counts the distinct points with f = t and g = 0, in a closed box or the whole plane, for every real t.
    /// Thread-safe.
    /// </summary>
    /// <exception cref="UndecidedException">A limit was reached, or g = 0 holds on a whole region.</exception>
    public static LevelSweep Of(
        Expression f,
        Expression g,
        Box? box = null,
        CancellationToken cancellationToken = default
    )
    {
        // Each intersection and comparison has a budget of its own.
        using WorkBudget work = WorkBudget.BeginUnlimited(cancellationToken);
        var problem = new SweepProblem(f, g, box);
        List<LevelEvent[]> groups = new EventOrder(problem, SpecialPoints.EventsOf(problem)).Groups();
        Real[] candidates =
        [
            .. groups.Select(group => (Array.Find(group, e => e.Level.AsSurd is not null) ?? group[0]).Level),
        ];
        List<int?> between = Samples(candidates).ConvertAll(problem.CountAt);

        var levels = new List<SweepLevel>();
        var intervals = new List<SweepInterval>();
        for (int i = 0; i < candidates.Length; i++)
        {
            int? count = ByBranches(groups[i], between[i], between[i + 1])
                ?? problem.CountAt(AlgebraicForm.Plainest(candidates[i]));
            if (count == between[i] && count == between[i + 1])
                continue;
            intervals.Add(new(levels.LastOrDefault()?.Level, candidates[i], between[i]));
            levels.Add(new(candidates[i], count));
        }

        intervals.Add(new(levels.LastOrDefault()?.Level, null, between[^1]));
        return new(levels.AsReadOnly(), intervals.AsReadOnly());
    }

    /// <summary>A rational before, between and after some different rising levels.</summary>
    private static List<Real> Samples(Real[] levels)
    {
        if (levels.Length == 0)
            return [Real.Zero];
        // A step in proportion to the level keeps the outer samples clear of a near tangency.
        Real[] ends = [levels[0] - Step(levels[0]), .. levels, levels[^1] + Step(levels[^1])];
        return [.. ends.Zip(ends.Skip(1), (lower, upper) => (Real)ExactOrder.Between(lower, upper))];

        static Real Step(Real level) => Rational.Dyadic(1, Math.Max(0, level.EncloseWithin(0).Magnitude));
    }

    /// <summary>
    /// The count at a level from those beside it, if only plain points have that level. Each point on both sides runs
    /// along one half-branch into a point at the level. That has two of them, one on a side of the box, or four at a
    /// node.
    /// </summary>
    private static int? ByBranches(LevelEvent[] events, int? below, int? above)
    {
        if (below is null || above is null || events.Any(e => e.Kind == EventKind.Irregular))
            return null;
        int halves =
            below.Value
            + above.Value
            + events.Count(e => e.Kind == EventKind.OnSide)
            - (2 * events.Count(e => e.Kind == EventKind.Node));
        return halves % 2 == 0
            ? halves / 2
            : throw new DefectException("the counts on both sides of a level do not fit its points");
    }
}
