using System.Text.Json;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;
using static TransferPoints.Formats.Tests.Plans;

namespace TransferPoints.Formats.Tests;

public sealed class GeoJsonResultTests : ReaderTests
{
    private static readonly JsonSerializerOptions Reader = new() { Converters = { new GeoJsonConverterFactory() } };

    [Fact]
    public void Write_Planar_HoldsEveryPartOfThePlan()
    {
        LoadedInstance input = CityWithStations();
        Solution solution = Solver.Solve(input.Instance);
        ILookup<string, IFeature> kinds = Read(new(input, solution));
        Assert.Equal(
            (input.Instance.Network.Edges.Count, input.Instance.Facilities.Count, 7),
            (kinds["edge"].Count(), kinds["place"].Count(), kinds["station"].Count())
        );
        Assert.Equal(solution.Coverage.Covered, kinds["flow"].Select(flow => (int)Number(flow, "trip")));
        Assert.Equal(
            solution.ExistingValue.ToDouble(),
            kinds["flow"].Where(flow => flow.Attributes["status"] is "existing").Sum(flow => Number(flow, "weight"))
        );
        Assert.Equal(
            (solution.Value - solution.ExistingValue).ToDouble(),
            kinds["ride"].Sum(ride => Number(ride, "gain"))
        );
        Assert.All(kinds["flow"], flow => Assert.InRange(Number(flow, "time"), 0, Number(flow, "acceptance") + 1e-6));
        Assert.All(kinds["station"], station =>
            Assert.InRange(
                station.Geometry.Distance(kinds["edge"].ElementAt((int)Number(station, "edge")).Geometry),
                0,
                1e-6
            )
        );
        Point first = (Point)kinds["station"].Single(station => Number(station, "station") == 1).Geometry;
        Assert.Equal(input.Instance.Network.Position(solution.Points[0]).X.ToDouble(), first.X, 1e-6);
    }

    [Fact]
    public void Write_Degrees_GivesLongitudeThenLatitude()
    {
        ILookup<string, IFeature> kinds = Read(Between(13.3, 13.5));
        Assert.Equal(
            [new Coordinate(13.3, 52.5), new Coordinate(13.5, 52.6)],
            kinds["edge"].Single().Geometry.Coordinates,
            (a, b) => a.Distance(b) < 2e-7
        );
        Assert.IsType<LineString>(kinds["flow"].Single().Geometry);
    }

    [Fact]
    public void Write_AcrossTheAntimeridian_CutsLines()
    {
        MultiLineString edge = Assert.IsType<MultiLineString>(Read(Between(179.9, -179.9))["edge"].Single().Geometry);
        Assert.Equal(
            [new Coordinate(179.9, 52.5), new(180, 52.55), new(-180, 52.55), new(-179.9, 52.6)],
            edge.Coordinates,
            (a, b) => a.Distance(b) < 1e-6
        );
    }

    [Fact]
    public void Write_HostileNames_ReadBack() =>
        Assert.Equal(
            [Hostile, "</svg><script>x()</script>", "]]><!--\0\u001b\uffff\u202e", "a\ufffdb 🚉"],
            Read(WithHostileNames())["place"].Select(place => (string)place.Attributes["name"])
        );

    [Fact]
    public void Write_UsesOnlyTheMembersThatTheRfcAllows()
    {
        string text = Written(stream => GeoJsonResult.Write(Between(13.3, 13.5), stream));
        Assert.StartsWith("""{"type":"FeatureCollection","transferPoints":""", text, StringComparison.Ordinal);
        using var document = JsonDocument.Parse(text, new() { AllowDuplicateProperties = false });
        Assert.Equal(
            ["type", "transferPoints", "features"],
            document.RootElement.EnumerateObject().Select(member => member.Name)
        );
        Assert.All(document.RootElement.GetProperty("features").EnumerateArray(), feature =>
        {
            Assert.Equal(
                ["type", "id", "geometry", "properties"],
                feature.EnumerateObject().Select(member => member.Name)
            );
            Assert.All(feature.GetProperty("properties").EnumerateObject(), member =>
                Assert.True(member.Value.ValueKind is JsonValueKind.String or JsonValueKind.Number)
            );
        });
    }

    private static double Number(IFeature feature, string name) =>
        Convert.ToDouble(feature.Attributes[name], System.Globalization.CultureInfo.InvariantCulture);

    private static ILookup<string, IFeature> Read(StationPlan plan) =>
        JsonSerializer
            .Deserialize<FeatureCollection>(Written(stream => GeoJsonResult.Write(plan, stream)), Reader)
            .ToLookup(feature => (string)feature.Attributes["kind"]);

    private StationPlan Between(double west, double east)
    {
        Write("nodes.csv", FormattableString.Invariant($"id,lon,lat\nA,{west},52.5\nB,{east},52.6\n"));
        Write("edges.csv", "from,to\nA,B\n");
        Write("trips.csv", "from,to,weight\nA,B,7\n");
        return Solved(ReadFolder(Usual with { Coordinates = CoordinateKind.LonLat }));
    }
}
