namespace TransferPoints.Location;

/// <summary>
/// The exact conditions under which one or two new stations in a box serve a flow, when trains stop. A quickest ride
/// visits no station twice, so it is known by the new stations that it visits and by how it joins them.
/// </summary>
internal sealed class StopServices
{
    private static readonly Linear[] Offsets =
    [
        new(Real.One, Real.Zero, Real.Zero),
        new(Real.Zero, Real.One, Real.Zero),
    ];

    private readonly Demand _demand;
    private readonly Instance _instance;
    private readonly StopModel _model;
    private readonly Berths _berths;
    private readonly Berth[] _all;
    private readonly Box _box;
    private readonly Layout _layout;
    private readonly Port[][] _ports;

    public StopServices(Demand demand, Berths berths, Berth[] all, Box box)
    {
        _demand = demand;
        _instance = demand.Instance;
        _model = berths.Graph.Model;
        _berths = berths;
        _all = all;
        _box = box;
        _layout = new Layout(demand.Timetable!, berths.SectionsOf(all));
        _ports = [.. all.Select((_, station) => berths.PortsOf(all, station))];
    }

    /// <summary>The flow is served where all the conditions of one of these lists are at most 0.</summary>
    public IEnumerable<TimeForm[]> Of(int flow)
    {
        Flow rough = _demand.Flows[flow];
        Real budget = _instance.Level(_demand.TripOf(flow)) - _instance.Travel.Boarding;
        IEnumerable<Passage> passages = Rides(flow)
            .Where(parts => MayFit(parts, rough.Level))
            .SelectMany(parts => parts.Select(part => part.Exact.Value).Aggregate(Passage.Join));

        // Every ride was made for stations in the order of their berths.
        if (_all is [var first, var second] && first == second)
            passages = passages.Select(passage => passage.Provided(Offsets[0] + (-1 * Offsets[1])));
        return passages.Select(passage => passage.Within(budget));
    }

    private bool MayFit(Part[] parts, double level) =>
        _demand.Stations.Margin.MayBeWithin(_instance.Travel.Rough.WithBoarding(parts.Sum(part => part.Least)), level);

    private IEnumerable<Part[]> Rides(int flow)
    {
        int origin = _demand.Facilities[_demand.Flows[flow].First];
        int destination = _demand.Facilities[_demand.Flows[flow].Second];
        Itineraries fromOrigin = new Itineraries(_layout.Timetable).FromFacility(origin);
        Itineraries fromDestination = new Itineraries(_layout.Timetable).FromFacility(destination);
        if (_demand.IsCoveredToday(flow))
            yield return
            [
                new Part(fromOrigin.To(destination).Time, () =>
                    [.. fromOrigin.ExactTimesTo(destination).Select(time => Passage.Taking(time))]
                ),
            ];

        var dwell = new Part(_model.RoughDwell, () => [Passage.Taking(_model.Dwell)]);
        var starts = new List<Part[]>[_all.Length];
        var ends = new List<Part[]>[_all.Length];
        for (int s = 0; s < _all.Length; s++)
        {
            Part[] walkIn = [.. Walks(s, origin)];
            Part[] walkOut = [.. Walks(s, destination)];
            Part[] rideIn = [.. RidesOnwards(s, fromOrigin)];
            Part[] rideOut = [.. RidesOnwards(s, fromDestination)];
            starts[s] = [.. walkIn.Select(walk => new[] { walk }), .. rideIn.Select(ride => new[] { ride, dwell })];
            ends[s] = [.. walkOut.Select(walk => new[] { walk }), .. rideOut.Select(ride => new[] { ride, dwell })];
            foreach (Part[] ride in from start in starts[s] from end in rideOut select (Part[])[.. start, end])
                yield return ride;
            foreach (Part[] ride in from start in rideIn from end in walkOut select new[] { start, end })
                yield return ride;
        }
        if (_all.Length < 2)
            yield break;

        IEnumerable<Part[]> throughBoth =
            from between in RidesBetween()
            from first in Enumerable.Range(0, 2)
            from start in starts[first]
            from end in ends[1 - first]
            select (Part[])[.. start, between, .. end];
        foreach (Part[] ride in throughBoth)
            yield return ride;
    }

