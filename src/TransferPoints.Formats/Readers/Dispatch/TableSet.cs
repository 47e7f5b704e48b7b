using System.Text.RegularExpressions;

namespace TransferPoints.Formats;

/// <summary>
/// The files of a folder or the sheets of a workbook, among which each table is found by its name, or else by its
/// headings.
/// </summary>
internal sealed partial class TableSet(string path, IReadOnlyList<Document> documents, ReadContext context)
{
    private const int MostListed = 12;

    private readonly HashSet<Document> _used = [];

    public static bool IsData(string file) =>
        InputFile.HasEnding(file, ".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xls", ".geojson", ".json")
        && Path.GetFileNameWithoutExtension(file).ToLowerInvariant() is not ("readme" or "license" or "licence");

    public static TableSet OfFolder(string folder, IEnumerable<string> files, ReadContext context) =>
        new(folder, [.. files.Where(IsData).Select(file => new Document(file, context))], context);

    /// <summary>
    /// Reads the network, and sets up the reading of those other parts that the user has not named a file for.
    /// </summary>
    public Draft Read(InputPaths paths)
    {
        Document? facilities = paths.Facilities is null ? Find(Role.Facilities) : null;
        Document? trips = paths.Trips is null ? Find(Role.Trips) : null;
        Document edges = Find(Role.Edges) ?? throw Missing(Role.Edges);
        Draft draft = edges.Network(
            () => NodesDocument(paths, facilities).Sites(Role.Nodes),
            givesPlaces: facilities is null && paths.Facilities is null,
            givesTrips: trips is null && paths.Trips is null
        );
        // A GeoJSON network needs no table of nodes, so one of stops can only be meant as the places.
        if (edges.Content is Content.Json && paths.Facilities is null && draft.Facilities is null)
            facilities ??= Find(Role.Nodes);
        if (facilities is not null)
            draft.Facilities = () => facilities.Sites(Role.Facilities);
        if (trips is not null)
            draft.Demand = trips.Trips;
        WarnOfUnused(paths);
        return draft;
    }

    /// <summary>The table for a role, or null.</summary>
    public Document? Find(Role role)
    {
        Document? found = FindNamed(role) ?? FindByContent(role);
        if (found is not null)
            _used.Add(found);
        return found;
    }

    public Document? FindNamed(Role role)
    {
        Document[] Claiming(Claim claim) => [.. documents.Where(document => ClaimOf(document.Name) == claim)];

        Document[] named = Claiming(new Claim(role, IsSure: true));
        if (named.Length == 0)
            named = Claiming(new Claim(role, IsSure: false));
        if (named.Length > 1)
        {
            throw new Source(path).Error(
                $"{Listed(named)} could each be the {role.Plural()}; keep one, or name it with {OptionFor(role)}"
            );
        }
        return named.FirstOrDefault();
    }

    public InputException Missing(Role role)
    {
        string among = documents.Count > 0 ? $" among {Listed(documents)}" : "";
        return new Source(path).Error(
            $"no table of {role.Plural()} is found{among}; "
                + $"put '{role.Plural()}' in its name, or name a file with {OptionFor(role)}"
        );
    }

    private static string Listed(IEnumerable<Document> some) =>
        string.Join(", ", some.Take(MostListed).Select(document => document.Label));

    /// <summary>
    /// The role that a name claims. Its last telling word decides: <c>network_nodes</c> holds nodes, and
    /// <c>zone_trips</c> trips.
    /// </summary>
    private static Claim? ClaimOf(string name)
    {
        Claim[] claims = [.. Word().Matches(name).Select(word => ClaimOfWord(word.Value)).OfType<Claim>()];
        return claims.LastOrDefault(claim => claim.IsSure) ?? claims.LastOrDefault();
    }

    private static Claim? ClaimOfWord(string word) =>
        word.ToLowerInvariant() switch
        {
            "node" or "nodes" or "vertices" => new Claim(Role.Nodes, IsSure: true),
            "stop" or "stops" or "station" or "stations" => new Claim(Role.Nodes, IsSure: false),
            "edge" or "edges" or "link" or "links" or "arcs" or "segments" => new Claim(Role.Edges, IsSure: true),
            "network" or "net" or "track" or "tracks" or "lines" or "routes" => new Claim(Role.Edges, IsSure: false),
            "facility" or "facilities" or "place" or "places" => new Claim(Role.Facilities, IsSure: true),
            "zone" or "zones" or "centroids" or "sites" or "taz" => new Claim(Role.Facilities, IsSure: false),
            "trip" or "trips" or "demand" or "demands" or "od" => new Claim(Role.Trips, IsSure: true),
            "flow" or "flows" or "matrix" or "ridership" => new Claim(Role.Trips, IsSure: false),
            _ => null,
        };

    // Also the words in ODMatrix and busStops.
    [GeneratedRegex("[A-Z]?[a-z]+|[A-Z]+(?![a-z])")]
    private static partial Regex Word();

    /// <summary>The one document that looks like this table and whose name claims nothing, or null.</summary>
    private Document? FindByContent(Role role)
    {
        // The content is asked last, since that reads the file.
        bool Fits(Document document) =>
            ClaimOf(document.Name) is null && !_used.Contains(document) && document.RoleByContent() == role;

        if (documents.Where(Fits).ToArray() is not [var only])
            return null;
        context.Note($"{only.Label} is taken as the {role.Plural()}, by its content");
        return only;
    }

    /// <summary>The nodes that the user named, else a table of nodes, else the places.</summary>
    private Document NodesDocument(InputPaths paths, Document? facilities)
    {
        if (context.Options.NodesPath is { } named)
            return new Document(named, context);
        if ((Find(Role.Nodes) ?? facilities) is { } found)
            return found;
        return new Document(paths.Facilities ?? throw Missing(Role.Nodes), context);
    }

    /// <summary>A table that is passed over in silence might be the very one that the user meant.</summary>
    private void WarnOfUnused(InputPaths paths)
    {
        string?[] named = [paths.Facilities, paths.Trips, context.Options.NodesPath];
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
        role switch
        {
            Role.Nodes => context.Names.Nodes,
            Role.Edges => context.Names.Network,
            Role.Facilities => context.Names.Facilities,
            _ => context.Names.Trips,
        };

    /// <summary>What a name says that a table holds. A claim that is not sure counts only when no other is.</summary>
    private sealed record Claim(Role Role, bool IsSure);
}
