using System.Text;
using TransferPoints.Formats;

namespace TransferPoints.Cli;

/// <summary>Checks that the files a command is to write can be written, differ, and are not its input.</summary>
internal static class OutputPaths
{
    /// <summary>How the GeoJSON result of every release begins.</summary>
    private const string ResultOpening = """{"type":"FeatureCollection","transferPoints":""";

    private static readonly string[] Inputs =
    [
        "INPUT",
        "--network",
        "--nodes",
        "--facilities",
        "--trips",
        "--existing",
    ];

    private static readonly StringComparison Comparison = OperatingSystem.IsLinux()
        ? StringComparison.Ordinal
        : StringComparison.OrdinalIgnoreCase;

    public static void Check(ParseResult parsed, params Option<string>?[] outputs)
    {
        string[] inputs =
        [
            .. Inputs.Select(parsed.GetValue<string>).OfType<string>().Where(Path.Exists).Select(Resolve),
        ];
        var taken = new Dictionary<string, string>(StringComparer.FromComparison(Comparison));
        foreach (Option<string> option in outputs.OfType<Option<string>>())
        {
            if (parsed.GetValue(option) is not { } path)
                continue;
            if (path is "/dev/stdout" && parsed.GetValue<bool>("--json"))
                throw new UsageException($"{option.Name}: with --json, standard output holds JSON only; name a file");
            if (!path.StartsWith("/dev/", StringComparison.Ordinal) || !File.Exists(path))
                Probe(path);
            string target = Resolve(path);
            if (inputs.Any(input => input.Equals(target, Comparison)))
                throw new UsageException($"{option.Name}: {path} is an input file; name another file");
            if (inputs.Any(input => IsReadWith(target, input)) && HoldsOtherData(target))
            {
                throw new UsageException(
                    $"{option.Name}: {path} may be a part of the input, and is not replaced; name another file"
                );
            }

            if (!taken.TryAdd(target, option.Name))
                throw new UsageException($"{taken[target]} and {option.Name} name the same file, {path}");
        }
    }

    /// <summary>Begins a real write and abandons it, which leaves the file as it was.</summary>
    private static void Probe(string path)
    {
        try
        {
            AtomicFile.Write(path, _ => throw new OperationCanceledException());
        }
        catch (OperationCanceledException)
        {
            // The temporary file could be made, and is gone again.
        }
    }

    /// <summary>Whether a file is in an input folder, or beside an input that may bring its neighbours, as a table of edges brings its nodes.</summary>
    private static bool IsReadWith(string file, string input) =>
        Directory.Exists(input)
            ? file.StartsWith(Path.TrimEndingDirectorySeparator(input) + Path.DirectorySeparatorChar, Comparison)
            : Path.GetExtension(input) is not (".json" or ".zip")
                && string.Equals(Path.GetDirectoryName(file), Path.GetDirectoryName(input), Comparison);

    /// <summary>Whether a file has content that is neither a picture nor an earlier result.</summary>
    private static bool HoldsOtherData(string file)
    {
        if (
            new FileInfo(file) is not { Exists: true, Length: > 0 }
            || Path.GetExtension(file).ToUpperInvariant() is ".HTML" or ".HTM" or ".SVG"
        )
        {
            return false;
        }

        using FileStream stream = File.OpenRead(file);
        byte[] start = new byte[ResultOpening.Length];
        return Encoding.UTF8.GetString(start, 0, stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false))
            != ResultOpening;
    }

    /// <summary>The full path with every link in it followed.</summary>
    private static string Resolve(string path)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } folder)
            return full;
        var file = new FileInfo(Path.Combine(Resolve(folder), Path.GetFileName(full)));
        return file.LinkTarget is null
            ? file.FullName
            : Resolve(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
