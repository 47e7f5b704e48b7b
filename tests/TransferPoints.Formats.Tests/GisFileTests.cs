using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace TransferPoints.Formats.Tests;

/// <summary>
/// Files that GDAL and h5py wrote, each in another coordinate system, against the GeoJSON they came from.
/// </summary>
public sealed class GisFileTests : ReaderTests
{
    private static readonly ReadOptions ByModel = Usual with { IdColumn = "model_no" };

    public GisFileTests()
    {
        foreach (string file in Directory.GetFiles(Case("shp")))
            File.Copy(file, Path.Combine(Folder, Path.GetFileName(file)));
    }

    private string Zones => Path.Combine(Folder, "zones.shp");

    [Theory]
    [InlineData("shp/{0}.shp", "od.csv")]
    [InlineData("city.gpkg", "city.gpkg")]
    [InlineData(null, "od.csv")]
    public void EachFormat_GivesTheInstanceOfTheGeoJson(string? pattern, string trips)
    {
        string zip = Path.Combine(Folder, "all.zip");
        ZipFile.CreateFromDirectory(Case("shp"), zip, CompressionLevel.Fastest, includeBaseDirectory: true);
        Instance Read(Func<string, string> path, string demand, params string[] layers) =>
            InstanceReader
                .Read(
                    path("track"),
                    path("zones"),
                    Case(demand),
                    ByModel with
                    {
                        NodesPath = path("stations"),
                        StationsAtAllNodes = true,
                        Avoid = [path("park")],
                        Layers = layers,
                    }
                )
                .Instance;

        Instance expected = Read(name => Case($"{name}.geojson"), "od.csv");
        Instance actual = Read(name => pattern is null ? zip : Case(pattern.Replace("{0}", name)), trips, "avoid=park");
        Assert.Equal(expected.Network.Edges, actual.Network.Edges);
        Assert.Equal(expected.Trips, actual.Trips);
        Assert.Equal((2, 2), (actual.Stations.Count, actual.Closed.Count));
        Assert.All(
            expected.Network.Nodes.Concat(expected.Facilities).Zip(actual.Network.Nodes.Concat(actual.Facilities)),
            pair =>
            {
                Assert.Equal(pair.First.Id, pair.Second.Id);
                // A station is snapped to a line that is straight in its own file's system.
                Assert.InRange(
                    pair.First.DistanceTo(pair.Second).ToDouble(),
                    0,
                    char.IsUpper(pair.First.Id[0]) ? 0.5 : 0.02
                );
            }
        );
        Assert.All(expected.Closed.Zip(actual.Closed), pair =>
            Assert.Equal(pair.First.From.ToDouble(), pair.Second.From.ToDouble(), 0.05)
        );
    }

    [Fact]
    public void GeoPackage_IsAWholeInput()
    {
        LoadedInstance input = InstanceReader.Read(Case("city.gpkg"), ByModel);
        Assert.Equal(
            ("v1-Café à l'eau Café à l'eau-v2 v2-v3 v3-Mühle Mühle-v4", "1>3=12.5 3>2=4"),
            (Edges(input), Trips(input))
        );
        AssertSays(input.Warnings, "not read: layer 'park'");
        Assert.Single(Directory.GetFiles(Case(""), "city.gpkg*"));
        AssertRefused(
            () => InstanceReader.Read(Case("city.gpkg"), ByModel with { Layers = ["zone"] }),
            "'zone' has no effect",
            "'zones'"
        );
        AssertRefused(
            () => InstanceReader.Read(Case("city.gpkg"), ByModel with { Avoid = [Case("city.gpkg")] }),
            "'park', 'zones' could each",
            "ReadOptions.Layers"
        );
    }

    [Theory]
    [InlineData("stations.geojson")]
    [InlineData("shp/stations.shp")]
    [InlineData("city.gpkg")]
    [InlineData("name,lon,lat\nCafé,-1.5,53.0002\nMill,-1.42,52.9996\nFar,-1.42,53.1")]
    [InlineData("id,lon,lat\nv4,-1.5,53.0002\nv1,-1.42,52.9996")]
    [InlineData("WKT,name\nPOINT (-1.5 53.0002),a\nPOINT (-1.42 52.9996),a")]
    public void Existing_PointsAreSnappedAndTheEdgesStay(string stations)
    {
        string path = stations.Contains('\n') ? Write("stations.csv", stations) : Case(stations);
        LoadedInstance input = InstanceReader.Read(Case("track.geojson"), Usual with { StationsPath = path });
        Assert.Equal("v1-v2 v2-v3 v3-v4", Edges(input));
        Assert.Equal(
            [(0, 9), (2, 2014)],
            input.Instance.Stations.Select(station => (station.Edge, Math.Round(station.Offset.ToDouble())))
        );
        Assert.Equal(
            stations.Contains("Far"),
            input.Warnings.Any(warning => warning.Contains("over 500 m from the track: 1 ('Far')"))
        );
    }

