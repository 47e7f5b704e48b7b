namespace TransferPoints.Location;

/// <summary>An existing station that one run reaches from a vertex, and the length from there.</summary>
internal readonly record struct NextStop(int Station, double Length);

/// <summary>
/// The track without the sections that have a new station. Nothing in it depends on where on them the stations are, and
/// a ride is made of its parts and of runs to the ends of those sections. Not thread-safe.
/// </summary>
internal sealed class Layout(Timetable whole, int[] sections)
{
    private readonly StopGraph _graph = whole.Graph;
    private readonly Dictionary<int, NextStop[]> _nextStops = [];
    private readonly Dictionary<int, Itineraries> _fromStations = [];

    public int[] Sections => sections;
    public Timetable Timetable { get; } = whole.Without(sections);

    /// <summary>Where a run that comes to a vertex may end: there if it is a station, and otherwise beyond.</summary>
    public NextStop[] NextStops(int vertex)
    {
        if (!_nextStops.TryGetValue(vertex, out NextStop[]? stops))
        {
            stops = FindNextStops(vertex);
            _nextStops[vertex] = stops;
        }
        return stops;
    }

    /// <summary>The length from one vertex to another that a run passes both of; infinite when none does.</summary>
    public double Through(int from, int to) =>
        _graph.IsStop(from) || _graph.IsStop(to)
            ? double.PositiveInfinity
            : Timetable.LengthsFrom(from).GetValueOrDefault(to, double.PositiveInfinity);

    public Itineraries From(int station)
    {
        if (!_fromStations.TryGetValue(station, out Itineraries? rides))
        {
            rides = new Itineraries(Timetable).FromStation(station);
            _fromStations[station] = rides;
        }
        return rides;
    }

    private NextStop[] FindNextStops(int vertex)
    {
        if (_graph.IsStop(vertex))
            return [new NextStop(_graph.StationAt(vertex), 0)];
        if (_graph.Stations.Count == 0)
            return [];
        return
        [
            .. from reached in Timetable.LengthsFrom(vertex)
            where _graph.IsStop(reached.Key)
            select new NextStop(_graph.StationAt(reached.Key), reached.Value),
        ];
    }
}
