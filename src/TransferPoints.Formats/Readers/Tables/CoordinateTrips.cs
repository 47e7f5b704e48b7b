using System.Text.RegularExpressions;

namespace TransferPoints.Formats;

/// <summary>Reads trips whose ends are coordinates. Each distinct position becomes a place.</summary>
/// <param name="table">The table.</param>
/// <param name="header">Its headings.</param>
/// <param name="columns">Those of the origin's x and y, and then of the destination's.</param>
/// <param name="isDegrees">Whether they are headed as longitude and latitude.</param>
internal sealed class CoordinateTrips(Table table, Header header, int[] columns, bool isDegrees)
{
    private const string Longitude = "lon|lng|long|longitude";
    private const string Latitude = "lat|latitude";

    private static Regex[][] LonLatHeadings => field ??= HeadingsOf(Longitude, Latitude);

    private static Regex[][] PlanarHeadings => field ??= HeadingsOf("x|easting", "y|northing");

    /// <summary>The reader for a table with such columns, or null.</summary>
    /// <param name="table">The table.</param>
    /// <param name="pairs">Its headings, if they name columns of ids too.</param>
    /// <param name="context">The read.</param>
    public static CoordinateTrips? Find(Table table, Header? pairs, ReadContext context)
    {
        const int Needed = 4;
        if (pairs is null && context.Options is { OriginColumn: { } origin, DestinationColumn: { } destination })
            return Named(table, [.. origin.Split(','), .. destination.Split(',')], context);
        if (pairs?.Row.Filled < Needed + 2)
            return null;
        bool Has(Header row, Regex[][] names) => row.Row.Cells.Length >= Needed && names.All(row.Has);
        Header? found = pairs ?? table.FindHeader(row => Has(row, PlanarHeadings) || Has(row, LonLatHeadings));
        if (found is null)
            return null;
        bool isDegrees = Has(found, LonLatHeadings);
        if (!isDegrees && !Has(found, PlanarHeadings))
            return null;
        int[] columns = Array.ConvertAll(isDegrees ? LonLatHeadings : PlanarHeadings, names => found.Find(names));
        return new CoordinateTrips(table, found, columns, isDegrees);
    }

    /// <summary>
    /// Whether the ids in the first row are those of places, and if so, whether its coordinates are theirs.
    /// </summary>
    public (bool AreKnown, bool Agree) Compare(PairRows ids, SiteTable places, ReadContext context)
    {
        // The ends of a trip may be anywhere in their zones, but not farther from them than the trip is long.
        if (
            table.Rows.FirstOrDefault(row =>
                row.At > header.Row.At && columns.All(column => CellNumbers.IsNumber(row[column]))
            )
            is not { } first
        )
            return (true, true);
        int from = places.FindLoosely(first[ids.First], context: null);
        int to = places.FindLoosely(first[ids.Second], context: null);
        if (from == SiteTable.None || to == SiteTable.None)
            return (false, false);
        var numbers = new CellNumbers(table, header.Row, columns, context);
        PlanePoint start = End(first, 0, numbers).Approximate;
        PlanePoint end = End(first, 2, numbers).Approximate;
        double off =
            start.DistanceTo(Position.Of(places.Sites[from]).Approximate)
            + end.DistanceTo(Position.Of(places.Sites[to]).Approximate);
        return (true, off <= start.DistanceTo(end) / 2);
    }

    /// <param name="ids">The columns of ids, which are passed over, if the table has them.</param>
    /// <param name="context">The read.</param>
    public TripList Read(PairRows? ids, ReadContext context)
    {
        int weight = WeightColumn.Find(
            table,
            header,
            ids is null ? columns : [.. columns, ids.First, ids.Second],
            context
        );
        int acceptance = header.Find(Headings.Acceptance);
        var places = new SiteTable(table.Source, Role.Facilities)
        {
            Kind = isDegrees ? CoordinateKind.LonLat : null,
            Unit = header.Unit(columns[0]),
        };
        var trips = new TripList(table.Source) { LevelUnit = header.Unit(acceptance), Places = places };
        var numbers = new CellNumbers(table, header.Row, [weight, acceptance, .. columns], context);
        Dictionary<Position, int> known = [];
        var unknown = new UnknownCells(table.Source);
        int totals = 0;
        int blank = 0;
        double blankWeight = 0;
        foreach (Row row in table.Body(header.Row, context))
        {
            if (Headings.IsTotal(row[row.First]) && !columns.All(column => CellNumbers.IsNumber(row[column])))
            {
                totals++;
                continue;
            }
            if (unknown.Skips(row, weight))
                continue;
            Real demand = weight == Row.NoColumn ? Real.One : numbers.Required(row, weight, "weight");
            bool hasGap = columns.Any(column => row[column].Length == 0 || UnknownCells.IsMark(row[column]));
            if (hasGap || IsAtZero(row, 0) || IsAtZero(row, 2))
            {
                blank++;
                blankWeight += demand.ToDouble();
                continue;
            }
            trips.AddDemand(
                Place(row, 0),
                Place(row, 2),
                demand,
                row.At,
                numbers.Optional(row, acceptance, "acceptance level")
            );
        }

        unknown.Report(trips, context);
        context.Count(totals, $"rows of totals in {table.Source.Name} left out");
        context.Count(places.Sites.Count, $"places made from the coordinates of the trips in {table.Source.Name}");
        if (blank > 0)
            context.Warn(
                $"trips in {table.Source.Name} left out because an end has no position: {blank}{OfWeight(blankWeight)}"
            );
        return trips;

        // Trip records give 0, 0 for a position that is not known.
        bool IsAtZero(Row row, int first) =>
            isDegrees
            && context.Options.Coordinates != CoordinateKind.Planar
            && End(row, first, numbers) is { X.Sign: 0, Y.Sign: 0 };

        int Place(Row row, int first)
        {
            Position at = End(row, first, numbers);
            if (!known.TryGetValue(at, out int place))
                known[at] = place = places.Add(new Site($"p{known.Count + 1}", at.X, at.Y), row.At);
            return place;
        }
    }

    private static Regex[][] HeadingsOf(string x, string y) =>
        [
            Headings.EndCoordinate(isOrigin: true, x),
            Headings.EndCoordinate(isOrigin: true, y),
            Headings.EndCoordinate(isOrigin: false, x),
            Headings.EndCoordinate(isOrigin: false, y),
        ];

    private static CoordinateTrips? Named(Table table, string[] names, ReadContext context)
    {
        if (names.Length != 4 || table.FindHeader(row => names.All(name => row.Named(name) >= 0)) is not { } header)
            return null;
        context.Use(context.Names.OriginColumn);
        context.Use(context.Names.DestinationColumn);
        bool isDegrees =
            Regex.IsMatch(names[0], Longitude, RegexOptions.IgnoreCase)
            && Regex.IsMatch(names[1], Latitude, RegexOptions.IgnoreCase);
        return new CoordinateTrips(table, header, Array.ConvertAll(names, header.Named), isDegrees);
    }

    private Position End(Row row, int first, CellNumbers numbers) =>
        new(
            numbers.Required(row, columns[first], isDegrees ? "longitude" : "x coordinate", isDegrees),
            numbers.Required(row, columns[first + 1], isDegrees ? "latitude" : "y coordinate", isDegrees)
        );
}
