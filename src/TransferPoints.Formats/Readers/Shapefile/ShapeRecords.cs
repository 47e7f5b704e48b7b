using System.Buffers.Binary;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using NetTopologySuite.IO.Esri.Shp;
using NetTopologySuite.IO.Esri.Shp.Readers;

namespace TransferPoints.Formats;

/// <summary>The geometries of a .shp file, with what its library gets wrong put right.</summary>
internal sealed class ShapeRecords(Source source)
{
    // The .shp and .shx files have the same header. Sizes and offsets count words of two bytes.
    private const int HeaderBytes = 100;
    private const int LengthAt = 24;
    private const int TypeAt = 32;
    private const int RecordHeaderBytes = 8;
    private const int WordBytes = 2;

    // The last digit of a type tells the shape, and the first whether it has heights or measures.
    private const int PolyLineType = 3;
    private const int PolygonType = 5;
    private const int MultiPatchType = 31;

    private int _record = Source.Nowhere;

    /// <summary>A geometry for each record, in the order of the attributes.</summary>
    /// <param name="shapes">The .shp file.</param>
    /// <param name="index">The .shx file, or null.</param>
    public IEnumerable<Geometry> Read(byte[] shapes, byte[]? index)
    {
        if (shapes.Length < HeaderBytes || !shapes.AsSpan().StartsWith(ShapefileParts.Signature))
            throw source.Error("it does not begin as a shapefile does");
        if (BytesAt(shapes, LengthAt) > shapes.Length)
            throw source.Error("its .shp file is cut short");
        if (shapes[TypeAt] == MultiPatchType)
            throw ForeignFormats.OfLayers(source.File, "a shapefile of 3D surfaces (MultiPatch)");

        // The library drops some polygons that are not valid, in all its modes, and real zones often are not. So their
        // rings are read as lines, which are stored alike.
        bool holdsPolygons = shapes[TypeAt] % 10 == PolygonType;
        byte[] packed = Pack(shapes, index is null ? InTurn(shapes) : Indexed(index), holdsPolygons);
        var options = new ShapefileReaderOptions { GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes };
        using ShpReader reader = Guarded(() => Shp.OpenRead(new MemoryStream(packed), options));
        for (_record = 1; Guarded(reader.Read); _record++)
            yield return holdsPolygons ? Guarded(() => Rings.ToPolygons(reader.Geometry)) : reader.Geometry;
    }

    private static long BytesAt(byte[] bytes, long at) =>
        WordBytes * (long)BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan((int)at));

    private static long RecordBytes(byte[] shapes, long start) =>
        RecordHeaderBytes + BytesAt(shapes, start + sizeof(int));

    private static IEnumerable<long> InTurn(byte[] shapes)
    {
        for (long start = HeaderBytes; start < BytesAt(shapes, LengthAt); start += RecordBytes(shapes, start))
            yield return start;
    }

    private static IEnumerable<long> Indexed(byte[] index)
    {
        for (int at = HeaderBytes; at + RecordHeaderBytes <= index.Length; at += RecordHeaderBytes)
            yield return BytesAt(index, at);
    }

    /// <summary>
    /// The records without gaps. An editor may leave old ones in the file, and the library reads straight through it.
    /// </summary>
    private byte[] Pack(byte[] shapes, IEnumerable<long> starts, bool holdsPolygons)
    {
        byte[] packed = new byte[shapes.Length];
        Array.Copy(shapes, packed, HeaderBytes);
        Retype(TypeAt);
        int end = HeaderBytes;
        foreach ((int record, long start) in starts.Index())
        {
            long length =
                start >= HeaderBytes && start + RecordHeaderBytes <= shapes.Length ? RecordBytes(shapes, start) : 0;
            if (length < RecordHeaderBytes + sizeof(int) || Math.Max(start, end) + length > shapes.Length)
                throw source.Error(
                    record + 1,
                    "it does not lie within the .shp file, so that or the .shx file is damaged"
                );
            Array.Copy(shapes, start, packed, end, length);
            Retype(end + RecordHeaderBytes);
            end += (int)length;
        }
        BinaryPrimitives.WriteInt32BigEndian(packed.AsSpan(LengthAt), end / WordBytes);
        return packed;

        void Retype(int at)
        {
            if (holdsPolygons && packed[at] % 10 == PolygonType)
                packed[at] -= PolygonType - PolyLineType;
        }
    }

    private T Guarded<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception error)
        {
            // The library lets through whatever a damaged file causes in it, and believes any count of points.
            throw source.Error(_record, $"its geometry cannot be read: {Reason(error)}");
        }
    }
}
