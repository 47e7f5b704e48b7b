namespace TransferPoints.Location;

/// <summary>
/// Compares one thread's boxes with a target where rounded units of weight cannot: by doubles, and in a tie exactly.
/// </summary>
internal sealed class CloseCalls(Demand demand, WeightUnits units)
{
    // The flows that were last added up exactly. The next are nearly the same, so only the difference is added.
    private HashSet<int> _summed = [];
    private Real _sum = Real.Zero;

    /// <summary>The exact weight of some flows, or null when doubles show it to be below a target.</summary>
    public Real? WeightUnlessBelow(List<int> flows, Real target) =>
        WeightBounds.Widen(demand.RoughWeightOf(flows)) < target.ToDouble() ? null : WeightOf(flows);

    /// <summary>
    /// Whether the flows that a box may cover beat a target. It also takes off the box what its sure flows were rounded
    /// up by, so that few of its parts need asking.
    /// </summary>
    public bool MayBeat(TestedBox box, FlowNames names, Real target)
    {
        int[] undecided = FlowNames.FlowsOf(names.Undecided);
        box.TakeOff(units.LeastExcessOf(names.Sure, demand), WeightUnits.MostExcessOf(undecided.Length));

        // Doubles have more digits than units, and settle all but true ties.
        List<int> flows = [.. names.Sure, .. undecided];
        double rough = demand.RoughWeightOf(flows);
        double roughTarget = target.ToDouble();
        if (WeightBounds.Widen(rough) < roughTarget)
            return false;
        return rough > WeightBounds.Widen(roughTarget) || WeightOf(flows) > target;
    }

    private Real WeightOf(List<int> flows)
    {
        HashSet<int> wanted = [.. flows];
        Real added = demand.WeightOf(wanted.Where(flow => !_summed.Contains(flow)));
        Real removed = demand.WeightOf(_summed.Where(flow => !wanted.Contains(flow)));
        _sum += added - removed;
        _summed = wanted;
        return _sum;
    }
}
