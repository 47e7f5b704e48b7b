using System.Text.Json;
using FsCheck;
using FsCheck.Xunit;
using Json.Schema;

namespace TransferPoints.Formats.Tests;

public sealed class InstanceFileTests : ReaderTests
{
    private const string Valid = """
        {"version": 1, "alpha": 0.4, "acceptanceRatio": "9/10", "boardingTime": 0.1,
         "nodes": [{"id": "u", "x": 0, "y": "2*sqrt(6)", "name": "Up \"town\""}, {"id": "w", "x": 5, "y": "2*sqrt(6)"}, {"id": 7, "x": 6, "y": 5, "bend": true}],
         "edges": [{"from": "u", "to": "w"}, {"from": "w", "to": 7, "length": 3}],
         "facilities": [{"id": "A", "x": 2.5, "y": 6}, {"id": "B", "x": 1, "y": -4}],
         "trips": [{"from": "A", "to": "B", "weight": 120, "acceptance": 10}, {"from": "A", "to": "A", "weight": 1e-30}],
         "stations": [{"node": "w"}, {"edge": 1, "offset": "1/3"}]}
        """;

    private static readonly JsonSchema Schema = JsonSchema.FromFile(Repository.File("docs/instance.schema.json"));

    [Fact]
    public void Read_KeepsNumbersExactAndEveryTrip()
    {
        LoadedInstance input = Read(Valid);
        Assert.Equal("u(0,2*sqrt(6)) w(5,2*sqrt(6)) 7(6,5)", Sites(input.Instance.Network.Nodes));
        Assert.Equal("u-w w-7=3", Edges(input));
        Assert.Equal("A>B=120 A>A=0.000000000000000000000000000001", Trips(input));
        Assert.Equal(new Rational(1, 10), input.Instance.BoardingTime);
        Assert.Equal([new(0, 5), new(1, new Rational(1, 3))], input.Instance.Stations);
        Assert.Equal(["trips between coincident places left out: 1, of weight 1E-30"], input.Notes);
        Assert.Empty(input.Warnings);
    }

    [Fact]
    public void Read_OptionsOverrideTheFile() =>
        Assert.Equal(
            new Rational(1, 3),
            InstanceReader.Read(Write("a.json", Valid), new ReadOptions { Alpha = new Rational(1, 3) }).Instance.Alpha
        );

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 3", "version: version '3' is not known")]
    [InlineData("\"alpha\": 0.4", "\"alpha\": 1", "alpha: it must lie strictly between")]
    [InlineData("\"alpha\": 0.4,", "", "ReadOptions.Alpha")]
    [InlineData("\"weight\": 120", "\"weight\": 120, \"weight\": 1", "trips[0]: the key 'weight' is given twice")]
    [InlineData("\"weight\": 120", "\"weight\": -1", "trips[0]: the weight is negative")]
    [InlineData("\"weight\": 120", "\"weight\": true", "trips[0].weight: expected a number")]
    [InlineData("\"acceptance\": 10", "\"acceptance\": 11", "trips[0]: the acceptance level 11 is not below")]
    [InlineData("\"to\": \"B\"", "\"to\": \"b\"", "trips[0].to: there is no facility 'b'")]
    [InlineData("\"x\": 5,", "\"x\": \"sqrt(-1)\",", "nodes[1].x: 'sqrt(-1)' is not a constant")]
    [InlineData("\"x\": 5,", "\"x\": 1e101,", "nodes[1]: the x coordinate is past the limit")]
    [InlineData("\"x\": 5,", "\"x\": 0,", "edges[0]: its ends 'u' and 'w' coincide")]
    [InlineData("\"x\": 5,", "\"x\": 5,,", "line 2, column")]
    [InlineData("\"id\": \"w\"", "\"id\": \"u\"", "nodes[1]: the id 'u' is used twice, first at nodes[0]")]
    [InlineData("\"id\": \"w\"", "\"id\": \"\\ud800\"", "nodes[1]: a string holds an escape")]
    [InlineData("\"1/3\"", "4", "stations[1]: the offset 4 is outside edge 1")]
    [InlineData("\"trips\"", "\"Trips\"", "'trips' is missing; 'Trips' must be spelled so")]
    public void Read_Fault_NamesFilePlaceAndCause(string good, string bad, string message) =>
        AssertRefused(() => Read(Valid.Replace(good, bad)), "a.json", message);

