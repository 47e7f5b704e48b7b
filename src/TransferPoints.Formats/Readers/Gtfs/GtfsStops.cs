namespace TransferPoints.Formats;

/// <summary>The stops of a feed, and the merging of those that are platforms of one station.</summary>
internal sealed class GtfsStops
{
    /// <summary>Stops of one name this close are the platforms, or the two sides of the street, of one station.</summary>
    private const double SameStationMetres = 200;

    private readonly GtfsTable _table;
    private readonly List<Row> _rows = [];
    private readonly Dictionary<string, int> _indexes = [];

    public GtfsStops(GtfsFeed feed)
    {
        _table = feed.Open(
            "stops.txt",
            "stop_id",
            "stop_lon",
            "stop_lat",
            "stop_name?",
            "parent_station?",
            "location_type?"
        );
        foreach (Row row in _table.Rows)
        {
            if (!_indexes.TryAdd(_table.Cell(row, 0), _rows.Count))
                throw _table.Source.Error(row.At, $"the stop_id {Quote(_table.Cell(row, 0))} is used twice");
            _rows.Add(row);
        }
    }

    public int? Find(string id) => _indexes.TryGetValue(id, out int index) ? index : null;

    /// <summary>The stations that the patterns serve, and for each stop the index of its station.</summary>
    public (SiteTable Stations, int[] StationOf) Merge(List<Pattern> patterns, ReadContext context)
    {
        int[] top = [.. Enumerable.Range(0, _rows.Count).Select(stop => Top(stop, context))];
        HashSet<int> called = [.. patterns.SelectMany(pattern => pattern.Stops)];
        // The shortest id of a group names it: MAIN rather than MAIN_N.
        Dictionary<int, Site> sites = called.Select(stop => top[stop]).Distinct().ToDictionary(stop => stop, ToSite);
        int[] served =
        [
            .. sites.Keys.OrderBy(stop => sites[stop].Id.Length).ThenBy(stop => sites[stop].Id, StringComparer.Ordinal),
        ];
        var same = new DisjointSets(_rows.Count);
        foreach (
            IGrouping<string, int> namesakes in served
                .Where(stop => sites[stop].Name is not null)
                .GroupBy(stop => sites[stop].Name!, StringComparer.OrdinalIgnoreCase)
        )
        {
            var kept = new List<int>();
            foreach (int stop in namesakes)
            {
                if (
                    kept.FindIndex(other => Metres(sites[other], sites[stop]) <= SameStationMetres) is >= 0 and var near
                )
                {
                    same.Join(kept[near], stop);
                }
                else
                    kept.Add(stop);
            }
        }
        foreach (
            IGrouping<(double, double), int> coincident in served.GroupBy(stop =>
                (sites[stop].X.ToDouble(), sites[stop].Y.ToDouble())
            )
        )
        {
            foreach (int stop in coincident)
                same.Join(coincident.First(), stop);
        }

        SiteTable stations = new SiteTable(_table.Source, Role.Nodes);
        stations.Kind = CoordinateKind.LonLat;
        Dictionary<int, int> indexOf = served
            .Where(stop => same.Find(stop) == stop)
            .Order()
            .ToDictionary(stop => stop, stop => stations.Add(sites[stop], _rows[stop].At));
        int[] stationOf = [.. top.Select(stop => indexOf.GetValueOrDefault(same.Find(stop), -1))];
        for (int stop = 0; stop < _rows.Count; stop++)
        {
            if (stationOf[stop] >= 0)
                stations.Alias(_table.Cell(_rows[stop], 0), stationOf[stop]);
        }

        context.Count(called.Count(stop => !indexOf.ContainsKey(stop)), "platforms merged into their station");
        context.Count(
            Enumerable
                .Range(0, _rows.Count)
                .Count(stop => stationOf[stop] < 0 && _table.Cell(_rows[stop], 5) is "" or "0"),
            "stops left out because no trip calls at them"
        );
        return (stations, stationOf);
    }

    private static double Metres(Site a, Site b) =>
        PlanePoint.Around(new(a.X.ToDouble(), a.Y.ToDouble()), b.X.ToDouble(), b.Y.ToDouble()).DistanceTo(default);

    private Site ToSite(int stop)
    {
        Row row = _rows[stop];
        (Real longitude, Real latitude) = _table.Position(row, 1);
        return new(_table.Cell(row, 0), longitude, latitude)
        {
            Name = _table.Cell(row, 3) is { Length: > 0 } name ? name : null,
        };
    }

    /// <summary>The station above a stop. GTFS has two levels at most: boarding area, platform, station.</summary>
    private int Top(int stop, ReadContext context)
    {
        for (
            int level = 0;
            _table.Cell(_rows[stop], 4) is { Length: > 0 } parent && parent != _table.Cell(_rows[stop], 0);
            level++
        )
        {
            if (level == 3)
                throw _table.Source.Error(_rows[stop].At, "its parent_station leads round in a circle");
            if (Find(parent) is not { } above)
            {
                context.Warn(
                    $"some stops name a parent_station that is not in {_table.Source.Name}, and are merged by name and position instead"
                );
                break;
            }
            stop = above;
        }
        return stop;
    }
}
