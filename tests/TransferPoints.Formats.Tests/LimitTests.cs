using System.Text;

namespace TransferPoints.Formats.Tests;

/// <summary>
/// Each file here passes a limit and then has a fault of another kind. A reader that took in the whole file before it
/// counted would report that fault instead.
/// </summary>
public sealed class LimitTests : ReaderTests
{
    // The least number of places whose matrix has more trips than the limit.
    private const int Places = 2237;
    private const string TooManyTrips = "this trip is past the limit of 5000000";

    // Enough white space to make any file one that is counted before it is parsed.
    private static readonly string Padding = new(' ', 9 << 20);

    [Theory]
    [InlineData("nodes", 200_000, "node")]
    [InlineData("edges", 200_000, "edge")]
    [InlineData("facilities", 100_000, "facility")]
    [InlineData("trips", 5_000_000, "trip")]
    public void InstanceFile_IsRefusedBeforeItIsParsed(string key, int limit, string noun)
    {
        string path = Write("a.json", $"{{\"{key}\": [{Repeat("{},", limit + 1)}{Padding} broken");
        AssertRefused(() => InstanceReader.Read(path), $"{key}[{limit}]: this {noun} is past the limit of {limit}");
        Write("a.json", $"{{\"{key}\": [{Repeat("{},", limit)}{Padding} broken");
        AssertRefused(() => InstanceReader.Read(path), "not valid JSON");
    }

    [Theory]
    [InlineData("{\"a\": [{\"b\": 1, \"\\u0062\": 2}]", "a[0]: the key 'b' is given twice")]
    [InlineData("{\"a\": [\"\\uD800\"]", "a: a string holds an escape")]
    [InlineData("{\"a\": [,]", "line 1, column 8: not valid JSON")]
    public void LargeJson_WithAFault_NamesItsPlace(string start, string message) =>
        AssertRefused(() => InstanceReader.Read(Write("a.json", start + Padding + "}")), message);

    [Fact]
    public void BareArray_InUtf16_IsRefusedBeforeItIsParsed()
    {
        string places = Write("a.json", Encoding.Unicode.GetBytes($"[{Repeat("{},", 100_001)}{Padding} broken"));
        AssertRefused(
            () => InstanceReader.Read(Repository.File("examples/city.json"), places, null),
            "facilities[100000]"
        );
    }

    [Fact]
    public void InstanceFile_APartThatIsReplaced_MayBeOfAnySize()
    {
        string path = Write(
            "a.json",
            $$"""
            {"version": 1, "name": "{{new string('é', 100_000)}}", "facilities": [{{Repeat(
                "{},",
                100_001
            )}}{}], {{Padding}}
             "nodes": [{"id": "ü", "x": 0, "y": 0}, {"id": "w", "x": 5, "y": 0}], "edges": [{"from": "ü", "to": "w"}], "trips": []}
            """
        );
        LoadedInstance input = InstanceReader.Read(path, Write("p.csv", "id,x,y\nP,1,2"), null, Usual);
        Assert.Equal(("ü-w", "P(1,2)"), (Edges(input), Sites(input.Instance.Facilities)));
    }

    [Fact]
    public void GeoJson_TooManyVertices_IsRefusedBeforeItIsParsed()
    {
        string positions = string.Join(',', Enumerable.Range(0, 200_001).Select(i => $"[{i},1,7]"));
        string path = Write(
            "a.geojson",
            $"{{\"coordinates\": [{positions}], \"type\": \"LineString\"}}{Padding} broken"
        );
        AssertRefused(() => InstanceReader.Read(path, Usual), "its nodes are past the limit of 200000");
    }

    [Fact]
    public void GeoJson_RepeatedVerticesPolygonsAndForeignMembers_AreNoNodes()
    {
        string many = string.Join(',', Enumerable.Range(0, 200_001).Select(i => $"[{i},1]"));
        string path = Write(
            "a.geojson",
            $$$"""
            {"type": "FeatureCollection", "nodes": [{{{Repeat("{},", 200_001)}}}{}], {{{Padding}}} "features": [
             {"type": "Feature", "geometry": {"type": "LineString", "coordinates": [{{{Repeat(
                "[0,0],",
                200_001
            )}}}[500,0]]},
              "properties": {"old": {"type": "LineString", "coordinates": [{{{many}}}]} }},
             {"type": "Feature", "geometry": {"coordinates": [[{{{many}}}]], "type": "Polygon"}}]}
            """
        );
        Assert.Equal("v1-v2", Edges(InstanceReader.Read(path, Usual with { Coordinates = CoordinateKind.Planar })));
    }

    [Fact]
    public void GeoJson_TooManyPlaces_IsRefusedBeforeItIsParsed()
    {
        string points = Repeat("""{"geometry": {"type": "Point", "coordinates": [1,2]}},""", 100_001);
        string places = Write("a.geojson", $"{{\"features\": [{points}{Padding} broken");
        AssertRefused(
            () => InstanceReader.Read(Repository.File("examples/city.json"), places, null),
            "its facilities are past the limit of 100000"
        );
    }

    [Theory]
    [InlineData("trips.csv", "from,to,weight\n", "1,2,1\n", "line 5000002")]
    [InlineData("OD.giv", "", "1;2;1\n", "line 5000001")]
    [InlineData("a_trips.tntp", "Origin 1\n", "2:1;\n", "line 5000002")]
    public void RowsOfTrips_AreRefusedAtTheFirstTooMany(string name, string heading, string row, string place) =>
        AssertRefused(() => WithTrips(name, heading + Repeat(row, 5_000_001) + "broken"), $"{place}: {TooManyTrips}");

