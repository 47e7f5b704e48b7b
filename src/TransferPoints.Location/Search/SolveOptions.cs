namespace TransferPoints.Location;

/// <summary>How to search. Both methods give the same value.</summary>
public enum SolveMethod
{
    /// <summary>
    /// A vectorised box search on all cores, which hands small undecided boxes to the finite dominating set.
    /// </summary>
    Auto,

    /// <summary>
    /// The paper's algorithm with the repaired candidate set, through resultants. For one or two points, on one thread.
    /// </summary>
    FiniteDominatingSet,
}

/// <summary>How far a search has come.</summary>
/// <param name="Value">The weight that the best points so far cover.</param>
/// <param name="UpperBound">What no points can exceed.</param>
/// <param name="Elapsed">The time since the search began.</param>
public readonly record struct SolveProgress(double Value, double UpperBound, TimeSpan Elapsed);

/// <summary>The settings of <see cref="Solver.Solve"/>.</summary>
public sealed record SolveOptions
{
    /// <summary>How many new stations to place; 2 unless set. One needs an existing station.</summary>
    public int Points { get; init; } = 2;

    /// <summary>
    /// For one new station, on how many stretches of track to find its best site; none unless set. A stretch runs
    /// between stations and junctions.
    /// </summary>
    public int Alternatives { get; init; }

    /// <summary>
    /// New stations to start from, such as an earlier solution's; none unless set. There may be fewer than
    /// <see cref="Points"/>. The result covers no less, unless the stations that are added delay rides.
    /// </summary>
    public IReadOnlyList<NetworkPoint> Start { get; init; } = [];

    /// <summary>The method.</summary>
    public SolveMethod Method { get; init; }

    /// <summary>When to stop and return the best points so far as bounded.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>
    /// Whether the time limit and cancellation also end the exact evaluation of the existing and the new stations, if
    /// that needs more than about another second. There is then no value to give, and <see cref="UndecidedException"/>
    /// is thrown. Otherwise it always finishes.
    /// </summary>
    public bool StopsStrictly { get; init; }

    /// <summary>
    /// How many threads to use; one a core unless set. A finished search gives the same points for any number.
    /// </summary>
    public int? Threads { get; init; }

    /// <summary>The part of the search to run, or null for all of it.</summary>
    public Shard? Shard { get; init; }

    /// <summary>Is told the value and the bound a few times a second.</summary>
    public IProgress<SolveProgress>? Progress { get; init; }

    /// <summary>Whether the flows are <see cref="Scattered"/>; null to choose. Tests compare the two.</summary>
    internal bool? ScattersFlows { get; init; }

    /// <summary>Whether three or more stations are searched by covers. Tests compare that with floats alone.</summary>
    internal bool UsesCovers { get; init; } = true;

    internal int ThreadCount => Threads ?? Environment.ProcessorCount;
}
