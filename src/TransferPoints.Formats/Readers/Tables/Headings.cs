using System.Text.RegularExpressions;

namespace TransferPoints.Formats;

/// <summary>
/// The usual names of columns and GeoJSON properties, best first, in lower case and without punctuation.
/// </summary>
internal static class Headings
{
    // A longer cell is neither a heading nor a label, and is not matched at all.
    private const int Longest = 100;

    // The parts that compound headings such as from_stop_id are made of.
    private const string Spot = "(node|stop|station|place|facility|site|vertex|centroid|point|location)";
    private const string Area = "(zone|taz)";
    private const string Thing = $"({Spot}|{Area})";
    private const string Key = "(id|code|no|nr|number)";
    private const string Start = "(from|origin|source|start|tail|init|left|orig|src|von)";
    private const string End = "(to|destination|target|end|head|term|right|dest|dst|nach)";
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
            // The word alone in several languages, or a phrase that begins or ends with the English one.
            @"^\W*((grand |sub|row |column )?totals?|sum|summe|gesamt(summe)?|insgesamt|totaal|totale|suma|somme|all|Σ)"
                + @"\W*$|^(sub)?total\b|\btotal$",
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
        );

    /// <summary>Whether a label is that of a row or column of totals.</summary>
    public static bool IsTotal(string label) => label.Length <= Longest && Total.IsMatch(label);

    /// <summary>How many cells of a row are headings that some table uses.</summary>
    public static int CountKnown(Header header) =>
        new[] { Id, Name, X, Y, Longitude, Latitude, From, To, Length, Weight, Edge, Offset }.Count(header.Has);

    /// <summary>
    /// A heading's letters and digits without any remark in brackets, and the unit of length it ends with.
    /// </summary>
    public static (string Key, string? Unit) Normalize(string heading)
    {
        if (heading.Length > Longest)
            return ("", null);
        string[] words = string.Concat(heading.Select(c => char.IsLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string? unit = words.Length > 1 ? Units.Symbol(words[^1]) : null;

        // As in "Length (km)" or "Trips [weekday]".
        int bracket = heading.AsSpan().IndexOfAny('(', '[');
        if (bracket > 0)
            return (Normalize(heading[..bracket]).Key, unit);
        // As in "length_km" or "Length in km".
        if (unit is not null)
        {
            int unitWords = words is [_, .., "in", _] ? 2 : 1;
            return (string.Concat(words[..^unitWords]), unit);
        }
        // As in "LengthKm".
        const string Stem = "length";
        string key = string.Concat(words);
        if (key.StartsWith(Stem, StringComparison.Ordinal) && Units.Symbol(key.AsSpan(Stem.Length)) is { } joined)
            return (Stem, joined);
        return (key, null);
    }

    private static Regex[] Ids(string thing) =>
        Any("id", "(node|facility|place)id", thing + "id", thing + Key, thing, "code|key|no|nr|number");

    /// <summary>
    /// The headings for one end of a pair: from, origin_id, start_node, o_zone or node1, and origin_name.
    /// </summary>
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
