using static TransferPoints.Formats.TntpText;

namespace TransferPoints.Formats;

/// <summary>Reads a TNTP trip table: <c>Origin o</c>, then any number of <c>destination : flow;</c>, or with a comma for every colon.</summary>
internal static class TntpTrips
{
    public static TripList Read(string path, SiteTable places, ReadContext context)
    {
        var source = new Source(path);
        byte[] text = TextFile.ReadUtf8(path, context);
        var trips = new TripList(source, text.AsSpan().Count((byte)':'));
        var zones = new NumberedSites(places, source);
        var flows = new DecimalCache();
        Real? total = null;
        int origin = -1;
        char mark = default;
        for (var lines = new DataLines(text, '~'); lines.Next();)
        {
            ReadOnlySpan<char> rest = lines.Line;
            int line = lines.Number;
            if (rest[0] == '<')
            {
                total ??= DecimalCache.ParseOnce(Metadata(rest, "<TOTAL OD FLOW>"));
                continue;
            }
            for (ReadOnlySpan<char> key = Field(ref rest, ','); !key.IsEmpty; key = Field(ref rest, ','))
            {
                bool isOrigin = key[0] > '9' && key.Equals("Origin", StringComparison.OrdinalIgnoreCase);
                if (!isOrigin && origin < 0)
                    throw source.Error(line, $"expected 'Origin' and a zone, but found {Quote(key)}");
                if (!isOrigin && mark == default)
                    mark = rest.TrimStart() is [',', ..] ? ',' : ':';
                if (!isOrigin && !Skip(ref rest, mark))
                {
                    throw source.Error(
                        line,
                        $"expected 'destination {mark} flow;', but no '{mark}' follows {Quote(key)}"
                    );
                }

                ReadOnlySpan<char> value = !isOrigin && Skip(ref rest, ';') ? default : Field(ref rest);
                if (isOrigin)
                    origin = zones.Find(value, line);
                else
                {
                    trips.AddDemand(
                        origin,
                        zones.Find(key, line),
                        flows.Parse(value) ?? throw source.Error(line, NotANumber(value, "flow")),
                        line
                    );
                }
            }
        }
        // Published totals are rounded, some to whole trips.
        if (total is not null && Math.Abs(total.ToDouble() - flows.Sum) > 0.5 + (1e-5 * flows.Sum))
        {
            context.Warn(
                FormattableString.Invariant(
                    $"the flows in {source.Name} add up to {flows.Sum:G10}, but its <TOTAL OD FLOW> is {total.ToDouble():G10}; it may be cut short"
                )
            );
        }

        return trips;
    }
}
