namespace TransferPoints.Location;

/// <summary>What is proved about a <see cref="Solution"/>.</summary>
public enum SolveStatus
{
    /// <summary>No points cover more; rounding included.</summary>
    Optimal,

    /// <summary>The optimum lies between the value and the upper bound.</summary>
    Bounded,
}

/// <summary>New stations and what they achieve. Immutable and thread-safe.</summary>
public sealed class Solution
{
    // At irrational points it may take long, and many callers never ask for it.
    private readonly Lazy<Evaluation> _coverage;
    private readonly StopRule _stopRule;

    internal Solution(
        IReadOnlyList<NetworkPoint> points,
        Lazy<Evaluation> coverage,
        Real value,
        Evaluation today,
        OpenBounds bounds,
        StopRule stopRule
    )
    {
        _stopRule = stopRule;
        _coverage = coverage;
        Points = points;
        Value = value;
        ExistingCoverage = today;
        ShardUpperBound = bounds.Own;
        UpperBound = Real.Max(bounds.Own, bounds.Others);
        Reason = UpperBound == value ? null : bounds.Reason;
    }

    /// <summary>Whether the points are proved best.</summary>
    public SolveStatus Status => UpperBound == Value ? SolveStatus.Optimal : SolveStatus.Bounded;

    /// <summary>
    /// The new stations. Where the best region has an interior their offsets are decimals inside it; otherwise they are
    /// exact and may be irrational.
    /// </summary>
    public IReadOnlyList<NetworkPoint> Points { get; }

    /// <summary>The whole weight covered, what the existing stations cover included.</summary>
    public Real Value { get; }

    /// <summary>The weight that the existing stations cover alone.</summary>
    public Real ExistingValue => ExistingCoverage.Value;

    /// <summary>The trips that the new and the existing stations cover together.</summary>
    /// <exception cref="UndecidedException">
    /// The points are irrational, and a tie at them could not be settled within the limits.
    /// </exception>
    public Evaluation Coverage => _coverage.Value;

    /// <summary>The trips that the existing stations cover alone.</summary>
    public Evaluation ExistingCoverage { get; }

    /// <summary>A weight that no points exceed.</summary>
    public Real UpperBound { get; }

    /// <summary>
    /// A weight that no points of this shard exceed, and at least the value. The greatest over all shards bounds the
    /// whole problem.
    /// </summary>
    public Real ShardUpperBound { get; }

    /// <summary>
    /// The best site on each of the best stretches of track, best first, if <see cref="SolveOptions.Alternatives"/>
    /// asks for them. The first is this solution's. Each is the best on the track that those before it leave. The list
    /// ends early with the track, at the time limit, or with a site that is only bounded.
    /// </summary>
    public IReadOnlyList<Solution> Alternatives { get; private set; } = [];

    /// <summary>Why the result is only bounded; null when it is optimal.</summary>
    public string? Reason { get; }

    internal Solution WithAlternatives(IReadOnlyList<Solution> alternatives)
    {
        var copy = (Solution)MemberwiseClone();
        copy.Alternatives = alternatives;
        return copy;
    }

    /// <summary>Makes an optional view of this solution, under the deadline of the search that found it.</summary>
    /// <exception cref="UndecidedException">It was given up, or an exact question was past the limits.</exception>
    internal T InTime<T>(Func<T> view) => _stopRule.Finish("it was drawn", leeway => leeway.Ask(token =>
            {
                using WorkBudget work = WorkBudget.BeginUnlimited(token);
                return view();
            }));
}
