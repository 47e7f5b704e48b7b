namespace TransferPoints.Formats;

/// <summary>The centre of area of polygons, by the shoelace formula.</summary>
internal sealed class Centroid
{
    private readonly bool _isDegrees;

    // Corners are taken from the first one, since products of large coordinates would cancel.
    private PlanePoint? _origin;
    private bool _crossesAntimeridian;

    // Twice the area, and six times its moments.
    private double _area;
    private double _momentX;
    private double _momentY;

    private Centroid(bool isDegrees) => _isDegrees = isDegrees;

    public static Position Of(Part[] polygons, bool isDegrees)
    {
        var centroid = new Centroid(isDegrees);
        foreach ((int index, PlanePoint[] ring) in polygons.SelectMany(polygon => polygon.RoughPaths.Index()))
            centroid.Add(ring, isHole: index > 0);
        return centroid.Centre() ?? throw polygons[0].Error("the polygon has no area");
    }

    private void Add(PlanePoint[] ring, bool isHole)
    {
        PlanePoint[] corners = Array.ConvertAll(ring, FromOrigin);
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
        bool isClockwise = area < 0;
        double sign = isHole == isClockwise ? 1 : -1;
        _area += sign * area;
        _momentX += sign * momentX;
        _momentY += sign * momentY;
    }

    private PlanePoint FromOrigin(PlanePoint at)
    {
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
        return Position.Rounded(_crossesAntimeridian ? Projection.Wrap(x) : x, y);
    }
}
