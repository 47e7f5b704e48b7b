using System.Text;

namespace TransferPoints.Formats.Tests;

public sealed class TableTests : ReaderTests
{
    private const string Nodes = "id,name,x,y\nA,Süd,0.5,0\nB,Nord,1200.25,30\nC,Ost,2400,-1000\n",
        NodesRead = "A(0.5,0) B(1200.25,30) C(2400,-1000)";
    private const string TripsRead = "A>B=12.5 A>C=1200 C>B=3";

    public TableTests()
    {
        Write("nodes.csv", Nodes);
        Write("edges.csv", "from,to,length_km\nA,B,1.25\nB,A,1.25\nC,B,1.7\n");
    }

    [Theory]
    [InlineData("from,to,weight\nA,B,12.5\nA,C,1200\nC,B,3\nB,B,9\nB,C,0")]
    [InlineData(
        "Survey 2024; all modes\r\n\r\n Origin ; DESTINATION ; Trips per day\r\nA;B;12,5\r\n;;\r\n a ; c ;1.200\r\nC;B;3\r\nTotal;;1.215,5\r\n"
    )]
    [InlineData("sep=|\nto|from|demand\nB|A|12.5\nC|A|1 200\nB|C|3")]
    [InlineData("o_zone_id\td_zone_id\tvolume\rA\tB\t1.25E1\rA\tC\t1,200\rA\tTotal\t1212.5\rC\tB\t+3")]
    [InlineData("from   to  flow\nA  B  12.5\n A C 1200\nC B 3")]
    [InlineData("from,to,count\nSüd,Nord,12.5\nA,C,\"1,200.0\"\nfrom,to,count\nC,B,3\nSource: a survey of ours")]
    [InlineData(",A,B,C\nA,0,12.5,1200\nB,0,0,0\nC,0,3,0")]
    [InlineData("Demand\n;from/to;A;B;C;Sum\n;A;x;12,5;1200;1212,5\n;B;;-;;0\n;C;0;3;;3\n;Sum;0;15,5;1200;1215,5")]
    [InlineData("\"A\" \"B\" \"C\"\n\"A\" 0 12.5 1200\n\"B\" 0 0 0\n\"C\" 0 3 0")]
    [InlineData("Zone,Name,A,B,C\nA,Süd,0,12.5,1200\nB,Nord,0,0,0\nC,Ost,0,3,0")]
    [InlineData(",,Destination,,\n,,A,B,C\nOrigin,A,0,12.5,1200\n,B,0,0,0\n,C,0,3,0")]
    [InlineData(",,A,B,C\n,,Süd,Nord,Ost\nA,Süd,0,12.5,1200\nB,Nord,0,0,0\nC,Ost,0,3,0")]
    [InlineData("A,B,C\n0,12.5,1200\n0,0,0\n0,3,0")]
    [InlineData(",12.5,1200\n0,,0\n0,3,")]
    [InlineData("Trips a day;;\n0;12,5;1200;\n0;0;0;\n0;3;0;")]
    [InlineData(
        "from,to,weight,remark\r\n\"A\",\"B\",\"12.5\",\"two\r\nlines, \"\"quoted\"\"\"\r\nA,C,1200,\r\nC,B,3,\"\""
    )]
    [InlineData("flow_id,from,to,passengers_km,daily_trips\n1,A,B,7,12.5\n2,A,C,8,1200\n3,C,B,9,3")]
    [InlineData("from,to,weight\nA,B,12.5\nA,C,1200\nC,B,3\n,,1215.5")]
    [InlineData("0,12.5,1200\n0,0,0\n0,3,0")]
    public void Trips_AsPeopleSaveThem(string text)
    {
        Write("trips.csv", text);
        Assert.Equal(TripsRead, Trips(ReadFolder()));
    }

