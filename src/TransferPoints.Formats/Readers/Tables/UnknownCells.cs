using System.Text.RegularExpressions;

namespace TransferPoints.Formats;

/// <summary>
/// Counts the weights that a table marks as not known or withheld. Any other text may be a mistyped number or a shifted
/// column, and is refused where it is read.
/// </summary>
internal sealed partial class UnknownCells(Source source)
{
    private readonly BadRows _cells = new("such trips, which are left out, and whose weight is not known");

    public static bool IsMark(string cell) => cell is [_, ..] && !char.IsAsciiDigit(cell[0]) && Mark().IsMatch(cell);

    /// <summary>Counts a cell if it is such a mark, and returns whether it is.</summary>
    public bool Skips(Row row, int column)
    {
        if (!IsMark(row[column]))
            return false;
        Count(row, column);
        return true;
    }

    /// <summary>Warns of the cells. If no trip is left, the wrong column or sheet was probably read.</summary>
    public void Report(TripList trips, ReadContext context)
    {
        if (trips.Count == 0 && _cells.First is { } first)
            throw first;
        _cells.Report(context);
    }

    private void Count(Row row, int column) =>
        _cells.Add(() => source.Error(row.At, $"{NotANumber(row[column], "weight")} (column {column + 1})"));

    // What R, data frames, databases and spreadsheets write; then the signs of statistical offices, and "<5".
    [GeneratedRegex(
        @"^(#?n[/.]?a\.?|<na>|nan|null|none|\\N|missing|suppressed"
            + @"|[-\u2013\u2014.\u2026*:?]{1,20}|x|\([a-z]\)|\[[a-z]\]|(<=?|\u2264) ?[0-9]+)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Mark();
}
