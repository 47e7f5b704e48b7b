using System.Globalization;

namespace TransferPoints.Formats;

/// <summary>An ellipsoid, and where it sits in that of WGS 84.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Radius">The equatorial radius in metres.</param>
/// <param name="InverseFlattening">0 for a sphere.</param>
/// <param name="Shift">The numbers of <c>TOWGS84</c>: none for no shift, and null when they are not known.</param>
internal sealed record Datum(string Name, double Radius, double InverseFlattening, double[]? Shift)
{
    private const double Grs80 = 6_378_137;
    private const double Grs80Flattening = 298.257222101;

    public static Datum Wgs84 { get; } = new("WGS 84", Grs80, 298.257223563, []);

    /// <summary>
    /// The datum that a description gives, with the shift that it states or that its name is known by.
    /// </summary>
    public static Datum Of(string name, double radius, double inverseFlattening, double[]? shift)
    {
        string key = KeyOf(name);
        bool IsNamed(string start) => key.StartsWith(start, StringComparison.Ordinal);

        if (!Local.Namesakes.Any(key.Contains))
            shift ??= Array.Find(Local.All, known => known.Names.Any(IsNamed) && known.Fits(radius))?.Datum.Shift;
        // Nearly all datums on this ellipsoid were fixed by satellite, and are within a few metres of each other.
        const double SameFlattening = 1e-4;
        if (radius == Grs80 && Math.Abs(inverseFlattening - Grs80Flattening) < SameFlattening)
            shift ??= [];
        return new Datum(name, radius, inverseFlattening, shift);
    }

    /// <summary>The datum of a geographic system with this EPSG code, if it is one that needs a shift.</summary>
    public static Datum? OfCode(int code) => Array.Find(Local.All, known => known.Code == code)?.Datum;

    public bool IsSameAs(Datum other)
    {
        if (Shift is not null && other.Shift is not null)
            return (IsWgs84 && other.IsWgs84) || (Radius == other.Radius && Shift.SequenceEqual(other.Shift));
        return Radius == other.Radius && KeyOf(Name) == KeyOf(other.Name);
    }

    /// <summary>Whether its longitudes and latitudes pass for those of WGS 84.</summary>
    public bool IsWgs84 => Shift is not null && Radius == Grs80 && Array.TrueForAll(Shift, number => number == 0);

    // Esri puts D_ before the name of a datum.
    private static string KeyOf(string name) => CoordinateSystem.Key(name is ['D', '_', .. var rest] ? rest : name);

    /// <summary>A national datum with its EPSG code, and how its names begin as keys.</summary>
    private sealed record Local(int Code, string[] Names, Datum Datum)
    {
        // A .prj file never states the shift. These are EPSG's for each whole country, good to some metres. A datum has
        // two lines: its code and names, and then its radius, its inverse flattening and its shift.
        private const string Table = """
            4277 osgb ordnancesurveyofgreatbritain
              6377563.396 299.3249646 446.448 -125.157 542.06 0.15 0.247 0.842 -20.489
            4299 tm65
              6377340.189 299.3249646 482.5 -130.6 564.6 -1.042 -0.214 -0.631 8.15
            4300 tm75 geodeticdatumof1965
              6377340.189 299.3249646 482.5 -130.6 564.6 -1.042 -0.214 -0.631 8.15
            4314 deutscheshauptdreiecksnetz dhdn
              6377397.155 299.1528128 598.1 73.7 418.2 0.202 0.045 -2.455 6.7
            4289 amersfoort
              6377397.155 299.1528128 565.417 50.3319 465.552 -0.398957 0.343988 -1.8774 4.0725
            4149 ch1903
              6377397.155 299.1528128 674.374 15.056 405.346
            4150 ch1903
              6377397.155 299.1528128 674.374 15.056 405.346
            3906 mgi1901
              6377397.155 299.1528128 682 -203 480
            4312 mgi militargeographische
              6377397.155 299.1528128 577.326 90.129 463.919 5.137 1.474 5.297 2.4232
            4124 rt90 rt1990 riketskoordinatsystem1990
              6377397.155 299.1528128 414.1 41.3 603.1 -0.855 2.141 -7.023 0
            4156 sjtsk systemoftheunifiedtrig systemjednotne
              6377397.155 299.1528128 589 76 480
            4301 tokyo
              6377397.155 299.1528128 -146.414 507.337 680.507
            4313 belge1972 reseaunationalbelge1972
              6378388 297 -106.8686 52.2978 -103.7239 0.3366 -0.457 1.8422 -1.2747
            4230 european1950 europeandatum1950 ed50
              6378388 297 -87 -98 -121
            4265 montemario
              6378388 297 -104.1 -49.1 -9.9 0.971 -2.917 0.714 -11.68
            4272 newzealand1949 newzealandgeodeticdatum1949
              6378388 297 59.47 -5.04 187.44 0.47 -0.1 1.024 -4.5993
            4611 hongkong1980
              6378388 297 -162.619 -276.959 -161.764 0.067753 -2.243649 -1.158827 -1.094246
            4275 ntf nouvelletriangulationfrancaise
              6378249.2 293.466021293627 -168 -60 320
            4267 northamerican1927 northamericandatum1927 nad27
              6378206.4 294.978698213898 -8 160 176
            4237 hungarian1972 hungariandatum1972
              6378160 298.247167427 52.17 -71.82 -14.9
            4202 australian1966 australiangeodeticdatum1966
              6378160 298.25 -117.808 -51.536 137.784 0.303 0.446 0.234 -0.29
            4203 australian1984 australiangeodeticdatum1984
              6378160 298.25 -134 -48 149
            4618 southamerican1969 southamericandatum1969
              6378160 298.25 -57 1 -41
            4121 ggrs greekgeodeticreferencesystem
              6378137 298.257222101 -199.87 74.79 246.62
            4756 vietnam2000 vn2000
              6378137 298.257223563 -191.904 -39.303 -111.45
            4319 kuwaitutility
              6378137 298.257222101 -20.8 11.3 2.4
            4141 israel
              6378137 298.257222101 -24.0024 -17.1032 -17.8444 -0.33077 -1.85269 1.66969 5.4248
            """;

        public static Local[] All { get; } = [.. Table.Split('\n', StringSplitOptions.TrimEntries).Chunk(2).Select(Of)];

        /// <summary>What marks other datums whose names begin as one of those does.</summary>
        public static string[] Namesakes { get; } = ["tokyo1892", "cgq77", "2005"];

        public bool Fits(double radius) => Math.Abs(radius - Datum.Radius) < 1;

        private static Local Of(string[] lines)
        {
            string[] words = lines[0].Split(' ');
            double[] numbers = Array.ConvertAll(lines[1].Split(' '), text =>
                double.Parse(text, CultureInfo.InvariantCulture)
            );
            var datum = new Datum($"EPSG:{words[0]}", numbers[0], numbers[1], numbers[2..]);
            return new Local(int.Parse(words[0], CultureInfo.InvariantCulture), words[1..], datum);
        }
    }
}
