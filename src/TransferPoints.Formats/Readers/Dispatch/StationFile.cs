namespace TransferPoints.Formats;

/// <summary>Reads a file of existing stations: JSON, a table, a sheet or a plain list.</summary>
internal sealed class StationFile(StationReader reader, ReadContext context)
{
    public List<NetworkPoint> Read(Document document) =>
        document.Content switch
        {
            Content.Json json => FromJson(json.Parse()),
            Content.OneTable one => FromTable(one.Table),
            Content.Sheets sheets => Read(SheetOf(sheets.All, document.Path)),
            _ => throw new Source(document.Path).Error("it is a zip archive, and a list of stations is needed here"),
        };

    private static Document SheetOf(Document[] sheets, string path)
    {
        if (sheets is [var only])
            return only;
        return Array.Find(sheets, IsNamedForStations) ?? throw new Source(path).Error("no sheet is named 'stations'");

        static bool IsNamedForStations(Document sheet) =>
            sheet.Name.Trim().ToLowerInvariant() is "stations" or "existing" or "existing stations";
    }

    private static bool IsByEdge(Header header) => header.Has(Headings.Edge) && header.Has(Headings.Offset);

    /// <summary>A row as one name, which the delimiter may have cut at its spaces.</summary>
    private static string Whole(Row row) => string.Join(' ', row.Cells);

    private static int NodeColumn(Header header)
    {
        // Beside edges and offsets, an id or a name is the station's own.
        if (header.Has(Headings.Node) || IsByEdge(header))
            return header.Find(Headings.Node);
        return header.Find(header.Has(Headings.Id) ? Headings.Id : Headings.Name);
    }

    private List<NetworkPoint> FromJson(JsonValue root)
    {
        // The result of solve has its stations under "points".
        JsonValue? list = root.IsArray ? root : root["stations"] ?? root["points"];
        if (list is null)
            throw root.Error("expected an array of stations, or an object with 'stations' or 'points'");
        return [.. list.Items().Select(reader.FromJson)];
    }

    private List<NetworkPoint> FromTable(Table table)
    {
        if (!table.Rows.Any())
            throw table.Source.Error("the file lists no stations");
        if (table.FindHeader(IsHeader) is not { } header)
            return FromList(table);
        if (header.Row.Cells.Length == 1)
            return FromList(table with { Rows = table.Rows.Where(row => row.At > header.Row.At) });
        return FromColumns(table, header);
    }

    private bool IsHeader(Header header)
    {
        if (IsByEdge(header))
            return true;
        // A line such as "Station 4" is a node's name, and no heading, if the network has such a node.
        Row row = header.Row;
        return (header.Has(Headings.Id) || header.Has(Headings.Name)) && !IsNode(row[row.First]) && !IsNode(Whole(row));
    }

    private List<NetworkPoint> FromColumns(Table table, Header header)
    {
        int edge = IsByEdge(header) ? header.Find(Headings.Edge) : Row.NoColumn;
        int offset = IsByEdge(header) ? header.Find(Headings.Offset) : Row.NoColumn;
        int node = NodeColumn(header);
        int from = header.Named("from");
        int to = header.Named("to");
        var numbers = new CellNumbers(table, header.Row, [offset], context);

        bool IsTotal(Row row) => Headings.IsTotal(row[row.First]) && !IsNode(row[node]);
        return [.. table.Body(header.Row, context).Where(row => !IsTotal(row)).Select(Station)];

        NetworkPoint Station(Row row)
        {
            InputException Error(string cause) => table.Source.Error(row.At, cause);
            string? End(int column) => column == Row.NoColumn ? null : row[column];

            if (row[edge].Length == 0)
                return AtNode(row[node], Error);
            if (row[node].Length > 0)
                throw Error("a station has either a node, or an edge and an offset, but not both");
            int index = NumberedSites.Number(row[edge]);
            if (index < 0)
                throw Error($"the edge {Quote(row[edge])} is not a whole number from 0");
            return reader.OnEdge(index, numbers.Required(row, offset, "offset"), End(from), End(to), Error);
        }
    }

    /// <summary>Node ids or names, one a line or several with a delimiter between them.</summary>
    private List<NetworkPoint> FromList(Table table)
    {
        var stations = new List<NetworkPoint>();
        foreach (Row row in table.Rows)
        {
            bool isComment = row[row.First][0] == '#' && !IsNode(row[row.First]);
            if (isComment)
                continue;
            string[] ids = IsNode(Whole(row)) ? [Whole(row)] : [.. row.Cells.SelectMany(IdsIn)];
            stations.AddRange(ids.Select(id => AtNode(id, cause => table.Source.Error(row.At, cause))));
        }
        return stations;
    }

    /// <summary>The cell, or its words if it is no node and they all are.</summary>
    private string[] IdsIn(string cell)
    {
        if (IsNode(cell))
            return [cell];
        string[] words = cell.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return words.All(IsNode) ? words : [cell];
    }

    private NetworkPoint AtNode(string id, Func<string, InputException> error)
    {
        int node = reader.Nodes.FindLoosely(id, context);
        return node != SiteTable.None ? reader.AtNode(node, id, error) : throw error(reader.Nodes.Unknown(id));
    }

    private bool IsNode(string text) => reader.Nodes.FindLoosely(text, context: null) != SiteTable.None;
}
