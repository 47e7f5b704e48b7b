using System.Globalization;

namespace TransferPoints.Formats;

/// <summary>One table of a GTFS feed.</summary>
internal sealed class GtfsTable(Table table, Header header, ReadContext context)
{
    // Degrees show their own decimal mark, so no column is searched for one.
    private readonly CellNumbers _numbers = new(table, header.Row, columns: [], context);

    public Source Source => table.Source;

    public IEnumerable<Row> Rows => table.Body(header.Row, context);

    /// <summary>The column with a heading, or <see cref="Row.NoColumn"/>, whose cells read as empty.</summary>
    public int Column(string heading) => header.Named(heading);

    public long Sequence(Row row, int column)
    {
        // A feed that went through a spreadsheet or a data frame may have 3.0.
        bool isWhole = long.TryParse(row[column], NumberStyles.Float, CultureInfo.InvariantCulture, out long value);
        if (!isWhole || value < 0)
            throw Source.Error(row.At, $"the sequence number {Quote(row[column])} is not a whole number from 0");
        return value;
    }

    public Real Longitude(Row row, int column) => _numbers.Required(row, column, "longitude", isDegrees: true);

    public Real Latitude(Row row, int column) => _numbers.Required(row, column, "latitude", isDegrees: true);
}
