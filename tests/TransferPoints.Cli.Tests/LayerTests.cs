using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace TransferPoints.Cli.Tests;

/// <summary>Holds the order of the folders. The compiler cannot, since each library has one namespace.</summary>
public sealed class LayerTests
{
    /// <summary>
    /// A folder may use those on the left of it, but not those that a bar sets beside it. A dot stands for the files
    /// that are in no subfolder. The subfolders of a folder that has no row here are one layer with it.
    /// </summary>
    private static readonly Dictionary<string, string> Orders = new()
    {
        ["Algebra"] = "Numbers < Polynomials < Roots < Expressions < Radicals < Curves < Forms | Plots < Sweeps",
        ["Location"] = "Running | Networks < Travel < Coverage < Candidates < Display < Search | Census < Certificates",
        ["Testing"] = ".",
        ["Formats"] = "Shared < Common < Readers | Outputs < CertificateFile",
        ["Formats/Readers"] =
            "Base < Text < Geography < Tables < Layers "
            + "< GeoJson | GeoPackage | Gtfs | InstanceFile | LinTim | Omx | Shapefile | Tntp < Dispatch",
        ["Formats/Outputs"] = "Results < Svg < Html | GeoJson | InstanceFile",
        ["Cli"] = "Shell < Options < Census | Check | Convert | Curves | Evaluate | Intersect | Solve < Merge < .",
    };

    public static TheoryData<string> Projects =>
        [.. Directory.GetDirectories(Repository.File("src")).Select(folder => folder.Split('.')[^1])];

    [Theory]
    [MemberData(nameof(Projects))]
    public void Folders_UseOnlyThoseBelowThem(string project) =>
        AssertNone(Faults(project, SourceProject.All[project]));

    [Theory]
    [InlineData("Readers/Base/A.cs", "class A { Late x; }", "uses Late")]
    [InlineData("Readers/Base/A.cs", "class A { int x = Late.Limit; }", "uses Late")]
    [InlineData("Readers/Base/A.cs", "class A { int x = Limit; }", "uses Late.Limit")]
    [InlineData("Readers/Base/A.cs", "class A { int x = 1.Twice(); }", "uses Late.Twice")]
    [InlineData("Readers/Base/A.cs", "partial class Split { int x => Added; }", "uses Split.Added")]
    [InlineData("Readers/Gtfs/A.cs", "class A { Late x; }", "uses Late")]
    [InlineData("Outputs/Html/A.cs", "class A { Late x; }", "uses Late")]
    [InlineData("Readers/Parquet/A.cs", "class A;", "is in no listed folder")]
    [InlineData("A.cs", "class A;", "is in no listed folder")]
    [InlineData("Readers/Dispatch/A.cs", "class A { Late x; }", null)]
    [InlineData("Readers/Base/A.cs", "class A { int Late; int x => Late; /* Late */ }", null)]
    public void Faults_AreFoundAndNamesakesAreNot(string path, string code, string? fault)
    {
        const string Later = """
            static class Late { public const int Limit = 1; public static int Twice(this int n) => 2 * n; }
            partial class Split { int Added => 1; }
            """;
        string[] faults = Faults(
            "Formats",
            new SourceProject("Sample", ["static Late"], [(path, code), ("Readers/Tntp/Late.cs", Later)])
        );
        if (fault is null)
            Assert.Empty(faults);
        else
            Assert.Contains(faults, found => found.StartsWith($"{path} {fault}", StringComparison.Ordinal));
    }

    [Fact]
    public void EveryListedFolder_Exists() =>
        AssertNone(
            from order in Orders
            from folder in order.Value.Split(['<', '|'], StringSplitOptions.TrimEntries)
            let path = $"src/TransferPoints.{order.Key}/{folder}"
            where !Directory.Exists(Repository.File(path))
            select path
        );

