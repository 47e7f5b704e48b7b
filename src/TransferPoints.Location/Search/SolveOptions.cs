namespace TransferPoints.Location;

/// <summary>How to search. Both methods give the same value.</summary>
public enum SolveMethod
{
    /// <summary>A vectorised box search on all cores, which hands small undecided boxes to the finite dominating set.</summary>
    Auto,

    /// <summary>The paper's algorithm with the repaired candidate set, through resultants. For one or two points, on one thread.</summary>
    FiniteDominatingSet,
}

/// <summary>One of several parts of a job that run apart.</summary>
public sealed record Shard
{
    /// <summary>Part <paramref name="index"/> of <paramref name="count"/>, numbered from 1. The index 0 also names the last part, so that job arrays may count from 0.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The count is outside 1 to 4096, or the index outside 0 to the count.</exception>
    public Shard(int index, int count)
    {
        if (count is < 1 or > 4096 || index < 0 || index > count)
        {
            throw new ArgumentOutOfRangeException(
                nameof(index),
                "A shard needs 0 <= index <= count and 1 <= count <= 4096."
            );
        }

        (Index, Count) = (index == 0 ? count : index, count);
    }

    /// <summary>Which part this is, from 1.</summary>
    public int Index { get; }

    /// <summary>How many parts there are.</summary>
    public int Count { get; }

    /// <summary>Whether an item of a numbered sequence falls to this part.</summary>
    public bool Owns(long item) => item % Count == Index - 1;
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

    /// <summary>How many threads to use; one a core unless set. A finished search gives the same points for any number.</summary>
    public int? Threads { get; init; }

    /// <summary>The part of the search to run, or null for all of it.</summary>
    public Shard? Shard { get; init; }

    /// <summary>Is told the value and the bound a few times a second.</summary>
    public IProgress<SolveProgress>? Progress { get; init; }
}
