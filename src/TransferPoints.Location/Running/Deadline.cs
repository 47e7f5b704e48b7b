using System.Diagnostics;

namespace TransferPoints.Location;

/// <summary>The end of a search, by time or by request. Thread-safe.</summary>
internal sealed class Deadline : IDisposable
{
    // A timer takes at most 2^31 milliseconds. Beyond that only the clock is read.
    private static readonly TimeSpan LongestTimer = TimeSpan.FromDays(24);

    // A timer may fire a little before the clock shows its time.
    private static readonly TimeSpan TimerSlack = TimeSpan.FromMilliseconds(200);

    private readonly long _start;
    private readonly TimeSpan _limit;
    private readonly CancellationToken _request;
    private readonly CancellationTokenSource _source;

    public Deadline(TimeSpan? limit, CancellationToken request)
        : this(Stopwatch.GetTimestamp(), limit ?? TimeSpan.MaxValue, request) { }

    private Deadline(long start, TimeSpan limit, CancellationToken request)
    {
        _start = start;
        _limit = limit;
        _request = request;
        _source = CancellationTokenSource.CreateLinkedTokenSource(request);
        Token = _source.Token;
        TimeSpan left = limit - Elapsed;
        if (left <= TimeSpan.Zero)
            _source.Cancel();
        else if (left < LongestTimer)
            _source.CancelAfter(left);
    }

    public CancellationToken Token { get; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_start);

    public bool HasPassed
    {
        get
        {
            // The timer's callback waits for a pool thread that the search may be using, so the clock is read too.
            if (!Token.IsCancellationRequested && Elapsed >= _limit)
                _source.Cancel();
            return Token.IsCancellationRequested;
        }
    }

    public string Reason =>
        Elapsed + TimerSlack >= _limit ? "the time limit was reached" : "the search was interrupted";

    /// <summary>The same deadline again, for work that follows after this one is disposed.</summary>
    public Deadline Resume() => new(_start, _limit, _request);

    public void Dispose() => _source.Dispose();
}
