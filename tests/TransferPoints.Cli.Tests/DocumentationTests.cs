using System.Text.RegularExpressions;

namespace TransferPoints.Cli.Tests;

public class DocumentationTests
{
    private static readonly string[] Pages =
    [
        Repository.File("README.md"),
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
        Assert.Equal(8, commands.Length);
        Assert.Empty(
            from command in commands
            from option in Regex.Matches(Tool.Run(command, "--help").Output, @"--[a-z][a-z-]+")
            where !manual.Contains(option.Value, StringComparison.Ordinal)
            select $"{command} {option.Value}"
        );
    }
}
