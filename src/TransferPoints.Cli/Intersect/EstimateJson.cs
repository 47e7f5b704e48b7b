using System.Buffers;
using System.Buffers.Text;

namespace TransferPoints.Cli;

/// <summary>
/// Writes an answer that a filter has proved, straight from its doubles. Batches spend much of their time here, so it
/// writes bytes in place.
/// </summary>
internal ref struct EstimateJson
{
    // Below this size a coordinate's enclosure fits in longs.
    private const double LargestSize = 1e15;
    private const int BitsOfNumerator = 51;

    // Two units cover the truncation of the centre and of the radius.
    private const int Truncations = 2;
    private const int MostBytesOfPoint = 320;
    private const int MostBytesOfFrame = 64;

    private readonly Span<byte> _room;
    private int _length;

    private EstimateJson(Span<byte> room) => _room = room;

    /// <summary>False, with nothing written, unless the answer is of that kind.</summary>
    public static bool TryWrite(ArrayBufferWriter<byte> output, Intersection answer)
    {
        if (!answer.IsFiltered || answer.Reason is not null)
            return false;
        int count = answer.Points.Count;
        var json = new EstimateJson(output.GetSpan(MostBytesOfFrame + (count * MostBytesOfPoint)));
        json.Put("{\"status\":\"finite\",\"count\":"u8, count);
        json.Put(",\"points\":["u8);
        for (int i = 0; i < count; i++)
        {
            if (i > 0)
                json.Put(","u8);
            if (!json.TryPut(answer.Points[i]))
                return false;
        }

        json.Put("]}\n"u8);
        output.Advance(json._length);
        return true;
    }

    private bool TryPut(AlgebraicPoint point)
    {
        (double x, double y, double errorX, double errorY) = point.Estimate;
        if (!(Math.Abs(x) + Math.Abs(y) < LargestSize))
            return false;
        Put("{\"x\":"u8, x);
        Put(",\"y\":"u8, y);
        PutEnclosure(",\"enclosure\":{\"x\":[\""u8, x, errorX);
        PutEnclosure("\"],\"y\":[\""u8, y, errorY);
        Put("\"]}"u8);
        if (point.Multiplicity is { } multiplicity)
            Put(",\"multiplicity\":"u8, multiplicity);
        Put("}"u8);
        return true;
    }

    /// <summary>Two numerators over a power of two, by which scaling is exact.</summary>
    private void PutEnclosure(ReadOnlySpan<byte> before, double value, double error)
    {
        long denominator = 1L << (BitsOfNumerator - Math.ILogB(Math.Abs(value) + 1));
        long centre = (long)(value * denominator);
        long radius = (long)(error * denominator) + Truncations;
        Put(before, centre - radius);
        Put("/"u8, denominator);
        Put("\",\""u8, centre + radius);
        Put("/"u8, denominator);
    }

    private void Put(ReadOnlySpan<byte> text)
    {
        text.CopyTo(_room[_length..]);
        _length += text.Length;
    }

    private void Put(ReadOnlySpan<byte> before, long value)
    {
        Put(before);
        Utf8Formatter.TryFormat(value, _room[_length..], out int written);
        _length += written;
    }

    private void Put(ReadOnlySpan<byte> before, double value)
    {
        Put(before);
        Utf8Formatter.TryFormat(value, _room[_length..], out int written);
        _length += written;
    }
}
