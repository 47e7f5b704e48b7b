namespace TransferPoints.Formats.Tests;

/// <summary>Which places the demand means, in the tables that censuses and models publish.</summary>
public sealed class IdentityTests : ReaderTests
{
    private const string TwoPlaces = "id,x,y\nP,1000,0\nQ,9000,0";

    public IdentityTests()
    {
        Write("nodes.csv", "id,x,y\nu,1000,0\nw,9000,0");
        Write("edges.csv", "from,to\nu,w");
    }

    [Theory]
    [InlineData("id,taz,x,y\n1,2,1000,0\n2,1,9000,0", null, 1000, "could also mean 'taz'")]
    [InlineData("id,taz,x,y\n1,2,1000,0\n2,1,9000,0", "TAZ", 9000, null)]
    [InlineData("id,taz,x,y\n1,2,1000,0\n2,1,9000,0", "id", 1000, null)]
    [InlineData("id,taz,x,y\n1,1,1000,0\n2,2,9000,0", null, 1000, null)]
    [InlineData("id,jobs,x,y\n1,2,1000,0\n2,70,9000,0", null, 1000, null)]
    [InlineData("OBJECTID,TAZ2020,x,y\n1,2,1000,0\n2,1,9000,0", null, 9000, "could also mean 'OBJECTID'")]
    [InlineData("id,model,x,y\na,002,1000,0\nb,001,9000,0", null, 9000, "taken from its column 'model'")]
    [InlineData("state,GEOID,x,y\nCA,2,1000,0\nCA,1,9000,0", null, 9000, null)]
    [InlineData("block,tract,x,y\na,1,1000,0\nb,1,3000,0\nc,2,9000,0\nd,,0,0", "tract", 2000, "at their mean: 1")]
    [InlineData(
        "model,WKT\n2,POINT (1000 0)\n1,\"POLYGON ((8000 -5,9000 -5,9000 5,8000 5,8000 -5))\"",
        null,
        8500,
        "taken from its column 'model'"
    )]
    public void Demand_IsHeldAgainstEveryColumn(string places, string? column, int originX, string? warning)
    {
        LoadedInstance input = Read(places, "from,to,trips\n1,2,5", Usual with { IdColumn = column });
        Assert.Equal(originX, input.Instance.Facilities[input.Instance.Trips[0].From].X);
        if (warning is null)
            Assert.Empty(input.Warnings);
        else
            AssertSays(input.Warnings, warning);
    }

    [Theory]
    [InlineData("id,old,new,x,y\na,1,2,1000,0\nb,2,1,9000,0", null, "could refer to 'old', 'new'")]
    [InlineData("id,row,x,y\n2,1,1000,0\n7,2,9000,0", null, "(without '1')")]
    [InlineData("a,b,WKT\n2,3,POINT (1000 0)\n1,1,POINT (5000 0)\n3,2,POINT (9000 0)", null, "could refer to 'a', 'b'")]
    [InlineData("id,taz,x,y\n1,2,1000,0\n2,1,9000,0", "tas", "the columns are 'id', 'taz'")]
    public void Demand_ThatFitsSeveralColumns_IsRefused(string places, string? column, string message) =>
        AssertRefused(
            () => Read(places, "from,to,trips\n1,2,5", Usual with { IdColumn = column }),
            message,
            "ReadOptions.IdColumn"
        );

    [Theory]
    [InlineData("w_geocode,h_geocode,S000,SA01\nQ,P,7,2")]
    [InlineData("work_tract,home_tract,SA01,S000\nQ,P,2,7")]
    [InlineData("geo_code1,geo_code2,all,from_home,bus\nP,Q,7,1,2")]
    [InlineData("Area of residence,Area of workplace,All categories: Method of travel to work,Train\nP,Q,7,2")]
    [InlineData("Output Areas code,Output Areas label,OA of workplace code,Count\nP,Home,Q,7")]
    [InlineData("dest_geoid,origin_geoid,workers,moe\nQ,P,7,2")]
    [InlineData("CODGEO,LIBGEO,DCLT,L_DCLT,NBFLUX_C19_ACTOCC15P\nP,Pau,Q,Quimper,7")]
    [InlineData("to \\ from,Q,P\nQ,0,7\nP,0,0")]
    [InlineData("Exit stations,Entry stations->\n,P,Q,Exits\nP,0,0,0\nQ,7,0,7\nEntries,7,0,7")]
    [InlineData(",P,Q,Einstiege\nP,0,7,7\nQ,0,0,0\nAusstiege,0,7,7")]
    [InlineData(",New,P,Q\nNew,0,0,0\nP,0,0,7\nQ,0,0,0")]
    public void Census_RunsFromHomeToWork(string trips) => Assert.Equal("P>Q=7", Trips(Read(TwoPlaces, trips, Usual)));

