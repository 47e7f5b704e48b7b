namespace TransferPoints.Formats;

/// <summary>
/// The files of a folder, or the sheets or layers of a file, among which each table is found by its name, or else by
/// its headings.
/// </summary>
internal sealed class TableSet(string path, IReadOnlyList<Document> documents, ReadContext context)
{
    private const int MostListed = 12;

    private readonly HashSet<Document> _used = [];

    /// <summary>The choice among them if they are the parts of one file, and otherwise null.</summary>
    public PartChoice? Choice { get; init; }

    public static bool IsData(string file) =>
        (IsPlain(file) || InputFile.HasEnding(file, ".shp", ".gpkg", ".omx", ".zip", ".csv.gz"))
        && Path.GetFileNameWithoutExtension(file).ToLowerInvariant() is not ("readme" or "license" or "licence");

    public static TableSet OfFolder(string folder, IEnumerable<string> files, ReadContext context) =>
        new(folder, [.. files.Where(IsData).Select(file => new Document(file, context))], context);

    /// <summary>
    /// Reads the network, and sets up the reading of those other parts that the user has not named a file for.
    /// </summary>
    public Draft Read(InputPaths paths)
    {
        Document? facilities = paths.Facilities is null ? Chosen(Role.Facilities) ?? Find(Role.Facilities) : null;
        Document? trips = paths.Trips is null ? Chosen(Role.Trips) ?? Find(Role.Trips) : null;
        Document edges = Chosen(Role.Edges) ?? Find(Role.Edges) ?? throw Missing(Role.Edges);
        bool isGmns = Gmns.IsLinks(edges.Path);
        // GMNS may list its zones without saying where they are, which its nodes then do.
        if (isGmns && facilities is not null && !facilities.Suits(Purpose.Facilities, needsPositions: true))
            facilities = null;
        var nodes = new NodeFiles(
            () => OwnNodes(edges),
            () => (facilities ?? new Document(paths.Facilities ?? throw Missing(Role.Nodes), context)).Sites(Role.Nodes)
        );
        Draft draft = edges.Network(
            nodes,
            givesPlaces: facilities is null && paths.Facilities is null,
            givesTrips: trips is null && paths.Trips is null
        );
        // A layer of lines needs no table of nodes, so one of stops can only be meant as the places.
        if (edges.Content is not Content.OneTable && paths.Facilities is null && draft.Facilities is null)
            facilities ??= Find(Role.Nodes);
        if (facilities is not null)
            draft.Facilities = () =>
                isGmns
                    ? Gmns.InSystemOf(draft.Nodes, facilities.Sites(Role.Facilities))
                    : facilities.Sites(Role.Facilities);
        if (trips is not null)
            draft.Demand = trips.Trips;
        if (isGmns)
            _used.UnionWith(documents.Where(document => Gmns.IsCompanion(document.Path)));
        WarnOfUnused(paths);
        return draft;
    }

    /// <summary>The table for a role, or null.</summary>
    public Document? Find(Role role) => Use(FindNamed(role) ?? FindByContent(role));

    public Document? FindNamed(Role role)
    {
        Document[] Claiming(Claim claim) => [.. documents.Where(document => Claims.Of(document.Name) == claim)];

        Document[] named = Claiming(new Claim(role, IsSure: true));
        if (named.Length == 0)
            named = Claiming(new Claim(role, IsSure: false));
        named = Preferred(named);
        if (named.Length > 1)
        {
            string remedy = Choice is null ? "keep one, or name it" : "name one";
            throw new Source(path).Error(
                $"{Listed(named)} could each be the {role.Plural()}; {remedy} with {OptionFor(role)}"
            );
        }
        return named.FirstOrDefault();
    }

    public InputException Missing(Role role)
    {
        string among = documents.Count > 0 ? $" among {Listed(documents)}" : "";
        return new Source(path).Error(
            $"no table of {role.Plural()} is found{among}; "
                + $"put '{role.Plural()}' in its name, or name one with {OptionFor(role)}"
        );
    }

    private static string Listed(IEnumerable<Document> some) =>
        string.Join(", ", some.Take(MostListed).Select(document => document.Label));

    private static bool IsPlain(string file) =>
        InputFile.HasEnding(file, ".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xls", ".geojson", ".json");

    /// <summary>
    /// Of several for one role: GMNS's own before its extensions such as <c>link_tod</c>, and a table or GeoJSON
    /// before the archive or the GIS file that it was probably made from.
    /// </summary>
    private static Document[] Preferred(Document[] rivals)
    {
        if (rivals.Length > 1 && Array.FindAll(rivals, rival => Gmns.IsLinks(rival.Path)) is [_] links)
            return links;
        return Array.FindAll(rivals, rival => IsPlain(rival.Path)) is [_, ..] plain ? plain : rivals;
    }

    private Document? Use(Document? found)
    {
        if (found is not null)
            _used.Add(found);
        return found;
    }

    /// <summary>The sheet or layer that the user named for a role, or null.</summary>
    private Document? Chosen(Role role)
    {
        Purpose purpose = PartChoice.PurposeOf(role);
        // What is neither sites nor pairs is a matrix.
        bool Fits(Document part) =>
            !_used.Contains(part)
            && (
                Claims.Of(part.Name)?.Role
                ?? part.RoleByContent() switch
                {
                    Role.Nodes => Role.Facilities,
                    Role other => other,
                    null => Role.Trips,
                }
            ) == role;

        return Use(Choice?.Named(purpose, Fits));
    }

    /// <summary>The one document that looks like this table and whose name claims nothing, or null.</summary>
    private Document? FindByContent(Role role)
    {
        // The content is asked last, since that reads the file.
        bool Fits(Document document) =>
            Claims.Of(document.Name) is null && !_used.Contains(document) && document.RoleByContent() == role;

        if (Preferred([.. documents.Where(Fits)]) is not [var only])
            return null;
        context.Note($"{only.Label} is taken as the {role.Plural()}, by its content");
        return only;
    }

    /// <summary>The nodes that the user named, else a table of nodes, else null.</summary>
    private SiteTable? OwnNodes(Document edges)
    {
        if (Inputs.NamedNodes(context) is { } named)
            return named;
        Document? found = edges.Content switch
        {
            Content.Json => null,
            Content.OneTable => Chosen(Role.Nodes) ?? Find(Role.Nodes),
            // Points are snapped to a layer's lines only if they are called stations or nodes.
            _ => Chosen(Role.Nodes) ?? Use(FindNamed(Role.Nodes)),
        };
        return found?.Sites(Role.Nodes);
    }

    /// <summary>A table that is passed over in silence might be the very one that the user meant.</summary>
    private void WarnOfUnused(InputPaths paths)
    {
        string?[] named =
        [
            paths.Facilities,
            paths.Trips,
            context.Options.NodesPath,
            context.Options.StationsPath,
            .. context.Options.Avoid,
        ];
        string[] given = [.. named.OfType<string>().Where(File.Exists).Select(Path.GetFullPath)];
        string unused = Listed(
            documents.Where(document => !_used.Contains(document) && !given.Contains(Path.GetFullPath(document.Path)))
        );
        if (unused.Length == 0)
            return;
        OptionNames names = context.Names;
        string options = $"{names.Nodes}, {names.Facilities}, {names.Trips} and {names.Existing}";
        context.Warn($"not read: {unused}; {options} name a file for a part");
    }

    private string OptionFor(Role role) =>
        Choice?.Option
        ?? role switch
        {
            Role.Nodes => context.Names.Nodes,
            Role.Edges => context.Names.Network,
            Role.Facilities => context.Names.Facilities,
            _ => context.Names.Trips,
        };
}
