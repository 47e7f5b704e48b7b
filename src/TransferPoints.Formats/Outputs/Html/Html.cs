using System.Xml.Linq;

namespace TransferPoints.Formats;

/// <summary>HTML elements and tables.</summary>
internal static class Html
{
    /// <summary>An element that always gets its end tag, as HTML needs.</summary>
    public static XElement Tag(string name, params object?[] content) => Markup.Element(name, content, "");

    /// <summary>A name from the input, isolated so that right-to-left text cannot reorder its neighbours.</summary>
    public static XElement Name(string name) => Tag("bdi", Markup.Shorten(name, most: 120));

    public static XElement Table(string caption, Column[] columns, IEnumerable<object[]> rows)
    {
        XElement headings = Tag(
            "tr",
            columns.Select(column => Tag("th", ("scope", "col"), column.Style, column.Title))
        );
        XElement table = Tag(
            "table",
            Tag("caption", caption),
            Tag("thead", headings),
            Tag("tbody", rows.Select(row => Tag("tr", row.Select(Cell))))
        );
        // On a narrow screen the table scrolls in this box, which the keyboard must be able to reach.
        return Tag("div", ("class", "table"), ("tabindex", 0), ("role", "group"), ("aria-label", caption), table);

        // The first cell heads its row, for a screen reader.
        XElement Cell(object content, int i) =>
            i == 0 ? Tag("th", ("scope", "row"), columns[i].Style, content) : Tag("td", columns[i].Style, content);
    }

    internal sealed record Column(string Title, bool IsNumber = false)
    {
        public object? Style => IsNumber ? ("class", "number") : null;
    }
}
