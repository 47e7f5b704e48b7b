using System.Diagnostics;

namespace TransferPoints.Cli.Tests;

public sealed class SolveTests : IDisposable
{
    private const string City = "examples/city.json";

    private readonly Scratch _scratch = new();

    public static IEnumerable<object[]> Cases =>
        from entry in JsonDocument.Parse(File.ReadAllText(Repository.Case("solve.json"))).RootElement.EnumerateObject()
        from method in new[] { "auto", "fds" }
        select new object[] { entry.Name, method, entry.Value.ToString() };

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    public void Solve_GivesTheKnownValueWithPointsAndACertificateThatAgree(string name, string method, string value)
    {
        Outcome solved = Tool.Run(
            "solve",
            Repository.Case(name),
            "--method",
            method,
            "--certificate",
            _scratch["proof.json"],
            "--json"
        );
        Assert.Equal(("optimal", value, value), (solved["status"], solved["value"], solved["upperBound"]));
        Assert.Equal(value, Evaluate(Repository.Case(name), solved)["value"]);
        Outcome check = Tool.Run("check", Repository.Case(name), _scratch["proof.json"], "--json");
        Assert.Equal(("True", value), (check["valid"], check["value"]));
    }

    [Fact]
    public void Solve_PrintsAsManyDigitsAsAThinRegionNeeds()
    {
        string thin = _scratch.Write(
            "thin.json",
            File.ReadAllText(Repository.Case("touching-missed.json")).Replace("22-1e-30", "22+1e-30")
        );
        Outcome solved = Tool.Run("solve", thin, "--json");
        Assert.DoesNotContain("offsetExact", solved.Output);
        Assert.Equal(("5", "5"), (solved["value"], Evaluate(thin, solved)["value"]));
    }

    [Fact]
    public void Solve_SpeaksToAPlanner()
    {
        Outcome text = Tool.Run("solve", "examples/trapezoid.json");
        Assert.Matches(
            @"(?s)proved optimal.*1\. between .* of the way.*Demand captured: 2 of 2 \(100%\).*Trips won",
            text.Output
        );
    }

    [Fact]
    public void Solve_ReportsTheGainOverExistingStations()
    {
        string existing = _scratch.Write("existing.json", Tool.Run("solve", City, "--json").Output);
        Outcome two = Tool.Run("solve", City, "--json");
        Outcome third = Tool.Run("solve", City, "--existing", existing, "--points", "1", "--json");
        Assert.Equal(("optimal", two["value"]), (third["status"], third["existingValue"]));
        Assert.Equal(
            third.Json.GetProperty("value").GetDecimal() - two.Json.GetProperty("value").GetDecimal(),
            third.Json.GetProperty("gain").GetDecimal()
        );
        Assert.Equal(third["value"], Evaluate(City, third, "--existing", existing)["value"]);
    }

    [Fact]
    public void Solve_AtItsTimeLimitIsBounded()
    {
        Outcome stopped = Tool.Run("solve", City, "--points", "9", "--time-limit", "0.2", "--json");
        Assert.Equal(("bounded", stopped["value"]), (stopped["status"], Evaluate(City, stopped)["value"]));
        Assert.True(stopped.Json.GetProperty("upperBound").GetDouble() > stopped.Json.GetProperty("value").GetDouble());
    }

    [NeedsProgram("script")]
    public void Solve_OnATerminalShowsProgressAndKeepsTheBestOnCtrlC()
    {
        // script gives the tool a terminal; the interrupt is typed once the first progress line has appeared.
        using Process terminal = Process.Start(
            new ProcessStartInfo(
                "script",
                [
                    "-qec",
                    $"exec env --default-signal=INT dotnet '{Tool.Path}' solve {City} --points 12 --time-limit 100",
                    "/dev/null",
                ]
            )
            {
                WorkingDirectory = Repository.Root,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
            }
        );
        string seen = "";
        for (int c; !seen.Contains("gap", StringComparison.Ordinal) && (c = terminal.StandardOutput.Read()) >= 0;)
            seen += (char)c;
        terminal.StandardInput.Write('\x03');
        terminal.StandardInput.Flush();
        Assert.Matches(
            @"(?s)best [\d,]+  bound [\d,]+  gap.*interrupted.*No choice captures more than",
            seen + terminal.StandardOutput.ReadToEnd()
        );
    }

