using Microsoft.Data.Sqlite;
using NetTopologySuite.IO;
using static System.FormattableString;

namespace TransferPoints.Formats;

/// <summary>A table of a GeoPackage.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Geometry">Its column of geometries; null for a table of attributes.</param>
/// <param name="Shape">What they draw, if the file says that all draw the same.</param>
/// <param name="Frame">What the file says of their coordinates.</param>
internal sealed record GeoPackageTable(string Name, string? Geometry, Shape? Shape, Frame Frame);

/// <summary>Reads the features and attributes of a GeoPackage (OGC 12-128), which is an SQLite database.</summary>
internal sealed class GeoPackageFile(string path)
{
    /// <summary>The tables of features and attributes. Those of tiles are passed over.</summary>
    public List<GeoPackageTable> Tables()
    {
        var source = new Source(path);
        HashSet<string> known = [.. Query("SELECT name FROM sqlite_master", source).Select(row => $"{row[0]}")];
        if (!known.Contains("gpkg_contents"))
            throw ForeignFormats.OfLayers(path, "an SQLite or SpatiaLite database that is no GeoPackage");
        const string Features = """
            SELECT g.table_name, g.column_name, g.geometry_type_name, g.srs_id FROM gpkg_geometry_columns g
            JOIN gpkg_contents c ON c.table_name = g.table_name ORDER BY g.table_name
            """;
        const string Attributes =
            "SELECT table_name FROM gpkg_contents WHERE data_type IN ('attributes', 'aspatial') ORDER BY 1";
        List<GeoPackageTable> tables = [];
        foreach (object[] row in known.Contains("gpkg_geometry_columns") ? Query(Features, source) : [])
            tables.Add(
                new GeoPackageTable($"{row[0]}", $"{row[1]}", ShapeOf($"{row[2]}"), FrameOf(row[3] as long? ?? 0))
            );
        foreach (object[] row in Query(Attributes, source))
            tables.Add(new GeoPackageTable($"{row[0]}", Geometry: null, Shape: null, Frame.Unknown));
        // QGIS keeps how layers look in a table of its own.
        tables.RemoveAll(table => table.Name == "layer_styles");
        return tables.Count > 0
            ? tables
            : throw source.Error("it has no layer of features or attributes; rasters are not read");
    }

    /// <summary>A table of attributes, which is read from the disk each time that it is walked.</summary>
    public Table ReadTable(GeoPackageTable table)
    {
        var source = Source.Layer(path, table.Name);
        return Table.OfRecords(
            source,
            Columns(table, source),
            Records(table, source).Select((values, i) => Row.OfValues(i + 1, values))
        );
    }

    public Layer ReadLayer(GeoPackageTable table)
    {
        var source = Source.Layer(path, table.Name);
        string[] headings = Columns(table, source);
        int geometry = Array.FindIndex(headings, heading =>
            heading.Equals(table.Geometry, StringComparison.OrdinalIgnoreCase)
        );
        if (geometry < 0)
            throw source.Error($"its column of geometries, {Quote(table.Geometry)}, is missing");
        var layer = new Layer(source, table.Frame);
        int at = 0;
        foreach (object[] values in Records(table, source))
        {
            at++;
            Part[] parts = values[geometry] is byte[] blob ? PartsOf(blob, source, at) : [];
            layer.AddStored(Properties.Of(headings, Row.OfValues(at, values)), parts);
        }
        return layer;
    }

    private static Shape? ShapeOf(string type) =>
        type.ToUpperInvariant() switch
        {
            "POINT" or "MULTIPOINT" => Shape.Point,
            "LINESTRING" or "MULTILINESTRING" or "CIRCULARSTRING" or "COMPOUNDCURVE" or "CURVE" or "MULTICURVE" =>
                Shape.Line,
            "POLYGON" or "MULTIPOLYGON" or "CURVEPOLYGON" or "SURFACE" or "MULTISURFACE" => Shape.Polygon,
            _ => null,
        };

