using System.Text;
using TransferPoints.Formats;

namespace TransferPoints.Cli;

/// <summary>Checks that the files a command is to write can be written, differ, and are not its input.</summary>
internal static class OutputPaths
{
    /// <summary>How the GeoJSON result of every release begins.</summary>
    private const string ResultOpening = """{"type":"FeatureCollection","transferPoints":""";

    // Windows and macOS usually ignore the case of a name.
    private static readonly StringComparison Comparison = OperatingSystem.IsLinux()
        ? StringComparison.Ordinal
        : StringComparison.OrdinalIgnoreCase;

    /// <summary>The input is null for a command that reads no file.</summary>
    public static void Check(ParseResult parsed, InputOptions? input, bool printsJson, params Option<string>[] outputs)
    {
        Option<string>[] asked = Array.FindAll(outputs, option => parsed.GetValue(option) is not null);
        // Most runs write no file, and need not look at any path.
        if (asked.Length == 0)
            return;
        string[] inputs = input is null ? [] : [.. input.Paths(parsed).Select(Resolve)];
        var taken = new Dictionary<string, string>(StringComparer.FromComparison(Comparison));
        foreach (Option<string> option in asked)
        {
            string path = parsed.GetValue(option)!;
            if (path is "/dev/stdout" && printsJson)
                throw new UsageException($"{option.Name}: with --json, standard output holds JSON only; name a file");
            // A device is written through, so a trial would already open or empty it.
            bool isDevice = path.StartsWith("/dev/", StringComparison.Ordinal) && File.Exists(path);
            if (!isDevice)
                Probe(path);
            string target = Resolve(path);
            if (Objection(target, inputs) is { } objection)
                throw new UsageException($"{option.Name}: {path} {objection}; name another file");
            if (!taken.TryAdd(target, option.Name))
                throw new UsageException($"{taken[target]} and {option.Name} name the same file, {path}");
        }
    }

    /// <summary>Why a file must not be replaced, or null.</summary>
    private static string? Objection(string target, string[] inputs)
    {
        if (inputs.Any(input => input.Equals(target, Comparison)))
            return "is an input file";
        if (inputs.Any(input => IsReadWith(target, input)) && HoldsOtherData(target))
            return "may be a part of the input, and is not replaced";
        return null;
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

    /// <summary>
    /// Whether a file is in an input folder, or beside an input that may bring its neighbours, as a table of edges
    /// brings its nodes.
    /// </summary>
    private static bool IsReadWith(string file, string input) =>
        Directory.Exists(input)
            ? file.StartsWith(Path.TrimEndingDirectorySeparator(input) + Path.DirectorySeparatorChar, Comparison)
            : Path.GetExtension(input) is not (".json" or ".zip")
                && string.Equals(Path.GetDirectoryName(file), Path.GetDirectoryName(input), Comparison);

    /// <summary>Whether a file has content that is neither a picture nor an earlier result.</summary>
    private static bool HoldsOtherData(string file)
    {
        bool isPicture = Path.GetExtension(file).ToUpperInvariant() is ".HTML" or ".HTM" or ".SVG";
        if (isPicture || new FileInfo(file) is not { Exists: true, Length: > 0 })
            return false;
        using FileStream stream = File.OpenRead(file);
        byte[] start = new byte[ResultOpening.Length];
        int read = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return Encoding.UTF8.GetString(start, 0, read) != ResultOpening;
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
