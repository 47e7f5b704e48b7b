using NetTopologySuite.Geometries;

namespace TransferPoints.Formats;

/// <summary>Reads a shapefile, as in Esri's technical description of 1998.</summary>
internal static class ShapefileLayer
{
    public static Layer Read(ShapefileParts parts, ReadContext context)
    {
        Source source = parts.Source;
        byte[] shapes = parts.Read(".shp")
            ?? throw source.Error("it is a part of a shapefile, whose .shp file is missing");
        // Without its attributes, zones would pass for numbered by position.
        byte[] attributes = parts.Read(".dbf") ?? throw source.Error("its .dbf file is missing, which holds the ids");
        (string[] headings, List<Row?> rows) = DbaseTable.Read(attributes, parts, context);

        var layer = new Layer(source, FrameOf(parts, context));
        int count = 0;
        foreach (Geometry geometry in new ShapeRecords(source).Read(shapes, parts.Read(".shx")))
        {
            count++;
            if (count <= rows.Count && rows[count - 1] is { } row)
                layer.AddStored(Properties.Of(headings, row), Geometries.PartsOf(geometry, source, count));
        }
        if (count != rows.Count)
            throw source.Error(
                $"its .shp file has {count} records and its .dbf file {rows.Count}, so they do not belong together"
            );
        context.Count(
            rows.Count(row => row is null),
            $"records of {source.Name} left out because they are marked as deleted"
        );
        return layer;
    }

    private static Frame FrameOf(ShapefileParts parts, ReadContext context)
    {
        if (parts.Text(".prj", context) is { } text)
            return Frame.Of(SystemNames.Parse(text));
        context.Note($"{parts.Source.Name} has no .prj file to name its coordinate system");
        return Frame.Unknown;
    }
}
