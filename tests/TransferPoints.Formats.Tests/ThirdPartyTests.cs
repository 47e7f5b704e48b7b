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
