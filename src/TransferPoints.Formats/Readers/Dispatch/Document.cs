namespace TransferPoints.Formats;

/// <summary>A file or sheet whose format shows only in its content: JSON, a workbook, a zip archive or delimited text. It is read once, when needed.</summary>
internal sealed class Document(string path, ReadContext context)
{
    private object? _content;
    private string? _sheet;

    public string Path => path;

    /// <summary>The name that may tell its role.</summary>
    public string Name => _sheet ?? System.IO.Path.GetFileNameWithoutExtension(path);

    public string Label => _sheet is null ? System.IO.Path.GetFileName(path) : $"sheet {Quote(_sheet)}";

    public bool IsJson => Content is JsonValue;

    /// <summary>A <see cref="JsonValue"/>, a <see cref="Table"/>, the sheets of a workbook, or the bytes of another archive.</summary>
    public object Content => _content ??= Load();

    /// <summary>Reads this as the whole input, or as the network that the user named.</summary>
    public Draft Network(InputPaths paths) =>
        Content switch
        {
            byte[] archive => GtfsReader.Read(GtfsFeed.OfZip(archive, path, context), context),
            Document[] { Length: not 1 } sheets => new TableSet(path, sheets, context).Read(paths),
            _ => Network(() => Inputs.Sites(context.Options.NodesPath ?? NodesBeside(paths), Role.Nodes, context)),
        };

    public Draft Network(Func<SiteTable> readNodes) =>
        Content switch
        {
            JsonValue json when GeoJsonFile.Is(json) => GeoJsonNetwork.Read(new(json, context), context),
            JsonValue json => new InstanceFileReader(json, context).Read(),
            _ => PairRows.ReadEdges(Table(Role.Edges), readNodes, context),
        };

    public SiteTable Sites(Role role)
    {
        Func<Source, SiteTable> create = role == Role.Nodes ? SiteTable.ForNodes : SiteTable.ForFacilities;
        if (Content is JsonValue json)
        {
            return GeoJsonFile.Is(json)
                ? new GeoJsonFile(json, context).Places(create)
                : new InstanceFileReader(json, context).Sites(role == Role.Nodes ? "nodes" : "facilities", create);
        }

        Table table = Table(role);
        return SiteRows.Read(table, create(table.Source), context);
    }

    public TripList Trips(SiteTable places) =>
        Content is JsonValue json
            ? new InstanceFileReader(json, context).Trips(places)
            : new DemandTable(Table(Role.Trips), places, context).Read();

    /// <summary>What the content looks like, or null; a file that cannot be read is simply not one of the tables.</summary>
    public Role? RoleByContent()
    {
        try
        {
            if (Content is JsonValue json)
            {
                return !GeoJsonFile.Is(json) ? null
                    : new GeoJsonFile(json, new(context.Options)).HasLines ? Role.Edges
                    : Role.Nodes;
            }

            if ((Content is Document[] and [var only] ? only.Content : Content) is not Table table)
                return null;
            if (table.FindHeader(PairRows.IsHeader) is { } header)
                return header.Has(Headings.Weight) ? Role.Trips : Role.Edges;
            return table.FindHeader(SiteRows.IsHeader) is null ? null : Role.Nodes;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private Table Table(Role role)
    {
        if (Content is Table table)
            return table;
        if (Content is not Document[] sheets)
            throw new InputException(path, null, "it is a zip archive, and a table is needed here; unzip it");
        // A sheet of one column is a title page or a list, and none of these tables.
        Document[] wide = Array.FindAll(sheets, sheet =>
            ((Table)sheet.Content).Rows.Any(row => row.Cells.Count(cell => cell.Length > 0) > 1)
        );
        var set = new TableSet(path, sheets, context);
        return (
            wide.Length == 1
                ? wide[0]
                : set.Find(role) ?? (role == Role.Facilities ? set.Find(Role.Nodes) : null) ?? throw set.Missing(role)
        ).Table(role);
    }

    /// <summary>The nodes for a lone table of edges: the file named like it, any table of nodes beside it, or else the facilities.</summary>
    private string NodesBeside(InputPaths paths)
    {
        string folder = InputFile.FolderOf(path),
            name = System.IO.Path.GetFileName(path);
        string[] files = [.. InputFile.List(folder).Where(file => System.IO.Path.GetFileName(file) != name)];
        (string Edges, string Nodes)[] words = [("edge", "node"), ("link", "node"), ("network", "nodes")];
        string? twin = words
            .Select(word =>
                InputFile.Named(files, name.Replace(word.Edges, word.Nodes, StringComparison.OrdinalIgnoreCase))
            )
            .FirstOrDefault(file => file is not null);
        string nodes = twin
            ?? TableSet.OfFolder(folder, files, context).FindNamed(Role.Nodes)?.Path
            ?? paths.Facilities
            ?? throw new InputException(
                path,
                null,
                "a table of edges needs the coordinates of its nodes, and no table of nodes is beside it; name one with --nodes"
            );
        context.Note($"the nodes are those of {System.IO.Path.GetFileName(nodes)}; --nodes names another file");
        return nodes;
    }

    private object Load()
    {
        byte[] bytes = InputFile.ReadBytes(path);
        bool isZip = bytes is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];
        if (bytes is [0xD0, 0xCF, 0x11, 0xE0, ..] || (isZip && bytes.AsSpan().LastIndexOf("xl/workbook."u8) >= 0))
            return Sheets(bytes);
        if (isZip && InputFile.HasEnding(path, ".xlsx", ".ods"))
            throw new InputException(path, null, "it is not a whole Excel workbook; save it again as xlsx or CSV");
        if (isZip)
            return bytes;
        string text = TextFile.Decode(bytes, path, context);
        return JsonValue.Begins(text) || InputFile.HasEnding(path, ".json", ".geojson")
            ? JsonValue.Parse(text, path)
            : CsvTable.Parse(text, path);
    }

    private Document[] Sheets(byte[] bytes) =>
        [
            .. Workbook
                .Read(bytes, path, context)
                .Select(sheet => new Document(path, context) { _sheet = sheet.Name, _content = sheet.Table }),
        ];
}