    [Fact]
    public void Tool_UsesNoInternalsOfFormatsButTheSharedOnes()
    {
        INamedTypeSymbol[] types = [.. SourceProject.All["Formats"].Types];
        HashSet<string> shared = [.. types.Where(IsShared).Select(type => type.Name)];
        HashSet<string> names =
        [
            .. types.SelectMany(type => type.GetMembers().Append(type)).Where(IsInternal).Select(symbol => symbol.Name),
        ];
        SourceProject tool = SourceProject.All["Cli"];
        IEnumerable<string> used =
            from file in tool.Files
            from symbol in tool.Uses(file, names)
            where symbol.ContainingAssembly?.Name == "TransferPoints.Formats" && IsInternal(symbol)
            where !shared.Contains((symbol.ContainingType ?? symbol).Name)
            select Name(symbol);
        // These two are the ways in which the tool hands over the names of its options.
        Assert.Equal(["CertificateFile.Read", "ReadOptions.Names"], used.Distinct().Order());

        static bool IsShared(ISymbol type) =>
            SourceProject.FilesOf(type).All(path => path.StartsWith("Shared/", StringComparison.Ordinal));
        static bool IsInternal(ISymbol symbol) => symbol.DeclaredAccessibility == Accessibility.Internal;
    }

    [Fact]
    public void Libraries_NameNoFlagOfTheTool() =>
        AssertNone(
            from project in SourceProject.All
            where project.Key != "Cli"
            from file in project.Value.Files
            from token in file.GetRoot().DescendantTokens()
            where !token.IsKind(SyntaxKind.MinusMinusToken) && Regex.IsMatch(token.Text, "--[a-z]{2}")
            select $"{file.FilePath}: {token.Text}"
        );

    private static void AssertNone(IEnumerable<string> faults)
    {
        string all = string.Join('\n', faults);
        Assert.True(all.Length == 0, all);
    }

    private static string[] Faults(string name, SourceProject project)
    {
        string[] unlisted = [.. project.Files.Select(file => file.FilePath).Where(path => !IsListed(name, path))];
        if (unlisted.Length > 0)
            return [.. unlisted.Select(path => $"{path} is in no listed folder")];

        ILookup<string, ISymbol> byFile = project
            .Types.SelectMany(Entrances)
            .ToLookup(symbol => SourceProject.FilesOf(symbol).First());
        var faults = new SortedSet<string>();
        foreach (SyntaxTree file in project.Files)
        {
            bool IsBarred(string declaring) => !MayUse(name, file.FilePath, declaring);
            HashSet<string> suspects =
            [
                .. byFile.Where(group => IsBarred(group.Key)).SelectMany(group => group).Select(symbol => symbol.Name),
            ];
            foreach (ISymbol symbol in project.Uses(file, suspects))
            {
                string[] homes = [.. SourceProject.FilesOf(symbol)];
                if (homes.Length > 0 && homes.All(IsBarred))
                    faults.Add($"{file.FilePath} uses {Name(symbol)} of {homes[0]}");
            }
        }
        return [.. faults];
    }

    /// <summary>
    /// The names by which code can first reach a type. An instance member needs an instance, whose type some code
    /// within reach has named. But a partial type may get members in a later folder.
    /// </summary>
    private static IEnumerable<ISymbol> Entrances(INamedTypeSymbol type)
    {
        bool isSpread = SourceProject.FilesOf(type).Select(Path.GetDirectoryName).Distinct().Count() > 1;
        return type.GetMembers()
            .Where(member => isSpread || (member.IsStatic && member.DeclaredAccessibility != Accessibility.Private))
            .Append(type)
            .Where(symbol => SourceProject.FilesOf(symbol).Any());
    }

    private static string Name(ISymbol symbol) =>
        symbol.ContainingType is { } owner ? $"{owner.Name}.{symbol.Name}" : symbol.Name;

    private static bool IsListed(string parent, string path)
    {
        (string folder, string rest) = Split(path);
        string inner = $"{parent}/{folder}";
        return Rank(parent, folder) >= 0 && (!Orders.ContainsKey(inner) || IsListed(inner, rest));
    }

    private static bool MayUse(string parent, string user, string used)
    {
        if (!Orders.ContainsKey(parent))
            return true;
        (string userFolder, string userRest) = Split(user);
        (string usedFolder, string usedRest) = Split(used);
        return userFolder == usedFolder
            ? MayUse($"{parent}/{userFolder}", userRest, usedRest)
            : Rank(parent, usedFolder) < Rank(parent, userFolder);
    }

    /// <summary>A path's first folder, or a dot, and what follows it.</summary>
    private static (string Folder, string Inside) Split(string path) =>
        path.Split('/', 2) is [var folder, var inside] ? (folder, inside) : (".", path);

    private static int Rank(string parent, string folder) =>
        Array.FindIndex(Orders.GetValueOrDefault(parent, "").Split('<'), layer =>
            layer.Split('|', StringSplitOptions.TrimEntries).Contains(folder)
        );
}
