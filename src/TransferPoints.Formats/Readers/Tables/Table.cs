namespace TransferPoints.Formats;

/// <summary>
/// A text table or a sheet: rows of trimmed cells, without the empty rows. The rows may be walked many times.
/// </summary>
/// <param name="Source">Its file.</param>
/// <param name="Rows">Its rows.</param>
/// <param name="Delimiter">What separates the cells of a text table; null for a sheet.</param>
internal sealed record Table(Source Source, IEnumerable<Row> Rows, char? Delimiter)
{
    /// <summary>How many rows of titles and remarks may stand above the headings.</summary>
    public const int HeaderSearch = 50;

    // Each of so many remarks gets a warning. More are only counted.
    private const int MostQuoted = 5;

    /// <summary>Whether a row can be a comment. Formats that are written by programs have none.</summary>
    public bool HasRemarks { get; init; } = true;

    /// <summary>A table that a database or a layer holds: its headings, which are in no row, and its records.</summary>
    public static Table OfRecords(Source source, string[] headings, IEnumerable<Row> records) =>
        new(source, records.Where(row => row.Last >= 0).Prepend(new Row(Source.Nowhere, headings)), Delimiter: null)
        {
            HasRemarks = false,
        };

    /// <summary>The first row that <paramref name="isHeader"/> accepts, or null.</summary>
    public Header? FindHeader(Func<Header, bool> isHeader) =>
        Rows.Take(HeaderSearch).Select(row => new Header(Source, row)).FirstOrDefault(isHeader);

    /// <summary>The first of the fullest rows at the top, which is most likely that of the headings.</summary>
    public Header? LikelyHeader() =>
        Rows.Take(HeaderSearch).MaxBy(row => row.Filled) is { } row ? new Header(Source, row) : null;

    public InputException NoHeader(string needed)
    {
        if (Rows.FirstOrDefault() is not { } first)
            return Source.Error("the table is empty");
        string start = Quote(string.Join(" | ", first.Cells));
        return Source.Error(first.At, $"no row of headings names {needed}; the table begins {start}");
    }

    /// <summary>The rows below the headings, without repeated headings and remarks.</summary>
    /// <param name="header">The row of headings.</param>
    /// <param name="context">The read.</param>
    /// <param name="extraCells">How many cells a row may have beyond the headings.</param>
    /// <param name="tooWide">Where to count rows with more, which are otherwise refused.</param>
    public IEnumerable<Row> Body(Row header, ReadContext context, int extraCells = 0, BadRows? tooWide = null)
    {
        var widths = new Widths(header, extraCells);
        int above = 0;
        int remarks = 0;
        foreach (Row row in Rows)
        {
            if (row.At < header.At)
                above++;
            // Pages of a printout, and files joined end to end, repeat the headings.
            if (row.At <= header.At || row.Cells.AsSpan().SequenceEqual(header.Cells))
                continue;
            if (!HasRemarks || !row.IsRemark)
            {
                if (widths.Check(row, Source) is { } fault)
                    (tooWide ?? throw fault).Add(fault);
                else
                    yield return row;
                continue;
            }
            remarks++;
            if (remarks <= MostQuoted)
                context.Warn(Source.Error(row.At, $"{Quote(row[row.First])} is taken as a remark and left out"));
        }

        // A comma without quotes pushes the cells after it along, which an empty last column hides.
        if (Delimiter == ',' && widths.FirstShifted is { } shifted)
        {
            const string Doubt =
                "its cells may have shifted, since they run past the headings; a cell that holds a comma needs quotes";
            context.Warn(Source.Error(shifted, Doubt));
        }
        context.Count(above, $"rows above the headings of {Source.Name} left out");
        if (remarks > MostQuoted)
            context.Count(remarks, $"remarks in {Source.Name} left out");
    }

    /// <summary>Holds the width of each row against that of the headings.</summary>
    private sealed class Widths(Row header, int extraCells)
    {
        private readonly int _width = header.Cells.Length + extraCells;
        private readonly int _firstUnheaded = header.Last + 1 + extraCells;
        private int? _longAt;
        private int? _digitsAt;
        private bool _isAnyExact;

        /// <summary>
        /// The first row with digits under an empty heading, or else the first long one. If all rows are long, they
        /// just end with a delimiter.
        /// </summary>
        public int? FirstShifted => _digitsAt ?? (_isAnyExact ? _longAt : null);

        /// <summary>The fault of a row that is too wide, or null.</summary>
        public InputException? Check(Row row, Source source)
        {
            if (row.Cells.Length > _width && row.Last >= _width)
            {
                return source.Error(
                    row.At,
                    $"it has {row.Cells.Length} cells under {header.Cells.Length} headings; "
                        + "a cell that holds the delimiter, as a decimal comma may, needs quotes"
                );
            }
            if (row.Cells.Length == _width)
                _isAnyExact = true;
            if (row.Cells.Length > _width)
                _longAt ??= row.At;
            if (row[_firstUnheaded] is [>= '0' and <= '9', ..])
                _digitsAt ??= row.At;
            return null;
        }
    }
}
