namespace TransferPoints.Formats;

/// <summary>The rows of a table that join two sites: edges, and trips that are not a matrix.</summary>
/// <param name="Table">The table.</param>
/// <param name="Header">Its headings.</param>
/// <param name="First">The column of the site at which a row begins.</param>
/// <param name="Second">That of the site at which it ends.</param>
internal sealed record PairRows(Table Table, Header Header, int First, int Second)
{
    public static bool IsHeader(Header header) => header.Has(Headings.From) && header.Has(Headings.To);

    /// <summary>As <see cref="IsHeader(Header)"/>, with the columns that the user named.</summary>
    public static bool IsHeader(Header header, ReadOptions options) =>
        header.Has(options.OriginColumn, Headings.From) && header.Has(options.DestinationColumn, Headings.To);

    /// <summary>The rows by the columns that the user named, or else by the usual ones.</summary>
    public static PairRows Of(Table table, Header header, ReadContext context) =>
        new(
            table,
            header,
            header.Find(context.Options.OriginColumn, context.Names.OriginColumn, Headings.From, context),
            header.Find(context.Options.DestinationColumn, context.Names.DestinationColumn, Headings.To, context)
        );

    public TripList ReadTrips(SiteTable places, ReadContext context)
    {
        int weight = WeightColumn.Find(Table, Header, [First, Second], context);
        int acceptance = Header.Find(Headings.Acceptance);
        var trips = new TripList(Table.Source) { LevelUnit = Header.Unit(acceptance) };
        var numbers = new CellNumbers(Table, Header.Row, [weight, acceptance], context);
        var unknown = new UnknownCells(Table.Source);
        double sum = 0;
        foreach ((Row row, int from, int to) in Walk(places, IsSum, Miss, context))
        {
            if (unknown.Skips(row, weight))
                continue;
            Real demand = weight == Row.NoColumn ? Real.One : numbers.Required(row, weight, "weight");
            trips.AddDemand(from, to, demand, row.At, numbers.Optional(row, acceptance, "acceptance level"));
            sum += demand.ToDouble();
        }
        unknown.Report(trips, context);
        return trips;

        void Miss(string id, Row row) => places.Miss(id, Table.Source, row.At, context);

        bool IsSum(Row row)
        {
            // A total may be rounded to whole trips, or to the digits that a spreadsheet shows.
            const double Whole = 0.5;
            const double Share = 1e-6;
            return sum > 0
                && numbers.Optional(row, weight, "weight") is { } stated
                && Math.Abs(stated.ToDouble() - sum) <= Whole + (Share * sum);
        }
    }

    /// <summary>The rows with their two sites. Rows of totals are counted and left out.</summary>
    /// <param name="sites">The sites.</param>
    /// <param name="isSum">Whether a row without ends holds the sum of those above.</param>
    /// <param name="miss">
    /// Is told of a reference to no site. If it returns, the site is <see cref="SiteTable.None"/>.
    /// </param>
    /// <param name="context">The read.</param>
    public IEnumerable<(Row Row, int From, int To)> Walk(
        SiteTable sites,
        Func<Row, bool> isSum,
        Action<string, Row> miss,
        ReadContext context
    )
    {
        int first = First;
        int second = Second;
        // Without headings, a first row of A and B would pass for them and be lost.
        if (sites.Find(Header.Row[first]) >= 0 && sites.Find(Header.Row[second]) >= 0)
        {
            throw Header.Error(
                $"{Quote(Header.Row[first])} and {Quote(Header.Row[second])} are ids, "
                    + "so no row of headings names the columns from and to; add one"
            );
        }

        int totals = 0;
        foreach (Row row in Table.Body(Header.Row, context))
        {
            int from = sites.FindLoosely(row[first], context);
            int to = sites.FindLoosely(row[second], context);
            if (from >= 0 && to >= 0)
            {
                yield return (row, from, to);
                continue;
            }
            // The word stands first for a grand total, and as the destination for the total of one origin.
            bool isLabelled =
                (from < 0 && Headings.IsTotal(row[row.First])) || (to < 0 && Headings.IsTotal(row[second]));
            bool hasNoEnds = row[first].Length == 0 && row[second].Length == 0;
            if (isLabelled || (hasNoEnds && isSum(row)))
            {
                totals++;
                continue;
            }
            if (from < 0)
                miss(row[first], row);
            if (to < 0)
                miss(row[second], row);
            yield return (row, from, to);
        }
        context.Count(totals, $"rows of totals in {Table.Source.Name} left out");
    }
}
