namespace TransferPoints.Formats;

/// <summary>A table that is, but for titles and remarks, n rows of n numbers for n places, with no labels down its side.</summary>
/// <param name="Rows">The rows of numbers.</param>
/// <param name="First">The column in which they begin.</param>
/// <param name="Labels">The place of each row and column if labels along the top give it, else null.</param>
internal sealed record BareMatrix(Row[] Rows, int First, int[]? Labels)
{
    /// <summary>The matrix, or null when the table is something else.</summary>
    public static BareMatrix? Find(Table table, SiteTable places)
    {
        int size = places.Sites.Count;
        int Place(string label) => label.Length == 0 ? -1 : places.FindLoosely(label, null);
        bool IsTitle(Row row) =>
            row.Cells.Count(cell => cell.Length > 0) is var filled
            && filled < size
            && (CellNumbers.IsNumber(row[row.First]) ? filled < Math.Min(2, size - 1) : !IsBlank(row[row.First]));
        Row[] rows = [.. table.Rows.Where(row => !row.IsRemark).SkipWhile(IsTitle).Take(size + 2)];
        if (size < 2 || rows.Length < size || rows.Length > size + 1)
            return null;

        int first = rows.Min(row => row.First);
        if (rows.Any(row => row.Cells.Skip(first + size).Any(cell => cell.Length > 0)))
            return null;
        int[] top = [.. Enumerable.Range(first, size).Select(column => Place(rows[0][column]))];
        Row[] body = rows[^size..];
        if (
            !body.Index()
                .All(row =>
                    Enumerable
                        .Range(0, size)
                        .All(i =>
                            row.Item[first + i] is var cell
                            && (CellNumbers.IsNumber(cell) || (i == row.Index && IsBlank(cell)))
                        )
                )
        )
        {
            return null;
        }
        // Rows of from, to and weight are told by their ids: a matrix has 0 or nothing on its diagonal.
        if (size <= 3 && body.All(row => Place(row[first]) >= 0 && Place(row[first + 1]) >= 0))
            return null;
        if (rows.Length > size)
            return AreLabels(top) ? new(body, first, top) : null;
        // With an empty corner and ids along both edges, it is a labelled matrix that lacks one place.
        return
            rows[0][first].Length == 0
            && AreLabels(top[1..])
            && AreLabels([.. rows[1..].Select(row => Place(row[first]))])
            ? null
            : new(body, first, null);
    }

    /// <summary>Whether a cell of a matrix is empty or a dash.</summary>
    public static bool IsBlank(string cell) => cell is "" or "-" or "\u2013" or "\u2014";

    private static bool AreLabels(int[] places) => !places.Contains(-1) && places.Distinct().Count() == places.Length;
}
