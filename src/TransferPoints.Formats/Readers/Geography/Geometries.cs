using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace TransferPoints.Formats;

/// <summary>Takes the parts out of NetTopologySuite's geometries, which is loaded only if this class is used.</summary>
internal static class Geometries
{
    /// <summary>The single points, lines and polygons in a geometry, without the empty ones.</summary>
    public static Part[] PartsOf(Geometry? geometry, Source source, int at)
    {
        if (geometry is null || geometry.IsEmpty)
            return [];
        return geometry switch
        {
            GeometryCollection many => [.. many.Geometries.SelectMany(one => PartsOf(one, source, at))],
            Polygon polygon => [Stored(Shape.Polygon, [polygon.Shell, .. polygon.Holes])],
            Point => [Stored(Shape.Point, [geometry])],
            _ => [Stored(Shape.Line, [geometry])],
        };

        StoredPart Stored(Shape shape, Geometry[] paths) => new(shape, Array.ConvertAll(paths, Path), source, at);

        PlanePoint[] Path(Geometry path) =>
            Array.ConvertAll(path.Coordinates, vertex =>
                double.IsFinite(vertex.X) && double.IsFinite(vertex.Y)
                    ? new PlanePoint(vertex.X, vertex.Y)
                    : throw source.Error(at, "a coordinate is not a number")
            );
    }

    /// <summary>
    /// The parts of well-known text, or of well-known binary in hexadecimal digits, and the code of the system that
    /// PostGIS adds to either, or 0.
    /// </summary>
    public static (Part[] Parts, int Code) Parse(string text, Source source, int at)
    {
        Geometry geometry;
        try
        {
            // The library's parser is recursive.
            if (Depth(text) > InputLimits.Nesting)
                throw new FormatException($"it is nested deeper than {InputLimits.Nesting}");
            // Text that was copied from a web page may have spaces that do not break.
            geometry = char.IsAsciiDigit(text[0])
                ? new WKBReader { HandleSRID = true }.Read(Convert.FromHexString(text))
                : new WKTReader { IsStrict = false }.Read(text.Replace('\u00A0', ' '));
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The library lets through whatever damaged text happens to cause in it.
            throw source.Error(at, $"the geometry {Quote(text)} cannot be read: {Reason(error)}");
        }
        return (PartsOf(geometry, source, at), Math.Max(0, geometry.SRID));
    }

    private static int Depth(string text)
    {
        int depth = 0;
        int deepest = 0;
        foreach (char c in text)
        {
            if (c == '(')
                deepest = Math.Max(deepest, ++depth);
            else if (c == ')')
                depth--;
        }
        return deepest;
    }

    private sealed class StoredPart(Shape shape, PlanePoint[][] paths, Source source, int at) : Part(shape)
    {
        public override IEnumerable<Position[]> Paths => paths.Select(path => Array.ConvertAll(path, Position.Of));

        public override IEnumerable<PlanePoint[]> RoughPaths => paths;

        public override InputException Error(string cause) => source.Error(at, cause);
    }
}
