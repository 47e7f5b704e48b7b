using System.Globalization;
using System.Text.Json;

namespace TransferPoints.Formats.Tests;

public sealed class CoordinateSystemTests : ReaderTests
{
    private const string Unsupported =
        """PROJCS["Globe",GEOGCS["W",DATUM["D_WGS_1984",SPHEROID["W",6378137,298.257223563]],UNIT["Degree",0.0174532925199433]],PROJECTION["Robinson"],UNIT["Meter",1]]""";
    private const string Mirrored =
        """PROJCS["St_Stephen_Grid_Ferro",GEOGCS["S",DATUM["S",SPHEROID["Zach_1812",6376045,310]],PRIMEM["Ferro",-17.6666666666667]],PROJECTION["Cassini"],PARAMETER["Central_Meridian",34.04092],UNIT["Meter",1]]""";
    private const string OldDatum =
        """PROJCS["Old",GEOGCS["O",DATUM["D_Old",SPHEROID["K",6378245,298.3]],UNIT["Degree",0.0174532925199433]],PROJECTION["Gauss_Kruger"],PARAMETER["Central_Meridian",9],PARAMETER["False_Easting",500000],UNIT["Meter",1]]""";

    [Fact]
    public void Descriptions_InEachDialect_GiveThePointsOfProj()
    {
        string[] lines = File.ReadAllLines(Repository.Case("gis/systems.tsv"));
        Assert.Equal(51, lines.Length);
        Assert.All(lines, line =>
        {
            string[] cells = line.Split('\t');
            double[] numbers = Array.ConvertAll(cells[..4], cell => double.Parse(cell, CultureInfo.InvariantCulture));
            CoordinateSystem system = SystemNames.Parse(cells[4]);
            (double longitude, double latitude) = new SystemTransform(system).ToWgs84(numbers[2], numbers[3]);
            // PROJ may choose another of the published shifts for a datum.
            double metres = system.Datum.IsWgs84 ? 0.01 : 5;
            Assert.InRange(
                PlanePoint.Around(new PlanePoint(numbers[0], numbers[1]), longitude, latitude).DistanceTo(default),
                0,
                metres
            );
        });
    }

    [Theory]
    [InlineData("EPSG:3857")]
    [InlineData("epsg:900913")]
    [InlineData("urn:ogc:def:crs:EPSG:6.18:3:3857")]
    [InlineData("urn:ogc:def:crs:EPSG::3785")]
    [InlineData("http://www.opengis.net/def/crs/EPSG/0/3857")]
    [InlineData("http://www.opengis.net/gml/srs/epsg.xml#3857")]
    [InlineData("https://spatialreference.org/ref/epsg/3857/proj4/")]
    [InlineData("ESRI:102100")]
    [InlineData("urn:ogc:def:crs:ESRI::102113")]
    [InlineData("OSGEO:41001")]
    [InlineData("3857")]
    [InlineData("WGS 84 / Pseudo-Mercator")]
    [InlineData("WGS_1984_Web_Mercator_Auxiliary_Sphere")]
    [InlineData("+proj=merc +a=6378137 +b=6378137 +lat_ts=0 +lon_0=0 +units=m")]
    [InlineData("+init=epsg:3857")]
    public void WebMercator_InAnySpelling_HasItsTrueLength(string name)
    {
        // At 60 degrees north, 0.09 degrees of longitude are 5,022 m on the ellipsoid.
        string path = Layer("net", name, "LineString", "[[0,8399737.89],[10018.754,8399737.89]]");
        Assert.Equal(5022, InstanceReader.Read(path, Usual).Instance.Network.Length(0).ToDouble(), 0.1);
        AssertSays(InstanceReader.Read(path, Usual with { Coordinates = CoordinateKind.Planar }).Warnings, "too long");
    }

