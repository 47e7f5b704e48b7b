namespace TransferPoints.Formats;

internal sealed partial class StationReader
{
    public List<NetworkPoint> FromFile(string path)
    {
        return FromDocument(new Document(path, context));
    }

    private List<NetworkPoint> FromDocument(Document document) =>
        document.Content switch
        {
            Content.Json json => FromJsonFile(json.Parse()),
            Content.OneTable one => FromTable(one.Table),
            Content.Sheets { All: [var only] } => FromDocument(only),
            Content.Sheets sheets => FromDocument(
                Array.Find(sheets.All, sheet =>
                    sheet.Name.Trim().ToLowerInvariant() is "stations" or "existing" or "existing stations"
                ) ?? throw new InputException(document.Path, null, "no sheet is named 'stations'")
            ),
            _ => throw new InputException(
                document.Path,
                null,
                "it is a zip archive, and a list of stations is needed here"
            ),
        };

    private static bool IsByEdge(Header header) => header.Has(Headings.Edge) && header.Has(Headings.Offset);

    private List<NetworkPoint> FromTable(Table table)
    {
        if (!table.Rows.Any())
            throw table.Source.Error("the file lists no stations");
        // A line such as "Station 4" is a node's name, and no heading, if the network has such a node.
        Header? header = table.FindHeader(row =>
            IsByEdge(row)
            || (
                (row.Has(Headings.Id) || row.Has(Headings.Name))
                && !IsNode(row.Row[row.Row.First])
                && !IsNode(Whole(row.Row))
            )
        );
        if (header is null)
            return FromList(table);

        int edge = IsByEdge(header) ? header.Find(Headings.Edge) : -1,
            offset = edge < 0 ? -1 : header.Find(Headings.Offset);
        int node =
            header.Has(Headings.Node) || edge >= 0
                ? header.Find(Headings.Node)
                : header.Find(header.Has(Headings.Id) ? Headings.Id : Headings.Name);
        if (edge < 0 && header.Row.Cells.Length == 1)
            return FromList(table with { Rows = table.Rows.Where(row => row.At > header.Row.At) });
        int from = header.Named("from"),
            to = header.Named("to");
        var numbers = new CellNumbers(table, header.Row, [offset], context);
        var stations = new List<NetworkPoint>();
        foreach (Row row in table.Body(header.Row, context))
        {
            InputException Error(string cause) => table.Source.Error(row.At, cause);
            if (Headings.IsTotal(row[row.First]) && !IsNode(row[node]))
                continue;
            if (row[edge].Length == 0)
                stations.Add(AtNode(row[node], Error));
            else if (row[node].Length > 0)
                throw Error("a station has either a node, or an edge and an offset, but not both");
            else if (NumberedSites.Number(row[edge]) is >= 0 and var index)
            {
                stations.Add(
                    OnEdge(
                        index,
                        numbers.Required(row, offset, "offset"),
                        from < 0 ? null : row[from],
                        to < 0 ? null : row[to],
                        Error
                    )
                );
            }
            else
                throw Error($"the edge {Quote(row[edge])} is not a whole number from 0");
        }
        return stations;
    }

    /// <summary>Node ids or names, one a line or several with a delimiter between them.</summary>
    private List<NetworkPoint> FromList(Table table)
    {
        var stations = new List<NetworkPoint>();
        foreach (Row row in table.Rows)
        {
            if (row[row.First][0] == '#' && !IsNode(row[row.First]))
                continue;
            string[] ids = IsNode(Whole(row))
                ? [Whole(row)]
                : [.. row.Cells.SelectMany(cell => IsNode(cell) ? [cell] : Split(cell))];
            stations.AddRange(ids.Select(id => AtNode(id, cause => table.Source.Error(row.At, cause))));
        }
        return stations;

        string[] Split(string cell) =>
            cell.Split(' ', StringSplitOptions.RemoveEmptyEntries) is var parts && parts.All(IsNode) ? parts : [cell];
    }

    private static string Whole(Row row) => string.Join(' ', row.Cells);

    private bool IsNode(string text) => Nodes().FindLoosely(text, null) >= 0;
}
