namespace TransferPoints.Formats.Tests;

public sealed class ThirdPartyTests : ReaderTests
{
    [DataTheory]
    [InlineData("lintim/toy", 8, 46)]
    [InlineData("lintim/athens", 52, 2385)]
    [InlineData("lintim/goevb", 328, 58_226)]
    [InlineData("tntp/SiouxFalls", 38, 528)]
    [InlineData("tntp/Anaheim", 568, 1406)]
    [InlineData("tntp/Berlin-Friedrichshain", 284, 506)]
    [InlineData("tntp/Berlin-MPF", 1224, 9505)]
    [InlineData("tntp/Berlin-Center", 17_146, 49_688)]
    [InlineData("tntp/Chicago-Sketch", 1475, 93_135)]
    [InlineData("csv/Mandl1", 21, 172)]
    [InlineData("csv/Mumford0", 78, 870)]
    [InlineData("csv/bart", 49, 2256)]
    [InlineData("geojson/freiburg.json", 418, 0)]
    [InlineData("geojson/bart_routes.geojson", 50, 0)]
    public void Read_EachSet(string path, int edges, int trips)
    {
        Instance instance = InstanceReader.Read(ThirdPartyData.Path(path), Usual).Instance;
        Assert.Equal((edges, trips), (instance.Network.Edges.Count, instance.Trips.Count));
    }

    [DataFact]
    public void Read_Stockholm_HasItsStationsAndNoMore() =>
        Assert.Equal(
            36,
            InstanceReader
                .Read(ThirdPartyData.Path("gis/stockholm/red.geojson"), Usual with { StationsAtAllNodes = true })
                .Instance.Stations.Count
        );

    [DataFact]
    public void Read_Edinburgh_FindsItsCodesAndAllWorkers()
    {
        LoadedInstance input = InstanceReader.Read(ThirdPartyData.Path("gis/edinburgh"), Usual);
        Assert.Equal((42, 4992), (input.Instance.Trips.Count, input.Instance.TotalWeight));
        Assert.StartsWith("S02001616>S02001620=188 ", Trips(input));
    }

    [DataFact]
    public void Read_ZippedZones_AreAtTheirPublishedCentroids()
    {
        IReadOnlyList<Site> Zones(string path) =>
            InstanceReader
                .Read(
                    ThirdPartyData.Path("csv/bart"),
                    ThirdPartyData.Path(path),
                    Write("none.csv", "from,to,trips"),
                    Usual
                )
                .Instance.Facilities;
        IReadOnlyList<Site> zipped = Zones("gis/bay-area/Transportation_Analysis_Zones.zip");
        IReadOnlyList<Site> listed = Zones("csv/bay-area/zones.csv");
        Assert.Equal(listed.Select(zone => zone.Id), zipped.Select(zone => zone.Id));
        Assert.InRange(zipped.Zip(listed, (a, b) => a.DistanceTo(b).ToDouble()).Max(), 0, 0.1);
    }

    [DataFact]
    public void Read_BartWorkbook_HasEntriesAlongTheTop()
    {
        LoadedInstance input = InstanceReader.Read(
            ThirdPartyData.Path("csv/bart"),
            null,
            ThirdPartyData.Path("csv/bart/Ridership_201805.xlsx"),
            Usual with
            {
                Sheets = ["Total Trips OD"],
            }
        );
        Assert.StartsWith("EN>RM=2968 EP>RM=2431 ", Trips(input));
        Assert.Equal(10_441_573, input.Instance.TotalWeight);
    }

    [DataFact]
    public void Read_VisumMatrix_HasTheCellsThatH5pySees()
    {
        // Only the first three of its zones are listed.
        string zones = Write("zones.csv", "id,lon,lat\n4071,-122,37.7\n4072,-122.1,37.7\n4073,-122.2,37.7");
        LoadedInstance input = InstanceReader.Read(
            ThirdPartyData.Path("csv/bart"),
            zones,
            ThirdPartyData.Path("gis/omx/example.omx"),
            Usual with
            {
                Matrix = "IVT",
                SkipUnknownPlaces = true,
            }
        );
        Assert.StartsWith("4071>4072=4.65 4071>4073=10.2632127", Trips(input));
        AssertSays(input.Warnings, $"is not in zones.csv: {234_636 - 6},");
        AssertSays(input.Warnings, "marked as a skim");
    }

    [DataFact]
    public void Read_BartFeed_GivesTheTrueTrack()
    {
        LoadedInstance feed = InstanceReader.Read(
            ThirdPartyData.Path("gtfs/bart.zip"),
            null,
            ThirdPartyData.Path("csv/bart/od.csv"),
            Usual
        );
        LoadedInstance tables = InstanceReader.Read(ThirdPartyData.Path("csv/bart"), Usual);
        Assert.Equal((Edges(tables), Trips(tables)), (Edges(feed), Trips(feed)));
    }
}
