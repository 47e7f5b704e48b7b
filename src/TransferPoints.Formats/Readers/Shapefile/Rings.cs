using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using Where = NetTopologySuite.Geometries.Location;

namespace TransferPoints.Formats;

/// <summary>
/// Sorts the rings of a record into polygons. They may come in any order, and many writers wind them the wrong way, so
/// a hole is told by what it lies in.
/// </summary>
internal static class Rings
{
    public static Geometry ToPolygons(Geometry lines)
    {
        GeometryFactory factory = lines.Factory;
        // A ring of fewer corners has no area.
        const int Corners = 3;
        LinearRing[] rings =
        [
            .. Enumerable
                .Range(0, lines.NumGeometries)
                .Select(i => lines.GetGeometryN(i).Coordinates)
                .Where(corners => corners.Length >= Corners)
                .Select(corners =>
                    factory.CreateLinearRing(corners[0].Equals2D(corners[^1]) ? corners : [.. corners, corners[0]])
                )
                .OrderByDescending(ring => NetTopologySuite.Algorithm.Area.OfRing(ring.CoordinateSequence)),
        ];

        // For each ring, the holes if it is an outer one, and null if it is a hole.
        var holes = new List<LinearRing>?[rings.Length];
        for (int i = 0; i < rings.Length; i++)
        {
            // The rings before it are larger, so the last that holds it is the one right round it.
            int round = i - 1;
            while (round >= 0 && !Holds(rings[round], rings[i]))
                round--;
            if (round >= 0 && holes[round] is { } siblings)
                siblings.Add(rings[i]);
            else
                holes[i] = [];
        }
        return factory.CreateMultiPolygon([
            .. rings
                .Index()
                .Where(ring => holes[ring.Index] is not null)
                .Select(ring => factory.CreatePolygon(ring.Item, [.. holes[ring.Index]!])),
        ]);
    }

    /// <summary>Rings may touch, so the first corner that is not on the outer one decides.</summary>
    private static bool Holds(LinearRing outer, LinearRing inner) =>
        outer.EnvelopeInternal.Covers(inner.EnvelopeInternal)
        && inner
            .Coordinates.Select(corner => PointLocation.LocateInRing(corner, outer.CoordinateSequence))
            .FirstOrDefault(where => where != Where.Boundary, Where.Interior) == Where.Interior;
}
