namespace TransferPoints.Formats;

/// <summary>
/// Reads demand from a table: a trip a row, or a matrix with origins down the side and destinations along the top.
/// </summary>
internal sealed class DemandTable(Table table, SiteTable places, ReadContext context)
{
    private readonly TripList _trips = new(table.Source);
    private readonly UnknownCells _unknown = new(table.Source);

    // The labels that are no place. They are refused only where they have demand.
    private readonly HashSet<string> _unlisted = [];
    private bool _isTransposed;
    private int _labelsAt;
    private int _blanks;

    private string Name => table.Source.Name;

    public TripList Read()
    {
        Header? pairs = table.FindHeader(HeadsPairs);
        bool hasNamedColumns = (context.Options.OriginColumn ?? context.Options.DestinationColumn) is not null;
        if (pairs is not null && hasNamedColumns)
            return ByIds(PairRows.Of(table, pairs, context));
        if (CoordinateTrips.Find(table, pairs, context) is { } coordinates)
            return pairs is null
                ? coordinates.Read(ids: null, context)
                : ByIdsOr(coordinates, PairRows.Of(table, pairs, context));
        // This refuses the column that the user named and that is not there.
        if (hasNamedColumns && table.LikelyHeader() is { } likely)
            PairRows.Of(table, likely, context);

        // The numbers of a bare matrix may look like ids, so it is ruled out before labels are looked for.
        BareMatrix? bare = BareMatrix.Find(table, places);
        if (bare is null && MatrixLayout.Find(table, places, pairs) is { } layout)
            return Labelled(layout);
        if (pairs is not null)
            return ByIds(PairRows.Of(table, pairs, context));
        if (bare is not null)
            return Bare(bare);
        throw table.NoHeader(
            $"the columns from, to and weight, or the ids of {places.Source.Name} along the top of a matrix "
                + $"({context.Names.OriginColumn} and {context.Names.DestinationColumn} name other columns)"
        );
    }

    // The headings of two ends may happen to be ids. With a third id, they are the labels of a matrix.
    private bool HeadsPairs(Header header) =>
        PairRows.IsHeader(header, context.Options)
        && header.Row.Cells.Count(cell => MatrixLayout.IsPlace(cell, places)) <= 2;

    /// <summary>A table with both ids and coordinates is read by its ids, unless no file lists such places.</summary>
    private TripList ByIdsOr(CoordinateTrips coordinates, PairRows ids)
    {
        (bool areKnown, bool agree) = coordinates.Compare(ids, places, context);
        if (!areKnown && !context.ArePlacesGiven)
            return coordinates.Read(ids, context);
        if (areKnown && !agree)
        {
            context.Warn(
                $"{Name} is read by its ids, though its coordinates are not those of {places.Source.Name}; "
                    + $"to read those, name them like LON,LAT with {context.Names.OriginColumn} and "
                    + $"{context.Names.DestinationColumn}"
            );
        }
        return ByIds(ids);
    }

    private TripList ByIds(PairRows rows)
    {
        bool hasNodeIds = Header.IsSame(places.IdHeading ?? "", "node_id");
        // Beside other ids, a column of zones may hold fare zones, so only the headings of GMNS itself mean it.
        int[] origins = rows.Header.FindAll(hasNodeIds ? Headings.ZoneOrigin : Headings.GmnsOrigin);
        bool isGmns = places.IdOrigin != IdOrigin.Chosen && origins.Contains(rows.First);
        SiteColumn? zones = isGmns ? places.Columns.FirstOrDefault(column => column.IsHeaded(Headings.Zone)) : null;
        if (zones is null || !places.Values(zones).Any())
        {
            if (isGmns && hasNodeIds)
                context.Warn(
                    $"{Name} refers to zones, but {places.Source.Name} has none, so they are taken as its nodes"
                );
            return rows.ReadTrips(places, context);
        }
        // A zone beside other ids is a district in a file of places, and what the demand means in one of nodes.
        bool areNodes = !context.ArePlacesGiven || hasNodeIds;
        if (zones.Heading == places.IdHeading || !areNodes)
            return rows.ReadTrips(places, context);

        context.Note(
            $"{Name} refers to zones, which are those of the column {Quote(zones.Heading)} of {places.Source.Name}; "
                + $"{context.Names.IdColumn} names another"
        );
        SiteTable byZone = places.By(zones, context);
        try
        {
            TripList trips = rows.ReadTrips(byZone, context);
            trips.Places = byZone;
            return trips;
        }
        finally
        {
            places.Missed.UnionWith(byZone.Missed);
        }
    }

    private TripList Bare(BareMatrix matrix)
    {
        int size = places.Sites.Count;
        string order = matrix.Labels is null
            ? $"no labels, so its rows and columns are taken in the order of {places.Source.Name}"
            : "labels only along the top, so its rows are taken in the order of its columns";
        context.Warn($"the matrix in {Name} has {order}");
        int rowsUsed = matrix.Labels is null ? size : size + 1;
        context.Count(table.Rows.Count() - rowsUsed, $"titles and remarks in {Name} left out");

        Destination[] columns =
        [
            .. Enumerable
                .Range(0, size)
                .Select(i => new Destination(matrix.First + i, matrix.Labels?[i] ?? i, Label: "")),
        ];
        var numbers = new CellNumbers(table, matrix.Rows.First().At, Indexes(columns), context);
        // The rows are in the order of the columns.
        foreach ((int i, Row row) in matrix.Rows.Index())
            AddRow(row, columns[i], columns, numbers);
        _unknown.Report(_trips, context);
        return _trips;
    }