    [Theory]
    [InlineData("EPSG:2263", "EPSG:2227", "is only named")]
    [InlineData("EPSG:2263", null, "is only named")]
    [InlineData(Unsupported, "EPSG:32632", "projection that is not supported")]
    [InlineData(Mirrored, "EPSG:32632", "projection that is not supported")]
    [InlineData(OldDatum, "EPSG:32632", "shift to WGS 84 is not known")]
    public void Systems_ThatCannotBeReconciled_AreRefused(string ofNetwork, string? ofPlaces, string reason)
    {
        string network = Layer("net", ofNetwork, "LineString", "[[500000,0],[505000,0]]");
        string places = Layer("places", ofPlaces, "Point", "[9,0]");
        AssertRefused(
            () => InstanceReader.Read(network, places, null, Usual),
            "differs from that of net.geojson",
            reason
        );
        AssertRefused(
            () => InstanceReader.Read(network, Usual with { StationsPath = places }),
            "differs from that of the network"
        );
        // Alone, or beside its like, such a system is a plane.
        Assert.Equal(
            5000,
            InstanceReader
                .Read(network, Layer("places", ofNetwork, "Point", "[500000,9]"), null, Usual)
                .Instance.Network.Length(0)
        );
    }

    [Fact]
    public void Systems_KnownByCode_AreReconciled()
    {
        string network = Layer("net", "EPSG:25832", "LineString", "[[500000,0],[505000,0]]");
        LoadedInstance input = InstanceReader.Read(
            network,
            Layer("places", "EPSG:4647", "Point", "[32500000,0]"),
            null,
            Usual
        );
        Assert.Equal(0, input.Instance.Facilities[0].DistanceTo(input.Instance.Network.Nodes[0]));

        // The network stays in its plane, and what is laid over it goes there. Longitude 9.01 is 1,112.75 m east.
        input = InstanceReader.Read(
            network,
            Usual with
            {
                StationsPath = Layer("stops", null, "Point", "[9.01,0.0001]"),
            }
        );
        Assert.Equal(1112.75, Assert.Single(input.Instance.Stations).Offset.ToDouble(), 0.01);
    }

    [Fact]
    public void Table_WithoutASystem_IsInThatOfTheNetworkUnlessItLooksLikeDegrees()
    {
        string network = Layer("net", "EPSG:3857", "LineString", "[[1000000,0],[1005000,0]]");
        LoadedInstance Read(string row, CoordinateKind? kind = null) =>
            InstanceReader.Read(
                network,
                Write("places.csv", "id,x,y\n" + row),
                null,
                Usual with
                {
                    Coordinates = kind,
                }
            );
        static double Off(LoadedInstance input) =>
            input.Instance.Facilities[0].DistanceTo(input.Instance.Network.Nodes[0]).ToDouble();

        Assert.Equal(0, Off(Read("P,1000000,0")));
        Assert.Equal(0, Off(Read("P,8.983152841,0", CoordinateKind.LonLat)));
        AssertRefused(() => Read("P,8.983152841,0"), "look like degrees");
        AssertSays(Read("P,1200000,300000").Warnings, "lie far apart");
    }

    [Theory]
    [InlineData("EPSG:4277", true)]
    [InlineData("EPSG:4258", false)]
    public void Degrees_BesideAnotherDatum_GetAWarning(string system, bool differs)
    {
        string network = Layer("net", system, "LineString", "[[-1,52],[-1.1,52]]");
        LoadedInstance input = InstanceReader.Read(network, Write("places.csv", "id,lon,lat\nP,-1,52"), null, Usual);
        Assert.Equal(6868, input.Instance.Network.Length(0).ToDouble(), 2.0);
        Assert.Equal(differs, input.Warnings.Any(text => text.Contains("names no datum", StringComparison.Ordinal)));
    }

    private string Layer(string name, string system, string type, string coordinates)
    {
        string crs = system is null
            ? ""
            : $$"""
                "crs": {"type": "name", "properties": {"name": {{JsonSerializer.Serialize(system)}} } },
                """;
        return Write($"{name}.geojson", $$"""{ {{crs}} "type": "{{type}}", "coordinates": {{coordinates}} }""");
    }
}