    [Fact]
    public void ReadStations_WhichCannotWarn_RefusesAPointOutOfReach()
    {
        LoadedInstance input = InstanceReader.Read(Case("track.geojson"), Usual);
        Assert.Equal(2, InstanceReader.ReadStations(Case("shp/stations.shp"), input).Count);
        AssertRefused(
            () => InstanceReader.ReadStations(Write("a.csv", "name,lon,lat\nNear,-1.5,53\nFar,-1.42,53.1"), input),
            "'Far' is over 500 m"
        );
    }

    [Fact]
    public void Existing_NoneNearTheTrack_IsRefused() =>
        AssertRefused(
            () =>
                InstanceReader.Read(
                    Case("track.geojson"),
                    Usual with
                    {
                        StationsPath = Write("a.csv", "lon,lat\n-1.42,53.1"),
                    }
                ),
            "none of its points"
        );

    [Theory]
    [InlineData("day", "3>2=4 1>3=12.5")]
    [InlineData("SINGLE", "3>2=0.4 1>3=1.25")]
    [InlineData("gaps", "3>2=4 1>3=12")]
    public void Omx_RowsAreOriginsInTheOrderOfTheLookup(string? matrix, string trips) =>
        Assert.Equal(trips, Trips(WithMatrix(Zones, ByModel with { Matrix = matrix })));

    [Fact]
    public void Omx_TakesTheLookupThatFitsThePlaces()
    {
        string places = Write("places.csv", "id,lon,lat\nWest,-1.5,53\nEast,-1.4,53\nNorth,-1.45,53.01");
        Assert.Equal("East>North=4 West>East=12.5", Trips(WithMatrix(places, Usual with { Matrix = "day" })));
        AssertRefused(
            () => WithMatrix(places, Usual with { Matrix = "day", OriginColumn = "zone" }),
            "there is no facility '3'"
        );
    }

    [Theory]
    [InlineData(null, "name that of the demand with ReadOptions.Matrix")]
    [InlineData("night", "the matrices are 'day', 'gaps'")]
    [InlineData("packed", "zlib")]
    [InlineData("swapped", "little-endian")]
    public void Omx_WhatCannotBeRead_IsNamed(string? matrix, string message) =>
        AssertRefused(() => WithMatrix(Zones, ByModel with { Matrix = matrix }), "od.omx", message);

    [Theory]
    [InlineData("zones.dbf", 0, ".dbf file is missing")]
    [InlineData("zones.dbf", 120, ".dbf file is cut short")]
    [InlineData("zones.shp", 300, ".shp file is cut short")]
    [InlineData("zones.shx", 116, "2 records and its .dbf file 3")]
    public void Shapefile_WithAPartCutOrMissing_IsRefused(string name, int bytes, string message)
    {
        string path = Write(name, File.ReadAllBytes(Case($"shp/{name}"))[..bytes]);
        if (bytes == 0)
            File.Delete(path);
        AssertRefused(() => Places(), "zones.shp", message);
    }

    [Fact]
    public void Shapefile_FollowsItsIndexAndItsMarksOfDeletion()
    {
        Site[] before = [.. Places()];
        byte[] index = File.ReadAllBytes(Case("shp/zones.shx"));
        Write("zones.shx", [.. index[..100], .. index[116..], .. index[108..116], .. index[100..108]]);
        byte[] table = File.ReadAllBytes(Case("shp/zones.dbf"));
        table[
            BinaryPrimitives.ReadUInt16LittleEndian(table.AsSpan(8))
                + BinaryPrimitives.ReadUInt16LittleEndian(table.AsSpan(10))
        ] = (byte)'*';
        Write("zones.dbf", table);
        Assert.Equal([before[2] with { Id = "3" }, before[0] with { Id = "2" }], Places());
    }

    [Fact]
    public void Shapefile_WithoutItsSystem_IsNotMixedWithDegrees()
    {
        File.Delete(Path.ChangeExtension(Zones, "prj"));
        AssertRefused(() => Places(), "zones.shp", "not marked as longitude and latitude");
    }

    [Fact]
    public void Rings_InAnyOrderAndWinding_AreSortedByWhatTheyLieIn()
    {
        const string Lines =
            "MULTILINESTRING ((4 4,6 4,6 6,4 6,4 4), (2 2,8 2,8 8,2 8), (20 0,21 0,21 1,20 0), "
            + "(0 0,0 10,10 10,10 0,0 0))";
        Assert.Equal(100 - 36 + 4 + 0.5, Rings.ToPolygons(new NetTopologySuite.IO.WKTReader().Read(Lines)).Area);
    }

