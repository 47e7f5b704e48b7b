using System.Runtime.CompilerServices;

namespace TransferPoints.Location;

/// <summary>
/// Lists the rides that can be shortest somewhere in a box: between each two new stations, and from each to the
/// existing ones.
/// </summary>
internal sealed unsafe class RideList(SearchTables tables) : BoxRides
{
    // A route is dropped when another is shorter at every corner, or longer by no more than the rounding of two
    // distances. FlowBlocks.Margin allows for that.
    private const double Tolerance = 1 + 1.5e-7;

    // Covers the rounding of the terms that BoxRide.Inside is taken from.
    private const double InsideRoundedUp = 1 + 1e-6;

    // Keeps BoxRide.Inside finite. So slow a ride is never part of a least term, which walks to the region's end
    // instead.
    private const double MostInside = 1e30;

    private readonly RoughTravel _travel = tables.Travel;
    private readonly ClusterDistances _distances = tables.Clusters.Distances;

    /// <summary>Whether <see cref="Build"/> lists only the rides between new stations.</summary>
    public bool LeavesOutExisting { get; init; }

    /// <summary>Lists only the rides between two regions.</summary>
    public void BuildBetween(in BoxSide first, in BoxSide second)
    {
        Clear();
        AddBetween(first, second, 0, 1);
    }

