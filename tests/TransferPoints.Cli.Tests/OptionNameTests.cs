using TransferPoints.Formats;

namespace TransferPoints.Cli.Tests;

/// <summary>One fault is put right by a flag in the tool, and by a member or parameter in C#.</summary>
public sealed class OptionNameTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("trips.csv", "from,to,weight\nA,B,1", "pass --alpha,", "pass ReadOptions.Alpha,")]
    [InlineData(
        "trips.csv",
        "from;to;weight\nA;B;1.200",
        "with --decimal point or --decimal comma",
        "with ReadOptions.DecimalMark = '.' or ReadOptions.DecimalMark = ','"
    )]
    [InlineData("trips.csv", "from,to,am,pm\nA,B,1,2", "with --weight-column", "with ReadOptions.WeightColumn")]
    [InlineData("places.csv", "id,lon,lat\nA,1,2", "--coordinates lonlat or", "ReadOptions.Coordinates = LonLat or")]
    [InlineData("links.csv", "from,to\nA,B", "name it with --network", "name it with the parameter 'network'")]
    [InlineData("trips.csv", "from,to,weight\nA,--alpha,1", "no facility '--alpha'", "no facility '--alpha'")]
    public void Error_NamesWhatItsReaderCanSet(string name, string text, string inTool, string inLibrary)
    {
        _scratch.Write("nodes.csv", "id,x,y\nA,0,0\nB,500,0");
        _scratch.Write("edges.csv", "from,to\nA,B");
        _scratch.Write(name, text);
        Assert.Contains(inTool, Tool.Run("convert", _scratch[""]).Error);
        Assert.Contains(inLibrary, Assert.Throws<InputException>(() => InstanceReader.Read(_scratch[""])).Message);
    }

    [Fact]
    public void NoCertificate_NamesTheWayToWriteOne()
    {
        string path = Repository.File("examples/trapezoid.json");
        Assert.Contains("with solve --certificate", Tool.Run("check", path, path).Error);
        Assert.Contains(
            "with CertificateFile.Write",
            Assert.Throws<InputException>(() => CertificateFile.Read(path)).Message
        );
    }
}
