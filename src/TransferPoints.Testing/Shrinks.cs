namespace TransferPoints.Testing;

/// <summary>Steps towards smaller values. Each one lowers a natural number or shortens a list, so shrinking ends.</summary>
internal static class Shrinks
{
    public static IEnumerable<int> Below(int value, int least = 0) =>
        new[] { least, (least + value) / 2, value - 1 }.Distinct().Where(v => v >= least && v < value);

    public static T[] Without<T>(T[] items, int index) => [.. items[..index], .. items[(index + 1)..]];

    public static IEnumerable<T[]> OneItem<T>(T[] items, Func<T, IEnumerable<T>> shrink) =>
        items.SelectMany(
            (item, i) => shrink(item).Select(T[] (smaller) => [.. items[..i], smaller, .. items[(i + 1)..]])
        );
}
