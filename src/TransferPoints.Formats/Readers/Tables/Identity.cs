namespace TransferPoints.Formats;

/// <summary>
/// Makes sure which column of the places the demand refers to. Small whole numbers fit a row counter as well as a zone
/// number, and the wrong one gives a wrong answer that looks right, so no choice between two is silent.
/// </summary>
/// <param name="read">Reads the demand between some places, as often as it is asked to.</param>
/// <param name="context">The read.</param>
internal sealed class Identity(Func<SiteTable, TripList> read, ReadContext context)
{
    private string Option => context.Names.IdColumn;

    /// <summary>The places by the column that the user named, if their file has it.</summary>
    public static SiteTable AsChosen(SiteTable places, ReadContext context)
    {
        if (context.Options.IdColumn is not { } typed || places.IdOrigin == IdOrigin.Chosen)
            return places;
        string option = context.Names.IdColumn;
        if (places.Named(typed) is { } column)
        {
            context.Use(option);
            if (column.Heading != places.IdHeading)
                return places.By(column, context);
            places.IdOrigin = IdOrigin.Chosen;
        }
        // It may still be a column of the nodes or of the existing stations.
        else if (!context.WasUsed(option) && context.Options.StationsPath is null)
        {
            string columns = QuoteAll(places.Columns.Select(other => other.Heading));
            throw places.Source.Error(
                $"{option} is {Quote(typed)}, but "
                    + (columns.Length > 0 ? $"the columns are {columns}" : "it has no columns to choose from")
            );
        }
        return places;
    }

    /// <summary>
    /// The nodes by the column that the user named, if the edges refer to that. Otherwise it is meant for the places.
    /// </summary>
    public static SiteTable OfNodes(SiteTable nodes, PairRows edges, ReadContext context)
    {
        if (context.Options.IdColumn is not { } typed || nodes.Named(typed) is not { } column)
            return nodes;
        bool Fits(SiteTable sites) =>
            edges
                .Table.Rows.Where(row => row.At > edges.Header.Row.At && !row.IsRemark)
                .All(row => sites.HasId(row[edges.First]) && sites.HasId(row[edges.Second]));

        if (column.Heading == nodes.IdHeading || !IdColumns.AreIds(nodes.At.Select(column.ValueAt)))
            return nodes;
        // Beside ids of their own that fit, the zones of nodes are for the demand.
        bool isZone = column.IsHeaded(Headings.Zone) || column.IsHeaded(Headings.AreaCode);
        SiteTable renamed = nodes.By(column, context: null);
        if (!Fits(renamed) || (isZone && nodes.IdOrigin == IdOrigin.Stated && Fits(nodes)))
            return nodes;
        context.Use(context.Names.IdColumn);
        return renamed;
    }

    /// <summary>
    /// Points without ids of their own by the one property that holds the ends of all lines, if there is one. Their
    /// positions in the file would often fit those ends too.
    /// </summary>
    public static SiteTable OfEnds(SiteTable points, string[] ends, ReadContext context)
    {
        if (points.IdOrigin is IdOrigin.Stated or IdOrigin.Chosen || ends.Length == 0)
            return points;
        bool Fits(SiteColumn column) =>
            IdColumns.AreIds(points.At.Select(column.ValueAt)) && ends.All(points.By(column, context: null).HasId);
        bool Differs(SiteColumn column) =>
            !points.At.Select(column.ValueAt).SequenceEqual(points.Sites.Select(point => point.Id));

        SiteColumn[] rivals = [.. points.Rivals(ends[0]).Where(Fits).Where(Differs)];
        // Positions are the last resort.
        if (rivals.Length > 1 || ends.All(points.HasId))
            rivals = Array.FindAll(rivals, column => column.Heading != SiteColumn.PositionHeading);
        if (rivals.Length == 0)
            return points;
        string option = context.Names.IdColumn;
        if (rivals is not [var only])
            throw points.Source.Error(
                $"the lines could refer to {QuoteAll(rivals.Select(column => column.Heading))}; name one with {option}"
            );
        context.Warn(
            $"the lines are taken to refer to {Quote(only.Heading)} in {points.Source.Name}; {option} names another"
        );
        SiteTable renamed = points.By(only, context);
        renamed.IdOrigin = IdOrigin.Stated;
        return renamed;
    }

