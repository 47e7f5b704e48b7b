using System.Text;
using static System.FormattableString;

namespace TransferPoints.Formats;

/// <summary>Reads and writes the certificate file, version 1: JSON with exact numbers, one pair of edges a line.</summary>
public static class CertificateFile
{
    private const string Format = "transfer-points certificate";

    /// <summary>Writes a file, which is replaced only when all of it has been written.</summary>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static void Write(Certificate certificate, string path) => AtomicFile.Write(path, stream =>
        {
            using var text = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
            text.Write(
                $"{{\n  \"format\": \"{Format}\",\n  \"version\": 1,\n  \"value\": {InstanceWriter.Number(certificate.Value)},\n"
            );
            text.Write(
                $"  \"points\": {List(certificate.Points, point => Invariant($"{{\"edge\": {point.Edge}, \"offset\": {InstanceWriter.Number(point.Offset)}}}"))},\n  \"pairs\": ["
            );
            foreach ((int index, PairProof pair) in certificate.Pairs.Index())
            {
                string conflicts =
                    pair.Conflicts.Count == 0
                        ? ""
                        : $", \"conflicts\": {List(pair.Conflicts, conflict => List(conflict, Json))}";
                text.Write(
                    Invariant(
                        $"{(index == 0 ? "" : ",")}\n    {{\"edges\": [{pair.FirstEdge}, {pair.SecondEdge}], \"tree\": \"{System.Text.Json.JsonEncodedText.Encode(pair.Tree)}\"{conflicts}}}"
                    )
                );
            }
            text.Write("\n  ]\n}\n");
        });

    /// <summary>Reads a file. Whether it proves anything is for <see cref="CertificateChecker"/> to say.</summary>
    /// <exception cref="InputException">The file is missing, malformed or of an unknown version.</exception>
    public static Certificate Read(string path)
    {
        var root = JsonValue.Parse(TextFile.Decode(InputFile.ReadBytes(path), path, new(new())), path);
        if (root["format"]?.Text() != Format)
            throw root.Error("it is not a certificate; write one with solve --certificate");
        JsonValue version = root.Required("version");
        if (version.Number() != 1)
            throw version.Error($"version {Quote(version.Text())} is not known; this release reads version 1");
        return new(
            root.Required("value").Number(),
            [
                .. root.Required("points")
                    .Items()
                    .Select(point => new NetworkPoint(
                        point.Required("edge").WholeNumber(),
                        point.Required("offset").Number()
                    )),
            ],
            [.. root.Required("pairs").Items().Select(Pair)]
        );
    }

    private static string List<T>(IEnumerable<T> items, Func<T, string> json) =>
        $"[{string.Join(", ", items.Select(json))}]";

    private static string Json(Tangent tangent) =>
        Invariant(
            $"{{\"way\": {tangent.Way}, \"multiplier\": \"{tangent.Multiplier}\", \"vectors\": {List(tangent.Vectors, v => $"\"{v}\"")}}}"
        );

    private static PairProof Pair(JsonValue pair) =>
        pair.Required("edges").Items().ToList() is [var first, var second]
            ? new(
                first.WholeNumber(),
                second.WholeNumber(),
                pair.Required("tree").Text(),
                [.. pair["conflicts"]?.Items().Select(conflict => conflict.Items().Select(Tangent).ToList()) ?? []]
            )
            : throw pair.Error("'edges' must hold two edges");

    private static Tangent Tangent(JsonValue tangent) =>
        new(
            tangent.Required("way").WholeNumber(),
            Fraction(tangent.Required("multiplier")),
            [.. tangent.Required("vectors").Items().Select(Fraction)]
        );

    private static Rational Fraction(JsonValue value) =>
        value.Number().TryGetRational(out Rational fraction) ? fraction : throw value.Error("expected a fraction");
}
