using System.Text.Json;
using static TransferPoints.Formats.Tests.Plans;
using static TransferPoints.Tests.ControlCharacters;

namespace TransferPoints.Formats.Tests;

public sealed class PlainTextTests : ReaderTests
{
    [Fact]
    public void NotesAndWarnings_FromAFeed_StayText()
    {
        LoadedInstance input = InstanceReader.Read(Repository.Case("gtfs-escape/feed"), Usual);
        AssertSays(input.Notes, "A [31m-B");
        AssertSays(input.Warnings, "type:3 [32m");
        AssertAbsent(string.Concat(input.Notes.Concat(input.Warnings)));
    }

    [Fact]
    public void Exceptions_StayTextButKeepThePath()
    {
        string path = Path.Combine(Folder, Id, "a.json");
        InputException unread = Assert.Throws<InputException>(() => InstanceReader.Read(path));
        Assert.Equal(path, unread.File);
        AssertAbsent(unread.Message);
        AssertAbsent(Assert.Throws<IOException>(() => AtomicFile.Write(path, _ => { })).Message);

        string twice = Write("a.json", $"{{{JsonSerializer.Serialize(Id)}: {{\"a\": 1, \"a\": 2}}}}");
        InputException inKey = Assert.Throws<InputException>(() => InstanceReader.Read(twice));
        AssertAbsent(inKey.Message + inKey.Place + inKey.Cause);

        Site[] same = [new(Id, 0, 0), new(Id, 1, 0)];
        InvalidInstanceException invalid = Assert.Throws<InvalidInstanceException>(() =>
            new Network(same, [new Edge(0, 1)])
        );
        AssertAbsent(invalid.Message + invalid.Reason);
    }

    [Fact]
    public void EveryWriter_KeepsIdsText_AndJsonKeepsTheirValue()
    {
        Site[] sites = [new(Id, 0, 0), new("B", 10, 0)];
        var network = new Network(sites, [new Edge(0, 1)]);
        var input = new LoadedInstance(
            new Instance(network, sites, [new Trip(0, 1, 1)], Usual.Alpha, Usual.AcceptanceRatio)
        );
        Solution solution = Solver.Solve(input.Instance);
        var plan = new StationPlan(input, solution) { Name = Id };
        string geoJson = Written(stream => GeoJsonResult.Write(plan, stream));
        string[] outputs =
        [
            ResultText.Of(input, solution),
            Json(input),
            geoJson,
            Written(stream => HtmlReport.Write(plan, stream)),
            Written(stream => MapPicture.Write(plan, stream)),
            Written(new CellPicture(input, 0, 0).Write),
        ];
        Assert.All(outputs, AssertAbsent);
        Assert.Equal(Id, JsonElement.Parse(Json(input)).GetProperty("nodes")[0].GetProperty("id").GetString());
        JsonElement edge = JsonElement.Parse(geoJson).GetProperty("features")[0];
        Assert.Equal(Id, edge.GetProperty("properties").GetProperty("from").GetString());
    }

    [Theory]
    [InlineData("Łódź 東京 🚉")]
    [InlineData("می\u200cدان")]
    public void Names_InAnyScript_AreKept(string name) => Assert.Equal(name, PlainText.Line(name));
}
