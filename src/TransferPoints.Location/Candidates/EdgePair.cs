namespace TransferPoints.Location;

/// <summary>One way to serve a flow from two edges, in doubles: a sketch of a covering set.</summary>
/// <param name="Flow">The flow.</param>
/// <param name="FacilityX">The facility that walks to the first edge, or to the existing station when <paramref name="SlopeX"/> is 0.</param>
/// <param name="FacilityY">The same for the second edge.</param>
/// <param name="SlopeX">The route's slope in x, or 0 when the first new station is not used.</param>
/// <param name="SlopeY">The same in y.</param>
/// <param name="Station">The existing station that is used, or -1.</param>
/// <param name="IsAlongEdge">Whether the ride stays on one edge.</param>
/// <param name="Time">The part of the time that does not depend on the offsets: boarding, riding between ends, and an existing station's walk.</param>
internal sealed record Service(
    int Flow,
    int FacilityX,
    int FacilityY,
    int SlopeX,
    int SlopeY,
    int Station,
    bool IsAlongEdge,
    double Time
);

/// <summary>The ways in which one or two new stations on given edges can serve flows, with each other and with existing stations.</summary>
internal sealed class EdgePair
{
    private readonly Demand _demand;
    private readonly Instance _instance;
    private readonly double _alpha,
        _boarding;
    private readonly Dictionary<int, double[]> _distances = [];
    private readonly Dictionary<(int Node, int Facility), (int Station, double Time)[]> _exits = [];
    private readonly Dictionary<Service, OwnedSet> _sets = [];

    /// <summary>Without a <paramref name="second"/> edge there is one new station, and y is held at 0.</summary>
    public EdgePair(Demand demand, int first, int? second)
    {
        (_demand, _instance, First, Second, HasSecond) = (
            demand,
            demand.Instance,
            first,
            second ?? first,
            second is not null
        );
        (_alpha, _boarding) = (_instance.RoughAlpha, _instance.BoardingTime.ToDouble());
        // Cuts are placed by their share of an edge, which is rounded.
        Error = demand.Stations.AbsoluteError + Math.ScaleB(Graph.Length[First] + Graph.Length[Second], -48);
    }

    public int First { get; }

    public int Second { get; }

    public bool HasSecond { get; }

    /// <summary>The absolute part of the error of a time in doubles.</summary>
    public double Error { get; }

    private Graph Graph => _instance.Network.Graph;

    public IEnumerable<Service> Services(int flow)
    {
        int a = _demand.Facilities[_demand.Flows[flow].First],
            b = _demand.Facilities[_demand.Flows[flow].Second];
        return Services(flow, a, b).Concat(Services(flow, b, a));
    }

    public (Stretch X, Stretch Y) Stretches(Box box) =>
        (Stretch(First, box.X0, box.X1), Stretch(Second, box.Y0, box.Y1));

    /// <summary>Bounds on a service's time over a box. The upper one holds only where its route exists throughout, and is infinite otherwise.</summary>
    public (double Least, double Most) Bounds(Service service, in Stretch x, in Stretch y)
    {
        (double least, double most) = (0, 0);
        double ride = 0;
        if (service.SlopeX != 0)
            Add(x, service.FacilityX, service.SlopeX);
        if (service.SlopeY != 0)
            Add(y, service.FacilityY, service.SlopeY);
        if (!service.IsAlongEdge)
            return (least + ride + service.Time, most + ride + service.Time);

        // Along one edge the two ends of the ride are both measured from nodes, so the whole edge is counted once too often.
        int slope = service.SlopeX + service.SlopeY;
        double whole = _alpha * Graph.Length[service.SlopeX != 0 ? First : Second];
        double share = service.Station < 0 ? 0 : _demand.Stations.Spots[service.Station].Share;
        ride -= service.Station < 0 ? whole : whole * (slope > 0 ? share : 1 - share);
        bool neverExists = ride + (service.SlopeX != 0 ? x.Ride : 0) + (service.SlopeY != 0 ? y.Ride : 0) < -Error;
        return (
            neverExists ? double.PositiveInfinity : least + ride + service.Time,
            ride > Error ? most + ride + service.Time : double.PositiveInfinity
        );

        void Add(in Stretch stretch, int facility, int sign)
        {
            (double low, double high) = stretch.Access(
                _instance.FacilityX[facility],
                _instance.FacilityY[facility],
                sign
            );
            (least, most, ride) = (
                least + low,
                most + high,
                ride + (sign > 0 ? stretch.RideBefore : stretch.RideAfter)
            );
        }
    }

