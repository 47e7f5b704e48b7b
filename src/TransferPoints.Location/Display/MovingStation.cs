namespace TransferPoints.Location;

/// <summary>What is covered as one station moves along its edge and the others stay, in doubles, for display.</summary>
internal sealed class MovingStation
{
    private readonly Instance _instance;
    private readonly StationSet _stations;
    private readonly RoughTravel _travel;
    private readonly int _station;
    private readonly int _edge;
    private readonly double _length;
    private readonly double _coveredWithout;

    // The best exits after leaving the edge by its first node, and by its second.
    private readonly Exit[] _byStart;
    private readonly Exit[] _byEnd;

    // For each facility, from where the station now is: the walk, and the best ride with its walk.
    private readonly double[] _walks;
    private readonly double[] _onwards;

    // The trips that it may win somewhere on the edge.
    private readonly int[] _open;

    public MovingStation(Instance instance, StationSet stations, int station, Evaluation without)
    {
        Graph graph = instance.Network.Graph;
        _instance = instance;
        _stations = stations;
        _travel = instance.Travel.Rough;
        _station = station;
        _edge = stations.Spots[station].Edge;
        _length = graph.Length[_edge];
        _coveredWithout = without.Value.ToDouble();
        _byStart = ExitsFrom(graph.From[_edge]);
        _byEnd = ExitsFrom(graph.To[_edge]);
        _walks = new double[instance.Facilities.Count];
        _onwards = new double[instance.Facilities.Count];

        // From the middle a time can fall by no more than the walk and the ride to an end, which rules out most trips.
        MoveTo(_length / 2);
        double slack = _travel.StretchOf(_edge).Variation / 2;
        _open = [.. Enumerable.Range(0, instance.Trips.Count).Where(t => Fits(t, slack)).Except(without.Covered)];
    }

    public double CoveredAt(double offset)
    {
        // No exact arithmetic runs here, and that is what notices a cancellation.
        WorkBudget.Spend(0);
        MoveTo(offset);
        return _coveredWithout + _open.Sum(t => Fits(t, 0) ? _instance.Weights[t] : 0);
    }

    private Exit[] ExitsFrom(int node)
    {
        double[] distances = _instance.Network.Graph.DistancesFrom(node);
        double[] rides = new double[_stations.Count];
        for (int s = 0; s < rides.Length; s++)
            rides[s] = _travel.Ride(_stations.Reach(distances, s));
        return Exit.Best(_instance, _stations, _station, rides);
    }

    private void MoveTo(double offset)
    {
        // An edge too short for doubles has only the offset 0.
        (double x, double y) = _instance.Network.Graph.Position(_edge, _length > 0 ? offset / _length : 0);
        double toStart = _travel.Ride(offset);
        double toEnd = _travel.Ride(_length - offset);
        for (int f = 0; f < _walks.Length; f++)
        {
            _walks[f] = _instance.Walks.To(f, x, y);
            _onwards[f] = Math.Min(_byStart[f].Time + toStart, _byEnd[f].Time + toEnd);
        }

        // A station on the same edge is reached without passing a node.
        foreach (int other in _stations.OnEdge(_edge).Where(s => s != _station))
        {
            double ride = _travel.Ride(Math.Abs(offset - _stations.Spots[other].FromStart));
            for (int f = 0; f < _walks.Length; f++)
                _onwards[f] = Math.Min(_onwards[f], ride + _stations.Walk(other, f));
        }
    }

    /// <summary>A tie counts as covered, so the rounding is allowed for.</summary>
    private bool Fits(int trip, double slack)
    {
        (int from, int to, _, _) = _instance.TripArray[trip];
        double time = _travel.WithBoarding(Math.Min(_walks[from] + _onwards[to], _walks[to] + _onwards[from]));
        return time - _stations.Margin.Absolute - _instance.Levels[trip] <= slack;
    }
}
