namespace TransferPoints.Formats;

/// <summary>The ways to the nodes of a network, which are tried only if its format needs them.</summary>
/// <param name="Own">
/// Reads the nodes that the user named or that a table of nodes has; null when there are none.
/// </param>
/// <param name="Places">Reads the places in their stead, or refuses.</param>
internal sealed record NodeFiles(Func<SiteTable?> Own, Func<SiteTable> Places);

/// <summary>A file, sheet or layer whose format shows only in its content. It is read once, when needed.</summary>
internal sealed class Document(string path, ReadContext context)
{
    private Func<Content>? _loadPart;
    private Content? _content;
    private string? _partName;
    private string? _partLabel;

    /// <summary>What a layer's file says that it draws, which spares reading it to find out.</summary>
    private Shape? _declared;

    public string Path => path;

    /// <summary>The name that may tell its role.</summary>
    public string Name => _partName ?? System.IO.Path.GetFileNameWithoutExtension(path);

    public string Label => _partLabel ?? System.IO.Path.GetFileName(path);

    public Content Content => _content ??= _loadPart?.Invoke() ?? new ContentLoader(path, context).Load();

    /// <summary>A sheet or a layer, as <paramref name="noun"/> says.</summary>
    public static Document OfPart(
        string path,
        string noun,
        string name,
        ReadContext context,
        Func<Content> load,
        Shape? declared = null
    ) =>
        new(path, context)
        {
            _partName = name,
            _partLabel = $"{noun} {Quote(name)}",
            _loadPart = load,
            _declared = declared,
        };

    /// <summary>Reads this as the whole input, or as the network that the user named.</summary>
    public Draft Network(InputPaths paths) =>
        Content switch
        {
            Content.Archive archive => GtfsReader.Read(GtfsFeed.OfZip(archive.Zip, path, context), context),
            Content.Parts { All.Length: not 1 } parts => new TableSet(path, parts.All, context)
            {
                Choice = new PartChoice(path, parts, context),
            }.Read(paths),
            _ => Network(
                new NodeFiles(OwnNodes, () => PlacesAsNodes(paths)),
                paths.Facilities is null,
                paths.Trips is null
            ),
        };

    /// <param name="nodes">The nodes of a table of edges, or more points for a layer.</param>
    /// <param name="givesPlaces">Whether no other file gives the facilities.</param>
    /// <param name="givesTrips">Whether no other file gives the trips.</param>
    public Draft Network(NodeFiles nodes, bool givesPlaces, bool givesTrips)
    {
        Content content = ContentFor(Purpose.Network);
        if (content is Content.Features features)
            return LayerNetwork.Read(features.Layer, nodes.Own(), context);
        if (content is Content.Archive archive)
            return GtfsReader.Read(GtfsFeed.OfZip(archive.Zip, path, context), context);
        if (content is not Content.Json json)
            return Network(TableOf(content), nodes);
        Role[] parts = [Role.Nodes, Role.Edges];
        if (givesPlaces)
            parts = [.. parts, Role.Facilities];
        if (givesTrips)
            parts = [.. parts, Role.Trips];
        return json.AsLayer(parts) is { } layer
            ? LayerNetwork.Read(layer, nodes.Own(), context)
            : new InstanceFileReader(json.Parse(), context).Read();
    }

    public SiteTable Sites(Role role) => Sites(ContentFor(PartChoice.PurposeOf(role)), role, needsIds: true);

    /// <summary>The sites of this document or of one of its parts.</summary>
    public SiteTable Sites(Content content, Role role, bool needsIds)
    {
        if (LayerOf(content, role) is { } layer)
            return ByProperties(layer, role, needsIds) ?? new LayerSites(layer, context).Places(role, needsIds);
        if (content is Content.Json json)
            return new InstanceFileReader(json.Parse(), context).Sites(role);
        Table table = TableOf(content);
        return SiteRows.FindHeader(table, context.Options) is null && Layer.Of(table, context) is { } drawn
            ? new LayerSites(drawn, context).Places(role, needsIds)
            : SiteRows.Read(table, role, context, needsIds);
    }

