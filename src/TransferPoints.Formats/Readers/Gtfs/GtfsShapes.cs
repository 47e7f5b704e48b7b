namespace TransferPoints.Formats;

/// <summary>The paths that vehicles drive, from which the piece between two stations is cut.</summary>
internal sealed class GtfsShapes
{
    /// <summary>
    /// A shape that stays farther than this from a station does not reach it, and says nothing about its hops.
    /// </summary>
    private const double ReachMetres = 300;

    /// <summary>A piece may be this many metres longer for each metre that it ends nearer to its stations.</summary>
    private const double MissWeight = 15;

    private readonly Dictionary<string, PlanePoint[]> _shapes = [];

    public GtfsShapes(GtfsFeed feed, IEnumerable<string> used, Func<double, double, PlanePoint> locate)
    {
        var points = used.Where(id => id.Length > 0)
            .Distinct()
            .ToDictionary(id => id, _ => new List<(long Sequence, PlanePoint At)>());
        if (points.Count == 0)
            return;
        GtfsTable? table = feed.Optional("shapes.txt", "shape_id", "shape_pt_lon", "shape_pt_lat", "shape_pt_sequence");
        if (table is null)
            return;

        int shapeId = table.Column("shape_id");
        int lon = table.Column("shape_pt_lon");
        int lat = table.Column("shape_pt_lat");
        int sequence = table.Column("shape_pt_sequence");
        foreach (Row row in table.Rows)
        {
            if (!points.TryGetValue(row[shapeId], out List<(long, PlanePoint)>? shape))
                continue;
            double longitude = table.Longitude(row, lon).ToDouble();
            double latitude = table.Latitude(row, lat).ToDouble();
            shape.Add((table.Sequence(row, sequence), locate(longitude, latitude)));
        }
        // The rows of a shape may come in any order.
        foreach ((string id, List<(long Sequence, PlanePoint At)> shape) in points)
            _shapes[id] = [.. shape.OrderBy(point => point.Sequence).Select(point => point.At)];
    }

    public static double Length(PlanePoint[] piece) => piece.Zip(piece.Skip(1), (a, b) => a.DistanceTo(b)).Sum();

    public static double Distance(PlanePoint point, PlanePoint[] piece) =>
        piece.Zip(piece.Skip(1), (a, b) => point.NearestOn(a, b).Distance).Min();

    /// <summary>
    /// The piece of a shape between two stations; null when it misses one. A loop passes them more than once, and a
    /// short piece that ends near both is taken.
    /// </summary>
    public PlanePoint[]? Between(string id, PlanePoint a, PlanePoint b)
    {
        if (!_shapes.TryGetValue(id, out PlanePoint[]? shape))
            return null;
        List<double> atB = Passes(shape, b);
        return Passes(shape, a)
            .SelectMany(first => atB.Select(second => Cut(shape, Math.Min(first, second), Math.Max(first, second))))
            .MinBy(piece => Length(piece) + (MissWeight * Math.Min(Miss(piece, a, b), Miss(piece, b, a))));
    }

    private static double Miss(PlanePoint[] piece, PlanePoint start, PlanePoint end) =>
        piece[0].DistanceTo(start) + piece[^1].DistanceTo(end);

    /// <summary>The nearest spot of each pass by a station, as a segment's index plus a fraction.</summary>
    private static List<double> Passes(PlanePoint[] shape, PlanePoint station)
    {
        var passes = new List<double>();
        double least = double.PositiveInfinity;
        for (int i = 0; i + 1 < shape.Length; i++)
        {
            (double distance, double fraction) = station.NearestOn(shape[i], shape[i + 1]);
            if (distance <= ReachMetres && distance < least)
            {
                // Within one pass, a nearer spot replaces the last.
                if (double.IsFinite(least))
                    passes[^1] = i + fraction;
                else
                    passes.Add(i + fraction);
                least = distance;
            }
            // The pass ends when the shape leaves the station's reach.
            if (station.DistanceTo(shape[i + 1]) > ReachMetres)
                least = double.PositiveInfinity;
        }
        return passes;
    }

    private static PlanePoint[] Cut(PlanePoint[] shape, double start, double end)
    {
        PlanePoint At(double spot)
        {
            int i = Math.Min((int)spot, shape.Length - 2);
            return new PlanePoint(
                double.Lerp(shape[i].X, shape[i + 1].X, spot - i),
                double.Lerp(shape[i].Y, shape[i + 1].Y, spot - i)
            );
        }

        // The vertices strictly between the two spots, of which there may be none.
        int first = (int)start + 1;
        int count = Math.Max(0, (int)Math.Ceiling(end) - first);
        return [At(start), .. shape.AsSpan(Math.Min(first, shape.Length), count), At(end)];
    }
}
