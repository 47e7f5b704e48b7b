using System.Xml.Linq;
using TransferPoints.Formats;
using TransferPoints.Location;

namespace TransferPoints.Cli.Tests;

public sealed class OutputTests : IDisposable
{
    private const string City = "examples/city.json";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("solve", City)]
    [InlineData("evaluate", City, "--at", "0:229.9", "--at", "7:387.6")]
    public void Files_LeaveStandardOutputAsItIs(params string[] command)
    {
        Outcome run = Tool.Run([
            .. command,
            "--json",
            "--report",
            _scratch["r.html"],
            "--map",
            _scratch["m.svg"],
            "--geojson",
            _scratch["g.geojson"],
        ]);
        Assert.Equal((0, Tool.Run([.. command, "--json"]).Output), (run.Code, run.Output));
        Assert.Contains("planar", run.Error);
        Assert.Contains("2 new stations capture 15.7% of the demand", File.ReadAllText(_scratch["r.html"]));
        Assert.Contains("capture 7,285", XElement.Load(_scratch["m.svg"]).Value);
        Assert.Equal(
            run["value"],
            JsonDocument
                .Parse(File.ReadAllText(_scratch["g.geojson"]))
                .RootElement.GetProperty("transferPoints")
                .GetProperty("value")
                .ToString()
        );
    }

    [Fact]
    public void Curves_DrawsTheChosenCellBesideItsJson()
    {
        Assert.Equal(
            1,
            Tool.Run(
                    "curves",
                    "examples/trapezoid.json",
                    "--edges",
                    "0,1",
                    "--cell",
                    "1",
                    "--json",
                    "--svg",
                    _scratch["c.svg"]
                )
                .Json.GetProperty("cells")
                .GetArrayLength()
        );
        Assert.StartsWith("Cell 1 of edges 0 and 1, type 1", XElement.Load(_scratch["c.svg"]).Value);
    }

    [Theory]
    [InlineData("--report", "missing/r.html", "folder does not exist")]
    [InlineData("--certificate", "missing/c.json", "folder does not exist")]
    [InlineData("--map", "", "is a folder")]
    [InlineData("--report", "./city.json", "is an input file")]
    [InlineData("--report", "g.geojson", "the same file")]
    public void BadPath_IsRefusedBeforeTheSearch(string option, string name, string cause)
    {
        string text = File.ReadAllText(Repository.File(City));
        string input = _scratch.Write("city.json", text);
        Outcome refused = Tool.Run("solve", input, option, _scratch[name], "--geojson", _scratch["g.geojson"]);
        Assert.Equal((2, ""), (refused.Code, refused.Output));
        Assert.Contains(cause, refused.Error);
        Assert.Equal([input], Directory.GetFileSystemEntries(_scratch[""]));
        Assert.Equal(text, File.ReadAllText(input));
    }

    [Fact]
    public void Sample_WritesEveryKindOfFile()
    {
        LoadedInstance input = InstanceReader.Read(Repository.File("examples/trapezoid.json"));
        string folder = _scratch[""];

        var plan = new StationPlan(input, Solver.Solve(input.Instance));
        HtmlReport.Write(plan, Path.Combine(folder, "report.html"));
        MapPicture.Write(plan, Path.Combine(folder, "map.svg"));
        GeoJsonResult.Write(plan, Path.Combine(folder, "result.geojson"));
        new CellPicture(input, 0, 1) { Cell = 1 }.Write(Path.Combine(folder, "cell.svg"));

        Assert.Equal(
            4,
            Directory.GetFiles(folder).Count(file => File.ReadAllText(file).Contains("P1", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void InputFolder_KeepsItsTablesButTakesResultsAgain()
    {
        foreach (string table in Directory.GetFiles(Repository.File("examples/city")))
            File.Copy(table, _scratch[Path.GetFileName(table)]);
        Assert.Equal(
            [2, 0, 0],
            new[] { "trips.csv", "out.geojson", "out.geojson" }.Select(name =>
                Tool.Run(
                    "solve",
                    _scratch[""],
                    "--alpha",
                    "0.4",
                    "--acceptance-ratio",
                    "0.9",
                    "--geojson",
                    _scratch[name]
                ).Code
            )
        );
    }
}
