using TransferPoints.Cli;

if (args is ["solve", ..])
    WarmUp.StartEarly(args);
Terminal.IgnoreFileSizeSignal();
return CommandLine.Run(args);
