namespace TransferPoints.Location;

/// <summary>
/// A flow that a ride between two new stations might serve. They are the same for a ride to an existing one.
/// </summary>
internal readonly record struct Doubt(int Flow, int StationA, int StationB);

/// <summary>
/// The flows of a box by name: those it surely covers, and those undecided, once for each ride that might serve them.
/// </summary>
internal sealed record FlowNames(List<int> Sure, List<Doubt> Undecided)
{
    public static int[] FlowsOf(IEnumerable<Doubt> doubts) => [.. doubts.Select(doubt => doubt.Flow).Distinct()];

    /// <summary>The new stations on which some undecided flow depends, rising.</summary>
    public int[] Involved() =>
        [.. Undecided.SelectMany(doubt => new[] { doubt.StationA, doubt.StationB }).Distinct().Order()];
}
