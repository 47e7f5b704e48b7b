namespace TransferPoints.Location;

/// <summary>
/// How much work may still be done once a deadline has passed, so that a short time limit still gives an answer. It is
/// counted in steps of roughly a nanosecond, so what gets done does not depend on the machine's load. Thread-safe.
/// </summary>
/// <param name="deadline">The deadline, or null for work that always finishes.</param>
/// <param name="steps">The steps allowed after it.</param>
internal sealed class Leeway(Deadline? deadline, long steps)
{
    // Reading the clock is worth it only before work of at least this many steps. Less work trusts the timer.
    private const long StepsWorthAClock = 10_000;

    // What an exact question costs is not known beforehand, so it alone is timed.
    private static readonly TimeSpan QuestionTime = TimeSpan.FromSeconds(1);

    private long _lateSteps;

    public static Leeway Unlimited { get; } = new(null, 0);

    /// <summary>Announces work.</summary>
    /// <exception cref="OperationCanceledException">The deadline has passed and the steps are used up.</exception>
    public void Spend(long work)
    {
        if (deadline is null)
            return;
        bool isLate = work >= StepsWorthAClock ? deadline.HasPassed : deadline.Token.IsCancellationRequested;
        if (isLate && Interlocked.Add(ref _lateSteps, work) > steps)
            throw new OperationCanceledException(deadline.Token);
    }

    /// <summary>Gives up at once, if it is late and work that is of use only when finished no longer fits.</summary>
    /// <exception cref="OperationCanceledException">It does not fit.</exception>
    public void Foresee(long work)
    {
        if (deadline?.HasPassed == true && Volatile.Read(ref _lateSteps) + work > steps)
            throw new OperationCanceledException(deadline.Token);
    }

    /// <summary>Runs exact arithmetic, with a token that is cancelled when it has run late for too long.</summary>
    public T Ask<T>(Func<CancellationToken, T> question)
    {
        if (deadline is null)
            return question(CancellationToken.None);
        if (steps == 0)
            return question(deadline.Token);
        using var overdue = new CancellationTokenSource();
        using CancellationTokenRegistration late = deadline.Token.Register(() => overdue.CancelAfter(QuestionTime));
        return question(overdue.Token);
    }
}
