using TransferPoints.Formats;

namespace TransferPoints.Cli;

/// <summary>Joins the shards of a <c>solve</c>: the best shard's points, and the greatest of their bounds.</summary>
internal static class SolutionMerge
{
    public static string Join(ShardResult[] parts, bool asJson)
    {
        ShardResult best = parts.Aggregate((a, b) => Value(b) > Value(a) ? b : a);
        Real value = Value(best),
            bound = parts.Select(part => part.Number("shard.upperBound")).Aggregate(value, Real.Max);
        string? reason =
            bound == value
                ? null
                : $"shard {parts.First(part => part.Number("shard.upperBound") == bound).Index} stopped before its part was proved";
        if (asJson)
        {
            return JsonText.Object([
                ("status", reason is null ? "\"optimal\"" : "\"bounded\""),
                .. best
                    .Root.EnumerateObject()
                    .Where(member => member.Name is not ("status" or "reason" or "shard"))
                    .Select(member =>
                        (
                            member.Name,
                            member.Name == "upperBound"
                                ? SolutionJson.Bound(bound, value)
                                : JsonText.Verbatim(member.Value.GetRawText())
                        )
                    ),
                ("reason", reason is null ? null : JsonText.String(reason)),
            ]);
        }
        string[] stations = best.Read("points", points =>
            points
                .EnumerateArray()
                .Select(
                    (p, i) =>
                        $"  {i + 1}. between {p.GetProperty("from").GetRawText()} and {p.GetProperty("to").GetRawText()}: edge {p.GetProperty("edge")}, offset {p.GetProperty("offset")}"
                )
                .ToArray()
        );
        Real total = best.Number("totalWeight");
        return string.Join(
            '\n',
            [
                reason is null
                    ? $"The best new stations of all {parts.Length} shards, proved optimal:"
                    : $"The best new stations found, not proved optimal ({reason}):",
                .. stations.Select(PlainText.Line),
                $"Demand captured: {NumberText.Short(value)} of {NumberText.Short(total)} ({NumberText.Share(value, total)}).{(reason is null ? "" : $" No choice captures more than {NumberText.Short(bound)}.")}",
            ]
        );
    }

    private static Real Value(ShardResult part) =>
        part.Number(part.Root.TryGetProperty("valueExact", out _) ? "valueExact" : "value");
}