    public TripList Trips(SiteTable places)
    {
        Content content = ContentFor(Purpose.Trips);
        if (content is Content.Matrices)
            return OmxFile.Read(path, places, context);
        Layer? layer = LayerOf(content, Role.Trips);
        if (layer is null && content is Content.Json json)
            return new InstanceFileReader(json.Parse(), context).Trips(places);
        return new DemandTable(layer?.AsTable() ?? TableOf(content), places, context).Read();
    }

    /// <summary>The features of this document or of the part that holds polygons; null when it is no layer.</summary>
    public Layer? Areas()
    {
        Content content = ContentFor(Purpose.Avoid);
        return content is Content.OneTable one ? Layer.Of(one.Table, context) : LayerOf(content);
    }

    /// <summary>The content, or that of the sheet or layer that is meant.</summary>
    public Content ContentFor(Purpose purpose) =>
        Content is Content.Parts parts ? new PartChoice(path, parts, context).For(purpose).Content : Content;

    /// <summary>Whether a sheet or a layer could be meant for a purpose.</summary>
    /// <param name="purpose">The purpose.</param>
    /// <param name="needsPositions">Whether a table counts only if it is seen to have coordinates or geometry.</param>
    public bool Suits(Purpose purpose, bool needsPositions = false)
    {
        if (_declared is null && Content is Content.OneTable { Table: var table })
        {
            bool isDrawn = GeometryColumn.HeaderOf(table) is not null;
            bool hasSites = SiteRows.FindHeader(table, context.Options) is not null;
            // A sheet of one column is a title page or a list of stations.
            bool isWide = table.Rows.Any(row => row.Filled > 1);
            return purpose switch
            {
                Purpose.Avoid => isDrawn,
                Purpose.Existing => table.HasRemarks || hasSites,
                Purpose.Nodes or Purpose.Facilities when needsPositions || !table.HasRemarks => hasSites || isDrawn,
                Purpose.Network when !table.HasRemarks => RoleOf(table) == Role.Edges,
                _ => isWide,
            };
        }
        return purpose switch
        {
            Purpose.Network => Draws(Shape.Line),
            Purpose.Nodes or Purpose.Existing => Draws(Shape.Point),
            Purpose.Facilities => needsPositions || Draws(Shape.Point) || Draws(Shape.Polygon),
            Purpose.Avoid => Draws(Shape.Polygon),
            _ => Draws(Shape.Line) && LayerOf(Content) is { } lines && RoleOf(lines.AsTable()) == Role.Trips,
        };
    }

    /// <summary>What the content looks like, or null.</summary>
    public Role? RoleByContent()
    {
        try
        {
            return (_declared is null ? Content : null) switch
            {
                Content.Json json => json.AsLayer() is { } layer ? RoleOfGeoJson(layer) : null,
                Content.OneTable one => RoleOf(one.Table),
                Content.Parts { All: [var only] } => only.RoleByContent(),
                Content.Matrices => Role.Trips,
                Content.Features or null => RoleOfLayer(),
                _ => null,
            };
        }
        catch (InputException)
        {
            // A file that cannot be read is simply not one of the tables.
            return null;
        }
    }

    private static Role RoleOfGeoJson(Layer layer) => layer.Has(Shape.Line) ? Role.Edges : Role.Nodes;

    private static Role? RoleOf(Table table)
    {
        if (table.FindHeader(PairRows.IsHeader) is { } header)
            return header.Has(Headings.Weight) || header.Named("S000") >= 0 ? Role.Trips : Role.Edges;
        return table.FindHeader(SiteRows.IsHeader) is null ? null : Role.Nodes;
    }

    private static Layer? LayerOf(Content content, params Role[] parts) =>
        content switch
        {
            Content.Features features => features.Layer,
            Content.Json json => json.AsLayer(parts),
            _ => null,
        };

