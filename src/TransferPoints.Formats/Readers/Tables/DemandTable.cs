namespace TransferPoints.Formats;

/// <summary>Reads demand from a table: a trip a row, or a matrix with origins down the side and destinations along the top.</summary>
internal sealed class DemandTable(Table table, SiteTable places, ReadContext context)
{
    private readonly TripList _trips = new(table.Source);
    private int _blanks;

    public TripList Read()
    {
        Row[] top = [.. table.Rows.Take(Table.HeaderSearch + 1)];
        Header? pairs = table.FindHeader(header => PairRows.IsHeader(header) && header.Row.Cells.Count(IsPlace) < 3);
        BareMatrix? bare = BareMatrix.Find(table, places);
        for (int i = 0; bare is null && i + 1 < top.Length && top[i].At <= (pairs?.Row.At ?? int.MaxValue); i++)
        {
            // Places called A and B look like the headings of two ends, so a matrix is tried first, but must then fit wholly.
            (Row header, Row next) = (top[i], top[i + 1]);
            int side = Side(next);
            if (next.IsRemark || side < 0)
                continue;
            int shift = header.Cells.Length + 1 == next.Cells.Length && IsPlace(header[side]) ? 1 : 0,
                first = side + 1;
            if (shift == 0 && IsPlace(header[side]))
                continue;
            // Names may stand between the ids and the numbers.
            while (
                shift == 0
                && !IsPlace(header[first])
                && next[first].Any(char.IsLetter)
                && !CellNumbers.IsNumber(next[first])
            )
            {
                first++;
            }

            string[] labels = [.. header.Cells.Skip(first - shift).Where(label => label.Length > 0 && !IsTotal(label))];
            int known = labels.Count(IsPlace);
            if (
                known > 0
                && (
                    pairs is null
                        ? 2 * known >= labels.Length && (labels.Length > 1 || next.Cells.Length == first + 1)
                        : known == labels.Length && known > 1
                )
            )
            {
                return Labelled(header, side, first, shift);
            }
        }
        if (pairs is not null)
            return PairRows.ReadTrips(table, pairs, places, context);
        if (bare is not null)
            return Bare(bare);
        throw table.NoHeader(
            $"the columns from, to and weight, or the ids of {places.Source.Name} along the top of a matrix"
        );
    }

    private bool IsPlace(string label) => label.Length > 0 && places.FindLoosely(label, null) >= 0;

    private bool IsTotal(string label) => Headings.IsTotal(label) && !IsPlace(label);

    /// <summary>The column of a row's label, which a word such as Origin may precede; -1 when it has none.</summary>
    private int Side(Row row) =>
        Array.FindIndex(row.Cells, cell => IsPlace(cell) || CellNumbers.IsNumber(cell)) is >= 0 and var side
        && IsPlace(row[side])
            ? side
            : -1;

    private TripList Bare(BareMatrix matrix)
    {
        (IEnumerable<Row> rows, int first, int[]? labels) = matrix;
        int size = places.Sites.Count;
        context.Warn(
            labels is null
                ? $"the matrix in {table.Source.Name} has no labels, so its rows and columns are taken in the order of {places.Source.Name}"
                : $"the matrix in {table.Source.Name} has labels only along the top, so its rows are taken in the order of its columns"
        );
        context.Count(
            table.Rows.Count() - size - (labels is null ? 0 : 1),
            $"titles and remarks in {table.Source.Name} left out"
        );
        (int Column, int Place)[] columns = [.. Enumerable.Range(0, size).Select(i => (first + i, labels?[i] ?? i))];
        var numbers = new CellNumbers(
            table,
            new Row(rows.First().At - 1, []),
            [.. columns.Select(column => column.Column)],
            context
        );
        foreach ((int i, Row row) in rows.Index())
            AddRow(row, columns[i].Place, columns, numbers);
        return _trips;
    }

    /// <summary>Reads a matrix whose row labels are in column <paramref name="side"/> and numbers from <paramref name="first"/> on. R writes no corner cell, which shifts the headings by 1.</summary>
    private TripList Labelled(Row header, int side, int first, int shift)
    {
        var columns = new List<(int Column, int Place)>();
        HashSet<int> origins = [],
            destinations = [];
        int totals = 0;
        for (int column = first; column < header.Cells.Length + shift; column++)
        {
            string label = header[column - shift];
            if (IsTotal(label))
                totals++;
            else if (label.Length > 0)
                columns.Add((column, Label(label, header, destinations)));
        }
        int[] unlabelled =
        [
            .. Enumerable
                .Range(side + 1, header.Cells.Length + shift - side - 1)
                .Where(column => column < first || header[column - shift].Length == 0),
        ];
        var numbers = new CellNumbers(table, header, [.. columns.Select(column => column.Column)], context);
        foreach (Row row in table.Body(header, context, shift))
        {
            if (IsTotal(row[side].Length > 0 ? row[side] : row[row.First]))
            {
                totals++;
                continue;
            }
            if (
                Array.FindIndex(unlabelled, column =>
                    column < first ? CellNumbers.IsNumber(row[column]) : row[column].Length > 0
                )
                is >= 0
                    and var stray
            )
            {
                throw table.Source.Error(row.At, $"column {unlabelled[stray] + 1} has a value but no label");
            }

            if (row.Cells.Length <= columns[^1].Column)
            {
                throw table.Source.Error(
                    row.At,
                    $"it has {row.Cells.Length} cells, and the matrix needs {columns[^1].Column + 1}"
                );
            }

            AddRow(row, Label(row[side], row, origins), columns, numbers);
        }
        context.Note($"{table.Source.Name} is read as a matrix, with origins as rows and destinations as columns");
        context.Count(totals, $"rows and columns of totals in {table.Source.Name} left out");
        if (_blanks > 0)
        {
            context.Warn(
                $"empty cells off the diagonal of {table.Source.Name}, read as no demand in that direction: {_blanks}"
            );
        }

        if (!origins.SetEquals(destinations))
        {
            context.Warn(
                $"the {origins.Count} rows and {destinations.Count} columns of {table.Source.Name} are not the same places; it may be cut short"
            );
        }
        else if (
            origins.Count < places.Sites.Count
            && columns.TrueForAll(column => CellNumbers.IsNumber(header[column.Column - shift]))
        )
        {
            context.Warn(
                table
                    .Source.Error(
                        header.At,
                        $"its numbers are taken as the labels of a matrix, though they name only {origins.Count} of the {places.Sites.Count} places"
                    )
                    .Message
            );
        }

        return _trips;
    }

    private int Label(string label, Row row, HashSet<int> seen)
    {
        int place = places.FindLoosely(label, context);
        if (place < 0)
            throw table.Source.Error(row.At, places.Unknown(label));
        // Two platforms of one station may each have a row.
        return seen.Add(place) || places.Indexes.Count > places.Sites.Count
            ? place
            : throw table.Source.Error(row.At, $"the matrix has the label {Quote(label)} twice");
    }

    private void AddRow(Row row, int from, IEnumerable<(int Column, int Place)> columns, CellNumbers numbers)
    {
        foreach ((int column, int to) in columns)
        {
            if (!BareMatrix.IsBlank(row[column]) && (from != to || CellNumbers.IsNumber(row[column])))
                _trips.AddDemand(from, to, numbers.Required(row, column, "weight"), row.At);
            else if (from != to)
                _blanks++;
        }
    }
}
