using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace TransferPoints.Formats;

/// <summary>
/// Cuts delimited text into records, each with its first line. They may be empty, and are not trimmed.
/// </summary>
internal static class CsvRecords
{
    /// <summary>
    /// Whether text has no quotes and no line near the limit on a cell, so that splitting it is enough.
    /// </summary>
    public static bool ArePlain(Utf8Text text)
    {
        byte[] chunk = new byte[InputLimits.CellLength / 4];
        using Stream stream = text.Open();
        while (true)
        {
            int read = stream.ReadAtLeast(chunk, chunk.Length, throwOnEndOfStream: false);
            if (chunk.AsSpan(0, read).Contains((byte)'"'))
                return false;
            if (read < chunk.Length)
                return true;
            // With a line break in every full chunk, no line is longer than two chunks.
            if (!chunk.AsSpan().ContainsAny((byte)'\r', (byte)'\n'))
                return false;
        }
    }

    /// <summary>
    /// The records of plain text, which a table of millions of trips mostly is, without the parser's cost.
    /// </summary>
    public static IEnumerable<Row> Split(Func<TextReader> open, char delimiter)
    {
        using TextReader reader = open();
        for (int line = 1; reader.ReadLine() is { } text; line++)
            yield return new Row(line, text.Split(delimiter));
    }

    /// <summary>The records of any text. Unless <paramref name="isStrict"/>, a quote need not be closed.</summary>
    public static IEnumerable<Row> Parse(Func<TextReader> open, char delimiter, Source source, bool isStrict)
    {
        int line = 1;
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            // Blank lines count, so that a message names the line that an editor shows.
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
        while (Next(parser, source, line) is { } cells)
        {
            yield return new Row(line, cells);
            line = parser.RawRow + 1;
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
            // The tables of a GTFS feed are unzipped as they are read.
            throw source.Error($"it cannot be unzipped: {error.Message}");
        }
    }
}