    private TripList Labelled(MatrixLayout layout)
    {
        _labelsAt = layout.Header.At;
        _isTransposed = layout.HasOriginsOnTop(table);
        HashSet<int> destinations = [];
        Destination[] columns = Destinations(layout, destinations, out int totals);
        // Between the ids and the numbers, and under an empty heading, no demand is read.
        int[] unread =
        [
            .. Enumerable
                .Range(layout.Side + 1, layout.End - layout.Side - 1)
                .Where(column => column < layout.First || layout.Label(column).Length == 0),
        ];
        var numbers = new CellNumbers(table, layout.Header, Indexes(columns), context);
        HashSet<int> origins = [];
        foreach (Row row in table.Body(layout.Header, context, layout.Shift))
        {
            string label = row[layout.Side];
            if (
                MatrixLayout.IsTotal(label.Length > 0 ? label : row[row.First], places)
                || layout.IsRowOfSums(row, table, places)
            )
            {
                totals++;
                continue;
            }
            CheckCells(row, layout, unread, needed: columns[^1].Column + 1);
            AddRow(row, new Destination(layout.Side, Place(label, row, origins), label), columns, numbers);
        }

        string order = _isTransposed
            ? "origins as columns and destinations as rows, as its titles say"
            : "origins as rows and destinations as columns";
        context.Note($"{Name} is read as a matrix, with {order}");
        _unlisted.ExceptWith(places.Missed);
        if (_unlisted.Count > 0)
            context.Note(
                $"labels of {Name} left out because they have no demand and are not in {places.Source.Name}: "
                    + $"{QuoteAll(_unlisted)}"
            );
        context.Count(totals, $"rows and columns of totals in {Name} left out");
        if (_blanks > 0)
            context.Warn($"empty cells off the diagonal of {Name}, read as no demand in that direction: {_blanks}");
        _unknown.Report(_trips, context);
        WarnIfPartial(layout, columns, origins, destinations);
        return _trips;
    }

    private static int[] Indexes(Destination[] columns) => Array.ConvertAll(columns, column => column.Column);

    private Destination[] Destinations(MatrixLayout layout, HashSet<int> seen, out int totals)
    {
        var columns = new List<Destination>();
        totals = 0;
        for (int column = layout.First; column < layout.End; column++)
        {
            string label = layout.Label(column);
            if (MatrixLayout.IsTotal(label, places) || layout.IsColumnOfSums(column, table, places))
                totals++;
            else if (label.Length > 0)
                columns.Add(new Destination(column, Place(label, layout.Header, seen), label));
        }
        return [.. columns];
    }

    /// <summary>Refuses a row that has demand where none is read, or that ends early.</summary>
    private void CheckCells(Row row, MatrixLayout layout, int[] unread, int needed)
    {
        foreach (int column in unread)
        {
            bool hasValue = column < layout.First ? CellNumbers.IsNumber(row[column]) : row[column].Length > 0;
            if (hasValue)
                throw table.Source.Error(row.At, $"column {column + 1} has a value but no label");
        }
        if (row.Cells.Length < needed)
            throw table.Source.Error(row.At, $"it has {row.Cells.Length} cells, and the matrix needs {needed}");
    }

    private void WarnIfPartial(
        MatrixLayout layout,
        Destination[] columns,
        HashSet<int> origins,
        HashSet<int> destinations
    )
    {
        if (!origins.SetEquals(destinations))
        {
            context.Warn(
                $"the {origins.Count} rows and {destinations.Count} columns of {Name} are not the same places; "
                    + "it may be cut short"
            );
            return;
        }
        // Numbers that name only some places may be the first row of a matrix that has no labels.
        if (
            origins.Count < places.Sites.Count
            && columns.All(column => CellNumbers.IsNumber(layout.Label(column.Column)))
        )
        {
            string doubt =
                "its numbers are taken as the labels of a matrix, "
                + $"though they name only {origins.Count} of the {places.Sites.Count} places";
            context.Warn(table.Source.Error(layout.Header.At, doubt));
        }
    }

    private int Place(string label, Row row, HashSet<int> seen)
    {
        int place = places.FindLoosely(label, context);
        if (place == SiteTable.None)
        {
            _unlisted.Add(label);
            return place;
        }
        // Two platforms of one station may each have a row.
        bool mayRepeat = places.Indexes.Count > places.Sites.Count;
        if (!seen.Add(place) && !mayRepeat)
            throw table.Source.Error(row.At, $"the matrix has the label {Quote(label)} twice");
        return place;
    }

    private void AddRow(Row row, Destination side, Destination[] columns, CellNumbers numbers)
    {
        int from = side.Place;
        foreach ((int column, int to, string label) in columns)
        {
            // People put all sorts of marks on the diagonal.
            if (from == to && !CellNumbers.IsNumber(row[column]))
                continue;
            if (BareMatrix.IsBlank(row[column]))
            {
                _blanks++;
                continue;
            }
            if (_unknown.Skips(row, column))
                continue;
            Real weight = numbers.Required(row, column, "weight");
            if (from == SiteTable.None && weight.Sign != 0)
                places.Miss(side.Label, table.Source, row.At, context);
            if (to == SiteTable.None && weight.Sign != 0)
                places.Miss(label, table.Source, _labelsAt, context);
            if (_isTransposed)
                _trips.AddDemand(to, from, weight, row.At);
            else
                _trips.AddDemand(from, to, weight, row.At);
        }
    }

    /// <summary>
    /// A column of a matrix with its label, and the place that this names or <see cref="SiteTable.None"/>.
    /// </summary>
    private sealed record Destination(int Column, int Place, string Label);
}