    private static Part[] PartsOf(byte[] blob, Source source, int at)
    {
        const int FlagsAt = 3;
        const int EmptyFlag = 1 << 4;
        if (blob.Length > FlagsAt && (blob[FlagsAt] & EmptyFlag) != 0)
            return [];
        try
        {
            return Geometries.PartsOf(new GeoPackageGeoReader().Read(blob), source, at);
        }
        catch (Exception error) when (error is not InputException)
        {
            // The library lets through whatever a damaged file causes in it, and believes any count of points.
            throw source.Error(
                at,
                "its geometry cannot be read, and if it has arcs, must be made of straight pieces first: "
                    + $"{Reason(error)}"
            );
        }
    }

    private static string Quoted(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static T Guarded<T>(Func<T> step, Source source)
    {
        try
        {
            return step();
        }
        catch (SqliteException error)
        {
            throw source.Error($"it cannot be read as a GeoPackage: {Reason(error)}");
        }
    }

    private Frame FrameOf(long id)
    {
        var source = new Source(path);
        string row = Invariant($"FROM gpkg_spatial_ref_sys WHERE srs_id = {id}");
        string sql = $"SELECT organization, organization_coordsys_id, definition, srs_name {row}";
        // The standard keeps 0 for unknown degrees, but writers use it, as they do -1, for any unknown system.
        if (
            id <= 0
            || Query(sql, source).FirstOrDefault() is not [var organization, var code, var definition, var name]
        )
            return Frame.Unknown;
        CoordinateSystem? coded =
            $"{organization}".ToUpperInvariant() is "EPSG" or "ESRI" && code is long number and < int.MaxValue
                ? SystemNames.OfCode((int)number)
                : null;
        string text = $"{definition}";
        // An extension holds the second version of well-known text, for what the first cannot say.
        const string Extended = "definition_12_063";
        bool HasExtension() =>
            Query("PRAGMA table_info(gpkg_spatial_ref_sys)", source).Any(column => $"{column[1]}" == Extended);
        if (!text.Contains('[') && HasExtension())
            text = $"{Query($"SELECT {Extended} {row}", source).First()[0]}";
        if (!text.Contains('['))
            return Frame.Of(coded ?? new CoordinateSystem($"{name}"));
        CoordinateSystem described = SystemNames.Parse(text);
        // GDAL's name for a layer without a system.
        if (described.Name.StartsWith("Undefined", StringComparison.OrdinalIgnoreCase))
            return Frame.Unknown;
        bool isWebMercator = coded?.Grid?.Method == GridMethod.WebMercator;
        return Frame.Of(isWebMercator ? coded! : described with { Code = described.Code ?? coded?.Code });
    }

    private string[] Columns(GeoPackageTable table, Source source) =>
        [.. Query($"PRAGMA table_xinfo({Quoted(table.Name)})", source).Select(column => $"{column[1]}")];

    private IEnumerable<object[]> Records(GeoPackageTable table, Source source)
    {
        // A view can go on for ever, and rows that are left out reach no other limit.
        int count = 0;
        foreach (object[] values in Query($"SELECT * FROM {Quoted(table.Name)}", source))
        {
            if (count++ == InputLimits.TableRecords)
                throw source.Error(count, PastLimit("record", InputLimits.TableRecords));
            yield return values;
        }
    }

    private IEnumerable<object[]> Query(string sql, Source source)
    {
        // Even a reader leaves files beside a database with a write-ahead log, unless told that nothing can change it.
        string mode = File.Exists(path + "-wal") ? "" : "?immutable=1";
        string escaped = string.Join(
            '/',
            Path.GetFullPath(path).Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString)
        );
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = $"file:///{escaped.TrimStart('/')}{mode}",
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
        };
        using var connection = new SqliteConnection(settings.ConnectionString);
        using SqliteCommand command = connection.CreateCommand();
        command.CommandText = sql;
        using SqliteDataReader reader = Guarded(Start, source);
        Func<bool> next = reader.Read;
        while (Guarded(next, source))
        {
            object[] values = new object[reader.FieldCount];
            reader.GetValues(values);
            yield return values;
        }

        SqliteDataReader Start()
        {
            connection.Open();
            return command.ExecuteReader();
        }
    }
}
