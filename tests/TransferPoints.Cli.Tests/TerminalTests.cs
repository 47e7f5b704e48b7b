using System.Text.Json.Nodes;
using static TransferPoints.Tests.ControlCharacters;

namespace TransferPoints.Cli.Tests;

public sealed class TerminalTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Feed_WithEscapes_GivesPlainNotes()
    {
        string folder = Repository.Case("gtfs-escape");
        Outcome run = Tool.Run([
            "convert",
            "--network",
            $"{folder}/feed",
            "--trips",
            $"{folder}/od.csv",
            "--alpha",
            "0.4",
            "--acceptance-ratio",
            "0.9",
        ]);
        Assert.Contains("A [31m-B", run.Error);
        Assert.Contains(
            "A\u001b[31m",
            run.Json.GetProperty("nodes").EnumerateArray().Select(node => node.GetProperty("id").GetString())
        );
        AssertAbsent(run.Output + run.Error);
    }

    /// <summary>INPUT has the hostile text in its ids and its name, FILE in its name, and TEXT is that text.</summary>
    [LinuxTheory]
    [InlineData(0, "solve INPUT --geojson FILE")]
    [InlineData(0, "solve INPUT --json")]
    [InlineData(0, "evaluate INPUT --at 0:0 --at 0:10")]
    [InlineData(0, "curves INPUT --edges 0,0")]
    [InlineData(0, "convert INPUT")]
    [InlineData(0, "convert INPUT -o FILE")]
    [InlineData(2, "check INPUT INPUT")]
    [InlineData(2, "merge INPUT")]
    [InlineData(2, "solve INPUT --method TEXT")]
    [InlineData(2, "evaluate INPUT --at TEXT")]
    [InlineData(2, "census --seed TEXT")]
    [InlineData(2, "intersect x y --box TEXT,1,0,1")]
    [InlineData(2, "census TEXT")]
    public void TextFromInput_StaysText(int code, string command)
    {
        string[] arguments =
        [
            .. command
                .Split(' ')
                .Select(word =>
                    word switch
                    {
                        "INPUT" => Instance(),
                        "FILE" => _scratch[Id],
                        _ => word.Replace("TEXT", Id),
                    }
                ),
        ];
        Outcome run = Tool.Run(arguments);
        Assert.Equal(code, run.Code);
        Assert.Contains("forged: B", run.Output + run.Error);
        AssertAbsent(run.Output + run.Error);
    }

    [Fact]
    public void Merge_OfAShardSavedWithRawCharacters_EscapesThemAgain()
    {
        JsonNode shard = JsonNode.Parse(Tool.Run("solve", Instance("a.json"), "--shard", "1/1", "--json").Output);
        shard["points"][0]["offset"] = Id;
        string raw = All.Where(c => c > ' ')
            .Aggregate(shard.ToJsonString(), (json, c) => json.Replace($"\\u{(int)c:X4}", $"{c}"));
        Assert.Contains('\u202e', raw);
        string path = _scratch.Write("shard.json", raw);

        Outcome json = Tool.Run("merge", path, "--json");
        Assert.Equal(Id, json.Json.GetProperty("points")[0].GetProperty("from").GetString());
        Outcome text = Tool.Run("merge", path);
        Assert.Contains("forged: B", text.Output);
        AssertAbsent(json.Output + text.Output);
    }

    [Fact]
    public void Batch_Error_EscapesWhatItQuotes()
    {
        string line = JsonSerializer.Serialize(
            new
            {
                f = "x",
                g = "y",
                box = new[] { Id, "1", "0", "1" },
            }
        );
        Outcome run = Tool.Run("intersect", "--batch", _scratch.Write("pairs.jsonl", line));
        Assert.Contains("forged: B", run["message"]);
        AssertAbsent(run.Output + run.Error);
    }

    private string Instance(string name = Id + ".json")
    {
        string id = JsonSerializer.Serialize(Id);
        string sites = $$"""[{"id": {{id}}, "x": 0, "y": 0}, {"id": "B", "x": 10, "y": 0}]""";
        return _scratch.Write(
            name,
            $$"""
            {"version": 1, "alpha": 0.4, "acceptanceRatio": 0.9, "nodes": {{sites}}, "facilities": {{sites}},
             "edges": [{"from": {{id}}, "to": "B"}], "trips": [{"from": {{id}}, "to": "B", "weight": 1}]}
            """
        );
    }
}
