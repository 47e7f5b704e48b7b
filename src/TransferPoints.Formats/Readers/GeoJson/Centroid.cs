namespace TransferPoints.Formats;

/// <summary>The centre of area of GeoJSON polygons.</summary>
internal static class Centroid
{
    /// <summary>To nine decimals. The first ring of a polygon adds and the others are holes, however they wind.</summary>
    public static (Real X, Real Y) Of(JsonValue[] polygons, bool isDegrees)
    {
        double area = 0,
            momentX = 0,
            momentY = 0;
        PlanePoint? origin = null;
        bool isCut = false;
        PlanePoint FromOrigin((Real X, Real Y) corner)
        {
            var at = new PlanePoint(corner.X.ToDouble(), corner.Y.ToDouble());
            (double x0, double y0) = origin ??= at;
            // Numbers that are off the globe stay so, and are refused later.
            bool isAcross = isDegrees && Math.Abs(at.X - x0) > 180 && Math.Max(Math.Abs(at.X), Math.Abs(x0)) <= 180;
            isCut |= isAcross;
            return new(isAcross ? Projection.Wrap(at.X - x0) : at.X - x0, at.Y - y0);
        }

        foreach (JsonValue ring in polygons.SelectMany(polygon => polygon.Items()))
        {
            PlanePoint[] corners = [.. ring.Items().Select(GeoJsonFile.Position).Select(FromOrigin)];
            double twice = 0,
                sumX = 0,
                sumY = 0;
            for (int i = 0; i < corners.Length; i++)
            {
                (PlanePoint a, PlanePoint b) = (corners[i], corners[(i + 1) % corners.Length]);
                double cross = (a.X * b.Y) - (b.X * a.Y);
                (twice, sumX, sumY) = (twice + cross, sumX + ((a.X + b.X) * cross), sumY + ((a.Y + b.Y) * cross));
            }
            double sign = (twice < 0 ? -1 : 1) * (ring.Index == 0 ? 1 : -1);
            (area, momentX, momentY) = (area + (sign * twice), momentX + (sign * sumX), momentY + (sign * sumY));
        }
        double x = (origin?.X ?? 0) + (momentX / (3 * area)),
            y = (origin?.Y ?? 0) + (momentY / (3 * area));
        if (!(area > 0 && double.IsFinite(x) && double.IsFinite(y)))
            throw polygons[0].Error("the polygon has no area");
        return (
            Rational.Parse(Rational.FromDouble(isCut ? Projection.Wrap(x) : x).ToDecimal(9)),
            Rational.Parse(Rational.FromDouble(y).ToDecimal(9))
        );
    }
}
