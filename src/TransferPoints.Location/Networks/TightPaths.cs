namespace TransferPoints.Location;

/// <summary>A way into a vertex: from another, or from the start when <paramref name="From"/> is null.</summary>
internal readonly record struct Step(int? From, Func<Real> Cost);

/// <summary>
/// The exact cost of a cheapest path, given only the steps that doubles could not rule out. So costs are built, and
/// compared, only along true rivals.
/// </summary>
internal static class TightPaths
{
    /// <param name="target">A vertex that is reached.</param>
    /// <param name="stepsInto">The last steps of all the paths to a vertex that may be cheapest.</param>
    public static Real Least(int target, Func<int, IEnumerable<Step>> stepsInto)
    {
        var onwards = new Dictionary<int, List<(int To, Func<Real> Cost)>> { [target] = [] };
        var best = new Dictionary<int, Real>();
        var improved = new Queue<int>();
        var pending = new Stack<int>([target]);
        while (pending.TryPop(out int head))
        {
            foreach (Step step in stepsInto(head))
            {
                if (step.From is not { } tail)
                {
                    Offer(head, step.Cost());
                    continue;
                }
                if (onwards.TryAdd(tail, []))
                    pending.Push(tail);
                onwards[tail].Add((head, step.Cost));
            }
        }
        while (improved.TryDequeue(out int tail))
        {
            foreach ((int head, Func<Real> cost) in onwards[tail])
                Offer(head, best[tail] + cost());
        }
        return best[target];

        void Offer(int vertex, Real cost)
        {
            if (best.TryGetValue(vertex, out Real? known) && known <= cost)
                return;
            best[vertex] = cost;
            if (!improved.Contains(vertex))
                improved.Enqueue(vertex);
        }
    }
}
