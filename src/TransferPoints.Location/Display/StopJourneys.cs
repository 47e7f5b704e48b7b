using System.Runtime.CompilerServices;

namespace TransferPoints.Location;

/// <summary>The part of <see cref="Journeys"/> for trains that stop at every station.</summary>
internal sealed class StopJourneys
{
    private readonly Instance _instance;
    private readonly StationSet _stations;
    private readonly int _newCount;
    private readonly Timetable _timetable;
    private readonly Itineraries _rides;

    public StopJourneys(Instance instance, StationSet stations, int newCount)
    {
        _instance = instance;
        _stations = stations;
        _newCount = newCount;
        _timetable = new Timetable(new StopGraph(instance, stations, newCount));
        _rides = new Itineraries(_timetable);
    }

    public Journey? Fastest(int trip)
    {
        (int from, int to, _, _) = _instance.TripArray[trip];
        Access exit = _rides.FromFacility(from).To(to);
        return double.IsFinite(exit.Time) ? new Journey(_rides.StopsTo(exit.Station)[0], exit.Station) : null;
    }

    public IReadOnlyList<int>? Nodes(int first, int last)
    {
        if (double.IsInfinity(_rides.FromStation(first).Arrival(last)))
            return null;
        List<int> stops = _rides.StopsTo(last);
        return [.. stops.Zip(stops.Skip(1), _timetable.NodesOfRun).SelectMany(nodes => nodes)];
    }

    public IReadOnlyList<double> CoveredAlongEdge(int station, IReadOnlyList<double> offsets)
    {
        var demand = new Demand(_instance, [], [], Leeway.Unlimited);
        NetworkPoint[] points = [.. _stations.Points];
        Real length = _instance.Network.Length(points[station].Edge);
        return [.. offsets.Select(CoveredAt)];

        double CoveredAt(double offset)
        {
            // Hardly any exact arithmetic runs here, and that is what notices a cancellation.
            WorkBudget.Spend(0);
            points[station] = points[station] with { Offset = Real.Min(Rational.FromDouble(offset), length) };
            return Covered(demand, new StationSet(_instance, points));
        }
    }

    /// <summary>A tie counts as covered, so the rounding is allowed for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Covered(Demand demand, StationSet stations)
    {
        var rides = new Itineraries(new Timetable(new StopGraph(_instance, stations, _newCount)));
        double sum = 0;
        for (int f = 0; f < demand.Count; f++)
        {
            // Flows are sorted by their first place.
            Flow flow = demand.Flows[f];
            if (f == 0 || flow.First != demand.Flows[f - 1].First)
                rides.FromFacility(demand.Facilities[flow.First]);
            double time = _instance.Travel.Rough.WithBoarding(rides.To(demand.Facilities[flow.Second]).Time);
            sum += stations.Margin.MayBeWithin(time, flow.Level) ? flow.Weight : 0;
        }
        return sum;
    }
}
