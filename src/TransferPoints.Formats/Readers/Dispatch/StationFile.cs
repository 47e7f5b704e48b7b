namespace TransferPoints.Formats;

/// <summary>Reads a file of existing stations: JSON, a layer of points, a table, a sheet or a plain list.</summary>
internal sealed class StationFile(string path, LoadedInstance input, ReadContext context)
{
    private readonly Document _document = new(path, context);
    private readonly StationReader _reader = new(input.Instance.Network, input.MergedNodes);
    private readonly StationPoints _points = new(input, context);

    public List<NetworkPoint> Read()
    {
        Content content = _document.ContentFor(Purpose.Existing);
        switch (content)
        {
            case Content.Json json when json.AsLayer() is { } layer:
                // The map that solve writes has points of other kinds too.
                if (json.Parse()["transferPoints"] is not null)
                    layer.Features.RemoveAll(feature => feature.Properties["kind"] != "station");
                return _points.Snap(Positions(content));
            case Content.Json json:
                return FromJson(json.Parse());
            case Content.Features:
                return _points.Snap(Positions(content));
            case Content.OneTable one:
                return FromTable(one);
            default:
                throw new Source(path).Error("it is a zip archive or a matrix, and a list of stations is needed here");
        }
    }

    private static bool IsByEdge(Header header) => header.Has(Headings.Edge) && header.Has(Headings.Offset);

    /// <summary>A row as one name, which the delimiter may have cut at its spaces.</summary>
    private static string Whole(Row row) => string.Join(' ', row.Cells);

    private SiteTable Positions(Content content) =>
        _points.InPlane(_document.Sites(content, Role.Nodes, needsIds: false));

    private int NodeColumn(Header header)
    {
        if (
            context.Options.IdColumn is { } typed
            && header.Named(typed) >= 0
            && !context.WasUsed(context.Names.IdColumn)
        )
            return header.Chosen(typed, context.Names.IdColumn, context);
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
        return [.. list.Items().Select(_reader.FromJson)];
    }

    /// <summary>A table with positions is read by them, unless it names nodes that are there, or edges.</summary>
    private List<NetworkPoint> FromTable(Content.OneTable content)
    {
        Table table = content.Table;
        bool hasPositions =
            SiteRows.FindHeader(table, context.Options) is not null || GeometryColumn.HeaderOf(table) is not null;
        Header? header = table.FindHeader(IsHeader);
        if (!hasPositions || (header is not null && (IsByEdge(header) || header.Has(Headings.Node))))
            return FromTable(table);

        Action takeBack = context.Checkpoint();
        List<NetworkPoint>? named = header is null ? null : Try(() => FromColumns(table, header));
        if (named is null)
        {
            takeBack();
            return _points.Snap(Positions(content));
        }
        // Stations numbered 1, 2, 3 need not be the nodes of those numbers.
        takeBack = context.Checkpoint();
        SiteTable? points = Try(() => Positions(content));
        if (
            points is null
            || points.Sites.Count != named.Count
            || points.Sites.Zip(named).All(pair => _points.IsAt(pair.First, pair.Second))
        )
        {
            takeBack();
            return named;
        }
        List<NetworkPoint>? snapped = Try(() => _points.Snap(points));
        string taken = snapped is null ? "ids" : "positions";
        context.Warn(
            $"the ids in {table.Source.Name} are those of nodes that are not at its positions; its {taken} are used"
        );
        return snapped ?? named;
    }

    private static T? Try<T>(Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InputException)
        {
            // The table is then read in the other way.
            return null;
        }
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
        bool hasIds = header.Has(Headings.Id) || header.Has(Headings.Name) || header.Has(context.Options.IdColumn, []);
        return hasIds && !IsNode(row[row.First]) && !IsNode(Whole(row));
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
            return _reader.OnEdge(index, numbers.Required(row, offset, "offset"), End(from), End(to), Error);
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
        int node = _reader.Nodes.FindLoosely(id, context);
        return node != SiteTable.None ? _reader.AtNode(node, id, error) : throw error(_reader.Nodes.Unknown(id));
    }

    private bool IsNode(string text) => _reader.Nodes.FindLoosely(text, context: null) != SiteTable.None;
}
