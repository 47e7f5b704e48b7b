namespace TransferPoints.Location;

/// <summary>
/// What a trip's time is, exactly: a straight walk, the boarding time, a ride, and another walk. The unit of time is a
/// unit of length walked, so seconds are multiplied by the access speed. A ride takes alpha times its length, unless
/// there are <see cref="Stops"/>; then that is a lower bound.
/// </summary>
/// <remarks>
/// This folder is the model's only home, and <see cref="Rough"/> is the same model in doubles. Without stops the times
/// of a ride's parts add up, and a <see cref="CoveringSet"/> is convex. The certificate checker has a copy of its own,
/// so that a fault here cannot vouch for itself.
/// </remarks>
internal sealed class TravelModel
{
    private readonly Network _network;
    private readonly Real _alpha;

    // The level of a trip that states none is _levelBase + _levelRate times its straight distance.
    private readonly Real? _levelRate;
    private readonly Real _levelBase;

    /// <param name="network">The track.</param>
    /// <param name="alpha">The time to ride one unit of length at top speed.</param>
    /// <param name="boardingTime">The loss added once to every ride, in the instance's unit of time.</param>
    /// <param name="acceptanceRatio">The share of the straight distance that a trip accepts by default.</param>
    /// <param name="settings">The speeds, when the instance's unit of time is the second.</param>
    public TravelModel(Network network, Real alpha, Real boardingTime, Real? acceptanceRatio, TravelSettings? settings)
    {
        _network = network;
        _alpha = alpha;
        AccessSpeed = settings?.AccessSpeed ?? Real.One;
        Boarding = boardingTime * AccessSpeed;
        Stops = StopModel.Of(settings);
        _levelRate = settings?.RivalSpeed is { } rival ? AccessSpeed / rival : acceptanceRatio;
        IsRivalSlow = _levelRate is not null && _levelRate >= 1;
        _levelBase = (settings?.RivalTime ?? Real.Zero) * AccessSpeed;
        Rough = new RoughTravel(
            network.Graph,
            alpha.ToDouble(),
            Boarding.ToDouble(),
            _levelRate?.ToDouble() ?? 0,
            _levelBase.ToDouble()
        );
    }

    public RoughTravel Rough { get; }

    /// <summary>The length walked in the instance's unit of time.</summary>
    public Real AccessSpeed { get; }
    public Real Boarding { get; }

    /// <summary>Null when a ride's time is in proportion to its length, and any walk is allowed.</summary>
    public StopModel? Stops { get; }
    public bool HasDefaultLevel => _levelRate is not null;

    /// <summary>Whether the rival is no faster than the access.</summary>
    public bool IsRivalSlow { get; }

    public Real Time(Real access, Real rideLength, Real egress) => access + Boarding + Ride(rideLength) + egress;

    /// <summary>The time between two places by way of two stations, or null when those are not connected.</summary>
    public Real? Time(Site from, NetworkPoint board, NetworkPoint alight, Site to) =>
        _network.Distance(board, alight) is { } ride ? Time(Walk(from, board), ride, Walk(to, alight)) : null;

    /// <summary>The level of a trip that states none.</summary>
    public Real DefaultLevel(Real straightDistance) => _levelBase + (_levelRate! * straightDistance);

    /// <summary>How much a time can vary along an edge, within a factor of 2.</summary>
    public Real Variation(int edge)
    {
        Real span = _network.Nodes[_network.Edges[edge].From].DistanceTo(_network.Nodes[_network.Edges[edge].To]);
        return Real.Max(span, Ride(_network.Length(edge)));
    }

    /// <summary>The offsets of two new stations at which a ride between them on one route is within a level.</summary>
    public CoveringSet SetOf(Real level, Approach first, Approach second, Route route)
    {
        (Leg x, Real walkX) = LegOf(first, route.SlopeX);
        (Leg y, Real walkY) = LegOf(second, route.SlopeY);
        return new CoveringSet(x, y, Budget(level, route.Constant) - walkX - walkY);
    }

    /// <summary>
    /// The same for a ride between one new station and an existing one, which depends on one offset only.
    /// </summary>
    /// <param name="level">The trip's level.</param>
    /// <param name="near">The new station's edge, and the place that walks to it.</param>
    /// <param name="ride">The length of the ride is Slope times the offset, plus Constant.</param>
    /// <param name="far">The existing station, and the place that walks to it.</param>
    public (Leg Leg, Real Budget) StripOf(
        Real level,
        Approach near,
        (int Slope, Real Constant) ride,
        (NetworkPoint Station, Site Place) far
    )
    {
        (Leg leg, Real walk) = LegOf(near, ride.Slope);
        return (leg, Budget(level, ride.Constant) - walk - Walk(far.Place, far.Station));
    }

    private Real Ride(Real length) => _alpha * length;

    public Real Walk(Site place, NetworkPoint station)
    {
        (Real x, Real y) = _network.Position(station);
        return place.DistanceTo(x, y);
    }

    /// <summary>What a level leaves after boarding and the fixed part of a ride.</summary>
    private Real Budget(Real level, Real rideLength) => level - Boarding - Ride(rideLength);

    /// <summary>The leg, and the constant walk that remains when the edge's ends coincide.</summary>
    public (Leg Leg, Real Constant) LegOf(Approach approach, int routeSlope)
    {
        Edge edge = _network.Edges[approach.Edge];
        Site start = _network.Nodes[edge.From];
        Site end = _network.Nodes[edge.To];
        Real slope = Ride(routeSlope);
        Real dx = end.X - start.X;
        Real dy = end.Y - start.Y;
        Real spanSquared = (dx * dx) + (dy * dy);
        if (spanSquared.Sign == 0)
            return (Leg.Line(slope), approach.Place.DistanceTo(start));

        Real px = approach.Place.X - start.X;
        Real py = approach.Place.Y - start.Y;
        Real cross = (px * dy) - (py * dx);
        // With a stated length, one unit of offset moves the station by more or less than one unit of the plane.
        Real scaleSquared = edge.Length is { } stated ? spanSquared / (stated * stated) : Real.One;
        Real foot = ((px * dx) + (py * dy)) / spanSquared * _network.Length(approach.Edge);
        // A zero that is written as one spares every later test for a kink its proof.
        Real heightSquared = cross.Sign == 0 ? Real.Zero : cross * cross / spanSquared;
        return (new Leg(scaleSquared, foot, heightSquared, slope), Real.Zero);
    }
}

/// <summary>A walk between a place and a station somewhere on an edge.</summary>
internal readonly record struct Approach(int Edge, Site Place);
