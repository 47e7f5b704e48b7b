namespace TransferPoints.Location;

/// <summary>
/// The exact covering sets of services on a pair of edges. Each is built once, for all the boxes that need it.
/// </summary>
internal sealed class ServiceSets(Demand demand, int firstEdge, int secondEdge)
{
    private readonly Instance _instance = demand.Instance;
    private readonly Dictionary<Service, OwnedSet> _known = [];

    public OwnedSet Of(Service service)
    {
        if (!_known.TryGetValue(service, out OwnedSet? set))
        {
            set = service.Station is { } station
                ? Strip(service, demand.Stations.Points[station])
                : BetweenNew(service);
            _known[service] = set;
        }
        return set;
    }

    private OwnedSet BetweenNew(Service service)
    {
        // A service is listed only where its ends are connected.
        Route route = service.IsAlongEdge
            ? Route.AlongEdge
            : _instance.Network.RouteThroughEnds(firstEdge, service.X.Slope, secondEdge, service.Y.Slope)!;
        var first = new Approach(firstEdge, PlaceOf(service.X));
        var second = new Approach(secondEdge, PlaceOf(service.Y));
        CoveringSet set = _instance.Travel.SetOf(LevelOf(service), first, second, route);
        return new OwnedSet(set, service.Flow) { NeedsOrder = service.IsAlongEdge };
    }

    /// <summary>
    /// The set of a ride between one new station and an existing one, which depends on one offset only.
    /// </summary>
    private OwnedSet Strip(Service service, NetworkPoint station)
    {
        Axis axis = service.X.IsNew ? Axis.X : Axis.Y;
        int edge = axis == Axis.X ? firstEdge : secondEdge;
        (RideEnd near, RideEnd far) = axis == Axis.X ? (service.X, service.Y) : (service.Y, service.X);
        Real constant = service.IsAlongEdge ? -near.Slope * station.Offset : ThroughEnd(edge, near.Slope, station);
        (Leg leg, Real budget) = _instance.Travel.StripOf(
            LevelOf(service),
            new Approach(edge, PlaceOf(near)),
            (near.Slope, constant),
            (station, PlaceOf(far))
        );
        CoveringSet set =
            axis == Axis.X ? new CoveringSet(leg, Leg.None, budget) : new CoveringSet(Leg.None, leg, budget);
        HalfEdge? beside = service.IsAlongEdge ? new HalfEdge(axis, station.Offset, near.Slope) : null;
        return new OwnedSet(set, service.Flow) { Beside = beside };
    }

    /// <summary>The constant of the route that leaves an edge by one end and goes on to a station.</summary>
    private Real ThroughEnd(int edge, int slope, NetworkPoint station)
    {
        Real end = _instance.Network.OffsetOfEnd(edge, slope);
        return end + _instance.Network.Distance(new NetworkPoint(edge, end), station)!;
    }

    private Site PlaceOf(RideEnd end) => _instance.Facilities[end.Facility];

    private Real LevelOf(Service service) => _instance.Level(demand.TripOf(service.Flow));
}
