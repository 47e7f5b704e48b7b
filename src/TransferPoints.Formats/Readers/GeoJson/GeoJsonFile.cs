using System.Text.RegularExpressions;

namespace TransferPoints.Formats;

/// <summary>What a feature draws.</summary>
internal enum Shape
{
    Point,
    Line,
    Polygon,
}

/// <summary>
/// The coordinates of a feature's parts of one shape, however they were nested, with the feature's properties.
/// </summary>
internal sealed record Feature(int Index, Shape Shape, JsonValue[] Parts, JsonValue Owner, JsonValue? Properties);

/// <summary>The features of a GeoJSON file (RFC 7946, and the <c>crs</c> member that came before it).</summary>
internal sealed partial class GeoJsonFile
{
    private readonly ReadContext _context;

    // Features mostly share their properties' names, and matching those is slow, so each set is matched once.
    private readonly Dictionary<string, Header> _headers = [];

    public GeoJsonFile(JsonValue root, ReadContext context)
    {
        _context = context;
        string type = root.Required("type").Text();
        string? list = type switch
        {
            "FeatureCollection" => "features",
            "GeometryCollection" => "geometries",
            _ => null,
        };
        Source = list is null ? new Source(root.File, before: "feature ") : Source.JsonArray(root.File, list);
        Kind = KindOf(root);
        int empty = 0;
        foreach (JsonValue feature in list is null ? [root] : root.Required(list).Items())
        {
            // A bare geometry stands for a feature without properties.
            JsonValue? geometry = type is "FeatureCollection" or "Feature" ? feature["geometry"] : feature;
            if (geometry is null || !Add(feature, geometry))
                empty++;
        }
        if (empty > 0)
            context.Warn($"features of {Source.Name} left out because they have no geometry: {empty}");
    }

    public Source Source { get; }

    /// <summary>Longitude and latitude, or null when the file names a system that is not known to hold them.</summary>
    public CoordinateKind? Kind { get; }

    public bool IsDegrees => (_context.Options.Coordinates ?? Kind) == CoordinateKind.LonLat;

    public List<Feature> Features { get; } = [];

    public bool HasLines => Features.Exists(IsLine);

    /// <summary>
    /// Whether JSON is meant as GeoJSON, which may have foreign members of any name, and not as an instance file.
    /// </summary>
    public static bool Is(JsonValue root)
    {
        if (!root.IsObject || (root["type"] ?? root["features"]) is null)
            return false;
        bool hasGeometry =
            (root["features"] ?? root["geometry"] ?? root["geometries"] ?? root["coordinates"]) is not null;
        return hasGeometry || root["nodes"] is null;
    }

    public static bool IsLine(Feature feature) => feature.Shape == Shape.Line;

    public static bool IsPoint(Feature feature) => feature is { Shape: Shape.Point, Parts.Length: 1 };

    /// <summary>The property with one of the usual names, and the unit in that name.</summary>
    public (JsonValue? Value, string? Unit) Property(Feature feature, Regex[] names)
    {
        if (feature.Properties is not { } properties)
            return default;
        bool IsFilled(string key) => properties[key] is { IsScalar: true } value && value.Text().Trim().Length > 0;

        string[] keys = [.. properties.Keys().Where(IsFilled)];
        string signature = string.Join('\n', keys);
        if (!_headers.TryGetValue(signature, out Header? header))
        {
            header = new Header(Source, new Row(feature.Index, keys));
            _headers[signature] = header;
        }
        // Of two names or zones either will do. Two ids, ends or lengths are an error.
        bool mayRepeat = names == Headings.Name || names == Headings.Zone;
        int column = mayRepeat ? header.FindFirst(names) : header.Find(names);
        return column < 0 ? default : (properties[keys[column]], header.Unit(column));
    }

    public string? Text(Feature feature, Regex[] names) => Property(feature, names).Value?.Text().Trim();

    /// <summary>A place for each feature: its point, or else the centroid of its polygons.</summary>
    public SiteTable Places(Role role)
    {
        Feature[] features =
        [
            .. Features
                .Where(feature => !IsLine(feature))
                .GroupBy(feature => feature.Index)
                .Select(shapes => shapes.FirstOrDefault(IsPoint) ?? shapes.MaxBy(shape => shape.Shape)!),
        ];
        SiteTable places = Sites(role, features);
        _context.Count(Features.Count(IsLine), $"lines in {Source.Name} that are no places");
        _context.Count(
            features.Count(feature => feature.Shape == Shape.Polygon),
            $"polygons in {Source.Name} taken at their centroid"
        );
        return places.Sites.Count > 0 ? places : throw Source.Error("it has no points or polygons");
    }

