using System.Globalization;
using static TransferPoints.Formats.TntpText;

namespace TransferPoints.Formats;

/// <summary>Reads a network in the format of Transportation Networks for Research.</summary>
internal sealed class TntpReader
{
    private readonly Draft _draft;
    private readonly ReadContext _context;

    // The metadata. Traffic may not pass through the nodes below the first through node.
    private int? _zones;
    private int? _statedLinks;
    private int _firstThrough = 1;

    private TntpReader(Draft draft, ReadContext context)
    {
        _draft = draft;
        _context = context;
    }

    private Source Source => _draft.LinkSource;

    public static bool IsNetwork(string path) => InputFile.HasEnding(path, "net.tntp", "net.tntp.txt", "network.tntp");

    /// <param name="netPath">The file of links.</param>
    /// <param name="readNodes">Reads a file of nodes, which may be in another format.</param>
    /// <param name="context">The read.</param>
    public static Draft Read(string netPath, Func<string, SiteTable> readNodes, ReadContext context)
    {
        byte[] text = TextFile.ReadUtf8(netPath, context);
        var source = new Source(netPath);
        string[] beside = InputFile.List(InputFile.FolderOf(netPath));
        string nodePath = context.Options.NodesPath
            ?? Companion(netPath, beside, "node.tntp", "nodes.tntp", "node.tntp.txt")
            ?? Companion(netPath, beside, "node.geojson", "nodes.geojson")
            ?? throw source.Error(
                "its nodes have no coordinates: there is no *_node.tntp or *_nodes.geojson beside it; "
                    + $"name such a file with {context.Names.Nodes}"
            );

        // Most zones have only connectors, which are no track.
        var draft = new Draft(readNodes(nodePath), source) { DropsUnlinkedNodes = true, NodeOrder = ByNumber };
        var reader = new TntpReader(draft, context);
        reader.ReadLinks(text);
        draft.Facilities = reader.Zones;
        if (Companion(netPath, beside, "trips.tntp", "trips.tntp.txt") is { } tripsPath)
            draft.Demand = places => TntpTrips.Read(tripsPath, places, context);
        if (context.Options.StatedLengths)
            draft.StatedLengthUnit = LengthUnit(text);
        return draft;
    }

    // Ids have no leading zeros, so the shorter is the smaller.
    private static int ByNumber(string a, string b) =>
        a.Length != b.Length ? a.Length - b.Length : string.CompareOrdinal(a, b);

    /// <summary>
    /// The file of the same data set with one of these endings: the only one, or the one whose name begins alike.
    /// </summary>
    private static string? Companion(string netPath, string[] beside, params string[] endings)
    {
        string[] found = Array.FindAll(beside, file => InputFile.HasEnding(file, endings));
        if (found.Length <= 1 && Array.FindAll(beside, IsNetwork).Length <= 1)
            return found.Length == 0 ? null : found[0];
        string name = Path.GetFileName(netPath);
        string stem = name[..Math.Max(0, name.LastIndexOf("net", StringComparison.OrdinalIgnoreCase))];
        foreach (string ending in endings)
        {
            if (InputFile.Named(found, stem + ending) is { } match)
                return match;
        }
        return null;
    }

    /// <summary>The unit in a heading such as <c>Length (ft)</c>.</summary>
    private static string? LengthUnit(byte[] bytes)
    {
        const string Heading = "length (";
        // The headings come right after the metadata.
        const int Searched = 1 << 14;
        string text = System.Text.Encoding.UTF8.GetString(bytes, 0, Math.Min(bytes.Length, Searched));
        int at = text.IndexOf(Heading, StringComparison.OrdinalIgnoreCase);
        if (at < 0)
            return null;
        int end = text.IndexOf(')', at);
        return end < 0 ? null : Units.Symbol(text.AsSpan((at + Heading.Length)..end));
    }

    private void ReadLinks(byte[] text)
    {
        var nodes = new NumberedSites(_draft.Nodes, Source);
        int rows = 0;
        int connectors = 0;
        for (var lines = new DataLines(text, Comment); lines.Next();)
        {
            ReadOnlySpan<char> rest = lines.Line;
            int line = lines.Number;
            if (IsMetadata(rest))
            {
                _zones = Count(rest, "<NUMBER OF ZONES>", line) ?? _zones;
                _firstThrough = Count(rest, "<FIRST THRU NODE>", line) ?? _firstThrough;
                _statedLinks = Count(rest, "<NUMBER OF LINKS>", line) ?? _statedLinks;
                continue;
            }
            ReadOnlySpan<char> tail = Field(ref rest);
            ReadOnlySpan<char> head = Field(ref rest);
            if (tail.IsEmpty)
                continue;
            int from = NodeNumber(tail);
            int to = NodeNumber(head);
            // Some files have headings without the mark of a comment.
            if (rows == 0 && from < 0 && to < 0 && char.IsLetter(tail[0]))
                continue;
            if (from < 0 || to < 0)
                throw Source.Error(line, $"a link begins with two node numbers, but this line is {Quote(lines.Line)}");

            rows++;
            if (_firstThrough > 1 && Math.Min(from, to) < _firstThrough)
            {
                connectors++;
                continue;
            }
            Field(ref rest); // the capacity
            Real? length = _context.Options.StatedLengths ? Number(Field(ref rest), "length", Source, line) : null;
            _draft.Add(new Link(nodes.Find(tail, line), nodes.Find(head, line), length, line));
        }
        if (_statedLinks is { } stated && stated != rows)
            _context.Warn(
                $"{Source.Name} has {rows} links, but its <NUMBER OF LINKS> is {stated}; it may be cut short"
            );
        _context.Count(connectors, "links left out because they touch a zone below <FIRST THRU NODE>");
    }

    /// <summary>The number on a line of metadata with this key; null on any other line.</summary>
    private int? Count(ReadOnlySpan<char> text, string key, int line)
    {
        if (!text.StartsWith(key, StringComparison.OrdinalIgnoreCase))
            return null;
        int count = NumberedSites.Number(Metadata(text, key));
        return count >= 0 ? count : throw Source.Error(line, $"{key} is not followed by a whole number");
    }

    private SiteTable Zones()
    {
        int zones = _zones ?? throw Source.Error("<NUMBER OF ZONES> is missing");
        SiteTable nodes = _draft.Nodes;
        SiteTable places = nodes.Empty(Role.Facilities);
        for (int zone = 1; zone <= zones; zone++)
        {
            int node = nodes.Find(zone.ToString(CultureInfo.InvariantCulture));
            if (node != SiteTable.None)
            {
                places.Add(nodes.Sites[node], nodes.At[node]);
                continue;
            }
            // The format numbers the zones from 1 only where traffic may not pass through them.
            if (_firstThrough > 1)
                throw nodes.Source.Error($"zone {zone} of the {zones} in {Source.Name} has no coordinates");
            _context.Warn(
                $"{nodes.Source.Name} has no node {zone}, so the zones are not the nodes 1 to {zones}, "
                    + "and every node is taken as a facility"
            );
            return nodes.AsFacilities(_ => true);
        }
        return places;
    }
}
