using System.Text.Json;
using TransferPoints.Formats;

namespace TransferPoints.Cli;

/// <summary>The JSON that one shard printed.</summary>
internal sealed class ShardResult
{
    // Far more than any result, and a guard against a wildcard that also caught the input.
    private const long MostBytes = 1 << 24;

    private ShardResult(string path, JsonElement root)
    {
        Path = path;
        Root = root;
        if (root.ValueKind != JsonValueKind.Object || !root.TryGetProperty("shard", out _))
            throw Error("it is not the result of a run with --shard and --json");
        Index = Read("shard.index", value => value.GetInt32());
        Count = Read("shard.count", value => value.GetInt32());
        string command = Text("shard.command");
        if (Index < 1 || Index > Count || Count > Shards.Most)
            throw Error("shard", $"there is no shard {Index} of {Count}");
        Job = new ShardJob(command, Text("shard.input"), Text("shard.version"));
    }

    public string Path { get; }

    public JsonElement Root { get; }

    public int Index { get; }

    public int Count { get; }

    public ShardJob Job { get; }

    public static ShardResult Load(string path)
    {
        if (!File.Exists(path))
            throw new InputException(path, null, "there is no such file");
        if (new FileInfo(path).Length > MostBytes)
            throw new InputException(path, null, "it is too large to be the result of a shard");
        try
        {
            using var document = JsonDocument.Parse(File.ReadAllText(path));
            return new ShardResult(path, document.RootElement.Clone());
        }
        catch (JsonException error)
        {
            const string Cause = "it is not whole JSON; did the shard run with --json, and finish?";
            throw new InputException(path, $"line {error.LineNumber + 1}", Cause);
        }
    }

    public InputException Error(string cause) => new(Path, place: null, cause);

    public InputException Error(string member, string cause) => new(Path, member, cause);

    /// <summary>Converts the member at a dotted path, and names the path if it is missing or malformed.</summary>
    public T Read<T>(string path, Func<JsonElement, T> convert)
    {
        try
        {
            return convert(path.Split('.').Aggregate(Root, (element, name) => element.GetProperty(name)));
        }
        catch (Exception error) when (error is KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw Error(path, "it is missing or malformed");
        }
    }

    public Real Number(string path) => Read(path, element => Expression.ParseConstant(element.ToString()));

    private string Text(string path) => Read(path, element => element.ToString());
}

/// <summary>What all shards of one job have in common.</summary>
internal sealed record ShardJob(string Command, string Input, string Version);
