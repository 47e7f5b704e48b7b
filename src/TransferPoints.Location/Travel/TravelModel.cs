namespace TransferPoints.Location;

/// <summary>
/// What a trip's time is, exactly: a straight walk, the boarding time, alpha times the length of a shortest ride, and
/// another walk. The unit of time is a unit of length walked.
/// </summary>
/// <remarks>
/// This folder is the model's only home, and <see cref="Rough"/> is the same model in doubles. Code outside it assumes
/// that the times of a trip's parts add up, those of a ride's parts included, and that a <see cref="CoveringSet"/> is
/// convex. The certificate checker has a copy of its own, so that a fault here cannot vouch for itself.
/// </remarks>
/// <param name="network">The track.</param>
/// <param name="alpha">The time to ride one unit of length.</param>
/// <param name="boardingTime">The loss added once to every ride.</param>
/// <param name="acceptanceRatio">The share of the straight distance that a trip accepts by default.</param>
internal sealed class TravelModel(Network network, Real alpha, Real boardingTime, Real? acceptanceRatio)
{
    public RoughTravel Rough { get; } =
        new(network.Graph, alpha.ToDouble(), boardingTime.ToDouble(), acceptanceRatio?.ToDouble() ?? 0);

    public Real Time(Real access, Real rideLength, Real egress) => access + boardingTime + Ride(rideLength) + egress;

    /// <summary>The time between two places by way of two stations, or null when those are not connected.</summary>
    public Real? Time(Site from, NetworkPoint board, NetworkPoint alight, Site to) =>
        network.Distance(board, alight) is { } ride ? Time(Walk(from, board), ride, Walk(to, alight)) : null;

    /// <summary>The level of a trip that states none.</summary>
    public Real DefaultLevel(Real straightDistance) => acceptanceRatio! * straightDistance;

    /// <summary>How much a time can vary along an edge, within a factor of 2.</summary>
    public Real Variation(int edge)
    {
        Real span = network.Nodes[network.Edges[edge].From].DistanceTo(network.Nodes[network.Edges[edge].To]);
        return Real.Max(span, Ride(network.Length(edge)));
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

    private Real Ride(Real length) => alpha * length;

    private Real Walk(Site place, NetworkPoint station)
    {
        (Real x, Real y) = network.Position(station);
        return place.DistanceTo(x, y);
    }

    /// <summary>What a level leaves after boarding and the fixed part of a ride.</summary>
    private Real Budget(Real level, Real rideLength) => level - boardingTime - Ride(rideLength);

    /// <summary>The leg, and the constant walk that remains when the edge's ends coincide.</summary>
    private (Leg Leg, Real Constant) LegOf(Approach approach, int routeSlope)
    {
        Edge edge = network.Edges[approach.Edge];
        Site start = network.Nodes[edge.From];
        Site end = network.Nodes[edge.To];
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
        Real foot = ((px * dx) + (py * dy)) / spanSquared * network.Length(approach.Edge);
        // A zero that is written as one spares every later test for a kink its proof.
        Real heightSquared = cross.Sign == 0 ? Real.Zero : cross * cross / spanSquared;
        return (new Leg(scaleSquared, foot, heightSquared, slope), Real.Zero);
    }
}

/// <summary>A walk between a place and a station somewhere on an edge.</summary>
internal readonly record struct Approach(int Edge, Site Place);
