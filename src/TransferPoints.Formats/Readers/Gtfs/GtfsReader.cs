namespace TransferPoints.Formats;

/// <summary>
/// Derives a network from a GTFS feed: stations are the nodes, and the hops between them that are track the edges.
/// </summary>
internal static class GtfsReader
{
    private const int MostExamples = 8;

    public static Draft Read(GtfsFeed feed, ReadContext context)
    {
        var stops = new GtfsStops(feed);
        (List<Pattern> byStop, Source source) = GtfsTimetable.Read(feed, stops, context);
        (SiteTable stations, int[] stationOf) = stops.Merge(byStop, context);
        int[] StationsOf(Pattern pattern) => Array.ConvertAll(pattern.Stops, stop => stationOf[stop]);
        List<Pattern> patterns = byStop.ConvertAll(pattern => pattern with { Stops = StationsOf(pattern) });

        Func<double, double, PlanePoint> locate = Locator(stations, context);
        PlanePoint[] positions = [.. stations.Sites.Select(site => locate(site.X.ToDouble(), site.Y.ToDouble()))];
        // Shapes are often most of a feed, and are read only if a hop is in doubt or its length is asked for.
        var shapes = new Lazy<GtfsShapes>(() =>
            new GtfsShapes(feed, patterns.Select(pattern => pattern.Shape), locate)
        );
        var hops = new Hops(patterns, positions, shapes);
        if (!context.Options.KeepExpressHops)
            ReportExpress(hops.MarkExpress(), hops, stations, context);

        var draft = new Draft(stations, source) { StatedLengthUnit = "m", NodeOrder = string.CompareOrdinal };
        if (context.Options.StatedLengths)
            context.Note("the stated lengths of a GTFS feed are measured along its shapes");
        foreach (Hop hop in hops.All.Where(hop => !hop.IsExpress))
            draft.Add(new Link(hop.From, hop.To, context.Options.StatedLengths ? Length(hop, hops) : null, hop.At));
        return draft;
    }

    /// <summary>From a longitude and latitude to metres, in which hops are judged.</summary>
    private static Func<double, double, PlanePoint> Locator(SiteTable stations, ReadContext context)
    {
        // Some feeds hold plane coordinates under the headings of degrees.
        if (context.Options.Coordinates == CoordinateKind.Planar && !stations.Sites.TrueForAll(Coordinates.InRange))
            return (x, y) => new PlanePoint(x, y);
        Projection projection = Coordinates.Centre(stations, context.Names);
        return (longitude, latitude) =>
        {
            // A point of a shape that is off the globe is near nothing.
            if (Math.Abs(latitude) >= 90)
                return new PlanePoint(double.NaN, double.NaN);
            (double x, double y) = projection.ToPlane(longitude, latitude);
            return new PlanePoint(x, y);
        };
    }

    /// <summary>The shortest piece of a shape that a hop's trips drive, or null when they have none.</summary>
    private static Real? Length(Hop hop, Hops hops)
    {
        double metres = hops.Pieces(hop).Select(GtfsShapes.Length).Where(double.IsFinite).DefaultIfEmpty().Min();
        return metres > 0 ? Coordinates.ToMillimetres(metres) : null;
    }

    private static void ReportExpress(List<Hop> doubtful, Hops hops, SiteTable stations, ReadContext context)
    {
        List<Hop> express = hops.All.FindAll(hop => hop.IsExpress);
        if (express.Count > 0)
            context.Note($"express hops left out because they run past other stations: {Examples(express, stations)}");

        List<Hop> leftOut = doubtful.FindAll(hop => hop.IsExpress);
        if (leftOut.Count > 0)
        {
            context.Warn(
                "express hops that have no shape to show it, and might be track of their own: "
                    + $"{Examples(leftOut, stations)}; {context.Names.KeepExpressHops} keeps all hops"
            );
        }

        List<Hop> kept = doubtful.FindAll(hop => !hop.IsExpress);
        if (kept.Count > 0)
        {
            context.Warn(
                "hops kept as track that have no shape, cut across a wide curve of other trips and might be express: "
                    + $"{Examples(kept, stations)}; {context.Names.Routes} can leave their routes out"
            );
        }
    }

    private static string Examples(List<Hop> hops, SiteTable stations)
    {
        string Name(Hop hop) => $"{stations.Sites[hop.From].Id}-{stations.Sites[hop.To].Id}";

        string more = hops.Count > MostExamples ? ", ..." : "";
        return $"{hops.Count} ({string.Join(", ", hops.Take(MostExamples).Select(Name))}{more})";
    }
}
