namespace TransferPoints.Formats;

/// <summary>Reads delimited text (RFC 4180, and the dialects that spreadsheets save) as a table.</summary>
internal static class CsvTable
{
    // Of two that fit equally well the earlier wins, since a comma may also be a decimal mark.
    private const string Delimiters = "\t;|,";
    private const string Declaration = "sep=";
    private const int SampleLength = 1 << 18;

    public static Table Open(Utf8Text text, Source source) =>
        Open(text.OpenReader, source, isPlain: text.IsLarge && CsvRecords.ArePlain(text));

    /// <param name="open">Opens the text from its start, as often as it is needed.</param>
    /// <param name="source">Its file.</param>
    /// <param name="isPlain">Whether <see cref="CsvRecords.ArePlain"/> holds.</param>
    public static Table Open(Func<TextReader> open, Source source, bool isPlain = false)
    {
        char[] start = new char[SampleLength];
        using TextReader reader = open();
        var sample = new string(start, 0, reader.ReadBlock(start));

        char? declared = Declared(sample);
        char delimiter = declared ?? Detect(sample, source);
        if (delimiter is '"' or '\r' or '\n')
            throw source.Error(1, "this cannot be the delimiter");
        IEnumerable<Row> records = isPlain
            ? CsvRecords.Split(open, delimiter)
            : CsvRecords.Parse(open, delimiter, source, isStrict: true);
        return new Table(source, Rows(records, delimiter).Skip(declared is null ? 0 : 1), delimiter);
    }

    /// <summary>The delimiter that a first line such as <c>sep=;</c> names, as Excel writes it.</summary>
    private static char? Declared(string sample)
    {
        if (!sample.StartsWith(Declaration, StringComparison.OrdinalIgnoreCase))
            return null;
        return sample.AsSpan(Declaration.Length) is [var delimiter, '\r' or '\n', ..] ? delimiter : null;
    }

    /// <summary>The delimiter that shows the most known headings, and then the most rows of one width.</summary>
    private static char Detect(string sample, Source source)
    {
        const double Convincing = 0.5;
        const double Poor = 0.3;
        bool SpacesFit() => Score(sample, ' ', source).Evenness > Convincing;

        char[] present = [.. Delimiters.Where(sample.Contains)];
        if (present.Length == 0)
            return SpacesFit() ? ' ' : ',';
        (char best, (int headings, double evenness)) = present
            .Select(delimiter => (delimiter, Score: Score(sample, delimiter, source)))
            .MaxBy(choice => choice.Score);
        // Names have spaces too, so spaces win only where the best of the others is merely in a title or a few cells.
        return headings == 0 && evenness < Poor && SpacesFit() ? ' ' : best;
    }

    /// <summary>The most known headings in one row, and the share of rows that have the commonest width.</summary>
    private static (int Headings, double Evenness) Score(string sample, char delimiter, Source source)
    {
        // A wider row belongs to a matrix, and matching all its labels would be slow.
        const int MostHeadings = 200;
        // The sample may end inside a quote, and a wrong delimiter makes stray ones.
        IEnumerable<Row> records = CsvRecords.Parse(() => new StringReader(sample), delimiter, source, isStrict: false);
        Row[] rows = [.. Rows(records, delimiter).Take(2 * Table.HeaderSearch)];
        Row[] wide = [.. rows.Where(row => row.Cells.Length > 1)];
        if (wide.Length == 0)
            return default;
        int known = wide.Take(Table.HeaderSearch)
            .Max(row => row.Cells.Length > MostHeadings ? 0 : Headings.CountKnown(new Header(source, row)));
        int commonest = wide.CountBy(row => row.Cells.Length).Max(width => width.Value);
        // One known heading may be chance.
        return (known < 2 ? 0 : known, (double)commonest / rows.Length);
    }

    /// <summary>The records with their cells trimmed, but for the empty ones.</summary>
    private static IEnumerable<Row> Rows(IEnumerable<Row> records, char delimiter)
    {
        foreach (Row record in records)
        {
            string[] cells = record.Cells;
            bool isEmpty = true;
            for (int i = 0; i < cells.Length; i++)
            {
                cells[i] = Row.Clean(cells[i]);
                isEmpty &= cells[i].Length == 0;
            }
            if (isEmpty)
                continue;
            // A run of spaces is one delimiter.
            yield return delimiter == ' '
                ? record with
                {
                    Cells = Array.FindAll(cells, cell => cell.Length > 0),
                }
                : record;
        }
    }
}
