using System.Globalization;
using System.IO.Compression;
using System.Xml;
using ExcelDataReader;

namespace TransferPoints.Formats;

/// <summary>Reads the sheets of an Excel workbook as tables.</summary>
internal static class Workbook
{
    public static List<(string Name, Table Table)> Read(byte[] bytes, string path, ReadContext context)
    {
        CodePages.Register();
        try
        {
            if (bytes is [(byte)'P', (byte)'K', ..])
                CheckPackage(bytes, path, context);
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            var sheets = new List<(string, Table)>();
            long cells = 0;
            for (bool more = reader.ResultsCount > 0; more; more = reader.NextResult())
            {
                var rows = new List<Row>();
                for (int at = 1; reader.Read(); at++)
                {
                    if (ReadRow(reader, at) is not { } row)
                        continue;
                    if ((cells += row.Cells.Length) > InputLimits.WorkbookCells)
                    {
                        throw new InputException(
                            path,
                            null,
                            $"it has more cells than the limit of {InputLimits.WorkbookCells}"
                        );
                    }

                    rows.Add(row);
                }
                if (rows.Count > 0)
                    sheets.Add((reader.Name, new(new(path, $"sheet {Quote(reader.Name)}", "row "), Pad(rows), null)));
            }
            return sheets;
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // The library lets through whatever a damaged file happens to cause in it.
            throw new InputException(path, null, $"it cannot be read as an Excel workbook: {error.Message}");
        }
    }

    /// <summary>A sheet has no ragged rows: a cell that was never filled is an empty one.</summary>
    private static IEnumerable<Row> Pad(List<Row> rows)
    {
        int width = rows.Max(row => row.Cells.Length);
        return rows.Select(row =>
            row.Cells.Length == width
                ? row
                : row with
                {
                    Cells = [.. row.Cells, .. Enumerable.Repeat("", width - row.Cells.Length)],
                }
        );
    }

    private static Row? ReadRow(IExcelDataReader reader, int at)
    {
        int width = reader.FieldCount;
        while (width > 0 && reader.GetValue(width - 1) is null)
            width--;
        var row = new Row(at, new string[width], new bool[width]);
        for (int column = 0; column < width; column++)
        {
            object? value = reader.GetValue(column);
            row.IsNumber![column] = value is double or int;
            row.Cells[column] = value is DateTime date
                ? date.ToString("s", CultureInfo.InvariantCulture)
                : Row.Clean(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "");
        }
        return row.First < 0 ? null : row;
    }

    /// <summary>Checks the unzipped size, and looks for the cells that the library would report as merely empty.</summary>
    private static void CheckPackage(byte[] bytes, string path, ReadContext context)
    {
        using ZipArchive archive = Zip.Open(bytes, path);
        if (archive.Entries.Sum(entry => (double)entry.Length) > InputLimits.UnzippedBytes)
            throw LimitedStream.TooLarge(path, InputLimits.UnzippedBytes);
        foreach (
            ZipArchiveEntry sheet in archive.Entries.Where(entry =>
                entry.FullName.StartsWith("xl/worksheets/", StringComparison.Ordinal)
                && InputFile.HasEnding(entry.Name, ".xml")
            )
        )
        {
            using var xml = XmlReader.Create(Zip.Open(sheet, path), new() { CloseInput = true });
            if (FirstCellWithoutValue(xml) is { } cell)
            {
                context.Warn(
                    $"{Path.GetFileName(path)}: cell {cell} of {Path.GetFileNameWithoutExtension(sheet.Name)} holds an error or a formula with no saved value; such cells are read as empty"
                );
            }
        }
    }

    private static string? FirstCellWithoutValue(XmlReader xml)
    {
        string? cell = null;
        bool isText = false,
            awaitsValue = false;
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element && xml.LocalName == "c")
            {
                (cell, isText) = (xml.GetAttribute("r") ?? "?", xml.GetAttribute("t") is "str" or "inlineStr");
                if (xml.GetAttribute("t") == "e")
                    return cell;
            }
            else if (xml.NodeType == XmlNodeType.Element && xml.LocalName == "f")
            {
                awaitsValue = cell is not null && !isText;
            }
            else if (
                xml.NodeType == XmlNodeType.Element
                && xml.LocalName == "v"
                && !xml.IsEmptyElement
                && xml.Read()
                && xml.NodeType == XmlNodeType.Text
            )
            {
                awaitsValue = false;
            }
            else if (xml.NodeType == XmlNodeType.EndElement && xml.LocalName == "c" && awaitsValue)
            {
                return cell;
            }
        }
        return null;
    }
}