    /// <summary>Warns when the ids of the nodes are a guess, and the edges fit another column too.</summary>
    public static void CheckNodes(Draft draft, ReadContext context)
    {
        SiteTable nodes = draft.Nodes;
        if (nodes.IdOrigin is not (IdOrigin.Guessed or IdOrigin.Positions))
            return;
        Site[] ends =
        [
            .. draft
                .Links.SelectMany(link => new[] { link.From, link.To })
                .Distinct()
                .Select(node => nodes.Sites[node])
                .Where(node => !node.IsBend),
        ];
        if (ThatAlsoFit(nodes, ends) is [_, ..] rivals)
            context.Warn(Doubt(draft.LinkSource, nodes, rivals, context));
    }

    /// <summary>What to add to the complaint about a reference, if another column holds it.</summary>
    public static string Hint(SiteTable sites, string reference, ReadContext context) =>
        sites.Rivals(reference).FirstOrDefault() is { } column
            ? $"; its column {Quote(column.Heading)} has that id, and {context.Names.IdColumn} names the column of ids"
            : "";

    /// <summary>Reads the demand. Its <see cref="TripList.Places"/> are those that it turned out to refer to.</summary>
    public TripList Read(SiteTable places)
    {
        Action takeBack = context.Checkpoint();
        TripList trips;
        try
        {
            trips = ReadWith(places);
        }
        catch (InputException fault)
        {
            if (ByAnotherColumn(places, takeBack, toBeat: int.MaxValue) is { } other)
                return other;
            if (places.Missed.FirstOrDefault() is not { } id)
                throw;
            string skip = $"; {context.Names.SkipUnknownPlaces} leaves such trips out";
            throw new InputException(fault.File, fault.Place, fault.Cause + Hint(places, id, context) + skip);
        }
        if (trips.Places != places || !HasChoice(places))
            return trips;
        if (places.Missed.Count > 0 && ByAnotherColumn(places, takeBack, places.Missed.Count) is { } better)
            return better;
        // Mostly no other column has even the ends of the last trip, which spares a walk through millions.
        bool Holds(int place) => places.Rivals(places.Sites[place].Id).Any();
        if (trips.Count == 0 || !Holds(trips[trips.Count - 1].From) || !Holds(trips[trips.Count - 1].To))
            return trips;
        if (ThatAlsoFit(places, Used(trips)) is not [_, ..] rivals)
            return trips;
        if (places.IdOrigin != IdOrigin.Positions)
        {
            context.Warn(Doubt(trips.Source, places, rivals, context));
            return trips;
        }

        // Any column is a likelier id than the position in the file.
        if (rivals is not [var only])
            throw Ambiguous(places, rivals);
        takeBack();
        return Switch(places, only);
    }

    private static bool HasChoice(SiteTable places) =>
        places.IdOrigin != IdOrigin.Chosen && places.Columns.Any(column => column.Heading != places.IdHeading);

    private static Site[] Used(TripList trips)
    {
        bool[] isUsed = new bool[trips.Places!.Sites.Count];
        foreach (Trip trip in trips.Trips())
        {
            isUsed[trip.From] = true;
            isUsed[trip.To] = true;
        }
        return [.. trips.Places.Sites.Where((_, i) => isUsed[i])];
    }

    /// <summary>Whether a table gives the id of a site to one that is somewhere else.</summary>
    private static bool Moves(SiteTable table, Site site)
    {
        int index = table.HasId(site.Id) ? table.FindLoosely(site.Id, context: null) : SiteTable.None;
        return index != SiteTable.None && Position.Of(table.Sites[index]) != Position.Of(site);
    }

