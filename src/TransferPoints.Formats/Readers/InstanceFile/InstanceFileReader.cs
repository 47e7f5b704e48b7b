namespace TransferPoints.Formats;

/// <summary>Reads the instance file, versions 1 and 2.</summary>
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
    private static readonly string[] AddedKeys = ["travel", "closed"];
    private static readonly string[] TravelKeys =
    [
        "accessSpeed",
        "rideSpeed",
        "acceleration",
        "braking",
        "dwellTime",
        "maxAccess",
        "rival",
    ];
    private static readonly string[] RivalKeys = ["speed", "time"];
    private static readonly string[] ClosedKeys = ["edge", "from", "to"];
    private static readonly string[] SiteKeys = ["id", "x", "y", "name", "bend"];
    private static readonly string[] EdgeKeys = ["from", "to", "length"];
    private static readonly string[] TripKeys = ["from", "to", "weight", "acceptance"];
    private static readonly string[] StationKeys = ["node", "edge", "offset", "name"];

    // A misspelt key is mostly so in every item of its array, and is reported once.
    private readonly HashSet<(string[] Known, string Key)> _reported = [];

    public Draft Read()
    {
        bool hasAddedKeys = ReadVersion() == 2;
        CheckKeys(root, hasAddedKeys ? [.. RootKeys, .. AddedKeys] : RootKeys);
        if (!hasAddedKeys && Array.Find(AddedKeys, key => root[key] is not null) is { } added)
            context.Warn(root.Error($"'{added}' applies only in a file of version 2"));
        SiteTable nodes = Sites(Role.Nodes);
        var draft = new Draft(nodes, Source.JsonArray(root.File, "edges"))
        {
            Settings = new InstanceSettings(
                root["alpha"]?.Number(),
                root["acceptanceRatio"]?.Number(),
                root["boardingTime"]?.Number(),
                ReadProjection(),
                Stations
            )
            {
                Travel = hasAddedKeys ? ReadTravel() : null,
                Closed =
                    hasAddedKeys && root["closed"] is not null
                        ? [.. Items("closed", ClosedKeys).Select(ReadClosed)]
                        : [],
            },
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
            int from = PlaceOf(item.Required("from"), places);
            int to = PlaceOf(item.Required("to"), places);
            Real weight = item.Required("weight").Number(weights);
            // Unlike the rows of a table, every trip between listed places is kept, so that its number is its place
            // in the file.
            if (from == SiteTable.None || to == SiteTable.None)
                trips.AddDemand(from, to, weight, item.Index);
            else
                trips.Add(new Trip(from, to, weight, item["acceptance"]?.Number()), item.Index);
        }
        return trips;
    }

    private int PlaceOf(JsonValue id, SiteTable places)
    {
        int index = id.FindIn(places);
        if (index != SiteTable.None)
            return index;
        places.Missed.Add(id.Text());
        return context.Options.SkipUnknownPlaces ? index : throw id.Error(places.Unknown(id.Text()));
    }

    private static ClosedTrack ReadClosed(JsonValue part) =>
        new(part.Required("edge").WholeNumber(), part["from"]?.Number(), part["to"]?.Number());

    private int ReadVersion()
    {
        JsonValue version = root.Required("version");
        if (version.Number() != 1 && version.Number() != 2)
            throw version.Error($"version {Quote(version.Text())} is not known; this release reads versions 1 and 2");
        return version.WholeNumber();
    }

    private TravelSettings? ReadTravel()
    {
        if (root["travel"] is not { } travel)
            return null;
        if (root["alpha"] is { } alpha)
            throw alpha.Error("'travel' replaces it; give one of the two");
        CheckKeys(travel, TravelKeys);
        JsonValue? rival = travel["rival"];
        if (rival is not null)
            CheckKeys(rival, RivalKeys);
        return new TravelSettings
        {
            AccessSpeed = travel.Required("accessSpeed").Number(),
            RideSpeed = travel.Required("rideSpeed").Number(),
            Acceleration = travel["acceleration"]?.Number(),
            Braking = travel["braking"]?.Number(),
            DwellTime = travel["dwellTime"]?.Number(),
            MaxAccess = travel["maxAccess"]?.Number(),
            RivalSpeed = rival?.Required("speed").Number(),
            RivalTime = rival?["time"]?.Number(),
        };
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
