namespace TransferPoints.Cli.Tests;

/// <summary>Speeds, stops and closed track, as people give them.</summary>
public sealed class TravelTests : IDisposable
{
    private const string Track = """
        "nodes": [{"id": "u", "x": 0, "y": 0}, {"id": "w", "x": 10, "y": 0}], "edges": [{"from": "u", "to": "w"}],
        "facilities": [{"id": "A", "x": 0, "y": 0}, {"id": "B", "x": 10, "y": 0}, {"id": "C", "x": 4, "y": 0.1}],
        "trips": [{"from": "A", "to": "B", "weight": 5}, {"from": "C", "to": "B", "weight": 3}],
        "stations": [{"node": "u"}, {"node": "w"}, {"edge": 0, "offset": 10}]
        """;
    private const string Speeds = "--access-speed 5km/h --ride-speed 72km/h";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Convert_WritesUnitsExactlyAndReadsThemBack()
    {
        Outcome first = Run(
            "convert",
            "km",
            $"{Speeds} --acceleration 1m/s2 --braking 3.6km/h/s --dwell-time 30s "
                + "--boarding-time 1.5min --max-access 1mi --rival-speed 36mph --rival-time 1h"
        );
        Assert.Equal(("2", "90"), (first["version"], first["boardingTime"]));
        Assert.Equal(
            """{"accessSpeed": "1/720", "rideSpeed": 0.02, "acceleration": 0.001, "braking": 0.001, "dwellTime": 30,"""
                + """ "maxAccess": 1.609344, "rival": {"speed": 0.01609344, "time": 3600}}""",
            first["travel"]
        );
        Assert.Contains("""{"edge": 0, "offset": 10}""", first["stations"]);
        Assert.Equal(first.Output, Tool.Run("convert", _scratch.Write("again.json", first.Output)).Output);
    }

    [Theory]
    [InlineData("km", "--access-speed 5 --ride-speed 72km/h", "--access-speed: '5' has no unit")]
    [InlineData("km", "--access-speed 5km/h", "--ride-speed: it is needed")]
    [InlineData("km", "--access-speed 80km/h --ride-speed 72km/h", "--ride-speed: it must be above")]
    [InlineData("km", Speeds + " --dwell-time 3km", "--dwell-time: 'km' is not a unit of time")]
    [InlineData("km", Speeds + " --boarding-time 3", "--boarding-time: it has no unit")]
    [InlineData("km", Speeds + " --alpha 0.5", "--alpha: it does not go with --access-speed")]
    [InlineData("km", "--boarding-time 3min", "--boarding-time: a time with a unit needs --access-speed")]
    [InlineData("", Speeds, "--access-speed: the unit of the coordinates is not known")]
    public void BadOption_IsNamed(string unit, string options, string message)
    {
        Outcome outcome = Run("convert", unit, options);
        Assert.Equal(2, outcome.Code);
        Assert.Contains(message, outcome.Error);
    }

    [Fact]
    public void Evaluate_SnapsAndListsTripsWonAndLost()
    {
        const string Options =
            $"{Speeds} --acceleration 1m/s2 --dwell-time 30s --rival-speed 120km/h --rival-time 4min --at 4,0.3";
        Outcome outcome = Run("evaluate", "km", Options + " --json");
        Assert.Equal(
            ("3", "5", "[1]", "[0]"),
            (outcome["value"], outcome["existingValue"], outcome["won"], outcome["lost"])
        );
        Assert.Contains("0.3 km from the nearest open track, and was moved to 0:4", outcome.Error);
    }

