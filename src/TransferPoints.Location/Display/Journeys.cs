namespace TransferPoints.Location;

/// <summary>How a trip rides. Stations are numbered from 0: the new ones first, then the instance's.</summary>
/// <param name="Board">The station where it boards.</param>
/// <param name="Alight">The station where it alights.</param>
internal readonly record struct Journey(int Board, int Alight);

/// <summary>
/// How trips use new stations, in doubles, for display. <see cref="Evaluation"/> decides what is covered. Not
/// thread-safe.
/// </summary>
internal sealed class Journeys
{
    private readonly Instance _instance;
    private readonly Graph _graph;
    private readonly StationSet _stations;

    // For each new station, once it is asked for.
    private readonly double[]?[] _toNodes;
    private readonly Exit[]?[] _exits;
    private readonly StopJourneys? _withStops;

    /// <summary>Takes new stations together with the instance's existing ones.</summary>
    /// <exception cref="InvalidInstanceException">A point is not on the network.</exception>
    public Journeys(Instance instance, IReadOnlyList<NetworkPoint> points)
    {
        for (int i = 0; i < points.Count; i++)
            instance.Network.Check(points[i], "points", i);

        _instance = instance;
        _graph = instance.Network.Graph;
        _stations = new StationSet(instance, [.. points, .. instance.Stations]);
        _toNodes = new double[]?[points.Count];
        _exits = new Exit[]?[points.Count];
        _withStops = instance.HasStops ? new StopJourneys(instance, _stations, points.Count) : null;
    }

    /// <summary>
    /// A trip's fastest ride that begins or ends at a new station, or null when no new station is connected to another
    /// station.
    /// </summary>
    public Journey? Fastest(int trip)
    {
        if (_withStops is not null)
            return _withStops.Fastest(trip);
        (int from, int to, _, _) = _instance.TripArray[trip];
        double least = double.PositiveInfinity;
        Journey? fastest = null;
        for (int s = 0; s < _exits.Length; s++)
        {
            Exit[] exits = _exits[s] ??= Exit.Best(_instance, _stations, s, _stations.RidesFrom(s));
            Consider(_stations.Walk(s, from) + exits[to].Time, new Journey(s, exits[to].Station));
            Consider(_stations.Walk(s, to) + exits[from].Time, new Journey(exits[from].Station, s));
        }
        return fastest;

        void Consider(double time, Journey journey)
        {
            if (time >= least)
                return;
            least = time;
            fastest = journey;
        }
    }

    /// <summary>
    /// The nodes that a shortest ride from a new station to any station passes, in order; null when they are not
    /// connected.
    /// </summary>
    public IReadOnlyList<int>? Nodes(int newStation, int station)
    {
        if (_withStops is not null)
            return _withStops.Nodes(newStation, station);
        StationSpot start = _stations.Spots[newStation];
        StationSpot end = _stations.Spots[station];
        double[] distances = _toNodes[newStation] ??= _stations.DistancesFrom(newStation);
        if (start.Edge == end.Edge && Math.Abs(start.FromStart - end.FromStart) <= _stations.Reach(distances, station))
            return [];

        int before = _graph.From[end.Edge];
        int after = _graph.To[end.Edge];
        int last = distances[before] + end.FromStart <= distances[after] + end.ToEnd ? before : after;
        if (double.IsInfinity(distances[last]))
            return null;

        // The way is followed backwards.
        List<int> nodes = [last];
        while (!IsFirstNode(nodes[^1]) && Previous(nodes[^1], distances) is { } previous)
            nodes.Add(previous);
        nodes.Reverse();
        return nodes;

        bool IsFirstNode(int node) =>
            (node == _graph.From[start.Edge] && distances[node] == start.FromStart)
            || (node == _graph.To[start.Edge] && distances[node] == start.ToEnd);
    }

    /// <summary>
    /// The weight covered when one new station is moved to each of some offsets of its edge, and the others stay.
    /// </summary>
    /// <exception cref="UndecidedException">
    /// A tie among the other stations could not be settled within the limits.
    /// </exception>
    public IReadOnlyList<double> CoveredAlongEdge(int newStation, IReadOnlyList<double> offsets)
    {
        if (_withStops is not null)
            return _withStops.CoveredAlongEdge(newStation, offsets);
        IEnumerable<NetworkPoint> others = _stations.Points.Take(_exits.Length).Where((_, s) => s != newStation);
        var moving = new MovingStation(_instance, _stations, newStation, Evaluation.Of(_instance, others));
        return [.. offsets.Select(moving.CoveredAt)];
    }

    /// <summary>
    /// The node before another on a shortest path. An edge shorter than the rounding of the distances leaves none.
    /// </summary>
    private int? Previous(int node, double[] distances)
    {
        double least = double.PositiveInfinity;
        int? previous = null;
        foreach (Graph.Arc arc in _graph.Arcs(node))
        {
            double through = distances[arc.Head] + arc.Length;
            if (distances[arc.Head] < distances[node] && through < least)
            {
                least = through;
                previous = arc.Head;
            }
        }
        return previous;
    }
}
