namespace TransferPoints.Formats;

/// <summary>
/// The sizes past which a file is refused, beside <see cref="InstanceLimits"/>. Later releases may raise them.
/// </summary>
public static class InputLimits
{
    /// <summary>The most bytes in a file that is read whole, which is any but a GTFS table, a GeoPackage or
    /// an OMX file.</summary>
    public static int FileBytes => 512 << 20;

    /// <summary>The most bytes that a workbook, or one table of a GTFS feed, may unzip to.</summary>
    public static long UnzippedBytes => 2L << 30;

    /// <summary>The most cells in a workbook.</summary>
    public static int WorkbookCells => 20_000_000;

    /// <summary>The most features in a shapefile or in a layer of a GeoPackage.</summary>
    public static int LayerFeatures => 1_600_000;

    /// <summary>The most vertices in a shapefile or in a layer of a GeoPackage.</summary>
    public static int LayerVertices => 20_000_000;

    /// <summary>The most records in a table of attributes in a GeoPackage.</summary>
    public static int TableRecords => 50_000_000;

    /// <summary>The most cells in an OMX matrix, those that are 0 included.</summary>
    public static int MatrixCells => 400_000_000;

    /// <summary>The deepest nesting of JSON.</summary>
    public static int Nesting => 64;

    /// <summary>The most characters in a cell of a text table.</summary>
    public static int CellLength => 1 << 20;
}
