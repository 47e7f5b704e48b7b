namespace TransferPoints.Formats.Tests;

public sealed class GeoJsonTests : ReaderTests
{
    private static readonly ReadOptions Planar = Usual with { Coordinates = CoordinateKind.Planar };

    [Fact]
    public void Lines_JoinAtSharedVerticesButNotAtCrossings()
    {
        LoadedInstance input = Read(
            Planar,
            Line("[0,0],[1,1,99],[2,0],[4,0]"),
            Line("[4,0],[2,0],[2,5]"),
            Line("[3,-1],[3,1]")
        );
        Assert.Equal("v1(0,0) v2(1,1) v3(2,0) v4(4,0) v5(2,5) v6(3,-1) v7(3,1)", Sites(input.Instance.Network.Nodes));
        Assert.Equal("v1-v2 v2-v3 v3-v4 v3-v5 v6-v7", Edges(input));
        Assert.EndsWith("(1,1)", Sites([Assert.Single(input.Instance.Network.Nodes, node => node.IsBend)]));
        Assert.Equal(6, input.Instance.Facilities.Count);
        AssertSays(input.Notes, "no ride between them: 2");
    }

    [Fact]
    public void Lines_JoinByIdsAndKeepTheirShape()
    {
        LoadedInstance input = Read(
            Planar with
            {
                StatedLengths = true,
            },
            Point("0,0", "'id': 'a', 'name': 'Aston'"),
            Point("600,0", "'id': 'b'"),
            Line("[599,1],[300,400],[2,0]", "'from': 'a', 'to': 'b', 'length': 1200"),
            Line("[599,1],[300,400],[2,0]", "'from': 'b', 'to': 'a', 'length': 1200")
        );
        Assert.Equal(
            ("a(0,0) b(600,0) v1(300,400)", "a-v1=600 v1-b=600"),
            (Sites(input.Instance.Network.Nodes), Edges(input))
        );
        Assert.Equal("Aston", input.Instance.Facilities[0].Name);
    }

    [Fact]
    public void Lines_UnknownEnd() =>
        AssertRefused(
            () => Read(Planar, Point("0,0", "'id': 'a'"), Line("[0,0],[1,1]", "'from': 'a', 'to': 'b'")),
            "features[1]: there is no node 'b'"
        );

    [Fact]
    public void Lines_NamedEndsWithoutPoints_AreTheNodes() =>
        Assert.Equal(
            "a-b b-c",
            Edges(
                Read(
                    Planar,
                    Line("[0,0],[100,0]", "'source': 'a', 'target': 'b'"),
                    Line("[101,0],[100,100]", "'source': 'b', 'target': 'c'")
                )
            )
        );

    [Fact]
    public void Lines_EndOnAnother_Warns() =>
        AssertSays(
            Read(Planar, Line("[0,0],[4,0]"), Line("[2,0],[2,3]")).Warnings,
            "features[1]: a line ends at another"
        );

    [Fact]
    public void Points_BesideALine_BecomeNodesOnIt()
    {
        LoadedInstance input = Read(
            Usual,
            Line("[9.99,0],[10.01,0]"),
            Point("10,0.0001", "'name': 'Halt'"),
            Point("10,0.01", "'name': 'Farm'")
        );
        Assert.Equal("v1-Halt Halt-v2", Edges(input));
        Assert.Equal(11.057, (input.Instance.Facilities[0].Y - input.Instance.Network.Nodes[0].Y).ToDouble(), 0.01);
    }

    [Fact]
    public void Coordinates_OffTheGlobe_NeedACrsOrTheOption()
    {
        string path = Write("net.geojson", Collection(Line("[500000,5000000],[500300,5000400]")));
        AssertRefused(() => InstanceReader.Read(path, Usual), "features[0]", "ReadOptions.Coordinates = Planar");
        Write(
            "net.geojson",
            """{"crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::25832"}},"""
                + File.ReadAllText(path)[1..]
        );
        Assert.Equal(500, InstanceReader.Read(path, Usual).Instance.Network.Length(0));
    }

    [Fact]
    public void Places_PolygonsAreTakenAtTheirCentroid()
    {
        Write("network.geojson", Collection(Line("[0,0],[9,9]")));
        Write(
            "zones.geojson",
            Collection(
                Point("1,2", "'zone_id': 7"),
                Feature("Polygon", "[[[0,0],[4,0],[4,4],[0,4],[0,0]],[[0,0],[2,0],[2,4],[0,4],[0,0]]]", "'zone_id': 8")
            )
        );
        Write("od.csv", "from,to,trips\n007,8,5");
        LoadedInstance input = ReadFolder(Planar);
        Assert.Equal(("7(1,2) 8(3,2)", "7>8=5"), (Sites(input.Instance.Facilities), Trips(input)));
    }

