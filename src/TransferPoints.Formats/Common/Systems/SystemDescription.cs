namespace TransferPoints.Formats;

/// <summary>
/// Reads a coordinate system from well-known text: the first version, Esri's dialect of it, or the second.
/// </summary>
internal static class SystemDescription
{
    private static readonly string[] AngleUnits = ["UNIT", "ANGLEUNIT"];
    private static readonly string[] LengthUnits = ["UNIT", "LENGTHUNIT"];

    public static CoordinateSystem Read(WktNode root, string text)
    {
        // A compound system adds heights to the one that matters, and a bound one a shift.
        WktNode? projected = root.Find("PROJCS", "PROJCRS", "PROJECTEDCRS");
        WktNode? geographic = (projected ?? root).Find("GEOGCS", "GEOGCRS", "GEODCRS", "BASEGEOGCRS", "BASEGEODCRS");
        WktNode main = projected ?? geographic ?? root;
        var system = new CoordinateSystem(main.Name)
        {
            Code = CodeOf(main),
            IsDescribed = true,
            Text = CoordinateSystem.Key(text),
        };
        if (geographic is null)
            return system with { UnitSize = UnitOf(main, LengthUnits) };

        double degrees = Degrees(UnitOf(geographic, AngleUnits)) ?? 1;
        // In the first version a prime meridian is in degrees, whatever the unit of the system.
        WktNode? prime = geographic.Child("PRIMEM");
        double meridian = prime is null ? 0 : prime.Number(1) * (Degrees(UnitOf(prime, AngleUnits)) ?? 1);
        system = system with { Datum = DatumOf(geographic) };
        if (projected is null)
            return system with { IsGeographic = true, UnitSize = degrees, Meridian = meridian };

        double? metres = UnitOf(projected, LengthUnits);
        Grid? grid = metres is null
            ? null
            : GridOf(projected, new Parameters(projected, degrees, metres.Value), meridian);
        if (grid is not null && IsWebMercator(projected, system.Code))
        {
            grid = grid with { Method = GridMethod.WebMercator };
            system = system with { Name = SystemNames.WebMercator.Name, Datum = Datum.Wgs84 };
        }
        return system with { UnitSize = metres, Grid = grid };
    }

    private static int? CodeOf(WktNode system) =>
        system.Child("AUTHORITY", "ID") is { Name: "EPSG" or "ESRI" } id && id.Number(1) is > 0 and < 1e7
            ? (int)id.Number(1)
            : null;

    /// <summary>The size of a node's unit, which the second version may give with each axis.</summary>
    private static double? UnitOf(WktNode node, string[] keywords)
    {
        double? size = (node.Child(keywords) ?? node.Child("AXIS")?.Child(keywords))?.Number(1);
        return size > 0 ? size : null;
    }

    // Rounding takes out the error of a degree that is printed in radians.
    private static double? Degrees(double? radians) =>
        radians is null ? null : Math.Round(double.RadiansToDegrees(radians.Value), 12);

    private static Datum? DatumOf(WktNode geographic)
    {
        WktNode? datum = geographic.Child("DATUM", "ENSEMBLE", "GEODETICDATUM");
        if (datum?.Child("SPHEROID", "ELLIPSOID") is not { } ellipsoid)
            return null;
        double radius = ellipsoid.Number(1) * (UnitOf(ellipsoid, LengthUnits) ?? 1);
        double[]? shift = datum.Child("TOWGS84") is { } stated
            ? [.. Enumerable.Range(0, stated.Count).Select(stated.Number)]
            : null;
        bool isSound = radius > 0 && ellipsoid.Number(2) >= 0 && (shift ?? []).All(double.IsFinite);
        return isSound ? Datum.Of(datum.Name, radius, ellipsoid.Number(2), shift) : null;
    }

    /// <summary>
    /// GDAL writes it as a plain Mercator projection, which only a name, a code or a remark corrects.
    /// </summary>
    private static bool IsWebMercator(WktNode projected, int? code)
    {
        string method = MethodName(projected);
        string[] signs = [projected.Name, method, projected.Child("EXTENSION")?[1] ?? ""];
        bool hasCode = code is not null && SystemNames.OfCode(code.Value).Grid?.Method == GridMethod.WebMercator;
        return MethodOf(method) == GridMethod.Mercator && (hasCode || signs.Any(SystemNames.IsWebMercator));
    }

    private static string MethodName(WktNode projected) =>
        CoordinateSystem.Key(projected.Find("PROJECTION", "METHOD")?.Name ?? "");