    private Role RoleOfLayer()
    {
        if (Draws(Shape.Line))
            return Role.Edges;
        return Draws(Shape.Polygon) ? Role.Facilities : Role.Nodes;
    }

    private bool Draws(Shape shape) => _declared is null ? LayerOf(Content)?.Has(shape) == true : _declared == shape;

    private Table TableOf(Content content) =>
        content switch
        {
            Content.OneTable one => one.Table,
            Content.Matrices => throw new Source(path).Error(
                $"it is an HDF5 or OMX file, which can only give the demand, with {context.Names.Trips}"
            ),
            _ => throw new Source(path).Error(
                "it is a zip archive of neither shapefiles nor one table, and a table is needed here; unzip it"
            ),
        };

    private Draft Network(Table table, NodeFiles nodes)
    {
        PairRows? edges = EdgeRows.Find(table, context);
        if (edges is null)
        {
            Layer lines = Layer.Of(table, context)
                ?? throw table.NoHeader("the columns from and to, which a table of edges needs");
            return LayerNetwork.Read(lines, nodes.Own(), context);
        }
        SiteTable? own = nodes.Own();
        // Links that are all drawn need no table of nodes.
        if (own is null && Layer.Of(table, context) is { } drawn)
            return LayerNetwork.Read(drawn, stops: null, context);
        return Gmns.IsLinks(path)
            ? new Gmns(path, context).Read(edges, () => own ?? nodes.Places())
            : EdgeRows.Read(edges, () => own ?? nodes.Places(), drawnElsewhere: null, context);
    }

    /// <summary>The sites at the properties that the user named as coordinates; null if the layer lacks them.</summary>
    private SiteTable? ByProperties(Layer layer, Role role, bool needsIds)
    {
        if ((context.Options.XColumn ?? context.Options.YColumn) is null)
            return null;
        Table table = layer.AsTable();
        if (table.FindHeader(header => SiteRows.HasNamedColumns(header, context.Options)) is null)
            return null;
        SiteTable sites = SiteRows.Read(table, role, context, needsIds);
        // Such properties are in the layer's system, or else they are degrees beside a projected geometry.
        bool isOfLayer = Coordinates.CouldBeDegrees(sites) == (layer.Frame.Kind == CoordinateKind.LonLat);
        if (sites.Frame == Frame.Unknown && isOfLayer)
            sites.Frame = layer.Frame;
        return sites;
    }

    /// <summary>
    /// The nodes that the user named. For a lone table of edges, else the file named like it, or any table of nodes
    /// beside it.
    /// </summary>
    private SiteTable? OwnNodes()
    {
        if (Inputs.NamedNodes(context) is { } named)
            return named;
        if (ContentFor(Purpose.Network) is not Content.OneTable)
            return null;
        string folder = InputFile.FolderOf(path);
        string name = System.IO.Path.GetFileName(path);
        string[] files = [.. InputFile.List(folder).Where(file => System.IO.Path.GetFileName(file) != name)];
        string? Twin(string edges, string nodes) =>
            InputFile.Named(files, name.Replace(edges, nodes, StringComparison.OrdinalIgnoreCase));

        string? found = Twin("edge", "node") ?? Twin("link", "node") ?? Twin("network", "nodes");
        found ??= TableSet.OfFolder(folder, files, context).FindNamed(Role.Nodes)?.Path;
        return found is null ? null : NodesOf(found);
    }

    private SiteTable PlacesAsNodes(InputPaths paths) =>
        NodesOf(
            paths.Facilities
                ?? throw new Source(path).Error(
                    "a table of edges needs the coordinates of its nodes, and no table of nodes is beside it; "
                        + $"name one with {context.Names.Nodes}"
                )
        );

    private SiteTable NodesOf(string file)
    {
        context.Note(
            $"the nodes are those of {System.IO.Path.GetFileName(file)}; {context.Names.Nodes} names another file"
        );
        return Inputs.Sites(file, Role.Nodes, context);
    }
}
