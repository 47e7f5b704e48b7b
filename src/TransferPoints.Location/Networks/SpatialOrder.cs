namespace TransferPoints.Location;

/// <summary>Orders numbered points of the plane so that neighbours stay together.</summary>
internal static class SpatialOrder
{
    /// <summary>
    /// Sorts items along the axis on which they are spread wider, and returns their coordinates on it.
    /// </summary>
    public static double[] SortAlongWiderAxis(Span<int> items, double[] x, double[] y)
    {
        double[] axis = Spread(items, x) >= Spread(items, y) ? x : y;
        double[] keys = new double[items.Length];
        for (int i = 0; i < keys.Length; i++)
            keys[i] = axis[items[i]];
        keys.AsSpan().Sort(items);
        return keys;
    }

    /// <summary>
    /// Orders items along a k-d tree whose leaves are whole runs, so that each run is close together.
    /// </summary>
    public static void SortIntoRuns(Span<int> items, double[] x, double[] y, int run)
    {
        if (items.Length <= run)
            return;
        SortAlongWiderAxis(items, x, y);
        // The cut falls between two runs, so only the very last one may be short.
        int runs = (items.Length + run - 1) / run;
        int half = (runs + 1) / 2 * run;
        SortIntoRuns(items[..half], x, y, run);
        SortIntoRuns(items[half..], x, y, run);
    }

    private static double Spread(ReadOnlySpan<int> items, double[] values)
    {
        double least = double.PositiveInfinity;
        double most = double.NegativeInfinity;
        foreach (int item in items)
        {
            least = double.MinNative(least, values[item]);
            most = double.MaxNative(most, values[item]);
        }
        return most - least;
    }
}