    /// <summary>The other columns that hold all the ids in use, and give some of them to other sites.</summary>
    private static SiteColumn[] ThatAlsoFit(SiteTable sites, Site[] used)
    {
        bool AlsoFits(SiteTable other) =>
            used.All(site => other.HasId(site.Id)) && used.Any(site => Moves(other, site));
        return used.Length == 0
            ? []
            : [.. sites.Rivals(used[^1].Id).Where(column => AlsoFits(sites.By(column, context: null)))];
    }

    private static string InWords(SiteTable sites) =>
        sites.IdHeading is { } heading ? $"the column {Quote(heading)}" : "the features' own ids, names or positions";

    private static string Doubt(Source user, SiteTable sites, SiteColumn[] rivals, ReadContext context) =>
        $"{user.Name} is taken to refer to {InWords(sites)} of {sites.Source.Name}, but could also mean "
        + $"{QuoteAll(rivals.Select(column => column.Heading))}; say which with {context.Names.IdColumn}";

    private TripList ReadWith(SiteTable places)
    {
        TripList trips = read(places);
        trips.Places ??= places;
        return trips;
    }

    /// <summary>The demand by the one other column that leaves the fewest references unknown, or null.</summary>
    private TripList? ByAnotherColumn(SiteTable places, Action takeBack, int toBeat)
    {
        if (!HasChoice(places))
            return null;
        var best = new List<(SiteColumn Column, Site[] Used)>();
        int fewest = toBeat - 1;
        IEnumerable<SiteColumn> rivals =
            places.Missed.Count == 1 ? places.Rivals(places.Missed.First()) : places.Rivals(reference: null);
        foreach (SiteColumn column in rivals)
        {
            SiteTable other = places.By(column, context: null);
            if (Try(other) is not { Count: > 0 } trips || trips.Places != other || other.Missed.Count > fewest)
                continue;
            if (other.Missed.Count < fewest)
                best.Clear();
            fewest = other.Missed.Count;
            // Two columns that agree are one choice.
            Site[] used = Used(trips);
            if (
                !best.Exists(known =>
                    known.Used.Select(Position.Of).SequenceEqual(used.Select(Position.Of))
                    && !known.Used.Any(site => Moves(other, site))
                )
            )
                best.Add((column, used));
        }
        if (best.Count == 0)
            return null;
        // A row counter may hold the one id that the true column lacks.
        bool isContested = places.IdOrigin != IdOrigin.Positions && best[0].Used.Any(site => Moves(places, site));
        if (best.Count > 1 || isContested)
            throw Ambiguous(places, [.. best.Select(choice => choice.Column)]);
        takeBack();
        return Switch(places, best[0].Column);
    }

    private TripList? Try(SiteTable places)
    {
        Action takeBack = context.Checkpoint();
        try
        {
            return ReadWith(places);
        }
        catch (InputException)
        {
            // The fault to report is that of the column that was taken first.
            return null;
        }
        finally
        {
            takeBack();
        }
    }

    private TripList Switch(SiteTable places, SiteColumn column)
    {
        TripList trips = ReadWith(places.By(column, context));
        context.Warn(
            $"the ids in {places.Source.Name} are taken from its column {Quote(column.Heading)}, "
                + $"which fits {trips.Source.Name}; {Option} names another"
        );
        return trips;
    }

    private InputException Ambiguous(SiteTable places, SiteColumn[] rivals)
    {
        string lack = places.Missed.Count > 0 ? $" (without {Quote(places.Missed.First())})" : "";
        return places.Source.Error(
            $"the demand could refer to {QuoteAll(rivals.Select(column => column.Heading))} "
                + $"or to {InWords(places)}{lack}; name the column of ids with {Option}"
        );
    }
}
