using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using TransferPoints.Formats;

namespace TransferPoints.Cli;

/// <summary>Writes one answer of <c>intersect</c> as a line of JSON. Batches spend much of their time here, so it writes bytes directly.</summary>
internal static class IntersectionJson
{
    public static void Write(ArrayBufferWriter<byte> output, Intersection answer, int? digits)
    {
        output.Write(
            answer.Status switch
            {
                IntersectionStatus.Finite => "{\"status\":\"finite\",\"count\":"u8,
                IntersectionStatus.Infinite => "{\"status\":\"infinite\",\"count\":null"u8,
                _ => "{\"status\":\"undecided\",\"count\":null"u8,
            }
        );
        if (answer.Status == IntersectionStatus.Finite)
            Text(output, JsonText.Number(answer.Points.Count));
        output.Write(",\"points\":["u8);
        for (int i = 0; i < answer.Points.Count; i++)
        {
            if (i > 0)
                output.Write(","u8);
            Write(output, answer.Points[i], digits, answer.IsFiltered);
        }
        output.Write("]"u8);
        if (answer.ResultantDegree is { } degree)
            Text(output, $",\"resultantDegree\":{degree}");
        if (answer.Reason is { } reason)
            Text(output, $",\"reason\":\"{JsonEncodedText.Encode(reason)}\"");
        output.Write("}\n"u8);
    }

    public static void WriteError(ArrayBufferWriter<byte> output, string message) =>
        Text(
            output,
            $"{{\"status\":\"error\",\"message\":{JsonText.String(message, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}}}\n"
        );

    public static void WriteUndecided(ArrayBufferWriter<byte> output, string reason) =>
        Text(
            output,
            $"{{\"status\":\"undecided\",\"count\":null,\"points\":[],\"reason\":\"{JsonEncodedText.Encode(reason)}\"}}\n"
        );

    /// <summary>A coordinate as a JSON number. With a digit count, a small value gets that many significant digits too.</summary>
    public static string Coordinate(Real value, double estimate, int? digits) =>
        digits is { } count ? value.ToDecimal(Decimals(estimate, count))
        : double.IsFinite(estimate) ? estimate.ToString("R", CultureInfo.InvariantCulture)
        : value.ToDecimal(1);

    private static int Decimals(double estimate, int digits) =>
        digits + (Math.Abs(estimate) is > 0 and < 0.1 and var size ? -(int)Math.Log10(size) : 0);

    private static void Write(ArrayBufferWriter<byte> output, AlgebraicPoint point, int? digits, bool isFiltered)
    {
        PointEstimate p = point.Estimate;
        if (isFiltered && digits is null && Math.Abs(p.X) + Math.Abs(p.Y) < 1e15)
        {
            WriteEstimate(output, p);
            return;
        }
        string multiplicity = point.Multiplicity is { } count ? $",\"multiplicity\":{count}" : "";
        Text(
            output,
            $"{{\"x\":{Coordinate(point.X, p.X, digits)},\"y\":{Coordinate(point.Y, p.Y, digits)},\"enclosure\":{{\"x\":{Enclosure(point.X, p.X, digits)},\"y\":{Enclosure(point.Y, p.Y, digits)}}}{multiplicity}}}"
        );
    }

    private static void WriteEstimate(ArrayBufferWriter<byte> output, PointEstimate p)
    {
        Span<byte> all = output.GetSpan(320),
            rest = all;
        Put(ref rest, "{\"x\":"u8, p.X);
        Put(ref rest, ",\"y\":"u8, p.Y);
        PutEnclosure(ref rest, ",\"enclosure\":{\"x\":[\""u8, p.X, p.ErrorX);
        PutEnclosure(ref rest, "\"],\"y\":[\""u8, p.Y, p.ErrorY);
        output.Advance(all.Length - rest.Length);
        output.Write("\"]}}"u8);
    }

    /// <summary>Two numerators over a power of two. Scaling is exact, and two more units cover the truncations.</summary>
    private static void PutEnclosure(ref Span<byte> rest, ReadOnlySpan<byte> before, double value, double error)
    {
        long denominator = 1L << (51 - Math.ILogB(Math.Abs(value) + 1)),
            centre = (long)(value * denominator),
            radius = (long)(error * denominator) + 2;
        Put(ref rest, before, centre - radius);
        Put(ref rest, "/"u8, denominator);
        Put(ref rest, "\",\""u8, centre + radius);
        Put(ref rest, "/"u8, denominator);
    }

    private static void Put<T>(ref Span<byte> rest, ReadOnlySpan<byte> before, T value)
        where T : IUtf8SpanFormattable
    {
        before.CopyTo(rest);
        value.TryFormat(rest[before.Length..], out int written, default, CultureInfo.InvariantCulture);
        rest = rest[(before.Length + written)..];
    }

    private static string Enclosure(Real value, double estimate, int? digits)
    {
        (Rational lower, Rational upper) = value.Enclosure(Decimals(estimate, Math.Max(digits ?? 0, 16)));
        return $"[\"{lower}\",\"{upper}\"]";
    }

    private static void Text(ArrayBufferWriter<byte> output, string text) => Encoding.UTF8.GetBytes(text, output);
}
