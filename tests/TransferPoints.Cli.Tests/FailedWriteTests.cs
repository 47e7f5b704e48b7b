namespace TransferPoints.Cli.Tests;

public sealed class FailedWriteTests : IDisposable
{
    private const string TooLarge = "cannot be written: it would pass the limit on the size of a file";
    private const string Full = "cannot be written: No space left on device";

    // The runtime keeps its compiled code in a file of some megabytes, unless this protection is off.
    private const string NoRoom = "export DOTNET_EnableWriteXorExecute=0; ulimit -f 0;";

    private readonly Scratch _scratch = new();

    public static TheoryData<string> FileOptions =>
        [
            "solve examples/trapezoid.json --report",
            "solve examples/trapezoid.json --map",
            "solve examples/trapezoid.json --geojson",
            "solve examples/trapezoid.json --certificate",
            "curves examples/trapezoid.json --edges 0,1 --svg",
            "convert examples/city.json -o",
        ];

    public void Dispose() => _scratch.Dispose();

    [LinuxTheory]
    [MemberData(nameof(FileOptions))]
    public void File_PastTheSizeLimit_IsBadUsageAndKeepsTheOldFile(string command)
    {
        string path = _scratch.Write("out", "old");
        AssertFails(Shell(NoRoom, $"{command} '{path}'"), $"{path}: {TooLarge}");
        Assert.Equal([path], Directory.GetFileSystemEntries(_scratch[""]));
        Assert.Equal("old", File.ReadAllText(path));
    }

    [LinuxTheory]
    [MemberData(nameof(FileOptions))]
    public void File_OnAFullDisk_IsBadUsage(string command) =>
        AssertFails(Shell("", $"{command} /dev/full"), $"/dev/full: {Full}");

    [LinuxTheory]
    [InlineData("solve examples/trapezoid.json")]
    [InlineData("convert examples/trapezoid.json")]
    [InlineData("curves examples/trapezoid.json --edges 0,1 --json")]
    [InlineData("intersect x y --json")]
    [InlineData("intersect --batch tests/cases/intersect.jsonl")]
    [InlineData("--help")]
    public void StandardOutput_ThatTakesNoMore_IsBadUsage(string command)
    {
        AssertFails(Shell(NoRoom, $"{command} > '{_scratch["out"]}'"), $"standard output: {TooLarge}");
        AssertFails(Shell("", $"{command} > /dev/full"), $"standard output: {Full}");
    }

    [LinuxTheory]
    [InlineData("examples/city --alpha 0.4 --acceptance-ratio 0.9", 0)]
    [InlineData("missing.json", 2)]
    public void StandardError_ThatTakesNoMore_ChangesNoExitCode(string input, int code) =>
        Assert.Equal(code, Shell("", $"convert {input} 2> /dev/full").Code);

    private static Outcome Shell(string before, string arguments) =>
        Tool.Finish(Tool.Start("sh", ["-c", $"{before} exec dotnet '{Tool.Path}' {arguments}"]));

    private static void AssertFails(Outcome run, string message)
    {
        Assert.EndsWith($"error: {message}\n", run.Error, StringComparison.Ordinal);
        Assert.Equal(2, run.Code);
    }
}
