using System.Runtime.CompilerServices;

namespace TransferPoints.Location;

/// <summary>One station's region with its rows, as <see cref="SearchTables.Fill"/> writes them. A cluster has only the first.</summary>
internal unsafe struct Side
{
    public Region Region;
    public bool IsEdge;
    public Stretch Stretch;
    public float* Rows;

    /// <summary>How much a time can vary across the region, scaled.</summary>
    public double Size;
}

/// <summary>A way to ride within a box. For places i and j its time is at least LeastA[i] + Between + LeastB[j], and likewise at most.</summary>
internal unsafe struct Ride
{
    public float* LeastA,
        LeastB;

    /// <summary>Null when there is no upper bound.</summary>
    public float* MostA,
        MostB;

    public float Between;

    /// <summary>The most riding that LeastA and LeastB hold; the rest of them is walking.</summary>
    public float Inside;

    /// <summary>The new stations at its ends; the same one twice when the other end is an existing station.</summary>
    public byte StationA,
        StationB;
}

/// <summary>Lists the rides that can be shortest somewhere in a box: between each two new stations, and from each to the existing ones.</summary>
internal sealed unsafe class RideList(SearchTables tables)
{
    // A route is dropped when another is shorter at every corner, or longer by no more than the rounding of two distances.
    private const double Tolerance = 1 + 1.5e-7;

    private readonly double _pace = Math.Max(tables.Alpha * tables.Flows.Scale, Graph.LeastPace);
    private Ride[] _rides = new Ride[16];
    private int _count;

    public ReadOnlySpan<Ride> Rides => _rides.AsSpan(0, _count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Build(ReadOnlySpan<Side> sides)
    {
        _count = 0;
        for (int a = 0; a < sides.Length; a++)
        {
            bool repeats = a > 0 && sides[a].Region == sides[a - 1].Region && !sides[a].IsEdge;
            if (tables.Demand.Stations.Count > 0 && !repeats)
                AddExisting(sides[a], a);
            for (int b = a + 1; b < sides.Length; b++)
            {
                // Equal clusters are neighbours in a box and are cut together, so one of their rides speaks for all.
                if (repeats || (b > a + 1 && sides[b].Region == sides[b - 1].Region && !sides[b].IsEdge))
                    continue;
                if (sides[a].Region == sides[b].Region)
                    Add(sides[a].Rows, null, sides[b].Rows, null, 0, a, b);
                else
                    AddPair(sides[a], sides[b], a, b);
            }
        }
    }

    /// <summary>End 0 is towards an edge's first node and end 1 towards its second. A cluster has one end, which is anywhere in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPair(in Side first, in Side second, int a, int b)
    {
        Span<double> times =
        [
            double.PositiveInfinity,
            double.PositiveInfinity,
            double.PositiveInfinity,
            double.PositiveInfinity,
        ];
        for (int i = 0; i < (first.IsEdge ? 2 : 1); i++)
        {
            for (int j = 0; j < (second.IsEdge ? 2 : 1); j++)
                times[(2 * i) + j] = ToEnd(first, i) + (_pace * Distance(first, i, second, j)) + ToEnd(second, j);
        }

        if (first.Region.Cluster == second.Region.Cluster)
        {
            double gap = Math.Max(second.Region.Start - first.Region.End, first.Region.Start - second.Region.End);
            times[first.Region.Start < second.Region.Start ? 2 : 1] =
                _pace * tables.Graph.Length[first.Region.Cluster] * gap;
        }

        for (int route = 0; route < 4; route++)
        {
            for (int rival = 0; rival < 4 && times[route] < double.PositiveInfinity; rival++)
            {
                int differs = route ^ rival;
                double rivalAtWorst =
                    times[rival]
                    + ((differs & 2) != 0 ? first.Stretch.Ride : 0)
                    + ((differs & 1) != 0 ? second.Stretch.Ride : 0);
                if (differs != 0 && rivalAtWorst <= times[route] * Tolerance)
                    times[route] = double.PositiveInfinity;
            }
            if (times[route] == double.PositiveInfinity)
                continue;
            Add(
                Least(first, route >> 1),
                Most(first, route >> 1),
                Least(second, route & 1),
                Most(second, route & 1),
                times[route],
                a,
                b
            );
            _rides[_count - 1].Inside = (float)Math.Min((first.Stretch.Ride + second.Stretch.Ride) * (1 + 1e-6), 1e30);
        }
    }

    private void AddExisting(in Side side, int a)
    {
        if (!side.IsEdge)
        {
            Add(side.Rows, null, tables.EgressFromCluster(side.Region.Cluster), null, 0, a, a);
            return;
        }
        for (int end = 0; end < 2; end++)
        {
            float* egress = tables.EgressFromNode(Node(side, end));
            Add(Least(side, end), Most(side, end), egress, egress, ToEnd(side, end), a, a);
        }
        IReadOnlyList<int> onEdge = tables.Demand.Stations.OnEdge(side.Region.Cluster);
        for (int i = 0; i < onEdge.Count; i++)
        {
            StationSet.Spot spot = tables.Demand.Stations.Spots[onEdge[i]];
            if (spot.FromStart == 0 || spot.ToEnd == 0)
                continue;
            float* walks = tables.WalksFromStation(onEdge[i]);
            double gap = Math.Max(side.Region.Start - spot.Share, spot.Share - side.Region.End);
            int end = spot.Share <= side.Region.Start ? 0 : 1;
            if (gap < 0)
                Add(side.Rows, null, walks, null, 0, a, a);
            else
            {
                Add(
                    Least(side, end),
                    Most(side, end),
                    walks,
                    walks,
                    _pace * tables.Graph.Length[spot.Edge] * gap,
                    a,
                    a
                );
            }
        }
    }

    private static double ToEnd(in Side side, int end) =>
        !side.IsEdge ? 0
        : end == 0 ? side.Stretch.RideBefore
        : side.Stretch.RideAfter;

    private int Node(in Side side, int end) =>
        end == 0 ? tables.Graph.From[side.Region.Cluster] : tables.Graph.To[side.Region.Cluster];

    private float* Least(in Side side, int end) => side.IsEdge ? side.Rows + ((1 + end) * tables.Width) : side.Rows;

    private float* Most(in Side side, int end) => side.IsEdge ? side.Rows + ((3 + end) * tables.Width) : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Distance(in Side first, int i, in Side second, int j) =>
        (first.IsEdge, second.IsEdge) switch
        {
            (true, true) => tables.Clusters.BetweenNodes(Node(first, i), Node(second, j)),
            (true, false) => tables.Clusters.ToNode(second.Region.Cluster, Node(first, i)),
            (false, true) => tables.Clusters.ToNode(first.Region.Cluster, Node(second, j)),
            _ => tables.Clusters.BetweenClusters(first.Region.Cluster, second.Region.Cluster),
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(float* leastA, float* mostA, float* leastB, float* mostB, double between, int a, int b)
    {
        if (_count == _rides.Length)
            Array.Resize(ref _rides, 2 * _count);
        _rides[_count++] = new()
        {
            LeastA = leastA,
            LeastB = leastB,
            MostA = mostB == null ? null : mostA,
            MostB = mostB,
            Between = (float)(between + tables.Boarding),
            StationA = (byte)a,
            StationB = (byte)b,
        };
    }
}
