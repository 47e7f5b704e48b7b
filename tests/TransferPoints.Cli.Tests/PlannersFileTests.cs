namespace TransferPoints.Cli.Tests;

/// <summary>Small files of the kinds that planners have, each of which is easy to misread.</summary>
public sealed class PlannersFileTests
{
    private const string Separate = "--network line.geojson --facilities places.csv --trips trips.csv";
    private const string Feed = "--network feed --trips od.csv";
    private const string OneMore = "--existing all-nodes --points 1";

    [Theory]
    [InlineData(
        "zone-ids-by-position",
        "--network line.geojson --facilities zones.geojson --trips trips.csv",
        "100",
        "0",
        "--id-column"
    )]
    [InlineData("way-ends-become-stations", $"{Separate} {OneMore}", "100", "0", "no stations")]
    [InlineData("gtfs-pass-through", $"{Feed} {OneMore}", "101", "1", "nobody may board")]
    [InlineData("external-zone", $"{Separate} --skip-unknown-places", "70", "0", "1, of weight 5 ('OUTSIDE')")]
    [InlineData(
        "od-with-coordinates",
        "--network line.geojson --trips trips.csv",
        "70",
        "0",
        "coordinates of the trips"
    )]
    public void Solve_FindsTheTrueValue(string folder, string options, string value, string existing, string message)
    {
        Outcome run = Run(folder, $"solve {options} --json");
        Assert.Equal(("optimal", value, existing), (run["status"], run["value"], run["existingValue"]));
        Assert.Contains(message, run.Error);
    }

    [Theory]
    [InlineData("gmns-zone-ids", ".", "1-2 2-3 3-4", 9000, "1>2=100")]
    [InlineData("wkt-links", ".", "1-v1 v1-2", 7211, "")]
    [InlineData("gtfs-extended-type", $"{Feed} --routes type:1", "A-J B-J", 14339, "A>J=100")]
    [InlineData("gtfs-flex", Feed, "A-J", 7170, "A>J=100")]
    [InlineData("gtfs-hairpin", $"{Feed} --lengths stated", "A-J A-W", 6900, "A>J=100")]
    [InlineData("gtfs-hash-name", Feed, "A-J", 7170, "A>J=100")]
    [InlineData("gtfs-repeated-sequence", ".", "A-B B-C", 7170, "", "warning: ./stop_times.txt, line 3")]
    [InlineData("gtfs-zero-stop-near", ".", "A-C", 7827, "", "stop 'B' (Bb) is at 0, 0")]
    [InlineData("lodes-headings", Separate, "v1-v2 v2-v3", 7170, "060010002001000>060010001001000=7")]
    [InlineData(
        "matrix-exits-entries",
        "--network line.geojson --facilities places.csv --trips od.csv",
        "v1-v2 v2-v3",
        7170,
        "A>B=5 B>A=7"
    )]
    [InlineData(
        "nodes-ignored-with-geojson",
        "--network line.geojson --nodes stations.geojson",
        "v1-P P-v2 v2-Q Q-v3",
        7170,
        ""
    )]
    [InlineData("osm-route-from-to", "line.geojson", "node/1-node/2", 7170, "")]
    [InlineData("crs", "--network e3857u.geojson --trips od.csv", "A-J", 3238, "A>J=100", "Web Mercator")]
    [InlineData("crs", "--network e4647.geojson --trips od.csv", "A-J", 5000, "A>J=100")]
    public void Convert_GivesTheTrueInstance(
        string folder,
        string options,
        string edges,
        int metres,
        string trips,
        string message = ""
    )
    {
        Outcome run = Run(folder, $"convert {options}");
        JsonElement[] All(string key) => [.. run.Json.GetProperty(key).EnumerateArray()];
        double Coordinate(JsonElement id, string axis) =>
            All("nodes").Single(node => $"{node.GetProperty("id")}" == $"{id}").GetProperty(axis).GetDouble();
        double Span(JsonElement edge, string axis) =>
            Coordinate(edge.GetProperty("from"), axis) - Coordinate(edge.GetProperty("to"), axis);
        double Length(JsonElement edge) =>
            edge.TryGetProperty("length", out JsonElement stated)
                ? stated.GetDouble()
                : double.Hypot(Span(edge, "x"), Span(edge, "y"));

        Assert.Equal(
            edges,
            string.Join(' ', All("edges").Select(edge => $"{edge.GetProperty("from")}-{edge.GetProperty("to")}"))
        );
        Assert.Equal(metres, All("edges").Sum(Length), 0.5);
        Assert.Equal(
            trips,
            string.Join(
                ' ',
                All("trips")
                    .Select(trip => $"{trip.GetProperty("from")}>{trip.GetProperty("to")}={trip.GetProperty("weight")}")
            )
        );
        Assert.Contains(message, run.Error);
    }

