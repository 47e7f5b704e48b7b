namespace TransferPoints.Formats;

/// <summary>Reads a table of nodes or facilities.</summary>
internal sealed class SiteRows
{
    private readonly Table _table;
    private readonly Header _header;
    private readonly ReadContext _context;
    private readonly bool _usesLonLatColumns;
    private readonly IdOrigin _idOrigin;

    /// <summary>Whether the coordinates are in columns that the user named.</summary>
    private readonly bool _isNamed;

    // The columns.
    private readonly int _x;
    private readonly int _y;
    private readonly int _name;
    private readonly int _id;

    private SiteRows(Table table, Role? role, ReadContext context)
    {
        _table = table;
        _context = context;
        _header = FindHeader(table, context.Options) ?? throw NoHeader(table, context);
        // Of both kinds the planar ones win, since they need no projection.
        bool wantsDegrees = context.Options.Coordinates == CoordinateKind.LonLat;
        _usesLonLatColumns = IsGeographic(_header) && (wantsDegrees || !IsPlanar(_header));
        _isNamed = HasNamedColumns(_header, context.Options);
        ReadOptions named = _isNamed ? context.Options : new ReadOptions();
        _x = _header.Find(
            named.XColumn,
            context.Names.XColumn,
            _usesLonLatColumns ? Headings.Longitude : Headings.X,
            context
        );
        _y = _header.Find(
            named.YColumn,
            context.Names.YColumn,
            _usesLonLatColumns ? Headings.Latitude : Headings.Y,
            context
        );
        if (_isNamed)
            _usesLonLatColumns = AreNamedDegrees();
        _name = _header.FindFirst(Headings.Name);
        (_id, _idOrigin) = IdColumn(role);
    }

    public static bool IsHeader(Header header) => IsPlanar(header) || IsGeographic(header);

    /// <summary>The row with the coordinates that the user named, else one with the usual ones, else null.</summary>
    public static Header? FindHeader(Table table, ReadOptions options) =>
        table.FindHeader(header => HasNamedColumns(header, options) || IsHeader(header));

    /// <summary>Whether the user named a column of coordinates, and this row has both.</summary>
    public static bool HasNamedColumns(Header header, ReadOptions options) =>
        (options.XColumn ?? options.YColumn) is not null
        && header.Has(options.XColumn, [.. Headings.X, .. Headings.Longitude])
        && header.Has(options.YColumn, [.. Headings.Y, .. Headings.Latitude]);

    /// <param name="table">The table.</param>
    /// <param name="role">What its rows are.</param>
    /// <param name="context">The read.</param>
    /// <param name="needsIds">False for points that nothing refers to, which are then numbered by their rows.</param>
    public static SiteTable Read(Table table, Role role, ReadContext context, bool needsIds = true)
    {
        var rows = new SiteRows(table, needsIds ? role : null, context);
        var sites = new SiteTable(table.Source, role);
        rows.Describe(sites);
        rows.Fill(sites);
        return sites;
    }

    private static InputException NoHeader(Table table, ReadContext context)
    {
        if (table.LikelyHeader() is { } header)
        {
            if (context.Options.XColumn is { } x)
                header.Chosen(x, context.Names.XColumn, context);
            if (context.Options.YColumn is { } y)
                header.Chosen(y, context.Names.YColumn, context);
        }
        return table.NoHeader(
            "the columns id, x and y, or id, "
                + $"lon and lat ({context.Names.XColumn} and {context.Names.YColumn} name others)"
        );
    }

    private static bool IsPlanar(Header header) => header.Has(Headings.X) && header.Has(Headings.Y);

    private static bool IsGeographic(Header header) => header.Has(Headings.Longitude) && header.Has(Headings.Latitude);

    /// <summary>
    /// Whether a number is a sum as a spreadsheet shows it: rounded to a whole number, or to a few digits.
    /// </summary>
    private static bool IsNear(Real stated, double sum) =>
        Math.Abs(stated.ToDouble() - sum) <= 0.5 + (1e-4 * Math.Abs(sum));

