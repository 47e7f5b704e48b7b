using System.Globalization;

namespace TransferPoints.Formats;

/// <summary>A row with at least one cell that is not empty.</summary>
/// <param name="At">Its line or row number.</param>
/// <param name="Cells">Its cells.</param>
/// <param name="IsNumber">For a sheet, the cells stored as numbers, whose text is therefore in no locale.</param>
internal sealed record Row(int At, string[] Cells, bool[]? IsNumber = null)
{
    /// <summary>The index of a column that a table lacks. Its cells read as empty.</summary>
    public const int NoColumn = -1;

    /// <summary>The index of the first cell that is not empty.</summary>
    public int First => this[0].Length > 0 ? 0 : Array.FindIndex(Cells, cell => cell.Length > 0);

    /// <summary>The index of the last cell that is not empty.</summary>
    public int Last
    {
        get
        {
            int last = Cells.Length - 1;
            while (last >= 0 && Cells[last].Length == 0)
                last--;
            return last;
        }
    }

    /// <summary>How many cells are not empty.</summary>
    public int Filled => Cells.Count(cell => cell.Length > 0);

    /// <summary>Whether the row is a comment, or words alone in one cell.</summary>
    public bool IsRemark
    {
        get
        {
            int first = First;
            string text = Cells[first];
            if (text is ['#', ' ', ..] or ['/', '/', ..])
                return true;
            // With more cells, a leading # may belong to an id or a heading.
            return Last == first && (text[0] == '#' || IsProse(text));
        }
    }

    /// <summary>A cell; empty past the end of the row, and for <see cref="NoColumn"/>.</summary>
    public string this[int column] => (uint)column < Cells.Length ? Cells[column] : "";

    /// <summary>A record of a database. What has no text, such as a blob, is empty.</summary>
    public static Row OfValues(int at, object?[] values)
    {
        static string Text(object? value) =>
            value switch
            {
                string text => Clean(text),
                bool flag => flag ? "true" : "false",
                // A field with decimals may hold a whole id.
                decimal number => number.ToString("G29", CultureInfo.InvariantCulture),
                double number when double.IsInteger(number) && Math.Abs(number) < long.MaxValue => (
                    (long)number
                ).ToString(CultureInfo.InvariantCulture),
                IFormattable number => number.ToString(format: null, CultureInfo.InvariantCulture),
                _ => "",
            };
        return new Row(at, Array.ConvertAll(values, Text), Array.ConvertAll(values, value => value is IFormattable));
    }

    /// <summary>A cell without the spaces, visible or not, round it.</summary>
    public static string Clean(string cell)
    {
        // Tables have millions of cells, and most have nothing to trim.
        if (cell.Length == 0 || (IsVisibleAscii(cell[0]) && IsVisibleAscii(cell[^1])))
            return cell;
        return cell.Trim().Trim('\uFEFF', '\u200B', '\u200E', '\u200F').Trim();
    }

    private static bool IsVisibleAscii(char c) => c is > ' ' and <= '~';

    /// <summary>Data with the wrong delimiter is one cell too, but has few letters, or tabs.</summary>
    private static bool IsProse(string text) =>
        text.Contains(' ') && text.Count(char.IsLetter) > text.Length / 3 && !text.Contains('\t');
}
