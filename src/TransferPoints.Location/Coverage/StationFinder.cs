namespace TransferPoints.Location;

/// <summary>
/// Given a time from each station onwards, finds the least time from a facility that walks to one of them. Stations are
/// grouped by their place, and a group is skipped when its nearest corner and its least time cannot win.
/// </summary>
internal sealed class StationFinder
{
    private const int GroupSize = 64;
    private const int GroupsSearched = 4;
    private const long StepsPerWalk = 10;

    private readonly RoughWalks _walks;
    private readonly StationSet _stations;
    private readonly Group[] _groups;

    public StationFinder(Instance instance, StationSet stations)
    {
        _walks = instance.Walks;
        _stations = stations;
        int[] order = new int[stations.Count];
        double[] x = new double[stations.Count];
        double[] y = new double[stations.Count];
        for (int s = 0; s < order.Length; s++)
        {
            order[s] = s;
            x[s] = stations.Spots[s].X;
            y[s] = stations.Spots[s].Y;
        }

        SpatialOrder.SortIntoRuns(order, x, y, GroupSize);
        _groups = new Group[(order.Length + GroupSize - 1) / GroupSize];
        for (int g = 0; g < _groups.Length; g++)
        {
            int[] members = order[(g * GroupSize)..Math.Min((g + 1) * GroupSize, order.Length)];
            _groups[g] = new Group(members, Rectangle.Around(members, x, y));
        }
    }

    /// <summary>
    /// What one question usually costs a <see cref="Leeway"/>: each group, and the stations of a few.
    /// </summary>
    public long Steps => StepsPerWalk * (_groups.Length + Math.Min(_stations.Count, GroupsSearched * GroupSize));

    /// <summary>The function from a facility to its least time. It reads the array, which must stay as it is.</summary>
    public Func<int, double> For(double[] onwards)
    {
        double[] leastOfGroup = new double[_groups.Length];
        for (int g = 0; g < _groups.Length; g++)
        {
            double least = double.PositiveInfinity;
            foreach (int s in _groups[g].Members)
                least = double.MinNative(least, onwards[s]);
            leastOfGroup[g] = least;
        }

        double[] bounds = new double[_groups.Length];
        return facility => Least(facility, onwards, leastOfGroup, bounds);
    }

    private double Least(int facility, double[] onwards, double[] leastOfGroup, double[] bounds)
    {
        int best = 0;
        for (int g = 0; g < bounds.Length; g++)
        {
            bounds[g] = _walks.Nearest(facility, _groups[g].Extent) + leastOfGroup[g];
            if (bounds[g] < bounds[best])
                best = g;
        }

        // The most promising group goes first, and its time then rules out nearly all others.
        double least = LeastIn(_groups[best], facility, onwards);
        for (int g = 0; g < bounds.Length; g++)
        {
            if (bounds[g] < least && g != best)
                least = double.MinNative(least, LeastIn(_groups[g], facility, onwards));
        }
        return least;
    }

    private double LeastIn(in Group group, int facility, double[] onwards)
    {
        double least = double.PositiveInfinity;
        foreach (int s in group.Members)
            least = double.MinNative(least, _stations.Walk(s, facility) + onwards[s]);
        return least;
    }

    private readonly record struct Group(int[] Members, Rectangle Extent);
}
