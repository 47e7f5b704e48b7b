namespace TransferPoints.Location;

// An instance's trips under its travel model.
public sealed partial class Instance
{
    /// <summary>
    /// A trip's exact time when it boards at one point and alights at another, or null when they are not connected
    /// or out of reach. On the way it stops at the existing stations.
    /// </summary>
    /// <exception cref="InvalidInstanceException">A point is not on the network.</exception>
    public Real? TravelTime(int trip, NetworkPoint board, NetworkPoint alight)
    {
        Real? time = Travel.Stops is null ? TimeWithoutStops(trip, board, alight) : TimeWithStops(trip, board, alight);
        return time is null ? null : time / Travel.AccessSpeed;
    }

    internal Real? TimeWithoutStops(int trip, NetworkPoint board, NetworkPoint alight) =>
        Travel.Time(Facilities[TripArray[trip].From], board, alight, Facilities[TripArray[trip].To]);

    private Real? TimeWithStops(int trip, NetworkPoint board, NetworkPoint alight)
    {
        Network.Check(board, "points", 0);
        Network.Check(alight, "points", 1);
        NetworkPoint[] added = [.. new[] { board, alight }.Except(Stations)];
        List<NetworkPoint> all = [.. added, .. Stations];
        var graph = new StopGraph(this, new StationSet(this, all), added.Length);
        int first = StopOf(board);
        int last = StopOf(alight);
        (int from, int to, _, _) = TripArray[trip];
        Itineraries rides = new Itineraries(new Timetable(graph)).FromStation(first);
        if (!Reaches(from, first) || !Reaches(to, last) || double.IsInfinity(rides.Departure(last)))
            return null;
        Real ride = first == last ? Real.Zero : rides.ExactArrival(last);
        return graph.ExactWalk(first, from) + Travel.Boarding + ride + graph.ExactWalk(last, to);

        int StopOf(NetworkPoint point) => graph.StationAt(graph.VertexOf(all.IndexOf(point)));
        bool Reaches(int facility, int station) => graph.Near(facility).Any(near => near.Station == station);
    }
}