    [Theory]
    [InlineData("{'type': 'LineString', 'coordinates': [[0,0,7],[3,4,90]], 'bbox': [0,0,7,3,4,90]}")]
    [InlineData("{'type': 'MultiLineString', 'coordinates': [[], [[0,0],[3,4]]]}")]
    [InlineData(
        "{'type': 'GeometryCollection', 'geometries': [{'type': 'GeometryCollection', 'geometries': [{'type': "
            + "'LineString', 'coordinates': [[0,0],[3,4]]}]}]}"
    )]
    [InlineData(
        "{'type': 'Feature', 'id': 7, 'properties': null, 'geometry': {'type': 'LineString', 'coordinates': "
            + "[[0,0],[3,4]]}, 'centerline': {'type': 'LineString', 'coordinates': [[9,9],[3,4]]}}"
    )]
    [InlineData(
        "{'type': 'FeatureCollection', 'nodes': 2, 'features': [{'type': 'Feature', 'properties': {}, 'geometry': "
            + "null}, {'type': 'Feature', 'properties': {'tags': [1], 'name': null}, 'geometry': {'type': "
            + "'LineString', 'coordinates': [[0,0],[3,4]]}}]}"
    )]
    [InlineData(
        "{'type': 'LineString', 'coordinates': [[0,0],[3,4]], 'crs': {'type': 'link', 'properties': {'href': "
            + "'local.prj'}}}"
    )]
    [InlineData("{'type': 'LineString', 'coordinates': [[0,0],[3,4]], 'crs': 'EPSG:25832'}")]
    public void File_InEachFormThatIsAllowed(string text)
    {
        LoadedInstance input = InstanceReader.Read(Write("net.json", text.Replace('\'', '"')), Planar);
        Assert.Equal(("v1(0,0) v2(3,4)", "v1-v2"), (Sites(input.Instance.Network.Nodes), Edges(input)));
    }

    [Fact]
    public void Coordinates_UnknownCrsThatCouldBeDegrees_Warns()
    {
        string path = Write(
            "net.geojson",
            """{"crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::7844"}},"""
                + Collection(Line("[151.1,-33.8],[151.2,-33.9]"))[1..]
        );
        AssertSays(InstanceReader.Read(path, Usual).Warnings, "could be degrees");
    }

    [Fact]
    public void Antimeridian_ALineCutThereIsWhole()
    {
        LoadedInstance input = Read(
            Usual,
            Feature("MultiLineString", "[[[179.99,-16.8],[180,-16.8]],[[-180,-16.8],[-179.99,-16.8]]]", "")
        );
        Assert.Equal("v1-v2 v2-v3", Edges(input));
        Assert.Equal(["v1", "v3"], input.Instance.Facilities.Select(place => place.Id));
    }

    [Theory]
    [InlineData("[179.99,0],[-179.99,0]")]
    [InlineData("[180,0],[-179.99,0]")]
    public void Antimeridian_APointBesideALineAcrossIt(string line)
    {
        LoadedInstance input = Read(Usual, Line(line), Point("-179.995,0.0001", "'name': 'Halt'"));
        Assert.Equal("v1-Halt Halt-v2", Edges(input));
        Assert.Equal(556.6, input.Instance.Network.Length(1).ToDouble(), 0.1);
    }

    [Fact]
    public void Antimeridian_APolygonCutThereHasItsCentroidInside()
    {
        Write("network.geojson", Collection(Line("[179.9,0],[179.95,0]")));
        Write(
            "zones.geojson",
            Collection(
                Feature(
                    "MultiPolygon",
                    "[[[[179.9,0],[180,0],[180,0.1],[179.9,0.1],[179.9,0]]],[[[-180,0],[-179.7,0],[-179.7,0.1],[-180,0.1],[-180,0]]]]",
                    ""
                )
            )
        );
        LoadedInstance input = ReadFolder();
        Site zone = input.Instance.Facilities[0];
        Assert.Equal(-179.9, input.Projection.ToLonLat(zone.X.ToDouble(), zone.Y.ToDouble()).Longitude, 1e-6);
    }

    [Fact]
    public void Collection_ItsLinesShareOneStatedLength() =>
        Assert.Equal(
            "v1-v2=3 v2-v3=9",
            Edges(
                Read(
                    Planar with
                    {
                        StatedLengths = true,
                    },
                    Parts(
                        "'length': 12",
                        "'LineString', 'coordinates': [[0,0],[2,0]]",
                        "'MultiLineString', 'coordinates': [[[2,0],[8,0]]]"
                    )
                )
            )
        );

