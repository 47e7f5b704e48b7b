namespace TransferPoints.Formats;

/// <summary>Reads the instance file, version 1.</summary>
internal sealed class InstanceFileReader(JsonValue root, ReadContext context)
{
    private const int MostUnknownKeys = 20;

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
    private static readonly string[] SiteKeys = ["id", "x", "y", "name", "bend"];
    private static readonly string[] EdgeKeys = ["from", "to", "length"];
    private static readonly string[] TripKeys = ["from", "to", "weight", "acceptance"];
    private static readonly string[] StationKeys = ["node", "edge", "offset", "name"];

    // A misspelt key is mostly so in every item of its array, and is reported once.
    private readonly HashSet<(string[] Known, string Key)> _reported = [];

    public Draft Read()
    {
        root.RequireVersion(1);
        CheckKeys(root, RootKeys);
        SiteTable nodes = Sites(Role.Nodes);
        var draft = new Draft(nodes, Source.JsonArray(root.File, "edges"))
        {
            Settings = new InstanceSettings(
                root["alpha"]?.Number(),
                root["acceptanceRatio"]?.Number(),
                root["boardingTime"]?.Number(),
                ReadProjection(),
                Stations
            ),
            Facilities = () => Sites(Role.Facilities),
            Demand = Trips,
        };
        foreach (JsonValue edge in Items("edges", EdgeKeys))
        {
            // No edges are merged here, so the limit on edges holds for the links as they come.
            if (edge.Index == InstanceLimits.Edges)
                throw edge.Error(PastLimit("edge", InstanceLimits.Edges));
            int from = edge.Required("from").SiteIn(nodes);
            int to = edge.Required("to").SiteIn(nodes);
            draft.Add(new Link(from, to, edge["length"]?.Number(), edge.Index));
        }
        return draft;
    }

    public SiteTable Sites(Role role)
    {
        var table = new SiteTable(Source.JsonArray(root.File, role.Plural()), role) { Kind = CoordinateKind.Planar };
        if (root.IsObject && root["lengthUnit"] is { } unit)
            table.Unit = Units.Symbol(unit.Text()) ?? throw unit.Error("the unit is not one of m, km, ft and mi");
        foreach (JsonValue item in Items(role.Plural(), SiteKeys))
        {
            var site = new Site(item.Required("id").Text(), item.Required("x").Number(), item.Required("y").Number())
            {
                Name = item["name"]?.Text(),
                IsBend = item["bend"]?.Flag() ?? false,
            };
            table.Add(site, item.Index);
        }
        return table;
    }

    public TripList Trips(SiteTable places)
    {
        var trips = new TripList(Source.JsonArray(root.File, "trips"));
        var weights = new DecimalCache();
        foreach (JsonValue item in Items("trips", TripKeys))
        {
            int from = item.Required("from").SiteIn(places);
            int to = item.Required("to").SiteIn(places);
            Real weight = item.Required("weight").Number(weights);
            // Unlike the rows of a table, every trip is kept, so that its number is its place in the file.
            trips.Add(new Trip(from, to, weight, item["acceptance"]?.Number()), item.Index);
        }
        return trips;
    }

    private List<NetworkPoint> Stations(Network network)
    {
        if (root["stations"] is null)
            return [];
        var reader = new StationReader(network, mergedNodes: null);
        return [.. Items("stations", StationKeys).Select(reader.FromJson)];
    }

    private Projection? ReadProjection()
    {
        if (root["projection"] is not { } projection)
            return null;
        if (projection.Required("type").Text() != Projection.TypeName)
            throw projection.Error($"the only type is '{Projection.TypeName}'");
        double longitude = projection.Required("longitude").Number().ToDouble();
        double latitude = projection.Required("latitude").Number().ToDouble();
        if (!Projection.IsOnGlobe(longitude, latitude))
            throw projection.Error("its origin is not on the globe");
        return new Projection(longitude, latitude);
    }

    /// <summary>
    /// The objects of one of the file's arrays. A file given for just that part may be the bare array.
    /// </summary>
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
            if (Array.IndexOf(known, key) >= 0 || _reported.Count == MostUnknownKeys || !_reported.Add((known, key)))
                continue;
            string keys = string.Join(", ", known);
            context.Warn(item.Error($"the key {Quote(key)} is not known and is ignored; the keys here are {keys}"));
        }
    }
}
