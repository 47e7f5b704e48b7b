using TransferPoints.Formats;

namespace TransferPoints.Cli;

/// <summary>The result of a <c>census</c>, or of its merged shards, as text or JSON.</summary>
internal static class CensusOutput
{
    public static string Of(CensusResult result, CensusOptions options, bool asJson) =>
        asJson ? Json(result, options) : string.Join('\n', Lines(result, options));

    /// <summary>The settings that all shards of one census have in common.</summary>
    public static string Job(CensusOptions options)
    {
        string lengths = options.StatedLengths ? "stated" : "Euclidean";
        return $"{options.Samples} samples, seed {options.Seed}, {lengths} lengths, {Name(options.Method)}";
    }

    public static string Name(CensusMethod method) =>
        method switch
        {
            CensusMethod.Guided => "guided",
            CensusMethod.OpenCases => "open-cases",
            CensusMethod.SlowEdge => "slow-edge",
            _ => "drawn",
        };

    private static string Json(CensusResult result, CensusOptions options) =>
        JsonText.Object(
            ("histogram", Histogram(result)),
            // Without a witness these two are there and null, as scripts expect.
            ("maximum", result.Witness is null ? JsonText.Null : JsonText.Number(result.Witness.Count)),
            ("witness", result.Witness is null ? JsonText.Null : Json(result.Witness)),
            ("sharedArcs", JsonText.Number(result.SharedArcs)),
            ("undecided", JsonText.Number(result.Undecided)),
            ("samples", JsonText.Number(options.Samples)),
            ("seed", JsonText.Number(options.Seed)),
            ("lengths", JsonText.String(options.StatedLengths ? Lengths.Stated : Lengths.Geometry)),
            ("method", JsonText.String(Name(options.Method))),
            ("shard", options.Shard is { } shard ? Shards.Json(shard, "census", Job(options)) : null)
        );

    private static string Histogram(CensusResult result) =>
        JsonText.Object([.. result.Histogram.Select(bar => (JsonText.Number(bar.Key), JsonText.Number(bar.Value)))]);

    private static string Json(CensusWitness witness) =>
        JsonText.Object(
            ("f", JsonText.String(witness.F.ToString())),
            ("g", JsonText.String(witness.G.ToString())),
            ("sample", JsonText.Number(witness.Sample))
        );

    private static IEnumerable<string> Lines(CensusResult result, CensusOptions options)
    {
        string part = options.Shard is { } shard ? $"; shard {shard.Index} of {shard.Count}" : "";
        yield return $"Common points of two level curves of one cell ({Job(options)}{part}):";
        yield return "  points       pairs";
        foreach ((int count, long pairs) in result.Histogram)
            yield return $"  {count,6}  {pairs,10}";
        if (result.SharedArcs > 0)
            yield return $"Pairs that share an arc: {result.SharedArcs}.";
        if (result.Undecided > 0)
            yield return $"Pairs undecided within the limits: {result.Undecided}.";
        if (result.Witness is not { } witness)
            yield break;
        yield return $"The most is {witness.Count}, first in sample {witness.Sample}. To confirm it:";
        yield return $"  transfer-points intersect \"{witness.F}\" \"{witness.G}\" --exact";
    }
}