    [Theory]
    [InlineData("from,to,weight\nA,B,12,5", "line 2: it has 4 cells under 3 headings")]
    [InlineData("from,to,weight\nA,B,\"1,200\"", "line 2: in '1,200'", "ReadOptions.DecimalMark")]
    [InlineData("from;to;weight\nA;B;1.200", "ReadOptions.DecimalMark")]
    [InlineData("from,to,weight\nA,B,1 2", "line 2: the weight '1 2' is not a number")]
    [InlineData("from,to,weight\n\nA,B,", "line 3: the weight is missing")]
    [InlineData("from,to,weight\nA,Q,1", "line 2: there is no facility 'Q' in nodes.csv")]
    [InlineData("from,to,weight\nA,B,-2", "line 2: the weight is negative")]
    [InlineData("from,to,am_trips,pm_trips\nA,B,1,2", "ReadOptions.WeightColumn")]
    [InlineData("from,to,travel_time\nA,B,1", "ReadOptions.WeightColumn")]
    [InlineData("from,to,weight,remark\nA,B,1,\"open\nB,C,2,x\n", "line 2: a quote is opened")]
    [InlineData("from,to,weight,acceptance\nA,B,1,5000", "line 2: the acceptance level 5000")]
    [InlineData(",A,B,C\nA,0,1,2\nB,1,0", "line 3: it has 3 cells")]
    [InlineData(",A,B,C\nA,0,1,2\nA,0,1,2", "line 3: the matrix has the label 'A' twice")]
    [InlineData(",A,C,Q\nA,0,1,2\nC,1,0,2", "line 1: there is no facility 'Q'")]
    [InlineData("flow_id,from,to\n1,A,B", "ReadOptions.WeightColumn")]
    [InlineData("from,to,passengers_km\nA,B,1", "ReadOptions.WeightColumn")]
    [InlineData("from,to,weight\nA,B,1\nB,C,2\n,,4", "line 4: a facility id is missing")]
    [InlineData(",,A,B\nA,7,0,1\nB,8,1,0", "line 2: column 2 has a value but no label")]
    [InlineData("A,B,4\nB,C,5", "no row of headings")]
    public void Trips_FaultOrAmbiguity_IsNamed(string text, params string[] message)
    {
        Write("trips.csv", text);
        AssertRefused(() => ReadFolder(), ["trips.csv", .. message]);
    }

    [Theory]
    [InlineData("from,to,weight,remark\nA,C,3,\nA,B,12,5,")]
    [InlineData("from,to,weight,,\nA,C,3,,\nA,B,12,5,")]
    public void Trips_CellsThatMayHaveShifted_Warn(string text)
    {
        Write("trips.csv", text);
        AssertSays(ReadFolder().Warnings, "line 3: its cells may have shifted");
    }

    [Theory]
    [InlineData("Demand\n0,1,2\n1,0,3\n2,3,0")]
    [InlineData("1,2,3\n0,1,2\n1,0,3\n2,3,0")]
    [InlineData("-,1,2\n1,-,3\n2,3,-")]
    [InlineData("0,1,2,\n1,0,3,\n2,3,0,")]
    [InlineData("0,1,2,3\n1,0,1,2\n2,1,0,3\n3,2,3,0")]
    public void Trips_MatrixWhoseValuesLookLikeIds(string text)
    {
        Write("nodes.csv", "id,x,y\n1,0,0\n2,500,0\n3,0,500");
        Write("edges.csv", "from,to\n1,2");
        Write("trips.csv", text);
        Assert.Equal("1>2=1 1>3=2 2>1=1 2>3=3 3>1=2 3>2=3", Trips(ReadFolder()));
    }

    [Fact]
    public void Trips_MatrixThatMayOrMayNotHaveLabels_Warns()
    {
        Write("nodes.csv", "id,x,y\n1,0,0\n2,500,0\n3,0,500");
        Write("edges.csv", "from,to\n1,2");
        Write("trips.csv", ",1,2\n1,,3\n2,4,");
        LoadedInstance input = ReadFolder();
        Assert.Equal("1>2=3 2>1=4", Trips(input));
        AssertSays(input.Warnings, "only 2 of the 3 places");
    }

    [Theory]
    [InlineData("stop_id,zone_id,x,y\nA,1,0.5,0\nB,1,1200.25,30\nC,2,2400,-1000")]
    [InlineData("stop_id,zone_id,x,y\nA,,0.5,0\nB,,1200.25,30\nC,,2400,-1000")]
    [InlineData("Name,Zone,x,y\nA,1,0.5,0\nB,1,1200.25,30\nC,2,2400,-1000")]
    public void Nodes_AFareZoneIsNoId(string text)
    {
        Write("nodes.csv", text);
        Assert.Equal(NodesRead, Sites(ReadFolder().Instance.Facilities));
    }

