using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace TransferPoints.Formats;

/// <summary>Reads delimited text (RFC 4180, and the dialects that spreadsheets save) as a table.</summary>
internal static class CsvTable
{
    private const string Delimiters = "\t;|,";

    public static Table Parse(string text, string path) => Open(() => new StringReader(text), new(path));

    public static Table Open(Func<TextReader> open, Source source)
    {
        char[] start = new char[1 << 18];
        using TextReader reader = open();
        string sample = new(start, 0, reader.ReadBlock(start));
        // Excel's own way to name the delimiter.
        bool isNamed =
            sample.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            && sample.Length > 5
            && sample[5] is '\r' or '\n';
        char delimiter = isNamed ? sample[4] : Detect(sample, source);
        if (delimiter is '"' or '\r' or '\n')
            throw source.Error(1, "this cannot be the delimiter");
        return new(source, Rows(open, delimiter, source, isStrict: true).Skip(isNamed ? 1 : 0), delimiter);
    }

    /// <summary>The delimiter that shows the most known headings, and then the most rows of one width.</summary>
    private static char Detect(string sample, Source source)
    {
        (int Headings, double Even) Score(char delimiter)
        {
            Row[] rows =
            [
                .. Rows(() => new StringReader(sample), delimiter, source, isStrict: false)
                    .Take(2 * Table.HeaderSearch),
            ];
            Row[] wide = [.. rows.Where(row => row.Cells.Length > 1)];
            if (wide.Length == 0)
                return default;
            int known = wide.Take(Table.HeaderSearch)
                .Max(row => row.Cells.Length > 200 ? 0 : Headings.CountKnown(new(source, row)));
            return (
                known < 2 ? 0 : known,
                (double)wide.CountBy(row => row.Cells.Length).Max(width => width.Value) / rows.Length
            );
        }

        char[] present = [.. Delimiters.Where(sample.Contains)];
        if (present.Length == 0)
            return Score(' ').Even > 0.5 ? ' ' : ',';
        (char best, (int headings, double even)) = present
            .Select(delimiter => (delimiter, Score: Score(delimiter)))
            .MaxBy(choice => choice.Score);
        return headings == 0 && even < 0.3 && Score(' ').Even > 0.5 ? ' ' : best;
    }

    private static IEnumerable<Row> Rows(Func<TextReader> open, char delimiter, Source source, bool isStrict)
    {
        int line = 1;
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = delimiter == ' ' ? TrimOptions.None : TrimOptions.Trim,
            WhiteSpaceChars = delimiter == ' ' ? [] : [' '],
            MaxFieldSize = InputLimits.CellLength,
            // A stray quote inside a name is harmless; one that is never closed would swallow the rows below it.
            BadDataFound = bad =>
            {
                if (isStrict && bad.Field.AsSpan().ContainsAny('\r', '\n'))
                    throw source.Error(line, "a quote is opened and not closed at the end of a cell");
            },
        };
        using var parser = new CsvParser(open(), configuration);
        for (; Next(parser, source, line) is { } cells; line = parser.RawRow + 1)
        {
            for (int i = 0; i < cells.Length; i++)
                cells[i] = Row.Clean(cells[i]);
            if (delimiter == ' ')
                cells = Array.FindAll(cells, cell => cell.Length > 0);
            if (Array.Exists(cells, cell => cell.Length > 0))
                yield return new(line, cells);
        }
    }

    private static string[]? Next(CsvParser parser, Source source, int line)
    {
        try
        {
            return parser.Read() ? parser.Record : null;
        }
        catch (MaxFieldSizeException)
        {
            throw source.Error(
                line,
                $"a cell is longer than the limit of {InputLimits.CellLength} characters; is a quote not closed?"
            );
        }
        catch (InvalidDataException error)
        {
            throw source.Error($"it cannot be unzipped: {error.Message}");
        }
    }
}
