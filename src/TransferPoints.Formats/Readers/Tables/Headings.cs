using System.Text.RegularExpressions;

namespace TransferPoints.Formats;

/// <summary>The usual names of columns and GeoJSON properties, best first, in lower case and without punctuation.</summary>
internal static class Headings
{
    private const string Spot = "(node|stop|station|place|facility|site|vertex|centroid|point|location)",
        Area = "(zone|taz)",
        Thing = $"({Spot}|{Area})";
    private const string Key = "(id|code|no|nr|number)";
    private const string Start = "(from|origin|source|start|tail|init|left|orig|src|von)",
        End = "(to|destination|target|end|head|term|right|dest|dst|nach)";
    private const string Demand =
        "(demand|trips|flow|flows|passengers|customers|riders|ridership|volume|journeys|pax|commuters)";

    public static Regex[] Id { get; } = Ids(Thing);

    /// <summary>A zone is the id in a table of zones, and a fare zone or district in a table of stops.</summary>
    public static Regex[] Zone { get; } = Any(Area + "id", Area + Key, Area);

    public static Regex[] IdBesideZone { get; } = Ids(Spot);

    public static Regex[] Name { get; } = Any("name", Thing + "name", Thing + "?label", "longname|title");

    public static Regex[] X { get; } =
        Any("x", "x(coord|coordinate|pos)|(coord|pos|point|centroid|utm)x", "easting|east");

    public static Regex[] Y { get; } =
        Any("y", "y(coord|coordinate|pos)|(coord|pos|point|centroid|utm)y", "northing|north");

    public static Regex[] Longitude { get; } =
        Any("lon|longitude|lng|long", Thing + "?(lon|longitude|lng|long)(deg|dd|wgs84)?");

    public static Regex[] Latitude { get; } = Any("lat|latitude", Thing + "?(lat|latitude)(deg|dd|wgs84)?");

    public static Regex[] From { get; } = Ends("from", Start, "(o|u|a|i)", "(1|a)");

    public static Regex[] To { get; } = Ends("to", End, "(d|v|w|b|j)", "(2|b)");

    public static Regex[] Length { get; } = Any("length", "(edge|link|track|segment)length|len", "distance|dist");

    public static Regex[] Weight { get; } = Any("weight", Demand + "|(trip|passenger)?count|value", $".*{Demand}.*");

    /// <summary>Columns that are surely not a weight, even when no other is left.</summary>
    public static Regex[] NotWeight { get; } =
        Any(".*(time|minutes|length|dist|cost|fare|name|date|year|mode).*|.*id|acceptance.*");

    /// <summary>Columns that are not the weight though they may mention demand, such as <c>flow_id</c>.</summary>
    public static Regex[] AboutDemand { get; } = Any(".*(id|time|minutes|length|distance|cost|fare)");

    public static Regex[] Acceptance { get; } = Any("acceptance|acceptancelevel");

    public static Regex[] Node { get; } = Any("node|nodeid");

    public static Regex[] Edge { get; } = Any("edge|edgeindex");

    public static Regex[] Offset { get; } = Any("offset");

    private static Regex Total { get; } =
        new(
            @"^\W*((grand |sub|row |column )?totals?|sum|summe|gesamt(summe)?|insgesamt|totaal|totale|suma|somme|all|Σ)\W*$|^(sub)?total\b|\btotal$",
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
        );

    /// <summary>Whether a label is that of a row or column of totals.</summary>
    public static bool IsTotal(string label) => label.Length <= 100 && Total.IsMatch(label);

    /// <summary>How many cells of a row are headings that some table uses.</summary>
    public static int CountKnown(Header header) =>
        new[] { Id, Name, X, Y, Longitude, Latitude, From, To, Length, Weight, Edge, Offset }.Count(header.Has);

    /// <summary>A heading's letters and digits without any remark in brackets, and the unit of length it ends with.</summary>
    public static (string Key, string? Unit) Normalize(string heading)
    {
        if (heading.Length > 100)
            return ("", null);
        string[] words = string.Concat(heading.Select(c => char.IsLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string? unit = words.Length > 1 ? Units.Symbol(words[^1]) : null;
        if (heading.AsSpan().IndexOfAny('(', '[') is > 0 and var bracket)
            return (Normalize(heading[..bracket]).Key, unit);
        if (unit is not null)
            return (string.Concat(words[..(words is [_, .., "in", _] ? ^2 : ^1)]), unit);
        string key = string.Concat(words);
        return
            key.StartsWith("length", StringComparison.Ordinal)
            && Units.Symbol(key.AsSpan("length".Length)) is { } joined
            ? ("length", joined)
            : (key, null);
    }

    private static Regex[] Ids(string thing) =>
        Any("id", "(node|facility|place)id", thing + "id", thing + Key, thing, "code|key|no|nr|number");

    private static Regex[] Ends(string plain, string words, string letters, string suffix) =>
        Any(
            plain,
            $"{words}{Thing}?{Key}",
            $"{words}{Thing}?|{Thing}{words}",
            $"{letters}{Thing}?{Key}?|{Thing}{Key}?{suffix}",
            $"{words}{Thing}?name"
        );

    private static Regex[] Any(params string[] patterns) =>
        Array.ConvertAll(patterns, pattern => new Regex($"^({pattern})$", RegexOptions.ExplicitCapture));
}
