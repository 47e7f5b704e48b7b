using static System.FormattableString;
using static TransferPoints.Formats.TntpText;

namespace TransferPoints.Formats;

/// <summary>
/// Reads a TNTP trip table: <c>Origin o</c>, then any number of <c>destination : flow;</c>, or with a comma for every
/// colon.
/// </summary>
internal sealed class TntpTrips
{
    private readonly Source _source;
    private readonly TripList _trips;
    private readonly NumberedSites _zones;
    private readonly DecimalCache _flows = new();
    private int? _origin;

    // The first trip decides between colon and comma. In a file of colons, a comma is a locale's decimal mark.
    private char _mark;

    private TntpTrips(Source source, SiteTable places, int expected, ReadContext context)
    {
        _source = source;
        _trips = new TripList(source, expected);
        _zones = new NumberedSites(places, source, context);
    }

    public static TripList Read(string path, SiteTable places, ReadContext context)
    {
        byte[] text = TextFile.ReadUtf8(path, context);
        var reader = new TntpTrips(new Source(path), places, expected: text.AsSpan().Count((byte)':'), context);
        Real? total = null;
        for (var lines = new DataLines(text, Comment); lines.Next();)
        {
            if (IsMetadata(lines.Line))
                total ??= DecimalCache.ParseOnce(Metadata(lines.Line, "<TOTAL OD FLOW>"));
            else
                reader.ReadLine(lines.Line, lines.Number);
        }
        if (total is not null)
            reader.CheckTotal(total.ToDouble(), context);
        return reader._trips;
    }

    private void ReadLine(ReadOnlySpan<char> rest, int line)
    {
        for (ReadOnlySpan<char> key = Field(ref rest, ','); !key.IsEmpty; key = Field(ref rest, ','))
        {
            // The first test spares nearly every key the second.
            if (key[0] > '9' && key.Equals("Origin", StringComparison.OrdinalIgnoreCase))
            {
                _origin = _zones.Find(Field(ref rest), line);
                continue;
            }
            if (_origin is not { } origin)
                throw _source.Error(line, $"expected 'Origin' and a zone, but found {Quote(key)}");
            if (_mark == default)
                _mark = rest.TrimStart() is [',', ..] ? ',' : ':';
            if (!Skip(ref rest, _mark))
                throw _source.Error(
                    line,
                    $"expected 'destination {_mark} flow;', but no '{_mark}' follows {Quote(key)}"
                );

            // Where a flow is missing, the next destination must not be taken for it.
            ReadOnlySpan<char> value = Skip(ref rest, ';') ? default : Field(ref rest);
            int destination = _zones.Find(key, line);
            Real flow = _flows.Parse(value) ?? throw _source.Error(line, NotANumber(value, "flow"));
            _trips.AddDemand(origin, destination, flow, line);
        }
    }

    private void CheckTotal(double total, ReadContext context)
    {
        // Published totals are rounded, some to whole trips and some to six digits.
        const double Whole = 0.5;
        const double Share = 1e-5;
        if (Math.Abs(total - _flows.Sum) > Whole + (Share * _flows.Sum))
        {
            context.Warn(
                Invariant($"the flows in {_source.Name} add up to {_flows.Sum:G10}, ")
                    + Invariant($"but its <TOTAL OD FLOW> is {total:G10}; it may be cut short")
            );
        }
    }
}
