using System.Buffers;
using System.Text.RegularExpressions;

namespace TransferPoints.Formats;

/// <summary>
/// Reads the numbers of a table in whatever locale it was saved. Most show their decimal mark themselves. One like
/// <c>1,234</c> does not, and follows the other numbers of the table, then the option, then the delimiter.
/// </summary>
internal sealed partial class CellNumbers(Table table, Row? header, IReadOnlyList<int> columns, ReadContext context)
{
    private const char Open = '?',
        None = ' ';
    private static readonly SearchValues<char> GroupMarks = SearchValues.Create(".,'\u2019 \u00A0\u202F\u2009");
    private readonly DecimalCache _cache = new();
    private char? _tableMark;

    public Real Required(Row row, int column, string what, bool isDegrees = false) =>
        Optional(row, column, what, isDegrees) ?? throw table.Source.Error(row.At, NotANumber("", what));

    /// <summary>A cell's number, or null when the cell is empty.</summary>
    public Real? Optional(Row row, int column, string what, bool isDegrees = false)
    {
        string text = row[column];
        if (text.Length == 0)
            return null;
        Real? value =
            row.IsNumber?[column] == true || !text.AsSpan().ContainsAnyExceptInRange('0', '9')
                ? _cache.Parse(text)
                : Localized(text, row.At, isDegrees);
        return value ?? throw table.Source.Error(row.At, $"{NotANumber(text, what)} (column {column + 1})");
    }

    /// <summary>Whether a cell is a number in some locale.</summary>
    public static bool IsNumber(string text)
    {
        // Every cell of a matrix may be asked, and nearly all are a few digits.
        if (IsShortDecimal(text))
            return true;
        char mark = MarkOf(text) == ',' ? ',' : '.';
        return Plain(text, mark) is { } plain && DecimalCache.ParseOnce(plain) is not null;
    }

    /// <summary>Whether the text is digits with at most one point inside them, and far from any limit on size.</summary>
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
        if (text.IndexOf(text[last]) < last)
            return Other(text[last]);
        return EitherWay().IsMatch(text) ? Open : text[last];
    }

    private static char Other(char mark) => mark == '.' ? ',' : '.';

    /// <summary>The text with a point for its mark and without grouping, or null when its groups are not of three.</summary>
    private static string? Plain(string text, char mark)
    {
        text = text.Replace('\u2212', '-');
        int at = text.IndexOf(mark);
        string whole = at < 0 ? text : text[..at],
            rest = at < 0 ? "" : "." + text[(at + 1)..];
        if (!whole.AsSpan().ContainsAny(GroupMarks))
            return whole + rest;
        return Grouped().IsMatch(whole)
            ? string.Concat(whole.Where(c => char.IsAsciiDigit(c) || c == '-')) + rest
            : null;
    }

    [GeneratedRegex("^[-+\u2212]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex EitherWay();

    [GeneratedRegex("^[-+]?[1-9][0-9]{0,2}([.,'\u2019 \u00A0\u202F\u2009])[0-9]{3}(\\1[0-9]{3})*$")]
    private static partial Regex Grouped();

    private Real? Localized(string text, int at, bool isDegrees)
    {
        if (isDegrees)
            text = text.TrimEnd('°');
        char mark = MarkOf(text);
        if (mark == Open)
            mark = isDegrees ? text[^4] : Settle(text, at);
        return Plain(text, mark == None ? '.' : mark) is { } plain ? _cache.Parse(plain) : null;
    }

    private char Settle(string text, int at)
    {
        char written = text[^4],
            mark = _tableMark ??= MarkOfTable();
        if (mark is Open or None)
            mark = context.Options.DecimalMark ?? mark;
        if (mark is not (Open or None))
        {
            if (mark != written)
            {
                context.Note(
                    $"in {table.Source.Name}, '{written}' separates thousands and '{mark}' is the decimal mark"
                );
            }

            return mark;
        }
        if (mark == None && written == '.' && table.Delimiter is ',' or ' ')
            return '.';
        if (mark == Open || (written, table.Delimiter) is not ((',', ';') or ('.', '\t' or '|')))
        {
            throw table.Source.Error(
                at,
                $"in {Quote(text)}, '{written}' could be the decimal mark or separate thousands; name the decimal mark with --decimal point or --decimal comma"
            );
        }

        context.Warn(
            table
                .Source.Error(
                    at,
                    $"in numbers like {Quote(text)}, '{written}' is taken as the decimal mark; if it separates thousands, name the decimal mark with --decimal"
                )
                .Message
        );
        return (_tableMark = written).Value;
    }

    /// <summary>The one mark that the table's numbers show; <see cref="Open"/> when they show both.</summary>
    private char MarkOfTable()
    {
        char found = None;
        foreach (Row row in table.Rows.Where(row => row.At > (header?.At ?? 0)))
        {
            foreach (int column in columns)
            {
                char mark = MarkOf(row[column]);
                if (mark is Open or None || mark == found || row.IsNumber?[column] == true || !IsNumber(row[column]))
                    continue;
                if (found != None)
                    return Open;
                found = mark;
            }
        }
        return found;
    }
}
