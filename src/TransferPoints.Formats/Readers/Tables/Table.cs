namespace TransferPoints.Formats;

/// <summary>A text table or a sheet: rows of trimmed cells, without the empty rows. The rows may be walked many times.</summary>
/// <param name="Source">Its file.</param>
/// <param name="Rows">Its rows.</param>
/// <param name="Delimiter">What separates the cells of a text table; null for a sheet.</param>
internal sealed record Table(Source Source, IEnumerable<Row> Rows, char? Delimiter)
{
    /// <summary>How many rows of titles and remarks may stand above the headings.</summary>
    public const int HeaderSearch = 50;

    /// <summary>The first row that <paramref name="isHeader"/> accepts, or null.</summary>
    public Header? FindHeader(Func<Header, bool> isHeader) =>
        Rows.Take(HeaderSearch).Select(row => new Header(Source, row)).FirstOrDefault(isHeader);

    public InputException NoHeader(string needed) =>
        Rows.FirstOrDefault() is { } first
            ? Source.Error(
                first.At,
                $"no row of headings names {needed}; the table begins {Quote(string.Join(" | ", first.Cells))}"
            )
            : Source.Error("the table is empty");

    /// <summary>The rows below the headings, without repeated headings and remarks.</summary>
    public IEnumerable<Row> Body(Row header, ReadContext context, int extraCells = 0)
    {
        int above = 0,
            remarks = 0,
            width = header.Cells.Length + extraCells,
            headed = Array.FindLastIndex(header.Cells, cell => cell.Length > 0) + 1 + extraCells;
        int? firstLong = null,
            firstUnheaded = null;
        bool isAnyExact = false;
        foreach (Row row in Rows)
        {
            if (row.At < header.At)
                above++;
            if (row.At <= header.At || row.Cells.AsSpan().SequenceEqual(header.Cells))
                continue;
            if (row.IsRemark)
            {
                if (remarks++ < 5)
                {
                    context.Warn(
                        Source.Error(row.At, $"{Quote(row[row.First])} is taken as a remark and left out").Message
                    );
                }

                continue;
            }
            for (int column = width; column < row.Cells.Length; column++)
            {
                if (row[column].Length > 0)
                {
                    throw Source.Error(
                        row.At,
                        $"it has {row.Cells.Length} cells under {header.Cells.Length} headings; a cell that holds the delimiter, as a decimal comma may, needs quotes"
                    );
                }
            }
            isAnyExact |= row.Cells.Length == width;
            if (row.Cells.Length > width)
                firstLong ??= row.At;
            if (row[headed] is [>= '0' and <= '9', ..])
                firstUnheaded ??= row.At;
            yield return row;
        }
        // A comma without quotes pushes the cells after it along, which an empty last column hides.
        if (Delimiter == ',' && (firstUnheaded ?? (isAnyExact ? firstLong : null)) is { } shifted)
        {
            context.Warn(
                Source
                    .Error(
                        shifted,
                        "its cells may have shifted, since they run past the headings; a cell that holds a comma needs quotes"
                    )
                    .Message
            );
        }

        context.Count(above, $"rows above the headings of {Source.Name} left out");
        if (remarks > 5)
            context.Count(remarks, $"remarks in {Source.Name} left out");
    }
}
