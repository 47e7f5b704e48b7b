using System.Diagnostics;

namespace TransferPoints.Cli.Tests;

/// <summary>What one run of the tool did.</summary>
internal sealed record Outcome(int Code, string Output, string Error)
{
    /// <summary>Standard output as JSON, from a run that gave an answer.</summary>
    public JsonElement Json
    {
        get
        {
            Assert.True(Code == 0, $"exit code {Code}: {Error}");
            return JsonDocument.Parse(Output).RootElement;
        }
    }

    public string this[string member] => Json.GetProperty(member).ToString();
}

/// <summary>
/// Runs the real tool as a process, from the root of the checkout and in a locale with decimal commas.
/// </summary>
internal static class Tool
{
    public static string Path { get; } = System.IO.Path.Combine(AppContext.BaseDirectory, "transfer-points.dll");

    public static Outcome Run(params string[] arguments) => Finish(Start("dotnet", [Path, .. arguments]));

    public static Process Start(string program, string[] arguments, string folder = null) =>
        Process.Start(
            new ProcessStartInfo(program, arguments)
            {
                WorkingDirectory = folder ?? Repository.Root,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardOutputEncoding = System.Text.Encoding.UTF8,
                Environment = { ["LC_ALL"] = "de_DE.UTF-8" },
            }
        );

    public static Outcome Finish(Process process)
    {
        using (process)
        {
            Task<string> error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new(process.ExitCode, output, error.Result);
        }
    }
}

/// <summary>A folder for one test's files.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("transfer-points-");

    public string this[string name] => Path.Combine(_folder.FullName, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public void Dispose() => _folder.Delete(recursive: true);
}

/// <summary>Tests that need a POSIX shell, /dev/full or any character in a file's name.</summary>
internal sealed class LinuxTheoryAttribute : TheoryAttribute
{
    public LinuxTheoryAttribute() => Skip = OperatingSystem.IsLinux() ? null : "This test runs on Linux.";
}
