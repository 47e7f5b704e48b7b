namespace TransferPoints.Location;

/// <summary>
/// The ways in which one or two new stations on given edges can serve flows, with each other and with existing
/// stations.
/// </summary>
internal sealed class EdgePair
{
    private static readonly int[] Slopes = [1, -1];

    private readonly Demand _demand;
    private readonly Network _network;
    private readonly RoughTravel _travel;
    private readonly bool _hasSecond;
    private readonly Dictionary<int, double[]> _distances = [];
    private readonly Dictionary<(int Node, int Facility), Onward[]> _onwards = [];

    /// <summary>Without a <paramref name="second"/> edge there is one new station, and y is held at 0.</summary>
    public EdgePair(Demand demand, int first, int? second)
    {
        _demand = demand;
        _network = demand.Instance.Network;
        _travel = demand.Instance.Travel.Rough;
        _hasSecond = second is not null;
        First = first;
        Second = second ?? first;
        Sets = new ServiceSets(demand, First, Second);
        // Cuts are placed by their share of an edge, which is rounded.
        Margin = demand.Stations.Margin.WithOffsetsOn(_network.Graph.Length[First] + _network.Graph.Length[Second]);
    }

    public int First { get; }

    public int Second { get; }

    /// <summary>The margin of the times that <see cref="TimeOf"/> gives.</summary>
    public TimeMargin Margin { get; }

    public ServiceSets Sets { get; }

    public int EdgeOf(Axis axis) => axis == Axis.X ? First : Second;

    public IEnumerable<Service> Services(int flow)
    {
        int a = _demand.Facilities[_demand.Flows[flow].First];
        int b = _demand.Facilities[_demand.Flows[flow].Second];
        return Services(flow, a, b).Concat(Services(flow, b, a));
    }

    public (Stretch X, Stretch Y) Stretches(Box box) =>
        (StretchOf(First, box.X0, box.X1), StretchOf(Second, box.Y0, box.Y1));

    /// <summary>
    /// Bounds on a service's time over a box. The upper one holds only where its route exists throughout, and is
    /// infinite otherwise.
    /// </summary>
    public TimeRange TimeOf(Service service, in Stretch x, in Stretch y)
    {
        TimeRange access = Access(service.X, x) + Access(service.Y, y);
        double toNodes = RideToNode(service.X, x) + RideToNode(service.Y, y);
        double fixedPart = _travel.WithBoarding(service.Time);
        if (!service.IsAlongEdge)
            return access + toNodes + fixedPart;

        // The gap is the ride between the two regions. Where it is negative, the route exists in a part of the box at
        // most.
        double gap = toNodes - Overshoot(service);
        double widest = gap + RideWithin(service.X, x) + RideWithin(service.Y, y);
        TimeRange time = access + gap + fixedPart;
        double least = widest < -Margin.Absolute ? double.PositiveInfinity : time.Least;
        double most = gap > Margin.Absolute ? time.Most : double.PositiveInfinity;
        return new TimeRange(least, most);
    }

    private static double RideToNode(RideEnd end, in Stretch stretch) => end.IsNew ? stretch.RideToNode(end.Slope) : 0;

    private static double RideWithin(RideEnd end, in Stretch stretch) => end.IsNew ? stretch.Ride : 0;

    private TimeRange Access(RideEnd end, in Stretch stretch) =>
        end.IsNew ? _demand.Instance.Walks.Access(end.Facility, stretch, end.Slope) : default;

    /// <summary>
    /// Rides are measured on to a node, so this much of them lies beyond the other station of the same edge.
    /// </summary>
    private double Overshoot(Service service)
    {
        double whole = _travel.RideAlong(service.X.IsNew ? First : Second);
        // Two new stations ride past each other, which counts the whole edge once too often.
        if (service.Station is not { } station)
            return whole;
        double share = _demand.Stations.Spots[station].Share;
        return whole * (service.X.Slope + service.Y.Slope > 0 ? share : 1 - share);
    }

    private Stretch StretchOf(int edge, Real start, Real end)
    {
        // The shares are taken exactly, since an offset and a length may both be too small for doubles.
        Real length = _network.Length(edge);
        return _travel.StretchOf(edge, (start / length).ToDouble(), (end / length).ToDouble());
    }

    private double[] DistancesFrom(int node)
    {
        if (!_distances.TryGetValue(node, out double[]? distances))
        {
            distances = _network.Graph.DistancesFrom(node);
            _distances[node] = distances;
        }
        return distances;
    }

    private IEnumerable<Service> Services(int flow, int facilityX, int facilityY)
    {
        if (_hasSecond && First == Second)
            yield return Service.AlongEdge(flow, facilityX, facilityY);
        foreach (int slope in Slopes)
        {
            var x = new RideEnd(facilityX, slope);
            foreach (int slopeY in Slopes)
            {
                if (RideBetweenEnds(slope, slopeY) is { } between)
                    yield return Service.ThroughEnds(flow, x, new RideEnd(facilityY, slopeY), between);
            }

            if (_demand.Stations.Count == 0)
                continue;
            foreach (Onward onward in Onwards(First, slope, facilityY))
                yield return Service.ToExisting(flow, Axis.X, x, facilityY, onward);
            if (!_hasSecond)
                continue;
            foreach (Onward onward in Onwards(Second, slope, facilityX))
                yield return Service.ToExisting(flow, Axis.Y, new RideEnd(facilityY, slope), facilityX, onward);
        }
    }

    /// <summary>The time between the ends that two slopes lead to, or null when that is no route.</summary>
    private double? RideBetweenEnds(int slopeX, int slopeY)
    {
        // On one edge x <= y, so the only route through nodes goes round the outside.
        if (!_hasSecond || (First == Second && slopeX <= slopeY))
            return null;
        double length = DistancesFrom(_network.End(First, slopeX))[_network.End(Second, slopeY)];
        return double.IsFinite(length) ? _travel.Ride(length) : null;
    }

    /// <summary>
    /// The existing stations that may be the best way to a facility: beyond one end of an edge, or on it.
    /// </summary>
    private IEnumerable<Onward> Onwards(int edge, int slope, int facility)
    {
        int node = _network.End(edge, slope);
        if (!_onwards.TryGetValue((node, facility), out Onward[]? beyond))
        {
            beyond = BestOnwards(node, facility);
            _onwards[(node, facility)] = beyond;
        }

        StationSet stations = _demand.Stations;
        return beyond.Concat(
            stations.OnEdge(edge).Select(s => new Onward(s, stations.Walk(s, facility), IsAlongEdge: true))
        );
    }

    private Onward[] BestOnwards(int node, int facility)
    {
        StationSet stations = _demand.Stations;
        double[] distances = DistancesFrom(node);
        var all = new Onward[stations.Count];
        for (int s = 0; s < all.Length; s++)
        {
            double time = _travel.Ride(stations.Reach(distances, s)) + stations.Walk(s, facility);
            all[s] = new Onward(s, time, IsAlongEdge: false);
        }

        // Doubles cannot choose among near ties, so all of those go on to the exact sets.
        double least = all.Min(onward => onward.Time);
        return Array.FindAll(all, onward => double.IsFinite(onward.Time) && Margin.MayBeAtMost(onward.Time, least));
    }
}