    [Fact]
    public void Columns_CanAllBeNamed()
    {
        var options = Usual with
        {
            IdColumn = "k",
            XColumn = "e",
            YColumn = "n",
            OriginColumn = "to",
            DestinationColumn = "q",
            WeightColumn = "am",
        };
        LoadedInstance input = Read("n,e,k\n5,1000,P\n6,9000,Q", "q,to,am,pm\nQ,P,7,1", options);
        Assert.Equal(("P(1000,5) Q(9000,6)", "P>Q=7"), (Sites(input.Instance.Facilities), Trips(input)));
        AssertRefused(() => ReadFolder(options with { XColumn = "ee" }), "ReadOptions.XColumn is 'ee'");
        AssertRefused(() => ReadFolder(options with { OriginColumn = "z" }), "ReadOptions.OriginColumn is 'z'");
    }

    [Theory]
    [InlineData("trips.csv", "from,to,trips\nP,Q,7\nP,X,2\nY,X,1.5")]
    [InlineData("trips.csv", ",X,Y,Z,P,Q\nX,0,0,0,0,0\nY,1.5,0,0,0,0\nZ,0,0,0,0,0\nP,2,0,0,0,7\nQ,0,0,0,0,0")]
    [InlineData("OD.giv", "P;Q;7\nP;X;2\nY;X;1.5")]
    [InlineData("trips.tntp", "Origin P\nQ : 7; X : 2;\nOrigin Y\nX : 1.5;")]
    [InlineData(
        "trips.json",
        """[{"from":"P","to":"Q","weight":7},{"from":"P","to":"X","weight":2},{"from":"Y","to":"X","weight":1.5}]"""
    )]
    public void UnknownPlaces_AreRefusedOrCountedWithTheirWeight(string name, string text)
    {
        string trips = Write(name, text);
        LoadedInstance Load(ReadOptions options) =>
            InstanceReader.Read(Path.Combine(Folder, "edges.csv"), Write("places.csv", TwoPlaces), trips, options);

        AssertRefused(() => Load(Usual), "there is no facility", "ReadOptions.SkipUnknownPlaces");
        LoadedInstance input = Load(Usual with { SkipUnknownPlaces = true });
        Assert.Equal("P>Q=7", Trips(input));
        AssertSays(input.Warnings, "not in places.csv: 2, of weight 3.5");
    }

    [Fact]
    public void UnknownPlaces_AllOfThem_IsStillRefused() =>
        AssertRefused(
            () => Read(TwoPlaces, "from,to,trips\n1,2,7", Usual with { SkipUnknownPlaces = true }),
            "no trip joins two places"
        );

    [Theory]
    [InlineData("x1,y1,x2,y2,trips", null, null)]
    [InlineData("Start X,Start Y,End X,End Y,trips", null, null)]
    [InlineData("p,q,r,s,trips", "p,q", "r,s")]
    public void Coordinates_BecomePlaces(string headings, string? origin, string? destination)
    {
        Write("trips.csv", headings + "\n1000,5,9000,6,7\n9000.0,6,1000,5,2\n1000,5,,,4");
        LoadedInstance input = ReadFolder(Usual with { OriginColumn = origin, DestinationColumn = destination });
        Assert.Equal(("p1(1000,5) p2(9000,6)", "p1>p2=7 p2>p1=2"), (Sites(input.Instance.Facilities), Trips(input)));
        AssertSays(input.Warnings, "no position: 1, of weight 4");
    }

    [Fact]
    public void Coordinates_BesideIds_ServeOnlyWhereNoFileListsThose()
    {
        const string Headings = "from,to,from_x,from_y,to_x,to_y,trips\n";
        Write("trips.csv", Headings + "P,Q,1000,5,9000,6,7");
        Assert.Equal("p1>p2=7", Trips(ReadFolder()));
        Write("trips.csv", Headings + "w,u,1000,5,9000,6,7");
        AssertSays(ReadFolder().Warnings, "is read by its ids");
    }

    [Fact]
    public void Gmns_ReadsZonesShapesAndItsConfiguration()
    {
        File.Delete(Path.Combine(Folder, "nodes.csv"));
        File.Delete(Path.Combine(Folder, "edges.csv"));
        Write(
            "node.csv",
            "node_id,x_coord,y_coord,zone_id,node_type\n1,10,0,2.0,\n2,10.01,0,1.0,\n3,10.02,0,1.0,centroid"
        );
        Write("link.csv", "link_id,from_node_id,to_node_id,geometry_id,length\n1,1,2,g,2\n2,2,1,g,2\n3,2,3,,1.2");
        Write("link_tod.csv", "link_tod_id,link_id\n1,1");
        Write("geometry.csv", "geometry_id,geometry\ng,\"LINESTRING (10.01 0, 10.005 0.004, 10 0)\"");
        Write("zone.csv", "zone_id,name\n1,East\n2,West");
        Write("config.csv", "long_length,crs\nkilometer,EPSG:4326");
        Write("demand.csv", "o_zone_id,d_zone_id,volume\n1,2,7");
        LoadedInstance input = ReadFolder(Usual with { StatedLengths = true });
        Assert.Equal(
            [1000, 1000, 1200],
            input.Instance.Network.Edges.Select(edge => Math.Round(edge.Length.ToDouble()))
        );
        Assert.Equal("2(-1113.195,0) 1(1113.195,0)", Sites(input.Instance.Facilities));

        // The nodes have a 3, and must not be taken for the zones because of it.
        Write("demand.csv", "o_zone_id,d_zone_id,volume\n1,3,7");
        AssertRefused(() => ReadFolder(), "there is no facility '3'");
    }

