namespace TransferPoints.Cli;

/// <summary>Arguments that parse but make no sense.</summary>
internal sealed class UsageException(string message) : Exception(message);
