namespace TransferPoints.Cli;

/// <summary>The exit codes, which scripts rely on.</summary>
internal static class ExitCode
{
    public const int Answer = 0;
    public const int CheckFailed = 1;
    public const int BadInput = 2;
    public const int Undecided = 3;
}
