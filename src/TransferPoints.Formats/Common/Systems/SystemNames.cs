using System.Globalization;
using System.Text.RegularExpressions;

namespace TransferPoints.Formats;

/// <summary>Tells a coordinate system from a code, a URN, a URL, a PROJ string or well-known text.</summary>
internal static partial class SystemNames
{
    private const int WebMercatorCode = 3857;

    private static readonly string[] WebMercatorWords =
    [
        "webmerc",
        "pseudomercator",
        "popularvisuali",
        "sphericalmercator",
        "googlemercator",
        "googlemaps",
        "mercatorauxiliarysphere",
    ];

    // EPSG numbers most geographic systems from 4000 to 4999, but these among them are projected.
    private const string ProjectedCodes =
        "4026 4037-4038 4048-4051 4056-4071 4082-4096 4217 4390-4462 4467 4471 4474 4484-4489 4491-4554 4559-4589 "
        + "4647-4656 4766-4800 4812 4822 4826-4880";

    // These count grads from the meridian of Paris.
    private const string GradCodes = "4807 4810 4811 4816 4819 4821 4901 4902";
    private const double DegreesPerGrad = 0.9;
    private const double Paris = 2.33722917;

    // WGS 84, and the datums of Europe, the Americas, Australasia, Japan and China that agree with it.
    private const string ModernCodes = "4152 4167 4171 4258 4269 4283 4326 4490 4612 4617 4619 4674 4937 4979";

    public static CoordinateSystem WebMercator =>
        Projected(WebMercatorCode, Datum.Wgs84, new Grid(GridMethod.WebMercator, 0)) with
        {
            Name = "Web Mercator",
        };

    public static CoordinateSystem Parse(string text)
    {
        if (text.Contains('[') && WktNode.Parse(text) is { } description)
            return SystemDescription.Read(description, text);
        string key = CoordinateSystem.Key(text);
        if (key.EndsWith("crs84", StringComparison.Ordinal) || key is "wgs84" or "wgs1984" or "ogccrs84h")
            return CoordinateSystem.Wgs84;
        if (Code().Match(text.Trim()) is { Success: true } code)
            return OfCode(Number(code.Groups["code"].Value));
        if (IsWebMercator(text))
            return WebMercator;
        return OfProjString(text) ?? new CoordinateSystem(text);
    }

    /// <summary>Whether a name or a PROJ string is one of the many for the projection of web maps.</summary>
    public static bool IsWebMercator(string text) =>
        WebMercatorWords.Any(CoordinateSystem.Key(text).Contains) || SphericalMercator().IsMatch(text);

    /// <summary>The system with a code. Only the commonest are known by code alone.</summary>
    public static CoordinateSystem OfCode(int code)
    {
        if (code is WebMercatorCode or 3785 or 900913 or 102100 or 102113 or 41001)
            return WebMercator;
        var named = new CoordinateSystem($"EPSG:{code}") { Code = code };
        if (IsAmong(code, GradCodes))
            named = named with { UnitSize = DegreesPerGrad, Meridian = Paris };
        if (code is >= 4000 and <= 4999 && !IsAmong(code, ProjectedCodes))
            return named with
            {
                IsGeographic = true,
                Datum = IsAmong(code, ModernCodes) ? Datum.Wgs84 : Datum.OfCode(code),
            };
        if (UtmOf(code) is { } utm)
            return Projected(code, Datum.Wgs84, utm);
        return code switch
        {
            3395 => Projected(code, Datum.Wgs84, new Grid(GridMethod.Mercator, 0)),
            27700 => Projected(code, Datum.OfCode(4277)!, Transverse(-2, 49, 0.9996012717, 400_000, -100_000)),
            2157 => Projected(code, Datum.Wgs84, Transverse(-8, 53.5, 0.99982, 600_000, 750_000)),
            2193 => Projected(code, Datum.Wgs84, Transverse(173, 0, 0.9996, 1_600_000, 10_000_000)),
            _ => named,
        };
    }

    private static CoordinateSystem Projected(int code, Datum datum, Grid grid) =>
        new($"EPSG:{code}")
        {
            Code = code,
            Datum = datum,
            Grid = grid,
            UnitSize = 1,
        };

    private static Grid Transverse(double longitude, double latitude, double scale, double easting, double northing) =>
        new(GridMethod.TransverseMercator, longitude, latitude)
        {
            Scale = scale,
            Easting = easting,
            Northing = northing,
        };

    private static Grid Utm(int zone, bool isSouth = false) =>
        Transverse((6 * zone) - 183, 0, 0.9996, 500_000, isSouth ? 10_000_000 : 0);

    /// <summary>
    /// The zones of UTM on WGS 84, ETRS89, NAD83, GDA94 and GDA2020, and national grids that are such.
    /// </summary>
    private static Grid? UtmOf(int code) =>
        code switch
        {
            (>= 32601 and <= 32660) or (>= 25828 and <= 25838) or (>= 26901 and <= 26923) => Utm(code % 100),
            (>= 32701 and <= 32760) or (>= 28348 and <= 28358) or (>= 7846 and <= 7859) => Utm(
                code % 100,
                isSouth: true
            ),
            3006 => Utm(33),
            3067 => Utm(35),
            4647 => Utm(32) with { Easting = 32_500_000 },
            5650 => Utm(33) with { Easting = 33_500_000 },
            _ => null,
        };

    private static bool IsAmong(int code, string ranges) =>
        ranges
            .Split(' ')
            .Select(range => Array.ConvertAll(range.Split('-'), Number))
            .Any(ends => ends[0] <= code && code <= ends[^1]);

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private static CoordinateSystem? OfProjString(string text)
    {
        string[] terms = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (!terms.Contains("+datum=WGS84") && !terms.Contains("+datum=NAD83"))
            return null;
        if (terms.Contains("+proj=longlat"))
            return CoordinateSystem.Wgs84;
        bool isInMetres = terms.All(term =>
            !term.StartsWith("+units=", StringComparison.Ordinal) || term == "+units=m"
        );
        int zone = Enumerable.Range(1, 60).FirstOrDefault(number => terms.Contains($"+zone={number}"));
        if (!terms.Contains("+proj=utm") || zone == 0 || !isInMetres)
            return null;
        return OfCode((terms.Contains("+south") ? 32700 : 32600) + zone);
    }

    // EPSG:3857, urn:ogc:def:crs:EPSG:6.18:3:3857, .../def/crs/EPSG/0/3857, epsg.xml#3857, epsg.io/3857.wkt, 3857.
    [GeneratedRegex(
        @"^(?<code>[0-9]{4,6})$|(epsg|esri|osgeo|srid|wkid)([^+,]*[^0-9+,])?(?<code>[0-9]{4,6})(?![0-9])",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Code();

    [GeneratedRegex(@"\+proj=merc\b.*\+(b|R)=6378137\b|\+(b|R)=6378137\b.*\+proj=merc\b")]
    private static partial Regex SphericalMercator();
}
