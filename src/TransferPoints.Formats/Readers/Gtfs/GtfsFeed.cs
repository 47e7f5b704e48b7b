using System.IO.Compression;
using System.Text;

namespace TransferPoints.Formats;

/// <summary>
/// The tables of a GTFS feed, zipped or in a folder. They are streamed, since a timetable may be far larger than its
/// network.
/// </summary>
internal sealed class GtfsFeed(string path, Dictionary<string, Func<Stream>> files, ReadContext context)
{
    // The encoding is told from so many bytes, since a table may be too large to check whole.
    private const int Sample = 1 << 22;

    public string Path => path;

    public static GtfsFeed OfFolder(string folder, string[] paths, ReadContext context)
    {
        var files = new Dictionary<string, Func<Stream>>(StringComparer.OrdinalIgnoreCase);
        foreach (string file in paths)
        {
            files[System.IO.Path.GetFileName(file)] = () =>
                new LimitedStream(InputFile.Open(file), file, InputLimits.UnzippedBytes);
        }

        return new GtfsFeed(folder, files, context);
    }

    public static GtfsFeed OfZip(ZipArchive archive, string path, ReadContext context)
    {
        // Many feeds are zipped with their folder.
        ZipArchiveEntry[] timetables =
        [
            .. archive.Entries.Where(entry => entry.Name.Equals("stop_times.txt", StringComparison.OrdinalIgnoreCase)),
        ];
        if (timetables.Length == 0)
            throw new Source(path).Error(
                "it has no stop_times.txt, so it is no GTFS feed, and no shapefile either; unzip it"
            );
        if (timetables.Length > 1)
            throw new Source(path).Error("it holds several GTFS feeds; unzip it and name one");

        string folder = timetables[0].FullName[..^timetables[0].Name.Length];
        var files = new Dictionary<string, Func<Stream>>(StringComparer.OrdinalIgnoreCase);
        foreach (ZipArchiveEntry entry in archive.Entries.Where(entry => entry.FullName == folder + entry.Name))
            files[entry.Name] = () => Zip.Open(entry, System.IO.Path.Combine(path, entry.Name));
        return new GtfsFeed(path, files, context);
    }

    /// <summary>A table that the feed must have, with the columns that it must have.</summary>
    public GtfsTable Open(string name, params string[] needed)
    {
        string lack = files.ContainsKey(name) ? "it is empty" : "there is none";
        return Optional(name, needed) ?? throw new Source(path).Error($"a GTFS feed needs {name}, and {lack}");
    }

    /// <summary>As <see cref="Open"/>, but null when the file is absent or empty.</summary>
    public GtfsTable? Optional(string name, params string[] needed)
    {
        if (!files.TryGetValue(name, out Func<Stream>? open))
            return null;
        var source = new Source(System.IO.Path.Combine(path, name));
        Encoding encoding = EncodingOf(open, source);
        Table table = CsvTable.Open(() => new StreamReader(open(), encoding), source) with { HasRemarks = false };
        if (!table.Rows.Any())
            return null;
        Header header = table.FindHeader(row => needed.All(column => row.Named(column) >= 0))
            ?? throw table.NoHeader($"the columns {string.Join(", ", needed)}");
        return new GtfsTable(table, header, context);
    }

    private Encoding EncodingOf(Func<Stream> open, Source source)
    {
        try
        {
            using Stream stream = open();
            byte[] bytes = new byte[Sample];
            Span<byte> start = bytes.AsSpan(0, stream.ReadAtLeast(bytes, Sample, throwOnEndOfStream: false));
            // A sample ends with a whole line, so that no character is cut.
            if (start.Length == Sample)
                start = start[..(start.LastIndexOf((byte)'\n') + 1)];
            return TextFile.Detect(start, source.File, context);
        }
        catch (InvalidDataException error)
        {
            throw source.Error($"it cannot be unzipped: {error.Message}");
        }
    }
}