    [Theory]
    [InlineData("city.gpkg", "city.gpkg")]
    [InlineData("od.omx", "od.omx")]
    [InlineData("shp/zones.shp", "zones.shp")]
    [InlineData("shp/zones.dbf", "zones.dbf")]
    [InlineData("shp/zones.prj", "zones.prj")]
    public void DamagedFile_IsReadOrRefusedButNeverCrashes(string original, string name)
    {
        const int Trials = 60;
        var random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            byte[] bytes = File.ReadAllBytes(Case(original));
            for (int i = 0; i < 1 + (bytes.Length / 500); i++)
                bytes[random.Next(bytes.Length)] ^= (byte)(1 << random.Next(8));
            string path = Write(name, trial % 4 == 0 ? bytes[..random.Next(bytes.Length)] : bytes);
            Exception fault = Record.Exception(() =>
                name switch
                {
                    "city.gpkg" => InstanceReader.Read(path, ByModel),
                    "od.omx" => InstanceReader.Read(
                        Case("track.geojson"),
                        Zones,
                        path,
                        ByModel with
                        {
                            Matrix = "day",
                        }
                    ),
                    _ => (object)Places(),
                }
            );
            Assert.True(fault is null or InputException, $"trial {trial}: {fault}");
            refused += fault is null ? 0 : 1;
        }
        Assert.InRange(refused, Trials / 6, Trials);
    }

    [Fact]
    public void Omx_HasALookupForEachSide()
    {
        string places = Write("places.csv", "id,lon,lat\nWest,-1.5,53\nEast,-1.4,53");
        LoadedInstance input = InstanceReader.Read(Case("track.geojson"), places, Case("sides.omx"), Usual);
        Assert.Equal("West>East=7 East>West=3", Trips(input));
    }

    [Fact]
    public void Dbase_WithAFalseDateAndACutHeading_IsRead()
    {
        string places = Write("places.csv", "id,lon,lat\nWest,-1.5,53\nEast,-1.4,53");
        Assert.Equal(
            "West>East=5",
            Trips(InstanceReader.Read(Case("track.geojson"), places, Case("dated.dbf"), Usual))
        );
    }

    [Fact]
    public void Table_MayBeGzippedOrZipped()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(File.ReadAllBytes(Case("od.csv")));
        string Read(string trips) => Trips(InstanceReader.Read(Case("track.geojson"), Zones, trips, ByModel));

        Assert.Equal("1>3=12.5 3>2=4", Read(Write("od.csv.gz", packed.ToArray())));
        Assert.Equal(
            "1>3=12.5 3>2=4",
            Read(WriteZip("od.zip", [("od.csv", File.ReadAllText(Case("od.csv"))), ("readme.txt", "")]))
        );
        AssertRefused(() => Read(Write("od.csv.gz", packed.ToArray()[..^12])), "not a whole gzip file");
    }

    [Theory]
    [InlineData("zones.bin", "PAR1\u0015\0\0", "Parquet")]
    [InlineData("zones.fgb", "fgb\u0003fgb\0", "FlatGeobuf")]
    [InlineData("city.osm.pbf", "\0\0\0\u000D\n\tOSMHeader", "OpenStreetMap PBF")]
    [InlineData("zones.kml", "<?xml version='1.0'?><kml/>", "KML")]
    [InlineData("zones.tab", "!table\n!version 300", "MapInfo")]
    [InlineData("zones.csv", "<!DOCTYPE html>", "web page")]
    [InlineData("zones.json", """{"type": "Topology", "objects": {}}""", "TopoJSON")]
    [InlineData("zones.json", """{"geometryType": "esriGeometryPoint", "features": []}""", "Esri JSON")]
    public void ForeignFormat_IsNamed(string name, string start, string format) =>
        AssertRefused(
            () => InstanceReader.Read(Write(name, Encoding.Latin1.GetBytes(start)), Usual),
            format,
            "a format that is not read"
        );

    [Fact]
    public void Geodatabase_IsNamedAlsoWhenZipped() =>
        AssertRefused(
            () => InstanceReader.Read(WriteZip("a.zip", [("a.gdb/a1.gdbtable", "")]), Usual),
            "file geodatabase"
        );

    private static string Case(string name) => Repository.Case($"gis/{name}");

    private static LoadedInstance WithMatrix(string places, ReadOptions options) =>
        InstanceReader.Read(Case("track.geojson"), places, Case("od.omx"), options);

    private IReadOnlyList<Site> Places() =>
        InstanceReader.Read(Case("track.geojson"), Zones, null, ByModel).Instance.Facilities;
}
