using System.Text.Json;
using TransferPoints.Formats;

namespace TransferPoints.Cli;

/// <summary>The JSON that one shard printed.</summary>
internal sealed class ShardResult
{
    public ShardResult(string path, JsonElement root)
    {
        (Path, Root) = (path, root);
        if (root.ValueKind != JsonValueKind.Object || !root.TryGetProperty("shard", out _))
            throw new InputException(path, null, "it is not the result of a run with --shard and --json");
        (Index, Count, Command) = (
            Read("shard.index", e => e.GetInt32()),
            Read("shard.count", e => e.GetInt32()),
            Read("shard.command", e => e.ToString())
        );
        if (Index < 1 || Index > Count || Count > 4096)
            throw new InputException(path, "shard", $"there is no shard {Index} of {Count}");
        Job = (Command, Read("shard.input", e => e.ToString()), Read("shard.version", e => e.ToString()));
    }

    public string Path { get; }

    public JsonElement Root { get; }

    public int Index { get; }

    public int Count { get; }

    public string Command { get; }

    /// <summary>What all shards of one job have in common.</summary>
    public (string Command, string Input, string Version) Job { get; }

    /// <summary>Converts the member at a dotted path, and names the path if it is missing or malformed.</summary>
    public T Read<T>(string path, Func<JsonElement, T> convert)
    {
        try
        {
            return convert(path.Split('.').Aggregate(Root, (element, name) => element.GetProperty(name)));
        }
        catch (Exception error) when (error is KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InputException(Path, path, "it is missing or malformed");
        }
    }

    public Real Number(string path) => Read(path, element => Expression.ParseConstant(element.ToString()));
}
