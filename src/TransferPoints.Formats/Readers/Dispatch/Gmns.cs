namespace TransferPoints.Formats;

/// <summary>
/// What the General Modeling Network Specification keeps beside <c>link.csv</c>: the coordinate system and the unit of
/// length in <c>config.csv</c>, and the links' shapes in <c>geometry.csv</c>.
/// </summary>
internal sealed class Gmns(string linksPath, ReadContext context)
{
    private const string Config = "config.csv";
    private const string Geometry = "geometry.csv";
    private const string GeometryId = "geometry_id";

    public static bool IsLinks(string path) => IsNamed(path, "link.csv");

    public static bool IsCompanion(string path) => IsNamed(path, Config) || IsNamed(path, Geometry);

    /// <summary>The zones, which are in the system of the configuration too.</summary>
    public static SiteTable InSystemOf(SiteTable nodes, SiteTable zones)
    {
        if (zones.Frame == Frame.Unknown && nodes.Frame.System is not null)
            zones.Frame = nodes.Frame;
        return zones;
    }

    public Draft Read(PairRows links, Func<SiteTable> readNodes)
    {
        Draft draft = EdgeRows.Read(links, readNodes, Shapes(links.Header), context);
        if (Setting("crs") is { } name && draft.Nodes.Frame == Frame.Unknown)
            draft.Nodes.Frame = Frame.Of(SystemNames.Parse(name));
        if (context.Options.StatedLengths)
            draft.StatedLengthUnit ??= Units.Symbol(Setting("long_length"));

        int[] types =
        [
            links.Header.Named("facility_type"),
            links.Header.Named("link_type_name"),
            links.Header.Named("link_type"),
        ];
        int connectors =
            types.Max() < 0
                ? 0
                : links.Table.Rows.Count(row =>
                    types.Any(type => row[type].Contains("connector", StringComparison.OrdinalIgnoreCase))
                );
        if (connectors > 0)
            context.Warn(
                $"links in {links.Table.Source.Name} that are connectors to zones, and are taken as track: {connectors}"
            );
        return draft;
    }

    private static bool IsNamed(string path, string name) =>
        Path.GetFileName(path).Equals(name, StringComparison.OrdinalIgnoreCase);

    private Table? Beside(string name) =>
        InputFile.Named(InputFile.List(InputFile.FolderOf(linksPath)), name) is { } path
        && new Document(path, context).Content is Content.OneTable one
            ? one.Table
            : null;

    /// <summary>A field of the configuration's one row, or null.</summary>
    private string? Setting(string field)
    {
        if (Beside(Config) is not { } table || table.FindHeader(row => row.Named(field) >= 0) is not { } header)
            return null;
        string? value = table.Rows.FirstOrDefault(row => row.At > header.Row.At)?[header.Named(field)];
        return value is "" or "NaN" ? null : value;
    }

    /// <summary>Finds the shape of a link by its key; null when the links have no such keys.</summary>
    private Func<Row, Part[]>? Shapes(Header links)
    {
        int key = links.Named(GeometryId);
        if (key == Row.NoColumn || Beside(Geometry) is not { } table)
            return null;
        Header header = table.FindHeader(row => row.Named(GeometryId) >= 0)
            ?? throw table.NoHeader($"the column {GeometryId}");
        if (GeometryColumn.Find(table, header) is not { } geometry)
        {
            context.Warn($"{table.Source.Name} holds no well-known text, so the links are straight");
            return null;
        }
        int id = header.Named(GeometryId);
        ILookup<string, Row> rows = table.Body(header.Row, context).ToLookup(row => SiteTable.LooseKey(row[id]));
        return link =>
        {
            if (link[key] is "" or "NaN")
                return [];
            return rows[SiteTable.LooseKey(link[key])].ToArray() is [var only]
                ? geometry.Read(only)
                : throw new Source(linksPath).Error(
                    link.At,
                    $"{table.Source.Name} has not exactly one {GeometryId} {Quote(link[key])}"
                );
        };
    }
}
