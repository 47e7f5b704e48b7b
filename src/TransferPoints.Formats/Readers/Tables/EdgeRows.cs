namespace TransferPoints.Formats;

/// <summary>Reads a table of edges, which may draw them as well-known text.</summary>
internal sealed class EdgeRows
{
    private readonly PairRows _pairs;
    private readonly ReadContext _context;
    private readonly Draft _draft;
    private readonly int _length;

    // Bends are shared only by links between the same two nodes, so that the two directions of a link merge.
    private readonly Dictionary<(Position At, int Lower, int Higher), int> _bends = [];
    private readonly BadRows _astray = new("such links, which are joined to their nodes by straight pieces");
    private int _generated;

    private EdgeRows(PairRows pairs, Func<SiteTable> readNodes, ReadContext context)
    {
        _pairs = pairs;
        _context = context;
        _length = LengthColumn();
        _draft = new Draft(Identity.OfNodes(readNodes(), pairs, context), Table.Source)
        {
            StatedLengthUnit = pairs.Header.Unit(_length),
        };
    }

    private Table Table => _pairs.Table;

    private SiteTable Nodes => _draft.Nodes;

    /// <summary>The rows of a table of edges, or null when it has no columns for their ends.</summary>
    public static PairRows? Find(Table table, ReadContext context)
    {
        // The columns that the user named are those of the trips, unless this table has no others.
        if (table.FindHeader(PairRows.IsHeader) is { } usual)
            return new PairRows(table, usual, usual.Find(Headings.From), usual.Find(Headings.To));
        Header? named = table.FindHeader(header => PairRows.IsHeader(header, context.Options));
        return named is null ? null : PairRows.Of(table, named, context);
    }

    /// <param name="pairs">The rows.</param>
    /// <param name="readNodes">Reads the nodes.</param>
    /// <param name="drawnElsewhere">The geometry that another table has for a row, if there is such a table.</param>
    /// <param name="context">The read.</param>
    public static Draft Read(
        PairRows pairs,
        Func<SiteTable> readNodes,
        Func<Row, Part[]>? drawnElsewhere,
        ReadContext context
    ) => new EdgeRows(pairs, readNodes, context).Read(drawnElsewhere);

    private static double Length(Position[] vertices) =>
        vertices.Zip(vertices.Skip(1), (a, b) => a.Approximate.DistanceTo(b.Approximate)).Sum();

    private Draft Read(Func<Row, Part[]>? drawnElsewhere)
    {
        GeometryColumn? geometry = GeometryColumn.Find(Table, _pairs.Header);
        if (geometry is null && _pairs.Header.FindFirst(Headings.Geometry) is >= 0 and int other)
            WarnIfFilled(other);
        var numbers = new CellNumbers(Table, _pairs.Header.Row, [_length], _context);
        // All ends are looked up first, so that none can mean a bend.
        List<(Row Row, int From, int To)> rows = [];
        foreach ((Row row, int from, int to) in _pairs.Walk(Nodes, isSum: _ => false, Refuse, _context))
        {
            if (geometry is null && drawnElsewhere is null)
                _draft.Add(new Link(from, to, numbers.Optional(row, _length, "length"), row.At));
            else
                rows.Add((row, from, to));
        }
        foreach ((Row row, int from, int to) in rows)
        {
            Part[] parts = geometry?.Read(row) is [_, ..] own ? own : drawnElsewhere?.Invoke(row) ?? [];
            _draft.AddLine(
                [from, .. Bends(parts, from, to, row), to],
                numbers.Optional(row, _length, "length"),
                row.At
            );
        }

        if (Nodes.Frame == Frame.Unknown && geometry?.System is { } system)
            Nodes.Frame = Frame.Of(system);
        _context.Count(_bends.Count, $"bends taken from the geometry of the links in {Table.Source.Name}");
        _astray.Report(_context);
        Identity.CheckNodes(_draft, _context);
        return _draft;
    }

    private void Refuse(string id, Row row) =>
        throw Table.Source.Error(row.At, Nodes.Unknown(id) + Identity.Hint(Nodes, id, _context));

    private void WarnIfFilled(int column)
    {
        if (Table.Rows.FirstOrDefault(row => row.At > _pairs.Header.Row.At && row[column].Length > 0) is { } filled)
            _context.Warn(
                Table.Source.Error(
                    filled.At,
                    $"the geometry {Quote(filled[column])} is not well-known text, so the edges are straight"
                )
            );
    }

    private IEnumerable<int> Bends(Part[] parts, int from, int to, Row row)
    {
        if (parts.Length == 0)
            return [];
        if (Array.Exists(parts, part => part.Shape != Shape.Line))
            throw Table.Source.Error(row.At, "the geometry of a link must be a line");
        Position[] vertices = Polyline.Chain(Array.ConvertAll(parts, part => part.Vertices()), at => at.Approximate);
        PlanePoint start = Position.Of(Nodes.Sites[from]).Approximate;
        PlanePoint end = Position.Of(Nodes.Sites[to]).Approximate;
        // An end within this share of the line is at its node. A line so many times its size away is in another system.
        const double Near = 0.05;
        const double Hopeless = 100;
        double length = Length(vertices);
        double gap = Math.Min(start.DistanceTo(vertices[0].Approximate), end.DistanceTo(vertices[0].Approximate));
        if (gap > Hopeless * Math.Max(length, start.DistanceTo(end)))
        {
            throw Table.Source.Error(
                row.At,
                $"its geometry is nowhere near its nodes; is it in the coordinates of {Nodes.Source.Name}?"
            );
        }
        Position[] bends = Polyline.Bends(vertices, start, end, Near * length, at => at.Approximate);
        if (bends.Length > vertices.Length - 2)
            _astray.Add(Table.Source.Error(row.At, "its geometry ends far from its node"));
        return [.. bends.Select(at => Bend(at, from, to))];
    }

    private int Bend(Position at, int from, int to)
    {
        (Position, int, int) key = (at, Math.Min(from, to), Math.Max(from, to));
        if (_bends.TryGetValue(key, out int known))
            return known;
        string id;
        do id = $"v{++_generated}";
        while (Nodes.Find(id) != SiteTable.None);
        return _bends[key] = Nodes.Add(new Site(id, at.X, at.Y) { IsBend = true }, Nodes.At[from]);
    }

    private int LengthColumn()
    {
        Header header = _pairs.Header;
        string option = _context.Names.StatedLengths;
        if (!_context.Options.StatedLengths)
        {
            if (header.Has(Headings.Length))
                _context.Note($"lengths come from the geometry, not from {Table.Source.Name}; {option} takes those");
            return Row.NoColumn;
        }
        int length = header.Find(Headings.Length);
        if (length == Row.NoColumn)
            throw header.Error($"{option} is given, but no column is headed length or distance");
        return length;
    }
}
