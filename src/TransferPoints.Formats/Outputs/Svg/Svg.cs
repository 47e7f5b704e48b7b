using System.Globalization;
using System.Text;
using System.Xml.Linq;

namespace TransferPoints.Formats;

/// <summary>
/// SVG shapes. Styles are attributes, which editors and converters read more faithfully than style sheets.
/// </summary>
internal static class Svg
{
    public const string Ink = "#1c2430";
    public const string Muted = "#56606e";
    public const string Faint = "#d5dae1";
    public const string Navy = "#14315c";
    public const string Orange = "#d95f02";
    public const string Paper = "#fff";

    /// <summary>The size of text that sets no other.</summary>
    public const double FontSize = 13;

    /// <summary>The space below the last line of a legend.</summary>
    public const double BottomMargin = 10;

    private static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";

    public static XElement Tag(string name, params object?[] content) => Markup.Element(Namespace + name, content);

    /// <summary>A picture on its own white ground, so that it reads the same on a dark page.</summary>
    public static XElement Picture(Xy size, string title, string description, params object?[] content) =>
        Tag(
            "svg",
            ("viewBox", $"0 0 {Pair(size)}"),
            ("width", size.X),
            ("height", size.Y),
            ("role", "img"),
            ("font-family", "Helvetica, Arial, 'Liberation Sans', sans-serif"),
            ("font-size", FontSize),
            ("fill", Ink),
            ("stroke-linejoin", "round"),
            ("stroke-linecap", "round"),
            Tag("title", title),
            Tag("desc", description),
            Tag("rect", ("width", size.X), ("height", size.Y), ("rx", 6), ("fill", Paper)),
            content
        );

    public static void Write(Stream stream, XElement picture) =>
        Markup.Write(stream, picture.ToString().ReplaceLineEndings("\n") + "\n");

    public static XElement Stroke(string data, string colour, double width, params object?[] more) =>
        Tag("path", ("d", data), ("fill", "none"), ("stroke", colour), ("stroke-width", width), more);

    public static XElement Circle(Xy centre, double radius, string fill, string outline, params object?[] more) =>
        Tag("circle", ("cx", centre.X), ("cy", centre.Y), ("r", radius), ("fill", fill), ("stroke", outline), more);

    public static XElement Rectangle(XyBox box, string fill, string outline, params object?[] more) =>
        Tag(
            "rect",
            ("x", box.Min.X),
            ("y", box.Min.Y),
            ("width", box.Size.X),
            ("height", box.Size.Y),
            ("fill", fill),
            ("stroke", outline),
            more
        );

    public static XElement Text(Xy baseline, string text, params object?[] more) =>
        Tag("text", ("x", baseline.X), ("y", baseline.Y), more, text);

    /// <summary>The title that is drawn above a chart.</summary>
    public static XElement Heading(Xy baseline, string text) => Text(baseline, text, Bold, ("font-size", 14));

    /// <summary>A white outline that keeps text readable over lines.</summary>
    public static object[] Halo { get; } = [("stroke", Paper), ("stroke-width", 3), ("paint-order", "stroke")];

    public static object Centred { get; } = ("text-anchor", "middle");

    public static object Bold { get; } = ("font-weight", "bold");

    public static string Line(params IEnumerable<Xy> points)
    {
        var data = new StringBuilder();
        foreach (Xy point in points)
            data.Append(data.Length == 0 ? 'M' : 'L').Append(Pair(point));
        return data.ToString();
    }

    public static string Pair(Xy point) =>
        string.Create(CultureInfo.InvariantCulture, $"{Markup.Pixels(point.X)} {Markup.Pixels(point.Y)}");

    /// <summary>The room that text needs in a wide font.</summary>
    public static double Width(string text, double size = FontSize) => TextWidth.Of(text, size);

    /// <summary>The style that makes text smaller where it would not fit a width; null where it does.</summary>
    public static object? ShrunkTo(string text, double width) =>
        Width(text) > width ? ("font-size", TextWidth.Fitting(text, FontSize, width)) : null;

    /// <summary>Breaks text at spaces into lines of at most a width.</summary>
    public static List<string> Wrap(string text, double width)
    {
        List<string> lines = [];
        foreach (string word in text.Split(' '))
        {
            if (lines.Count > 0 && Width($"{lines[^1]} {word}") <= width)
                lines[^1] += $" {word}";
            else
                lines.Add(word);
        }
        return lines;
    }

    /// <summary>The greatest of 1, 2 and 5 times a power of ten that is at most the value.</summary>
    public static double RoundStep(double value)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(value)));
        if (value >= 5 * power)
            return 5 * power;
        return value >= 2 * power ? 2 * power : power;
    }
}
