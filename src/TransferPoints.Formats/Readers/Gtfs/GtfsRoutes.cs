namespace TransferPoints.Formats;

/// <summary>Chooses the routes of a feed that count as track.</summary>
internal static class GtfsRoutes
{
    private const string File = "routes.txt";

    /// <summary>The ids of the routes that the options name, or null for all.</summary>
    public static HashSet<string>? Wanted(GtfsFeed feed, ReadContext context)
    {
        IReadOnlyList<string>? names = context.Options.Routes;
        string option = context.Names.Routes;
        // Without a choice to make, the table only serves a warning, and may be absent.
        GtfsTable? table = names is null ? feed.Optional(File, "route_id") : feed.Open(File, "route_id");
        if (table is null)
            return null;
        GtfsRoute[] routes = Read(table);
        string[] types = [.. routes.Select(route => route.Type).Distinct().Order(StringComparer.Ordinal)];
        string modes = string.Join(", ", types);
        if (names is null)
        {
            if (types.Length > 1)
                context.Warn(
                    $"all routes are taken as track, though they are of several modes ({modes}); {option} keeps some"
                );
            return null;
        }

        var wanted = new HashSet<string>();
        foreach (string name in names)
        {
            string[] ids = [.. routes.Where(route => route.AnswersTo(name)).Select(route => route.Id)];
            if (ids.Length == 0)
                throw table.Source.Error(
                    $"{option} names {Quote(name)}, but no route has that id, name or type ({modes})"
                );
            if (ids.Length > 1 && ids.Contains(name, StringComparer.OrdinalIgnoreCase))
                context.Warn(
                    $"in {option}, {Quote(name)} is the id of one route and the name of another; both are kept"
                );
            wanted.UnionWith(ids);
        }
        context.Count(routes.Length - wanted.Count, $"routes left out by {option}");
        return wanted;
    }

    private static GtfsRoute[] Read(GtfsTable table)
    {
        int id = table.Column("route_id");
        int shortName = table.Column("route_short_name");
        int longName = table.Column("route_long_name");
        int type = table.Column("route_type");
        return
        [
            .. table.Rows.Select(row => new GtfsRoute(row[id], row[shortName], row[longName], "type:" + row[type])),
        ];
    }

    private sealed record GtfsRoute(string Id, string ShortName, string LongName, string Type)
    {
        public bool AnswersTo(string name) =>
            new[] { Id, ShortName, LongName, Type }.Contains(name, StringComparer.OrdinalIgnoreCase);
    }
}