    [Fact]
    public void Matrix_IsRefusedAtTheFirstTooMany()
    {
        IEnumerable<int> ids = Enumerable.Range(1, Places);
        string rows = string.Concat(ids.Select(id => $"{id}{Repeat(",1", Places)}\n"));
        string text = $",{string.Join(',', ids)}\n{rows}\"broken\n\n";
        AssertRefused(() => WithTrips("trips.csv", text), $"line {Places + 1}: {TooManyTrips}");
    }

    [Fact]
    public void MatrixWithoutLabels_IsRefusedAtTheFirstTooMany() =>
        AssertRefused(
            () => WithTrips("trips.csv", Repeat(Repeat("1,", Places) + "\n", Places)),
            $"line {Places}: {TooManyTrips}"
        );

    [Fact]
    public void Sheet_IsRefusedAtTheFirstTooMany()
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        string rows = Repeat($"<row>{Repeat("<c><v>1</v></c>", Places)}</row>", Places);
        string book = WriteZip(
            "trips.xlsx",
            [
                (
                    "xl/workbook.xml",
                    $"<workbook {Main} xmlns:r='{Links}'><sheets><sheet name='od' sheetId='1' r:id='r'/></sheets></workbook>"
                ),
                (
                    "xl/_rels/workbook.xml.rels",
                    "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                        + $"<Relationship Id='r' Type='{Links}/worksheet' Target='worksheets/sheet1.xml'/></Relationships>"
                ),
                ("xl/worksheets/sheet1.xml", $"<worksheet {Main}><sheetData>{rows}</sheetData></worksheet>"),
            ]
        );
        AssertRefused(() => WithTrips(book), $"row {Places}: {TooManyTrips}");
    }

    [Theory]
    [InlineData("nodes.csv", 200_000, "node")]
    [InlineData("places.csv", 100_000, "facility")]
    public void RowsOfSites_AreRefusedAtTheFirstTooMany(string name, int limit, string noun)
    {
        Write("nodes.csv", "id,x,y\n1,0,0\n2,500,0");
        Write("edges.csv", "from,to\n1,2");
        Write(name, $"id,x,y\n{string.Concat(Enumerable.Range(0, limit + 1).Select(i => $"{i},{i},0\n"))}\"broken\n\n");
        AssertRefused(() => ReadFolder(), $"line {limit + 2}: this {noun} is past the limit of {limit}");
    }

    [Theory]
    [InlineData("utf-8", "\uFEFF\uFEFF", "")]
    [InlineData("utf-8", "", "\u001A")]
    [InlineData("iso-8859-1", "", "")]
    public void LargeTable_ReadsAsASmallOne(string encoding, string start, string end)
    {
        // The letters of two bytes lie across the borders of the chunks in which a large file is checked.
        string rows = Repeat($"1,2,3,{new string('é', 1000)}x\n", 10_000);
        byte[] bytes = Encoding.GetEncoding(encoding).GetBytes($"{start}from,to,weight,note\n{rows}2,1,4,{end}");
        LoadedInstance input = WithTrips(Write("trips.csv", bytes));
        Assert.Equal(Repeat("1>2=3 ", 10_000) + "2>1=4", Trips(input));
        Assert.Equal(encoding != "utf-8", input.Warnings.Any(warning => warning.Contains("not UTF-8")));
    }

    [Fact]
    public void TextWithoutQuotes_SplitsAsTheParserReadsIt()
    {
        string[] pieces =
        [
            "a",
            "1",
            "é",
            "#",
            "'",
            ",",
            ",",
            ";",
            "\t",
            "|",
            " ",
            " ",
            "\n",
            "\r",
            "\r\n",
            "\u0085",
            "\uFEFF",
        ];
        var random = new Random(1);
        int rows = 0;
        for (int round = 0; round < 300; round++)
        {
            string text = string.Concat(random.GetItems(pieces, random.Next(60)));
            string[] Rows(bool isPlain) =>
                [
                    .. CsvTable
                        .Open(() => new StringReader(text), new Source("a.csv"), isPlain)
                        .Rows.Select(row => $"{row.At}:{string.Join('/', row.Cells)}"),
                ];
            string[] split = Rows(isPlain: true);
            Assert.Equal(Rows(isPlain: false), split);
            rows += split.Length;
        }
        Assert.InRange(rows, 1000, 10_000);
    }

    [Fact]
    public void LargeTable_WithAQuoteOrALongCell_IsParsed()
    {
        string rows = "from,to,weight,note\n" + Repeat($"1,2,3,{new string('x', 1000)}\n", 10_000);
        Assert.EndsWith("2>1=4", Trips(WithTrips("trips.csv", rows + "2,1,4,\"a,b\"")), StringComparison.Ordinal);
        AssertRefused(() => WithTrips("trips.csv", rows + "2,1,4," + new string('x', 2 << 20)), "a cell is longer");
    }

    [Fact]
    public void Fault_InALaterBlockOfTrips_NamesItsLine()
    {
        string good = Repeat("1,2,1,1\n", 100);
        AssertRefused(
            () => WithTrips("trips.csv", $"from,to,weight,acceptance\n{good}1,2,1,9000\n{good}"),
            "line 102:"
        );
    }

    private static string Repeat(string text, int count) => new StringBuilder().Insert(0, text, count).ToString();

    private LoadedInstance WithTrips(string name, string text) => WithTrips(Write(name, text));

    private LoadedInstance WithTrips(string trips)
    {
        Write("nodes.csv", "id,x,y\n" + string.Concat(Enumerable.Range(1, Places).Select(i => $"{i},{500 * i},0\n")));
        return InstanceReader.Read(Write("edges.csv", "from,to\n1,2"), null, trips, Usual);
    }
}
