using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace TransferPoints.Formats;

/// <summary>The tables of a GTFS feed, zipped or in a folder. They are streamed, since a timetable may be far larger than its network.</summary>
internal sealed class GtfsFeed(string path, Dictionary<string, Func<Stream>> files, ReadContext context)
{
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

        return new(folder, files, context);
    }

    public static GtfsFeed OfZip(byte[] bytes, string path, ReadContext context)
    {
        // The archive is held in memory, so there is nothing to release. Many feeds are zipped with their folder.
        ZipArchive archive = Zip.Open(bytes, path);
        ZipArchiveEntry[] timetables =
        [
            .. archive.Entries.Where(entry => entry.Name.Equals("stop_times.txt", StringComparison.OrdinalIgnoreCase)),
        ];
        if (timetables.Length != 1)
        {
            throw new InputException(
                path,
                null,
                timetables.Length == 0
                    ? "it has no stop_times.txt, so it is no GTFS feed; other formats must be unzipped"
                    : "it holds several GTFS feeds; unzip it and name one"
            );
        }

        string folder = timetables[0].FullName[..^timetables[0].Name.Length];
        var files = new Dictionary<string, Func<Stream>>(StringComparer.OrdinalIgnoreCase);
        foreach (ZipArchiveEntry entry in archive.Entries.Where(entry => entry.FullName == folder + entry.Name))
            files[entry.Name] = () => Zip.Open(entry, System.IO.Path.Combine(path, entry.Name));
        return new(path, files, context);
    }

    /// <summary>A table, and the index of each column asked for. One whose name ends in <c>?</c> may be absent, and is then -1.</summary>
    public GtfsTable Open(string name, params string[] columns) =>
        Optional(name, columns)
        ?? throw new InputException(
            path,
            null,
            $"a GTFS feed needs {name}, and {(files.ContainsKey(name) ? "it is empty" : "there is none")}"
        );

    /// <summary>As <see cref="Open"/>, but null when the file is absent or empty.</summary>
    public GtfsTable? Optional(string name, params string[] columns)
    {
        if (!files.TryGetValue(name, out Func<Stream>? open))
            return null;
        var source = new Source(System.IO.Path.Combine(path, name));
        Encoding encoding = EncodingOf(open, source);
        Table table = CsvTable.Open(() => new StreamReader(open(), encoding), source);
        if (!table.Rows.Any())
            return null;
        string[] needed = Array.FindAll(columns, column => column[^1] != '?');
        Header header = table.FindHeader(row => needed.All(column => row.Named(column) >= 0))
            ?? throw table.NoHeader($"the columns {string.Join(", ", needed)}");
        int[] found = Array.ConvertAll(columns, column => header.Named(column.TrimEnd('?')));
        return new(source, table.Body(header.Row, context), found, new(table, header.Row, found, context));
    }

    private Encoding EncodingOf(Func<Stream> open, Source source)
    {
        try
        {
            using Stream stream = open();
            byte[] bytes = new byte[Sample];
            Span<byte> start = bytes.AsSpan(0, stream.ReadAtLeast(bytes, Sample, throwOnEndOfStream: false));
            return TextFile.Detect(
                start.Length == Sample ? start[..(start.LastIndexOf((byte)'\n') + 1)] : start,
                source.File,
                context
            );
        }
        catch (InvalidDataException error)
        {
            throw source.Error($"it cannot be unzipped: {error.Message}");
        }
    }
}

/// <summary>The rows of a GTFS table, with the columns that were asked for.</summary>
internal sealed record GtfsTable(Source Source, IEnumerable<Row> Rows, int[] Columns, CellNumbers Numbers)
{
    /// <summary>The cell in the n-th column asked for.</summary>
    public string Cell(Row row, int n) => row[Columns[n]];

    public long Sequence(Row row, int n) =>
        long.TryParse(Cell(row, n), NumberStyles.Float, CultureInfo.InvariantCulture, out long value) && value >= 0
            ? value
            : throw Source.Error(row.At, $"the sequence number {Quote(Cell(row, n))} is not a whole number from 0");

    /// <summary>The longitude in the n-th column asked for, and the latitude in the next.</summary>
    public (Real Longitude, Real Latitude) Position(Row row, int n) =>
        (
            Numbers.Required(row, Columns[n], "longitude", isDegrees: true),
            Numbers.Required(row, Columns[n + 1], "latitude", isDegrees: true)
        );
}