    [Fact]
    public void Collection_IsOnePlace()
    {
        const string Left = "'Polygon', 'coordinates': [[[0,0],[2,0],[2,2],[0,2],[0,0]]]",
            Right = "'Polygon', 'coordinates': [[[4,0],[6,0],[6,2],[4,2],[4,0]]]";
        Write("network.geojson", Collection(Line("[0,0],[9,9]")));
        Write(
            "zones.geojson",
            Collection(Parts("'id': 'a'", Left, Right), Parts("'id': 'b'", Left, "'Point', 'coordinates': [0.5,1]"))
        );
        Assert.Equal("a(3,1) b(0.5,1)", Sites(ReadFolder(Planar).Instance.Facilities));
    }

    [Fact]
    public void Points_AMultiPointOfOne_IsAPoint() =>
        Assert.Equal(
            "v1-Halt Halt-v2",
            Edges(Read(Planar, Line("[0,0],[4,0]"), Feature("MultiPoint", "[[1,0]]", "'name': 'Halt'")))
        );

    [Theory]
    [InlineData("'id': 'a', 'properties': {'zone': 1}", "'id': 'b', 'properties': {'zone': 1}", "a b")]
    [InlineData("'id': 1, 'properties': {'zone': 70}", "'id': 2, 'properties': {'zone': 80}", "70 80")]
    [InlineData("'properties': {'stop_id': 'a', 'zone_id': 1}", "'properties': {'stop_id': 'b', 'zone_id': 1}", "a b")]
    [InlineData("'properties': {'name': 'Mill'}", "'properties': {'name': 'Mill'}", "1 2")]
    public void Points_TakeAnIdThatTellsThemApart(string first, string second, string ids)
    {
        static string At(int x, string members) =>
            $"{{'type': 'Feature', {members}, 'geometry': {{'type': 'Point', 'coordinates': [{x},0]}}}}";
        Assert.Equal(
            ids,
            string.Join(
                ' ',
                Read(Planar, At(0, first), At(4, second), Line("[0,0],[4,0]"))
                    .Instance.Facilities.Select(place => place.Id)
            )
        );
    }

    [Fact]
    public void Lines_NamedLikeMadeUpIds_KeepTheirNames() =>
        Assert.Equal(
            "v2(0,0) v1(9,0)",
            Sites(Read(Planar, Line("[0,0],[4,4],[9,0]", "'from': 'v2', 'to': 'v1'")).Instance.Facilities)
        );

    [Fact]
    public void Stations_AreThePointsAndNotTheEndsOrSignals()
    {
        LoadedInstance input = Read(
            Planar with
            {
                StationsAtAllNodes = true,
                CoordinateUnit = "m",
            },
            Line("[0,0],[500,0]"),
            Line("[500,0],[900,0]"),
            Line("[500,0],[500,700]"),
            Point("0,0", "'name': 'West'"),
            Point("800,30", "'name': 'East'"),
            Point("500,0", "'railway': 'switch'")
        );
        Assert.Equal([(0, 0), (800, 0)], input.Instance.Stations.Select(input.Instance.Network.Position));
    }

    [Theory]
    [InlineData("'route': 'tram', 'from': 'West', 'to': 'East'")]
    [InlineData("'from': 'West', 'to': 'The East'")]
    public void Lines_WhoseEndsAreFreeText_JoinByGeometry(string tags) =>
        Assert.Equal(
            "West-v1 v1-East",
            Edges(
                Read(
                    Planar,
                    Point("0,0", "'name': 'West'"),
                    Point("9,0", "'name': 'East'"),
                    Line("[0,0],[4,3]", tags),
                    Line("[4,3],[9,0]", tags)
                )
            )
        );

    [Fact]
    public void Lines_ReferToAPropertyOfTheirNodesBeforeToPositions()
    {
        string nodes = Write(
            "nodes.geojson",
            Collection(Point("9,0", "'N': 2"), Point("0,0", "'N': 1"), Point("9,7", "'N': 3"))
        );
        LoadedInstance input = Read(
            Planar with
            {
                NodesPath = nodes,
            },
            Line("[0,0],[9,0]", "'A': 1, 'B': 2"),
            Line("[9,0],[9,7]", "'A': 2, 'B': 3")
        );
        Assert.Equal(("2(9,0) 1(0,0) 3(9,7)", "1-2 2-3"), (Sites(input.Instance.Network.Nodes), Edges(input)));
        AssertSays(input.Warnings, "refer to 'N'");
    }

