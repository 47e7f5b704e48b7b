namespace TransferPoints.Formats;

/// <summary>
/// Finds the demand in a table of trips. A wrong column would give a wrong answer, so no guess is silent.
/// </summary>
internal static class WeightColumn
{
    private const int MostListed = 20;

    /// <summary>The column of weights, or <see cref="Row.NoColumn"/> when each row is one trip.</summary>
    public static int Find(Table table, Header header, ReadContext context)
    {
        string option = context.Names.WeightColumn;
        if (context.Options.WeightColumn is { } named)
        {
            int chosen = header.Named(named);
            if (chosen == Row.NoColumn)
                throw header.Error($"{option} is {Quote(named)}, but the columns are {Listed(header)}");
            return chosen;
        }

        string name = table.Source.Name;
        string remedy = $"name the column of weights with {option}";
        int[] taken = [header.Find(Headings.From), header.Find(Headings.To), header.Find(Headings.Acceptance)];
        int[] others =
        [
            .. Enumerable
                .Range(0, header.Row.Cells.Length)
                .Where(column => header.Row[column].Length > 0)
                .Except(taken),
        ];
        // Such as passengers_km or flow_id, which mention demand and are something else.
        int[] measures =
        [
            .. others.Where(column => header.Unit(column) is not null),
            .. header.FindAll(Headings.AboutDemand),
        ];

        int weight = header.Without(measures).Find(Headings.Weight, remedy);
        if (weight != Row.NoColumn)
        {
            string heading = Quote(header.Row[weight]);
            if (others.Length > 1)
                context.Note($"the weights in {name} are those of the column {heading}; {option} names another");
            return weight;
        }

        // A column without a heading might be the weights, so the rows must have none.
        int width = taken.Count(column => column != Row.NoColumn);
        if (others.Length == 0 && table.Rows.All(row => row.At <= header.Row.At || row.Filled <= width))
        {
            context.Warn($"{name} has no column of weights, so each row counts as 1");
            return Row.NoColumn;
        }

        if (others.Except(measures).Except(header.FindAll(Headings.NotWeight)).ToArray() is not [var only])
            throw header.Error($"it is not clear which of {Listed(header)} holds the demand; {remedy}");
        context.Warn($"the column {Quote(header.Row[only])} of {name} is taken as the weights; if it is not, {remedy}");
        return only;
    }

    private static string Listed(Header header) =>
        string.Join(", ", header.Row.Cells.Take(MostListed).Select(cell => Quote(cell)));
}
