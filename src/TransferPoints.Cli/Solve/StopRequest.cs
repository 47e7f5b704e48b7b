using System.Runtime.InteropServices;

namespace TransferPoints.Cli;

/// <summary>
/// A token that the first Ctrl-C or termination request cancels, or the end of the time left. A second request ends the
/// process as usual, and so does one that comes after this is disposed.
/// </summary>
internal sealed class StopRequest : IDisposable
{
    // A timer takes at most 2^31 milliseconds.
    private static readonly TimeSpan LongestTimer = TimeSpan.FromDays(24);

    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration _interrupt;
    private readonly PosixSignalRegistration _terminate;

    public StopRequest(TimeSpan? timeLeft)
    {
        _interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        _terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        if (timeLeft <= TimeSpan.Zero)
            _source.Cancel();
        else if (timeLeft < LongestTimer)
            _source.CancelAfter(timeLeft.Value);
    }

    public CancellationToken Token => _source.Token;

    public bool IsSignalled { get; private set; }

    public void Dispose()
    {
        _interrupt.Dispose();
        _terminate.Dispose();
        _source.Dispose();
    }

    private void Stop(PosixSignalContext signal)
    {
        signal.Cancel = !IsSignalled;
        IsSignalled = true;
        _source.Cancel();
    }
}
