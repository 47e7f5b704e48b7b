using System.Text.RegularExpressions;

namespace TransferPoints.Cli.Tests;

public sealed class PackageTests
{
    [Fact]
    public void Notices_NameEveryBundledPackageWithItsLicence()
    {
        string notices = File.ReadAllText(Repository.File("packaging/THIRD-PARTY-NOTICES.txt"));
        using JsonDocument assets = JsonDocument.Parse(
            File.ReadAllText(Repository.File("src/TransferPoints.Cli/obj/project.assets.json"))
        );
        string cache = assets.RootElement.GetProperty("packageFolders").EnumerateObject().First().Name;
        // The compilers and analyzers that a build may add bring nothing to run.
        string[] bundled =
        [
            .. assets
                .RootElement.GetProperty("libraries")
                .EnumerateObject()
                .Where(library => library.Value.GetProperty("type").GetString() == "package")
                .Select(library => library.Name)
                .Where(name => !Regex.IsMatch(name, "ILCompiler|ILLink|Crossgen")),
        ];
        Dictionary<string, string> listed = Regex
            .Matches(notices, @"(?m)^Package: (\S+) (\S+)\s+Licence: (.*)")
            .ToDictionary(match => $"{match.Groups[1]}/{match.Groups[2]}", match => match.Groups[3].Value.Trim());

        Assert.Equal(bundled.Order(), listed.Keys.Order());
        foreach ((string package, string licence) in listed)
        {
            string manifest = File.ReadAllText(
                Directory.GetFiles(Path.Combine(cache, package.ToLowerInvariant()), "*.nuspec").Single()
            );
            Assert.Contains(
                Regex.Matches(manifest, "<license type=\"expression\">(.+?)<").Single().Groups[1].Value,
                licence
            );
            Assert.Contains($"Text of {licence.Split(' ')[0]}", notices);
        }
    }

    [Fact]
    public void Readme_HasOnlyLinksThatWorkAnywhere()
    {
        string[] links =
        [
            .. Regex
                .Matches(File.ReadAllText(Repository.File("packaging/README.md")), @"\]\(([^)]+)")
                .Select(match => match.Groups[1].Value),
        ];
        Assert.NotEmpty(links);
        Assert.All(links, link => Assert.StartsWith("https://", link));
    }

    [Fact]
    public void OtherFormats_RunWithoutTheLibrariesForGisFiles()
    {
        using var scratch = new Scratch();
        foreach (
            string file in Directory
                .GetFiles(AppContext.BaseDirectory)
                .Where(file => !Regex.IsMatch(Path.GetFileName(file), "NetTopologySuite|Sqlite|SQLite|PureHDF"))
        )
            File.Copy(file, scratch[Path.GetFileName(file)]);
        int Convert(string input) =>
            Tool.Finish(
                Tool.Start(
                    "dotnet",
                    [scratch["transfer-points.dll"], "convert", input, "--alpha", "0.4", "--acceptance-ratio", "0.9"]
                )
            ).Code;

        Assert.All(
            [
                "examples/city.json",
                "examples/city",
                "tests/cases/files/zone-ids-by-position",
                "tests/cases/gtfs-escape/feed",
            ],
            input => Assert.Equal(0, Convert(input))
        );
        Assert.NotEqual(0, Convert("tests/cases/gis/shp"));
    }
}
