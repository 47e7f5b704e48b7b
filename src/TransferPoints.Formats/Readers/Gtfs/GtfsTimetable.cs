namespace TransferPoints.Formats;

/// <summary>
/// A sequence of stops or stations that some trip serves, with the id of its shape, which may be empty.
/// </summary>
internal sealed record Pattern(int[] Stops, string Shape, int At);

/// <summary>Reduces a feed's trips to their distinct patterns.</summary>
internal static class GtfsTimetable
{
    public static (List<Pattern> Patterns, Source Source) Read(GtfsFeed feed, GtfsStops stops, ReadContext context)
    {
        Dictionary<string, Run?> runs = Runs(feed, context);
        GtfsTable times = feed.Open("stop_times.txt", "trip_id", "stop_id", "stop_sequence");
        ReadCalls(times, runs, stops, context);

        var patterns = new List<Pattern>();
        // Thousands of trips differ only in their times.
        var seen = new HashSet<string>();
        foreach ((string trip, Run? run) in runs)
        {
            if (run is not { Calls.Count: > 1 })
                continue;
            int[] served = InOrder(trip, run, times.Source);
            if (seen.Add($"{string.Join(' ', served)};{run.Shape}"))
                patterns.Add(new Pattern(served, run.Shape, run.Calls[0].At));
        }
        if (patterns.Count == 0)
            throw times.Source.Error("no trip calls at two stops, so there is no track");
        return (patterns, times.Source);
    }

    /// <summary>Every trip by its id; null for one whose route is not wanted.</summary>
    private static Dictionary<string, Run?> Runs(GtfsFeed feed, ReadContext context)
    {
        HashSet<string>? wanted = GtfsRoutes.Wanted(feed, context);
        GtfsTable trips = feed.Open("trips.txt", "trip_id", "route_id");
        int trip = trips.Column("trip_id");
        int route = trips.Column("route_id");
        int shape = trips.Column("shape_id");
        var runs = new Dictionary<string, Run?>();
        foreach (Row row in trips.Rows)
        {
            bool isWanted = wanted is null || wanted.Contains(row[route]);
            if (!runs.TryAdd(row[trip], isWanted ? new Run(row[shape], []) : null))
                throw trips.Source.Error(row.At, $"the trip_id {Quote(row[trip])} is used twice");
        }
        return runs;
    }

    private static void ReadCalls(GtfsTable times, Dictionary<string, Run?> runs, GtfsStops stops, ReadContext context)
    {
        int trip = times.Column("trip_id");
        int stop = times.Column("stop_id");
        int sequence = times.Column("stop_sequence");
        int area = times.Column("location_id");
        int group = times.Column("location_group_id");
        int flexible = 0;
        foreach (Row row in times.Rows)
        {
            if (!runs.TryGetValue(row[trip], out Run? run))
                throw times.Source.Error(row.At, $"there is no trip {Quote(row[trip])} in trips.txt");
            if (run is null)
                continue;
            // A service on demand calls at an area in place of a stop.
            if (row[stop].Length == 0 && (row[area].Length > 0 || row[group].Length > 0))
            {
                flexible++;
                continue;
            }
            long number = times.Sequence(row, sequence);
            if (stops.Find(row[stop]) is not { } index)
                throw times.Source.Error(row.At, $"there is no stop {Quote(row[stop])} in stops.txt");
            run.Calls.Add((number, row.At, index));
        }
        context.Count(flexible, "calls at on-demand areas left out");
    }

    /// <summary>Sorts a trip's calls, whose rows may come in any order, and returns their stops.</summary>
    private static int[] InOrder(string trip, Run run, Source source)
    {
        List<(long Sequence, int At, int Stop)> calls = run.Calls;
        calls.Sort();
        for (int i = 1; i < calls.Count; i++)
        {
            // A row that is merely repeated does no harm.
            (long sequence, int at, int stop) = calls[i];
            if (sequence == calls[i - 1].Sequence && stop != calls[i - 1].Stop)
                throw source.Error(at, $"trip {Quote(trip)} has two stops with the stop_sequence {sequence}");
        }
        return [.. calls.Select(call => call.Stop)];
    }

    /// <summary>A trip of the timetable. Its calls sort by their sequence number, and then by their line.</summary>
    private sealed record Run(string Shape, List<(long Sequence, int At, int Stop)> Calls);
}