    private static GridMethod? MethodOf(string key) =>
        key switch
        {
            "transversemercator" or "gausskruger" => GridMethod.TransverseMercator,
            "lambertconformalconic" or "lambertconformalconic1sp" or "lambertconformalconic2sp" =>
                GridMethod.LambertConic,
            "lambertconicconformal1sp" or "lambertconicconformal2sp" => GridMethod.LambertConic,
            "albers" or "albersconicequalarea" or "albersequalarea" => GridMethod.Albers,
            "lambertazimuthalequalarea" => GridMethod.LambertAzimuthal,
            "obliquestereographic" or "doublestereographic" => GridMethod.ObliqueStereographic,
            "hotineobliquemercatorazimuthcenter" or "hotineobliquemercatorvariantb" => GridMethod.ObliqueMercator,
            "cassini" or "cassinisoldner" => GridMethod.Cassini,
            "polyconic" or "americanpolyconic" => GridMethod.Polyconic,
            "mercator" or "mercator1sp" or "mercator2sp" or "mercatorvarianta" or "mercatorvariantb" =>
                GridMethod.Mercator,
            _ => SystemNames.IsWebMercator(key) ? GridMethod.Mercator : null,
        };

    /// <summary>
    /// Whether a grid counts west or south. The first version of the text may omit the axes. Of EPSG's mirrored grids,
    /// all then show it by their method but the Austrian cadastre's, which alone are Cassini's on Zach's ellipsoid.
    /// </summary>
    private static bool IsMirrored(WktNode projected, GridMethod method)
    {
        if (projected.Children("AXIS").Any(axis => axis[1].ToLowerInvariant() is "west" or "south"))
            return true;
        string ellipsoid = CoordinateSystem.Key(projected.Find("SPHEROID", "ELLIPSOID")?.Name ?? "");
        return method == GridMethod.Cassini && ellipsoid.StartsWith("zach", StringComparison.Ordinal);
    }

    private static Grid? GridOf(WktNode projected, Parameters given, double meridian)
    {
        if (MethodOf(MethodName(projected)) is not { } method || IsMirrored(projected, method))
            return null;
        double? longitude = given.Angle("centralmeridian", "longitudeof");
        double? first = given.Angle("standardparallel1", "latitudeof1st");
        double? second = given.Angle("standardparallel2", "latitudeof2nd");
        double latitude = given.Angle("latitudeof") ?? 0;
        // A cone that touches along one parallel has its origin there.
        first ??= method == GridMethod.LambertConic ? latitude : 0;
        second ??= first;
        double azimuth = given.Angle("azimuth") ?? 0;
        double? rotation = given.Angle("rectifiedgridangle", "anglefromrectified");
        var grid = new Grid(method, meridian + (longitude ?? 0), latitude)
        {
            Scale = given.Take(unitSize: 1, "scalefactor") ?? 1,
            Easting = given.Length("falseeasting", "eastingat") ?? 0,
            Northing = given.Length("falsenorthing", "northingat") ?? 0,
            Parallels = (Math.Min(first.Value, second.Value), Math.Max(first.Value, second.Value)),
            Azimuth = azimuth,
        };
        // A parameter that is passed over would move every point.
        return given.AreAllTaken && (rotation ?? azimuth) == azimuth ? grid : null;
    }

    /// <summary>The parameters of a projection, each of which can be taken once by how its name begins.</summary>
    private sealed class Parameters(WktNode projected, double degrees, double metres)
    {
        private readonly List<WktNode> _left = [.. (projected.Child("CONVERSION") ?? projected).Children("PARAMETER")];

        /// <summary>Whether those that are left are 0, as Esri's kind of auxiliary sphere is.</summary>
        public bool AreAllTaken => _left.TrueForAll(parameter => parameter.Number(1) == 0);

        public double? Angle(params string[] starts) =>
            Find(starts) is { } angle ? Take(Degrees(UnitOf(angle, AngleUnits)) ?? degrees, starts) : null;

        public double? Length(params string[] starts) =>
            Find(starts) is { } length ? Take(UnitOf(length, LengthUnits) ?? metres, starts) : null;

        public double? Take(double unitSize, params string[] starts)
        {
            if (Find(starts) is not { } parameter || !double.IsFinite(parameter.Number(1)))
                return null;
            _left.Remove(parameter);
            return parameter.Number(1) * unitSize;
        }

        private WktNode? Find(string[] starts) =>
            _left.Find(parameter =>
                starts.Any(start => CoordinateSystem.Key(parameter.Name).StartsWith(start, StringComparison.Ordinal))
            );
    }
}