    private bool AreNamedDegrees()
    {
        var x = new Header(_table.Source, _header.Row with { Cells = [_header.Row[_x]] });
        var y = new Header(_table.Source, _header.Row with { Cells = [_header.Row[_y]] });
        if (x.Has(Headings.Latitude) && y.Has(Headings.Longitude))
            _context.Warn(
                $"{_context.Names.XColumn} names the latitude and {_context.Names.YColumn} the longitude; "
                    + "x is the longitude"
            );
        return x.Has(Headings.Longitude) && y.Has(Headings.Latitude);
    }

    /// <summary>Sets what the headings say of the coordinates.</summary>
    private void Describe(SiteTable sites)
    {
        if (IsGeographic(_header) && !_usesLonLatColumns && !_isNamed && _context.Options.Coordinates is null)
        {
            _context.Note(
                $"{_table.Source.Name} has both kinds of coordinates, and the planar ones are used; "
                    + $"{_context.Names.LonLat} takes the others"
            );
        }
        string? unitX = _header.Unit(_x);
        string? unitY = _header.Unit(_y);
        if (unitX is not null && unitY is not null && unitX != unitY)
            throw _header.Error("the two coordinates are in different units");
        if (_usesLonLatColumns)
        {
            sites.Kind = CoordinateKind.LonLat;
            return;
        }
        sites.Unit = unitX ?? unitY;
        // A bare x and y could be degrees, but not with a unit, or beside columns that are.
        if (sites.Unit is not null || (IsGeographic(_header) && !_isNamed))
            sites.Kind = CoordinateKind.Planar;
    }

    private void Fill(SiteTable sites)
    {
        var numbers = new CellNumbers(_table, _header.Row, [_x, _y], _context);
        bool isDegrees = _usesLonLatColumns && _context.Options.Coordinates != CoordinateKind.Planar;
        double sumX = 0;
        double sumY = 0;
        int totals = 0;
        Dictionary<int, Row> rows = [];
        foreach (Row row in _table.Body(_header.Row, _context))
        {
            // A real place may be called Total; a row of totals has no position, or the sums in its stead.
            bool mayBeTotal = Headings.IsTotal(row[row.First]);
            if (mayBeTotal && !(CellNumbers.IsNumber(row[_x]) && CellNumbers.IsNumber(row[_y])))
            {
                totals++;
                continue;
            }
            Real x = numbers.Required(row, _x, isDegrees ? "longitude" : "x coordinate", isDegrees);
            Real y = numbers.Required(row, _y, isDegrees ? "latitude" : "y coordinate", isDegrees);
            if (mayBeTotal && IsNear(x, sumX) && IsNear(y, sumY))
            {
                totals++;
                continue;
            }
            if (mayBeTotal)
            {
                string doubt = $"{Quote(row[row.First])} is read as a point; remove the row if it holds totals";
                _context.Warn(_table.Source.Error(row.At, doubt));
            }

            bool hasName = _name != _id && row[_name].Length > 0;
            string id = _id == Row.NoColumn ? $"{row.At}" : row[_id];
            Add(sites, new Site(id, x, y) { Name = hasName ? row[_name] : null }, row);
            rows[row.At] = row;
            sumX += x.ToDouble();
            sumY += y.ToDouble();
        }
        _context.Count(totals, $"rows of totals in {_table.Source.Name} left out");
        if (sites.Sites.Count == 0)
            throw _header.Error("there are no rows below the headings");

        sites.IdOrigin = _idOrigin;
        sites.IdHeading = _header.Row[_id];
        sites.Columns =
        [
            .. Enumerable
                .Range(0, _header.Row.Cells.Length)
                .Where(column => column != _x && column != _y)
                .Select(column => new SiteColumn(_header.Row[column], at => rows[at][column])),
        ];
    }

