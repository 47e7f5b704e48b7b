using System.Runtime.ExceptionServices;

namespace TransferPoints.Algebra;

/// <summary>
/// The steps left to the call that runs on this thread, and its cancellation token. It is ambient because operators
/// such as <c>&lt;</c> on <see cref="Real"/> can take long and have no place for a parameter. Budgets nest: an inner
/// one never exceeds what is left of the outer, and is charged to it when it ends.
/// </summary>
internal sealed class WorkBudget : IDisposable
{
    // What a call of BigInteger's arithmetic costs before it touches a digit.
    private const int CallOverhead = 60;
    private const int BitsPerDigitLog2 = 5;

    // Starting other threads takes some milliseconds.
    private const long WorthThreads = 20_000_000;

    [ThreadStatic]
    private static WorkBudget? t_current;

    private readonly WorkBudget? _outer;
    private readonly WorkBudget _outermost;
    private readonly CancellationToken _token;
    private readonly long _allowed;
    private long _spent;

    private WorkBudget(long steps, CancellationToken token)
    {
        _outer = t_current;
        _outermost = _outer?._outermost ?? this;
        _token = token.CanBeCanceled || _outer is null ? token : _outer._token;
        _allowed = _outer is null ? steps : Math.Min(steps, _outer._allowed - _outer._spent);
        t_current = this;
    }

    /// <summary>The budget of the public call that all others on this thread are part of, if there is one.</summary>
    public static WorkBudget? Outermost => t_current?._outermost;

    /// <summary>Starts one question, with <see cref="AlgebraLimits.WorkSteps"/> to spend.</summary>
    public static WorkBudget Begin(CancellationToken token = default)
    {
        token.ThrowIfCancellationRequested();
        return new(AlgebraLimits.WorkSteps, token);
    }

    /// <summary>Starts a job whose length is bounded by its input. Each question in it has its own budget.</summary>
    public static WorkBudget BeginUnlimited(CancellationToken token) => new(long.MaxValue, token);

    /// <summary>Starts an attempt that may use only a part of the budget, leaving the rest for another way.</summary>
    public static WorkBudget BeginAttempt(long steps) => new(steps, default);

    /// <summary>Charges the current budget, if there is one.</summary>
    /// <exception cref="UndecidedException">The steps have run out.</exception>
    /// <exception cref="OperationCanceledException">The call was cancelled.</exception>
    public static void Spend(long steps)
    {
        if (t_current is not { } budget)
            return;
        budget._token.ThrowIfCancellationRequested();
        if (steps > budget._allowed - budget._spent)
        {
            throw new UndecidedException(
                $"the exact arithmetic needs more than the limit of {AlgebraLimits.WorkSteps} steps"
            );
        }

        budget._spent += steps;
    }

    /// <summary>
    /// Runs independent jobs of a known cost on up to some threads. All are charged at once, so that the limit does not
    /// depend on the number of threads.
    /// </summary>
    public static void Spread(int jobs, long stepsEach, int threads, Action<int> run)
    {
        Spend(jobs * stepsEach);
        if (threads > 1 && jobs > 1 && jobs * stepsEach > WorthThreads)
        {
            RunSideBySide(jobs, threads, run);
            return;
        }

        for (int job = 0; job < jobs; job++)
        {
            Spend(0);
            run(job);
        }
    }

    /// <summary>The cost of multiplying or dividing integers of the given sizes.</summary>
    public static long ProductCost(long bits, long otherBits) =>
        CallOverhead + (((bits >> BitsPerDigitLog2) + 1) * ((otherBits >> BitsPerDigitLog2) + 1));

    public void Dispose()
    {
        t_current = _outer;
        _outer?._spent += _spent;
    }

    // Apart from its caller, so that the library of parallel loops is loaded only when it is used.
    private static void RunSideBySide(int jobs, int threads, Action<int> run)
    {
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = threads,
            CancellationToken = t_current?._token ?? default,
        };
        try
        {
            Parallel.For(0, jobs, options, run);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
