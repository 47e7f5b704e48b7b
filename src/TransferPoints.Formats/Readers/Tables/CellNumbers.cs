using System.Buffers;
using System.Text.RegularExpressions;

namespace TransferPoints.Formats;

/// <summary>
/// Reads the numbers of a table in whatever locale it was saved. Most show their decimal mark themselves. One like
/// <c>1,234</c> does not, and follows the other numbers of the table, then the option, then the delimiter.
/// </summary>
/// <param name="table">The table.</param>
/// <param name="firstAt">The line or row at which its numbers may begin.</param>
/// <param name="columns">The columns that hold them.</param>
/// <param name="context">The read.</param>
internal sealed partial class CellNumbers(Table table, int firstAt, IReadOnlyList<int> columns, ReadContext context)
{
    // In place of a decimal mark: it could be either, or there is none to go by.
    private const char Open = '?';
    private const char None = ' ';

    // What may separate thousands: also apostrophes, and spaces of several widths.
    private static readonly SearchValues<char> GroupMarks = SearchValues.Create(".,'\u2019 \u00A0\u202F\u2009");

    private readonly DecimalCache _cache = new();
    private char? _tableMark;

    /// <summary>The numbers below a row of headings.</summary>
    public CellNumbers(Table table, Row header, IReadOnlyList<int> columns, ReadContext context)
        : this(table, header.At + 1, columns, context) { }

    /// <summary>Whether a cell is a number in some locale.</summary>
    public static bool IsNumber(string text)
    {
        // Every cell of a matrix may be asked, and nearly all are a few digits.
        if (IsShortDecimal(text))
            return true;
        char mark = MarkOf(text) == ',' ? ',' : '.';
        return Plain(text, mark) is { } plain && DecimalCache.ParseOnce(plain) is not null;
    }

    public Real Required(Row row, int column, string what, bool isDegrees = false) =>
        Optional(row, column, what, isDegrees) ?? throw table.Source.Error(row.At, NotANumber("", what));

    /// <summary>A cell's number, or null when the cell is empty.</summary>
    public Real? Optional(Row row, int column, string what, bool isDegrees = false)
    {
        string text = row[column];
        if (text.Length == 0)
            return null;
        bool isInNoLocale = row.IsNumber?[column] == true || !text.AsSpan().ContainsAnyExceptInRange('0', '9');
        Real? value = isInNoLocale ? _cache.Parse(text) : Localized(text, row.At, isDegrees);
        return value ?? throw table.Source.Error(row.At, $"{NotANumber(text, what)} (column {column + 1})");
    }

    /// <summary>
    /// Whether the text is digits with at most one point inside them, and far from any limit on size.
    /// </summary>
    private static bool IsShortDecimal(string text)
    {
        const int Longest = 30;
        if (text.Length is 0 or > Longest)
            return false;
        int point = text.IndexOf('.');
        for (int i = 0; i < text.Length; i++)
        {
            if (i != point && !char.IsAsciiDigit(text[i]))
                return false;
        }
        return point != 0 && point != text.Length - 1;
    }

    /// <summary>The decimal mark that a number shows or implies; <see cref="Open"/> when it could be either.</summary>
    private static char MarkOf(string text)
    {
        int last = text.AsSpan().LastIndexOfAny('.', ',');
        if (last < 0)
            return None;
        // A sign that comes twice separates thousands.
        if (text.IndexOf(text[last]) < last)
            return text[last] == '.' ? ',' : '.';
        return EitherWay().IsMatch(text) ? Open : text[last];
    }

    /// <summary>The one sign in a number that is <see cref="Open"/>, which three digits follow.</summary>
    private static char WrittenSign(string text) => text[^4];

    /// <summary>
    /// The text with a point for its mark and without grouping, or null when its groups are not of three.
    /// </summary>
    private static string? Plain(string text, char mark)
    {
        text = text.Replace('\u2212', '-'); // the minus sign of typography
        int at = text.IndexOf(mark);
        string whole = at < 0 ? text : text[..at];
        string rest = at < 0 ? "" : "." + text[(at + 1)..];
        if (!whole.AsSpan().ContainsAny(GroupMarks))
            return whole + rest;
        if (!Grouped().IsMatch(whole))
            return null;
        return string.Concat(whole.Where(c => char.IsAsciiDigit(c) || c == '-')) + rest;
    }

    [GeneratedRegex("^[-+\u2212]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex EitherWay();

    [GeneratedRegex("^[-+]?[1-9][0-9]{0,2}([.,'\u2019 \u00A0\u202F\u2009])[0-9]{3}(\\1[0-9]{3})*$")]
    private static partial Regex Grouped();

    private Real? Localized(string text, int at, bool isDegrees)
    {
        if (isDegrees)
            text = text.TrimEnd('°');
        char mark = MarkOf(text) switch
        {
            None => '.',
            // Degrees never reach a thousand.
            Open when isDegrees => WrittenSign(text),
            Open => Settle(text, at),
            char shown => shown,
        };
        return Plain(text, mark) is { } plain ? _cache.Parse(plain) : null;
    }

    /// <summary>The decimal mark for a number that leaves it open.</summary>
    private char Settle(string text, int at)
    {
        _tableMark ??= MarkOfTable();
        if (_tableMark is Open or None)
            context.Use(context.Names.DecimalMark);
        char? known = _tableMark is Open or None ? context.Options.DecimalMark : _tableMark;
        if (known is not { } mark)
            return ByDelimiter(text, at);
        char written = WrittenSign(text);
        if (mark != written)
            context.Note($"in {table.Source.Name}, '{written}' separates thousands and '{mark}' is the decimal mark");
        return mark;
    }

    private char ByDelimiter(string text, int at)
    {
        char written = WrittenSign(text);
        // A table that shows both marks follows no locale that its delimiter could tell.
        bool isConsistent = _tableMark == None;
        // Programs write commas or spaces between cells, and never group thousands.
        if (isConsistent && written == '.' && table.Delimiter is ',' or ' ')
            return '.';

        // Spreadsheets save semicolons where the comma is the decimal mark.
        bool isLikely = (written, table.Delimiter) is (',', ';') or ('.', '\t' or '|');
        if (!isConsistent || !isLikely)
        {
            throw table.Source.Error(
                at,
                $"in {Quote(text)}, '{written}' could be the decimal mark or separate thousands; "
                    + $"name the decimal mark with {context.Names.DecimalPoint} or {context.Names.DecimalComma}"
            );
        }
        string guess =
            $"in numbers like {Quote(text)}, '{written}' is taken as the decimal mark; "
            + $"if it separates thousands, name the decimal mark with {context.Names.DecimalMark}";
        context.Warn(table.Source.Error(at, guess));
        // The rest of the table follows, with no more warnings.
        _tableMark = written;
        return written;
    }

    /// <summary>The one mark that the table's numbers show; <see cref="Open"/> when they show both.</summary>
    private char MarkOfTable()
    {
        char found = None;
        foreach (Row row in table.Rows.Where(row => row.At >= firstAt))
        {
            foreach (int column in columns)
            {
                char mark = MarkOf(row[column]);
                if (mark is Open or None || mark == found)
                    continue;
                // The point in a sheet's stored number is ours, and that in a remark is a full stop.
                if (row.IsNumber?[column] == true || !IsNumber(row[column]))
                    continue;
                if (found != None)
                    return Open;
                found = mark;
            }
        }
        return found;
    }
}
