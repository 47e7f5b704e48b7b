namespace TransferPoints.Algebra;

/// <summary>Sorts the events of a sweep by level, exactly, and groups those of one level.</summary>
internal sealed class EventOrder(SweepProblem problem, List<LevelEvent> events)
{
    private readonly Dictionary<(LevelEvent, LevelEvent), int> _ties = [];

    public List<LevelEvent[]> Groups()
    {
        var groups = new List<LevelEvent[]>();
        foreach (LevelEvent next in ExactOrder.Sort(events, Compare))
        {
            if (groups.Count > 0 && Compare(groups[^1][^1], next) == 0)
                groups[^1] = [.. groups[^1], next];
            else
                groups.Add([next]);
        }

        return groups;
    }

    private int Compare(LevelEvent a, LevelEvent b)
    {
        if (ReferenceEquals(a, b))
            return 0;
        Real difference = a.Level - b.Level;
        int order = difference.Enclose(Real.FirstPrecision).CertainSign;
        if (order == 0)
            order = difference.Enclose(Symmetry.Bits).CertainSign;
        if (order != 0 || _ties.TryGetValue((a, b), out order))
            return order;

        using WorkBudget work = WorkBudget.Begin();
        order = AreImages(a, b) ? 0 : Simplest(a.Level).CompareTo(Simplest(b.Level));
        _ties[(a, b)] = order;
        _ties[(b, a)] = -order;
        return order;

        // Two levels in unrelated roots are much harder to compare than each with a closed form.
        static Real Simplest(Real level) => AlgebraicForm.Quadratic(level) ?? level;
    }

    /// <summary>
    /// A symmetry of both functions takes a tangency to a special point, which is the one that it does not miss.
    /// </summary>
    private bool AreImages(LevelEvent a, LevelEvent b)
    {
        if (!a.IsTangency || !b.IsTangency)
            return false;
        foreach (Symmetry map in Symmetry.Between(a.Point!, b.Point!))
        {
            (Real x, Real y) = map.Image(a.Point!);
            if (problem.Near(new AlgebraicPoint(x, y)) is not { SideX: > 0, SideY: > 0 })
                continue;
            bool missesOthers = events.TrueForAll(other =>
                ReferenceEquals(other, b)
                || other.Point is not { } point
                || point.X.DiffersFrom(x, Real.FirstPrecision)
                || point.Y.DiffersFrom(y, Real.FirstPrecision)
            );
            if (missesOthers && map.Keeps(problem.F, upToSign: false) && map.Keeps(problem.G, upToSign: true))
                return true;
        }

        return false;
    }
}
