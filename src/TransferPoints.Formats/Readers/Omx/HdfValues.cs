using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using PureHDF;
using PureHDF.Selections;

namespace TransferPoints.Formats;

/// <summary>Reads the numbers and texts of HDF5, whatever their width.</summary>
internal static class HdfValues
{
    public static bool IsNumeric(IH5DataType type) =>
        type.Class is H5DataTypeClass.FloatingPoint or H5DataTypeClass.FixedPoint;

    /// <summary>
    /// A block of a data set, or all of it. A float becomes the shortest decimal that is stored as it.
    /// </summary>
    public static double[] Numbers(IH5Dataset data, Selection? block = null) =>
        Numbers(data.Type, new DataReader(data, block));

    /// <summary>The values of a data set of one dimension, as text.</summary>
    public static string[] Texts(IH5Dataset data)
    {
        if (!IsNumeric(data.Type))
            return Array.ConvertAll(data.Read<string[]>(), text => Row.Clean(text ?? ""));
        // Census codes have more digits than a double is sure to keep.
        if (data.Type is { Class: H5DataTypeClass.FixedPoint, Size: sizeof(long), FixedPoint.IsSigned: true })
            return Array.ConvertAll(data.Read<ulong[]>(), id => ((long)id).ToString(CultureInfo.InvariantCulture));
        return Array.ConvertAll(Numbers(data), id => id.ToString("0.###############", CultureInfo.InvariantCulture));
    }

    /// <summary>An attribute that is one number, or null.</summary>
    public static double? Number(IH5Object owner, string name) =>
        owner.AttributeExists(name)
        && owner.Attribute(name) is var attribute
        && IsNumeric(attribute.Type)
        && Numbers(attribute.Type, new AttributeReader(attribute)) is [var only]
            ? only
            : null;

    /// <summary>An attribute that is text, or null.</summary>
    public static string? Text(IH5Object owner, string name) =>
        owner.AttributeExists(name)
        && owner.Attribute(name) is { Type.Class: H5DataTypeClass.String, Space.Type: H5DataspaceType.Scalar } attribute
            ? attribute.Read<string>()
            : null;

    /// <summary>Only bits are read, in four widths, since a native build has to list each type that is read.</summary>
    private static double[] Numbers(IH5DataType type, IReader reader)
    {
        if (type.Class == H5DataTypeClass.FloatingPoint)
        {
            return type.Size switch
            {
                sizeof(double) => Widen<ulong, double>(reader),
                sizeof(float) => Array.ConvertAll(Widen<uint, float>(reader), wide => Shortest((float)wide)),
                _ => throw new NotSupportedException($"floating-point numbers of {type.Size} bytes are not read"),
            };
        }
        return (type.Size, type.FixedPoint.IsSigned) switch
        {
            (sizeof(long), true) => Widen<ulong, long>(reader),
            (sizeof(long), false) => Widen<ulong, ulong>(reader),
            (sizeof(int), true) => Widen<uint, int>(reader),
            (sizeof(int), false) => Widen<uint, uint>(reader),
            (sizeof(short), true) => Widen<ushort, short>(reader),
            (sizeof(short), false) => Widen<ushort, ushort>(reader),
            (sizeof(byte), true) => Widen<byte, sbyte>(reader),
            (sizeof(byte), false) => Widen<byte, byte>(reader),
            _ => throw new NotSupportedException($"whole numbers of {type.Size} bytes are not read"),
        };
    }

    private static double Shortest(float value) =>
        value == 0 || !float.IsFinite(value)
            ? value
            : double.Parse(value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static double[] Widen<TBits, TNumber>(IReader reader)
        where TBits : unmanaged
        where TNumber : unmanaged, INumberBase<TNumber>
    {
        ReadOnlySpan<TNumber> numbers = MemoryMarshal.Cast<TBits, TNumber>(reader.Read<TBits>());
        double[] wide = new double[numbers.Length];
        for (int i = 0; i < wide.Length; i++)
            wide[i] = double.CreateChecked(numbers[i]);
        return wide;
    }

    /// <summary>What data sets and attributes have in common, though the library gives them no common type.</summary>
    private interface IReader
    {
        T[] Read<T>()
            where T : unmanaged;
    }

    private sealed class DataReader(IH5Dataset data, Selection? block) : IReader
    {
        public T[] Read<T>()
            where T : unmanaged => data.Read<T[]>(block);
    }

    private sealed class AttributeReader(IH5Attribute attribute) : IReader
    {
        public T[] Read<T>()
            where T : unmanaged => attribute.Read<T[]>();
    }
}
