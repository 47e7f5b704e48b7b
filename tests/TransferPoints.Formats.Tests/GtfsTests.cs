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
            "location_type,stop_id,stop_name,stop_lon,stop_lat,parent_station\n4,end,,,,p\n0,p,\"Mill, "
                + "\"\"old\"\"\",10,0,S\n1,S,\"Mill, \"\"old\"\"\",10,0,\n"
                + "2,door,Door,10,0.0002,S\n3,hall,,,,S\n,b,Barton,10.01,0,\n,B,Bexley,10.01,0.010,\n"
        );
        Write("trips.txt", "route_id,trip_id,shape_id\nr,1|0;a,s\nr,2|0;a,\nr,3|0;a,\n");
        Write("shapes.txt", "");
        Write(
            "stop_times.txt",
            "trip_id,stop_id,location_id,stop_sequence\n1|0;a,B,,100\n2|0;a,,area,1\n1|0;a,p,,0\n2|0;a,,area,2\n"
                + "1|0;a,b,,23\n"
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
            "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\nloop,0,10,1\nloop,0.002,10,2\nloop,0.002,10.02,3\n"
                + "loop,0,10.02,4\nloop,0,10.01,5"
        );
        Assert.Equal(
            (3 * 1113.19) + (2 * 221.15),
            ReadFolder(Usual with { StatedLengths = true }).Instance.Network.Length(0).ToDouble(),
            0.1
        );
    }

    [Theory]
    [InlineData("", "", "")]
    [InlineData("0", "0.5", "5")] // in another unit than the shape's
    [InlineData("500", "1113.25", "1300")] // wrong, though the last leads near its stop
    public void StatedLengths_AHairpinIsMatchedInTheOrderOfTheCalls(params string[] distances)
    {
        Read(Usual, "hairpin:A1 B W");
        Write("stops.txt", Stops.Replace("W,Wye,0.004,10.01", "W,Wye,0.001,10.011"));
        Write(
            "stop_times.txt",
            $"trip_id,stop_id,stop_sequence,shape_dist_traveled\n0,A1,1,{distances[0]}\n0,B,2,{distances[1]}\n"
                + $"0,W,3,{distances[2]}"
        );
        Write(
            "shapes.txt",
            "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence,shape_dist_traveled\nhairpin,0,10,1,0\n"
                + "hairpin,0,10.04,2,4453\nhairpin,0.001,10.04,3,4563\nhairpin,0.001,10.011,4,7792"
        );
        Assert.Equal(
            (5.9 * 1113.19) + 110.57,
            ReadFolder(Usual with { StatedLengths = true }).Instance.Network.Length(1).ToDouble(),
            0.1
        );
    }

    [Fact]
    public void StatedLengths_StatedDistancesChooseAmongEqualPasses()
    {
        Read(Usual, "back:A1 B");
        Write("stop_times.txt", "trip_id,stop_id,stop_sequence,shape_dist_traveled\n0,A1,1,0\n0,B,2,3");
        Write(
            "shapes.txt",
            "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence,shape_dist_traveled\nback,0,10,1,0\n"
                + "back,0,10.02,2,2\nback,0,10.01,3,3"
        );
        Assert.Equal(
            3 * 1113.19,
            ReadFolder(Usual with { StatedLengths = true }).Instance.Network.Length(0).ToDouble(),
            0.1
        );
    }

    [Fact]
    public void FollowShapes_BendsTheTrackButNotTheStations()
    {
        LoadedInstance input = Read(
            Usual with
            {
                FollowShapes = true,
                StationsAtAllNodes = true,
            },
            "via:A1 C",
            "via:C A2",
            "C D"
        );
        Assert.Equal("A-A-C.0001 A-C.0001-C C-D", Edges(input));
        Assert.Equal((3, 3), (input.Instance.Stations.Count, input.Instance.Facilities.Count));
        Assert.Equal(double.Hypot(1113.19, 442.30), input.Instance.Network.Length(0).ToDouble(), 0.1);
        AssertSays(input.Warnings, "stay straight");
    }

    [Theory]
    [InlineData("1,1", "1,1", 2)]
    [InlineData("1.0,1.0", "1.0,1.0", 2)]
    [InlineData("1,1", "1,0", 3)]
    [InlineData("3,3", "1,1", 3)]
    public void Station_NeedsOneCallThatIsOpenToRiders(string first, string second, int stations)
    {
        Read(Usual, "A1 B C", "C B_S A2");
        Write(
            "stop_times.txt",
            $"trip_id,stop_id,stop_sequence,pickup_type,drop_off_type\n0,A1,1,0,1\n0,B,2,{first}\n0,C,3,1,0\n1,C,1,,\n"
                + $"1,B_S,2,{second}"
        );
        Assert.Equal(stations, ReadFolder(Usual with { StationsAtAllNodes = true }).Instance.Stations.Count);
    }

    [Theory]
    [InlineData("stop_times.txt", "9,1,D", "there is no trip '9'")]
    [InlineData("stop_times.txt", "0,99,Q", "there is no stop 'Q'")]
    [InlineData("stop_times.txt", "0,last,D", "sequence number 'last'")]
    [InlineData("stop_times.txt", "0,99,D,x", "4 cells under 3 headings")]
    [InlineData("trips.txt", "0,0,", "used twice")]
    [InlineData("stops.txt", "\nB,Again,1,10,,", "used twice")]
    public void BadRow_IsLeftOutAndCounted(string table, string row, string fault)
    {
        Read(Usual, "A1 B C");
        File.AppendAllText(Path.Combine(Folder, table), row);
        LoadedInstance input = ReadFolder();
        Assert.Equal("A-B B-C", Edges(input));
        AssertSays(input.Warnings, fault);
        AssertSays(input.Warnings, $"rows of {table} left out for such faults: 1");
    }

    [Theory]
    [InlineData("C,Colby,0,10.02", "C,Colby,0.0,0.0", "A-B B-D")]
    [InlineData("C,Colby,0,10.02", "C,Colby,,", "A-B B-D")]
    [InlineData("C,Colby,0,10.02", "C,Colby,100,10.02", "A-B B-D")]
    [InlineData("A,Aston,0,10.00", "A,Aston,0,0", "A-B B-C C-D")]
    public void Stop_WithoutAPosition_IsLeftOutUnlessAPlatformHasOne(string row, string spoilt, string edges)
    {
        Read(Usual, "A1 B C D");
        Write("stops.txt", Stops.Replace(row, spoilt));
        LoadedInstance input = ReadFolder();
        Assert.Equal(
            (edges, row[0] == 'C'),
            (Edges(input), input.Warnings.Any(warning => warning.Contains("stop 'C'")))
        );
        Assert.InRange(input.Instance.Network.Length(0).ToDouble(), 1113, 1114);
    }

    [Fact]
    public void Fault_NamesTableAndLine() =>
        AssertRefused(() => Read(Usual, "A1 Q"), "stop_times.txt, line 2: there is no stop 'Q'");

    [Fact]
    public void Zip_OfSomethingElse_IsRefused() =>
        AssertRefused(() => InstanceReader.Read(WriteZip("a.zip", [("a.txt", "a")]), Usual), "no GTFS feed");

    [Theory]
    [InlineData("0,10.01", true)]
    [InlineData("0,10.001", false)]
    public void FollowShapes_WarnsOfHopsThatShareTrack(string junction, bool isShared)
    {
        Read(Usual, "main:A1 C", "branch:A1 X");
        Write(
            "shapes.txt",
            "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\nmain,0,10,1\nmain,0,10.02,2\n"
                + $"branch,0,10,1\nbranch,{junction},2\nbranch,0.05,10.01,3"
        );
        IEnumerable<string> warnings = ReadFolder(Usual with { FollowShapes = true }).Warnings;
        Assert.Equal(isShared, warnings.Any(warning => warning.Contains("(A-C and A-X)", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("C", "its position is missing")]
    [InlineData("D", "no scheduled trip")]
    public void Trip_ToAStopThatWasLeftOut_IsToldWhy(string stop, string reason)
    {
        Read(Usual, "A1 B C");
        Write("stops.txt", Stops.Replace("C,Colby,0,10.02", "C,Colby,0,0"));
        AssertRefused(() => InstanceReader.Read(Folder, null, Write("od.csv", $"from,to\nA,{stop}"), Usual), reason);
    }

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