    [Fact]
    public void Trips_OptionsSettleAmbiguity()
    {
        Write("trips.csv", "from;to;am;pm\nA;B;1;1.200");
        Assert.Equal("A>B=1200", Trips(ReadFolder(Usual with { DecimalMark = ',', WeightColumn = "PM" })));
        Assert.Equal("A>B=1.2", Trips(ReadFolder(Usual with { DecimalMark = '.', WeightColumn = "pm" })));
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("iso-8859-1", false)]
    public void Nodes_InAnyEncoding(string name, bool isMarked)
    {
        Write("nodes.csv", Encoding.GetEncoding(name).GetBytes((isMarked ? "\uFEFF" : "") + Nodes));
        LoadedInstance input = ReadFolder();
        Assert.Equal((NodesRead, "Süd"), (Sites(input.Instance.Facilities), input.Instance.Facilities[0].Name));
        Assert.Equal(name == "iso-8859-1", input.Warnings.Any(warning => warning.Contains("ReadOptions.Encoding")));
    }

    [Fact]
    public void Nodes_StrayByte_LeavesTheRestUtf8()
    {
        Write("nodes.csv", [.. Encoding.UTF8.GetBytes(Nodes + "D,Caf"), 0xE9, .. ",1,2"u8]);
        LoadedInstance input = ReadFolder();
        Assert.Equal("Süd", input.Instance.Facilities[0].Name);
        AssertSays(input.Warnings, "nodes.csv, line 5");
    }

    [Fact]
    public void Nodes_InANamedCodePage()
    {
        Write("nodes.csv", Encoding.Latin1.GetBytes(Nodes.Replace("Süd", "\u00A3\u00F3d\u009F")));
        Assert.Equal("Łódź", ReadFolder(Usual with { Encoding = "windows-1250" }).Instance.Facilities[0].Name);
    }

    [Theory]
    [InlineData("Total,,3600.75,-970", "")]
    [InlineData("Total,,,", "")]
    [InlineData("Total,Petrol station,7,8", " Total(7,8)")]
    public void Nodes_RowOfTotals_IsToldFromAPlace(string row, string extra)
    {
        Write("nodes.csv", Nodes + row);
        Assert.Equal(NodesRead + extra, Sites(ReadFolder().Instance.Facilities));
    }

    [Fact]
    public void Edges_StatedLengthsAndUnits()
    {
        Assert.Equal("A-B C-B", Edges(ReadFolder()));
        LoadedInstance guessed = ReadFolder(Usual with { StatedLengths = true });
        Assert.Equal("A-B=1250 C-B=1700", Edges(guessed));
        AssertSays(guessed.Warnings, "ReadOptions.CoordinateUnit");
        Assert.Equal(
            "A-B=2011.68 C-B=2735.8848",
            Edges(ReadFolder(Usual with { StatedLengths = true, StatedLengthUnit = "mi", CoordinateUnit = "m" }))
        );
    }

    [Fact]
    public void Coordinates_HeadingsDecideAndTheOptionOverrides()
    {
        Write("nodes.csv", "id,lat,lon\nA,1,2\nB,3,4\nC,5,7");
        AssertSays(ReadFolder().Warnings, "plane grid");
        Assert.Equal(
            "A(2,1) B(4,3) C(7,5)",
            Sites(ReadFolder(Usual with { Coordinates = CoordinateKind.Planar }).Instance.Facilities)
        );
        Write("nodes.csv", "id,x,y\nA,1,2\nB,3,4\nC,5,7");
        Assert.Null(ReadFolder().Projection);
        AssertSays(ReadFolder().Warnings, "ReadOptions.Coordinates");
        Write("places.csv", "id,lon,lat\nP,1,2");
        AssertRefused(() => ReadFolder(), "nodes.csv", "places.csv", "ReadOptions.Coordinates");
    }

    [Theory]
    [InlineData(8.5, 8.6)]
    [InlineData(179.95, -179.95)]
    public void Coordinates_DistancesAreThoseOfTheEllipsoid(double west, double east)
    {
        Write("nodes.csv", FormattableString.Invariant($"id,lon,lat\nA,{west},45\nB,{east},45\nC,{east},45.1"));
        LoadedInstance input = ReadFolder();
        // A tenth of a degree along the 45th parallel, and along the meridian north of it, on WGS 84.
        Assert.Equal(7884.68, input.Instance.Network.Length(0).ToDouble(), 0.02);
        Assert.Equal(11113.28, input.Instance.Network.Length(1).ToDouble(), 0.02);
        Site b = input.Instance.Network.Nodes[1];
        Assert.Equal(east, input.Projection.ToLonLat(b.X.ToDouble(), b.Y.ToDouble()).Longitude, 1e-8);
    }