    public SiteTable Sites(Role role, Feature[] features)
    {
        var sites = new SiteTable(Source, role) { Kind = Kind };
        string?[] ids = Ids(features);
        string?[] names = Array.ConvertAll(features, feature => Text(feature, Headings.Name));
        // A name can stand in for an id only if no other feature needs it for that.
        ILookup<string?, string?> standIns = names.Where((_, i) => ids[i] is null).ToLookup(name => name);
        int unnamed = 0;
        foreach ((int i, Feature feature) in features.Index())
        {
            Position at = PlaceOf(feature);
            string? id = ids[i] ?? (standIns[names[i]].Count() > 1 ? null : names[i]);
            if (id is null)
                unnamed++;
            var site = new Site(id ?? $"{feature.Index + 1}", at.X, at.Y) { Name = names[i] == id ? null : names[i] };
            sites.Add(site, feature.Index);
        }
        _context.Count(
            unnamed,
            $"features of {Source.Name} with no id or name of their own, which are numbered by their position from 1"
        );
        return sites;
    }

    private Position PlaceOf(Feature feature)
    {
        if (feature.Shape == Shape.Polygon)
            return Centroid.Of(feature.Parts, IsDegrees);
        if (!IsPoint(feature))
            throw Source.Error(feature.Index, "a place is one point, and this feature has several");
        return Position.Of(feature.Parts[0]);
    }

    /// <summary>Adds a feature once for each shape that it draws. False when it draws nothing.</summary>
    private bool Add(JsonValue feature, JsonValue geometry)
    {
        ILookup<Shape, JsonValue> shapes = Parts(geometry).ToLookup(part => part.Shape, part => part.Coordinates);
        // Some writers give an empty array for no properties.
        JsonValue? properties = feature["properties"] is { IsObject: true } given ? given : null;
        foreach (IGrouping<Shape, JsonValue> parts in shapes)
            Features.Add(new Feature(feature.Index, parts.Key, [.. parts], feature, properties));
        return shapes.Count > 0;
    }

    /// <summary>
    /// Each feature's id property, else its <c>id</c> member. A zone that does not tell the features apart gives way to
    /// what does.
    /// </summary>
    private string?[] Ids(Feature[] features)
    {
        string?[] Of(Regex[] names) =>
            Array.ConvertAll(features, feature => Text(feature, names) ?? feature.Owner["id"]?.Text());
        string?[] zones = Array.ConvertAll(features, feature => Text(feature, Headings.Zone));
        if (zones.All(zone => zone is null) || SiteRows.AreIds(zones))
            return Of(Headings.Id);
        string?[] others = Of(Headings.IdBesideZone);
        if (!SiteRows.AreIds(others.Select((id, i) => id ?? Text(features[i], Headings.Name))))
            return Of(Headings.Id);
        // An id property beside the zone is plainly the id, and needs no warning.
        if (features.Any(feature => Text(feature, Headings.IdBesideZone) is null))
        {
            _context.Warn(
                $"the zones of {Source.Name} have gaps or repeats, so the features' own ids or names are their ids"
            );
        }

        return others;
    }

    // EPSG numbers its geographic systems from 4000 to 4999.
    [GeneratedRegex(@"CRS:?84|EPSG\b.*\b4[0-9]{3}$", RegexOptions.IgnoreCase)]
    private static partial Regex Geographic();

    private CoordinateKind? KindOf(JsonValue root)
    {
        if (root["crs"] is not { } crs)
            return CoordinateKind.LonLat;
        string name = SystemName(crs);
        if (Geographic().IsMatch(name))
            return CoordinateKind.LonLat;
        if (InputFile.HasEnding(name, ":3857", ":900913"))
        {
            _context.Warn(
                $"{Source.Name} is in Web Mercator, whose lengths are too long away from the equator; "
                    + "export it as longitude and latitude"
            );
        }
        else if (_context.Options.Coordinates is null)
        {
            _context.Note(
                $"{Source.Name} names the system {Quote(name)}, which is taken as planar; "
                    + $"{_context.Names.Coordinates} overrides that"
            );
        }

        return null;
    }

    /// <summary>The name in a <c>crs</c> member, in any of the forms that were in use before the RFC.</summary>
    private static string SystemName(JsonValue crs)
    {
        if (!crs.IsObject)
            return crs.Text();
        JsonValue properties = crs.Required("properties");
        if (properties["code"] is { } code)
            return $"EPSG:{code.Text()}";
        return (properties["href"] ?? properties.Required("name")).Text();
    }

    /// <summary>The single points, lines and polygons in a geometry, without the empty ones.</summary>
    private static IEnumerable<(Shape Shape, JsonValue Coordinates)> Parts(JsonValue geometry)
    {
        string type = geometry.Required("type").Text();
        if (type == "GeometryCollection")
            return geometry.Required("geometries").Items().SelectMany(Parts);
        Shape shape = type switch
        {
            "Point" or "MultiPoint" => Shape.Point,
            "LineString" or "MultiLineString" => Shape.Line,
            "Polygon" or "MultiPolygon" => Shape.Polygon,
            _ => throw geometry.Error($"{Quote(type)} is not a GeoJSON geometry"),
        };
        JsonValue coordinates = geometry.Required("coordinates");
        IEnumerable<JsonValue> parts = type.StartsWith("Multi", StringComparison.Ordinal)
            ? coordinates.Items()
            : [coordinates];
        return parts.Where(part => part.Items().Any()).Select(part => (shape, part));
    }
}