    private IEnumerable<Part> Walks(int station, int facility)
    {
        Berth berth = _all[station];
        TrackPiece span = _berths.Track[berth.Piece].Part(berth.Start, berth.End);
        double least = _instance.Walks.Nearest(facility, _instance.Travel.Rough.StretchOf(span));
        var approach = new Approach(span.Edge, _instance.Facilities[facility]);
        if (_model.MayReach(least, _demand.Stations.Margin))
            yield return new Part(least, () =>
                Passage.Walk(_model, _instance.Travel.LegOf(approach, 0), Offsets[station], _box)
            );
    }

    /// <summary>A run from a new station to an existing one, and the quickest way from there to a place.</summary>
    private IEnumerable<Part> RidesOnwards(int station, Itineraries ofPlace) =>
        from port in _ports[station]
        from stop in _layout.NextStops(port.Vertex)
        select new Part(_model.Run(port.Shortest + stop.Length) + ofPlace.Departure(stop.Station), () =>
            Passage.Join(RunTo(station, port, stop), Passage.Taking(ofPlace.ExactDeparture(stop.Station)))
        );

    private IEnumerable<Part> RidesBetween()
    {
        for (int lower = 0; lower < 2; lower++)
        {
            int upper = 1 - lower;
            if (!_berths.Follows(_all, lower, upper))
                continue;
            double gap = _all[0] == _all[1] ? 0 : _berths.Gap(_all[lower], 1, _all[upper], 0);
            Linear length = Offsets[upper] + (-1 * Offsets[lower]);
            yield return new Part(_model.Run(gap), () => Passage.Run(_model, length, _box));
        }
        foreach ((Port a, Port b) in from a in _ports[0] from b in _ports[1] select (a, b))
        {
            yield return new Part(_model.Run(a.Shortest + _layout.Through(a.Vertex, b.Vertex) + b.Shortest), () =>
                Passage.Run(
                    _model,
                    LengthOf(0, a) + LengthOf(1, b) + _layout.Timetable.ExactLength(a.Vertex, b.Vertex),
                    _box
                )
            );
            foreach (
                (NextStop s, NextStop t) in from s in _layout.NextStops(a.Vertex)
                                            from t in _layout.NextStops(b.Vertex)
                                            select (s, t)
            )
            {
                Itineraries rides = _layout.From(s.Station);
                double runs = _model.Run(a.Shortest + s.Length) + _model.Run(b.Shortest + t.Length);
                yield return new Part(runs + _model.RoughDwell + rides.Departure(t.Station), () =>
                    Passage.Join(
                        Passage.Join(RunTo(0, a, s), RunTo(1, b, t)),
                        Passage.Taking(_model.Dwell + rides.ExactDeparture(t.Station))
                    )
                );
            }
        }
    }

    private Passage[] RunTo(int station, Port port, NextStop stop)
    {
        Real beyond = _layout.Timetable.ExactLength(port.Vertex, _berths.Graph.VertexOf(stop.Station));
        return Passage.Run(_model, LengthOf(station, port) + beyond, _box);
    }

    private Linear LengthOf(int station, Port port)
    {
        Section section = _berths.Graph.Sections[_berths.SectionOf(_all[station])];
        return (port.Slope * Offsets[station]) + (port.Slope > 0 ? -section.Start : section.End);
    }

    /// <summary>
    /// A part of a journey: its least time over the box, and its exact form for when that may matter.
    /// </summary>
    private sealed class Part(double least, Func<Passage[]> exact)
    {
        public double Least => least;
        public Lazy<Passage[]> Exact { get; } = new(exact, LazyThreadSafetyMode.None);
    }
}
