using TransferPoints.Formats;

namespace TransferPoints.Cli;

/// <summary>The result of <c>solve</c> as JSON.</summary>
internal static class SolutionJson
{
    // Raised whenever the search deals its boxes out differently, so that such shards are never merged.
    private const int Division = 2;

    public static string Of(LoadedInstance input, Solution solution, SolveOptions options) =>
        JsonText.Object(
            ("status", Status(isProved: solution.Status == SolveStatus.Optimal)),
            ("value", NumberText.Full(solution.Value)),
            ("upperBound", Bound(solution.UpperBound, solution.Value)),
            ("totalWeight", NumberText.Full(input.Instance.TotalWeight)),
            ("existingValue", NumberText.Full(solution.ExistingValue)),
            ("gain", NumberText.Full(solution.Value - solution.ExistingValue)),
            ("valueExact", JsonText.ExactForm(solution.Value)),
            ("reason", solution.Reason is { } reason ? JsonText.String(reason) : null),
            ("lengthUnit", input.LengthUnit is { } unit ? JsonText.String(unit) : null),
            ("won", Change(input, solution, coverage => (coverage.Won, coverage.WonWeight))),
            ("lost", Change(input, solution, coverage => (coverage.Lost, coverage.LostWeight))),
            ("points", Points(input, solution)),
            (
                "alternatives",
                options.Alternatives > 0
                    ? JsonText.Array(solution.Alternatives.Select(site => Alternative(input, site)))
                    : null
            ),
            ("shard", Stamp(input, solution, options))
        );

    public static string Status(bool isProved) => JsonText.String(isProved ? "optimal" : "bounded");

    /// <summary>An upper bound as a JSON number. When it is the value, scripts must see the very same digits.</summary>
    public static string Bound(Real bound, Real value) =>
        bound == value ? NumberText.Full(value) : NumberText.UpperBound(bound);

    private static string Points(LoadedInstance input, Solution solution) =>
        JsonText.Array(solution.Points.Select(point => PointJson.Of(input, point)));

    private static string Alternative(LoadedInstance input, Solution site) =>
        JsonText.Object(
            ("status", Status(isProved: site.Status == SolveStatus.Optimal)),
            ("value", NumberText.Full(site.Value)),
            ("upperBound", Bound(site.UpperBound, site.Value)),
            ("gain", NumberText.Full(site.Value - site.ExistingValue)),
            ("won", Change(input, site, coverage => (coverage.Won, coverage.WonWeight))),
            ("lost", Change(input, site, coverage => (coverage.Lost, coverage.LostWeight))),
            ("points", Points(input, site))
        );

    /// <summary>How many trips are won or lost, and their weight. Only a model with speeds can lose any.</summary>
    private static string? Change(
        LoadedInstance input,
        Solution solution,
        Func<Evaluation, (IReadOnlyList<int>, Real)> which
    )
    {
        if (input.Instance.TravelSettings is null)
            return null;
        try
        {
            (IReadOnlyList<int> trips, Real weight) = which(solution.Coverage);
            return JsonText.Object(("trips", JsonText.Number(trips.Count)), ("weight", NumberText.Full(weight)));
        }
        catch (UndecidedException)
        {
            // The value is proved all the same, so the answer stands without this.
            return null;
        }
    }

    private static string? Stamp(LoadedInstance input, Solution solution, SolveOptions options)
    {
        if (options.Shard is not { } shard)
            return null;
        string job = Shards.Fingerprint(input, $"{options.Points} {options.Method} {Division}");
        // The bound is exact, since merging compares it with the best value of all shards.
        return Shards.Json(shard, "solve", job, ("upperBound", JsonText.String(solution.ShardUpperBound.ToString())));
    }
}
