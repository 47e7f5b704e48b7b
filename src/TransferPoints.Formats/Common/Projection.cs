using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace TransferPoints.Formats;

/// <summary>
/// A transverse Mercator projection of WGS 84 with true scale on its central meridian: x is metres east of its origin
/// and y metres north. Immutable and thread-safe.
/// </summary>
public sealed class Projection
{
    /// <summary>Its <c>type</c> in the instance file.</summary>
    internal const string TypeName = "transverseMercator";

    private readonly MathTransform _forward;
    private readonly MathTransform _inverse;

    internal Projection(double longitude, double latitude)
    {
        Longitude = longitude;
        Latitude = latitude;
        var systems = new CoordinateSystemFactory();
        // The library works about meridian 0, and longitudes are shifted here, so that data may straddle the 180th.
        IProjection mercator = systems.CreateProjection(
            "local",
            "Transverse_Mercator",
            [
                new ProjectionParameter("latitude_of_origin", latitude),
                new ProjectionParameter("central_meridian", 0),
                new ProjectionParameter("scale_factor", 1),
                new ProjectionParameter("false_easting", 0),
                new ProjectionParameter("false_northing", 0),
            ]
        );
        ProjectedCoordinateSystem plane = systems.CreateProjectedCoordinateSystem(
            "local",
            GeographicCoordinateSystem.WGS84,
            mercator,
            LinearUnit.Metre,
            new AxisInfo("East", AxisOrientationEnum.East),
            new AxisInfo("North", AxisOrientationEnum.North)
        );
        var transformations = new CoordinateTransformationFactory();
        _forward = transformations.CreateFromCoordinateSystems(GeographicCoordinateSystem.WGS84, plane).MathTransform;
        _inverse = transformations.CreateFromCoordinateSystems(plane, GeographicCoordinateSystem.WGS84).MathTransform;
    }

    /// <summary>The longitude of the origin, in degrees.</summary>
    public double Longitude { get; }

    /// <summary>The latitude of the origin, in degrees.</summary>
    public double Latitude { get; }

    /// <summary>The planar point, in metres, of a longitude and latitude in degrees.</summary>
    public (double X, double Y) ToPlane(double longitude, double latitude) =>
        _forward.Transform(Wrap(longitude - Longitude), latitude);

    /// <summary>The longitude and latitude, in degrees, of a planar point in metres.</summary>
    public (double Longitude, double Latitude) ToLonLat(double x, double y)
    {
        // The library's two series drift apart far from the meridian. Feeding the miss back gives the true inverse.
        const int Rounds = 6;
        double aimX = x;
        double aimY = y;
        double east = 0;
        double north = 0;
        for (int round = 0; round < Rounds; round++)
        {
            (east, north) = _inverse.Transform(aimX, aimY);
            (double gotX, double gotY) = _forward.Transform(east, north);
            aimX = aimX + x - gotX;
            aimY = aimY + y - gotY;
        }
        return (Wrap(east + Longitude), north);
    }

    internal static bool IsOnGlobe(double longitude, double latitude) =>
        Math.Abs(longitude) <= 180 && Math.Abs(latitude) <= 90;

    /// <summary>The same meridian, from -180 to 180.</summary>
    internal static double Wrap(double degrees) => Math.IEEERemainder(degrees, 360);
}
