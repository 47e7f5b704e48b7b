namespace TransferPoints.Formats;

/// <summary>Reads a table of nodes or facilities.</summary>
internal sealed class SiteRows
{
    private readonly Table _table;
    private readonly Header _header;
    private readonly ReadContext _context;
    private readonly bool _usesLonLatColumns;

    // The columns.
    private readonly int _x;
    private readonly int _y;
    private readonly int _name;
    private readonly int _id;

    private SiteRows(Table table, ReadContext context)
    {
        _table = table;
        _context = context;
        _header = table.FindHeader(IsHeader) ?? throw table.NoHeader("the columns id, x and y, or id, lon and lat");
        // Of both kinds the planar ones win, since they need no projection.
        bool wantsDegrees = context.Options.Coordinates == CoordinateKind.LonLat;
        _usesLonLatColumns = IsGeographic(_header) && (wantsDegrees || !IsPlanar(_header));
        _x = _header.Find(_usesLonLatColumns ? Headings.Longitude : Headings.X);
        _y = _header.Find(_usesLonLatColumns ? Headings.Latitude : Headings.Y);
        _name = _header.FindFirst(Headings.Name);
        _id = IdBesideZone() ?? IdColumn();
    }

    public static bool IsHeader(Header header) => IsPlanar(header) || IsGeographic(header);

    /// <summary>Whether every site has one of these labels to itself.</summary>
    public static bool AreIds(IEnumerable<string?> labels)
    {
        var seen = new HashSet<string>();
        return labels.All(label => !string.IsNullOrEmpty(label) && seen.Add(label));
    }

    public static SiteTable Read(Table table, Role role, ReadContext context)
    {
        var rows = new SiteRows(table, context);
        var sites = new SiteTable(table.Source, role);
        rows.Describe(sites);
        rows.Fill(sites);
        return sites;
    }

    private static bool IsPlanar(Header header) => header.Has(Headings.X) && header.Has(Headings.Y);

    private static bool IsGeographic(Header header) => header.Has(Headings.Longitude) && header.Has(Headings.Latitude);

    /// <summary>
    /// Whether a number is a sum as a spreadsheet shows it: rounded to a whole number, or to a few digits.
    /// </summary>
    private static bool IsNear(Real stated, double sum) =>
        Math.Abs(stated.ToDouble() - sum) <= 0.5 + (1e-4 * Math.Abs(sum));

    /// <summary>Sets what the headings say of the coordinates.</summary>
    private void Describe(SiteTable sites)
    {
        if (IsGeographic(_header) && !_usesLonLatColumns && _context.Options.Coordinates is null)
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
        if (sites.Unit is not null || IsGeographic(_header))
            sites.Kind = CoordinateKind.Planar;
    }

    private void Fill(SiteTable sites)
    {
        var numbers = new CellNumbers(_table, _header.Row, [_x, _y], _context);
        bool isDegrees = _usesLonLatColumns && _context.Options.Coordinates != CoordinateKind.Planar;
        double sumX = 0;
        double sumY = 0;
        int totals = 0;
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
            sites.Add(new Site(row[_id], x, y) { Name = hasName ? row[_name] : null }, row.At);
            sumX += x.ToDouble();
            sumY += y.ToDouble();
        }
        _context.Count(totals, $"rows of totals in {_table.Source.Name} left out");
        if (sites.Sites.Count == 0)
            throw _header.Error("there are no rows below the headings");
    }

    /// <summary>
    /// The column of ids where one of zones would be taken, but holds fare zones or districts; else null.
    /// </summary>
    private int? IdBesideZone()
    {
        int zone = _header.FindFirst(Headings.Zone);
        bool wouldBeId = _header.FindAll(Headings.Id).Contains(zone);
        bool hasOther = _name != Row.NoColumn || _header.Has(Headings.IdBesideZone);
        if (!wouldBeId || !hasOther || AreIds(_table.Rows.Where(IsSite).Select(row => row[zone])))
            return null;
        int other = _header.Has(Headings.IdBesideZone) ? _header.Find(Headings.IdBesideZone) : _name;
        _context.Warn(
            $"the column {Quote(_header.Row[zone])} of {_table.Source.Name} has gaps or repeats, "
                + $"so the ids are those of {Quote(_header.Row[other])}"
        );
        return other;

        bool IsSite(Row row) =>
            row.At > _header.Row.At && CellNumbers.IsNumber(row[_x]) && !Headings.IsTotal(row[row.First]);
    }

    /// <summary>
    /// The column headed as ids, else the first if it is not known as something else, else the names.
    /// </summary>
    private int IdColumn()
    {
        int id = _header.Find(Headings.Id);
        if (id != Row.NoColumn)
            return id;
        int first = _header.Row.First;
        if (first == _name || first == _x || first == _y)
            return _name != Row.NoColumn ? _name : throw _header.Error("no column holds ids; add one headed id");
        _context.Note($"the ids in {_table.Source.Name} are taken from its first column, {Quote(_header.Row[first])}");
        return first;
    }
}
