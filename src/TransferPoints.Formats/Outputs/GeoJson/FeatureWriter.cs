using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace TransferPoints.Formats;

/// <summary>Streams a feature collection with flat properties. A property whose value is null is left out.</summary>
internal sealed class FeatureWriter(Stream stream, Projection? projection) : IDisposable
{
    // About a centimetre; RFC 7946 advises against digits that mean nothing.
    private const int DegreeDecimals = 7;

    private readonly Utf8JsonWriter _json = new(
        stream,
        new() { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) }
    );
    private readonly Dictionary<Xy, Xy> _positions = [];
    private int _count;

    /// <summary>Opens the collection, with a summary as a foreign member.</summary>
    public void Begin(params (string, object?)[] summary)
    {
        _json.WriteStartObject();
        _json.WriteString("type", "FeatureCollection");
        Members("transferPoints", summary);
        _json.WriteStartArray("features");
    }

    public void Point(Xy point, params (string, object?)[] properties) =>
        Feature("Point", () => Write(Position(point)), properties);

    public void Line(Xy[] points, params (string, object?)[] properties)
    {
        List<List<Xy>> parts = Cut([.. points.Select(Position)]);
        if (parts.Count == 1)
            Feature("LineString", () => Array(parts[0], Write), properties);
        else
            Feature("MultiLineString", () => Array(parts, part => Array(part, Write)), properties);
    }

    public void End()
    {
        _json.WriteEndArray();
        _json.WriteEndObject();
        _json.Flush();
        stream.WriteByte((byte)'\n');
    }

    public void Dispose() => _json.Dispose();

    private Xy Position(Xy point)
    {
        if (projection is null)
            return point;
        if (_positions.TryGetValue(point, out Xy known))
            return known;
        (double longitude, double latitude) = projection.ToLonLat(point.X, point.Y);
        return _positions[point] = new(Math.Round(longitude, DegreeDecimals), Math.Round(latitude, DegreeDecimals));
    }

    /// <summary>Cuts a line where it crosses the antimeridian (RFC 7946, section 3.1.9).</summary>
    private List<List<Xy>> Cut(Xy[] line)
    {
        List<List<Xy>> parts =
        [
            [line[0]],
        ];
        foreach ((Xy a, Xy b) in line.Zip(line.Skip(1)))
        {
            if (projection is not null && Math.Abs(b.X - a.X) > 180)
            {
                double side = Math.CopySign(180, a.X),
                    span = b.X + (2 * side) - a.X;
                double latitude = Math.Round(
                    span == 0 ? a.Y : double.Lerp(a.Y, b.Y, (side - a.X) / span),
                    DegreeDecimals
                );
                parts[^1].Add(new(side, latitude));
                parts.Add([new(-side, latitude)]);
            }
            parts[^1].Add(b);
        }
        return parts;
    }

    private void Feature(string type, Action coordinates, (string, object?)[] properties)
    {
        _json.WriteStartObject();
        _json.WriteString("type", "Feature");
        _json.WriteNumber("id", ++_count);
        _json.WriteStartObject("geometry");
        _json.WriteString("type", type);
        _json.WritePropertyName("coordinates");
        coordinates();
        _json.WriteEndObject();
        Members("properties", properties);
        _json.WriteEndObject();
        if (_json.BytesPending > 1 << 16)
            _json.Flush();
    }

    private void Members(string name, (string, object?)[] members)
    {
        _json.WriteStartObject(name);
        foreach ((string key, object? value) in members)
        {
            // Encoding turns a lone surrogate, which I-JSON forbids, into U+FFFD.
            if (value is string text)
                _json.WriteString(key, Encoding.UTF8.GetBytes(text));
            else if (value is int whole)
                _json.WriteNumber(key, whole);
            else if (value is not null)
                _json.WriteNumber(key, value is Real exact ? exact.ToDouble() : (double)value);
        }
        _json.WriteEndObject();
    }

    private void Write(Xy position) => Array([position.X, position.Y], _json.WriteNumberValue);

    private void Array<T>(IEnumerable<T> items, Action<T> write)
    {
        _json.WriteStartArray();
        foreach (T item in items)
            write(item);
        _json.WriteEndArray();
    }
}
