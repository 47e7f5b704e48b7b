using static TransferPoints.Formats.TntpText;

namespace TransferPoints.Formats;

/// <summary>Reads a network in the format of Transportation Networks for Research.</summary>
internal static class TntpReader
{
    public static bool IsNetwork(string path) => InputFile.HasEnding(path, "net.tntp", "net.tntp.txt", "network.tntp");

    public static Draft Read(string netPath, ReadContext context)
    {
        byte[] text = TextFile.ReadUtf8(netPath, context);
        string[] beside = InputFile.List(InputFile.FolderOf(netPath));
        string nodePath = context.Options.NodesPath
            ?? Companion(netPath, beside, "node.tntp", "nodes.tntp", "node.tntp.txt")
            ?? Companion(netPath, beside, "node.geojson", "nodes.geojson")
            ?? throw new InputException(
                netPath,
                null,
                "its nodes have no coordinates: there is no *_node.tntp or *_nodes.geojson beside it; name such a file with --nodes"
            );
        SiteTable nodes = Inputs.Sites(nodePath, Role.Nodes, context);

        var draft = new Draft(nodes, new(netPath))
        {
            DropsUnlinkedNodes = true,
            NodeOrder = (a, b) => a.Length != b.Length ? a.Length - b.Length : string.CompareOrdinal(a, b),
        };
        int zones = ReadLinks(text, draft, context, out int through);
        draft.Facilities = () => Zones(draft, zones, through, context);
        if (Companion(netPath, beside, "trips.tntp", "trips.tntp.txt") is { } tripsPath)
            draft.Demand = places => TntpTrips.Read(tripsPath, places, context);
        if (context.Options.StatedLengths)
        {
            draft.StatedLengthUnit = LengthUnit(
                System.Text.Encoding.UTF8.GetString(text, 0, Math.Min(text.Length, 1 << 14))
            );
        }

        return draft;
    }

    public static SiteTable ReadNodes(string path, ReadContext context)
    {
        var source = new Source(path);
        SiteTable nodes = new SiteTable(source, Role.Nodes);
        bool isSwapped = false;
        for (var lines = new DataLines(TextFile.ReadUtf8(path, context), '~'); lines.Next();)
        {
            ReadOnlySpan<char> rest = lines.Line,
                id = Field(ref rest),
                first = Field(ref rest),
                second = Field(ref rest);
            if (id.IsEmpty)
                continue;
            if (NodeNumber(id) < 0)
            {
                if (nodes.Sites.Count > 0 || (id[0] != '<' && DecimalCache.ParseOnce(second) is not null))
                    throw source.Error(lines.Number, $"{Quote(id)} is not a node number");
                bool latitudeFirst = first.StartsWith("lat", StringComparison.OrdinalIgnoreCase);
                isSwapped = latitudeFirst || first is "Y" or "y";
                if (latitudeFirst || second.StartsWith("lat", StringComparison.OrdinalIgnoreCase))
                    nodes.Kind = CoordinateKind.LonLat;
                continue;
            }
            Real x = Number(isSwapped ? second : first, "x coordinate", source, lines.Number),
                y = Number(isSwapped ? first : second, "y coordinate", source, lines.Number);
            nodes.Add(new(NumberedSites.Id(id), x, y), lines.Number);
        }
        return nodes;
    }

    /// <summary>The file of the same data set with one of these endings: the only one, or the one whose name begins alike.</summary>
    private static string? Companion(string netPath, string[] beside, params string[] endings)
    {
        string[] found = Array.FindAll(beside, file => InputFile.HasEnding(file, endings));
        if (found.Length <= 1 && Array.FindAll(beside, IsNetwork).Length <= 1)
            return found.Length == 0 ? null : found[0];
        string name = Path.GetFileName(netPath),
            stem = name[..Math.Max(0, name.LastIndexOf("net", StringComparison.OrdinalIgnoreCase))];
        foreach (string ending in endings)
        {
            if (InputFile.Named(found, stem + ending) is { } match)
                return match;
        }

        return null;
    }