    private void Add(SiteTable sites, Site site, Row row)
    {
        bool isFaulty = site.Id.Length == 0 || sites.Find(site.Id) != SiteTable.None;
        try
        {
            sites.Add(site, row.At);
        }
        catch (InputException fault) when (isFaulty)
        {
            string remedy = $"; {_context.Names.IdColumn} names another column than {Quote(_header.Row[_id])}";
            throw new InputException(fault.File, fault.Place, fault.Cause + remedy);
        }
    }

    private bool HoldsIds(int column) =>
        IdColumns.AreIds(
            _table
                .Rows.Where(row =>
                    row.At > _header.Row.At && CellNumbers.IsNumber(row[_x]) && !Headings.IsTotal(row[row.First])
                )
                .Select(row => row[column])
        );

    /// <summary>
    /// The column of ids where one of zones would be taken, but holds fare zones or districts; else null.
    /// </summary>
    private int? IdBesideZone()
    {
        int zone = _header.FindFirst(Headings.Zone);
        bool wouldBeId = _header.FindAll(Headings.Id).Contains(zone);
        bool hasOther = _name != Row.NoColumn || _header.Has(Headings.IdBesideZone);
        if (!wouldBeId || !hasOther || HoldsIds(zone))
            return null;
        int other = _header.Has(Headings.IdBesideZone) ? _header.Find(Headings.IdBesideZone) : _name;
        _context.Warn(
            $"the column {Quote(_header.Row[zone])} of {_table.Source.Name} has gaps or repeats, "
                + $"so the ids are those of {Quote(_header.Row[other])}"
        );
        return other;
    }

    /// <summary>The column that the user named, else the one headed as ids, else a guess.</summary>
    private (int Column, IdOrigin Origin) IdColumn(Role? role)
    {
        if (role is null)
            return (Row.NoColumn, IdOrigin.Positions);
        int chosen = _context.Options.IdColumn is { } typed ? _header.Named(typed) : Row.NoColumn;
        if (chosen != Row.NoColumn)
        {
            // Edges may refer to the nodes by another column than the demand does. And where several rows share a
            // value, they need ids of their own until they are merged.
            int[] headed = _header.FindAll(Headings.Id);
            bool isUnique = HoldsIds(chosen);
            bool hasOwnIds = headed is [var own] && own != chosen && HoldsIds(own);
            if (hasOwnIds && (role == Role.Nodes || !isUnique))
                return (headed[0], IdOrigin.Stated);
            _context.Use(_context.Names.IdColumn);
            return isUnique ? (chosen, IdOrigin.Chosen) : (Row.NoColumn, IdOrigin.Positions);
        }
        int id = IdBesideZone() ?? _header.Find(Headings.Id, $"name one with {_context.Names.IdColumn}");
        return id != Row.NoColumn ? (id, id == _name ? IdOrigin.Names : IdOrigin.Stated) : GuessIdColumn();
    }

    /// <summary>
    /// The first column if it is not known as something else, else the codes of areas, else the names.
    /// </summary>
    private (int Column, IdOrigin Origin) GuessIdColumn()
    {
        int first = _header.Row.First;
        bool isOther = first == _name || first == _x || first == _y;
        if (isOther && _name != Row.NoColumn && HoldsIds(_name))
            return (_name, IdOrigin.Names);
        bool isPoor = isOther || _header.FindAll(Headings.RowNumber).Contains(first) || !HoldsIds(first);
        if (isPoor && _header.FindAll(Headings.AreaCode).Where(HoldsIds).ToArray() is [var code, ..])
        {
            _context.Note(
                $"the ids in {_table.Source.Name} are taken from its column {Quote(_header.Row[code])}; "
                    + $"{_context.Names.IdColumn} names another"
            );
            return (code, IdOrigin.Guessed);
        }
        if (isOther)
            return _name != Row.NoColumn
                ? (_name, IdOrigin.Names)
                : throw _header.Error(
                    $"no column holds ids; add one headed id, or name one with {_context.Names.IdColumn}"
                );
        _context.Note($"the ids in {_table.Source.Name} are taken from its first column, {Quote(_header.Row[first])}");
        return (first, IdOrigin.Guessed);
    }
}