    [Fact]
    public void Avoid_ClosesTheTrackInsidePolygonsButNotInTheirHoles()
    {
        string polygons = _scratch.Write(
            "avoid.geojson",
            """
            {"type": "MultiPolygon", "coordinates": [
              [[[-1, -1], [5, -1], [5, 1], [-1, 1], [-1, -1]], [[2, 0], [2.5, 0.5], [3, 0], [2.5, -0.5], [2, 0]]],
              [[[5, -1], [7, -1], [5, 2], [5, -1]]]]}
            """
        );
        Outcome converted = Run("convert", "km", $"--avoid {polygons}");
        Assert.Equal(("2", "0.5"), (converted["version"], converted["alpha"]));
        Assert.Contains("""{"edge": 0, "to": 2}""", converted["closed"]);
        Assert.Matches("""{"edge": 0, "from": 3, "to": "\(?19/3""", converted["closed"]);
        string closed = _scratch.Write("closed.json", converted.Output);
        Assert.Contains("closed to new stations", Tool.Run("evaluate", closed, "--at", "0:4").Error);
        JsonElement point = Tool.Run("solve", closed, "--points", "1", "--json").Json.GetProperty("points")[0];
        Assert.True(point.GetProperty("offset").GetDouble() is (>= 2 and <= 3) or >= 19.0 / 3);
    }

    [Fact]
    public void Solve_ShowsLossesAndAlternativesInMinutesAndKilometres()
    {
        Outcome solved = Tool.Run(
            "solve",
            "examples/infill.json",
            "--points",
            "1",
            "--alternatives",
            "2",
            "--report",
            _scratch["page.html"],
            "--geojson",
            _scratch["map.geojson"]
        );
        Assert.Matches(
            @"proved optimal(.|\n)* km from the first(.|\n)*Trips lost:\n.* min; accepts (.|\n)*  2\. between",
            solved.Output
        );
        string page = File.ReadAllText(_scratch["page.html"]);
        string[] parts =
        [
            "Time (min)",
            "Straight (km)",
            "Lost, because",
            "<h2>Alternatives",
            "Close-up of Station 1",
            "to Central, ",
            "80 km/h",
        ];
        Assert.All(parts, part => Assert.Contains(part, page));

        JsonElement[] features =
        [
            .. JsonDocument
                .Parse(File.ReadAllText(_scratch["map.geojson"]))
                .RootElement.GetProperty("features")
                .EnumerateArray()
                .Select(feature => feature.GetProperty("properties")),
        ];
        Assert.Equal(2, features.Count(feature => feature.GetProperty("kind").GetString() == "alternative"));
        JsonElement lost = features.First(feature => feature.TryGetProperty("timeToday", out _));
        double Minutes(string key) => lost.GetProperty(key).GetDouble();
        Assert.InRange(Minutes("acceptance"), Minutes("timeToday"), Minutes("time"));
        Assert.InRange(Minutes("time") - Minutes("timeToday"), 0.5, 1);
    }

    [Fact]
    public void Curves_ListsAndDrawsTheThirdRadical()
    {
        Outcome listed = Tool.Run(
            "curves",
            "examples/infill.json",
            "--edges",
            "0,1",
            "--acceleration",
            "0.02m/s2",
            "--rival-time",
            "14min",
            "--svg",
            _scratch["cells.svg"],
            "--json"
        );
        JsonElement curve = listed.Json.GetProperty("cells")[0].GetProperty("curves")[0];
        Assert.True(curve.GetProperty("expression").GetString().Split("sqrt((").Length > 2);
        Assert.Contains("x^8", curve.GetProperty("polynomial").GetString());
        Assert.Contains("stops nowhere", listed.Error);
        Assert.Matches("<path d=\"M[^\"]+\"[^>]*class=\"curve\"", File.ReadAllText(_scratch["cells.svg"]));
    }

    private Outcome Run(string command, string unit, string options)
    {
        string units = unit == "" ? "" : $"\"lengthUnit\": \"{unit}\", ";
        string file = _scratch.Write(
            "line.json",
            $$"""{"version": 1, "alpha": 0.5, "acceptanceRatio": 0.8, {{units}}{{Track}}}"""
        );
        return Tool.Run([command, file, .. options.Split(' ')]);
    }
}
