using System.IO.Compression;

namespace TransferPoints.Formats;

/// <summary>Tells the format of a file from its first bytes, and opens it.</summary>
internal sealed class ContentLoader(string path, ReadContext context)
{
    private static ReadOnlySpan<byte> SqliteSignature => "SQLite format 3\0"u8;

    private static ReadOnlySpan<byte> HdfSignature => [0x89, (byte)'H', (byte)'D', (byte)'F', (byte)'\r', (byte)'\n'];

    public Content Load()
    {
        using FileStream file = InputFile.Open(path);
        // A pipe can be read only once, so it is looked at only when it has been.
        if (file.CanSeek)
        {
            byte[] start = new byte[ForeignFormats.SampleBytes];
            int length = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
            file.Position = 0;
            ForeignFormats.Check(path, start.AsSpan(0, length));
            if (OnDisk(start) is { } content)
                return content;
        }
        if (Utf8Text.OnDisk(file, path) is { } large)
            return OfText(large, path);
        return OfBytes(InputFile.ReadBytes(file, path), path, isUnpacked: false);
    }

    /// <summary>A format that its library reads from the disk, or null.</summary>
    private Content? OnDisk(ReadOnlySpan<byte> start)
    {
        if (start.StartsWith(SqliteSignature))
            return OfGeoPackage();
        if (start.StartsWith(HdfSignature))
            return new Content.Matrices();
        if (start.StartsWith(ShapefileParts.Signature) || InputFile.HasEnding(path, ".shp"))
            return new Content.Features(ShapefileLayer.Read(ShapefileParts.Beside(path), context));
        if (InputFile.HasEnding(path, ".dbf"))
            return new Content.OneTable(DbaseTable.Read(ShapefileParts.Beside(path), context));
        if (InputFile.HasEnding(path, ".gpkg", ".omx"))
            throw new Source(path).Error(
                "it does not begin as a file of its kind does, so it is damaged or of another format"
            );
        return null;
    }

    /// <param name="bytes">The content.</param>
    /// <param name="name">Its name, which for what was unpacked is not that of the file.</param>
    /// <param name="isUnpacked">Whether it came out of an archive, so that it may not be one itself.</param>
    private Content OfBytes(byte[] bytes, string name, bool isUnpacked)
    {
        ForeignFormats.Check(name, bytes.AsSpan(0, Math.Min(bytes.Length, ForeignFormats.SampleBytes)));
        // The signatures of a zip archive, full or empty, of gzip, and of the container of a workbook before 2007.
        bool isZip = bytes is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];
        bool isGzip = bytes is [0x1F, 0x8B, ..];
        bool isOldWorkbook = bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];
        // A zip archive ends with the names of its entries, which are not compressed.
        if (isOldWorkbook || (isZip && bytes.AsSpan().LastIndexOf("xl/workbook."u8) >= 0))
            return OfWorkbook(bytes);
        if (isZip && InputFile.HasEnding(name, ".xlsx"))
            throw new Source(path).Error("it is not a whole Excel workbook; save it again as xlsx or CSV");
        bool needsDisk =
            bytes.AsSpan().StartsWith(SqliteSignature)
            || bytes.AsSpan().StartsWith(HdfSignature)
            || bytes.AsSpan().StartsWith(ShapefileParts.Signature);
        if (needsDisk || (isUnpacked && (isZip || isGzip)))
            throw new Source(path).Error(
                "what it holds can be read only as a file of its own; unpack or save it first"
            );
        if (isGzip)
            return OfBytes(
                Zip.Gunzip(bytes, path),
                InputFile.HasEnding(name, ".gz") ? name[..^".gz".Length] : name,
                isUnpacked: true
            );
        return isZip ? OfZip(bytes) : OfText(Utf8Text.Of(bytes, path, context), name);
    }

    private Content OfText(Utf8Text text, string name) =>
        text.FirstVisible is '{' or '[' || InputFile.HasEnding(name, ".json", ".geojson")
            ? new Content.Json(text, path)
            : new Content.OneTable(CsvTable.Open(text, new Source(path)));

    private Content OfZip(byte[] bytes)
    {
        ZipArchive archive = Zip.Open(bytes, path);
        // A Mac adds a hidden twin of each file.
        ZipArchiveEntry[] entries = [.. archive.Entries.Where(entry => entry.Name is [not '.', ..])];
        if (Array.Exists(entries, entry => entry.Name.Equals("stop_times.txt", StringComparison.OrdinalIgnoreCase)))
            return new Content.Archive(archive);
        ZipArchiveEntry[] shapefiles = Array.FindAll(entries, entry => InputFile.HasEnding(entry.Name, ".shp"));
        if (shapefiles.Length > 0)
            return new Content.Parts(
                [
                    .. shapefiles
                        .OrderBy(entry => entry.FullName, StringComparer.Ordinal)
                        .Select(entry => Zipped(entry, shapefiles)),
                ],
                AreLayers: true
            );
        if (
            Array.FindAll(entries, entry =>
                InputFile.HasEnding(entry.Name, ".csv", ".tsv", ".geojson", ".gpkg", ".omx")
            )
            is [var only]
        )
            return OfBytes(Zip.ReadBytes(only, path), only.Name, isUnpacked: true);
        ForeignFormats.CheckAmong(path, [.. entries.Select(entry => entry.Name)]);
        return new Content.Archive(archive);
    }

    private Document Zipped(ZipArchiveEntry shapes, ZipArchiveEntry[] all)
    {
        // Two folders may each have a shapefile of one name.
        bool hasNamesake = all.Count(other => other.Name == shapes.Name) > 1;
        string name = Path.ChangeExtension(hasNamesake ? shapes.FullName : shapes.Name, null);
        Source source = all.Length == 1 ? new Source(path, before: "record ") : Source.Layer(path, name);
        return Document.OfPart(path, "layer", name, context, () =>
            new Content.Features(ShapefileLayer.Read(ShapefileParts.InArchive(shapes, source), context))
        );
    }

    private Content.Parts OfGeoPackage()
    {
        var file = new GeoPackageFile(path);
        Content Open(GeoPackageTable table) =>
            table.Geometry is null
                ? new Content.OneTable(file.ReadTable(table))
                : new Content.Features(file.ReadLayer(table));
        return new Content.Parts(
            [
                .. file.Tables()
                    .Select(table =>
                        Document.OfPart(path, "layer", table.Name, context, () => Open(table), table.Shape)
                    ),
            ],
            AreLayers: true
        );
    }

    private Content.Parts OfWorkbook(byte[] bytes)
    {
        var sheets = new List<Document>();
        foreach ((string name, Table table) in Workbook.Read(bytes, path, context))
            sheets.Add(Document.OfPart(path, "sheet", name, context, () => new Content.OneTable(table)));
        return new Content.Parts([.. sheets], AreLayers: false);
    }
}
