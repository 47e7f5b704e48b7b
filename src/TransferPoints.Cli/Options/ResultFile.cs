using System.Text.Json;
using TransferPoints.Formats;

namespace TransferPoints.Cli;

/// <summary>The JSON that an earlier run printed.</summary>
internal class ResultFile
{
    // Far more than any result, and a guard against a wildcard that also caught the input.
    private const long MostBytes = 1 << 24;

    /// <summary>Reads the result of a kind of run, such as "shard".</summary>
    public ResultFile(string path, string run)
    {
        Path = path;
        if (!File.Exists(path))
            throw Error("there is no such file");
        if (new FileInfo(path).Length > MostBytes)
            throw Error($"it is too large to be the result of a {run}");
        try
        {
            using var document = JsonDocument.Parse(File.ReadAllText(path));
            Root = document.RootElement.Clone();
        }
        catch (JsonException error)
        {
            throw Error(
                $"line {error.LineNumber + 1}",
                $"it is not whole JSON; did the {run} run with --json, and finish?"
            );
        }
    }

    public string Path { get; }

    public JsonElement Root { get; }

    public InputException Error(string cause) => new(Path, place: null, cause);

    public InputException Error(string member, string cause) => new(Path, member, cause);

    /// <summary>Converts the member at a dotted path, and names the path if it is missing or malformed.</summary>
    public T Read<T>(string path, Func<JsonElement, T> convert) =>
        Read(path, () => convert(path.Split('.').Aggregate(Root, (element, name) => element.GetProperty(name))));

    /// <summary>Reads some members, and names their place if one is missing or malformed.</summary>
    public T Read<T>(string place, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw Error(place, "it is missing or malformed");
        }
    }

    public Real Number(string path) => Read(path, element => Expression.ParseConstant(element.ToString()));
}