    /// <summary>Lists only the rides from a region to the existing stations.</summary>
    public void BuildToExisting(in BoxSide side)
    {
        Clear();
        AddToExisting(side, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Build(ReadOnlySpan<BoxSide> sides)
    {
        Clear();
        for (int a = 0; a < sides.Length; a++)
        {
            // Equal clusters are neighbours in a box and are cut together, so the first one's rides speak for all.
            if (RepeatsCluster(sides, a))
                continue;
            if (tables.Demand.Stations.Count > 0 && !LeavesOutExisting)
                AddToExisting(sides[a], a);
            for (int b = a + 1; b < sides.Length; b++)
            {
                // The repeat just after a still counts, for the ride within that cluster.
                if (b == a + 1 || !RepeatsCluster(sides, b))
                    AddBetween(sides[a], sides[b], a, b);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool RepeatsCluster(ReadOnlySpan<BoxSide> sides, int station) =>
        station > 0 && !sides[station].IsOnEdge && sides[station].Region == sides[station - 1].Region;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBetween(in BoxSide first, in BoxSide second, int a, int b)
    {
        // Where the ride may be as short as you like, and go either way, only the walks bound the time.
        if (first.Region.Overlaps(second.Region) || MayMeetOnAnEdge(first, second) || MayMeetOnAnEdge(second, first))
        {
            Add(first.Anywhere, second.Anywhere, 0, a, b);
            return;
        }

        Span<double> times = stackalloc double[Ends.Count];
        for (int i = 0; i < Ends.Count; i++)
            times[i] = TimeBetween(first, second, new Ends(i));

        float inside = (float)Math.Min((first.Stretch.Ride + second.Stretch.Ride) * InsideRoundedUp, MostInside);
        for (int i = 0; i < Ends.Count; i++)
        {
            // A dropped route drops no other, so of two equal ones the later stays.
            var ends = new Ends(i);
            if (times[i] == double.PositiveInfinity || IsDominated(ends, times, first, second))
                times[i] = double.PositiveInfinity;
            else
                Add(first.Towards(ends.OfFirst), second.Towards(ends.OfSecond), times[i], a, b, inside);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayMeetOnAnEdge(in BoxSide piece, in BoxSide cluster) =>
        piece.IsOnEdge && !cluster.IsOnEdge && tables.Clusters.SharesEdge(cluster.Region.Cluster, piece.Region.Cluster);

    /// <summary>The riding time between an end of each region; infinite when there is no such route.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double TimeBetween(in BoxSide first, in BoxSide second, Ends ends)
    {
        // A cluster has one end only.
        if ((!first.IsOnEdge && ends.OfFirst == EdgeEnd.End) || (!second.IsOnEdge && ends.OfSecond == EdgeEnd.End))
            return double.PositiveInfinity;

        // Regions of one edge do not overlap, and the ride between the ends that face each other stays on it.
        if (first.IsOnEdge && second.IsOnEdge && first.Span.Edge == second.Span.Edge && ends.OfFirst != ends.OfSecond)
        {
            bool firstIsLower = first.Span.Start + first.Span.End < second.Span.Start + second.Span.End;
            if (firstIsLower == (ends.OfFirst == EdgeEnd.End))
            {
                double gap = firstIsLower ? second.Span.Start - first.Span.End : first.Span.Start - second.Span.End;
                // The rounded ends of two pieces can overlap.
                return _travel.RideAlong(first.Span.Edge) * Math.Max(0, gap);
            }
        }

        double distance = (first.IsOnEdge, second.IsOnEdge) switch
        {
            (true, true) => _distances.BetweenNodes(Node(first, ends.OfFirst), Node(second, ends.OfSecond)),
            (true, false) => _distances.ToNode(second.Region.Cluster, Node(first, ends.OfFirst)),
            (false, true) => _distances.ToNode(first.Region.Cluster, Node(second, ends.OfSecond)),
            (false, false) => _distances.BetweenClusters(first.Region.Cluster, second.Region.Cluster),
        };
        return first.RideToNode(ends.OfFirst) + _travel.Ride(distance) + second.RideToNode(ends.OfSecond);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsDominated(Ends ends, ReadOnlySpan<double> times, in BoxSide first, in BoxSide second)
    {
        for (int i = 0; i < Ends.Count; i++)
        {
            // A rival that leaves a region by the other end must, at worst, first ride through all of it.
            var rival = new Ends(i);
            double atWorst = times[i];
            if (rival.OfFirst != ends.OfFirst)
                atWorst += first.Stretch.Ride;
            if (rival.OfSecond != ends.OfSecond)
                atWorst += second.Stretch.Ride;
            if (i != ends.Index && atWorst <= times[ends.Index] * Tolerance)
                return true;
        }
        return false;
    }

    private void AddToExisting(in BoxSide side, int a)
    {
        if (!side.IsOnEdge)
        {
            Add(side.Anywhere, TimeTerm.Fixed(tables.EgressFromCluster(side.Region.Cluster)), 0, a, a);
            return;
        }

        AddThroughNode(side, EdgeEnd.Start, a);
        AddThroughNode(side, EdgeEnd.End, a);
        IReadOnlyList<int> onEdge = tables.Demand.Stations.OnEdge(side.Span.Edge);
        for (int i = 0; i < onEdge.Count; i++)
            AddAlongEdge(side, onEdge[i], a);
    }

    private void AddThroughNode(in BoxSide side, EdgeEnd end, int a) =>
        Add(side.Towards(end), TimeTerm.Fixed(tables.EgressFromNode(Node(side, end))), side.RideToNode(end), a, a);

    private void AddAlongEdge(in BoxSide side, int station, int a)
    {
        // The ride through a node already reaches a station there.
        StationSpot spot = tables.Demand.Stations.Spots[station];
        if (spot.FromStart == 0 || spot.ToEnd == 0)
            return;

        TimeTerm walks = TimeTerm.Fixed(tables.WalksFromStation(station));
        double whole = _travel.RideAlong(spot.Edge);
        // The station is before the region, after it, or inside it, where the ride may go either way.
        if (spot.Share <= side.Span.Start)
            Add(side.Towards(EdgeEnd.Start), walks, whole * (side.Span.Start - spot.Share), a, a);
        else if (spot.Share >= side.Span.End)
            Add(side.Towards(EdgeEnd.End), walks, whole * (spot.Share - side.Span.End), a, a);
        else
            Add(side.Anywhere, walks, 0, a, a);
    }

    private int Node(in BoxSide side, EdgeEnd end) =>
        end == EdgeEnd.Start ? tables.Graph.From[side.Span.Edge] : tables.Graph.To[side.Span.Edge];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(TimeTerm first, TimeTerm second, double between, int a, int b, float inside = 0)
    {
        float time = (float)_travel.WithBoarding(between);
        ref BoxRide ride = ref Append();
        ride.A = first;
        ride.B = second;
        ride.Between = time;
        ride.MostBetween = time;
        ride.Inside = inside;
        ride.HasMost = first.Most != null && second.Most != null;
        ride.StationA = (byte)a;
        ride.StationB = (byte)b;
    }

    /// <summary>The ends by which a route leaves two regions: one of four choices.</summary>
    private readonly record struct Ends(int Index)
    {
        public const int Count = 4;

        public EdgeEnd OfFirst => Index < 2 ? EdgeEnd.Start : EdgeEnd.End;

        public EdgeEnd OfSecond => int.IsEvenInteger(Index) ? EdgeEnd.Start : EdgeEnd.End;
    }
}
