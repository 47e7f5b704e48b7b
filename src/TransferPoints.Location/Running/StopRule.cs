namespace TransferPoints.Location;

/// <summary>How the exact work before and after a search, which has no partial answer, treats its deadline.</summary>
/// <param name="deadline">The search's deadline, which may be disposed.</param>
/// <param name="isStrict">Whether that work is given up when it runs late, or always finishes.</param>
internal sealed class StopRule(Deadline deadline, bool isStrict)
{
    // Enough to evaluate a city of 12,000 stations and 50,000 trips from the start.
    private const long LateSteps = 1_200_000_000;

    /// <summary>Does a job, which <paramref name="outcome"/> names as in "the stations were evaluated".</summary>
    /// <exception cref="UndecidedException">The job was given up.</exception>
    public T Finish<T>(string outcome, Func<Leeway, T> job)
    {
        if (!isStrict)
            return job(Leeway.Unlimited);
        using Deadline resumed = deadline.Resume();
        try
        {
            return job(new Leeway(resumed, LateSteps));
        }
        catch (OperationCanceledException)
        {
            throw new UndecidedException($"{resumed.Reason} before {outcome}");
        }
    }
}
