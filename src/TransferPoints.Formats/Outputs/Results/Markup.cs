using System.Globalization;
using System.Text;
using System.Xml.Linq;

namespace TransferPoints.Formats;

/// <summary>Builds HTML and SVG as trees, so that no text from the input can become markup.</summary>
internal static class Markup
{
    /// <summary>
    /// An element. Strings are text, pairs are attributes, sequences are flattened and nulls are skipped.
    /// </summary>
    public static XElement Element(XName name, params object?[] content) => new(name, content.Select(Content));

    /// <summary>
    /// Text that XML can hold and that cannot reorder what follows it. Lone surrogates become U+FFFD.
    /// </summary>
    public static string Clean(string text) => string.Concat(text.EnumerateRunes().Select(Shown));

    /// <summary>Text cut to a number of characters as people count them.</summary>
    public static string Shorten(string text, int most)
    {
        var info = new StringInfo(text);
        return info.LengthInTextElements > most ? info.SubstringByTextElements(0, most - 1).TrimEnd() + "…" : text;
    }

    /// <summary>
    /// A site's name for a picture. A long one loses what follows its first comma, which is mostly a description.
    /// </summary>
    public static string Label(Site site, int most)
    {
        string name = PlainText.Label(site);
        // What is left must still be a name, and not just "St" or a house number.
        const int Shortest = 3;
        int comma = name.IndexOf(", ", StringComparison.Ordinal);
        if (name.Length > most && comma >= Shortest)
            name = name[..comma];
        return Shorten(name, most);
    }

    public static string Count(int count, string noun) => $"{NumberText.Short(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>A coordinate to a hundredth of a pixel. Adding 0 turns a rounded -0 into 0.</summary>
    public static double Pixels(double value) => Math.Round(value, 2) + 0.0;

    public static void Write(Stream stream, string text) => stream.Write(Encoding.UTF8.GetBytes(text));

    // XML has no place for U+FFFE and U+FFFF.
    private static string Shown(Rune rune) =>
        PlainText.IsControl(rune.Value) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString();

    private static object? Content(object? item) =>
        item switch
        {
            string text => Clean(text),
            (string name, double number) => new XAttribute(name, Pixels(number)),
            (string name, string text) => new XAttribute(name, Clean(text)),
            (string name, int number) => new XAttribute(name, number),
            System.Collections.IEnumerable items => items.Cast<object?>().Select(Content),
            _ => item,
        };
}
