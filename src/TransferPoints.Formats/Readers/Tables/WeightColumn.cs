namespace TransferPoints.Formats;

/// <summary>
/// Finds the demand in a table of trips. A wrong column would give a wrong answer, so no guess is silent.
/// </summary>
internal static class WeightColumn
{
    /// <summary>The column of weights, or <see cref="Row.NoColumn"/> when each row is one trip.</summary>
    /// <param name="table">The table.</param>
    /// <param name="header">Its headings.</param>
    /// <param name="ends">The columns that say where trips begin and end.</param>
    /// <param name="context">The read.</param>
    public static int Find(Table table, Header header, int[] ends, ReadContext context)
    {
        string option = context.Names.WeightColumn;
        if (context.Options.WeightColumn is { } named)
            return header.Chosen(named, option, context);

        string name = table.Source.Name;
        string remedy = $"name the column of weights with {option}";
        int[] taken = [.. ends, header.Find(Headings.Acceptance)];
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

        Header rest = header.Without([.. measures, .. ends]);
        int weight = rest.Find(rest.Has(Headings.Weight) ? Headings.Weight : Headings.CensusTotal, remedy);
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
            throw header.Error($"it is not clear which of {QuoteAll(header.Row.Cells)} holds the demand; {remedy}");
        context.Warn($"the column {Quote(header.Row[only])} of {name} is taken as the weights; if it is not, {remedy}");
        return only;
    }
}
