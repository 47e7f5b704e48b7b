using System.Runtime.CompilerServices;

namespace TransferPoints.Location;

/// <summary>
/// The quickest chains of runs and stops from one origin to every station, boarding time aside. They take as long
/// backwards. One thread fills it again and again.
/// </summary>
internal sealed class Itineraries(Timetable timetable)
{
    private readonly StopGraph _graph = timetable.Graph;
    private readonly double[] _departures = new double[timetable.Graph.Stations.Count];
    private readonly double[] _arrivals = new double[timetable.Graph.Stations.Count];
    private readonly int[] _previous = new int[timetable.Graph.Stations.Count];
    private Access[] _starts = [];

    // Null when the origin is a station.
    private int? _facility;

    /// <summary>Starts from a facility, which walks to the stations near it.</summary>
    public Itineraries FromFacility(int facility) => From(_graph.Near(facility), facility);

    public Itineraries FromStation(int station) => From([new Access(station, 0)], facility: null);

    /// <summary>When a train can leave a station: after the walk to it, or after a ride to it and the dwell.</summary>
    public double Departure(int station) => _departures[station];

    /// <summary>When a train can reach a station.</summary>
    public double Arrival(int station) => _arrivals[station];

    /// <summary>The station at which to alight for a facility, and the time there on foot; infinite if none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Access To(int facility)
    {
        var best = new Access(StopGraph.NoStation, double.PositiveInfinity);
        foreach (Access exit in _graph.Near(facility))
        {
            double time = _arrivals[exit.Station] + exit.Time;
            if (time < best.Time)
                best = new Access(exit.Station, time);
        }
        return best;
    }

    /// <summary>The stations of the ride to one that is reached, from the first to that one.</summary>
    public List<int> StopsTo(int station)
    {
        List<int> stops = [station, _previous[station]];
        while (!Array.Exists(_starts, start => start.Station == stops[^1] && start.Time == _departures[start.Station]))
            stops.Add(_previous[stops[^1]]);
        stops.Reverse();
        return stops;
    }

    /// <summary>A finite <see cref="Departure"/>, exactly.</summary>
    public Real ExactDeparture(int station) => TightPaths.Least(station, StepsInto);

    /// <summary>A finite <see cref="Arrival"/>, exactly.</summary>
    public Real ExactArrival(int station) =>
        timetable
            .RunsFrom(station)
            .Where(run => MayBeAtMost(_departures[run.Station] + run.Time, _arrivals[station]))
            .Select(run => ExactDeparture(run.Station) + timetable.ExactRun(run.Station, station))
            .Aggregate(Real.Min);

    /// <summary>The exact times to a facility by each last station that may be the best.</summary>
    public IEnumerable<Real> ExactTimesTo(int facility)
    {
        double least = To(facility).Time;
        return from exit in _graph.Near(facility)
               where double.IsFinite(least) && MayBeAtMost(_arrivals[exit.Station] + exit.Time, least)
               select ExactArrival(exit.Station) + _graph.ExactWalk(exit.Station, facility);
    }

    private bool MayBeAtMost(double time, double other) => _graph.Stations.Margin.MayBeAtMost(time, other);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Itineraries From(Access[] starts, int? facility)
    {
        _starts = starts;
        _facility = facility;
        Array.Fill(_departures, double.PositiveInfinity);
        Array.Fill(_arrivals, double.PositiveInfinity);

        // Finding runs takes the thread's heap, so they are all found before this search takes it.
        for (int station = 0; station < _departures.Length; station++)
            timetable.RunsFrom(station);
        var queue = new NodeHeap(_departures.Length);
        foreach (Access start in starts)
        {
            _departures[start.Station] = start.Time;
            queue.Add(start.Station, start.Time);
        }

        double dwell = _graph.Model.RoughDwell;
        while (queue.TryTake(out int station, out double time))
        {
            if (time > _departures[station])
                continue;
            foreach ((int next, double run) in timetable.RunsFrom(station))
            {
                double arrival = time + run;
                if (arrival >= _arrivals[next])
                    continue;
                _arrivals[next] = arrival;
                _previous[next] = station;
                if (arrival + dwell < _departures[next])
                {
                    _departures[next] = arrival + dwell;
                    queue.Add(next, arrival + dwell);
                }
            }
        }
        return this;
    }

    private IEnumerable<Step> StepsInto(int station)
    {
        double least = _departures[station];
        if (Array.Exists(_starts, start => start.Station == station && MayBeAtMost(start.Time, least)))
            yield return new Step(null, () => _facility is { } origin ? _graph.ExactWalk(station, origin) : Real.Zero);
        foreach ((int before, double run) in timetable.RunsFrom(station))
        {
            if (MayBeAtMost(_departures[before] + run + _graph.Model.RoughDwell, least))
                yield return new Step(before, () => timetable.ExactRun(before, station) + _graph.Model.Dwell);
        }
    }
}
