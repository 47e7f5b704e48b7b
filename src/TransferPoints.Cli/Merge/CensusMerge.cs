using System.Globalization;
using System.Text.Json;
using TransferPoints.Formats;

namespace TransferPoints.Cli;

/// <summary>Joins the shards of a <c>census</c> into what the unsharded run prints.</summary>
internal static class CensusMerge
{
    public static string Join(ShardResult[] parts, bool asJson) =>
        CensusOutput.Of(CensusResult.Join([.. parts.Select(Result)]), Options(parts[0]), asJson);

    private static CensusOptions Options(ShardResult part)
    {
        var options = new CensusOptions(part.Read("samples", e => e.GetInt32()), part.Read("seed", e => e.GetInt64()))
        {
            StatedLengths = part.Read("lengths", e => e.GetString()) == "stated",
            Method = part.Read("method", e =>
                Enum.GetValues<CensusMethod>().Single(method => CensusOutput.Name(method) == e.GetString())
            ),
        };
        return CensusOutput.Job(options) == part.Job.Input
            ? options
            : throw new InputException(part.Path, "shard.input", "it does not match the file's own settings");
    }

    private static CensusResult Result(ShardResult part)
    {
        Dictionary<int, long> histogram = part.Read("histogram", Histogram);
        CensusWitness? witness =
            histogram.Count == 0
                ? null
                : new(
                    part.Read("witness.sample", e => e.GetInt32()),
                    histogram.Keys.Max(),
                    part.Read("witness.f", Curve),
                    part.Read("witness.g", Curve)
                );
        var result = new CensusResult(
            histogram,
            witness,
            part.Read("sharedArcs", Pairs),
            part.Read("undecided", Pairs)
        );
        long counted = histogram.Values.Sum() + result.SharedArcs + result.Undecided,
            owned = ((long)Options(part).Samples + part.Count - part.Index) / part.Count;
        return counted == owned
            ? result
            : throw new InputException(
                part.Path,
                "histogram",
                $"it counts {counted} pairs, but this shard has {owned}"
            );
    }

    private static Dictionary<int, long> Histogram(JsonElement element)
    {
        var histogram = new Dictionary<int, long>();
        foreach (JsonProperty bar in element.EnumerateObject())
        {
            if (
                !int.TryParse(bar.Name, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
                || !histogram.TryAdd(count, Pairs(bar.Value))
            )
            {
                throw new FormatException();
            }
        }

        return histogram;
    }

    private static long Pairs(JsonElement element) => element.GetUInt32();

    private static Expression Curve(JsonElement element) => Expression.Parse(element.ToString());
}
