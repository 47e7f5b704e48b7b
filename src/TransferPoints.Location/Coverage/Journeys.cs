namespace TransferPoints.Location;

/// <summary>How a trip rides. Stations are numbered from 0: the new ones first, then the instance's.</summary>
/// <param name="Board">The station where it boards.</param>
/// <param name="Alight">The station where it alights.</param>
internal readonly record struct Journey(int Board, int Alight);

/// <summary>How trips use new stations, in doubles, for display. <see cref="Evaluation"/> decides what is covered. Not thread-safe.</summary>
internal sealed class Journeys
{
    private readonly Instance _instance;
    private readonly StationSet _stations;
    private readonly Graph _graph;
    private readonly double _alpha;
    private readonly double[]?[] _toNodes;
    private readonly (double Time, int Station)[]?[] _exits;

    /// <summary>Takes new stations together with the instance's existing ones.</summary>
    /// <exception cref="InvalidInstanceException">A point is not on the network.</exception>
    public Journeys(Instance instance, IReadOnlyList<NetworkPoint> points)
    {
        for (int i = 0; i < points.Count; i++)
            instance.Network.Check(points[i], "points", i);
        (_instance, _stations, _graph, _alpha) = (
            instance,
            new(instance, [.. points, .. instance.Stations]),
            instance.Network.Graph,
            instance.RoughAlpha
        );
        (_toNodes, _exits) = (new double[]?[points.Count], new (double, int)[]?[points.Count]);
    }

    /// <summary>A trip's fastest ride that begins or ends at a new station, or null when no new station is connected to another station.</summary>
    public Journey? Fastest(int trip)
    {
        (int from, int to, _, _) = _instance.TripArray[trip];
        (double Time, Journey? Journey) best = (double.PositiveInfinity, null);
        for (int s = 0; s < _exits.Length; s++)
        {
            (double Time, int Station)[] exits = _exits[s] ??= Exits(s);
            double boarding = _stations.Walk(s, from) + exits[to].Time,
                alighting = _stations.Walk(s, to) + exits[from].Time;
            if (boarding < best.Time)
                best = (boarding, new(s, exits[to].Station));
            if (alighting < best.Time)
                best = (alighting, new(exits[from].Station, s));
        }
        return best.Journey;
    }

    /// <summary>The nodes that a shortest ride from a new station to any station passes, in order; null when they are not connected.</summary>
    public IReadOnlyList<int>? Nodes(int newStation, int station)
    {
        StationSet.Spot start = _stations.Spots[newStation],
            end = _stations.Spots[station];
        double[] distances = _toNodes[newStation] ??= _stations.DistancesFrom(newStation);
        if (start.Edge == end.Edge && Math.Abs(start.FromStart - end.FromStart) <= _stations.Reach(distances, station))
            return [];
        int node =
            distances[_graph.From[end.Edge]] + end.FromStart <= distances[_graph.To[end.Edge]] + end.ToEnd
                ? _graph.From[end.Edge]
                : _graph.To[end.Edge];
        if (double.IsInfinity(distances[node]))
            return null;
        List<int> nodes = [node];
        while (
            !(node == _graph.From[start.Edge] && distances[node] == start.FromStart)
            && !(node == _graph.To[start.Edge] && distances[node] == start.ToEnd)
        )
        {
            (double Distance, int Node) previous = (double.PositiveInfinity, -1);
            foreach (Graph.Arc arc in _graph.Arcs(node))
            {
                double through = distances[arc.Head] + arc.Length;
                if (distances[arc.Head] < distances[node] && through < previous.Distance)
                    previous = (through, arc.Head);
            }
            // An edge shorter than the rounding of the distances leaves no nearer neighbour.
            if (previous.Node < 0)
                break;
            nodes.Add(node = previous.Node);
        }
        nodes.Reverse();
        return nodes;
    }

    /// <summary>The weight covered when one new station is moved to each of some offsets of its edge, and the others stay.</summary>
    /// <exception cref="UndecidedException">A tie among the other stations could not be settled within the limits.</exception>
    public IReadOnlyList<double> CoveredAlongEdge(int newStation, IReadOnlyList<double> offsets)
    {
        Evaluation others = Evaluation.Of(
            _instance,
            _stations.Points.Take(_exits.Length).Where((_, s) => s != newStation)
        );
        int edge = _stations.Spots[newStation].Edge,
            u = _graph.From[edge],
            w = _graph.To[edge];
        double[] fromStart = _graph.DistancesFrom(u),
            fromEnd = _graph.DistancesFrom(w);
        (double Time, int)[] byStart = Exits(newStation, s => _alpha * _stations.Reach(fromStart, s)),
            byEnd = Exits(newStation, s => _alpha * _stations.Reach(fromEnd, s));
        double length = _graph.Length[edge],
            loss = _instance.BoardingTime.ToDouble() - _stations.AbsoluteError,
            without = others.Value.ToDouble();
        double[] walks = new double[byStart.Length],
            rests = new double[byStart.Length];

        // From the middle of the edge a time can fall by no more than the walk and the ride to an end, which rules out most trips.
        MoveTo(length / 2);
        double slack = (double.Hypot(_graph.X[w] - _graph.X[u], _graph.Y[w] - _graph.Y[u]) + (_alpha * length)) / 2;
        int[] open =
        [
            .. Enumerable.Range(0, _instance.TripArray.Length).Where(t => Excess(t) <= slack).Except(others.Covered),
        ];
        return
        [
            .. offsets.Select(offset =>
            {
                MoveTo(offset);
                return without + open.Sum(t => Excess(t) <= 0 ? _instance.Weights[t] : 0);
            }),
        ];

        void MoveTo(double offset)
        {
            WorkBudget.Spend(0);
            double share = length > 0 ? offset / length : 0,
                x = double.Lerp(_graph.X[u], _graph.X[w], share),
                y = double.Lerp(_graph.Y[u], _graph.Y[w], share);
            for (int f = 0; f < walks.Length; f++)
            {
                walks[f] = double.Hypot(x - _instance.FacilityX[f], y - _instance.FacilityY[f]);
                rests[f] = Math.Min(byStart[f].Time + (_alpha * offset), byEnd[f].Time + (_alpha * (length - offset)));
                foreach (int s in _stations.OnEdge(edge))
                {
                    if (s != newStation)
                    {
                        rests[f] = Math.Min(
                            rests[f],
                            (_alpha * Math.Abs(offset - _stations.Spots[s].FromStart)) + _stations.Walk(s, f)
                        );
                    }
                }
            }
        }

        double Excess(int trip)
        {
            (int from, int to, _, _) = _instance.TripArray[trip];
            return Math.Min(walks[from] + rests[to], walks[to] + rests[from]) + loss - _instance.Levels[trip];
        }
    }

    private (double Time, int Station)[] Exits(int station)
    {
        double[] rides = _stations.RidesFrom(station);
        return Exits(station, s => rides[s]);
    }

    /// <summary>For each facility, the least time to ride to a station other than the given one and walk on, and that station.</summary>
    private (double Time, int Station)[] Exits(int except, Func<int, double> rideTime)
    {
        var exits = new (double Time, int Station)[_instance.Facilities.Count];
        Array.Fill(exits, (double.PositiveInfinity, -1));
        for (int s = 0; s < _stations.Count; s++)
        {
            double ride = s == except ? double.PositiveInfinity : rideTime(s);
            for (int f = 0; f < exits.Length; f++)
            {
                if (ride < exits[f].Time && ride + _stations.Walk(s, f) is var time && time < exits[f].Time)
                    exits[f] = (time, s);
            }
        }
        return exits;
    }
}
