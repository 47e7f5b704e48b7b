using System.Text.RegularExpressions;

namespace TransferPoints.Cli.Tests;

public class DocumentationTests
{
    private static readonly string[] Pages =
    [
        Repository.File("README.md"),
        Repository.File("packaging/README.md"),
        .. Directory.GetFiles(Repository.File("docs"), "*.md"),
        .. Directory.GetFiles(Repository.File("proofs"), "*.md"),
    ];

    [Fact]
    public void EveryCSharpSample_IsTheTextOfATest()
    {
        string tests = Flatten(
            string.Join(
                '\n',
                new[] { "tests", "proofs" }
                    .SelectMany(folder =>
                        Directory.GetFiles(Repository.File(folder), "*.cs", SearchOption.AllDirectories)
                    )
                    .Select(File.ReadAllText)
            )
        );
        string[] samples =
        [
            .. Pages
                .SelectMany(page =>
                    Regex.Matches(File.ReadAllText(page), "```csharp\r?\n(.*?)```", RegexOptions.Singleline)
                )
                .Select(match => match.Groups[1].Value),
        ];
        Assert.NotEmpty(samples);
        Assert.All(samples, sample => Assert.True(tests.Contains(Flatten(sample), StringComparison.Ordinal), sample));

        // A page may wrap its lines differently, and shows the namespaces that a test has at its top.
        static string Flatten(string code) => Regex.Replace(code, @"(?m)^using [\w.]+;|\s", "");
    }

    [Theory]
    [InlineData("docs/tutorial.md", 5)]
    [InlineData("docs/curves.md", 1)]
    [InlineData("README.md", 1)]
    public void Page_ShowsWhatItsCommandsPrint(string path, int commands)
    {
        string page = File.ReadAllText(Repository.File(path)).ReplaceLineEndings("\n");
        // A command follows a dollar sign and may be continued by a backslash. Its output runs to the next command.
        MatchCollection steps = Regex.Matches(page, @"(?m)^\$ transfer-points ((?:.*\\\n)*.*)\n((?:(?!\$ |```).*\n)*)");
        Assert.Equal(Regex.Count(page, @"(?m)^\$ "), steps.Count);
        Assert.InRange(steps.Count, commands, 20);

        // The files that the commands write must not land in the checkout.
        using var scratch = new Scratch();
        Directory.CreateDirectory(scratch["examples"]);
        File.Copy(Repository.File("examples/trapezoid.json"), scratch["examples/trapezoid.json"]);
        foreach (Match step in steps)
        {
            IEnumerable<string> arguments = Regex
                .Matches(step.Groups[1].Value, @"""[^""]*""|[^\s\\]+")
                .Select(word => word.Value.Trim('"'));
            Outcome run = Tool.Finish(Tool.Start("dotnet", [Tool.Path, .. arguments], folder: scratch[""]));
            Assert.Equal((0, ""), (run.Code, run.Error));
            Assert.Equal(step.Groups[2].Value, run.Output);
        }
    }

    [Theory]
    [InlineData("code-map.md", 60)]
    [InlineData("glossary.md", 15)]
    public void EveryClassThatAPageNames_Exists(string page, int least)
    {
        HashSet<string> known =
        [
            .. from project in SourceProject.All.Values
            from type in project.Types
            from name in type.MemberNames.Select(member => $"{type.Name}.{member}").Append(type.Name)
            select name,
        ];
        string[] named =
        [
            .. Regex
                .Matches(File.ReadAllText(Repository.File($"docs/{page}")), @"`([A-Z][\w.]*)`")
                .Select(match => match.Groups[1].Value),
        ];
        Assert.InRange(named.Length, least, int.MaxValue);
        Assert.Empty(named.Except(known));
    }

    [Fact]
    public void EveryRelativeLink_LeadsToAFile() =>
        Assert.Empty(
            from page in Pages
            from link in Regex.Matches(File.ReadAllText(page), @"\]\((?!https?:|#)([^)#\s]+)")
            where !Path.Exists(Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value))
            select $"{page}: {link.Groups[1].Value}"
        );

    [Fact]
    public void EveryOption_IsInTheManual()
    {
        string manual = string.Concat(Pages.Select(File.ReadAllText));
        string[] commands =
        [
            .. Regex
                .Matches(Tool.Run("--help").Output.Split("Commands:")[1], @"(?m)^  (\w+)")
                .Select(match => match.Groups[1].Value),
        ];
        Assert.Equal(10, commands.Length);
        Assert.Empty(
            from command in commands
            from option in Regex.Matches(Tool.Run(command, "--help").Output, @"--[a-z][a-z-]+")
            where !manual.Contains(option.Value, StringComparison.Ordinal)
            select $"{command} {option.Value}"
        );
    }
}
