namespace TransferPoints.Formats;

/// <summary>Reads the public transport network and demand of a LinTim data set.</summary>
internal static class LinTimReader
{
    public static Draft Read(string folder, string? edges, ReadContext context)
    {
        string[] files = InputFile.List(folder);
        string Needed(string name) =>
            InputFile.Named(files, name)
            ?? throw new InputException(folder, null, $"a LinTim data set needs {name}, and there is none");

        SiteTable stops = Inputs.Sites(context.Options.NodesPath ?? Needed("Stop.giv"), Role.Nodes, context);
        bool isGeographic = context.Options.Coordinates == CoordinateKind.LonLat;
        if (isGeographic && InputFile.Named(files, "Stop.giv.geo") is { } geo)
            stops = Relocate(stops, geo, context);

        var rows = new GivRows(
            edges ?? Needed("Edge.giv"),
            "edge-id; left-stop-id; right-stop-id; length; ...",
            3,
            context
        );
        var draft = new Draft(stops, rows.Source) { NodeOrder = string.CompareOrdinal };
        var ends = new NumberedSites(stops, rows.Source);
        while (rows.Next())
        {
            rows.Field();
            draft.Add(
                new(
                    ends.Find(rows.Field(), rows.Line),
                    ends.Find(rows.Field(), rows.Line),
                    context.Options.StatedLengths ? rows.Number("length") : null,
                    rows.Line
                )
            );
        }
        if (InputFile.Named(files, "OD.giv") is { } demand)
            draft.Demand = places => ReadDemand(demand, places, context);
        if (InputFile.Named(files, "Config.cnf") is { } config)
            ReadUnits(config, draft, isGeographic, context);
        return draft;
    }

    public static SiteTable ReadStops(string path, ReadContext context)
    {
        var rows = new GivRows(path, "stop-id; short-name; long-name; x-coordinate; y-coordinate", 5, context);
        SiteTable stops = new SiteTable(rows.Source, Role.Nodes);
        while (rows.Next())
        {
            string id = NumberedSites.Id(rows.Field());
            ReadOnlySpan<char> shortName = rows.Field(),
                longName = rows.Field(),
                name = longName.IsEmpty ? shortName : longName;
            stops.Add(
                new(id, rows.Number("x coordinate"), rows.Number("y coordinate"))
                {
                    Name = name.IsEmpty ? null : name.ToString(),
                },
                rows.Line
            );
            rows.End();
        }
        return stops;
    }

    public static TripList ReadDemand(string path, SiteTable places, ReadContext context)
    {
        var rows = new GivRows(path, "left-stop-id; right-stop-id; customers", 3, context);
        var trips = new TripList(rows.Source, rows.LineCount);
        var stops = new NumberedSites(places, rows.Source);
        var weights = new DecimalCache();
        while (rows.Next())
        {
            trips.AddDemand(
                stops.Find(rows.Field(), rows.Line),
                stops.Find(rows.Field(), rows.Line),
                rows.Number("number of customers", weights),
                rows.Line
            );
            rows.End();
        }
        return trips;
    }

    private static SiteTable Relocate(SiteTable stops, string path, ReadContext context)
    {
        var rows = new GivRows(path, "stop-id; latitude; longitude", 3, context);
        var known = new NumberedSites(stops, rows.Source);
        SiteTable moved = new SiteTable(rows.Source, Role.Nodes);
        while (rows.Next())
        {
            moved.Add(
                stops.Sites[known.Find(rows.Field(), rows.Line)] with
                {
                    Y = rows.Number("latitude"),
                    X = rows.Number("longitude"),
                },
                rows.Line
            );
        }

        if (stops.Sites.Find(stop => moved.Find(stop.Id) < 0) is { } missing)
            throw rows.Source.Error($"stop {Quote(missing.Id)} has no latitude and longitude");
        return moved;
    }

    /// <summary>Two settings give the kilometres in one unit of the coordinates and in one of the lengths.</summary>
    private static void ReadUnits(string path, Draft draft, bool isGeographic, ReadContext context)
    {
        var config = new LinTimConfig(path, context);
        Rational perCoordinate = isGeographic ? new(1, 1000) : config.PerCoordinate,
            perLength = config.PerLength;
        if (perCoordinate.Sign == 0)
            return;
        if (perCoordinate * 1000 == 1)
            draft.Nodes.Unit = "m";
        if (context.Options.StatedLengths)
        {
            draft.StatedLengthUnit =
                draft.Nodes.Unit == "m" && perLength == 1
                    ? "km"
                    : (perLength / perCoordinate).ToExactDecimal() ?? (perLength / perCoordinate).ToDecimal(15);
        }
    }
}