    [Fact]
    public void Read_DeepNesting_IsRefused() => AssertRefused(() => Read(new string('[', 10_000)), "depth of 64");

    [Fact]
    public void Read_UnknownKey_Warns() =>
        AssertSays(Read(Valid.Replace("\"length\"", "\"lenght\"")).Warnings, "edges[1]: the key 'lenght' is not known");

    [Fact]
    public void Read_UnitBesideProjection_WarnsAndFailsTheSchema()
    {
        string json = File.ReadAllText(Repository.Case("unit-beside-projection.json"));
        AssertSays(Read(json).Warnings, "a.json names the unit km, but projected coordinates are always metres");
        Assert.Equal("m", Read(json).LengthUnit);
        Assert.False(Fits(json));

        string metres = json.Replace("\"km\"", "\"m\"");
        Assert.Empty(Read(metres).Warnings);
        Assert.True(Fits(metres));

        string network = Write("a.json", json.Replace(",\"lengthUnit\":\"km\"", ""));
        string places = Write("p.csv", "id,x_km,y_km\nA,0,1\nB,10,1");
        AssertSays(InstanceReader.Read(network, places, null).Warnings, "p.csv names the unit km");
    }

    [Theory]
    [InlineData("\"from\":1.0", "\"from\":1.0", "1-2")]
    [InlineData("\"from\":1.0", "\"from\":10e-1", "1-2")]
    [InlineData("\"id\":2,", "\"id\":2.0,", "1-2.0")]
    [InlineData("\"nodes\":[", "\"nodes\":[{\"id\":1.0,\"x\":3,\"y\":3},", "1.0-2")]
    public void Read_IdAsADecimal_AgreesWithTheSchema(string text, string replacement, string edges)
    {
        string json = File.ReadAllText(Repository.Case("decimal-id.json")).Replace(text, replacement);
        json = json.Replace("\"trips\"", "\"stations\":[{\"node\":2.00}],\"trips\"");
        Assert.True(Fits(json));
        LoadedInstance input = Read(json);
        Assert.Equal(edges, Edges(input));
        Assert.Equal([new NetworkPoint(0, input.Instance.Network.Length(0))], input.Instance.Stations);
    }

    [Theory]
    [InlineData("\"from\":1.0", "\"from\":\"1.0\"")]
    [InlineData("\"id\":1,", "\"id\":\"01\",")]
    public void Read_IdAsAString_IsOnlyItsText(string text, string replacement) =>
        AssertRefused(
            () => Read(File.ReadAllText(Repository.Case("decimal-id.json")).Replace(text, replacement)),
            "there is no node '1.0'"
        );

    [Fact]
    public void AtomicFile_AFaultOfTheWriter_IsNotTakenForTheDisks() =>
        Assert.Throws<ArgumentOutOfRangeException>(() =>
            new CellPicture(Read(Valid), 0, 1) { Cell = 99 }.Write(Path.Combine(Folder, "c.svg"))
        );

    [Fact]
    public void Write_ReadsBackTheSame()
    {
        Instance first = Read(Valid).Instance,
            second = Read(Json(new(first))).Instance;
        Assert.Equal(first.Network.Nodes, second.Network.Nodes);
        Assert.Equal(first.Network.Edges, second.Network.Edges);
        Assert.Equal(first.Facilities, second.Facilities);
        Assert.Equal(first.Trips, second.Trips);
        Assert.Equal(first.Stations, second.Stations);
        Assert.Equal(
            (first.Alpha, first.AcceptanceRatio, first.BoardingTime),
            (second.Alpha, second.AcceptanceRatio, second.BoardingTime)
        );
    }

