namespace TransferPoints.Formats;

/// <summary>Reads GeoJSON (RFC 7946, and the <c>crs</c> member that came before it) as a layer.</summary>
internal static class GeoJsonFile
{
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

    public static Layer Read(JsonValue root)
    {
        if (root["type"] is null && (root["geometryType"] ?? root["spatialReference"]) is not null)
            throw ForeignFormats.OfLayers(root.File, "Esri JSON");
        string type = root.Required("type").Text();
        string? list = type switch
        {
            "FeatureCollection" => "features",
            "GeometryCollection" => "geometries",
            "Topology" => throw ForeignFormats.OfLayers(root.File, "a TopoJSON file"),
            _ => null,
        };
        Source source = list is null ? new Source(root.File, before: "feature ") : Source.JsonArray(root.File, list);
        var layer = new Layer(
            source,
            root["crs"] is { } crs ? Frame.Of(SystemNames.Parse(SystemName(crs))) : Frame.Degrees
        );
        foreach (JsonValue feature in list is null ? [root] : root.Required(list).Items())
        {
            // A bare geometry stands for a feature without properties.
            JsonValue? geometry = type is "FeatureCollection" or "Feature" ? feature["geometry"] : feature;
            layer.Add(PropertiesOf(feature), geometry is null ? [] : Parts(geometry));
        }
        return layer;
    }

    private static Properties PropertiesOf(JsonValue feature)
    {
        List<string> names = [];
        List<string> values = [];
        List<bool> isNumber = [];
        // Some writers give an empty array for no properties.
        foreach (
            (string name, JsonValue value) in feature["properties"] is { IsObject: true } given ? given.Members() : []
        )
        {
            if (!value.IsScalar || value.Text().Trim() is not [_, ..] text)
                continue;
            names.Add(name);
            values.Add(text);
            isNumber.Add(value.IsNumber);
        }
        string? id = feature["id"] is { IsScalar: true } own ? own.Text() : null;
        return new Properties(feature.Index, [.. names], [.. values], id) { IsNumber = [.. isNumber] };
    }

    /// <summary>The name in a <c>crs</c> member, in any of the forms that were in use before the RFC.</summary>
    private static string SystemName(JsonValue crs)
    {
        if (!crs.IsObject)
            return crs.Text();
        if ((crs["latestWkid"] ?? crs["wkid"]) is { } esri)
            return esri.Text();
        JsonValue properties = crs.Required("properties");
        return (properties["code"] ?? properties["href"] ?? properties["urn"] ?? properties.Required("name")).Text();
    }

    /// <summary>The single points, lines and polygons in a geometry, without the empty ones.</summary>
    private static IEnumerable<Part> Parts(JsonValue geometry)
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
        return parts.Where(part => part.Items().Any()).Select(part => new JsonPart(shape, part));
    }

    /// <summary>A part whose numbers are read only when they are needed, exactly as they are written.</summary>
    private sealed class JsonPart(Shape shape, JsonValue coordinates) : Part(shape)
    {
        public override IEnumerable<Position[]> Paths =>
            Shape switch
            {
                Shape.Point =>
                [
                    [PositionOf(coordinates)],
                ],
                Shape.Line => [PathOf(coordinates)],
                _ => coordinates.Items().Select(PathOf),
            };

        public override InputException Error(string cause) => coordinates.Error(cause);

        private static Position[] PathOf(JsonValue path) => [.. path.Items().Select(PositionOf)];

        /// <summary>The first two numbers of an array; a height is ignored.</summary>
        private static Position PositionOf(JsonValue position) =>
            position.Items().Take(2).ToArray() is [var x, var y]
                ? new Position(x.Number(), y.Number())
                : throw position.Error("a position needs two numbers");
    }
}