    [NeedsProgram("parallel")]
    public void Shards_UnderGnuParallelMergeToTheWholeAnswer()
    {
        string first = _scratch.Write(
            "first.json",
            Tool.Run("solve", City, "--points", "3", "--time-limit", "0", "--json").Output
        );
        Outcome run = Tool.Finish(
            Tool.Start(
                "parallel",
                [
                    "--will-cite",
                    $"dotnet '{Tool.Path}' solve {City} --points 3 --start '{first}' --shard {{}}/3 --json > '{_scratch["part"]}'{{}}",
                    ":::",
                    "1",
                    "2",
                    "3",
                ]
            )
        );
        Assert.Equal(0, run.Code);
        Outcome merged = Tool.Run("merge", _scratch["part1"], _scratch["part3"], _scratch["part2"], "--json");
        Outcome whole = Tool.Run("solve", City, "--points", "3", "--json");
        Assert.Equal(
            ("optimal", whole["value"], whole["value"]),
            (merged["status"], merged["upperBound"], Evaluate(City, merged)["value"])
        );
    }

    [Fact]
    public void Merge_RefusesMissingRepeatedAndForeignShards()
    {
        string first = Shard("first", "0/2");
        string second = Shard("second", "1/2");
        string foreign = Shard("foreign", "1/2", "--alpha", "0.31");
        Assert.Equal("optimal", Tool.Run("merge", first, second, "--json")["status"]);
        foreach (
            (string[] files, string cause) in new (string[], string)[]
            {
                ([first], "missing"),
                ([first, first], "and so is"),
                ([first, foreign], "other input"),
                ([first, City], "--shard"),
            }
        )
        {
            Outcome refused = Tool.Run(["merge", .. files]);
            Assert.Equal(2, refused.Code);
            Assert.Contains(cause, refused.Error);
        }

        string Shard(string name, string part, params string[] more) =>
            _scratch.Write(name, Tool.Run(["solve", City, "--shard", part, "--json", .. more]).Output);
    }

    [Fact]
    public void Check_RefusesACertificateOfAnotherInstanceWithExitCodeOne()
    {
        Tool.Run("solve", Repository.Case("touching-missed.json"), "--certificate", _scratch["proof.json"]);
        Outcome refused = Tool.Run("check", Repository.Case("touching.json"), _scratch["proof.json"], "--json");
        Assert.Equal(
            (1, false),
            (refused.Code, JsonDocument.Parse(refused.Output).RootElement.GetProperty("valid").GetBoolean())
        );
    }

    [Fact]
    public void Check_OpensACertificateOfVersionOne() =>
        Assert.Equal(
            "3",
            Tool.Run(
                "check",
                Repository.Case("touching-missed.json"),
                Repository.Case("touching-missed.certificate-v1.json"),
                "--json"
            )["value"]
        );

    [Theory]
    [InlineData("a ride needs two", "solve", City, "--points", "1")]
    [InlineData("strictly between 0 and 1", "solve", City, "--alpha", "1")]
    [InlineData("no-such.json", "solve", "no-such.json")]
    [InlineData("not auto or fds", "solve", City, "--method", "quick")]
    [InlineData("--threads", "solve", City, "--threads", "0")]
    [InlineData("--time-limit", "solve", City, "--time-limit", "soon")]
    [InlineData("--shard", "solve", City, "--shard", "5/4")]
    [InlineData("no edge 99", "evaluate", City, "--at", "99:0", "--at", "0:0")]
    [InlineData("outside edge 0", "evaluate", City, "--at", "0:-1", "--at", "0:0")]
    [InlineData("no edge '99'", "curves", City, "--edges", "0,99")]
    [InlineData("not a certificate", "check", City, City)]
    [InlineData("column 3", "intersect", "1+xy", "y")]
    [InlineData("X0 <= X1", "intersect", "x", "y", "--box", "1,0,0,1")]
    [InlineData("--help", "dissolve")]
    public void BadInput_GetsAClearErrorAndExitCodeTwo(string cause, params string[] arguments)
    {
        Outcome refused = Tool.Run(arguments);
        Assert.Equal((2, ""), (refused.Code, refused.Output));
        Assert.Contains(cause, refused.Error);
        Assert.DoesNotContain("   at ", refused.Error);
    }

    internal static Outcome Evaluate(string input, Outcome solved, params string[] more) =>
        Tool.Run([
            "evaluate",
            input,
            "--json",
            .. more,
            .. solved
                .Json.GetProperty("points")
                .EnumerateArray()
                .SelectMany(p =>
                    new[]
                    {
                        "--at",
                        $"{p.GetProperty("edge")}:{(p.TryGetProperty("offsetExact", out JsonElement exact) ? exact : p.GetProperty("offset"))}",
                    }
                ),
        ]);
}
