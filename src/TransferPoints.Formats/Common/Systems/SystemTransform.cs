using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;
using Ellipsoid = ProjNet.CoordinateSystems.Ellipsoid;

namespace TransferPoints.Formats;

/// <summary>
/// Converts between a coordinate system and longitude and latitude on WGS 84. A point that has no image gets NaN.
/// </summary>
internal sealed class SystemTransform
{
    private static readonly (double, double) Nowhere = (double.NaN, double.NaN);

    private readonly CoordinateSystem _system;

    // The projection about meridian 0 and without its false origin; null for a geographic system.
    private readonly MathTransform? _project;
    private readonly MathTransform? _unproject;

    // Where the library puts the origin. It counts an oblique Mercator projection from the equator.
    private readonly (double X, double Y) _origin;

    // Null when the datum needs no shift, or none is known.
    private readonly MathTransform? _toWgs84;
    private readonly MathTransform? _fromWgs84;

    /// <param name="system">One that <see cref="CoordinateSystem.CanConvert"/>.</param>
    public SystemTransform(CoordinateSystem system)
    {
        _system = system;
        var transformations = new CoordinateTransformationFactory();
        Datum datum = system.Datum ?? Datum.Wgs84;
        if (datum.Shift is not null && !datum.IsWgs84)
        {
            GeographicCoordinateSystem local = Globe(datum);
            GeographicCoordinateSystem wgs84 = GeographicCoordinateSystem.WGS84;
            _toWgs84 = transformations.CreateFromCoordinateSystems(local, wgs84).MathTransform;
            _fromWgs84 = transformations.CreateFromCoordinateSystems(wgs84, local).MathTransform;
        }
        if (system.Grid is not { } grid)
            return;

        // Web maps draw the latitudes of the ellipsoid as if they were on a sphere.
        double inverseFlattening = grid.Method == GridMethod.WebMercator ? 0 : datum.InverseFlattening;
        GeographicCoordinateSystem globe = Globe(datum with { InverseFlattening = inverseFlattening, Shift = null });
        ProjectedCoordinateSystem plane = Plane(globe, grid);
        _project = transformations.CreateFromCoordinateSystems(globe, plane).MathTransform;
        _unproject = transformations.CreateFromCoordinateSystems(plane, globe).MathTransform;
        if (grid.Method == GridMethod.ObliqueMercator)
            _origin = Centre(_project, grid.Latitude);
    }

    private double UnitSize => _system.UnitSize ?? 1;

    public (double X, double Y) ToWgs84(double x, double y)
    {
        (double longitude, double latitude) = _system.Grid is { } grid
            ? Unproject(grid, x * UnitSize, y * UnitSize)
            : ((x * UnitSize) + _system.Meridian, y * UnitSize);
        if (!(Math.Abs(latitude) <= 90))
            return Nowhere;
        return Apply(_toWgs84, Projection.Wrap(longitude), latitude);
    }

    public (double X, double Y) FromWgs84(double longitude, double latitude)
    {
        (longitude, latitude) = Apply(_fromWgs84, longitude, latitude);
        if (_system.Grid is not { } grid)
            return ((longitude - _system.Meridian) / UnitSize, latitude / UnitSize);
        (double x, double y) = Apply(_project, Projection.Wrap(longitude - grid.Longitude), latitude);
        double easting = ((x - _origin.X) * grid.Scale) + grid.Easting;
        double northing = ((y - _origin.Y) * grid.Scale) + grid.Northing;
        return (easting / UnitSize, northing / UnitSize);
    }

    private static (double X, double Y) Apply(MathTransform? transform, double x, double y)
    {
        try
        {
            return transform?.Transform(x, y) ?? (x, y);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The library throws a bare Exception, among others, where a series does not converge.
            return Nowhere;
        }
    }

    /// <summary>
    /// The image of a point on meridian 0, taken from either side. Exactly on it, the library is 7 km out for a
    /// central line that runs east, as the Swiss one does.
    /// </summary>
    private static (double X, double Y) Centre(MathTransform projection, double latitude)
    {
        const double Aside = 1e-4;
        (double westX, double westY) = Apply(projection, -Aside, latitude);
        (double eastX, double eastY) = Apply(projection, Aside, latitude);
        return ((westX + eastX) / 2, (westY + eastY) / 2);
    }

