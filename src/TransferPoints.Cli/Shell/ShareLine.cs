using System.Diagnostics;

namespace TransferPoints.Cli;

/// <summary>A <see cref="ProgressLine"/> for a job that knows which share of it is done.</summary>
internal sealed class ShareLine(string job) : IProgress<double>, IDisposable
{
    // A quick job shows nothing, and a long one does not flicker.
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(0.25);

    private readonly ProgressLine _line = new();
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private TimeSpan _lastShown;

    public void Report(double value)
    {
        if (_clock.Elapsed - _lastShown < Pause)
            return;
        _lastShown = _clock.Elapsed;
        _line.Show($"{job}  {100 * value:F1}%  {_lastShown.TotalSeconds:F0} s");
    }

    public void Dispose() => _line.Dispose();
}
