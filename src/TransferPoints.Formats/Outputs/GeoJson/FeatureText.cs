using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;

namespace TransferPoints.Formats;

/// <summary>Makes the JSON of GeoJSON features with flat properties, and numbers them from 1.</summary>
internal sealed class FeatureText(Projection? projection)
{
    // About a centimetre; RFC 7946 advises against digits that mean nothing.
    private const int DegreeDecimals = 7;

    // Web maps paste properties into pages, so the characters of markup are escaped and all letters are kept.
    private static readonly JavaScriptEncoder Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);

    // A place is an end of many flows, and undoing the projection is the slow part.
    private readonly Dictionary<Xy, Xy> _positions = [];
    private int _count;

    /// <summary>A property's text, or null to leave the property out.</summary>
    public static string? Text(string? text)
    {
        if (text is null)
            return null;
        // Encoding turns a lone surrogate, which I-JSON forbids, into U+FFFD.
        return JsonText.String(Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)), Encoder);
    }

    /// <summary>A property's number, as the double that a GIS would make of it anyway.</summary>
    public static string? Approximate(Real? value) => value is null ? null : JsonText.Number(value.ToDouble());

    public string Point(Xy point, params ReadOnlySpan<(string Name, string? Json)> properties) =>
        Feature("Point", Json(Position(point)), properties);

    public string Line(Xy[] points, params ReadOnlySpan<(string Name, string? Json)> properties)
    {
        List<List<Xy>> parts = Cut([.. points.Select(Position)]);
        return parts.Count == 1
            ? Feature("LineString", Json(parts[0]), properties)
            : Feature("MultiLineString", JsonText.Array(parts.Select(Json)), properties);
    }

    private static string Json(Xy position) =>
        JsonText.Array([JsonText.Number(position.X), JsonText.Number(position.Y)]);

    private static string Json(List<Xy> line) => JsonText.Array(line.Select(Json));

    private string Feature(string type, string coordinates, ReadOnlySpan<(string Name, string? Json)> properties)
    {
        _count++;
        return JsonText.Object(
            ("type", JsonText.String("Feature")),
            ("id", JsonText.Number(_count)),
            ("geometry", JsonText.Object(("type", JsonText.String(type)), ("coordinates", coordinates))),
            ("properties", JsonText.Object(properties))
        );
    }

    private Xy Position(Xy point)
    {
        if (projection is null)
            return point;
        if (_positions.TryGetValue(point, out Xy known))
            return known;
        (double longitude, double latitude) = projection.ToLonLat(point.X, point.Y);
        var position = new Xy(Math.Round(longitude, DegreeDecimals), Math.Round(latitude, DegreeDecimals));
        _positions[point] = position;
        return position;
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
            // No network is half the globe wide, so such a step goes the other way round.
            if (projection is not null && Math.Abs(b.X - a.X) > 180)
            {
                double side = Math.CopySign(180, a.X);
                double span = b.X + (2 * side) - a.X;
                double crossing = span == 0 ? a.Y : double.Lerp(a.Y, b.Y, (side - a.X) / span);
                double latitude = Math.Round(crossing, DegreeDecimals);
                parts[^1].Add(new Xy(side, latitude));
                parts.Add([new Xy(-side, latitude)]);
            }
            parts[^1].Add(b);
        }
        return parts;
    }
}
