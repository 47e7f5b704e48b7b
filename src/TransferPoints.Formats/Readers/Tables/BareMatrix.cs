namespace TransferPoints.Formats;

/// <summary>
/// A table that is, but for titles and remarks, n rows of n numbers for n places, with no labels down its side.
/// </summary>
/// <param name="Rows">
/// The rows of numbers. They are read anew each time, since a matrix may be far past the limit.
/// </param>
/// <param name="First">The column in which they begin.</param>
/// <param name="Labels">The place of each row and column if labels along the top give it, else null.</param>
internal sealed record BareMatrix(IEnumerable<Row> Rows, int First, int[]? Labels)
{
    /// <summary>The matrix, or null when the table is something else.</summary>
    public static BareMatrix? Find(Table table, SiteTable places)
    {
        int size = places.Sites.Count;
        if (size < 2)
            return null;
        IEnumerable<Row> rows = table.Rows.Where(row => !row.IsRemark).SkipWhile(row => IsTitle(row, size));
        if (!FitsSquare(rows, size, out int first, out bool hasTopRow))
            return null;
        IEnumerable<Row> body = rows.Skip(hasTopRow ? 1 : 0);
        if (!body.Select((row, origin) => HoldsNumbers(row, origin, first, size)).All(holds => holds))
            return null;

        int Place(string label) => label.Length == 0 ? SiteTable.None : places.FindLoosely(label, context: null);

        // Rows of from, to and weight are told by their ids: a matrix has 0 or nothing on its diagonal.
        const int PairRowWidth = 3;
        if (size <= PairRowWidth && body.All(row => Place(row[first]) >= 0 && Place(row[first + 1]) >= 0))
            return null;

        Row topRow = rows.First();
        int[] top = [.. Enumerable.Range(first, size).Select(column => Place(topRow[column]))];
        if (hasTopRow)
            return AreLabels(top) ? new BareMatrix(body, first, top) : null;
        // With an empty corner and ids along both edges, it is a labelled matrix that lacks one place.
        bool isLabelled =
            topRow[first].Length == 0
            && AreLabels(top[1..])
            && AreLabels([.. rows.Skip(1).Select(row => Place(row[first]))]);
        return isLabelled ? null : new BareMatrix(body, first, Labels: null);
    }

    /// <summary>Whether a cell of a matrix is empty or a dash.</summary>
    public static bool IsBlank(string cell) => cell is "" or "-" or "\u2013" or "\u2014";

    /// <summary>Whether a row is too short for the matrix, and is words or a lone number such as a year.</summary>
    private static bool IsTitle(Row row, int size)
    {
        int filled = row.Filled;
        if (filled >= size)
            return false;
        string start = row[row.First];
        // With two places, a lone number is a whole row beside its empty diagonal.
        return CellNumbers.IsNumber(start) ? filled == 1 && size > 2 : !IsBlank(start);
    }

    /// <summary>Whether the rows are as many as the places, or one more, and no wider.</summary>
    private static bool FitsSquare(IEnumerable<Row> rows, int size, out int first, out bool hasTopRow)
    {
        first = int.MaxValue;
        hasTopRow = false;
        int last = 0;
        int count = 0;
        foreach (Row row in rows)
        {
            first = Math.Min(first, row.First);
            last = Math.Max(last, row.Last);
            count++;
            if (count > size + 1 || last - first >= size)
                return false;
        }
        hasTopRow = count > size;
        return count >= size;
    }

    private static bool HoldsNumbers(Row row, int origin, int first, int size)
    {
        for (int destination = 0; destination < size; destination++)
        {
            string cell = row[first + destination];
            bool isAllowed = IsBlank(cell)
                ? destination == origin
                : CellNumbers.IsNumber(cell) || UnknownCells.IsMark(cell);
            if (!isAllowed)
                return false;
        }
        return true;
    }

    private static bool AreLabels(int[] places) =>
        !places.Contains(SiteTable.None) && places.Distinct().Count() == places.Length;
}
