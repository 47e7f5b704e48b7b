namespace TransferPoints.Location;

/// <summary>The best value among some candidates, and every candidate that has it, in the order given.</summary>
/// <typeparam name="TCandidate">The type of a candidate.</typeparam>
/// <typeparam name="TValue">The type of its objective value.</typeparam>
/// <param name="Value">The best value.</param>
/// <param name="Ties">The candidates that reach it; at least one.</param>
public sealed record Optimum<TCandidate, TValue>(TValue Value, IReadOnlyList<TCandidate> Ties);

/// <summary>
/// Solves any problem that has a finite dominating set, by evaluating each candidate once as it arrives.
/// </summary>
public static class DominatingSet
{
    /// <summary>
    /// The greatest value and its ties, or null when there is no candidate. The comparer alone decides what ties.
    /// </summary>
    public static Optimum<TCandidate, TValue>? Maximize<TCandidate, TValue>(
        IEnumerable<TCandidate> candidates,
        Func<TCandidate, TValue> objective,
        IComparer<TValue>? comparer = null,
        CancellationToken cancellationToken = default
    )
    {
        comparer ??= Comparer<TValue>.Default;
        List<TCandidate> ties = [];
        TValue best = default!;
        foreach (TCandidate candidate in candidates)
        {
            cancellationToken.ThrowIfCancellationRequested();
            TValue value = objective(candidate);
            int order = ties.Count == 0 ? 1 : comparer.Compare(value, best);
            if (order > 0)
            {
                best = value;
                ties.Clear();
            }

            if (order >= 0)
                ties.Add(candidate);
        }
        return ties.Count == 0 ? null : new Optimum<TCandidate, TValue>(best, ties.AsReadOnly());
    }

    /// <summary>The least value and its ties, or null when there is no candidate.</summary>
    public static Optimum<TCandidate, TValue>? Minimize<TCandidate, TValue>(
        IEnumerable<TCandidate> candidates,
        Func<TCandidate, TValue> objective,
        IComparer<TValue>? comparer = null,
        CancellationToken cancellationToken = default
    )
    {
        IComparer<TValue> rising = comparer ?? Comparer<TValue>.Default;
        var falling = Comparer<TValue>.Create((a, b) => rising.Compare(b, a));
        return Maximize(candidates, objective, falling, cancellationToken);
    }
}