    /// <summary>Reads the links and returns the number of zones, or -1 when the file does not state it.</summary>
    private static int ReadLinks(byte[] text, Draft draft, ReadContext context, out int through)
    {
        Source source = draft.LinkSource;
        var nodes = new NumberedSites(draft.Nodes, source);
        int zones = -1,
            stated = -1,
            rows = 0,
            connectors = 0;
        through = 1;
        for (var lines = new DataLines(text, '~'); lines.Next();)
        {
            ReadOnlySpan<char> rest = lines.Line;
            if (rest[0] == '<')
            {
                zones = Count(rest, "<NUMBER OF ZONES>", source, lines.Number) ?? zones;
                through = Count(rest, "<FIRST THRU NODE>", source, lines.Number) ?? through;
                stated = Count(rest, "<NUMBER OF LINKS>", source, lines.Number) ?? stated;
                continue;
            }
            ReadOnlySpan<char> tail = Field(ref rest),
                head = Field(ref rest);
            int from = NodeNumber(tail),
                to = NodeNumber(head);
            if (tail.IsEmpty || (rows == 0 && from < 0 && to < 0 && char.IsLetter(tail[0])))
                continue;
            if (from < 0 || to < 0)
            {
                throw source.Error(
                    lines.Number,
                    $"a link begins with two node numbers, but this line is {Quote(lines.Line)}"
                );
            }

            rows++;
            if (through > 1 && Math.Min(from, to) < through)
            {
                connectors++;
                continue;
            }
            Field(ref rest);
            Real? length = context.Options.StatedLengths
                ? Number(Field(ref rest), "length", source, lines.Number)
                : null;
            draft.Add(new(nodes.Find(tail, lines.Number), nodes.Find(head, lines.Number), length, lines.Number));
        }
        if (stated >= 0 && stated != rows)
            context.Warn($"{source.Name} has {rows} links, but its <NUMBER OF LINKS> is {stated}; it may be cut short");
        context.Count(connectors, "links left out because they touch a zone below <FIRST THRU NODE>");
        return zones;
    }

    private static int? Count(ReadOnlySpan<char> line, string key, Source source, int number)
    {
        if (!line.StartsWith(key, StringComparison.OrdinalIgnoreCase))
            return null;
        return NumberedSites.Number(Metadata(line, key)) is >= 0 and var count
            ? count
            : throw source.Error(number, $"{key} is not followed by a whole number");
    }

    private static SiteTable Zones(Draft draft, int zones, int through, ReadContext context)
    {
        if (zones < 0)
            throw draft.LinkSource.Error("<NUMBER OF ZONES> is missing");
        SiteTable nodes = draft.Nodes,
            places = new SiteTable(nodes.Source, Role.Facilities);
        places.Kind = nodes.Kind;
        for (int zone = 1; zone <= zones; zone++)
        {
            int node = nodes.Find(zone.ToString(System.Globalization.CultureInfo.InvariantCulture));
            // The format numbers the zones from 1 only where traffic may not pass through them.
            if (node < 0 && through <= 1)
            {
                context.Warn(
                    $"{nodes.Source.Name} has no node {zone}, so the zones are not the nodes 1 to {zones}, and every node is taken as a facility"
                );
                return nodes.AsFacilities(_ => true);
            }
            if (node < 0)
                throw nodes.Source.Error($"zone {zone} of the {zones} in {draft.LinkSource.Name} has no coordinates");
            places.Add(nodes.Sites[node], nodes.At[node]);
        }
        return places;
    }

    /// <summary>The unit in a heading such as <c>Length (ft)</c>.</summary>
    private static string? LengthUnit(string text)
    {
        const string Heading = "length (";
        int at = text.IndexOf(Heading, StringComparison.OrdinalIgnoreCase),
            end = at < 0 ? -1 : text.IndexOf(')', at);
        return end < 0 ? null : Units.Symbol(text.AsSpan((at + Heading.Length)..end));
    }
}
