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

    // A .dbf file cuts its headings to ten letters.
    private const string End = "(to|destination?|target|end|head|term|right|dest|dst|nach)";
    private const string Demand =
        "(demand|trips|flow|flows|passengers|customers|riders|ridership|volume|journeys|pax|commuters)";

    // Censuses count journeys from home to work, between areas of many names.
    private const string Home = "(home|residence|usualresidence|res|wohnort)";
    private const string Work = "(work|workplace|wrk|pow|arbeitsort)";
    private const string Census =
        "(geocode|geoid|fips|tract|block|blockgroup|bg|county|zip|msoa|lsoa|oa|ltla|area|zone|taz)";

    // The census of England and Wales of 2021 heads the home by the kind of area alone.
    private const string BritishArea = "(((middle|lower)layersuper)?outputareas|lowertierlocalauthorities)";

    public static Regex[] Id { get; } = Ids(Thing);

    /// <summary>A zone is the id in a table of zones, and a fare zone or district in a table of stops.</summary>
    public static Regex[] Zone { get; } = Any(Area + "id", Area + Key, Area);

    public static Regex[] IdBesideZone { get; } = Ids(Spot);

    /// <summary>The codes of census areas and model zones, such as GEOID20, taz1454 or MSOA11CD.</summary>
    public static Regex[] AreaCode =>
        field ??= Any(
            "(geoid|geocode|tabblk)[0-9]*",
            ".*(taz|zone)[0-9]*(id|code|no|nr|num|number)?[0-9]*",
            "(maz|fips|tract|codgeo|insee|ags)[0-9]*|[a-z]{2,4}[0-9]+(cd|code[0-9]*)"
        );

    /// <summary>The numbers that a GIS or a data frame gives its rows.</summary>
    public static Regex[] RowNumber => field ??= Any("objectid[0-9]?|fid|ogcfid|oid|gid|index|unnamed0|");

    /// <summary>Columns of geometry, as well-known text.</summary>
    public static Regex[] Geometry => field ??= Any("geometry|wkt|geom|thegeom|wktgeom|geometrywkt|shape");

    public static Regex[] Name { get; } = Any("name", Thing + "name", Thing + "?label", "longname|title");

    public static Regex[] X { get; } =
        Any("x", "x(coord|coordinate|pos)|(coord|pos|point|centroid|utm)x", "easting|east");

    public static Regex[] Y { get; } =
        Any("y", "y(coord|coordinate|pos)|(coord|pos|point|centroid|utm)y", "northing|north");

    public static Regex[] Longitude { get; } =
        Any("lon|longitude|lng|long", Thing + "?(lon|longitude|lng|long)(deg|dd|wgs84)?", "intptlong?[0-9]*|blklondd");

    public static Regex[] Latitude { get; } =
        Any("lat|latitude", Thing + "?(lat|latitude)(deg|dd|wgs84)?", "intptlat[0-9]*|blklatdd");

    public static Regex[] From { get; } =
        Ends(
            "from",
            Start,
            "(o|u|a|i)",
            "(1|a)",
            CensusEnd(Home, $"h|o|{Start}", $"geocode1|codgeo|{BritishArea}code")
        );

    public static Regex[] To { get; } =
        Ends("to", End, "(d|v|w|b|j)", "(2|b)", CensusEnd(Work, $"w|d|{End}", "geocode2|dclt"));

    /// <summary>The origins of GMNS demand, which are zones and never nodes.</summary>
    public static Regex[] GmnsOrigin => field ??= Any("ozoneid|fromzoneid");

    /// <summary>Origins that are said to be zones in other words, such as origin_zone or orig_taz.</summary>
    public static Regex[] ZoneOrigin => field ??= Any($"(o|{Start}){Area}{Key}?");

    public static Regex[] Length { get; } = Any("length", "(edge|link|track|segment)length|len", "distance|dist");

    public static Regex[] Weight { get; } = Any("weight", Demand + "|(trip|passenger)?count|value", $".*{Demand}.*");

    /// <summary>The column for all workers, among those for each mode or age that a census table has.</summary>
    public static Regex[] CensusTotal =>
        field ??= Any(
            "s000",
            "all|allcategories.*|allmethods.*|total|total(jobs|workers)",
            "jobs|workers|workersincommutingflow|nbflux.*|observation"
        );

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

    /// <summary>
    /// Whether a label is that of totals in a matrix, where counts of riders have words of their own.
    /// </summary>
    public static bool IsMargin(string label) =>
        IsTotal(label)
        || label.ToLowerInvariant()
            is "exits"
                or "entries"
                or "boardings"
                or "alightings"
                or "ons"
                or "offs"
                or "productions"
                or "attractions";

    /// <summary>
    /// The headings of one coordinate of a trip's origin or destination: origin_lon, lat_to, o_x or x1.
    /// </summary>
    public static Regex[] EndCoordinate(bool isOrigin, string axis)
    {
        string end = isOrigin ? $"({Start}|{Home}|o|h|pickup)" : $"({End}|{Work}|d|w|dropoff)";
        string number = isOrigin ? "1" : "2";
        return Any($"{end}{Thing}?({axis})(coord)?|({axis})({end}|{number})");
    }

    /// <summary>Whether a heading is only digits and points, as no known one is.</summary>
    public static bool IsNumber(string heading) =>
        heading.Length > 0 && heading.All(c => char.IsAsciiDigit(c) || c == '.');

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
        // The top rows of a matrix are tried as headings, and have thousands of these.
        if (IsNumber(heading))
            return (heading, null);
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
    private static Regex[] Ends(string plain, string words, string letters, string suffix, string census) =>
        Any(
            plain,
            $"{words}{Thing}?{Key}",
            $"{words}{Thing}?|{Thing}{words}",
            $"{letters}{Thing}?{Key}?|{Thing}{Key}?{suffix}",
            $"{words}{Thing}?name",
            census
        );

    /// <summary>Such as h_geocode, home_tract, origin_geoid, "Area of residence" or "MSOA of workplace code".</summary>
    private static string CensusEnd(string place, string others, string fixedNames) =>
        $"({place}|{others}){Census}[0-9]*{Key}?|(({Census}|place)(of)?)?{place}{Key}?|{fixedNames}";

    private static Regex[] Any(params string[] patterns) =>
        Array.ConvertAll(patterns, pattern => new Regex($"^({pattern})$", RegexOptions.ExplicitCapture));
}
