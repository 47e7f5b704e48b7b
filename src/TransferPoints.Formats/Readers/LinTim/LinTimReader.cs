namespace TransferPoints.Formats;

/// <summary>Reads the public transport network and demand of a LinTim data set.</summary>
internal static class LinTimReader
{
    /// <param name="folder">The folder of the files.</param>
    /// <param name="edges">The file of edges, or null for the usual one.</param>
    /// <param name="readNodes">Reads a file of stops, which may be in another format.</param>
    /// <param name="context">The read.</param>
    public static Draft Read(string folder, string? edges, Func<string, SiteTable> readNodes, ReadContext context)
    {
        string[] files = InputFile.List(folder);
        string Needed(string name) =>
            InputFile.Named(files, name)
            ?? throw new InputException(folder, null, $"a LinTim data set needs {name}, and there is none");

        SiteTable stops = readNodes(context.Options.NodesPath ?? Needed("Stop.giv"));
        bool isGeographic = context.Options.Coordinates == CoordinateKind.LonLat;
        if (isGeographic && InputFile.Named(files, "Stop.giv.geo") is { } geo)
            stops = Relocate(stops, geo, context);

        Draft draft = ReadEdges(edges ?? Needed("Edge.giv"), stops, context);
        if (InputFile.Named(files, "OD.giv") is { } demand)
            draft.Demand = places => ReadDemand(demand, places, context);
        if (InputFile.Named(files, "Config.cnf") is { } config)
            ReadUnits(config, draft, isGeographic, context);
        return draft;
    }

    public static SiteTable ReadStops(string path, ReadContext context)
    {
        var rows = new GivRows(path, "stop-id; short-name; long-name; x-coordinate; y-coordinate", fields: 5, context);
        var stops = new SiteTable(rows.Source, Role.Nodes);
        while (rows.Next())
        {
            string id = NumberedSites.Id(rows.Field());
            ReadOnlySpan<char> shortName = rows.Field();
            ReadOnlySpan<char> longName = rows.Field();
            Real x = rows.Number("x coordinate");
            Real y = rows.Number("y coordinate");
            ReadOnlySpan<char> name = longName.IsEmpty ? shortName : longName;
            stops.Add(new Site(id, x, y) { Name = name.IsEmpty ? null : name.ToString() }, rows.Line);
            rows.End();
        }
        return stops;
    }

    public static TripList ReadDemand(string path, SiteTable places, ReadContext context)
    {
        var rows = new GivRows(path, "left-stop-id; right-stop-id; customers", fields: 3, context);
        var trips = new TripList(rows.Source, expected: rows.LineCount);
        var stops = new NumberedSites(places, rows.Source, context);
        var weights = new DecimalCache();
        while (rows.Next())
        {
            int from = stops.Find(rows.Field(), rows.Line);
            int to = stops.Find(rows.Field(), rows.Line);
            trips.AddDemand(from, to, rows.Number("number of customers", weights), rows.Line);
            rows.End();
        }
        return trips;
    }

    private static Draft ReadEdges(string path, SiteTable stops, ReadContext context)
    {
        // The length is needed only when it is asked for.
        var rows = new GivRows(path, "edge-id; left-stop-id; right-stop-id; length; ...", fields: 3, context);
        var draft = new Draft(stops, rows.Source) { NodeOrder = string.CompareOrdinal };
        var ends = new NumberedSites(stops, rows.Source);
        while (rows.Next())
        {
            rows.Field(); // the edge's id
            int from = ends.Find(rows.Field(), rows.Line);
            int to = ends.Find(rows.Field(), rows.Line);
            Real? length = context.Options.StatedLengths ? rows.Number("length") : null;
            draft.Add(new Link(from, to, length, rows.Line));
        }
        return draft;
    }

    /// <summary>The stops at their longitudes and latitudes.</summary>
    private static SiteTable Relocate(SiteTable stops, string path, ReadContext context)
    {
        var rows = new GivRows(path, "stop-id; latitude; longitude", fields: 3, context);
        var known = new NumberedSites(stops, rows.Source);
        var moved = new SiteTable(rows.Source, Role.Nodes);
        while (rows.Next())
        {
            Site stop = stops.Sites[known.Find(rows.Field(), rows.Line)];
            Real latitude = rows.Number("latitude");
            Real longitude = rows.Number("longitude");
            moved.Add(stop with { X = longitude, Y = latitude }, rows.Line);
        }

        if (stops.Sites.Find(stop => moved.Find(stop.Id) == SiteTable.None) is { } missing)
            throw rows.Source.Error($"stop {Quote(missing.Id)} has no latitude and longitude");
        return moved;
    }

    /// <summary>Two settings give the kilometres in one unit of the coordinates and in one of the lengths.</summary>
    private static void ReadUnits(string path, Draft draft, bool isGeographic, ReadContext context)
    {
        var config = new LinTimConfig(path, context);
        var metre = new Rational(1, 1000);
        // Degrees will be projected to metres, whatever the setting says.
        Rational perCoordinate = isGeographic ? metre : config.PerCoordinate;
        if (perCoordinate.Sign == 0)
            return;
        if (perCoordinate == metre)
            draft.Nodes.Unit = "m";
        if (!context.Options.StatedLengths)
            return;

        // The usual case is named, so that the note speaks of units. Any other is a bare factor.
        const int Decimals = 15;
        Rational factor = config.PerLength / perCoordinate;
        bool isUsual = draft.Nodes.Unit == "m" && config.PerLength == 1;
        draft.StatedLengthUnit = isUsual ? "km" : factor.ToExactDecimal() ?? factor.ToDecimal(Decimals);
    }
}
