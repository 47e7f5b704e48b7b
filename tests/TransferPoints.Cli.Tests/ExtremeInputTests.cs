namespace TransferPoints.Cli.Tests;

/// <summary>Inputs at the edge of what doubles can hold, and stops that come at once.</summary>
public sealed class ExtremeInputTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("tiny-alpha.json", "4", "auto", "8")]
    [InlineData("tiny-alpha.json", "2", "auto", "5")]
    [InlineData("tiny-alpha-existing.json", "1", "auto", "5")]
    [InlineData("tiny-alpha-existing.json", "1", "fds", "5")]
    [InlineData("tiny-alpha-existing.json", "2", "auto", "8")]
    [InlineData("steep-curves.json", "2", "auto", "2")]
    public void Solve_GivesTheKnownValueAndAReport(string name, string points, string method, string value)
    {
        string report = _scratch["report.html"];
        Outcome solved = Tool.Run(
            "solve",
            Repository.Case(name),
            "--points",
            points,
            "--method",
            method,
            "--json",
            "--report",
            report
        );
        Assert.Equal(("optimal", value), (solved["status"], solved["value"]));
        Assert.DoesNotContain("NaN", File.ReadAllText(report));
    }

    [Fact]
    public void Curves_ListsTheCrossingOfSteepCurves() =>
        Assert.Contains(
            "meet at (6.530411547717, 4.795434937903)",
            Tool.Run("curves", Repository.Case("steep-curves.json"), "--edges", "0,2").Output
        );

    [Fact]
    public void Intersect_FindsThatCrossingFromThePrintedCurves()
    {
        Outcome listed = Tool.Run("curves", Repository.Case("steep-curves.json"), "--edges", "0,2", "--json");
        JsonElement curves = listed.Json.GetProperty("cells")[0].GetProperty("curves");
        string[] printed = [.. curves.EnumerateArray().Select(curve => curve.GetProperty("expression").GetString())];
        Outcome met = Tool.Run("intersect", printed[0], printed[1], "--box", "0,10,0,30", "--json");
        JsonElement point = Assert.Single(met.Json.GetProperty("points").EnumerateArray());
        Assert.Equal(6.530411547717, point.GetProperty("x").GetDouble(), 1e-11);
        Assert.Equal(4.795434937903, point.GetProperty("y").GetDouble(), 1e-11);
    }

    [Fact]
    public void Solve_WritesNoCertificateAfterTheTimeLimit()
    {
        // No trip can be won, so the result is optimal at once and only the certificate is left to stop.
        string proof = _scratch["proof.json"];
        Outcome solved = Tool.Run(
            "solve",
            "examples/city.json",
            "--acceptance-ratio",
            "0.01",
            "--time-limit",
            "0",
            "--certificate",
            proof,
            "--json"
        );
        Assert.Equal("optimal", solved["status"]);
        Assert.Contains("no certificate is written", solved.Error);
        Assert.Contains("the time limit was reached", solved.Error);
        Assert.False(File.Exists(proof));
    }
}
