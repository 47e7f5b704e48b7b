namespace TransferPoints.Formats;

/// <summary>Reads tables whose rows join two sites: edges, and trips that are not a matrix.</summary>
internal static class PairRows
{
    public static bool IsHeader(Header header) => header.Has(Headings.From) && header.Has(Headings.To);

    public static Draft ReadEdges(Table table, Func<SiteTable> readNodes, ReadContext context)
    {
        Header header = table.FindHeader(IsHeader)
            ?? throw table.NoHeader("the columns from and to, which a table of edges needs");
        int length = LengthColumn(table, header, context);
        var draft = new Draft(readNodes(), table.Source) { StatedLengthUnit = header.Unit(length) };
        var numbers = new CellNumbers(table, header.Row, [length], context);
        foreach ((Row row, int from, int to) in Pairs(table, header, draft.Nodes, isSum: _ => false, context))
            draft.Add(new Link(from, to, numbers.Optional(row, length, "length"), row.At));
        return draft;
    }

    public static TripList ReadTrips(Table table, Header header, SiteTable places, ReadContext context)
    {
        int weight = WeightColumn.Find(table, header, context);
        int acceptance = header.Find(Headings.Acceptance);
        var trips = new TripList(table.Source) { LevelUnit = header.Unit(acceptance) };
        var numbers = new CellNumbers(table, header.Row, [weight, acceptance], context);
        double sum = 0;
        foreach ((Row row, int from, int to) in Pairs(table, header, places, IsSum, context))
        {
            Real demand = weight == Row.NoColumn ? Real.One : numbers.Required(row, weight, "weight");
            trips.AddDemand(from, to, demand, row.At, numbers.Optional(row, acceptance, "acceptance level"));
            sum += demand.ToDouble();
        }
        return trips;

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

    private static int LengthColumn(Table table, Header header, ReadContext context)
    {
        string option = context.Names.StatedLengths;
        if (!context.Options.StatedLengths)
        {
            if (header.Has(Headings.Length))
                context.Note($"lengths come from the geometry, not from {table.Source.Name}; {option} takes those");
            return Row.NoColumn;
        }
        int length = header.Find(Headings.Length);
        if (length == Row.NoColumn)
            throw header.Error($"{option} is given, but no column is headed length or distance");
        return length;
    }

    /// <summary>The rows that join two sites. Rows of totals are counted, and any other is an error.</summary>
    private static IEnumerable<(Row Row, int From, int To)> Pairs(
        Table table,
        Header header,
        SiteTable sites,
        Func<Row, bool> isSum,
        ReadContext context
    )
    {
        int first = header.Find(Headings.From);
        int second = header.Find(Headings.To);
        // Without headings, a first row of A and B would pass for them and be lost.
        if (sites.Find(header.Row[first]) >= 0 && sites.Find(header.Row[second]) >= 0)
        {
            throw header.Error(
                $"{Quote(header.Row[first])} and {Quote(header.Row[second])} are ids, "
                    + "so no row of headings names the columns from and to; add one"
            );
        }

        int totals = 0;
        foreach (Row row in table.Body(header.Row, context))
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
            if (!isLabelled && !(hasNoEnds && isSum(row)))
                throw table.Source.Error(row.At, sites.Unknown(row[from < 0 ? first : second]));
            totals++;
        }
        context.Count(totals, $"rows of totals in {table.Source.Name} left out");
    }
}
