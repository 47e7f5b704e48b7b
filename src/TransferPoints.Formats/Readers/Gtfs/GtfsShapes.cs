namespace TransferPoints.Formats;

/// <summary>The paths that vehicles drive, from which the piece between two calls is cut.</summary>
internal sealed class GtfsShapes
{
    private readonly PlanePoint[] _stations;
    private readonly Dictionary<string, GtfsShape> _shapes = [];
    private readonly Dictionary<Pattern, double[]> _spots = [];

    public GtfsShapes(GtfsFeed feed, List<Pattern> patterns, PlanePoint[] stations, FeedPlane plane)
    {
        _stations = stations;
        Dictionary<string, List<Vertex>> used = patterns
            .Select(pattern => pattern.Shape)
            .Where(id => id.Length > 0)
            .Distinct()
            .ToDictionary(id => id, _ => new List<Vertex>());
        if (used.Count == 0)
            return;
        if (feed.Optional("shapes.txt", "shape_id", "shape_pt_lon", "shape_pt_lat", "shape_pt_sequence") is { } table)
            ReadVertices(table, used, plane);
        // The rows of a shape may come in any order.
        foreach ((string id, List<Vertex> vertices) in used.Where(shape => shape.Value.Count > 1))
        {
            Vertex[] sorted = [.. vertices.OrderBy(vertex => vertex.Sequence)];
            _shapes[id] = new GtfsShape(
                Array.ConvertAll(sorted, vertex => vertex.At),
                Array.ConvertAll(sorted, vertex => vertex.Distance)
            );
        }
    }

    /// <summary>
    /// The pieces that a pattern drives between two stations in either direction, each from the first.
    /// </summary>
    public IEnumerable<PlanePoint[]> Between(Pattern pattern, int from, int to)
    {
        if (!_shapes.TryGetValue(pattern.Shape, out GtfsShape? shape))
            yield break;
        int[] stops = pattern.Stops;
        if (!_spots.TryGetValue(pattern, out double[]? spots))
            _spots[pattern] = spots = shape.Match(Array.ConvertAll(stops, stop => _stations[stop]), pattern.Distances);
        for (int i = 1; i < stops.Length; i++)
        {
            bool isForward = stops[i - 1] == from && stops[i] == to;
            if (!isForward && !(stops[i - 1] == to && stops[i] == from))
                continue;
            double start = spots[isForward ? i - 1 : i];
            double end = spots[isForward ? i : i - 1];
            if (!double.IsNaN(start) && !double.IsNaN(end))
                yield return shape.Cut(start, end);
            else if (shape.Shortest(_stations[from], _stations[to]) is { } piece)
                yield return piece;
        }
    }

    private static void ReadVertices(GtfsTable table, Dictionary<string, List<Vertex>> shapes, FeedPlane plane)
    {
        int shapeId = table.Column("shape_id");
        int longitude = table.Column("shape_pt_lon");
        int latitude = table.Column("shape_pt_lat");
        int sequence = table.Column("shape_pt_sequence");
        int distance = table.Column("shape_dist_traveled");
        foreach (Row row in table.Rows)
        {
            if (
                !shapes.TryGetValue(row[shapeId], out List<Vertex>? shape)
                || table.Sequence(row, sequence) is not { } number
            )
                continue;
            try
            {
                if (plane.Locate(table.Position(row, longitude, latitude).Approximate) is { } at)
                    shape.Add(new Vertex(number, at, GtfsTable.Distance(row, distance)));
                else
                    table.LeaveOut(row, "the point is at 0, 0, or nowhere near the stops");
            }
            catch (InputException fault)
            {
                table.Faults.Add(fault);
            }
        }
    }

    private readonly record struct Vertex(long Sequence, PlanePoint At, double Distance);
}
