using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TransferPoints.Cli.Tests;

/// <summary>A project of <c>src</c> as the compiler sees it. Each file's path is relative to its project.</summary>
internal sealed class SourceProject
{
    private static readonly CSharpParseOptions Syntax = new(LanguageVersion.Preview);

    private static readonly string[] ImplicitUsings =
    [
        "System",
        "System.Collections.Generic",
        "System.IO",
        "System.Linq",
        "System.Threading",
        "System.Threading.Tasks",
    ];

    // The framework, the packages and the built libraries: all that this test run has loaded or could load.
    private static readonly MetadataReference[] Assemblies =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
            .Split(Path.PathSeparator)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private static readonly Lazy<Dictionary<string, SourceProject>> Loaded = new(() =>
        Directory
            .GetDirectories(Repository.File("src"))
            .ToDictionary(folder => Path.GetFileName(folder)["TransferPoints.".Length..], Load)
    );

    private readonly CSharpCompilation _compilation;

    public SourceProject(string assembly, IEnumerable<string> usings, IEnumerable<(string Path, string Text)> files)
    {
        Files = [.. files.Select(file => CSharpSyntaxTree.ParseText(file.Text, Syntax, file.Path))];
        string global = string.Concat(ImplicitUsings.Concat(usings).Select(name => $"global using {name};"));
        _compilation = CSharpCompilation.Create(
            assembly,
            [.. Files, CSharpSyntaxTree.ParseText(global, Syntax)],
            Assemblies.Where(reference => Path.GetFileNameWithoutExtension(reference.Display) != assembly)
        );
    }

    /// <summary>The projects by the last part of their name.</summary>
    public static Dictionary<string, SourceProject> All => Loaded.Value;

    public SyntaxTree[] Files { get; }

    /// <summary>Every type, nested ones included.</summary>
    public IEnumerable<INamedTypeSymbol> Types =>
        _compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type).Cast<INamedTypeSymbol>();

    public static IEnumerable<string> FilesOf(ISymbol symbol) =>
        symbol.DeclaringSyntaxReferences.Select(declaration => declaration.SyntaxTree.FilePath);

    /// <summary>
    /// What the given names mean wherever a file has them. Only the code round those is bound, which is quick.
    /// </summary>
    public IEnumerable<ISymbol> Uses(SyntaxTree file, IReadOnlySet<string> names)
    {
        SemanticModel model = _compilation.GetSemanticModel(file);
        foreach (SimpleNameSyntax name in file.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
        {
            if (!names.Contains(name.Identifier.Text))
                continue;
            SymbolInfo meaning = model.GetSymbolInfo(name);
            foreach (ISymbol symbol in meaning.Symbol is null ? meaning.CandidateSymbols : [meaning.Symbol])
                yield return ((symbol as IMethodSymbol)?.ReducedFrom ?? symbol).OriginalDefinition;
        }
    }

    private static SourceProject Load(string folder)
    {
        var project = XElement.Load(Directory.GetFiles(folder, "*.csproj").Single());
        IEnumerable<string> usings = project
            .Descendants("Using")
            .Select(item => (item.Attribute("Static") is null ? "" : "static ") + item.Attribute("Include").Value);
        IEnumerable<(string, string)> files =
            from file in Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
            let path = Path.GetRelativePath(folder, file).Replace('\\', '/')
            where path.Split('/')[0] is not ("obj" or "bin")
            select (path, File.ReadAllText(file));
        string assembly = project.Descendants("AssemblyName").SingleOrDefault()?.Value ?? Path.GetFileName(folder);
        return new SourceProject(assembly, usings, files);
    }
}
