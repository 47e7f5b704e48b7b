namespace TransferPoints.Formats;

/// <summary>Reads a table of nodes or facilities.</summary>
internal static class SiteRows
{
    public static bool IsHeader(Header header) => IsPlanar(header) || IsGeographic(header);

    /// <summary>Whether every site has one of these labels to itself.</summary>
    public static bool AreIds(IEnumerable<string?> labels)
    {
        var seen = new HashSet<string>();
        return labels.All(label => !string.IsNullOrEmpty(label) && seen.Add(label));
    }

    public static SiteTable Read(Table table, Role role, ReadContext context)
    {
        var sites = new SiteTable(table.Source, role);
        Header header = table.FindHeader(IsHeader)
            ?? throw table.NoHeader("the columns id, x and y, or id, lon and lat");
        bool isDegrees =
            IsGeographic(header) && (!IsPlanar(header) || context.Options.Coordinates == CoordinateKind.LonLat);
        int x = header.Find(isDegrees ? Headings.Longitude : Headings.X),
            y = header.Find(isDegrees ? Headings.Latitude : Headings.Y);
        int name = header.FindAll(Headings.Name).FirstOrDefault(-1),
            id = IdColumn(header, name, x, y, table, context);
        if (IsGeographic(header) && !isDegrees && context.Options.Coordinates is null)
        {
            context.Note(
                $"{table.Source.Name} has both kinds of coordinates, and the planar ones are used; --coordinates lonlat takes the others"
            );
        }

        if (header.Unit(x) != header.Unit(y) && header.Unit(x) is not null && header.Unit(y) is not null)
            throw header.Error("the two coordinates are in different units");
        sites.Unit = isDegrees ? null : header.Unit(x) ?? header.Unit(y);
        sites.Kind =
            isDegrees ? CoordinateKind.LonLat
            : sites.Unit is not null || IsGeographic(header) ? CoordinateKind.Planar
            : null;

        var numbers = new CellNumbers(table, header.Row, [x, y], context);
        isDegrees &= context.Options.Coordinates != CoordinateKind.Planar;
        (double X, double Y) sum = default;
        int totals = 0;
        foreach (Row row in table.Body(header.Row, context))
        {
            // A real place may be called Total; a row of totals has no position, or the sums in its stead.
            bool mayBeTotal = Headings.IsTotal(row[row.First]);
            if (mayBeTotal && (!CellNumbers.IsNumber(row[x]) || !CellNumbers.IsNumber(row[y])))
            {
                totals++;
                continue;
            }
            var site = new Site(
                row[id],
                numbers.Required(row, x, isDegrees ? "longitude" : "x coordinate", isDegrees),
                numbers.Required(row, y, isDegrees ? "latitude" : "y coordinate", isDegrees)
            );
            if (mayBeTotal && IsNear(site.X.ToDouble(), sum.X) && IsNear(site.Y.ToDouble(), sum.Y))
            {
                totals++;
                continue;
            }
            if (mayBeTotal)
            {
                context.Warn(
                    table
                        .Source.Error(
                            row.At,
                            $"{Quote(row[row.First])} is read as a point; remove the row if it holds totals"
                        )
                        .Message
                );
            }

            sites.Add(site with { Name = name == id || row[name].Length == 0 ? null : row[name] }, row.At);
            sum = (sum.X + site.X.ToDouble(), sum.Y + site.Y.ToDouble());
        }
        context.Count(totals, $"rows of totals in {table.Source.Name} left out");
        return sites.Sites.Count > 0 ? sites : throw header.Error("there are no rows below the headings");
    }

    private static bool IsPlanar(Header header) => header.Has(Headings.X) && header.Has(Headings.Y);

    private static bool IsGeographic(Header header) => header.Has(Headings.Longitude) && header.Has(Headings.Latitude);

    private static bool IsNear(double stated, double sum) => Math.Abs(stated - sum) <= 0.5 + (1e-4 * Math.Abs(sum));

    private static int IdColumn(Header header, int name, int x, int y, Table table, ReadContext context)
    {
        if (
            header.FindAll(Headings.Zone) is [var zone, ..]
            && header.FindAll(Headings.Id).Contains(zone)
            && (name >= 0 || header.Has(Headings.IdBesideZone))
            && !AreIds(
                table
                    .Rows.Where(row =>
                        row.At > header.Row.At && CellNumbers.IsNumber(row[x]) && !Headings.IsTotal(row[row.First])
                    )
                    .Select(row => row[zone])
            )
        )
        {
            int other = header.Find(Headings.IdBesideZone) is >= 0 and var column ? column : name;
            context.Warn(
                $"the column {Quote(header.Row[zone])} of {table.Source.Name} has gaps or repeats, so the ids are those of {Quote(header.Row[other])}"
            );
            return other;
        }
        if (header.Find(Headings.Id) is >= 0 and var id)
            return id;
        int first = header.Row.First;
        if (name >= 0 && (first == name || first == x || first == y))
            return name;
        if (first == x || first == y)
            throw header.Error("no column holds ids; add one headed id");
        context.Note($"the ids in {table.Source.Name} are taken from its first column, {Quote(header.Row[first])}");
        return first;
    }
}
