namespace TransferPoints.Formats.Tests;

public class GradSystemTests
{
    [Fact]
    public void Read_TakesACodeInGradsFromParisAsSuch()
    {
        string path = Path.Combine(Directory.CreateTempSubdirectory().FullName, "line.geojson");
        File.WriteAllText(
            path,
            """
            {"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"EPSG:4807"}},"features":[
            {"type":"Feature","properties":{},"geometry":{"type":"LineString","coordinates":[[0,54],[0,54.1]]}}]}
            """
        );
        LoadedInstance line = InstanceReader.Read(path, new ReadOptions { Alpha = new Rational(1, 2) });
        Directory.Delete(Path.GetDirectoryName(path), recursive: true);

        // A tenth of a grad of latitude is 10 km, and a tenth of a degree 11.1 km.
        Assert.InRange(line.Instance.Network.Length(0).ToDouble(), 9_990, 10_020);
    }
}
