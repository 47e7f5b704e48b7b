using System.Globalization;
using ExcelDataReader;

namespace TransferPoints.Formats;

/// <summary>Reads the sheets of an Excel workbook as tables.</summary>
internal static class Workbook
{
    public static List<(string Name, Table Table)> Read(byte[] bytes, string path, ReadContext context)
    {
        // The library asks for a code page even where the file needs none.
        CodePages.Register();
        try
        {
            if (bytes is [(byte)'P', (byte)'K', ..])
                WorkbookPackage.Check(bytes, path, context);
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            return ReadSheets(reader, path);
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // The library lets through whatever a damaged file happens to cause in it.
            throw new InputException(path, null, $"it cannot be read as an Excel workbook: {error.Message}");
        }
    }

    private static List<(string Name, Table Table)> ReadSheets(IExcelDataReader reader, string path)
    {
        var sheets = new List<(string, Table)>();
        long cells = 0;
        for (bool more = reader.ResultsCount > 0; more; more = reader.NextResult())
        {
            var rows = new List<StoredRow>();
            for (int at = 1; reader.Read(); at++)
            {
                if (StoredRow.Read(reader, at) is not { } row)
                    continue;
                cells += row.Width;
                if (cells > InputLimits.WorkbookCells)
                    throw new Source(path).Error($"it has more cells than the limit of {InputLimits.WorkbookCells}");
                rows.Add(row);
            }
            if (rows.Count == 0)
                continue;

            // A sheet has no ragged rows: a cell that was never filled is an empty one.
            int width = rows.Max(row => row.Width);
            var source = Source.Sheet(path, reader.Name);
            sheets.Add((reader.Name, new Table(source, rows.Select(row => row.ToRow(width)), Delimiter: null)));
        }
        return sheets;
    }

    /// <summary>A row whose numbers are kept as doubles, in a fraction of the memory of their text.</summary>
    /// <param name="At">Its row number.</param>
    /// <param name="Numbers">For each cell its number, or NaN.</param>
    /// <param name="Texts">The other cells, as far as the last that is not empty.</param>
    private sealed record StoredRow(int At, double[] Numbers, string?[] Texts)
    {
        public int Width => Numbers.Length;

        /// <summary>The reader's current row, or null when it is empty.</summary>
        public static StoredRow? Read(IExcelDataReader reader, int at)
        {
            int width = reader.FieldCount;
            while (width > 0 && reader.GetValue(width - 1) is null)
                width--;
            double[] numbers = new double[width];
            string?[] texts = new string?[width];
            int textWidth = 0;
            for (int column = 0; column < width; column++)
            {
                object? value = reader.GetValue(column);
                numbers[column] = NumberOf(value);
                if (double.IsNaN(numbers[column]) && TextOf(value) is { Length: > 0 } text)
                {
                    texts[column] = text;
                    textWidth = column + 1;
                }
            }
            bool isEmpty = textWidth == 0 && Array.TrueForAll(numbers, double.IsNaN);
            return isEmpty ? null : new StoredRow(at, numbers, texts[..textWidth]);
        }

        public Row ToRow(int width)
        {
            string[] cells = new string[width];
            bool[] isNumber = new bool[width];
            for (int column = 0; column < width; column++)
            {
                isNumber[column] = column < Width && !double.IsNaN(Numbers[column]);
                if (isNumber[column])
                    cells[column] = Numbers[column].ToString(CultureInfo.InvariantCulture);
                else
                    cells[column] = Texts.ElementAtOrDefault(column) ?? "";
            }
            return new Row(At, cells, isNumber);
        }

        private static double NumberOf(object? value) =>
            value switch
            {
                double number => number,
                int whole => whole,
                _ => double.NaN,
            };

        private static string TextOf(object? value) =>
            value is DateTime date
                ? date.ToString("s", CultureInfo.InvariantCulture)
                : Row.Clean(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "");
    }
}