    [Fact]
    public void Places_PolygonsOfOneId_AreOneZone()
    {
        Write("network.geojson", Collection(Line("[0,0],[9,9]")));
        Write(
            "zones.geojson",
            Collection(
                Feature("Polygon", "[[[0,0],[3,0],[3,2],[0,2]]]", "'taz': 7"),
                Feature("Polygon", "[[[5,0],[6,0],[6,2],[5,2]]]", "'taz': 7")
            )
        );
        Assert.Equal("7(2.5,1)", Sites(ReadFolder(Planar).Instance.Facilities));
    }

    [Theory]
    [InlineData("WKT,name\n\"LINESTRING Z (0 0 1,300 400 1,600 0 2)\",a", "v1-v2 v2-v3")]
    [InlineData("name;Shape\na;LineString\u00A0Z  (0\u00A00 1,300 400 1,600 0 2)", "v1-v2 v2-v3")]
    [InlineData("from;to;geom\na;b;MULTILINESTRING((0 0,300 400,600 0))", "a-v2 v2-b")]
    [InlineData(
        "name,geom\n"
            + "a,010200000003000000000000000000000000000000000000000000000000C0724000000000000079400000000000C082400000000000000000",
        "v1-v2 v2-v3"
    )]
    public void Table_OfWellKnownText_IsALayer(string text, string edges)
    {
        LoadedInstance input = InstanceReader.Read(Write("track.csv", text), Planar);
        Assert.Equal(
            (edges, 500, 500),
            (Edges(input), input.Instance.Network.Length(0), input.Instance.Network.Length(1))
        );
    }

    [Fact]
    public void Points_BesideALineInAPlane_LeaveItsEdgesWhole()
    {
        string[] features = [Line("[0,0],[500,0],[900,0]"), Point("200,30", "'id': 'M'"), Point("700,80", "'id': 'F'")];
        LoadedInstance input = Read(Planar with { CoordinateUnit = "m", StationsAtAllNodes = true }, features);
        Assert.Equal("v1-v2 v2-v3", Edges(input));
        Assert.Equal([new NetworkPoint(0, 200)], input.Instance.Stations);
    }

    [Fact]
    public void Entrance_CutsItsLineButIsNoStation()
    {
        LoadedInstance input = Read(
            Usual with
            {
                StationsAtAllNodes = true,
            },
            Line("[8,50],[8.1,50]"),
            Point("8,50", "'name': 'A'"),
            Point("8.1,50", "'name': 'B'"),
            Point("8.03,50.0002", "'railway': 'subway_entrance'")
        );
        Assert.Equal(("A-v1 v1-B", 2), (Edges(input), input.Instance.Stations.Count));
    }

    [Fact]
    public void Route_InOnePiece_NamesItsEnds()
    {
        const string Tags = "'route': 'tram', 'from': 'West', 'to': 'East'";
        Assert.Equal("West-East", Edges(Read(Planar, Line("[0,0],[9,0]", Tags))));
        Assert.Equal("v1-v2 v2-v3", Edges(Read(Planar, Line("[0,0],[4,3]", Tags), Line("[4,3],[9,0]", Tags))));
    }

    [Theory]
    [InlineData("1,2", "1>2=5")]
    [InlineData("6002,6001", "06002>06001=5")]
    public void Places_WithACodeOfAnArea_MayStillBeMeantByPosition(string ends, string trips)
    {
        Write("network.geojson", Collection(Line("[0,0],[9,9]")));
        Write("zones.geojson", Collection(Point("0,0", "'GEOID': '06001'"), Point("9,9", "'GEOID': '06002'")));
        Write("trips.csv", $"from,to,trips\n{ends},5");
        Assert.Equal(trips, Trips(ReadFolder(Planar)));
    }

    private static string Parts(string properties, params string[] geometries) =>
        $"{{'type': 'Feature', 'properties': {{{properties}}}, 'geometry': {{'type': 'GeometryCollection', 'geometries': [{string.Join(',', geometries.Select(part => $"{{'type': {part}}}"))}]}}}}";

    private static string Feature(string type, string coordinates, string properties) =>
        $"{{'type': 'Feature', 'properties': {{{properties}}}, 'geometry': {{'type': '{type}', 'coordinates': {coordinates}}}}}";

    private static string Line(string vertices, string properties = "") =>
        Feature("LineString", $"[{vertices}]", properties);

    private static string Point(string position, string properties) => Feature("Point", $"[{position}]", properties);

    private static string Collection(params string[] features) =>
        $"{{'type': 'FeatureCollection', 'features': [{string.Join(',', features)}]}}".Replace('\'', '"');

    private LoadedInstance Read(ReadOptions options, params string[] features) =>
        InstanceReader.Read(Write("net.geojson", Collection(features)), options);
}
