using System.Text.Json;

namespace TransferPoints.Cli;

/// <summary>Joins the shards of a <c>census</c> into what the unsharded run prints.</summary>
internal static class CensusMerge
{
    public static string Join(ShardResult[] parts, bool asJson) =>
        CensusOutput.Of(CensusResult.Join([.. parts.Select(Result)]), Options(parts[0]), asJson);

    private static CensusOptions Options(ShardResult part)
    {
        int samples = part.Read("samples", value => value.GetInt32());
        long seed = part.Read("seed", value => value.GetInt64());
        var options = new CensusOptions(samples, seed)
        {
            StatedLengths = part.Read("lengths", value => value.GetString()) == Lengths.Stated,
            Method = part.Read("method", Method),
        };
        // Only the stamps of the shards are compared with each other, so each must agree with its own file.
        if (CensusOutput.Job(options) != part.Job.Input)
            throw part.Error("shard.input", "it does not match the file's own settings");
        return options;
    }

    private static CensusMethod Method(JsonElement name) =>
        Enum.GetValues<CensusMethod>().Single(method => CensusOutput.Name(method) == name.GetString());

    private static CensusResult Result(ShardResult part)
    {
        Dictionary<int, long> histogram = part.Read("histogram", Histogram);
        CensusWitness? witness = histogram.Count == 0 ? null : Witness(part, histogram.Keys.Max());
        var result = new CensusResult(
            histogram,
            witness,
            part.Read("sharedArcs", Pairs),
            part.Read("undecided", Pairs)
        );

        // Samples are dealt to the shards in turn, so each one's share is known.
        long owned = ((long)Options(part).Samples + part.Count - part.Index) / part.Count;
        long counted = histogram.Values.Sum() + result.SharedArcs + result.Undecided;
        if (counted != owned)
            throw part.Error("histogram", $"it counts {counted} pairs, but this shard has {owned}");
        return result;
    }

    private static CensusWitness Witness(ShardResult part, int count) =>
        new(
            part.Read("witness.sample", value => value.GetInt32()),
            count,
            part.Read("witness.f", Curve),
            part.Read("witness.g", Curve)
        );

    private static Dictionary<int, long> Histogram(JsonElement element)
    {
        var histogram = new Dictionary<int, long>();
        foreach (JsonProperty bar in element.EnumerateObject())
        {
            // The caller words the complaint, and names the member.
            if (!CommonOptions.TryIndex(bar.Name, out int count) || !histogram.TryAdd(count, Pairs(bar.Value)))
                throw new FormatException();
        }
        return histogram;
    }

    private static long Pairs(JsonElement element) => element.GetUInt32();

    private static Expression Curve(JsonElement element) => Expression.Parse(element.ToString());
}
