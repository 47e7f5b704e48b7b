using System.Text.Json;
using TransferPoints.Formats;
using static TransferPoints.Formats.NumberText;

namespace TransferPoints.Cli;

/// <summary>Joins the shards of a <c>solve</c>: the best shard's points, and the greatest of their bounds.</summary>
internal sealed class SolutionMerge
{
    private readonly int _count;
    private readonly ShardResult _best;
    private readonly Real _value;
    private readonly Real _bound;

    /// <summary>Why the best points are not proved optimal, or null when they are.</summary>
    private readonly string? _reason;

    private SolutionMerge(ShardResult[] parts)
    {
        _count = parts.Length;
        // Of equal values the first shard's is kept, so the order of the files does not matter.
        _best = parts.Aggregate((a, b) => Value(b) > Value(a) ? b : a);
        _value = Value(_best);
        _bound = parts.Select(Bound).Aggregate(_value, Real.Max);
        if (_bound != _value)
            _reason = $"shard {parts.First(part => Bound(part) == _bound).Index} stopped before its part was proved";
    }

    public static string Join(ShardResult[] parts, bool asJson)
    {
        var merged = new SolutionMerge(parts);
        return asJson ? merged.Json() : merged.Text();
    }

    // The digits of a value are rounded where it also has an exact form.
    private static Real Value(ShardResult part) =>
        part.Number(part.Root.TryGetProperty("valueExact", out _) ? "valueExact" : "value");

    private static Real Bound(ShardResult part) => part.Number("shard.upperBound");

    private static string Station(JsonElement point, int index)
    {
        // As raw JSON the ids come in quotes.
        string from = point.GetProperty("from").GetRawText();
        string to = point.GetProperty("to").GetRawText();
        string place = $"edge {point.GetProperty("edge")}, offset {point.GetProperty("offset")}";
        return PlainText.Line($"  {index + 1}. between {from} and {to}: {place}");
    }

    /// <summary>The best shard's own result, with what only the whole job can tell put right.</summary>
    private string Json()
    {
        List<(string Name, string? Json)> members = [("status", SolutionJson.Status(isProved: _reason is null))];
        foreach (JsonProperty member in _best.Root.EnumerateObject())
        {
            if (member.Name == "upperBound")
                members.Add((member.Name, SolutionJson.Bound(_bound, _value)));
            else if (member.Name is not ("status" or "reason" or "shard"))
                members.Add((member.Name, JsonText.Verbatim(member.Value.GetRawText())));
        }
        if (_reason is not null)
            members.Add(("reason", JsonText.String(_reason)));
        return JsonText.Object([.. members]);
    }

    private string Text()
    {
        string[] stations = _best.Read("points", points => points.EnumerateArray().Select(Station).ToArray());
        Real total = _best.Number("totalWeight");
        string heading = $"The best new stations of all {_count} shards, proved optimal:";
        string capture = $"Demand captured: {Short(_value)} of {Short(total)} ({Share(_value, total)}).";
        if (_reason is not null)
        {
            heading = $"The best new stations found, not proved optimal ({_reason}):";
            capture += $" No choice captures more than {Short(_bound)}.";
        }
        return string.Join('\n', [heading, .. stations, capture]);
    }
}
