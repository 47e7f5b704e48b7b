using System.Buffers.Binary;
using System.Text;
using System.Text.Unicode;
using NetTopologySuite.IO.Esri.Dbf;

namespace TransferPoints.Formats;

/// <summary>Reads the dBASE table that holds the attributes of a shapefile.</summary>
internal static class DbaseTable
{
    // Where the header has its own size, and the number of the code page.
    private const int HeaderSizeAt = 8;
    private const int LanguageAt = 29;

    /// <summary>The headings, and a row for each record, which is null if that is marked as deleted.</summary>
    public static (string[] Headings, List<Row?> Rows) Read(byte[] bytes, ShapefileParts parts, ReadContext context)
    {
        var rows = new List<Row?>();
        CodePages.Register();
        try
        {
            RetypeAsText(bytes);
            using var reader = new DbfReader(new MemoryStream(bytes), EncodingOf(bytes, parts, context));
            if ((long)reader.RecordCount * reader.RecordSize > bytes.Length - HeaderSize(bytes))
                throw parts.Source.Error("its .dbf file is cut short");
            while (reader.Read(out bool isDeleted))
                rows.Add(
                    isDeleted ? null : Row.OfValues(rows.Count + 1, [.. reader.Fields.Select(field => field.Value)])
                );
            return ([.. reader.Fields.Select(field => field.Name)], rows);
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // The library lets through whatever a damaged file happens to cause in it.
            throw parts.Source.Error(
                rows.Count == 0 ? Source.Nowhere : rows.Count + 1,
                $"its .dbf file cannot be read: {Reason(error)}"
            );
        }
    }

    /// <summary>A table by itself.</summary>
    public static Table Read(ShapefileParts parts, ReadContext context)
    {
        (string[] headings, List<Row?> rows) = Read(parts.Read(".dbf")!, parts, context);
        return Table.OfRecords(parts.Source, headings, rows.OfType<Row>());
    }

    /// <summary>
    /// Marks dates and memos as text. They are never needed as such, and the library stops at a date that is none.
    /// </summary>
    private static void RetypeAsText(byte[] bytes)
    {
        // The header has a block of this size, and then one for each field.
        const int BlockBytes = 32;
        const int TypeAt = 11;
        const byte EndOfFields = 0x0D;
        int end = Math.Min(HeaderSize(bytes), bytes.Length);
        for (int at = BlockBytes; at + BlockBytes <= end && bytes[at] != EndOfFields; at += BlockBytes)
        {
            if (bytes[at + TypeAt] is (byte)'D' or (byte)'M')
                bytes[at + TypeAt] = (byte)'C';
        }
    }

    private static int HeaderSize(byte[] bytes) => BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(HeaderSizeAt));

    /// <summary>The encoding, or null for the code page that the header names.</summary>
    private static Encoding? EncodingOf(byte[] bytes, ShapefileParts parts, ReadContext context)
    {
        // Text in a code page is hardly ever valid UTF-8, and files often claim a code page that they are not in.
        if (Utf8.IsValid(bytes.AsSpan(HeaderSize(bytes))))
            return Encoding.UTF8;
        if (context.Options.Encoding is null && parts.Text(".cpg", context) is { } name && Named(name) is { } named)
            return named;
        bool namesCodePage = context.Options.Encoding is null && bytes[LanguageAt] != 0;
        return namesCodePage ? null : TextFile.CodePage(parts.Source.File, context);
    }

    /// <summary>Esri writes ANSI 1252 for a code page, and 88591 for ISO 8859-1.</summary>
    private static Encoding? Named(string name)
    {
        const string Iso = "8859";
        string digits = string.Concat(name.Where(char.IsAsciiDigit));
        if (digits.StartsWith(Iso, StringComparison.Ordinal))
            return CodePages.Named($"iso-{Iso}-{digits[Iso.Length..]}");
        return CodePages.Named(name) ?? CodePages.Named(digits);
    }
}
