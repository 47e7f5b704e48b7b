namespace TransferPoints.Tests;

/// <summary>A test that needs another program, and is skipped visibly without it.</summary>
internal sealed class NeedsProgramAttribute : FactAttribute
{
    public NeedsProgramAttribute(string program) =>
        Skip = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, program)))
            ? null
            : $"Install {program} to run this test.";
}
