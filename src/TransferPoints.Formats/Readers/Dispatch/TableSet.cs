using System.Text.RegularExpressions;

namespace TransferPoints.Formats;

/// <summary>The files of a folder or the sheets of a workbook, among which each table is found by its name, or else by its headings.</summary>
internal sealed partial class TableSet(string path, IReadOnlyList<Document> documents, ReadContext context)
{
    // For each role, the words that surely name it and those that do when no other table has a claim.
    private static readonly (string[] Sure, string[] Likely)[] Words =
    [
        (["node", "nodes", "vertices"], ["stop", "stops", "station", "stations"]),
        (
            ["edge", "edges", "link", "links", "arcs", "segments"],
            ["network", "net", "track", "tracks", "lines", "routes"]
        ),
        (["facility", "facilities", "place", "places"], ["zone", "zones", "centroids", "sites", "taz"]),
        (["trip", "trips", "demand", "demands", "od"], ["flow", "flows", "matrix", "ridership"]),
    ];

    private readonly HashSet<Document> _used = [];

    public static bool IsData(string file) =>
        InputFile.HasEnding(file, ".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xls", ".geojson", ".json")
        && Path.GetFileNameWithoutExtension(file).ToLowerInvariant() is not ("readme" or "license" or "licence");

    public static TableSet OfFolder(string folder, IEnumerable<string> files, ReadContext context) =>
        new(folder, [.. files.Where(IsData).Select(file => new Document(file, context))], context);

    /// <summary>Reads the network, and sets up the reading of those other parts that the user has not named a file for.</summary>
    public Draft Read(InputPaths paths)
    {
        Document? facilities = paths.Facilities is null ? Find(Role.Facilities) : null,
            trips = paths.Trips is null ? Find(Role.Trips) : null;
        Document edges = Find(Role.Edges) ?? throw Missing(Role.Edges);
        Draft draft = edges.Network(
            () =>
                (
                    context.Options.NodesPath is { } named
                        ? new(named, context)
                        : Find(Role.Nodes)
                            ?? facilities
                            ?? (
                                paths.Facilities is { } places
                                    ? new Document(places, context)
                                    : throw Missing(Role.Nodes)
                            )
                ).Sites(Role.Nodes),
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

        string[] given =
        [
            .. new[] { paths.Facilities, paths.Trips, context.Options.NodesPath }
                .OfType<string>()
                .Where(File.Exists)
                .Select(Path.GetFullPath),
        ];
        string unused = Names(
            documents.Where(document => !_used.Contains(document) && !given.Contains(Path.GetFullPath(document.Path)))
        );
        if (unused.Length > 0)
            context.Warn($"not read: {unused}; --nodes, --facilities, --trips and --existing name a file for a part");
        return draft;
    }

    /// <summary>The table for a role, or null.</summary>
    public Document? Find(Role role)
    {
        Document? found = FindNamed(role);
        if (
            found is null
            && documents
                .Where(document =>
                    Claim(document.Name) is null && !_used.Contains(document) && document.RoleByContent() == role
                )
                .ToArray()
                is [var only]
        )
        {
            context.Note($"{(found = only).Label} is taken as the {Noun(role)}, by its content");
        }

        if (found is not null)
            _used.Add(found);
        return found;
    }

    public Document? FindNamed(Role role)
    {
        Document[] named = [.. documents.Where(document => Claim(document.Name)?.Role == role)];
        if (named.Any(document => Claim(document.Name)!.Value.IsSure))
            named = [.. named.Where(document => Claim(document.Name)!.Value.IsSure)];
        if (named.Length > 1)
        {
            throw new InputException(
                path,
                null,
                $"{Names(named)} could each be the {Noun(role)}; keep one, or name it with {Flag(role)}"
            );
        }

        return named.FirstOrDefault();
    }

    public InputException Missing(Role role) =>
        new(
            path,
            null,
            $"no table of {Noun(role)} is found{(documents.Count > 0 ? $" among {Names(documents)}" : "")}; put '{Noun(role)}' in its name, or name a file with {Flag(role)}"
        );

    private static string Noun(Role role) => role.ToString().ToLowerInvariant();

    private static string Flag(Role role) => role == Role.Edges ? "--network" : $"--{Noun(role)}";

    private static string Names(IEnumerable<Document> some) =>
        string.Join(", ", some.Take(12).Select(document => document.Label));

    /// <summary>The role that a name claims. Its last telling word decides: <c>network_nodes</c> holds nodes, <c>zone_trips</c> trips.</summary>
    private static (Role Role, bool IsSure)? Claim(string name)
    {
        (Role Role, bool IsSure)? claim = null;
        foreach (string word in Word().Matches(name).Select(match => match.Value.ToLowerInvariant()))
        {
            foreach (Role role in Enum.GetValues<Role>())
            {
                if (Words[(int)role].Sure.Contains(word))
                    claim = (role, true);
                else if (Words[(int)role].Likely.Contains(word) && claim?.IsSure != true)
                    claim = (role, false);
            }
        }
        return claim;
    }

    [GeneratedRegex("[A-Z]?[a-z]+|[A-Z]+(?![a-z])")]
    private static partial Regex Word();
}
