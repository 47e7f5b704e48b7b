namespace TransferPoints.Location;

/// <summary>The sizes past which an instance is refused. Later releases may raise them.</summary>
public static class InstanceLimits
{
    /// <summary>The most nodes.</summary>
    public static int Nodes => 200_000;

    /// <summary>The most edges.</summary>
    public static int Edges => 200_000;

    /// <summary>The most facilities.</summary>
    public static int Facilities => 100_000;

    /// <summary>The most trips.</summary>
    public static int Trips => 5_000_000;

    /// <summary>
    /// The greatest product of edges and facilities with demand that can be solved; the search keeps tables of that
    /// size.
    /// </summary>
    public static long EdgesTimesFacilities => 200_000_000;

    /// <summary>The most new stations.</summary>
    public static int Points => 16;

    /// <summary>The greatest absolute value of a coordinate, length, level or weight.</summary>
    public static double Magnitude => 1e100;

    internal static void CheckCount(string part, int count, int limit)
    {
        if (count > limit)
            throw new InvalidInstanceException(part, null, $"there are {count}, and the limit is {limit}");
    }

    /// <summary>
    /// Returns the value in doubles. The limit keeps its square, and any sum of such, from overflowing.
    /// </summary>
    internal static double CheckMagnitude(string part, int? index, string name, Real value)
    {
        double approximate = value.ToDouble();
        if (Math.Abs(approximate) > Magnitude)
            throw new InvalidInstanceException(part, index, $"the {name} is past the limit of 1e100");
        return approximate;
    }

    internal static void CheckSites(string part, IReadOnlyList<Site> sites, int limit)
    {
        CheckCount(part, sites.Count, limit);
        var ids = new HashSet<string>(sites.Count);

        for (int i = 0; i < sites.Count; i++)
        {
            if (!ids.Add(sites[i].Id))
                throw new InvalidInstanceException(part, i, $"the id '{sites[i].Id}' is used twice");
            CheckMagnitude(part, i, "x coordinate", sites[i].X);
            CheckMagnitude(part, i, "y coordinate", sites[i].Y);
        }
    }
}
