using System.Text.Json;

namespace TransferPoints.Cli;

/// <summary>The JSON that one shard printed.</summary>
internal sealed class ShardResult : ResultFile
{
    private ShardResult(string path)
        : base(path, "shard")
    {
        if (Root.ValueKind != JsonValueKind.Object || !Root.TryGetProperty("shard", out _))
            throw Error("it is not the result of a run with --shard and --json");
        Index = Read("shard.index", value => value.GetInt32());
        Count = Read("shard.count", value => value.GetInt32());
        string command = Text("shard.command");
        if (Index < 1 || Index > Count || Count > Shards.Most)
            throw Error("shard", $"there is no shard {Index} of {Count}");
        Job = new ShardJob(command, Text("shard.input"), Text("shard.version"));
    }

    public int Index { get; }

    public int Count { get; }

    public ShardJob Job { get; }

    public static ShardResult Load(string path) => new(path);

    private string Text(string path) => Read(path, element => element.ToString());
}

/// <summary>What all shards of one job have in common.</summary>
internal sealed record ShardJob(string Command, string Input, string Version);