    [Fact]
    public void IdColumn_OfNodes_ServesTheEdgesOrElseTheDemand()
    {
        Write("nodes.csv", "id,code,x,y\nu,1,1000,0\nw,2,9000,0");
        Write("trips.csv", "from,to,trips\n2,1,7");
        LoadedInstance input = ReadFolder(Usual with { IdColumn = "code" });
        Assert.Equal(("u-w", "2>1=7"), (Edges(input), Trips(input)));
        Write("edges.csv", "from,to\n1,2");
        Assert.Equal("1-2", Edges(ReadFolder(Usual with { IdColumn = "code" })));
        AssertRefused(() => ReadFolder(), "its column 'code' has that id");
    }

    [Fact]
    public void Options_WithoutEffect_AreNamed()
    {
        var options = Usual with
        {
            Routes = ["1"],
            FollowShapes = true,
            KeepExpressHops = true,
            Matrix = "am",
            WeightColumn = "am",
            Sheets = ["a"],
            Encoding = "cp1250",
            DecimalMark = ',',
            SkipUnknownPlaces = true,
        };
        Assert.Equal(9, ReadFolder(options).Warnings.Count(warning => warning.Contains("has no effect")));
        AssertSays(
            InstanceReader
                .Read(Repository.File("examples/city.json"), new ReadOptions { NodesPath = "a.csv" })
                .Warnings,
            "ReadOptions.NodesPath has no effect"
        );
        AssertRefused(
            () => ReadFolder(Usual with { OriginColumn = "o" }),
            "ReadOptions.OriginColumn: 'o' has no effect"
        );
    }

    [Theory]
    [InlineData(",P,Q\nP,0,7\nQ,NA,0")]
    [InlineData(",Q,P\nQ,x,<5\nP,7,x")]
    [InlineData("0,7\nNaN,0")]
    [InlineData("from,to,trips\nP,Q,7\nQ,P,(D)")]
    [InlineData("from;to;trips\nQ;P;-\nP;Q;7")]
    public void Weight_MarkedAsUnknown_IsLeftOutAndCounted(string trips)
    {
        LoadedInstance input = Read(TwoPlaces, trips, Usual);
        Assert.Equal("P>Q=7", Trips(input));
        AssertSays(input.Warnings, "whose weight is not known: 1");
    }

    [Theory]
    [InlineData(",P,Q\nP,0,7\nQ,1O,0", "'1O' is not a number")]
    [InlineData("from,to,trips\nP,Q,7\nQ,P,bus", "'bus' is not a number")]
    [InlineData("from,to,trips\nP,Q,NA", "'NA' is not a number")]
    public void Weight_ThatIsOtherTextOrTheOnlyOne_IsRefused(string trips, string message) =>
        AssertRefused(() => Read(TwoPlaces, trips, Usual), message);

    [Theory]
    [InlineData("origin_zone,destination_zone")]
    [InlineData("orig_taz,dest_taz")]
    public void Demand_ByZonesInOtherWords_IsNotByNodeIds(string ends)
    {
        const string Nodes = "node_id,zone_id,x,y\n1,,0,0\n2,,10,0\n3,1,1000,0\n4,2,9000,0";
        Assert.Equal("1(1000,0) 2(9000,0)", Sites(Read(Nodes, $"{ends},trips\n1,2,5", Usual).Instance.Facilities));
    }

    [Fact]
    public void Matrix_WhoseLabelsPassForHeadings_MayHaveAnExternalZone()
    {
        LoadedInstance input = Read(
            "id,x,y\nA,1000,0\nB,9000,0",
            "Origin,A,B,Outside\nA,0,5,1\nB,7,0,2\nOutside,4,0,0",
            Usual with
            {
                SkipUnknownPlaces = true,
            }
        );
        Assert.Equal("A>B=5 B>A=7", Trips(input));
        AssertSays(input.Warnings, "3, of weight 7");
    }

    private LoadedInstance Read(string places, string trips, ReadOptions options)
    {
        Write("places.csv", places);
        Write("trips.csv", trips);
        return ReadFolder(options);
    }
}
