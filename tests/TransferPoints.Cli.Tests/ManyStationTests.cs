namespace TransferPoints.Cli.Tests;

public sealed class ManyStationTests : IDisposable
{
    private const string City = "examples/city.json";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("three-below-two.json", "3", "400000000000002")]
    [InlineData("three-below-two.json", "4", "400000000000002")]
    [InlineData("three-far-origin.json", "3", "11")]
    [InlineData("three-far-origin.json", "4", "12")]
    [InlineData("three-in-one-tie.json", "3", "10")]
    [InlineData("three-in-one-tie.json", "4", "10")]
    [InlineData("three-slow-tie.json", "3", "10")]
    [InlineData("three-slow-tie.json", "4", "10")]
    public void Solve_ProvesTinyInstancesWithTies(string name, string points, string value)
    {
        Outcome solved = Tool.Run("solve", Repository.Case(name), "--points", points, "--json");
        Assert.Equal(("optimal", value), (solved["status"], solved["value"]));
    }

    [Theory]
    [InlineData(City)]
    [InlineData("tests/cases/three-in-one-tie.json")]
    public void Solve_WhenStoppedAtOnceKeepsTheValueOfItsStart(string input)
    {
        Outcome earlier = Tool.Run("solve", input, "--points", "3", "--json");
        string start = _scratch.Write("start.json", earlier.Output);
        Outcome stopped = Tool.Run("solve", input, "--points", "3", "--time-limit", "0", "--start", start, "--json");
        Assert.Equal(earlier["value"], stopped["value"]);
    }

    [Fact]
    public void Merge_JoinsShardsWithAndWithoutAStart()
    {
        Outcome whole = Tool.Run("solve", City, "--points", "3", "--json");
        string start = _scratch.Write("start.json", whole.Output);
        Outcome seeded = Tool.Run("solve", City, "--points", "3", "--shard", "1/2", "--start", start, "--json");
        Outcome plain = Tool.Run("solve", City, "--points", "3", "--shard", "2/2", "--json");
        Outcome merged = Tool.Run(
            "merge",
            _scratch.Write("1.json", seeded.Output),
            _scratch.Write("2.json", plain.Output),
            "--json"
        );
        Assert.Equal((whole["value"], "optimal", whole["value"]), (seeded["value"], merged["status"], merged["value"]));
    }

    [Theory]
    [InlineData("", "line 1: it is not whole JSON")]
    [InlineData("[]", "points: it is missing or malformed")]
    [InlineData("""{"points":[]}""", "points: there are none")]
    [InlineData("""{"points":[{"edge":0}]}""", "points[0]: it is missing or malformed")]
    [InlineData("""{"points":[{"edge":0.5,"offset":1}]}""", "points[0]: it is missing or malformed")]
    [InlineData("""{"points":[{"edge":0,"offset":"x"}]}""", "points[0]: it is missing or malformed")]
    [InlineData("""{"points":[{"edge":0,"offset":1},{"edge":-1,"offset":1}]}""", "points[1]: there is no edge -1")]
    [InlineData("""{"points":[{"edge":0,"offset":1e9}]}""", "points[0]: its offset is outside edge 0")]
    [InlineData("""{"points":[{"edge":0,"offset":1,"from":"elsewhere"}]}""", "and not as it says")]
    [InlineData("""{"points":[1,2,3]}""", "pass --points 3")]
    public void Solve_RefusesABadStart(string text, string cause)
    {
        Outcome refused = Tool.Run("solve", City, "--start", _scratch.Write("start.json", text));
        Assert.Equal((2, ""), (refused.Code, refused.Output));
        Assert.Contains("start.json", refused.Error);
        Assert.Contains(cause, refused.Error);
    }
}
