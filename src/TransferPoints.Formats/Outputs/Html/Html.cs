using System.Xml.Linq;

namespace TransferPoints.Formats;

/// <summary>HTML elements and tables.</summary>
internal static class Html
{
    /// <summary>An element that always gets its end tag, as HTML needs.</summary>
    public static XElement Tag(string name, params object?[] content) => Markup.Element(name, content, "");

    /// <summary>A name from the input, isolated so that right-to-left text cannot reorder its neighbours.</summary>
    public static XElement Name(string name) => Tag("bdi", Markup.Shorten(name, 120));

    public static XElement Table(string caption, Column[] columns, IEnumerable<object[]> rows) =>
        Tag(
            "div",
            ("class", "table"),
            ("tabindex", 0),
            ("role", "group"),
            ("aria-label", caption),
            Tag(
                "table",
                Tag("caption", caption),
                Tag(
                    "thead",
                    Tag("tr", columns.Select(column => Tag("th", ("scope", "col"), column.Style, column.Title)))
                ),
                Tag(
                    "tbody",
                    rows.Select(row =>
                        Tag(
                            "tr",
                            row.Select(
                                (cell, i) =>
                                    i == 0
                                        ? Tag("th", ("scope", "row"), columns[i].Style, cell)
                                        : Tag("td", columns[i].Style, cell)
                            )
                        )
                    )
                )
            )
        );

    internal sealed record Column(string Title, bool IsNumber = false)
    {
        public object? Style => IsNumber ? ("class", "number") : null;
    }
}
