using static TransferPoints.Formats.TntpText;

namespace TransferPoints.Formats;

/// <summary>Reads a TNTP table of nodes: a number and two coordinates a line, under optional headings.</summary>
internal static class TntpNodes
{
    public static SiteTable Read(string path, ReadContext context)
    {
        var source = new Source(path);
        var nodes = new SiteTable(source, Role.Nodes);
        bool isYFirst = false;
        for (var lines = new DataLines(TextFile.ReadUtf8(path, context), Comment); lines.Next();)
        {
            ReadOnlySpan<char> rest = lines.Line;
            ReadOnlySpan<char> id = Field(ref rest);
            ReadOnlySpan<char> first = Field(ref rest);
            ReadOnlySpan<char> second = Field(ref rest);
            if (id.IsEmpty)
                continue;
            if (NodeNumber(id) >= 0)
            {
                Real x = Number(isYFirst ? second : first, "x coordinate", source, lines.Number);
                Real y = Number(isYFirst ? first : second, "y coordinate", source, lines.Number);
                nodes.Add(new Site(NumberedSites.Id(id), x, y), lines.Number);
                continue;
            }

            // Headings come before all nodes, and have no coordinate.
            bool hasCoordinate = !IsMetadata(id) && DecimalCache.ParseOnce(second) is not null;
            if (nodes.Sites.Count > 0 || hasCoordinate)
                throw source.Error(lines.Number, $"{Quote(id)} is not a node number");
            isYFirst = IsLatitude(first) || first is "Y" or "y";
            if (IsLatitude(first) || IsLatitude(second))
                nodes.Kind = CoordinateKind.LonLat;
        }
        return nodes;
    }

    private static bool IsLatitude(ReadOnlySpan<char> heading) =>
        heading.StartsWith("lat", StringComparison.OrdinalIgnoreCase);
}
