namespace TransferPoints.Formats.Tests;

public sealed class ResearchFormatTests : ReaderTests
{
    private const string Net = """
        <NUMBER OF ZONES> 2
        <FIRST THRU NODE> 3
        <NUMBER OF LINKS> 6
        <ORIGINAL HEADER>~ Tail Head Capacity Length (km) ;
        <END OF METADATA>
        ~ init term capacity length ;
        1 3 9 0 ;
        10 4 9 0.45 ;
        4	3	9	0.5;
        3 4 9 0.6 ;
        5 4 9 0 ;
        2 10 9 0 ;
        """;

    private const string Nodes =
        "Node X Y ;\n1 0 100 ;\n2 900 0 ;\n3 0 0 ;\n4 300 400 ;\n5 300.0 4e2 ;\n10 750 400 ;\n11 5 5 ;";
    private const string Demand =
        "<NUMBER OF ZONES> 2\n<TOTAL OD FLOW> 22.5\n<END OF METADATA>\n\nOrigin 1\n 1 : 3.0; 2 :\t12.50;\n~ remark\nOrigin\t2\n1:7;2:0.0;";
    private const string Stops =
        "# id; short; long; x; y\n1;A;Alpha, \"old\" town;0;0\n2; B; \"Beta; east\"; 3e3; 4000 # moved\n10;C;;3000;0\n";
    private const string Links = "1; 2; 1; 5.5; 1; 2\n2; 1; 2; 5.5; 1; 2\n3;2;10;4.25;1;2";

    [Fact]
    public void Tntp_FollowsTheRulesForZonesAndLinks()
    {
        LoadedInstance input = Tntp();
        Assert.Equal("3(0,0) 4(300,400) 10(750,400)", Sites(input.Instance.Network.Nodes));
        Assert.Equal("3-4 4-10", Edges(input));
        Assert.Equal("1(0,100) 2(900,0)", Sites(input.Instance.Facilities));
        Assert.Equal("1>2=12.5 2>1=7", Trips(input));
        AssertSays(input.Notes, "<FIRST THRU NODE>: 2");
        AssertSays(input.Notes, "at the same position: 1");
        Assert.Empty(input.Warnings);
        Assert.Equal([new(0, 500)], InstanceReader.ReadStations(Write("existing.txt", "5"), input));
    }

    [Fact]
    public void Tntp_StatedLengths_AreConvertedAndTheShortestKept() =>
        Assert.Equal(
            "3-4=500 4-10=450",
            Edges(Tntp(options: Usual with { StatedLengths = true, CoordinateUnit = "m" }))
        );

    [Fact]
    public void Tntp_CutShort_Warns()
    {
        LoadedInstance input = Tntp(net: Net.Replace("2 10 9 0 ;", ""), demand: Demand.Replace("1:7;", ""));
        AssertSays(input.Warnings, "has 5 links");
        AssertSays(input.Warnings, "add up to 15.5");
    }

    [Theory]
    [InlineData("12.50", "12,50", "line 6: the flow '12,50' is not a number")]
    [InlineData("12.50", "-1", "line 6: the weight is negative")]
    [InlineData("1:7", "3:7", "line 9: there is no facility '3'")]
    [InlineData("1:7", "1 7", "line 9: expected 'destination : flow;'")]
    [InlineData("1:7;2:0.0;", "1:;2:1;", "line 9: the flow is missing")]
    [InlineData("Origin 1", "", "line 6: expected 'Origin'")]
    public void Tntp_BadTrips(string good, string bad, string message) =>
        AssertRefused(() => Tntp(demand: Demand.Replace(good, bad)), "t_trips.tntp", message);

    [Theory]
    [InlineData("Origin 1\n1 , 3.0 ; 2 , 12.5 ;\nOrigin 2\n1, 7;")]
    [InlineData("Origin 1\n1,3.0;2,12.5;\nOrigin 2\n1 ,7")]
    public void Tntp_CommaBetweenDestinationAndFlow(string demand) =>
        Assert.Equal("1>2=12.5 2>1=7", Trips(Tntp(demand: demand)));

    [Theory]
    [InlineData("Origin 1\n2,12,5;", "the flow '12,5' is not a number")]
    [InlineData("Origin 1\n2 : 12 1,5;", "line 2: expected 'destination : flow;'")]
    public void Tntp_DecimalComma_IsNoSeparator(string demand, string message) =>
        AssertRefused(() => Tntp(demand: demand), message);

    [Fact]
    public void Tntp_NodesWithLongNumbersAndZonesAmongThem()
    {
        Write("t_net.tntp", "<NUMBER OF ZONES> 3\n<END OF METADATA>\n4000000001 500 1 1;\n500 70 1 1;");
        Write("t_node.tntp", "node x y\n4000000001 0 0;\n500 300 0;\n70 600 0;");
        Write("t_trips.tntp", "Origin 4000000001\n70 : 2;\nOrigin 70\n4000000001 : 3;");
        LoadedInstance input = ReadFolder();
        Assert.Equal(("70-500 500-4000000001", "4000000001>70=2 70>4000000001=3"), (Edges(input), Trips(input)));
    }

