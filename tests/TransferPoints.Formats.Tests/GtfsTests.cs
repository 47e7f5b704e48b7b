namespace TransferPoints.Formats.Tests;

public sealed class GtfsTests : ReaderTests
{
    // A, B, C and D lie along the equator, about 1.1 km apart. W is 440 m north of B.
    private const string Stops = """
        stop_id,stop_name,stop_lat,stop_lon,location_type,parent_station
        A,Aston,0,10.00,1,
        A1,Aston 1,0.0001,10.00,0,A
        A2,Aston 2,-0.0001,10.00,0,A
        B,Barton,0,10.01,,
        B_S,Barton,0.0003,10.01,,
        C,Colby,0,10.02,,
        D,Dalby,0,10.03,,
        W,Wye,0.004,10.01,,
        X,Barton,0.05,10.01,,
        """;

    private const string Shapes = """
        shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence
        via,0,10.02,3
        via,0,10.00,1
        via,0.004,10.01,2
        own,0,10.00,1
        own,-0.0002,10.01,2
        own,0,10.02,3
        """;

    [Fact]
    public void Platforms_AreMergedAndTheirIdsStillServe()
    {
        LoadedInstance input = InstanceReader.Read(
            WriteZip("feed.zip", Feed("A1 B C", "C B_S A2")),
            null,
            Write("od.csv", "from,to,trips\nA2,B_S,5\nColby,A,2"),
            Usual
        );
        Assert.Equal(("A-B B-C", "A>B=5 C>A=2"), (Edges(input), Trips(input)));
        AssertSays(input.Notes, "platforms merged into their station: 3");
    }

    [Theory]
    [InlineData("A-B B-C C-D", "A1 B C D", "A1 D", "D B")]
    [InlineData("A-B B-C C-D", "A1 B", "B C D", "A1 C")]
    [InlineData("A-C A-W C-W", "A1 W C A1")]
    [InlineData("A-W C-W", "A1 W C", "A1 C")]
    [InlineData("A-W C-W", "A1 W", "W C", "via:A1 C")]
    [InlineData("A-C A-W C-W", "via:A1 W C", "own:A1 C")]
    [InlineData("A-C A-X C-X", "A1 X C", "A1 C")]
    public void Hops_ExpressOnesAreNotTrack(string edges, params string[] trips) =>
        Assert.Equal(edges, Edges(Read(Usual, trips)));

    [Fact]
    public void Hops_Doubtful_WarnOfTheOptionThatKeepsThem()
    {
        AssertSays(Read(Usual, "A1 W C", "A1 C").Warnings, "ReadOptions.KeepExpressHops");
        Assert.Equal("A-C A-W C-W", Edges(Read(Usual with { KeepExpressHops = true }, "A1 W C", "A1 C")));
    }

    [Fact]
    public void StatedLengths_FollowTheShape() =>
        Assert.Equal(
            2 * double.Hypot(1113.19, 442.30),
            Read(Usual with { StatedLengths = true }, "via:A1 C").Instance.Network.Length(0).ToDouble(),
            0.1
        );

    [Fact]
    public void Routes_SelectByTypeOrName()
    {
        AssertSays(Read(Usual, "A1 B", "C D").Warnings, "ReadOptions.Routes");
        Assert.Equal("A-B", Edges(Read(Usual with { Routes = ["type:1"] }, "A1 B", "C D")));
        Assert.Equal("C-D", Edges(Read(Usual with { Routes = ["Bus"] }, "A1 B", "C D")));
        AssertRefused(() => Read(Usual with { Routes = ["Tram"] }, "A1 B"), "ReadOptions.Routes names 'Tram'");
    }

    [Fact]
    public void Routes_ByLongName_AndANameThatIsAnothersId()
    {
        Read(Usual, "A1 B", "C D");
        Write("routes.txt", "route_id,route_short_name,route_long_name,route_type\n0,1,,3\n1,,Coast Line,3");
        Assert.Equal("C-D", Edges(ReadFolder(Usual with { Routes = ["Coast Line"] })));
        AssertSays(
            ReadFolder(Usual with { Routes = ["1"] }).Warnings,
            "'1' is the id of one route and the name of another"
        );
    }

