using TransferPoints.Formats;

namespace TransferPoints.Cli;

/// <summary>The result of <c>solve</c> as JSON.</summary>
internal static class SolutionJson
{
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
            ("points", JsonText.Array(solution.Points.Select(point => PointJson.Of(input, point)))),
            ("shard", Stamp(input, solution, options))
        );

    public static string Status(bool isProved) => JsonText.String(isProved ? "optimal" : "bounded");

    /// <summary>An upper bound as a JSON number. When it is the value, scripts must see the very same digits.</summary>
    public static string Bound(Real bound, Real value) =>
        bound == value ? NumberText.Full(value) : NumberText.UpperBound(bound);

    private static string? Stamp(LoadedInstance input, Solution solution, SolveOptions options)
    {
        if (options.Shard is not { } shard)
            return null;
        string job = Shards.Fingerprint(input, $"{options.Points} {options.Method}");
        // The bound is exact, since merging compares it with the best value of all shards.
        return Shards.Json(shard, "solve", job, ("upperBound", JsonText.String(solution.ShardUpperBound.ToString())));
    }
}
