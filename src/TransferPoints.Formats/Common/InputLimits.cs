namespace TransferPoints.Formats;

/// <summary>
/// The sizes past which a file is refused, beside <see cref="InstanceLimits"/>. Later releases may raise them.
/// </summary>
public static class InputLimits
{
    /// <summary>The most bytes in a file that is read whole, which is any but a GTFS table.</summary>
    public static int FileBytes => 512 << 20;

    /// <summary>The most bytes that a workbook, or one table of a GTFS feed, may unzip to.</summary>
    public static long UnzippedBytes => 2L << 30;

    /// <summary>The most cells in a workbook.</summary>
    public static int WorkbookCells => 20_000_000;

    /// <summary>The deepest nesting of JSON.</summary>
    public static int Nesting => 64;

    /// <summary>The most characters in a cell of a text table.</summary>
    public static int CellLength => 1 << 20;
}
