namespace TransferPoints.Location;

/// <summary>What a search leaves open: bounds on the gain in its own shard and in the others, and why its own is not closed.</summary>
internal sealed record OpenBounds(Real Own, Real Others, string? Reason);

/// <summary>What every method of search is given.</summary>
internal sealed record SearchContext(
    Demand Demand,
    Incumbent Incumbent,
    SolveOptions Options,
    Deadline Deadline,
    Real ExistingValue
)
{
    public static SearchContext For(Instance instance, Evaluation today, SolveOptions options, Deadline deadline)
    {
        Network network = instance.Network;
        NetworkPoint[] anywhere =
        [
            .. Enumerable
                .Range(0, options.Points)
                .Select(i => new NetworkPoint(
                    0,
                    Decimals.Inside(
                        network.Length(0) * i / options.Points,
                        network.Length(0) * (i + 1) / options.Points
                    )
                )),
        ];
        return new(new(instance, today.Covered), new(anywhere), options, deadline, today.Value);
    }

    public void Report(double roughBound)
    {
        if (Options.Progress is { } progress && Deadline.IsReportDue())
        {
            progress.Report(
                new(
                    ExistingValue.ToDouble() + Incumbent.RoughGain,
                    ExistingValue.ToDouble() + Math.Max(roughBound, Incumbent.RoughGain),
                    Deadline.Elapsed
                )
            );
        }
    }
}
