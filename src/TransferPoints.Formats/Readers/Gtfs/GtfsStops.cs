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
    private readonly ReadContext _context;

    /// <summary>
    /// The positions of the stops that are called at, and of their stations, if they have a usable one.
    /// </summary>
    private readonly Dictionary<int, Position> _positions = [];
    private readonly HashSet<int> _unplaced = [];
    private int[] _top = [];

    // The columns.
    private readonly int _id;
    private readonly int _longitude;
    private readonly int _latitude;
    private readonly int _name;
    private readonly int _parent;
    private readonly int _type;

    public GtfsStops(GtfsFeed feed, ReadContext context)
    {
        _context = context;
        _table = feed.Open("stops.txt", "stop_id", "stop_lon", "stop_lat");
        _id = _table.Column("stop_id");
        _longitude = _table.Column("stop_lon");
        _latitude = _table.Column("stop_lat");
        _name = _table.Column("stop_name");
        _parent = _table.Column("parent_station");
        _type = _table.Column("location_type");
        foreach (Row row in _table.Rows)
        {
            if (_indexes.TryAdd(row[_id], _rows.Count))
                _rows.Add(row);
            else
                _table.LeaveOut(row, $"the stop_id {Quote(row[_id])} is used twice");
        }
    }

    /// <summary>The stops that are left out for want of a position.</summary>
    public BadRows Unplaced { get; } = new("such stops, left out with the calls at them");

    public int? Find(string id) => _indexes.TryGetValue(id, out int index) ? index : null;

    public bool HasPosition(int stop) => _positions.ContainsKey(_top[stop]);

    /// <summary>Reads the positions of the stops that are called at. Entrances and the like may have none.</summary>
    public void Locate(IEnumerable<int> calls)
    {
        _top = [.. Enumerable.Range(0, _rows.Count).Select(Top)];
        int[] called = [.. calls.Distinct().Order()];
        var faults = new Dictionary<int, InputException>();
        foreach (int stop in called.Concat(called.Select(stop => _top[stop])).Distinct())
        {
            try
            {
                _positions[stop] = _table.Position(_rows[stop], _longitude, _latitude);
            }
            catch (InputException fault)
            {
                faults[stop] = _table.Source.Error(_rows[stop].At, $"stop {Quote(_rows[stop][_id])}: {fault.Cause}");
            }
        }
        if (_context.Options.Coordinates != CoordinateKind.Planar)
            DropStrays(faults);

        // A station without a position takes that of a platform.
        foreach (int stop in called.Where(_positions.ContainsKey))
            _positions.TryAdd(_top[stop], _positions[stop]);
        foreach (int stop in called.Where(stop => !HasPosition(stop)))
        {
            _unplaced.Add(stop);
            Unplaced.Add(faults[stop]);
        }
        Unplaced.Report(_context);
    }

    /// <summary>The stations that the patterns serve, and for each stop the index of its station.</summary>
    public (SiteTable Stations, int[] StationOf) Merge(List<Pattern> patterns, ReadContext context)
    {
        IEnumerable<int> stops = Enumerable.Range(0, _rows.Count);
        int[] top = _top;
        HashSet<int> called = [.. patterns.SelectMany(pattern => pattern.Stops)];
        Dictionary<int, Site> sites = called.Select(stop => top[stop]).Distinct().ToDictionary(stop => stop, ToSite);
        // The shortest id of a group comes first, and names it: MAIN rather than MAIN_N.
        int[] served =
        [
            .. sites.Keys.OrderBy(stop => sites[stop].Id.Length).ThenBy(stop => sites[stop].Id, StringComparer.Ordinal),
        ];
        var same = new DisjointSets(_rows.Count);
        JoinNamesakes(served, sites, same);
        JoinCoincident(served, sites, same);

        var stations = new SiteTable(_table.Source, Role.Nodes)
        {
            Kind = CoordinateKind.LonLat,
            IdHeading = _table.Headings[_id],
            WhyLeftOut = WhyLeftOut,
        };
        Dictionary<int, Row> rows = served.Select(stop => _rows[stop]).ToDictionary(row => row.At);
        // Any other column, such as that of fare zones, is an id only if the user says so.
        string[] idHeadings = ["stop_id", "stop_code", context.Options.IdColumn ?? "stop_id"];
        bool MayBeId(int column) => idHeadings.Any(heading => Header.IsSame(_table.Headings[column], heading));
        stations.Columns =
        [
            .. Enumerable
                .Range(0, _table.Headings.Length)
                .Where(MayBeId)
                .Select(column => new SiteColumn(_table.Headings[column], at => rows[at][column])),
        ];
        Dictionary<int, int> indexOf = [];
        foreach (int stop in served.Where(stop => same.Find(stop) == stop).Order())
            indexOf[stop] = stations.Add(sites[stop], _rows[stop].At);
        int[] stationOf = [.. top.Select(stop => indexOf.GetValueOrDefault(same.Find(stop), SiteTable.None))];
        // Demand may name a station by any of its stops.
        foreach (int stop in stops.Where(stop => stationOf[stop] != SiteTable.None))
            stations.Alias(_rows[stop][_id], stationOf[stop]);

        context.Count(called.Count(stop => !indexOf.ContainsKey(stop)), "platforms merged into their station");
        int unserved = stops.Count(stop => stationOf[stop] == SiteTable.None && IsPlatform(stop)) - Unplaced.Count;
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

    /// <summary>Takes away the positions that only stand for none: 0, 0 and those off the globe.</summary>
    private void DropStrays(Dictionary<int, InputException> faults)
    {
        // No real stop is this many degrees from 0, 0, which is at sea. A feed with one there is made up.
        const double Sea = 1;
        static bool IsZero(Position at) => at is { X.Sign: 0, Y.Sign: 0 };
        static bool IsOffGlobe(Position at) => !Projection.IsOnGlobe(at.Approximate.X, at.Approximate.Y);

        bool isMadeUp = _positions.Values.Any(at => !IsZero(at) && at.Approximate.DistanceTo(default) < Sea);
        // If most are off the globe, they are no degrees, and the whole is refused later.
        bool areDegrees = 2 * _positions.Values.Count(IsOffGlobe) < _positions.Count;
        foreach ((int stop, Position at) in _positions.ToArray())
        {
            if (!areDegrees || !((IsZero(at) && !isMadeUp) || IsOffGlobe(at)))
                continue;
            string where = IsZero(at) ? "at 0, 0, which stands for no position" : "off the globe";
            faults[stop] = _table.Source.Error(
                _rows[stop].At,
                $"stop {Quote(_rows[stop][_id])} ({_rows[stop][_name]}) is {where}"
            );
            _positions.Remove(stop);
        }
    }

    private string? WhyLeftOut(string id) =>
        Find(id) switch
        {
            null => null,
            int stop when _unplaced.Contains(stop) => "its position is missing, faulty or 0, 0",
            _ => "no scheduled trip of the routes that are kept calls there",
        };

    /// <summary>Whether trips could call at a stop, which they cannot at a station's entrance, say.</summary>
    private bool IsPlatform(int stop) => GtfsTable.Code(_rows[stop], _type) is "" or "0";

    private Site ToSite(int stop)
    {
        Row row = _rows[stop];
        return new Site(row[_id], _positions[stop].X, _positions[stop].Y)
        {
            Name = row[_name].Length > 0 ? row[_name] : null,
        };
    }

    /// <summary>The station above a stop, or the stop itself.</summary>
    private int Top(int stop)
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
                _context.Warn(
                    $"some stops name a parent_station that is not in {_table.Source.Name}, "
                        + "and are merged by name and position instead"
                );
                return stop;
            }
            stop = above;
        }
    }
}
