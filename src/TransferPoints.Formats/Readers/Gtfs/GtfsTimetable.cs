namespace TransferPoints.Formats;

/// <summary>A sequence of stops or stations that some trip serves.</summary>
/// <param name="Stops">The stops or stations.</param>
/// <param name="Shape">The id of its shape, which may be empty.</param>
/// <param name="Distances">How far along the shape each call is, or NaN.</param>
/// <param name="At">The line of its first call.</param>
internal sealed record Pattern(int[] Stops, string Shape, double[] Distances, int At);

/// <summary>Reduces a feed's trips to their distinct patterns.</summary>
internal sealed class GtfsTimetable
{
    // The value of pickup_type and drop_off_type for "not available".
    private const string Barred = "1";

    private readonly GtfsStops _stops;
    private readonly ReadContext _context;
    private readonly GtfsTable _times;

    /// <summary>Every trip by its id; null for one whose route is not wanted.</summary>
    private readonly Dictionary<string, Run?> _runs = [];

    public GtfsTimetable(GtfsFeed feed, GtfsStops stops, ReadContext context)
    {
        _stops = stops;
        _context = context;
        ReadRuns(feed);
        _times = feed.Open("stop_times.txt", "trip_id", "stop_id", "stop_sequence");
        ReadCalls();
        FindPatterns();
    }

    public Source Source => _times.Source;

    public List<Pattern> Patterns { get; } = [];

    /// <summary>The stops at which some call lets riders board or alight.</summary>
    public HashSet<int> Open { get; } = [];

    private void ReadRuns(GtfsFeed feed)
    {
        HashSet<string>? wanted = GtfsRoutes.Wanted(feed, _context);
        GtfsTable trips = feed.Open("trips.txt", "trip_id", "route_id");
        int trip = trips.Column("trip_id");
        int route = trips.Column("route_id");
        int shape = trips.Column("shape_id");
        foreach (Row row in trips.Rows)
        {
            bool isWanted = wanted is null || wanted.Contains(row[route]);
            if (!_runs.TryAdd(row[trip], isWanted ? new Run(row[shape], []) : null))
                trips.LeaveOut(row, $"the trip_id {Quote(row[trip])} is used twice");
        }
    }

    private void ReadCalls()
    {
        int trip = _times.Column("trip_id");
        int stop = _times.Column("stop_id");
        int sequence = _times.Column("stop_sequence");
        int area = _times.Column("location_id");
        int group = _times.Column("location_group_id");
        int window = _times.Column("start_pickup_drop_off_window");
        int draftWindow = _times.Column("start_pickup_dropoff_window");
        int pickup = _times.Column("pickup_type");
        int dropOff = _times.Column("drop_off_type");
        int distance = _times.Column("shape_dist_traveled");
        int flexible = 0;
        foreach (Row row in _times.Rows)
        {
            if (!_runs.TryGetValue(row[trip], out Run? run))
                _times.LeaveOut(row, $"there is no trip {Quote(row[trip])} in trips.txt");
            if (run is null)
                continue;
            // A service on demand calls at an area, or within a window of time, and follows no track.
            bool isAtArea = row[stop].Length == 0 && (row[area].Length > 0 || row[group].Length > 0);
            if (isAtArea || row[window].Length > 0 || row[draftWindow].Length > 0)
            {
                flexible++;
                continue;
            }
            if (_times.Sequence(row, sequence) is not { } number)
                continue;
            if (_stops.Find(row[stop]) is not { } index)
            {
                _times.LeaveOut(row, $"there is no stop {Quote(row[stop])} in stops.txt");
                continue;
            }
            run.Calls.Add(new Call(number, row.At, index, (float)GtfsTable.Distance(row, distance)));
            if (GtfsTable.Code(row, pickup) != Barred || GtfsTable.Code(row, dropOff) != Barred)
                Open.Add(index);
        }
        _context.Count(flexible, "calls of on-demand services left out");
    }

    private void FindPatterns()
    {
        _stops.Locate(_runs.Values.SelectMany(run => run?.Calls ?? []).Select(call => call.Stop));
        var repeats = new BadRows("such trips, whose calls of one number are read in the order of the file");
        // Thousands of trips differ only in their times.
        var seen = new HashSet<string>();
        foreach ((string trip, Run? run) in _runs)
        {
            run?.Calls.RemoveAll(call => !_stops.HasPosition(call.Stop));
            if (run is not { Calls: { Count: > 1 } calls })
                continue;
            Sort(trip, calls, repeats);
            int[] served = [.. calls.Select(call => call.Stop)];
            if (seen.Add($"{string.Join(' ', served)};{run.Shape}"))
                Patterns.Add(
                    new Pattern(served, run.Shape, [.. calls.Select(call => (double)call.Distance)], calls[0].At)
                );
        }
        repeats.Report(_context);
        if (Patterns.Count == 0)
            throw _times.Faults.First
                ?? _stops.Unplaced.First
                ?? Source.Error("no trip calls at two stops, so there is no track");
    }

    /// <summary>Sorts a trip's calls, whose rows may come in any order.</summary>
    private void Sort(string trip, List<Call> calls, BadRows repeats)
    {
        calls.Sort((a, b) => a.Sequence != b.Sequence ? a.Sequence.CompareTo(b.Sequence) : a.At - b.At);
        for (int i = 1; i < calls.Count; i++)
        {
            // A row that is merely repeated does no harm.
            if (calls[i].Sequence != calls[i - 1].Sequence || calls[i].Stop == calls[i - 1].Stop)
                continue;
            repeats.Add(
                Source.Error(
                    calls[i].At,
                    $"trip {Quote(trip)} has two stops with the stop_sequence {calls[i].Sequence}"
                )
            );
            return;
        }
    }

    /// <summary>
    /// A row of the timetable. A float holds its distance to some centimetres, and there are millions.
    /// </summary>
    private readonly record struct Call(long Sequence, int At, int Stop, float Distance);

    /// <summary>A trip of the timetable.</summary>
    private sealed record Run(string Shape, List<Call> Calls);
}
