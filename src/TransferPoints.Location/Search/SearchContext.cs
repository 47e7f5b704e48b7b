namespace TransferPoints.Location;

/// <summary>What a search leaves open.</summary>
/// <param name="Own">A bound on the gain in its own shard.</param>
/// <param name="Others">A bound on the gain in the other shards.</param>
/// <param name="Reason">Why its own shard is not closed, unless that is the deadline.</param>
internal sealed record OpenBounds(Real Own, Real Others, string? Reason);

/// <summary>What every method of search is given.</summary>
/// <param name="Demand">What may be won.</param>
/// <param name="Incumbent">The best so far, which the search improves.</param>
/// <param name="Options">The settings.</param>
/// <param name="Deadline">When to stop.</param>
/// <param name="Leeway">What may still be done after that, to have some points to show.</param>
/// <param name="SettledValue">The weight that is covered wherever the new stations are, from which gains count.</param>
/// <param name="Track">Where they may be, as <see cref="Demand.Prepare"/> gives it.</param>
internal sealed record SearchContext(
    Demand Demand,
    Incumbent Incumbent,
    SolveOptions Options,
    Deadline Deadline,
    Leeway Leeway,
    Real SettledValue,
    OpenTrack Track
)
{
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(200);

    private TimeSpan _lastReport;

    public int Threads => Options.ThreadCount;

    /// <summary>New stations that this search leaves where they are, and that its demand counts as existing.</summary>
    public NetworkPoint[] Held { get; private init; } = [];

    /// <summary>The search for some more stations, with these held. It has an incumbent of its own.</summary>
    public SearchContext Holding(NetworkPoint[] points, int more)
    {
        Instance instance = Demand.Instance;
        Evaluation before = Evaluate(points, Leeway);
        var demand = new Demand(instance, [.. instance.Stations, .. Held, .. points], before.Covered, Leeway);
        return this with
        {
            Held = [.. Held, .. points],
            Demand = demand,
            Track = demand.Prepare(Track),
            Incumbent = Incumbent.Anywhere(instance.OpenTrack, more),
            // Every shard makes the same choices, and their bounds are not those of the problem.
            Options = Options with
            {
                Points = more,
                Shard = null,
                Progress = null,
            },
            SettledValue = before.Settled,
        };
    }

    /// <summary>What some new stations cover together with the held and the existing ones.</summary>
    public Evaluation Evaluate(NetworkPoint[] points, Leeway leeway) =>
        Evaluation.Of(Demand.Instance, [.. Held, .. points], leeway, Threads);

    /// <summary>
    /// Tells the caller's progress the incumbent's value and a bound on the gain, if a report is due.
    /// </summary>
    public void Report(double roughBound)
    {
        if (Options.Progress is not { } progress || Deadline.Elapsed - _lastReport < ReportInterval)
            return;
        _lastReport = Deadline.Elapsed;
        double today = SettledValue.ToDouble();
        double bound = Math.Max(roughBound, Incumbent.RoughGain);
        progress.Report(new SolveProgress(today + Incumbent.RoughGain, today + bound, _lastReport));
    }
}