    [Theory]
    [InlineData("external-zone", Separate, "--skip-unknown-places leaves such trips out")]
    [InlineData(
        "two-projections",
        "--network line.geojson --facilities places.geojson --trips trips.csv",
        "'EPSG:32618', differs from that of line.geojson, 'EPSG:2263'"
    )]
    [InlineData("workbook-several-sheets", ".", "name one with --sheet")]
    [InlineData("workbook-several-sheets", ". --sheet Monday", "'Weekday OD'")]
    public void Convert_RefusesWhatIsAmbiguous(string folder, string options, string message)
    {
        Outcome run = Run(folder, $"convert {options}");
        Assert.Equal(2, run.Code);
        Assert.Contains(message, run.Error);
    }

    [Theory]
    [InlineData("Weekday_OD", "Weekday OD")]
    [InlineData("trips=sunday_od", "Sunday OD")]
    public void Sheet_PicksTheDemand(string typed, string sheet)
    {
        Outcome run = Run("workbook-several-sheets", $"convert . --sheet {typed}");
        Assert.Equal(2, run.Json.GetProperty("trips").GetArrayLength());
        Assert.Contains($"sheet '{sheet}' is read as a matrix", run.Error);
    }

    [Fact]
    public void StationOffTheShape_IsWarnedOfUnlessShapesAreFollowed()
    {
        const string Input = "--network . --facilities places.csv --trips od.csv --existing all-nodes";
        Assert.Contains(
            "--follow-shapes follows the shapes",
            Run("gtfs-station-off-track", $"solve {Input} --points 1 --lengths stated").Error
        );
        Assert.Contains(
            "is 1,889 m from the track",
            Run("gtfs-station-off-track", $"evaluate {Input} --at 10.05,50").Error
        );

        Outcome followed = Run("gtfs-station-off-track", $"evaluate {Input} --at 10.05,50.02 --follow-shapes --json");
        Assert.DoesNotContain("warning", followed.Error);
        Assert.Equal(50.02, followed.Json.GetProperty("points")[0].GetProperty("lat").GetDouble(), 1e-5);
    }

    [DataFact]
    public void ZippedZones_GiveTheStationOfTheirCentroids()
    {
        JsonElement Best(params string[] places) =>
            Tool.Run([
                    "solve",
                    ThirdPartyData.Path("gtfs/bart.zip"),
                    "--trips",
                    ThirdPartyData.Path("csv/bay-area/od.csv"),
                    .. $"{OneMore} --alpha 0.4 --acceptance-ratio 0.9 --json --facilities".Split(' '),
                    .. places,
                ])
                .Json.GetProperty("points")[0];

        JsonElement zipped = Best(
            ThirdPartyData.Path("gis/bay-area/Transportation_Analysis_Zones.zip"),
            "--id-column",
            "taz1454"
        );
        JsonElement listed = Best(ThirdPartyData.Path("csv/bay-area/zones.csv"));
        Assert.Equal(listed.GetProperty("edge").GetInt32(), zipped.GetProperty("edge").GetInt32());
    }

    private static Outcome Run(string folder, string command) =>
        Tool.Finish(
            Tool.Start(
                "dotnet",
                [Tool.Path, .. $"{command} --alpha 0.4 --acceptance-ratio 0.9".Split(' ')],
                Repository.Case($"files/{folder}")
            )
        );
}
