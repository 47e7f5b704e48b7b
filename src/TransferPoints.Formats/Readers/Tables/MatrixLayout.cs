using System.Globalization;
using System.Text.RegularExpressions;

namespace TransferPoints.Formats;

/// <summary>Where the labels and numbers of a demand matrix with labels along both edges are.</summary>
/// <param name="Header">The row of the destinations' labels.</param>
/// <param name="Side">The column of the origins' labels.</param>
/// <param name="First">The first column of numbers.</param>
/// <param name="Shift">1 when the headings lack the corner cell, as R writes them, and otherwise 0.</param>
internal sealed partial record MatrixLayout(Row Header, int Side, int First, int Shift)
{
    private int? _lastAt;

    /// <summary>The column after the last one that has a heading.</summary>
    public int End => Header.Cells.Length + Shift;

    /// <summary>The layout, or null when the table is no such matrix.</summary>
    /// <param name="table">The table.</param>
    /// <param name="places">The places that the labels name.</param>
    /// <param name="pairs">The row that would head a table of pairs, if there is one.</param>
    public static MatrixLayout? Find(Table table, SiteTable places, Header? pairs)
    {
        Row[] top = [.. table.Rows.Take(Table.HeaderSearch + 1)];
        for (int i = 0; i + 1 < top.Length; i++)
        {
            Row header = top[i];
            Row next = top[i + 1];
            if (header.At > pairs?.Row.At)
                break;
            if (Guess(header, next, places) is { } layout && layout.Fits(next, places, hasRival: pairs is not null))
                return layout;
            if (i + 2 == top.Length || Mirrored(header, next, top[i + 2]) is not { } square)
                continue;
            // Labels such as A and B may also pass for the headings of two ends.
            bool arePlaces = IsPlace(next[square.Side], places) && IsPlace(top[i + 2][square.Side], places);
            if (pairs is null || arePlaces)
                return square;
        }
        return null;
    }

    public static bool IsPlace(string label, SiteTable places) =>
        label.Length > 0 && places.FindLoosely(label, context: null) != SiteTable.None;

    /// <summary>Whether a label is that of totals. A place may be called Total too.</summary>
    public static bool IsTotal(string label, SiteTable places) => Headings.IsMargin(label) && !IsPlace(label, places);

    /// <summary>The heading above a column of the rows below.</summary>
    public string Label(int column) => Header[column - Shift];

    /// <summary>
    /// Whether the corner, or a title above it, puts the destinations down the side and the origins along the top, as
    /// "to \ from" and "Exit stations | Entry stations" do.
    /// </summary>
    public bool HasOriginsOnTop(Table table)
    {
        IEnumerable<string> titles = table
            .Rows.TakeWhile(row => row.At < Header.At)
            .Where(row => row[Side].Length > 0 && row[First].Length > 0)
            .Select(row => $"{row[Side]}|{row[First]}");
        return titles.Append(Label(Side)).Any(DestinationsFirst().IsMatch);
    }

    /// <summary>Whether the last column, under a label that is no place, holds the sum of every row.</summary>
    public bool IsColumnOfSums(int column, Table table, SiteTable places) =>
        column == Header.Last + Shift
        && column > First + 1
        && !IsPlace(Label(column), places)
        && !Body(table).Any(row => row[Side] == Label(column) && !IsRowOfSums(row, table, places))
        && Body(table).All(row => IsSum(row[column], row.Cells.Take(column).Skip(First)));

    /// <summary>
    /// Whether a row, beside a label that is no place, is the last and holds the sum of every column.
    /// </summary>
    public bool IsRowOfSums(Row row, Table table, SiteTable places)
    {
        if (IsPlace(row[Side], places) || row.At != (_lastAt ??= Body(table).Last().At))
            return false;
        double[] sums = new double[End];
        int count = 0;
        foreach (Row above in Body(table).Where(other => other.At < row.At))
        {
            count++;
            for (int column = First; column < End; column++)
                sums[column] += Rough(above[column]);
        }
        // The corner below the sums of the rows may be empty.
        return count > 1
            && Enumerable
                .Range(First, End - First)
                .All(column =>
                    IsNear(row[column], sums[column], count) || (column == End - 1 && row[column].Length == 0)
                );
    }

    private static double Rough(string cell) =>
        double.TryParse(cell.Replace(',', '.'), CultureInfo.InvariantCulture, out double value) ? value : 0;

    private static bool IsSum(string stated, IEnumerable<string> cells) =>
        stated.Length == 0 || IsNear(stated, cells.Sum(Rough), cells.Count());

    /// <summary>
    /// Each term may have been rounded after the sum was taken, but no demand passes for a sum by that.
    /// </summary>
    private static bool IsNear(string stated, double sum, int terms) =>
        Math.Abs(Rough(stated) - sum) <= Math.Min(0.5 * terms, 0.01 * sum);

    [GeneratedRegex(
        @"^\W*(to|dest\w*|exit\w*|alight\w*|nach|ziel)\b[^|\\/]*"
            + @"[|\\/]\W*(from|orig\w*|entry|entries|board\w*|von|quelle)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex DestinationsFirst();

    /// <summary>
    /// The layout if the first two labels along the top are those down the side, be they places or not.
    /// </summary>
    private static MatrixLayout? Mirrored(Row header, Row first, Row second)
    {
        int side = first.First;
        bool isMirrored =
            first[side] == header[side + 1] && second[side] == header[side + 2] && second[side].Length > 0;
        return isMirrored && first[side] != second[side] && !CellNumbers.IsNumber(header[side])
            ? new MatrixLayout(header, side, side + 1, Shift: 0)
            : null;
    }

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
        static bool IsName(string cell) =>
            cell.Any(char.IsLetter) && !CellNumbers.IsNumber(cell) && !UnknownCells.IsMark(cell);
        while (!IsPlace(header[first], places) && IsName(next[first]))
            first++;
        return new MatrixLayout(header, side, first, Shift: 0);
    }

    private IEnumerable<Row> Body(Table table) => table.Rows.Where(row => row.At > Header.At && !row.IsRemark);

    private bool Fits(Row next, SiteTable places, bool hasRival)
    {
        string[] labels =
        [
            .. Header.Cells.Skip(First - Shift).Where(label => label.Length > 0 && !IsTotal(label, places)),
        ];
        int known = labels.Count(label => IsPlace(label, places));
        // Places called A and B look like the headings of two ends, so against those a matrix must fit wholly, or
        // have an empty corner.
        if (hasRival)
            return known > 1 && (known == labels.Length || Label(Side).Length == 0);
        // Half is enough, so that a misspelt label gets its own error. A lone label must head the only column.
        return known > 0 && 2 * known >= labels.Length && (labels.Length > 1 || next.Cells.Length == First + 1);
    }
}
