namespace TransferPoints.Formats;

/// <summary>Closes the track inside the polygons of some files to new stations.</summary>
internal static class AvoidFile
{
    public static List<ClosedTrack> Close(Network network, Overlay overlay, ReadContext context)
    {
        Area[] areas = [.. context.Options.Avoid.SelectMany(path => AreasOf(path, overlay, context))];
        List<ClosedTrack> closed =
        [
            .. Enumerable.Range(0, network.Edges.Count).SelectMany(edge => PartsOf(network, edge, areas)),
        ];
        context.Count(closed.Count, "parts of edges closed to new stations because they are inside a polygon");
        if (closed.Count == 0)
            context.Warn("no track is inside the polygons to avoid; are they in the coordinates of the network?");
        return closed;
    }

    private static List<Area> AreasOf(string path, Overlay overlay, ReadContext context)
    {
        Layer layer = new Document(path, context).Areas()
            ?? throw new Source(path).Error(
                "it is not GeoJSON, a shapefile, a GeoPackage or a table of well-known text, "
                    + "and polygons are needed here"
            );
        layer.ReportEmpty(context);
        Part[] polygons =
        [
            .. layer.Features.Where(feature => feature.Shape == Shape.Polygon).SelectMany(feature => feature.Parts),
        ];
        if (polygons.Length == 0)
            throw layer.Source.Error("it has no polygons");
        context.Count(
            layer.Features.Count(feature => feature.Shape != Shape.Polygon),
            $"points and lines in {layer.Source.Name} that close no track"
        );
        bool isOnGlobe = polygons
            .SelectMany(polygon => polygon.RoughPaths)
            .All(ring => ring.All(corner => Projection.IsOnGlobe(corner.X, corner.Y)));
        Overlay.Mapping mapping = overlay.From(layer.Source, layer.Frame, isOnGlobe, context);
        return [.. polygons.Select(polygon => new Area([.. polygon.Paths.Select(ring => Ring(ring, polygon))]))];

        Position[] Ring(Position[] corners, Part polygon) =>
            corners.Length >= 3
                ? Array.ConvertAll(corners, corner => mapping(corner, polygon.Error))
                : throw polygon.Error("a ring needs three corners");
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
