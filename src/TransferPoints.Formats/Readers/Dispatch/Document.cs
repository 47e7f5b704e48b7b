namespace TransferPoints.Formats;

/// <summary>
/// A file or sheet whose format shows only in its content: JSON, a workbook, a zip archive or delimited text. It is
/// read once, when needed.
/// </summary>
internal sealed class Document(string path, ReadContext context)
{
    private Content? _content;
    private string? _sheet;

    public string Path => path;

    /// <summary>The name that may tell its role.</summary>
    public string Name => _sheet ?? System.IO.Path.GetFileNameWithoutExtension(path);

    public string Label => _sheet is null ? System.IO.Path.GetFileName(path) : $"sheet {Quote(_sheet)}";

    public Content Content => _content ??= Load();

    /// <summary>Reads this as the whole input, or as the network that the user named.</summary>
    public Draft Network(InputPaths paths) =>
        Content switch
        {
            Content.Archive archive => GtfsReader.Read(GtfsFeed.OfZip(archive.Bytes, path, context), context),
            Content.Sheets { All.Length: not 1 } sheets => new TableSet(path, sheets.All, context).Read(paths),
            _ => Network(() => NodesFor(paths), paths.Facilities is null, paths.Trips is null),
        };

    /// <param name="readNodes">Reads the nodes, if this is a table of edges.</param>
    /// <param name="givesPlaces">Whether no other file gives the facilities.</param>
    /// <param name="givesTrips">Whether no other file gives the trips.</param>
    public Draft Network(Func<SiteTable> readNodes, bool givesPlaces, bool givesTrips)
    {
        if (Content is not Content.Json json)
            return PairRows.ReadEdges(Table(Role.Edges), readNodes, context);
        Role[] parts = [Role.Nodes, Role.Edges];
        if (givesPlaces)
            parts = [.. parts, Role.Facilities];
        if (givesTrips)
            parts = [.. parts, Role.Trips];
        JsonValue root = json.Parse(parts);
        return GeoJsonFile.Is(root)
            ? GeoJsonNetwork.Read(new GeoJsonFile(root, context), context)
            : new InstanceFileReader(root, context).Read();
    }

    public SiteTable Sites(Role role)
    {
        if (Content is not Content.Json json)
            return SiteRows.Read(Table(role), role, context);
        JsonValue root = json.Parse(role);
        return GeoJsonFile.Is(root)
            ? new GeoJsonFile(root, context).Places(role)
            : new InstanceFileReader(root, context).Sites(role);
    }

    public TripList Trips(SiteTable places) =>
        Content is Content.Json json
            ? new InstanceFileReader(json.Parse(Role.Trips), context).Trips(places)
            : new DemandTable(Table(Role.Trips), places, context).Read();

    /// <summary>What the content looks like, or null.</summary>
    public Role? RoleByContent()
    {
        try
        {
            return Content switch
            {
                Content.Json json => RoleOf(json.Parse()),
                Content.OneTable one => RoleOf(one.Table),
                Content.Sheets { All: [var only] } => only.RoleByContent(),
                _ => null,
            };
        }
        catch (InputException)
        {
            // A file that cannot be read is simply not one of the tables.
            return null;
        }
    }

    private static Role? RoleOf(Table table)
    {
        if (table.FindHeader(PairRows.IsHeader) is { } header)
            return header.Has(Headings.Weight) ? Role.Trips : Role.Edges;
        return table.FindHeader(SiteRows.IsHeader) is null ? null : Role.Nodes;
    }

    /// <summary>A sheet of one column is a title page or a list, and none of the tables.</summary>
    private static bool IsWide(Document sheet) =>
        sheet.Content is Content.OneTable one && one.Table.Rows.Any(row => row.Filled > 1);

    private Role? RoleOf(JsonValue root)
    {
        if (!GeoJsonFile.Is(root))
            return null;
        // A context of its own keeps the warnings of a file that is only looked at from the user.
        return new GeoJsonFile(root, new ReadContext(context.Options)).HasLines ? Role.Edges : Role.Nodes;
    }

    private Table Table(Role role) =>
        Content switch
        {
            Content.OneTable one => one.Table,
            Content.Sheets sheets => SheetFor(role, sheets.All).Table(role),
            _ => throw new InputException(path, null, "it is a zip archive, and a table is needed here; unzip it"),
        };

    private Document SheetFor(Role role, Document[] sheets)
    {
        if (Array.FindAll(sheets, IsWide) is [var only])
            return only;
        var set = new TableSet(path, sheets, context);
        Document? sheet = set.Find(role);
        if (sheet is null && role == Role.Facilities)
            sheet = set.Find(Role.Nodes);
        return sheet ?? throw set.Missing(role);
    }

    private SiteTable NodesFor(InputPaths paths) =>
        Inputs.Sites(context.Options.NodesPath ?? NodesBeside(paths), Role.Nodes, context);

    /// <summary>
    /// The nodes for a lone table of edges: the file named like it, any table of nodes beside it, or else the
    /// facilities.
    /// </summary>
    private string NodesBeside(InputPaths paths)
    {
        string folder = InputFile.FolderOf(path);
        string name = System.IO.Path.GetFileName(path);
        string[] files = [.. InputFile.List(folder).Where(file => System.IO.Path.GetFileName(file) != name)];
        string? Twin(string edges, string nodes) =>
            InputFile.Named(files, name.Replace(edges, nodes, StringComparison.OrdinalIgnoreCase));

        string? found = Twin("edge", "node") ?? Twin("link", "node") ?? Twin("network", "nodes");
        found ??= TableSet.OfFolder(folder, files, context).FindNamed(Role.Nodes)?.Path ?? paths.Facilities;
        if (found is null)
        {
            throw new Source(path).Error(
                "a table of edges needs the coordinates of its nodes, and no table of nodes is beside it; "
                    + $"name one with {context.Names.Nodes}"
            );
        }
        string chosen = System.IO.Path.GetFileName(found);
        context.Note($"the nodes are those of {chosen}; {context.Names.Nodes} names another file");
        return found;
    }

    private Content Load()
    {
        using FileStream file = InputFile.Open(path);
        if (Utf8Text.OnDisk(file, path) is { } large)
            return OfText(large);
        byte[] bytes = InputFile.ReadBytes(file, path);

        // The signatures of a zip archive, full or empty, and of the container of a workbook before 2007.
        bool isZip = bytes is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];
        bool isOldWorkbook = bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];
        // A zip archive ends with the names of its entries, which are not compressed.
        if (isOldWorkbook || (isZip && bytes.AsSpan().LastIndexOf("xl/workbook."u8) >= 0))
            return OfWorkbook(bytes);
        if (isZip && InputFile.HasEnding(path, ".xlsx", ".ods"))
            throw new InputException(path, null, "it is not a whole Excel workbook; save it again as xlsx or CSV");
        return isZip ? new Content.Archive(bytes) : OfText(Utf8Text.Of(bytes, path, context));
    }

    private Content OfText(Utf8Text text) =>
        text.FirstVisible is '{' or '[' || InputFile.HasEnding(path, ".json", ".geojson")
            ? new Content.Json(text, path)
            : new Content.OneTable(CsvTable.Open(text, new Source(path)));

    private Content.Sheets OfWorkbook(byte[] bytes)
    {
        var sheets = new List<Document>();
        foreach ((string name, Table table) in Workbook.Read(bytes, path, context))
            sheets.Add(new Document(path, context) { _sheet = name, _content = new Content.OneTable(table) });
        return new Content.Sheets([.. sheets]);
    }
}