    [Fact]
    public void Tntp_UnknownNode() =>
        AssertRefused(() => Tntp(net: Net.Replace("10 4", "12 4")), "t_net.tntp, line 8: there is no node '12'");

    [Fact]
    public void Tntp_NodesInGeoJson_AreProjected()
    {
        Write("t_net.tntp", "<NUMBER OF ZONES> 2\n<END OF METADATA>\n1 2 0 0;");
        Write(
            "t_nodes.geojson",
            """
            {"type": "FeatureCollection", "features": [
              {"type": "Feature", "properties": {"id": 1}, "geometry": {"type": "Point", "coordinates": [0, 0]}},
              {"type": "Feature", "properties": {"id": 2}, "geometry": {"type": "Point", "coordinates": [0.02, 0]}}]}
            """
        );
        Assert.Equal(
            6378137 * double.DegreesToRadians(0.02),
            ReadFolder().Instance.Network.Length(0).ToDouble(),
            0.002
        );
    }

    [Fact]
    public void LinTim_ReadsByPosition()
    {
        LoadedInstance input = LinTim();
        Assert.Equal("1(0,0) 2(3000,4000) 10(3000,0)", Sites(input.Instance.Facilities));
        Assert.Equal(
            ["Alpha, \"old\" town", "Beta; east", "C"],
            input.Instance.Network.Nodes.Select(node => node.Name)
        );
        Assert.Equal("1-2 10-2", Edges(input));
        Assert.Equal("1>2=10 10>1=0.25", Trips(input));
    }

    [Fact]
    public void LinTim_Config_GivesTheUnits()
    {
        Write("Config.cnf", "gen_conversion_length; 1\ngen_conversion_coordinates; 0.001");
        LoadedInstance input = LinTim(options: Usual with { StatedLengths = true });
        Assert.Equal(("1-2=5500 10-2=4250", "m"), (Edges(input), input.LengthUnit));
    }

    [Fact]
    public void LinTim_Config_LaterSettingsAndIncludesWin()
    {
        Write(
            "Config.cnf",
            "setting-name; setting-value\ninclude; \"../Absent.cnf\"\ngen_conversion_length; 7\ngen_conversion_coordinates; \"0.001\"\ninclude_if_exists; \"Private-Config.cnf\""
        );
        Write("Private-Config.cnf", "gen_conversion_length; 2 # doubled\ninclude; \"Config.cnf\"");
        Assert.Equal("1-2=11000 10-2=8500", Edges(LinTim(options: Usual with { StatedLengths = true })));
    }

    [Fact]
    public void LinTim_Config_BadFactor()
    {
        Write("Config.cnf", "gen_conversion_coordinates; 0.001\ngen_conversion_length; 0,5");
        AssertRefused(() => LinTim(options: Usual with { StatedLengths = true }), "Config.cnf, line 2", "'0,5'");
    }

    [Fact]
    public void LinTim_UnknownUnit_Warns() =>
        AssertSays(LinTim(options: Usual with { StatedLengths = true }).Warnings, "ReadOptions.StatedLengthUnit");

    [Fact]
    public void LinTim_GeoFile_IsLatitudeFirst()
    {
        Write("Stop.giv.geo", "1;60;10\n2;60.02;10\n10;60;10.02");
        Projection projection = LinTim(options: Usual with { Coordinates = CoordinateKind.LonLat }).Projection;
        Assert.Equal((10.01, 60.01), (projection.Longitude, projection.Latitude));
    }

    [Theory]
    [InlineData("10;C;;3000;0", "10;C;3000;0", "line 4: expected 'stop-id;")]
    [InlineData("10;C;;3000;0", "10;C;x;7;3000;0", "line 4: expected 'stop-id;")]
    [InlineData("10;C", "2;C", "line 4: the id '2' is used twice, first at line 3")]
    public void LinTim_BadStops(string good, string bad, string message) =>
        AssertRefused(() => LinTim(Stops.Replace(good, bad)), "Stop.giv", message);

    [Fact]
    public void Read_NoRatio_NamesTheOption() =>
        AssertRefused(
            () => LinTim(options: Usual with { AcceptanceRatio = null }),
            "OD.giv",
            "ReadOptions.AcceptanceRatio"
        );

    private LoadedInstance Tntp(string net = Net, string demand = Demand, ReadOptions options = null)
    {
        Write("t_net.tntp", net);
        Write("t_node.tntp", Nodes);
        Write("t_trips.tntp", demand);
        return ReadFolder(options);
    }

    private LoadedInstance LinTim(string stops = Stops, ReadOptions options = null)
    {
        Write("Stop.giv", stops);
        Write("Edge.giv", Links);
        Write("OD.giv", "left; right; customers\r\n1;1;4\r\n1; 2; 10\r\n2;1;0\r\n10;1;2.5e-1");
        return ReadFolder(options);
    }
}
