namespace TransferPoints.Formats;

/// <summary>Reads the instance file, version 1.</summary>
internal sealed class InstanceFileReader(JsonValue root, ReadContext context)
{
    private static readonly string[] RootKeys =
    [
        "version",
        "alpha",
        "acceptanceRatio",
        "boardingTime",
        "lengthUnit",
        "projection",
        "nodes",
        "edges",
        "facilities",
        "trips",
        "stations",
        "$schema",
        "name",
        "description",
    ];

    private static readonly string[] SiteKeys = ["id", "x", "y", "name", "bend"],
        EdgeKeys = ["from", "to", "length"];
    private static readonly string[] TripKeys = ["from", "to", "weight", "acceptance"],
        StationKeys = ["node", "edge", "offset", "name"];
    private readonly HashSet<(string[], string)> _reported = [];

    public Draft Read()
    {
        JsonValue version = root.Required("version");
        if (version.Number() != 1)
            throw version.Error($"version {Quote(version.Text())} is not known; this release reads version 1");
        CheckKeys(root, RootKeys);
        SiteTable nodes = Sites("nodes", SiteTable.ForNodes);
        var draft = new Draft(nodes, Source.JsonArray(root.File, "edges"))
        {
            Settings = new(
                root["alpha"]?.Number(),
                root["acceptanceRatio"]?.Number(),
                root["boardingTime"]?.Number(),
                ReadProjection(),
                Stations
            ),
            Facilities = () => Sites("facilities", SiteTable.ForFacilities),
            Demand = Trips,
        };
        foreach (JsonValue edge in Items("edges", EdgeKeys))
            draft.Add(new(Find(nodes, edge, "from"), Find(nodes, edge, "to"), edge["length"]?.Number(), edge.Index));
        return draft;
    }

    public SiteTable Sites(string key, Func<Source, SiteTable> create)
    {
        SiteTable table = create(Source.JsonArray(root.File, key));
        table.Kind = CoordinateKind.Planar;
        if (root.IsObject && root["lengthUnit"] is { } unit)
            table.Unit = Units.Symbol(unit.Text()) ?? throw unit.Error("the unit is not one of m, km, ft and mi");
        foreach (JsonValue site in Items(key, SiteKeys))
        {
            table.Add(
                new(site.Required("id").Text(), site.Required("x").Number(), site.Required("y").Number())
                {
                    Name = site["name"]?.Text(),
                    IsBend = site["bend"]?.Flag() ?? false,
                },
                site.Index
            );
        }

        return table;
    }

    public TripList Trips(SiteTable places)
    {
        var trips = new TripList(Source.JsonArray(root.File, "trips"));
        var weights = new DecimalCache();
        foreach (JsonValue trip in Items("trips", TripKeys))
        {
            trips.Add(
                new(
                    Find(places, trip, "from"),
                    Find(places, trip, "to"),
                    trip.Required("weight").Number(weights),
                    trip["acceptance"]?.Number()
                ),
                trip.Index
            );
        }

        return trips;
    }

    private static int Find(SiteTable table, JsonValue item, string key)
    {
        JsonValue id = item.Required(key);
        return table.Find(id.Text()) is >= 0 and var index ? index : throw id.Error(table.Unknown(id.Text()));
    }

    private List<NetworkPoint> Stations(Network network) =>
        root["stations"] is null
            ? []
            : [.. Items("stations", StationKeys).Select(new StationReader(network, null, context).FromJson)];

    private Projection? ReadProjection()
    {
        if (root["projection"] is not { } projection)
            return null;
        if (projection.Required("type").Text() != InstanceWriter.ProjectionType)
            throw projection.Error($"the only type is '{InstanceWriter.ProjectionType}'");
        double longitude = projection.Required("longitude").Number().ToDouble(),
            latitude = projection.Required("latitude").Number().ToDouble();
        return Math.Abs(longitude) <= 180 && Math.Abs(latitude) <= 90
            ? new(longitude, latitude)
            : throw projection.Error("its origin is not on the globe");
    }

    /// <summary>The objects of one of the file's arrays. A file given for just that part may be the bare array.</summary>
    private IEnumerable<JsonValue> Items(string key, string[] known)
    {
        foreach (JsonValue item in (root.IsArray ? root : root.Required(key)).Items())
        {
            CheckKeys(item, known);
            yield return item;
        }
    }

    private void CheckKeys(JsonValue item, string[] known)
    {
        foreach (string key in item.Keys())
        {
            if (Array.IndexOf(known, key) < 0 && _reported.Count < 20 && _reported.Add((known, key)))
            {
                context.Warn(
                    item.Error(
                        $"the key {Quote(key)} is not known and is ignored; the keys here are {string.Join(", ", known)}"
                    ).Message
                );
            }
        }
    }
}
