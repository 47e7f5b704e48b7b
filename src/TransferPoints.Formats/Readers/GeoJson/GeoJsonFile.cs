using System.Text.RegularExpressions;

namespace TransferPoints.Formats;

/// <summary>What a feature draws.</summary>
internal enum Shape
{
    Point,
    Line,
    Polygon,
}

/// <summary>The coordinates of a feature's parts of one shape, however they were nested, with the feature's properties.</summary>
internal sealed record Feature(int Index, Shape Shape, JsonValue[] Parts, JsonValue Owner, JsonValue? Properties);

/// <summary>The features of a GeoJSON file (RFC 7946, and the <c>crs</c> member that came before it).</summary>
internal sealed partial class GeoJsonFile
{
    private readonly ReadContext _context;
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
        Source = list is null ? new(root.File, null, "feature ") : Source.JsonArray(root.File, list);
        Kind = KindOf(root);
        int empty = 0;
        foreach (JsonValue feature in list is null ? [root] : root.Required(list).Items())
        {
            JsonValue? geometry = type is "FeatureCollection" or "Feature" ? feature["geometry"] : feature;
            int before = Features.Count;
            foreach (
                IGrouping<Shape, JsonValue> parts in (geometry is null ? [] : Parts(geometry)).GroupBy(
                    part => part.Shape,
                    part => part.Coordinates
                )
            )
            {
                Features.Add(
                    new(
                        feature.Index,
                        parts.Key,
                        [.. parts],
                        feature,
                        feature["properties"] is { IsObject: true } properties ? properties : null
                    )
                );
            }

            if (Features.Count == before)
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

    /// <summary>Whether JSON is meant as GeoJSON, which may have foreign members of any name, and not as an instance file.</summary>
    public static bool Is(JsonValue root) =>
        root.IsObject
        && (root["type"] ?? root["features"]) is not null
        && (
            root["nodes"] is null
            || (root["features"] ?? root["geometry"] ?? root["geometries"] ?? root["coordinates"]) is not null
        );

    public static bool IsLine(Feature feature) => feature.Shape == Shape.Line;

    public static bool IsPoint(Feature feature) => feature is { Shape: Shape.Point, Parts.Length: 1 };

    /// <summary>A position's first two numbers; a height is ignored.</summary>
    public static (Real X, Real Y) Position(JsonValue position) =>
        position.Items().Take(2).ToArray() is [var x, var y]
            ? (x.Number(), y.Number())
            : throw position.Error("a position needs two numbers");

    /// <summary>The property with one of the usual names, and the unit in that name.</summary>
    public (JsonValue? Value, string? Unit) Property(Feature feature, Regex[] names)
    {
        if (feature.Properties is not { } properties)
            return default;
        string[] keys =
        [
            .. properties
                .Keys()
                .Where(key => properties[key] is { IsScalar: true } value && value.Text().Trim().Length > 0),
        ];
        string signature = string.Join('\n', keys);
        if (!_headers.TryGetValue(signature, out Header? header))
            _headers[signature] = header = new(Source, new(feature.Index, keys));
        int column =
            names == Headings.Name || names == Headings.Zone
                ? header.FindAll(names).FirstOrDefault(-1)
                : header.Find(names);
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
        SiteTable sites = new SiteTable(Source, role);
        sites.Kind = Kind;
        string?[] ids = Ids(features),
            names = Array.ConvertAll(features, feature => Text(feature, Headings.Name));
        HashSet<string?> shared =
        [
            .. names
                .Where((name, i) => ids[i] is null)
                .GroupBy(name => name)
                .Where(same => same.Count() > 1)
                .Select(same => same.Key),
        ];
        int unnamed = 0;
        foreach ((int i, Feature feature) in features.Index())
        {
            (Real x, Real y) =
                feature.Shape == Shape.Polygon ? Centroid.Of(feature.Parts, IsDegrees)
                : IsPoint(feature) ? Position(feature.Parts[0])
                : throw Source.Error(feature.Index, "a place is one point, and this feature has several");
            string? id = ids[i] ?? (shared.Contains(names[i]) ? null : names[i]);
            if (id is null)
                unnamed++;
            sites.Add(
                new(id ?? $"{feature.Index + 1}", x, y) { Name = names[i] == id ? null : names[i] },
                feature.Index
            );
        }
        _context.Count(
            unnamed,
            $"features of {Source.Name} with no id or name of their own, which are numbered by their position from 1"
        );
        return sites;
    }

    /// <summary>Each feature's id property, else its <c>id</c> member. A zone that does not tell the features apart gives way to what does.</summary>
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
        JsonValue? properties = crs.IsObject ? crs.Required("properties") : null;
        string name =
            properties is null ? crs.Text()
            : properties["code"] is { } code ? $"EPSG:{code.Text()}"
            : (properties["href"] ?? properties.Required("name")).Text();
        if (Geographic().IsMatch(name))
            return CoordinateKind.LonLat;
        if (InputFile.HasEnding(name, ":3857", ":900913"))
        {
            _context.Warn(
                $"{Source.Name} is in Web Mercator, whose lengths are too long away from the equator; export it as longitude and latitude"
            );
        }
        else if (_context.Options.Coordinates is null)
        {
            _context.Note(
                $"{Source.Name} names the system {Quote(name)}, which is taken as planar; --coordinates overrides that"
            );
        }

        return null;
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
        return (type.StartsWith("Multi", StringComparison.Ordinal) ? coordinates.Items() : [coordinates])
            .Where(part => part.Items().Any())
            .Select(part => (shape, part));
    }
}
