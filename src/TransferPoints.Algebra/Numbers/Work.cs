namespace TransferPoints.Algebra;

/// <summary>
/// The budget and cancellation token of the call running on this thread. It is ambient because operators such as
/// <c>&lt;</c> on <see cref="Real"/> can take long and have no place for a parameter.
/// </summary>
internal sealed class Work : IDisposable
{
    [ThreadStatic]
    private static Work? t_current;

    private readonly Work? _outer;
    private readonly CancellationToken _token;
    private readonly bool _exactOnly;
    private readonly long _allowed;
    private long _spent;
    private bool _symbolsFailed;
    private readonly Work _outermost;
    private Dictionary<Element, Element>? _squareRoots;
    private Dictionary<Surd, Real>? _symbols;

    private Work(long steps, bool exactOnly, CancellationToken token)
    {
        _outer = t_current;
        _token = token.CanBeCanceled || _outer is null ? token : _outer._token;
        _exactOnly = exactOnly || _outer?._exactOnly == true;
        _allowed = _outer is null ? steps : Math.Min(steps, _outer._allowed - _outer._spent);
        _outermost = _outer?._outermost ?? this;
        t_current = this;
    }

    /// <summary>Whether floating point may propose start values.</summary>
    public static bool FloatingPointAllowed => t_current?._exactOnly != true;

    /// <summary>Nested square roots met in this call, by radicand, so that equal ones cancel without squaring.</summary>
    public static Dictionary<Element, Element> SquareRoots =>
        t_current is { } work ? work._outermost._squareRoots ??= [] : [];

    /// <summary>The opaque constants of this call, so that one that occurs twice is one symbol.</summary>
    public static Dictionary<Surd, Real> Symbols => t_current is { } work ? work._outermost._symbols ??= [] : [];

    /// <summary>Whether treating opaque constants as symbols has stayed cheap in this call.</summary>
    public bool SymbolsHelp
    {
        get => !_outermost._symbolsFailed;
        set => _outermost._symbolsFailed = !value;
    }

    public static Work Begin(CancellationToken token = default) => Begin(exactOnly: false, token);

    public static Work Begin(bool exactOnly, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        return new(AlgebraLimits.WorkSteps, exactOnly, token);
    }

    /// <summary>Starts a job whose length is bounded by its input. Each question asked within it still has its own budget.</summary>
    public static Work BeginUnlimited(CancellationToken token) => new(long.MaxValue, false, token);

    /// <summary>Starts an attempt that may use only a part of the budget, leaving the rest for another way.</summary>
    public static Work BeginAttempt(long steps) => new(steps, false, default);

    public static void Spend(long steps)
    {
        if (t_current is not { } work)
            return;
        work._token.ThrowIfCancellationRequested();
        if (steps > work._allowed - work._spent)
        {
            throw new UndecidedException(
                $"the exact arithmetic needs more than the limit of {AlgebraLimits.WorkSteps} steps"
            );
        }

        work._spent += steps;
    }

    /// <summary>The cost of multiplying or dividing integers of the given sizes.</summary>
    public static long ProductCost(long bits, long otherBits) => 60 + (((bits >> 5) + 1) * ((otherBits >> 5) + 1));

    public void Dispose()
    {
        t_current = _outer;
        _outer?._spent += _spent;
    }
}
