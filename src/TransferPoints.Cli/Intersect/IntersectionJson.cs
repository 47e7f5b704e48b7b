using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using TransferPoints.Formats;

namespace TransferPoints.Cli;

/// <summary>Writes one answer of <c>intersect</c> or <c>roots</c> as a line of JSON.</summary>
internal static class IntersectionJson
{
    public static void Write(ArrayBufferWriter<byte> output, Intersection answer, NumberStyle style)
    {
        if (style is { Digits: null, IsAlgebraic: false } && EstimateJson.TryWrite(output, answer))
            return;
        var polynomials = new MinimalPolynomials();
        string Points(IEnumerable<AlgebraicPoint> points) =>
            JsonText.Array(points.Select(point => Point(point, style, polynomials)));

        Overlap? overlap = answer.FindOverlap();
        string json = JsonText.Object(
            ("status", Status(answer)),
            ("count", Count(answer)),
            ("points", Points(answer.Points)),
            ("commonCurve", overlap is null ? null : JsonText.String(overlap.CommonCurve.ToString())),
            ("isolatedPoints", Isolated(overlap, Points)),
            ("resultantDegree", answer.ResultantDegree is { } degree ? JsonText.Number(degree) : null),
            ("reason", Reason(answer, polynomials))
        );
        WriteLine(output, json);
    }

    public static string OfRoots(Intersection answer, NumberStyle style)
    {
        var polynomials = new MinimalPolynomials();
        string Roots(IEnumerable<AlgebraicPoint> points) =>
            JsonText.Array(points.Select(point => Root(point, style, polynomials)));

        return JsonText.Object(
            ("status", Status(answer)),
            ("count", Count(answer)),
            ("roots", Roots(answer.Points)),
            ("isolatedRoots", Isolated(answer.FindOverlap(), Roots)),
            ("reason", Reason(answer, polynomials))
        );
    }

    public static void WriteError(ArrayBufferWriter<byte> output, string message) =>
        WriteLine(
            output,
            JsonText.Object(
                ("status", "\"error\""),
                ("message", JsonText.String(message, JavaScriptEncoder.UnsafeRelaxedJsonEscaping))
            )
        );

    public static void WriteUndecided(ArrayBufferWriter<byte> output, string reason) =>
        WriteLine(
            output,
            JsonText.Object(
                ("status", "\"undecided\""),
                ("count", JsonText.Null),
                ("points", "[]"),
                ("reason", JsonText.String(reason))
            )
        );

    private static string Status(Intersection answer) =>
        answer.Status switch
        {
            IntersectionStatus.Finite => "\"finite\"",
            IntersectionStatus.Infinite => "\"infinite\"",
            _ => "\"undecided\"",
        };

    private static string Count(Intersection answer) =>
        answer.Status == IntersectionStatus.Finite ? JsonText.Number(answer.Points.Count) : JsonText.Null;

    private static string? Isolated(Overlap? overlap, Func<IEnumerable<AlgebraicPoint>, string> list)
    {
        if (overlap is null)
            return null;
        return overlap.IsolatedPoints is { } points ? list(points) : JsonText.Null;
    }

    private static string? Reason(Intersection answer, MinimalPolynomials polynomials) =>
        (answer.Reason ?? polynomials.Reason) is { } reason ? JsonText.String(reason) : null;

    private static string Point(AlgebraicPoint point, NumberStyle style, MinimalPolynomials polynomials)
    {
        (double x, double y, _, _) = point.Estimate;
        return JsonText.Object(
            ("x", style.Number(point.X, x)),
            ("y", style.Number(point.Y, y)),
            ("enclosure", JsonText.Object(("x", style.Enclosure(point.X, x)), ("y", style.Enclosure(point.Y, y)))),
            ("multiplicity", Multiplicity(point)),
            (
                "algebraic",
                style.IsAlgebraic
                    ? JsonText.Object(("x", polynomials.Json(point.X)), ("y", polynomials.Json(point.Y)))
                    : null
            )
        );
    }

    private static string Root(AlgebraicPoint point, NumberStyle style, MinimalPolynomials polynomials) =>
        JsonText.Object(
            ("x", style.Number(point.X, point.Estimate.X)),
            ("enclosure", JsonText.Object(("x", style.Enclosure(point.X, point.Estimate.X)))),
            ("multiplicity", Multiplicity(point)),
            ("algebraic", style.IsAlgebraic ? JsonText.Object(("x", polynomials.Json(point.X))) : null)
        );

    private static string? Multiplicity(AlgebraicPoint point) =>
        point.Multiplicity is { } count ? JsonText.Number(count) : null;

    private static void WriteLine(ArrayBufferWriter<byte> output, string json) =>
        Encoding.UTF8.GetBytes(json + "\n", output);
}
