using System.Diagnostics;

namespace TransferPoints.Location;

/// <summary>The end of a search by time or by request, and the pace of its progress reports.</summary>
internal sealed class Deadline : IDisposable
{
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(200);

    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly TimeSpan _limit;
    private readonly CancellationTokenSource _source;
    private TimeSpan _lastReport;

    public Deadline(TimeSpan? limit, CancellationToken token)
    {
        (_limit, _source) = (limit ?? TimeSpan.MaxValue, CancellationTokenSource.CreateLinkedTokenSource(token));
        if (_limit.TotalDays < 24)
            _source.CancelAfter(_limit);
    }

    public CancellationToken Token => _source.Token;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_start);

    // The clock is read too, since the timer's callback waits for a pool thread that the search may be using.
    public bool HasPassed => _source.IsCancellationRequested || Elapsed >= _limit;

    public string Reason =>
        Elapsed + ReportInterval >= _limit ? "the time limit was reached" : "the search was interrupted";

    public bool IsReportDue()
    {
        if (Elapsed - _lastReport < ReportInterval)
            return false;
        _lastReport = Elapsed;
        return true;
    }

    public void Dispose() => _source.Dispose();
}
