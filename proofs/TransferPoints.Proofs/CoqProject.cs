using System.Diagnostics;
using System.Text.RegularExpressions;
using TransferPoints.Tests;

namespace TransferPoints.Proofs;

/// <summary>Has Coq check the files of _CoqProject, and holds them to what the audit's index says of them.</summary>
public sealed partial class CoqProject : IDisposable
{
    // The standard library builds its real numbers on the first three. The last is the excluded middle.
    private static readonly string[] StandardAxioms =
    [
        "ClassicalDedekindReals.sig_forall_dec",
        "ClassicalDedekindReals.sig_not_dec",
        "FunctionalExtensionality.functional_extensionality_dep",
        "Classical_Prop.classic",
    ];

    private static readonly string[] Files =
    [
        .. File.ReadLines(Repository.File("proofs/_CoqProject"))
            .Where(line => line.EndsWith(".v", StringComparison.Ordinal)),
    ];

    // Coq writes beside its sources, so it works on copies.
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("transfer-points-coq-");

    public void Dispose() => _folder.Delete(recursive: true);

    [NeedsProgram("coqc")]
    public void EveryTheorem_IsProvedFromTheStandardAxioms()
    {
        foreach (string file in Files)
            Compile(Path.GetFileName(file), Source(file));

        string modules = string.Join(' ', Files.Select(Path.GetFileNameWithoutExtension));
        string theorems = string.Join(", ", Theorems().Select(name => $"@{name}"));
        string report = Compile(
            "Assumptions.v",
            $"""
            From TransferPoints Require Import {modules}.
            Lemma false_twin : False. Admitted.
            Definition everything := ({theorems}, false_twin).
            Print Assumptions everything.
            """
        );

        // An admitted proof shows as an axiom, as the twin's must.
        IEnumerable<string> axioms = Axiom().Matches(report).Select(match => match.Value);
        Assert.Equal(["false_twin"], axioms.Except(StandardAxioms));
    }

    [Fact]
    public void EveryFile_IsInTheProjectAndAssumesNothing()
    {
        IEnumerable<string> present = Directory.GetFiles(Repository.File("proofs/coq"), "*.v").Select(Path.GetFileName);
        Assert.Equal(present.Order(), Files.Select(Path.GetFileName).Order());
        Assert.All(Files, file => Assert.DoesNotMatch(@"\b(Admitted|admit|Axioms?|Parameters?|Unset)\b", Source(file)));
    }

    [Fact]
    public void EveryTheorem_IsNamedInTheIndex()
    {
        string index = File.ReadAllText(Repository.File("proofs/README.md"));
        Assert.NotEmpty(Theorems());
        Assert.All(Theorems(), name => Assert.Contains($"`{name}`", index));
    }

    private static string Source(string file) => File.ReadAllText(Repository.File($"proofs/{file}"));

    private static IEnumerable<string> Theorems() =>
        Files.SelectMany(file => Theorem().Matches(Source(file))).Select(match => match.Groups[1].Value);

    [GeneratedRegex(@"^Theorem (\w+)", RegexOptions.Multiline)]
    private static partial Regex Theorem();

    // Under its heading, each axiom starts a line, and the rest of its statement is indented.
    [GeneratedRegex(@"^(?!Axioms:)[^\s:]+", RegexOptions.Multiline)]
    private static partial Regex Axiom();

    private string Compile(string name, string source)
    {
        File.WriteAllText(Path.Combine(_folder.FullName, name), source);
        var start = new ProcessStartInfo("coqc", ["-Q", ".", "TransferPoints", name])
        {
            WorkingDirectory = _folder.FullName,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process coq = Process.Start(start);
        Task<string> errors = coq.StandardError.ReadToEndAsync();
        string output = coq.StandardOutput.ReadToEnd();
        coq.WaitForExit();
        Assert.True(coq.ExitCode == 0, $"{name}: {errors.Result}");
        return output;
    }
}
