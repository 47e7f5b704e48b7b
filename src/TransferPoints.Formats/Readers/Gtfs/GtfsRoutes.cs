namespace TransferPoints.Formats;

/// <summary>Chooses the routes of a feed that count as track.</summary>
internal static class GtfsRoutes
{
    private const string File = "routes.txt";
    private const string TypePrefix = "type:";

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
            if (routes.DistinctBy(route => route.BasicType).Count() > 1)
                context.Warn(
                    $"all routes are taken as track, though they are of several modes ({modes}); {option} keeps some"
                );
            return null;
        }

        context.Use(option);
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
            context.Count(
                routes.Count(route =>
                    route.BasicType != route.Type && name.Equals(route.BasicType, StringComparison.OrdinalIgnoreCase)
                ),
                $"routes of an extended type that count as {name}"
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
            .. table.Rows.Select(row => new GtfsRoute(
                row[id],
                row[shortName],
                row[longName],
                TypePrefix + GtfsTable.Code(row, type)
            )),
        ];
    }

    private sealed record GtfsRoute(string Id, string ShortName, string LongName, string Type)
    {
        /// <summary>The type of the reference that one of Google's extended types is a kind of.</summary>
        public string BasicType { get; } =
            NumberedSites.Number(Type.AsSpan(TypePrefix.Length)) switch
            {
                >= 900 and < 1000 => TypePrefix + 0, // tram
                405 => TypePrefix + 12, // monorail
                >= 400 and < 700 => TypePrefix + 1, // urban railway, metro and underground
                (>= 100 and < 200) or (>= 300 and < 400) => TypePrefix + 2, // railway and suburban railway
                (>= 200 and < 300) or (>= 700 and < 800) => TypePrefix + 3, // coach and bus
                (>= 1000 and < 1100) or (>= 1200 and < 1300) => TypePrefix + 4, // water transport and ferry
                1701 => TypePrefix + 5, // cable car
                >= 1300 and < 1400 => TypePrefix + 6, // aerial lift
                >= 1400 and < 1500 => TypePrefix + 7, // funicular
                >= 800 and < 900 => TypePrefix + 11, // trolleybus
                _ => Type,
            };

        public bool AnswersTo(string name) =>
            new[] { Id, ShortName, LongName, Type, BasicType }.Contains(name, StringComparer.OrdinalIgnoreCase);
    }
}