    [Fact]
    public void Files_Separate_FindTheNodesBesideTheEdges()
    {
        string places = Write("schools.txt", "name;X;Y\nOld School;1;200\nNew School;2000;300"),
            trips = Write("pupils.txt", "from,to,weight\nold school,New School,4");
        LoadedInstance input = InstanceReader.Read(Path.Combine(Folder, "edges.csv"), places, trips, Usual);
        Assert.Equal((NodesRead, "Old School>New School=4"), (Sites(input.Instance.Network.Nodes), Trips(input)));
    }

    [Fact]
    public void Folder_UnusedOrRivalTables_AreReported()
    {
        Write("schools.csv", "id,x,y\nS,1,2");
        AssertSays(ReadFolder().Warnings, "not read: schools.csv");
        Write("trips_am.csv", "");
        Write("trips_pm.csv", "");
        AssertRefused(() => ReadFolder(), "trips_am.csv, trips_pm.csv", "the parameter 'trips'");
    }

    [Fact]
    public void Workbook_SheetsAreTheTables()
    {
        LoadedInstance input = InstanceReader.Read(
            Workbook("OD matrix\n\n|A|B|C\nA|0|12.5|1200\nB|0|0|0\nC|0|3"),
            Usual
        );
        Assert.Equal(
            ("A(0.5,0) B(1.125,300) C(2400,-1000)", "A-B B-C", TripsRead),
            (Sites(input.Instance.Facilities), Edges(input), Trips(input))
        );
    }

    [Fact]
    public void Workbook_Fault_NamesSheetAndRow() =>
        AssertRefused(
            () => InstanceReader.Read(Workbook("from|to|trips\n\nA|Z|1"), Usual),
            "book.xlsx, sheet 'Demand', row 3"
        );

    [Fact]
    public void Workbook_ErrorCell_IsNotSilent() =>
        AssertSays(InstanceReader.Read(Workbook("|A|B|C\nA|0|#REF!|1\nB|0|0|0\nC|0|3|0"), Usual).Warnings, "cell C2");

    [Fact]
    public void Workbook_CutShort_IsRefused() =>
        AssertRefused(
            () => InstanceReader.Read(Write("cut.xlsx", File.ReadAllBytes(Workbook(""))[..900]), Usual),
            "cut.xlsx"
        );

    private static string Sheet(string text)
    {
        static string Cell(string value, string at) =>
            value.Length == 0 ? ""
            : value[0] == '#' ? $"<c r='{at}' t='e'><v>{value}</v></c>"
            : Rational.TryParseDecimal(value, out _) ? $"<c r='{at}'><v>{value}</v></c>"
            : $"<c r='{at}' t='inlineStr'><is><t>{value}</t></is></c>";
        return "<worksheet xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'><sheetData>"
            + string.Concat(
                text.Split('\n')
                    .Select(
                        (row, r) =>
                            $"<row r='{r + 1}'>{string.Concat(row.Split('|').Select((value, c) => Cell(value, $"{(char)('A' + c)}{r + 1}")))}</row>"
                    )
            )
            + "</sheetData></worksheet>";
    }

    private string Workbook(string demand)
    {
        const string Relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        (string Name, string Text)[] sheets =
        [
            ("Stops", "ID|X|Y\nA|0.5|0\nB|1.125|300\nC|2400|-1000"),
            ("Links", "From|To\nA|B\nB|C"),
            ("Demand", demand),
        ];
        return WriteZip(
            "book.xlsx",
            [
                (
                    "xl/workbook.xml",
                    $"<workbook xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main' xmlns:r='{Relationships}'><sheets>"
                        + string.Concat(
                            sheets.Select((sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='r{i}'/>")
                        )
                        + "</sheets></workbook>"
                ),
                (
                    "xl/_rels/workbook.xml.rels",
                    "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                        + string.Concat(
                            sheets.Select(
                                (_, i) =>
                                    $"<Relationship Id='r{i}' Type='{Relationships}/worksheet' Target='worksheets/sheet{i + 1}.xml'/>"
                            )
                        )
                        + "</Relationships>"
                ),
                .. sheets.Select((sheet, i) => ($"xl/worksheets/sheet{i + 1}.xml", Sheet(sheet.Text))),
            ]
        );
    }
}
