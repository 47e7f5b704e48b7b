using System.Text.RegularExpressions;

namespace TransferPoints.Formats;

/// <summary>A row of headings, in which columns are found by their usual names.</summary>
internal sealed class Header(Source source, Row row)
{
    private readonly (string Key, string? Unit)[] _headings = Array.ConvertAll(row.Cells, Headings.Normalize);

    public Row Row => row;

    private string[] Words =>
        field ??= [.. _headings.Select(heading => heading.Key).Where(key => !Headings.IsNumber(key))];

    /// <summary>Whether a name is the one typed, in any letter case and with spaces for underscores.</summary>
    public static bool IsSame(string name, string typed) =>
        name.Trim().Replace(' ', '_').Equals(typed.Trim().Replace(' ', '_'), StringComparison.OrdinalIgnoreCase);

    public bool Has(Regex[] names) => names.Any(name => Words.Any(name.IsMatch));

    /// <summary>The columns that fit the first of these patterns that any fits.</summary>
    public int[] FindAll(Regex[] names) => names.Select(Matching).FirstOrDefault(columns => columns.Length > 0, []);

    /// <summary>The first of the columns that fit best, or <see cref="Row.NoColumn"/>.</summary>
    public int FindFirst(Regex[] names) => FindAll(names).FirstOrDefault(Row.NoColumn);

    /// <summary>
    /// The column with one of these names, or <see cref="Row.NoColumn"/>. Two that fit equally well are an error.
    /// </summary>
    public int Find(Regex[] names, string remedy = "rename or remove one") =>
        FindAll(names) switch
        {
            [] => Row.NoColumn,
            [var only] => only,
            var many => throw Error(
                $"the columns {Quote(row[many[0]])} and {Quote(row[many[1]])} could both be meant; {remedy}"
            ),
        };

    /// <summary>The column with this heading, exactly or else as <see cref="IsSame"/> has it, or -1.</summary>
    public int Named(string heading)
    {
        int exact = Array.IndexOf(row.Cells, heading);
        return exact >= 0 ? exact : Array.FindIndex(row.Cells, cell => IsSame(cell, heading));
    }

    /// <summary>Whether the column that the user named is there, or if none is named, one with a usual name.</summary>
    public bool Has(string? named, Regex[] names) => named is null ? Has(names) : Named(named) >= 0;

    /// <summary>The column that an option names, or if it is not given, the one with a usual name.</summary>
    public int Find(string? named, string option, Regex[] names, ReadContext context) =>
        named is null ? Find(names, $"name one with {option}") : Chosen(named, option, context);

    /// <summary>The column that an option names.</summary>
    public int Chosen(string named, string option, ReadContext context)
    {
        context.Use(option);
        int column = Named(named);
        return column >= 0
            ? column
            : throw Error($"{option} is {Quote(named)}, but the columns are {QuoteAll(row.Cells)}");
    }

    /// <summary>The unit of length in a heading such as <c>length_km</c> or <c>X (m)</c>, or null.</summary>
    public string? Unit(int column) => column < 0 ? null : _headings[column].Unit;

    /// <summary>These headings with some left blank.</summary>
    public Header Without(int[] columns) =>
        new(source, row with { Cells = [.. row.Cells.Select((cell, column) => columns.Contains(column) ? "" : cell)] });

    public InputException Error(string cause) => source.Error(row.At, cause);

    private int[] Matching(Regex name) =>
        [.. Enumerable.Range(0, _headings.Length).Where(column => name.IsMatch(_headings[column].Key))];
}
