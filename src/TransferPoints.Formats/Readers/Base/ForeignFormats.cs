using System.Text;

namespace TransferPoints.Formats;

/// <summary>Names the formats that planners have and that are not read, with the way to one that is.</summary>
internal static class ForeignFormats
{
    /// <summary>So many bytes at the start of a file show its format.</summary>
    public const int SampleBytes = 512;

    private const string AsLayer = "export it as a GeoPackage, a shapefile or GeoJSON";
    private const string AsTable = "export it as CSV";
    private const string AsMatrix = "export it as OMX or CSV";
    private const string Unpack = "unpack it first";
    private const string NoData = "give the data that it shows as a table or a layer";
    private const string Geodatabase = "an Esri file geodatabase";

    // The signatures are bytes, written as Latin-1. A file with one of the endings is no text of ours either.
    private static readonly Format[] Formats =
    [
        new(
            "a Parquet or GeoParquet file",
            "export it as CSV or a GeoPackage",
            "PAR1\u0015",
            ".parquet",
            ".geoparquet"
        ),
        new("an Arrow or Feather file", AsTable, "ARROW1\0", ".arrow", ".feather"),
        new("a FlatGeobuf file", AsLayer, "fgb\u0003", ".fgb"),
        new("an OpenStreetMap PBF file", AsLayer, null, ".pbf"),
        new("an OpenStreetMap XML file", AsLayer, "<osm", ".osm"),
        new("a KML file", AsLayer, "<kml", ".kml"),
        new("a KMZ file", AsLayer, null, ".kmz"),
        new("a GML file", AsLayer, null, ".gml"),
        new("a GPX file", AsLayer, "<gpx", ".gpx"),
        new("a TopoJSON file", AsLayer, null, ".topojson"),
        new("a sequence of GeoJSON texts", AsLayer, "\u001E{", ".geojsonl", ".geojsons", ".geojsonseq"),
        new("a MapInfo file", AsLayer, "!table", ".mif", ".mid"),
        new("an AutoCAD drawing", AsLayer, null, ".dwg", ".dxf"),
        new("a QGIS project", "give the files of its layers", null, ".qgz", ".qgs"),
        new("a part of " + Geodatabase, AsLayer, null, ".gdbtable", ".gdbtablx"),
        new("a part of a shapefile", "give the .shp file", null, ".shx", ".prj", ".cpg", ".sbn", ".sbx"),
        new("an Access database", AsTable, "\0\u0001\0\0Standard ", ".mdb", ".accdb"),
        new("an OpenDocument spreadsheet", "save it as xlsx or CSV", null, ".ods"),
        new("a Stata file", AsTable, "<stata_dta>", ".dta"),
        new("an SPSS file", AsTable, "$FL2", ".sav"),
        new("a SAS file", AsTable, null, ".sas7bdat"),
        new("an R data file", AsTable, null, ".rds", ".rdata", ".rda"),
        new("a NumPy file", AsMatrix, "\u0093NUMPY", ".npy", ".npz"),
        new("a TransCAD, Visum or Matrix Market matrix", AsMatrix, "%%MatrixMarket", ".mtx"),
        new("a Cube or MATLAB matrix", AsMatrix, null, ".mat"),
        new("an Emme matrix", AsMatrix, null, ".emx"),
        new("a Visum model", "export its parts as shapefiles and OMX", "$VISION", ".ver"),
        new("a PDF document", NoData, "%PDF-"),
        new("a Word document", NoData, null, ".docx", ".doc"),
        new("a TIFF or GeoTIFF image", NoData, "II*\0", ".tif", ".tiff"),
        new("a PNG image", NoData, "\u0089PNG"),
        new("a JPEG image", NoData, "\u00FF\u00D8\u00FF"),
        new("a 7-Zip archive", Unpack, "7z\u00BC\u00AF"),
        new("a RAR archive", Unpack, "Rar!\u001A"),
        new("a tar archive", Unpack, null, ".tar", ".tgz", ".tar.gz"),
        new("a bzip2 file", Unpack, "BZh91AY", ".bz2"),
        new("an xz file", Unpack, "\u00FD7zXZ"),
        new("a Zstandard file", Unpack, "(\u00B5/\u00FD"),
        new("a web page", "the download may have failed", "<!DOCTYPE html"),
        new("a web page", "the download may have failed", "<html"),
        new("a Git LFS pointer", "fetch the file that it stands for", "version https://git-lfs"),
        new("an XML file", "export it as CSV, GeoJSON or a GeoPackage", "<?xml"),
    ];

    /// <summary>Refuses a file that is of such a format, by its name or its first bytes.</summary>
    public static void Check(string path, ReadOnlySpan<byte> start)
    {
        string text = Encoding.Latin1.GetString(start.StartsWith(Encoding.UTF8.Preamble) ? start[3..] : start);
        Format? format = Named(path) ?? Array.Find(Formats, format => format.Begins(text));
        if (format is not null)
            throw Refusal(path, "it is", format.Name, format.Remedy);
    }

    /// <summary>
    /// Refuses a folder or archive without anything to read, if one of its files is of such a format.
    /// </summary>
    public static void CheckAmong(string path, IReadOnlyList<string> files)
    {
        if (files.Any(file => InputFile.HasEnding(file, ".gdbtable")))
            throw Refusal(path, "it holds", Geodatabase, AsLayer);
        if (files.Select(Named).FirstOrDefault(found => found is not null) is { } format)
            throw Refusal(path, "it holds", format.Name, format.Remedy);
    }

    /// <summary>The refusal of a format of layers that shows only when its text is parsed.</summary>
    public static InputException OfLayers(string path, string name) => Refusal(path, "it is", name, AsLayer);

    private static Format? Named(string path) =>
        Array.Find(Formats, format => InputFile.HasEnding(path, format.Endings));

    private static InputException Refusal(string path, string verb, string name, string remedy) =>
        new(path, null, $"{verb} {name}, a format that is not read; {remedy}");

    private sealed record Format(string Name, string Remedy, string? Signature, params string[] Endings)
    {
        public bool Begins(string text) =>
            Signature is not null && text.StartsWith(Signature, StringComparison.Ordinal);
    }
}
