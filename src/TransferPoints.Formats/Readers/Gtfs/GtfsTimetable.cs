namespace TransferPoints.Formats;

/// <summary>A sequence of stops or stations that some trip serves, with the id of its shape, which may be empty.</summary>
internal sealed record Pattern(int[] Stops, string Shape, int At);

/// <summary>Reduces a feed's trips to their distinct patterns.</summary>
internal static class GtfsTimetable
{
    public static (List<Pattern> Patterns, Source Source) Read(GtfsFeed feed, GtfsStops stops, ReadContext context)
    {
        Dictionary<string, Run?> runs = Runs(feed, context);
        GtfsTable times = feed.Open(
            "stop_times.txt",
            "trip_id",
            "stop_id",
            "stop_sequence",
            "location_id?",
            "location_group_id?"
        );
        int flexible = 0;
        foreach (Row row in times.Rows)
        {
            string trip = times.Cell(row, 0),
                stop = times.Cell(row, 1);
            if (!runs.TryGetValue(trip, out Run? run))
                throw times.Source.Error(row.At, $"there is no trip {Quote(trip)} in trips.txt");
            if (run is null)
                continue;
            if (stop.Length == 0 && times.Cell(row, 3).Length + times.Cell(row, 4).Length > 0)
                flexible++;
            else
            {
                run.Calls.Add(
                    (
                        times.Sequence(row, 2),
                        row.At,
                        stops.Find(stop)
                            ?? throw times.Source.Error(row.At, $"there is no stop {Quote(stop)} in stops.txt")
                    )
                );
            }
        }
        context.Count(flexible, "calls at on-demand areas left out");

        var patterns = new List<Pattern>();
        var seen = new HashSet<string>();
        foreach ((string trip, Run? run) in runs)
        {
            if (run is not { Calls: { Count: > 1 } calls })
                continue;
            calls.Sort();
            for (int i = 1; i < calls.Count; i++)
            {
                if (calls[i].Sequence == calls[i - 1].Sequence && calls[i].Stop != calls[i - 1].Stop)
                {
                    throw times.Source.Error(
                        calls[i].At,
                        $"trip {Quote(trip)} has two stops with the stop_sequence {calls[i].Sequence}"
                    );
                }
            }
            int[] served = [.. calls.Select(call => call.Stop)];
            if (seen.Add($"{string.Join(' ', served)};{run.Shape}"))
                patterns.Add(new(served, run.Shape, calls[0].At));
        }
        return patterns.Count > 0
            ? (patterns, times.Source)
            : throw times.Source.Error("no trip calls at two stops, so there is no track");
    }

    /// <summary>Every trip by its id; null for one whose route is not wanted.</summary>
    private static Dictionary<string, Run?> Runs(GtfsFeed feed, ReadContext context)
    {
        HashSet<string>? wanted = WantedRoutes(feed, context);
        GtfsTable trips = feed.Open("trips.txt", "trip_id", "route_id", "shape_id?");
        var runs = new Dictionary<string, Run?>();
        foreach (Row row in trips.Rows)
        {
            if (
                !runs.TryAdd(
                    trips.Cell(row, 0),
                    wanted?.Contains(trips.Cell(row, 1)) == false ? null : new(trips.Cell(row, 2), [])
                )
            )
            {
                throw trips.Source.Error(row.At, $"the trip_id {Quote(trips.Cell(row, 0))} is used twice");
            }
        }
        return runs;
    }

    private static HashSet<string>? WantedRoutes(GtfsFeed feed, ReadContext context)
    {
        string[] columns = ["route_id", "route_short_name?", "route_type?", "route_long_name?"];
        if (
            (context.Options.Routes is null ? feed.Optional("routes.txt", columns) : feed.Open("routes.txt", columns))
            is not { } table
        )
        {
            return null;
        }

        string[][] routes =
        [
            .. table.Rows.Select(row =>
                new[] { table.Cell(row, 0), table.Cell(row, 1), "type:" + table.Cell(row, 2), table.Cell(row, 3) }
            ),
        ];
        string[] types = [.. routes.Select(route => route[2]).Distinct().Order(StringComparer.Ordinal)];
        if (context.Options.Routes is not { } names)
        {
            if (types.Length > 1)
            {
                context.Warn(
                    $"all routes are taken as track, though they are of several modes ({string.Join(", ", types)}); --routes keeps some"
                );
            }

            return null;
        }
        var wanted = new HashSet<string>();
        foreach (string name in names)
        {
            string[] ids =
            [
                .. routes
                    .Where(route => route.Contains(name, StringComparer.OrdinalIgnoreCase))
                    .Select(route => route[0]),
            ];
            if (ids.Length > 1 && ids.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                context.Warn(
                    $"in --routes, {Quote(name)} is the id of one route and the name of another; both are kept"
                );
            }

            wanted.UnionWith(
                ids.Length > 0
                    ? ids
                    : throw table.Source.Error(
                        $"--routes names {Quote(name)}, but no route has that id, name or type ({string.Join(", ", types)})"
                    )
            );
        }
        context.Count(routes.Length - wanted.Count, "routes left out by --routes");
        return wanted;
    }

    private sealed record Run(string Shape, List<(long Sequence, int At, int Stop)> Calls);
}