    [Property(MaxTest = 50)]
    public bool Write_AnyFractionRootAndName_ReadsBack(
        int numerator,
        PositiveInt denominator,
        byte radicand,
        string name
    )
    {
        var site = new Site("a", new Rational(numerator, denominator.Get), Real.Sqrt(radicand) / denominator.Get)
        {
            Name = name,
        };
        var instance = new Instance(new([site, new("b", 0, -1)], [new(0, 1)]), [], [], new Rational(1, 2));
        return Read(Json(new(instance))).Instance.Network.Nodes[0] == site;
    }

    [Fact]
    public void Write_KeepsTheProjection()
    {
        Write("nodes.csv", "id,lat,lon\nA,50.1,8.6\nB,50.2,8.7");
        Write("edges.csv", "from,to\nA,B");
        string json = Json(ReadFolder());
        LoadedInstance again = Read(json);
        Site b = again.Instance.Network.Nodes[1];
        (double longitude, double latitude) = again.Projection.ToLonLat(b.X.ToDouble(), b.Y.ToDouble());
        Assert.Equal(8.7, longitude, 1e-8);
        Assert.Equal(50.2, latitude, 1e-8);
        Assert.Equal("m", again.LengthUnit);
        Assert.True(Fits(json));
    }

    [Fact]
    public void Schema_AcceptsTheExamplesAndRefusesFaults()
    {
        Assert.All(Directory.GetFiles(Repository.File("examples"), "*.json"), file =>
            Assert.True(Fits(File.ReadAllText(file)))
        );
        Assert.True(Fits(Valid));
        Assert.False(Fits(Valid.Replace("\"length\"", "\"lenght\"")));
        Assert.False(Fits(Valid.Replace("120", "-1")));
    }

    [Fact]
    public void Examples_CityTablesGiveTheCityFile() =>
        Assert.Equal(
            File.ReadAllText(Repository.File("examples/city.json")).ReplaceLineEndings("\n"),
            Json(InstanceReader.Read(Repository.File("examples/city"), Usual))
        );

    [Theory]
    [InlineData("[{\"node\": \"u\"}, {\"edge\": 0, \"offset\": 5}]")]
    [InlineData("{\"stations\": [\"u\", \"w\"]}")]
    [InlineData(
        "{\"points\": [{\"edge\": 0, \"from\": \"u\", \"to\": \"w\", \"offset\": 0}, {\"edge\": 0, \"from\": \"u\", "
            + "\"to\": \"w\", \"offset\": 5.0000000000000009}]}"
    )]
    [InlineData("u\r\nW\r\n")]
    [InlineData("u, w")]
    [InlineData("# open since 1990\nu w")]
    [InlineData("Node\nu\nw")]
    [InlineData("name,id\nfirst,u\nsecond,w")]
    [InlineData("edge;offset\n0;0,0\n0;5,0")]
    [InlineData("node,edge,offset\nu,,\n,0,5")]
    public void ReadStations_EachForm(string text) =>
        Assert.Equal([new(0, 0), new(0, 5)], InstanceReader.ReadStations(Write("existing.txt", text), Read(Valid)));

    [Theory]
    [InlineData("u\nq", "line 2: there is no node 'q'")]
    [InlineData("edge,offset\n9,1", "line 2: there is no edge 9")]
    [InlineData("{\"points\": [{\"edge\": 0, \"from\": \"p\", \"to\": \"q\", \"offset\": 1}]}", "another network")]
    public void ReadStations_Fault(string text, string message) =>
        AssertRefused(() => InstanceReader.ReadStations(Write("existing.txt", text), Read(Valid)), message);

    [Fact]
    public void AtomicFile_Failure_KeepsTheOldFile()
    {
        string path = Write("out.json", "old");
        Assert.Throws<InvalidOperationException>(() => AtomicFile.Write(path, stream =>
            {
                stream.WriteByte(1);
                throw new InvalidOperationException();
            }));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(Folder))));
        Assert.EndsWith(
            "its folder does not exist",
            Assert.Throws<IOException>(() => AtomicFile.Write(Path.Combine(Folder, "no", "out.json"), _ => { })).Message
        );
    }

    private static bool Fits(string json) => Schema.Evaluate(JsonElement.Parse(json)).IsValid;

    private LoadedInstance Read(string json) => InstanceReader.Read(Write("a.json", json));
}
