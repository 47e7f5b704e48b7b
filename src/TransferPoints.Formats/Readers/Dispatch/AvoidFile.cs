namespace TransferPoints.Formats;

/// <summary>Closes the track inside the polygons of some files to new stations.</summary>
internal static class AvoidFile
{
    // In degrees from the network's middle. No plane reaches further.
    private const double Farthest = 30;

    public static List<ClosedTrack> Close(Network network, Projection? projection, ReadContext context)
    {
        Area[] areas = [.. context.Options.Avoid.SelectMany(path => AreasOf(path, projection, context))];
        List<ClosedTrack> closed =
        [
            .. Enumerable.Range(0, network.Edges.Count).SelectMany(edge => PartsOf(network, edge, areas)),
        ];
        context.Count(closed.Count, "parts of edges closed to new stations because they are inside a polygon");
        if (closed.Count == 0)
            context.Warn("no track is inside the polygons to avoid; are they in the coordinates of the network?");
        return closed;
    }

    private static List<Area> AreasOf(string path, Projection? projection, ReadContext context)
    {
        if (
            new Document(path, context).Content is not Content.Json json
            || json.Parse() is not { } root
            || !GeoJsonFile.Is(root)
        )
            throw new Source(path).Error("it is not GeoJSON, and polygons are needed here");
        var file = new GeoJsonFile(root, context);
        Feature[] polygons = [.. file.Features.Where(feature => feature.Shape == Shape.Polygon)];
        if (polygons.Length == 0)
            throw file.Source.Error("it has no polygons");
        context.Count(
            file.Features.Count - polygons.Length,
            $"points and lines in {file.Source.Name} that close no track"
        );
        if (projection is not null && !file.IsDegrees)
            throw file.Source.Error("its coordinates are not longitude and latitude, but those of the network are");
        return
        [
            .. polygons
                .SelectMany(feature => feature.Parts)
                .Select(polygon => new Area([.. polygon.Items().Select(Ring)])),
        ];

        Position[] Ring(JsonValue ring) =>
            ring.Items().Select(Corner).ToArray() is [_, _, _, ..] corners
                ? corners
                : throw ring.Error("a ring needs three corners");

        Position Corner(JsonValue corner) => projection is null ? Position.Of(corner) : Projected(corner, projection);
    }

    private static Position Projected(JsonValue corner, Projection projection)
    {
        Position degrees = Position.Of(corner);
        double longitude = degrees.X.ToDouble();
        double latitude = degrees.Y.ToDouble();
        double away = Math.Max(
            Math.Abs(Projection.Wrap(longitude - projection.Longitude)),
            Math.Abs(latitude - projection.Latitude)
        );
        if (!Projection.IsOnGlobe(longitude, latitude) || away > Farthest)
            throw corner.Error($"it is not a longitude and latitude within {Farthest} degrees of the network's middle");
        (double x, double y) = projection.ToPlane(longitude, latitude);
        return new Position(Coordinates.ToMillimetres(x), Coordinates.ToMillimetres(y));
    }

    private static IEnumerable<ClosedTrack> PartsOf(Network network, int edge, Area[] areas)
    {
        Position from = Position.Of(network.Nodes[network.Edges[edge].From]);
        Position to = Position.Of(network.Nodes[network.Edges[edge].To]);

        // Parts that touch are joined, so that the border between two polygons is no site.
        var joined = new List<(Real Start, Real End)>();
        foreach ((Real start, Real end) in areas.SelectMany(area => area.PartsOf(from, to)).OrderBy(part => part.Start))
        {
            if (joined.Count > 0 && start <= joined[^1].End)
                joined[^1] = (joined[^1].Start, Real.Max(end, joined[^1].End));
            else
                joined.Add((start, end));
        }
        foreach ((Real start, Real end) in joined)
        {
            Real? first = start.Sign == 0 && IsInside(from) ? null : start * network.Length(edge);
            Real? last = end == 1 && IsInside(to) ? null : end * network.Length(edge);
            yield return new ClosedTrack(edge, first, last);
        }

        // A node on the border of two polygons is between them.
        bool IsInside(Position node) =>
            areas.Any(area => area.Locate(node) > 0) || areas.Count(area => area.Locate(node) == 0) > 1;
    }
}
