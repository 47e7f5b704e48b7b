namespace TransferPoints.Location;

/// <summary>
/// One end of a ride: a facility, and the route's slope in the offset of the station that it walks to.
/// </summary>
/// <param name="Facility">The facility.</param>
/// <param name="Slope">1 or -1 at a new station, and 0 at an existing one.</param>
internal readonly record struct RideEnd(int Facility, int Slope)
{
    public bool IsNew => Slope != 0;
}

/// <summary>A ride from a new station to an existing one, and the walk from there.</summary>
/// <param name="Station">The existing station.</param>
/// <param name="Time">The part that does not depend on the offset: the ride from the edge's end, and the walk.</param>
/// <param name="IsAlongEdge">Whether the station is on the same edge, and is reached without passing a node.</param>
internal readonly record struct Onward(int Station, double Time, bool IsAlongEdge);

/// <summary>
/// One way to serve a flow from two edges, in doubles: what is known of a covering set before it is built.
/// </summary>
internal sealed record Service
{
    private Service(int flow, RideEnd x, RideEnd y, double time)
    {
        Flow = flow;
        X = x;
        Y = y;
        Time = time;
    }

    public int Flow { get; }

    /// <summary>The end at the first new station, or at the existing one that stands in for it.</summary>
    public RideEnd X { get; }

    /// <summary>The same for the second new station.</summary>
    public RideEnd Y { get; }

    /// <summary>The part of the time that does not depend on the offsets, boarding aside.</summary>
    public double Time { get; }

    /// <summary>The existing station that is used, if any.</summary>
    public int? Station { get; private init; }

    /// <summary>Whether the ride stays on one edge.</summary>
    public bool IsAlongEdge { get; private init; }

    /// <summary>A ride from x up to y within one edge.</summary>
    public static Service AlongEdge(int flow, int facilityX, int facilityY)
    {
        var x = new RideEnd(facilityX, Route.AlongEdge.SlopeX);
        var y = new RideEnd(facilityY, Route.AlongEdge.SlopeY);
        return new Service(flow, x, y, 0) { IsAlongEdge = true };
    }

    /// <summary>
    /// A ride through an end of each edge, which takes <paramref name="between"/> from one end to the other.
    /// </summary>
    public static Service ThroughEnds(int flow, RideEnd x, RideEnd y, double between) => new(flow, x, y, between);

    /// <summary>A ride between the new station of one axis and an existing station.</summary>
    public static Service ToExisting(int flow, Axis axis, RideEnd near, int farFacility, Onward onward)
    {
        var far = new RideEnd(farFacility, 0);
        (RideEnd x, RideEnd y) = axis == Axis.X ? (near, far) : (far, near);
        return new Service(flow, x, y, onward.Time) { Station = onward.Station, IsAlongEdge = onward.IsAlongEdge };
    }
}
