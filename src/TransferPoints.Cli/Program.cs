using TransferPoints.Cli;

if (
    args is ["solve", ..]
    && Environment.ProcessorCount > 1
    && !string.Join(' ', args).Contains("--threads 1", StringComparison.Ordinal)
)
{
    WarmUp.Start();
}

Terminal.IgnoreFileSizeSignal();
return CommandLine.Run(args);
