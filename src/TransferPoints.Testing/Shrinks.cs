namespace TransferPoints.Testing;

/// <summary>
/// Steps towards smaller values. Each one lowers a natural number or shortens a list, so shrinking ends.
/// </summary>
internal static class Shrinks
{
    /// <summary>Smaller numbers, the boldest step first.</summary>
    public static IEnumerable<int> Below(int value, int least = 0) =>
        new[] { least, (least + value) / 2, value - 1 }.Distinct().Where(v => v >= least && v < value);

    /// <summary>An index after another item of its list, if any, was removed.</summary>
    public static int Renumbered(int index, int? removed) => index > removed ? index - 1 : index;

    public static T[] Without<T>(T[] items, int index) => [.. items[..index], .. items[(index + 1)..]];

    /// <summary>Each list in which exactly one item is smaller.</summary>
    public static IEnumerable<T[]> OneItem<T>(T[] items, Func<T, IEnumerable<T>> shrink) =>
        items.SelectMany(
            (item, i) => shrink(item).Select(T[] (smaller) => [.. items[..i], smaller, .. items[(i + 1)..]])
        );
}