    private static GeographicCoordinateSystem Globe(Datum datum)
    {
        var systems = new CoordinateSystemFactory();
        Ellipsoid ellipsoid =
            datum.InverseFlattening == 0
                ? systems.CreateEllipsoid("local", datum.Radius, datum.Radius, LinearUnit.Metre)
                : systems.CreateFlattenedSphere("local", datum.Radius, datum.InverseFlattening, LinearUnit.Metre);
        double Shift(int index) => datum.Shift?.ElementAtOrDefault(index) ?? 0;
        var shift = new Wgs84ConversionInfo(Shift(0), Shift(1), Shift(2), Shift(3), Shift(4), Shift(5), Shift(6));
        return systems.CreateGeographicCoordinateSystem(
            "local",
            AngularUnit.Degrees,
            systems.CreateHorizontalDatum("local", DatumType.HD_Geocentric, ellipsoid, shift),
            PrimeMeridian.Greenwich,
            new AxisInfo("Lon", AxisOrientationEnum.East),
            new AxisInfo("Lat", AxisOrientationEnum.North)
        );
    }

    private static ProjectedCoordinateSystem Plane(GeographicCoordinateSystem globe, Grid grid)
    {
        string method = grid.Method switch
        {
            GridMethod.TransverseMercator => "transverse_mercator",
            GridMethod.LambertConic => "lambert_conformal_conic_2sp",
            GridMethod.Albers => "albers",
            GridMethod.LambertAzimuthal => "lambert_azimuthal_equal_area",
            GridMethod.ObliqueStereographic => "oblique_stereographic",
            GridMethod.ObliqueMercator => "oblique_mercator",
            GridMethod.Cassini => "cassini_soldner",
            GridMethod.Polyconic => "polyconic",
            _ => "mercator_2sp",
        };
        // Without a scale factor, the library's Mercator projection is true at its latitude of origin.
        bool isMercator = grid.Method is GridMethod.Mercator or GridMethod.WebMercator;
        List<ProjectionParameter> parameters =
        [
            new("latitude_of_origin", isMercator ? grid.Parallels.South : grid.Latitude),
            new("latitude_of_center", grid.Latitude),
            new("central_meridian", 0),
            new("longitude_of_center", 0),
            new("standard_parallel_1", grid.Parallels.South),
            new("standard_parallel_2", grid.Parallels.North),
            new("azimuth", grid.Azimuth),
            new("rectified_grid_angle", grid.Azimuth),
            new("false_easting", 0),
            new("false_northing", 0),
        ];
        if (!isMercator)
            parameters.Add(new ProjectionParameter("scale_factor", 1));
        var systems = new CoordinateSystemFactory();
        return systems.CreateProjectedCoordinateSystem(
            "local",
            globe,
            systems.CreateProjection("local", method, parameters),
            LinearUnit.Metre,
            new AxisInfo("East", AxisOrientationEnum.East),
            new AxisInfo("North", AxisOrientationEnum.North)
        );
    }

    /// <summary>The point that projects to given metres, which is checked by projecting it.</summary>
    private (double Longitude, double Latitude) Unproject(Grid grid, double easting, double northing)
    {
        // The library's inverses are only series. Feeding the miss back gives the true one.
        const int Rounds = 8;
        const double Reached = 1e-4;
        double x = ((easting - grid.Easting) / grid.Scale) + _origin.X;
        double y = ((northing - grid.Northing) / grid.Scale) + _origin.Y;
        double aimX = x;
        double aimY = y;
        for (int round = 0; round < Rounds; round++)
        {
            (double east, double north) = Apply(_unproject, aimX, aimY);
            (double gotX, double gotY) = Apply(_project, east, north);
            if (double.Hypot(x - gotX, y - gotY) < Reached)
                return (east + grid.Longitude, north);
            aimX += x - gotX;
            aimY += y - gotY;
        }
        return Nowhere;
    }
}
