namespace TransferPoints.Formats;

/// <summary>
/// Derives a network from a GTFS feed: stations are the nodes, and the hops between them that are track the edges.
/// </summary>
internal static class GtfsReader
{
    private const int MostExamples = 8;

    // A station this far from where the trains run is not on the track, whatever side of it the platform is on.
    private const double OffTrackMetres = 100;

    public static Draft Read(GtfsFeed feed, ReadContext context)
    {
        var stops = new GtfsStops(feed, context);
        var timetable = new GtfsTimetable(feed, stops, context);
        (SiteTable stations, int[] stationOf) = stops.Merge(timetable.Patterns, context);
        int[] StationsOf(Pattern pattern) => Array.ConvertAll(pattern.Stops, stop => stationOf[stop]);
        List<Pattern> patterns = timetable.Patterns.ConvertAll(pattern => pattern with { Stops = StationsOf(pattern) });

        var plane = new FeedPlane(stations, context);
        PlanePoint[] positions = [.. stations.Sites.Select(plane.Of)];
        // Shapes are often most of a feed, and are read only if a hop is in doubt or its course is asked for.
        var hops = new Hops(
            patterns,
            positions,
            new Lazy<GtfsShapes>(() => new GtfsShapes(feed, patterns, positions, plane))
        );
        context.Use(context.Names.KeepExpressHops);
        if (!context.Options.KeepExpressHops)
            ReportExpress(hops.MarkExpress(), hops, stations, context);

        // The places stay where the feed has them, and include those at which no trip stops for riders.
        SiteTable places = stations.Empty();
        foreach ((int i, Site station) in stations.Sites.Index())
            places.Add(station, stations.At[i]);
        foreach ((string id, int station) in stations.Indexes)
            places.Alias(id, station);
        var draft = new Draft(stations, timetable.Source)
        {
            StatedLengthUnit = "m",
            AreLengthsMeasured = true,
            NodeOrder = string.CompareOrdinal,
            Facilities = () => places.AsFacilities(_ => true),
        };
        MarkPassed(stations, [.. timetable.Open.Select(stop => stationOf[stop])], context);
        AddTrack(draft, hops, plane, context);
        if (!context.Options.FollowShapes)
            draft.Doubt = (from, to, share) =>
                Doubt(stations.Find(from.Id), stations.Find(to.Id), share, hops, positions, context);
        return draft;
    }

    /// <summary>A junction or a timing point is on the track, but is no station.</summary>
    private static void MarkPassed(SiteTable stations, HashSet<int> open, ReadContext context)
    {
        int[] passed = [.. Enumerable.Range(0, stations.Sites.Count).Where(station => !open.Contains(station))];
        foreach (int station in passed)
            stations.Sites[station] = stations.Sites[station] with { IsBend = true };
        if (passed.Length > 0)
            context.Note(
                $"stops that are no stations, because nobody may board or alight there: {passed.Length} "
                    + $"({QuoteAll(passed.Select(station => stations.Sites[station].Id), MostExamples)})"
            );
    }

    private static void AddTrack(Draft draft, Hops hops, FeedPlane plane, ReadContext context)
    {
        ReadOptions options = context.Options;
        if (options.StatedLengths)
            context.Note("the stated lengths of a GTFS feed are measured along its shapes");
        var shaped = new ShapedTrack(draft, plane);
        var shared = new SharedTrack();
        List<Hop> straight = [];
        foreach (Hop hop in hops.All.Where(hop => !hop.IsExpress))
        {
            PlanePoint[]? course = options.StatedLengths || options.FollowShapes ? hops.Course(hop) : null;
            Real? length =
                options.StatedLengths && course is not null ? Coordinates.ToMillimetres(Polyline.Length(course)) : null;
            draft.AddLine(
                options.FollowShapes && course is not null ? shaped.Along(hop, course) : [hop.From, hop.To],
                length,
                hop.At
            );
            if (course is null)
                straight.Add(hop);
            else if (options.FollowShapes)
                shared.Add(hop, course);
        }

        context.Use(context.Names.FollowShapes);
        if (shared.Pairs.Count > 0)
        {
            string Both((Hop First, Hop Second) pair) =>
                $"{Name(pair.First, draft.Nodes)} and {Name(pair.Second, draft.Nodes)}";
            context.Warn(
                "pairs of hops that share track but keep their own edges, so that a new station there serves only "
                    + $"one: {Examples(shared.Pairs.ConvertAll(Both))}; a layer of lines as the network joins them"
            );
        }
        if (options.FollowShapes && straight.Count > 0)
            context.Warn(
                $"hops that stay straight in spite of {context.Names.FollowShapes}, "
                    + $"because no shape reaches both their stations: {Examples(straight, draft.Nodes)}"
            );
    }

    /// <summary>
    /// The warning for a station at a share of a straight hop that is far from all its shapes, or null.
    /// </summary>
    private static string? Doubt(int from, int to, double share, Hops hops, PlanePoint[] positions, ReadContext context)
    {
        // A station at a stop is where the feed says that it is.
        if (share is <= 0 or >= 1 || hops.Find(from, to) is not { } hop)
            return null;
        var point = new PlanePoint(
            double.Lerp(positions[from].X, positions[to].X, share),
            double.Lerp(positions[from].Y, positions[to].Y, share)
        );
        try
        {
            // The shapes are read on first use, and keep what they work out.
            lock (hops)
            {
                double off = hops.Course(hop) is { } course ? Polyline.Distance(point, course) : 0;
                return off <= OffTrackMetres
                    ? null
                    : $"is {NumberText.Short(Math.Round(off))} m from the track as shapes.txt draws it, "
                        + $"since edges run straight; {context.Names.FollowShapes} follows the shapes";
            }
        }
        catch (InputException fault)
        {
            return $"cannot be held against the shapes: {fault.Message}";
        }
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

    private static string Name(Hop hop, SiteTable stations) =>
        $"{stations.Sites[hop.From].Id}-{stations.Sites[hop.To].Id}";

    private static string Examples(List<Hop> hops, SiteTable stations) =>
        Examples(hops.ConvertAll(hop => Name(hop, stations)));

    private static string Examples(List<string> names)
    {
        string more = names.Count > MostExamples ? ", ..." : "";
        return $"{names.Count} ({string.Join(", ", names.Take(MostExamples))}{more})";
    }
}
