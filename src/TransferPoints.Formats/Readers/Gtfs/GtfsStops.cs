namespace TransferPoints.Formats;

/// <summary>The stops of a feed, and the merging of those that are platforms of one station.</summary>
internal sealed class GtfsStops
{
    /// <summary>
    /// Stops of one name this close are the platforms, or the two sides of the street, of one station.
    /// </summary>
    private const double SameStationMetres = 200;

    // GTFS has two steps at most, from boarding area to platform to station. One more is let pass.
    private const int MostParents = 3;

    private readonly GtfsTable _table;
    private readonly List<Row> _rows = [];
    private readonly Dictionary<string, int> _indexes = [];

    // The columns.
    private readonly int _id;
    private readonly int _longitude;
    private readonly int _latitude;
    private readonly int _name;
    private readonly int _parent;
    private readonly int _type;

    public GtfsStops(GtfsFeed feed)
    {
        _table = feed.Open("stops.txt", "stop_id", "stop_lon", "stop_lat");
        _id = _table.Column("stop_id");
        _longitude = _table.Column("stop_lon");
        _latitude = _table.Column("stop_lat");
        _name = _table.Column("stop_name");
        _parent = _table.Column("parent_station");
        _type = _table.Column("location_type");
        foreach (Row row in _table.Rows)
        {
            if (!_indexes.TryAdd(row[_id], _rows.Count))
                throw _table.Source.Error(row.At, $"the stop_id {Quote(row[_id])} is used twice");
            _rows.Add(row);
        }
    }

    public int? Find(string id) => _indexes.TryGetValue(id, out int index) ? index : null;

    /// <summary>The stations that the patterns serve, and for each stop the index of its station.</summary>
    public (SiteTable Stations, int[] StationOf) Merge(List<Pattern> patterns, ReadContext context)
    {
        IEnumerable<int> stops = Enumerable.Range(0, _rows.Count);
        int[] top = [.. stops.Select(stop => Top(stop, context))];
        HashSet<int> called = [.. patterns.SelectMany(pattern => pattern.Stops)];
        // Only served stops need a position: entrances and other nodes of a station may have none.
        Dictionary<int, Site> sites = called.Select(stop => top[stop]).Distinct().ToDictionary(stop => stop, ToSite);
        // The shortest id of a group comes first, and names it: MAIN rather than MAIN_N.
        int[] served =
        [
            .. sites.Keys.OrderBy(stop => sites[stop].Id.Length).ThenBy(stop => sites[stop].Id, StringComparer.Ordinal),
        ];
        var same = new DisjointSets(_rows.Count);
        JoinNamesakes(served, sites, same);
        JoinCoincident(served, sites, same);

        var stations = new SiteTable(_table.Source, Role.Nodes) { Kind = CoordinateKind.LonLat };
        Dictionary<int, int> indexOf = [];
        foreach (int stop in served.Where(stop => same.Find(stop) == stop).Order())
            indexOf[stop] = stations.Add(sites[stop], _rows[stop].At);
        int[] stationOf = [.. top.Select(stop => indexOf.GetValueOrDefault(same.Find(stop), SiteTable.None))];
        // Demand may name a station by any of its stops.
        foreach (int stop in stops.Where(stop => stationOf[stop] != SiteTable.None))
            stations.Alias(_rows[stop][_id], stationOf[stop]);

        context.Count(called.Count(stop => !indexOf.ContainsKey(stop)), "platforms merged into their station");
        int unserved = stops.Count(stop => stationOf[stop] == SiteTable.None && IsPlatform(stop));
        context.Count(unserved, "stops left out because no trip calls at them");
        return (stations, stationOf);
    }

    private static void JoinNamesakes(int[] served, Dictionary<int, Site> sites, DisjointSets same)
    {
        IEnumerable<IGrouping<string, int>> byName = served
            .Where(stop => sites[stop].Name is not null)
            .GroupBy(stop => sites[stop].Name!, StringComparer.OrdinalIgnoreCase);
        foreach (IGrouping<string, int> namesakes in byName)
        {
            // Distances are to the first stop of each station, so that a street of namesakes does not become one.
            var kept = new List<int>();
            foreach (int stop in namesakes)
            {
                int near = kept.FindIndex(other => Metres(sites[other], sites[stop]) <= SameStationMetres);
                if (near >= 0)
                    same.Join(kept[near], stop);
                else
                    kept.Add(stop);
            }
        }
    }

    private static void JoinCoincident(int[] served, Dictionary<int, Site> sites, DisjointSets same)
    {
        foreach (
            IGrouping<PlanePoint, int> stops in served.GroupBy(stop => PlanePoint.Of(sites[stop].X, sites[stop].Y))
        )
        {
            foreach (int stop in stops)
                same.Join(stops.First(), stop);
        }
    }

    private static double Metres(Site a, Site b) =>
        PlanePoint.Around(PlanePoint.Of(a.X, a.Y), b.X.ToDouble(), b.Y.ToDouble()).DistanceTo(default);

    /// <summary>Whether trips could call at a stop, which they cannot at a station's entrance, say.</summary>
    private bool IsPlatform(int stop) => _rows[stop][_type] is "" or "0";

    private Site ToSite(int stop)
    {
        Row row = _rows[stop];
        return new Site(row[_id], _table.Longitude(row, _longitude), _table.Latitude(row, _latitude))
        {
            Name = row[_name].Length > 0 ? row[_name] : null,
        };
    }

    /// <summary>The station above a stop, or the stop itself.</summary>
    private int Top(int stop, ReadContext context)
    {
        for (int steps = 0; ; steps++)
        {
            Row row = _rows[stop];
            // Some feeds give a station itself as its parent.
            if (row[_parent].Length == 0 || row[_parent] == row[_id])
                return stop;
            if (steps == MostParents)
                throw _table.Source.Error(row.At, "its parent_station leads round in a circle");
            if (Find(row[_parent]) is not { } above)
            {
                context.Warn(
                    $"some stops name a parent_station that is not in {_table.Source.Name}, "
                        + "and are merged by name and position instead"
                );
                return stop;
            }
            stop = above;
        }
    }
}
