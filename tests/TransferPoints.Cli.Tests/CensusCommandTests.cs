namespace TransferPoints.Cli.Tests;

public sealed class CensusCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Witness_IsConfirmedByIntersect()
    {
        JsonElement census = JsonElement.Parse(Answer("census --samples 5000 --seed 4 --json"));
        JsonElement witness = census.GetProperty("witness");
        Assert.Equal(5000, census.GetProperty("histogram").EnumerateObject().Sum(bar => bar.Value.GetInt32()));
        JsonElement points = JsonElement.Parse(
            Answer($"intersect {witness.GetProperty("f")} {witness.GetProperty("g")} --exact --json")
        );
        Assert.Equal((8, 8), (census.GetProperty("maximum").GetInt32(), points.GetProperty("count").GetInt32()));
    }

    [Fact]
    public void Output_DependsOnTheSeedAndNotOnThreads()
    {
        string one = Answer("census --samples 3000 --seed 1 --threads 1");
        Assert.Equal(one, Answer("census --samples 3000 --seed 1 --threads 5"));
        Assert.NotEqual(one.Split('\n')[^2], Answer("census --samples 3000 --seed 2").Split('\n')[^2]);
    }

    [Theory]
    [InlineData("--samples 3001 --seed -5")]
    [InlineData("--samples 2 --open-cases --lengths stated")]
    [InlineData("--samples 2 --slow-edge")]
    public void Merge_EqualsTheUnshardedRun(string job)
    {
        string files = $"{Part(job, "2/3")} {Part(job, "0/3")} {Part(job, "1/3")}";
        Assert.Equal(Answer($"census {job} --json"), Answer($"merge {files} --json"));
        Assert.Equal(Answer($"census {job}"), Answer($"merge {files}"));
    }

    [Theory]
    [InlineData("--samples 50 --seed 1", "", "", "other input")]
    [InlineData("--samples 50 --lengths stated", "", "", "other input")]
    [InlineData("--samples 50", "\"undecided\":0", "\"undecided\":1", "counts 26 pairs")]
    [InlineData("--samples 50", "\"2\":", "\"two\":", "histogram")]
    [InlineData("--samples 50", "\"f\":\"sqrt", "\"f\":\"sin", "witness.f")]
    [InlineData("--samples 50", "\"seed\":0", "\"seed\":9", "own settings")]
    public void Merge_RefusesAForeignOrDamagedShard(string job, string text, string damage, string cause)
    {
        string first = Part("--samples 50", "1/2");
        string second = Part(job, "2/2");
        string path = _scratch[second];
        if (text != "")
            File.WriteAllText(path, File.ReadAllText(path).Replace(text, damage, StringComparison.Ordinal));
        Refuses($"merge {first} {second}", cause);
    }

    [Theory]
    [InlineData("--samples 0", "--samples")]
    [InlineData("--seed x", "--seed")]
    [InlineData("--lengths long", "--lengths")]
    [InlineData("--slow-edge --lengths geometry", "--slow-edge")]
    [InlineData("--shard 3/2", "--shard")]
    public void BadUsage_IsRefused(string options, string cause) => Refuses($"census {options}", cause);

    private void Refuses(string arguments, string cause)
    {
        (int code, string output, string error) = Run(arguments);
        Assert.Equal((2, ""), (code, output));
        Assert.Contains(cause, Assert.Single(error.TrimEnd().Split('\n')));
    }

    private string Part(string job, string shard)
    {
        string name = $"part-{shard[0]}.json";
        _scratch.Write(name, Answer($"census {job} --shard {shard} --json"));
        return name;
    }

    private string Answer(string arguments)
    {
        (int code, string output, string error) = Run(arguments);
        Assert.Equal((0, ""), (code, error));
        return output;
    }

    private Outcome Run(string arguments) =>
        Tool.Run([
            .. arguments
                .Split(' ')
                .Select(word => word.StartsWith("part-", StringComparison.Ordinal) ? _scratch[word] : word),
        ]);
}
