namespace TransferPoints.Formats;

/// <summary>Reads tables whose rows join two sites: edges, and trips that are not a matrix.</summary>
internal static class PairRows
{
    public static bool IsHeader(Header header) => header.Has(Headings.From) && header.Has(Headings.To);

    public static Draft ReadEdges(Table table, Func<SiteTable> readNodes, ReadContext context)
    {
        Header header = table.FindHeader(IsHeader)
            ?? throw table.NoHeader("the columns from and to, which a table of edges needs");
        int length = context.Options.StatedLengths ? header.Find(Headings.Length) : -1;
        if (context.Options.StatedLengths && length < 0)
            throw header.Error("--lengths stated is given, but no column is headed length or distance");
        if (!context.Options.StatedLengths && header.Has(Headings.Length))
            context.Note($"lengths come from the geometry, not from {table.Source.Name}; --lengths stated takes those");
        var draft = new Draft(readNodes(), table.Source) { StatedLengthUnit = header.Unit(length) };
        var numbers = new CellNumbers(table, header.Row, [length], context);
        foreach ((Row row, int from, int to) in Pairs(table, header, draft.Nodes, _ => false, context))
            draft.Add(new(from, to, numbers.Optional(row, length, "length"), row.At));
        return draft;
    }

    public static TripList ReadTrips(Table table, Header header, SiteTable places, ReadContext context)
    {
        int weight = WeightColumn(table, header, context),
            acceptance = header.Find(Headings.Acceptance);
        var trips = new TripList(table.Source) { LevelUnit = header.Unit(acceptance) };
        var numbers = new CellNumbers(table, header.Row, [weight, acceptance], context);
        double sum = 0;
        bool IsSum(Row row) =>
            sum > 0
            && numbers.Optional(row, weight, "weight") is { } stated
            && Math.Abs(stated.ToDouble() - sum) <= 0.5 + (1e-6 * sum);
        foreach ((Row row, int from, int to) in Pairs(table, header, places, IsSum, context))
        {
            Real demand = weight < 0 ? Real.One : numbers.Required(row, weight, "weight");
            trips.AddDemand(from, to, demand, row.At, numbers.Optional(row, acceptance, "acceptance level"));
            sum += demand.ToDouble();
        }
        return trips;
    }

    private static IEnumerable<(Row Row, int From, int To)> Pairs(
        Table table,
        Header header,
        SiteTable sites,
        Func<Row, bool> isSum,
        ReadContext context
    )
    {
        int first = header.Find(Headings.From),
            second = header.Find(Headings.To),
            totals = 0;
        if (sites.Find(header.Row[first]) >= 0 && sites.Find(header.Row[second]) >= 0)
        {
            throw header.Error(
                $"{Quote(header.Row[first])} and {Quote(header.Row[second])} are ids, so no row of headings names the columns from and to; add one"
            );
        }

        foreach (Row row in table.Body(header.Row, context))
        {
            int from = sites.FindLoosely(row[first], context),
                to = sites.FindLoosely(row[second], context);
            if (from >= 0 && to >= 0)
                yield return (row, from, to);
            else if (
                (from < 0 && Headings.IsTotal(row[row.First]))
                || (to < 0 && Headings.IsTotal(row[second]))
                || (row[first].Length + row[second].Length == 0 && isSum(row))
            )
            {
                totals++;
            }
            else
                throw table.Source.Error(row.At, sites.Unknown(row[from < 0 ? first : second]));
        }
        context.Count(totals, $"rows of totals in {table.Source.Name} left out");
    }

    private static int WeightColumn(Table table, Header header, ReadContext context)
    {
        const string Remedy = "name the column of weights with --weight-column";
        string all = string.Join(", ", header.Row.Cells.Take(20).Select(cell => Quote(cell)));
        if (context.Options.WeightColumn is { } named)
        {
            return header.Named(named) is >= 0 and var column
                ? column
                : throw header.Error($"--weight-column is {Quote(named)}, but the columns are {all}");
        }

        int[] ends = [header.Find(Headings.From), header.Find(Headings.To), header.Find(Headings.Acceptance)];
        int[] others =
        [
            .. Enumerable.Range(0, header.Row.Cells.Length).Where(column => header.Row[column].Length > 0).Except(ends),
        ];
        int[] measures =
        [
            .. others.Where(column => header.Unit(column) is not null),
            .. header.FindAll(Headings.AboutDemand),
        ];
        int weight = header.Without(measures).Find(Headings.Weight, Remedy);
        if (weight >= 0)
        {
            if (others.Length > 1)
            {
                context.Note(
                    $"the weights in {table.Source.Name} are those of the column {Quote(header.Row[weight])}; --weight-column names another"
                );
            }

            return weight;
        }
        if (
            others.Length == 0
            && table.Rows.All(row =>
                row.At <= header.Row.At || row.Cells.Count(cell => cell.Length > 0) <= ends.Count(end => end >= 0)
            )
        )
        {
            context.Warn($"{table.Source.Name} has no column of weights, so each row counts as 1");
            return -1;
        }
        if (others.Except(measures).Except(header.FindAll(Headings.NotWeight)).ToArray() is not [var only])
            throw header.Error($"it is not clear which of {all} holds the demand; {Remedy}");
        context.Warn(
            $"the column {Quote(header.Row[only])} of {table.Source.Name} is taken as the weights; if it is not, {Remedy}"
        );
        return only;
    }
}