    [Fact]
    public void Feed_WithWhatTheReferenceAllows()
    {
        Write(
            "stops.txt",
            "location_type,stop_id,stop_name,stop_lon,stop_lat,parent_station\n4,end,,,,p\n0,p,\"Mill, \"\"old\"\"\",10,0,S\n1,S,\"Mill, \"\"old\"\"\",10,0,\n"
                + "2,door,Door,10,0.0002,S\n3,hall,,,,S\n,b,Barton,10.01,0,\n,B,Bexley,10.01,0.010,\n"
        );
        Write("trips.txt", "route_id,trip_id,shape_id\nr,1|0;a,s\nr,2|0;a,\nr,3|0;a,\n");
        Write("shapes.txt", "");
        Write(
            "stop_times.txt",
            "trip_id,stop_id,location_id,stop_sequence\n1|0;a,B,,100\n2|0;a,,area,1\n1|0;a,p,,0\n2|0;a,,area,2\n1|0;a,b,,23\n"
        );
        LoadedInstance input = ReadFolder();
        Assert.Equal(("B-b S-b", "Mill, \"old\""), (Edges(input), input.Instance.Facilities[0].Name));
        AssertRefused(() => ReadFolder(Usual with { StatedLengths = true }), "no link states a length");
    }

    [Fact]
    public void Hops_KeptAcrossAWideCurve_Warn()
    {
        Read(Usual, "A1 W C", "A1 C");
        Write("stops.txt", Stops.Replace("W,Wye,0.004", "W,Wye,0.013"));
        LoadedInstance input = ReadFolder();
        Assert.Equal("A-C A-W C-W", Edges(input));
        AssertSays(input.Warnings, "might be express: 1 (A-C)");
    }

    [Fact]
    public void StatedLengths_AShapeThatComesNearAStationBeforeItCalls()
    {
        Read(Usual, "loop:A1 B");
        Write(
            "shapes.txt",
            "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\nloop,0,10,1\nloop,0.002,10,2\nloop,0.002,10.02,3\nloop,0,10.02,4\nloop,0,10.01,5"
        );
        Assert.Equal(
            (3 * 1113.19) + (2 * 221.15),
            ReadFolder(Usual with { StatedLengths = true }).Instance.Network.Length(0).ToDouble(),
            0.1
        );
    }

    [Fact]
    public void Fault_NamesTableAndLine() =>
        AssertRefused(() => Read(Usual, "A1 Q"), "stop_times.txt, line 2: there is no stop 'Q'");

    [Fact]
    public void Zip_OfSomethingElse_IsRefused() =>
        AssertRefused(() => InstanceReader.Read(WriteZip("a.zip", [("a.txt", "a")]), Usual), "no GTFS feed");

    [Fact]
    public void LimitedStream_StopsAtItsLimit()
    {
        using var stream = new LimitedStream(new MemoryStream(new byte[(1 << 20) + 1]), "a.zip", 1 << 20);
        AssertRefused(() => new StreamReader(stream).ReadToEnd(), "a.zip", "limit of 1 MiB");
    }

    /// <summary>
    /// A feed of trips written as <c>shape:stop stop</c>. The calls are listed backwards, and with gaps in their
    /// numbers.
    /// </summary>
    private static (string Name, string Text)[] Feed(params string[] trips) =>
        [
            ("feed/stops.txt", Stops),
            ("feed/shapes.txt", Shapes),
            ("feed/routes.txt", "route_id,route_short_name,route_type\n0,Metro,1\n1,Bus,3"),
            (
                "feed/trips.txt",
                "route_id,trip_id,shape_id\n"
                    + string.Concat(
                        trips.Select((trip, t) => $"{t % 2},{t},{(trip.Contains(':') ? trip.Split(':')[0] : "")}\n")
                    )
            ),
            (
                "feed/stop_times.txt",
                "\uFEFFtrip_id,stop_sequence,stop_id\r\n"
                    + string.Concat(
                        trips
                            .SelectMany(
                                (trip, t) =>
                                    trip.Split(':')[^1].Split(' ').Select((stop, i) => $"{t},{i * 5},{stop}\r\n")
                            )
                            .Reverse()
                    )
            ),
        ];

    private LoadedInstance Read(ReadOptions options, params string[] trips)
    {
        foreach ((string name, string text) in Feed(trips))
            Write(Path.GetFileName(name), text);
        return ReadFolder(options);
    }
}
