using System.IO.Compression;
using System.Text;

namespace TransferPoints.Formats.Tests;

/// <summary>A scratch folder for each test, and short spellings of what was read.</summary>
public abstract class ReaderTests : IDisposable
{
    protected static ReadOptions Usual { get; } =
        new() { Alpha = new Rational(2, 5), AcceptanceRatio = new Rational(9, 10) };

    protected string Folder { get; } = Directory.CreateTempSubdirectory("transfer-points-").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static string Edges(LoadedInstance input) =>
        string.Join(
            ' ',
            input.Instance.Network.Edges.Select(edge =>
                $"{input.Instance.Network.Nodes[edge.From].Id}-{input.Instance.Network.Nodes[edge.To].Id}{(edge.Length is null ? "" : $"={Digits(edge.Length)}")}"
            )
        );

    protected static string Trips(LoadedInstance input) =>
        string.Join(
            ' ',
            input.Instance.Trips.Select(trip =>
                $"{input.Instance.Facilities[trip.From].Id}>{input.Instance.Facilities[trip.To].Id}={Digits(trip.Weight)}"
            )
        );

    protected static string Sites(IEnumerable<Site> sites) =>
        string.Join(' ', sites.Select(site => $"{site.Id}({Digits(site.X)},{Digits(site.Y)})"));

    protected static string Json(LoadedInstance input)
    {
        using var stream = new MemoryStream();
        InstanceWriter.Write(input, stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    protected static void AssertRefused(Func<object> read, params string[] parts)
    {
        string message = Assert.Throws<InputException>(read).Message;
        Assert.All(parts, part => Assert.Contains(part, message, StringComparison.Ordinal));
    }

    protected static void AssertSays(IEnumerable<string> messages, string part) =>
        Assert.Contains(part, string.Join('\n', messages), StringComparison.Ordinal);

    protected LoadedInstance ReadFolder(ReadOptions options = null) => InstanceReader.Read(Folder, options ?? Usual);

    protected string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    protected string Write(string name, byte[] bytes)
    {
        string path = Path.Combine(Folder, name);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    protected string WriteZip(string name, IEnumerable<(string Name, string Text)> entries)
    {
        string path = Path.Combine(Folder, name);
        using ZipArchive archive = ZipFile.Open(path, ZipArchiveMode.Create);
        foreach ((string entry, string text) in entries)
        {
            using var writer = new StreamWriter(archive.CreateEntry(entry).Open());
            writer.Write(text);
        }
        return path;
    }

    private static string Digits(Real value) =>
        value.TryGetRational(out Rational fraction) ? fraction.ToExactDecimal() : value.ToString();
}
