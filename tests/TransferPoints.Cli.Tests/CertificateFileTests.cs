using System.Text.Json.Nodes;

namespace TransferPoints.Cli.Tests;

/// <summary>Certificates of version 2, through their files.</summary>
public sealed class CertificateFileTests : IDisposable
{
    private const string NearMiss = "certificate-near-miss.json";
    private const string Released = "certificate-near-miss.certificate-v2.json";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    /// <summary>Both need megabytes in version 1.</summary>
    [Theory]
    [InlineData(NearMiss, "6")]
    [InlineData("certificate-many-edges.json", "27")]
    public void HardCase_GetsASmallCertificate(string name, string value)
    {
        Assert.Equal(value, Certified([Repository.Case(name)], points: 2));
        Assert.InRange(new FileInfo(_scratch["proof.json"]).Length, 1, 50_000);
    }

    [DataTheory]
    [InlineData("tntp/SiouxFalls", 3, "103600")]
    [InlineData("lintim/athens", 1, "62374", "--existing", "all-nodes")]
    public void RealNetwork_IsCertified(string folder, int points, string value, params string[] more)
    {
        string[] settings = ["--alpha", "0.4", "--acceptance-ratio", "0.9", "--coordinates", "planar"];
        Assert.Equal(value, Certified([ThirdPartyData.Path(folder), .. settings, .. more], points));
    }

    [Fact]
    public void Check_OpensAFileOfVersionTwo() =>
        Assert.Equal("6", Tool.Run("check", Repository.Case(NearMiss), Repository.Case(Released), "--json")["value"]);

    [Theory]
    [InlineData("version", "3", 2, "reads versions 1 and 2")]
    [InlineData("conflicts", """[[{"stations": [0, 1, 2]}]]""", 2, "one or two new stations")]
    [InlineData("tree", """["."]""", 1, "may cover 8")]
    public void Check_RefusesADamagedFile(string member, string damage, int code, string cause)
    {
        JsonNode file = JsonNode.Parse(File.ReadAllText(Repository.Case(Released)));
        file[member] = JsonNode.Parse(damage);
        Outcome refused = Tool.Run("check", Repository.Case(NearMiss), _scratch.Write("bad.json", file.ToJsonString()));
        Assert.Equal(code, refused.Code);
        Assert.Contains(cause, refused.Output + refused.Error);
    }

    /// <summary>The value that a written certificate is checked to prove.</summary>
    private string Certified(string[] input, int points)
    {
        string proof = _scratch["proof.json"];
        Tool.Run(["solve", .. input, "--points", $"{points}", "--certificate", proof]);
        Assert.Equal(2, (int)JsonNode.Parse(File.ReadAllText(proof))["version"]);
        Outcome check = Tool.Run(["check", input[0], proof, .. input[1..], "--json"]);
        Assert.Equal($"{points}", check["newStations"]);
        return check["value"];
    }
}
