using System.IO.Compression;
using System.Xml;

namespace TransferPoints.Formats;

/// <summary>Looks into the zip archive of an xlsx workbook for what its library does not tell.</summary>
internal static class WorkbookPackage
{
    /// <summary>
    /// Checks the unzipped size, and warns of the cells that the library would report as merely empty.
    /// </summary>
    public static void Check(byte[] bytes, string path, ReadContext context)
    {
        using ZipArchive archive = Zip.Open(bytes, path);
        // The stated sizes are untrusted, and their sum could overflow a long.
        if (archive.Entries.Sum(entry => (double)entry.Length) > InputLimits.UnzippedBytes)
            throw LimitedStream.TooLarge(path, InputLimits.UnzippedBytes);
        foreach (ZipArchiveEntry sheet in archive.Entries.Where(IsSheet))
        {
            if (!MayLackValues(sheet, path))
                continue;
            using var xml = XmlReader.Create(Zip.Open(sheet, path), new XmlReaderSettings { CloseInput = true });
            if (FirstCellWithoutValue(xml) is { } cell)
            {
                context.Warn(
                    $"{Path.GetFileName(path)}: cell {cell} of {Path.GetFileNameWithoutExtension(sheet.Name)} "
                        + "holds an error or a formula with no saved value; such cells are read as empty"
                );
            }
        }
    }

    private static bool IsSheet(ZipArchiveEntry entry) =>
        entry.FullName.StartsWith("xl/worksheets/", StringComparison.Ordinal)
        && InputFile.HasEnding(entry.Name, ".xml");

    /// <summary>False when the bytes show no formula and no error, which spares a large sheet a pass as XML.</summary>
    private static bool MayLackValues(ZipArchiveEntry sheet, string path)
    {
        // The end of one chunk is kept for the next, so that no sign is missed for being cut.
        const int Overlap = 2;
        byte[] chunk = new byte[1 << 16];
        using Stream stream = Zip.Open(sheet, path);
        int kept = 0;
        while (true)
        {
            int filled = kept + stream.ReadAtLeast(chunk.AsSpan(kept), chunk.Length - kept, throwOnEndOfStream: false);
            if (HasSign(chunk.AsSpan(0, filled)))
                return true;
            if (filled < chunk.Length)
                return false;
            chunk.AsSpan(^Overlap).CopyTo(chunk);
            kept = Overlap;
        }
    }

    private static bool HasSign(ReadOnlySpan<byte> xml)
    {
        bool hasFormula = xml.IndexOf("<f"u8) >= 0 || xml.IndexOf(":f"u8) >= 0;
        bool hasError = xml.IndexOf("\"e\""u8) >= 0 || xml.IndexOf("'e'"u8) >= 0;
        // UTF-16 or a character reference would spell either with other bytes.
        bool isDisguised = xml.Contains((byte)0) || xml.IndexOf("&#"u8) >= 0;
        return hasFormula || hasError || isDisguised;
    }

    /// <summary>
    /// In a sheet, <c>c</c> is a cell, <c>t</c> its type, <c>f</c> its formula and <c>v</c> its value.
    /// </summary>
    private static string? FirstCellWithoutValue(XmlReader xml)
    {
        string? cell = null;
        bool isText = false;
        bool awaitsValue = false;
        while (xml.Read())
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "c"):
                    cell = xml.GetAttribute("r") ?? "?";
                    string? type = xml.GetAttribute("t");
                    if (type == "e")
                        return cell;
                    isText = type is "str" or "inlineStr";
                    break;
                case (XmlNodeType.Element, "f"):
                    // A formula for text may well give none.
                    awaitsValue = cell is not null && !isText;
                    break;
                case (XmlNodeType.Element, "v") when !xml.IsEmptyElement:
                    if (xml.Read() && xml.NodeType == XmlNodeType.Text)
                        awaitsValue = false;
                    break;
                case (XmlNodeType.EndElement, "c") when awaitsValue:
                    return cell;
            }
        }
        return null;
    }
}
