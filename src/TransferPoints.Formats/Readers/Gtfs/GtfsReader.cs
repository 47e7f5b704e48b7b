namespace TransferPoints.Formats;

/// <summary>Derives a network from a GTFS feed: stations are the nodes, and the hops between them that are track the edges.</summary>
internal static class GtfsReader
{
    public static Draft Read(GtfsFeed feed, ReadContext context)
    {
        var stops = new GtfsStops(feed);
        (List<Pattern> byStop, Source source) = GtfsTimetable.Read(feed, stops, context);
        (SiteTable stations, int[] stationOf) = stops.Merge(byStop, context);
        List<Pattern> patterns = byStop.ConvertAll(pattern =>
            pattern with
            {
                Stops = Array.ConvertAll(pattern.Stops, stop => stationOf[stop]),
            }
        );

        Func<double, double, PlanePoint> locate = (x, y) => new(x, y);
        if (context.Options.Coordinates != CoordinateKind.Planar || stations.Sites.TrueForAll(Coordinates.InRange))
        {
            Projection projection = Coordinates.Centre(stations);
            locate = (longitude, latitude) =>
                Math.Abs(latitude) < 90 && projection.ToPlane(longitude, latitude) is var (x, y)
                    ? new(x, y)
                    : new(double.NaN, double.NaN);
        }
        var hops = new Hops(
            patterns,
            [.. stations.Sites.Select(station => locate(station.X.ToDouble(), station.Y.ToDouble()))],
            new(() => new GtfsShapes(feed, patterns.Select(pattern => pattern.Shape), locate))
        );
        if (!context.Options.KeepExpressHops)
            ReportExpress(hops.MarkExpress(), hops, stations, context);

        var draft = new Draft(stations, source) { StatedLengthUnit = "m", NodeOrder = string.CompareOrdinal };
        if (context.Options.StatedLengths)
            context.Note("the stated lengths of a GTFS feed are measured along its shapes");
        foreach (Hop hop in hops.All.Where(hop => !hop.IsExpress))
        {
            double metres = context.Options.StatedLengths
                ? hops.Pieces(hop).Select(GtfsShapes.Length).Where(double.IsFinite).DefaultIfEmpty().Min()
                : 0;
            draft.Add(new(hop.From, hop.To, metres > 0 ? Coordinates.ToMillimetres(metres) : null, hop.At));
        }
        return draft;
    }

    private static void ReportExpress(List<Hop> doubtful, Hops hops, SiteTable stations, ReadContext context)
    {
        string Examples(List<Hop> some) =>
            $"{some.Count} ({string.Join(", ", some.Take(8).Select(hop => $"{stations.Sites[hop.From].Id}-{stations.Sites[hop.To].Id}"))}{(some.Count > 8 ? ", ..." : "")})";
        List<Hop> express = hops.All.FindAll(hop => hop.IsExpress);
        if (express.Count > 0)
            context.Note($"express hops left out because they run past other stations: {Examples(express)}");
        List<Hop> leftOut = doubtful.FindAll(hop => hop.IsExpress),
            kept = doubtful.FindAll(hop => !hop.IsExpress);
        if (leftOut.Count > 0)
        {
            context.Warn(
                $"express hops that have no shape to show it, and might be track of their own: {Examples(leftOut)}; --keep-express-hops keeps all hops"
            );
        }

        if (kept.Count > 0)
        {
            context.Warn(
                $"hops kept as track that have no shape, cut across a wide curve of other trips and might be express: {Examples(kept)}; --routes can leave their routes out"
            );
        }
    }
}
