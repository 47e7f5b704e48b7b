namespace TransferPoints.Formats;

/// <summary>What the tags of OpenStreetMap say that a feature is.</summary>
internal static class OsmTags
{
    private static readonly HashSet<string> Routes =
    [
        .. "train railway tracks subway light_rail tram monorail funicular bus trolleybus ferry".Split(' '),
    ];

    private static readonly HashSet<string> Furniture =
    [
        .. "switch signal buffer_stop milestone derail subway_entrance train_station_entrance".Split(' '),
        .. "level_crossing crossing railway_crossing tram_level_crossing tram_crossing".Split(' '),
    ];

    /// <summary>Whether a line is a route or a part of one, whose from and to are the termini of the whole.</summary>
    public static bool IsRoute(Properties tags) => tags["type"] == "route" || Routes.Contains(tags["route"]);

    /// <summary>Whether a point is a signal, a switch, a crossing or an entrance, and so no station.</summary>
    public static bool IsFurniture(Properties tags) =>
        Furniture.Contains(tags["railway"]) && tags["public_transport"].Length == 0;
}
