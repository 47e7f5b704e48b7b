namespace TransferPoints.Formats;

/// <summary>The centre of area of GeoJSON polygons, by the shoelace formula.</summary>
internal sealed class Centroid
{
    private const int Decimals = 9;

    private readonly bool _isDegrees;

    // Corners are taken from the first one, since products of large coordinates would cancel.
    private PlanePoint? _origin;
    private bool _crossesAntimeridian;

    // Twice the area, and six times its moments.
    private double _area;
    private double _momentX;
    private double _momentY;

    private Centroid(bool isDegrees) => _isDegrees = isDegrees;

    public static Position Of(JsonValue[] polygons, bool isDegrees)
    {
        var centroid = new Centroid(isDegrees);
        foreach (JsonValue ring in polygons.SelectMany(polygon => polygon.Items()))
            centroid.Add(ring);
        return centroid.Centre() ?? throw polygons[0].Error("the polygon has no area");
    }

    private static Real Rounded(double value) => Rational.Parse(Rational.FromDouble(value).ToDecimal(Decimals));

    private void Add(JsonValue ring)
    {
        PlanePoint[] corners = [.. ring.Items().Select(Position.Of).Select(FromOrigin)];
        double area = 0;
        double momentX = 0;
        double momentY = 0;
        for (int i = 0; i < corners.Length; i++)
        {
            PlanePoint a = corners[i];
            PlanePoint b = corners[(i + 1) % corners.Length];
            double cross = (a.X * b.Y) - (b.X * a.Y);
            area += cross;
            momentX += (a.X + b.X) * cross;
            momentY += (a.Y + b.Y) * cross;
        }
        // The first ring of a polygon adds and the others are holes, however they wind.
        bool isHole = ring.Index > 0;
        bool isClockwise = area < 0;
        double sign = isHole == isClockwise ? 1 : -1;
        _area += sign * area;
        _momentX += sign * momentX;
        _momentY += sign * momentY;
    }

    private PlanePoint FromOrigin(Position corner)
    {
        PlanePoint at = corner.Approximate;
        _origin ??= at;
        PlanePoint origin = _origin.Value;
        double east = at.X - origin.X;
        // Numbers that are off the globe stay so, and are refused later.
        bool areLongitudes = _isDegrees && Math.Max(Math.Abs(at.X), Math.Abs(origin.X)) <= 180;
        if (areLongitudes && Math.Abs(east) > 180)
        {
            _crossesAntimeridian = true;
            east = Projection.Wrap(east);
        }
        return new PlanePoint(east, at.Y - origin.Y);
    }

    private Position? Centre()
    {
        PlanePoint origin = _origin ?? default;
        double x = origin.X + (_momentX / (3 * _area));
        double y = origin.Y + (_momentY / (3 * _area));
        if (!(_area > 0 && double.IsFinite(x) && double.IsFinite(y)))
            return null;
        return new Position(Rounded(_crossesAntimeridian ? Projection.Wrap(x) : x), Rounded(y));
    }
}