    public OwnedSet Exact(Service service)
    {
        if (_sets.TryGetValue(service, out OwnedSet? known))
            return known;
        if (service.Station >= 0)
            return _sets[service] = Strip(service);
        Route route = service.IsAlongEdge
            ? new(-1, 1, Real.Zero)
            : _instance.Network.RouteThroughEnds(First, service.SlopeX, Second, service.SlopeY)!;
        CoveringSet set = CoveringSet.Of(
            _instance,
            _demand.TripOf(service.Flow),
            (First, service.FacilityX),
            (Second, service.FacilityY),
            route
        );
        return _sets[service] = new(set, service.Flow) { NeedsOrder = service.IsAlongEdge };
    }

    private Stretch Stretch(int edge, Real start, Real end) =>
        new(
            Graph,
            edge,
            (start / _instance.Network.Length(edge)).ToDouble(),
            (end / _instance.Network.Length(edge)).ToDouble(),
            _alpha
        );

    private double[] DistancesFrom(int node) =>
        _distances.TryGetValue(node, out double[]? known) ? known : _distances[node] = Graph.DistancesFrom(node);

    private IEnumerable<Service> Services(int flow, int a, int b)
    {
        Network network = _instance.Network;
        if (HasSecond && First == Second)
            yield return new(flow, a, b, -1, 1, -1, true, _boarding);
        for (int slope = 1; slope >= -1; slope -= 2)
        {
            for (int other = 1; HasSecond && other >= -1; other -= 2)
            {
                double between = DistancesFrom(network.End(First, slope))[network.End(Second, other)];
                if (double.IsFinite(between) && (First != Second || slope > other))
                    yield return new(flow, a, b, slope, other, -1, false, _boarding + (_alpha * between));
            }
            if (_demand.Stations.Count == 0)
                continue;
            foreach ((int station, double time, bool along) in Exits(First, slope, b))
                yield return new(flow, a, b, slope, 0, station, along, _boarding + time);
            if (!HasSecond)
                continue;
            foreach ((int station, double time, bool along) in Exits(Second, slope, a))
                yield return new(flow, a, b, 0, slope, station, along, _boarding + time);
        }
    }

    /// <summary>The existing stations that may be the best way to a facility: beyond one end of an edge, or on it.</summary>
    private IEnumerable<(int Station, double Time, bool IsAlongEdge)> Exits(int edge, int slope, int facility)
    {
        StationSet stations = _demand.Stations;
        int node = _instance.Network.End(edge, slope);
        if (!_exits.TryGetValue((node, facility), out (int Station, double Time)[]? best))
        {
            (int Station, double Time)[] all =
            [
                .. Enumerable
                    .Range(0, stations.Count)
                    .Select(s => (s, (_alpha * stations.Reach(DistancesFrom(node), s)) + stations.Walk(s, facility))),
            ];
            double limit = (all.Min(exit => exit.Time) * (1 + (4 * Graph.RelativeError))) + (2 * Error);
            _exits[(node, facility)] = best = Array.FindAll(all, exit =>
                double.IsFinite(exit.Time) && exit.Time <= limit
            );
        }
        return best.Select(exit => (exit.Station, exit.Time, false))
            .Concat(stations.OnEdge(edge).Select(s => (s, stations.Walk(s, facility), true)));
    }

    /// <summary>The set of a ride between one new station and an existing one, which depends on one offset only.</summary>
    private OwnedSet Strip(Service service)
    {
        Network network = _instance.Network;
        bool isFirst = service.SlopeX != 0;
        (int edge, int slope, int near, int far) = isFirst
            ? (First, service.SlopeX, service.FacilityX, service.FacilityY)
            : (Second, service.SlopeY, service.FacilityY, service.FacilityX);
        NetworkPoint station = _demand.Stations.Points[service.Station];
        Real end = slope > 0 ? Real.Zero : network.Length(edge);
        Real ride = service.IsAlongEdge ? -slope * station.Offset : end + network.Distance(new(edge, end), station)!;
        (Leg leg, Real walk) = Leg.Of(network, edge, _instance.Facilities[near], slope * _instance.Alpha);
        Real budget =
            _instance.AcceptanceLevel(_demand.TripOf(service.Flow))
            - _instance.BoardingTime
            - (_instance.Alpha * ride)
            - walk
            - _instance.WalkTo(far, station);
        return new(isFirst ? new(leg, Leg.None, budget) : new(Leg.None, leg, budget), service.Flow)
        {
            Beside = service.IsAlongEdge ? (isFirst, station.Offset, slope) : null,
        };
    }
}
