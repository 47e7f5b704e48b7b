using System.Globalization;

namespace TransferPoints.Formats;

/// <summary>One table of a GTFS feed. A row with a fault is left out and counted.</summary>
internal sealed class GtfsTable(Table table, Header header, ReadContext context)
{
    // Degrees show their own decimal mark, so no column is searched for one.
    private readonly CellNumbers _numbers = new(table, header.Row, columns: [], context);

    public Source Source => table.Source;

    public string[] Headings => header.Row.Cells;

    public BadRows Faults { get; } = new($"rows of {table.Source.Name} left out for such faults");

    /// <summary>The rows, to be walked once. At their end, the faults are reported.</summary>
    public IEnumerable<Row> Rows
    {
        get
        {
            foreach (Row row in table.Body(header.Row, context, tooWide: Faults))
                yield return row;
            Faults.Report(context);
        }
    }

    /// <summary>The value of an enumeration. A data frame writes 1.0 for 1 in a column that has gaps.</summary>
    public static string Code(Row row, int column) => row[column] is [.. var whole, '.', '0'] ? whole : row[column];

    /// <summary>A distance along a shape, or NaN.</summary>
    public static double Distance(Row row, int column) =>
        double.TryParse(row[column], NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : double.NaN;

    /// <summary>The column with a heading, or <see cref="Row.NoColumn"/>, whose cells read as empty.</summary>
    public int Column(string heading) => header.Named(heading);

    public void LeaveOut(Row row, string cause) => Faults.Add(Source.Error(row.At, cause));

    /// <summary>A sequence number. Null when it is none, and the row is then counted as left out.</summary>
    public long? Sequence(Row row, int column)
    {
        // A feed that went through a spreadsheet or a data frame may have 3.0.
        if (long.TryParse(row[column], NumberStyles.Float, CultureInfo.InvariantCulture, out long value) && value >= 0)
            return value;
        LeaveOut(row, $"the sequence number {Quote(row[column])} is not a whole number from 0");
        return null;
    }

    public Position Position(Row row, int longitude, int latitude) =>
        new(
            _numbers.Required(row, longitude, "longitude", isDegrees: true),
            _numbers.Required(row, latitude, "latitude", isDegrees: true)
        );
}
