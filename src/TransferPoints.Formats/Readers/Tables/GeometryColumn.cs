using System.Text.RegularExpressions;

namespace TransferPoints.Formats;

/// <summary>A column of geometries as well-known text, or as well-known binary in hexadecimal digits.</summary>
internal sealed partial class GeometryColumn(Source source, int index)
{
    private int _code;

    public int Index => index;

    /// <summary>The system that the geometries read so far name, as PostGIS writes it, or null.</summary>
    public CoordinateSystem? System => _code == 0 ? null : SystemNames.OfCode(_code);

    /// <summary>The column, known by its first values or else by its heading, or null.</summary>
    public static GeometryColumn? Find(Table table, Header header)
    {
        IEnumerable<Row> rows = table.Rows.Where(row => row.At > header.Row.At);
        int[] headed = header.FindAll(Headings.Geometry);
        int[] shown = [.. rows.Take(Table.HeaderSearch).SelectMany(ColumnsIn).Distinct()];
        // Links that are straight may have no geometry, and may come first.
        if (shown.Length == 0 && headed.Length > 0)
            shown = [.. rows.SelectMany(ColumnsIn).Take(1)];
        return shown.Length == 0
            ? null
            : new GeometryColumn(table.Source, shown.FirstOrDefault(headed.Contains, shown[0]));
    }

    /// <summary>The headings of a table that has such a column, or null.</summary>
    public static Header? HeaderOf(Table table)
    {
        Row[] top = [.. table.Rows.Take(Table.HeaderSearch)];
        int first = Array.FindIndex(top, row => ColumnsIn(row).Any());
        if (first <= 0)
            return null;
        // Rows without a geometry may come before the first that has one, and titles before the headings.
        int column = ColumnsIn(top[first]).First();
        return Array.FindLast(top[..first], row => row[column].Length > 0 && !IsMissing(row[column])) is { } header
            ? new Header(table.Source, header)
            : null;
    }

    /// <summary>The parts of a row's geometry; none for an empty cell.</summary>
    public Part[] Read(Row row)
    {
        if (IsMissing(row[index]))
            return [];
        (Part[] parts, int code) = Geometries.Parse(row[index], source, row.At);
        if (code != 0 && _code != 0 && code != _code)
            throw source.Error(row.At, $"its SRID is {code}, but that of the rows above is {_code}");
        _code = Math.Max(_code, code);
        return parts;
    }

    private static bool IsMissing(string cell) => cell is "" or "NaN" or "NA" or "NULL" or "None";

    private static IEnumerable<int> ColumnsIn(Row row) =>
        Enumerable.Range(0, row.Cells.Length).Where(column => Start().IsMatch(row[column]));

    [GeneratedRegex(
        "^(SRID=[0-9]+;)?"
            + "((MULTI)?(POINT|LINESTRING|POLYGON|CURVE|SURFACE)|GEOMETRYCOLLECTION|CIRCULARSTRING|COMPOUNDCURVE)"
            + @"\s*((Z|M|ZM)\s*)?(\([-+.0-9(\s]|\((POINT|LINE|POLY|MULTI|CIRC)|EMPTY$)"
            // Little-endian binary: a type, perhaps with flags for heights and a system, and at least one position.
            + "|^01[0-9A-F]{2}0[03]00[028A]0[0-9A-F]{32}",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Start();
}
