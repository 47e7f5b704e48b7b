namespace TransferPoints.Formats;

/// <summary>Where the labels and numbers of a demand matrix with labels along both edges are.</summary>
/// <param name="Header">The row of the destinations' labels.</param>
/// <param name="Side">The column of the origins' labels.</param>
/// <param name="First">The first column of numbers.</param>
/// <param name="Shift">1 when the headings lack the corner cell, as R writes them, and otherwise 0.</param>
internal sealed record MatrixLayout(Row Header, int Side, int First, int Shift)
{
    /// <summary>The column after the last one that has a heading.</summary>
    public int End => Header.Cells.Length + Shift;

    /// <summary>The layout, or null when the table is no such matrix.</summary>
    /// <param name="table">The table.</param>
    /// <param name="places">The places that the labels name.</param>
    /// <param name="pairs">The row that would head a table of pairs, if there is one.</param>
    public static MatrixLayout? Find(Table table, SiteTable places, Header? pairs)
    {
        Row[] top = [.. table.Rows.Take(Table.HeaderSearch + 1)];
        foreach ((Row header, Row next) in top.Zip(top.Skip(1)))
        {
            if (header.At > pairs?.Row.At)
                break;
            if (Guess(header, next, places) is { } layout && layout.Fits(next, places, hasRival: pairs is not null))
                return layout;
        }
        return null;
    }

    public static bool IsPlace(string label, SiteTable places) =>
        label.Length > 0 && places.FindLoosely(label, context: null) != SiteTable.None;

    /// <summary>Whether a label is that of totals. A place may be called Total too.</summary>
    public static bool IsTotal(string label, SiteTable places) => Headings.IsTotal(label) && !IsPlace(label, places);

    /// <summary>The heading above a column of the rows below.</summary>
    public string Label(int column) => Header[column - Shift];

    /// <summary>The layout if one row held the labels and the next were the first of the matrix.</summary>
    private static MatrixLayout? Guess(Row header, Row next, SiteTable places)
    {
        // A word such as Origin may precede the row's label, but no number may.
        int side = Array.FindIndex(next.Cells, cell => IsPlace(cell, places) || CellNumbers.IsNumber(cell));
        if (side < 0 || !IsPlace(next[side], places) || next.IsRemark)
            return null;
        int first = side + 1;
        if (IsPlace(header[side], places))
        {
            // Either the corner is missing, or this is a row of data and no heading.
            bool lacksCorner = header.Cells.Length + 1 == next.Cells.Length;
            return lacksCorner ? new MatrixLayout(header, side, first, Shift: 1) : null;
        }
        // Names may stand between the ids and the numbers.
        while (!IsPlace(header[first], places) && next[first].Any(char.IsLetter) && !CellNumbers.IsNumber(next[first]))
            first++;
        return new MatrixLayout(header, side, first, Shift: 0);
    }

    private bool Fits(Row next, SiteTable places, bool hasRival)
    {
        string[] labels =
        [
            .. Header.Cells.Skip(First - Shift).Where(label => label.Length > 0 && !IsTotal(label, places)),
        ];
        int known = labels.Count(label => IsPlace(label, places));
        // Places called A and B look like the headings of two ends, so against those a matrix must fit wholly.
        if (hasRival)
            return known == labels.Length && known > 1;
        // Half is enough, so that a misspelt label gets its own error. A lone label must head the only column.
        return known > 0 && 2 * known >= labels.Length && (labels.Length > 1 || next.Cells.Length == First + 1);
    }
}
