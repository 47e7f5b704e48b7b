using System.Text.Encodings.Web;

namespace TransferPoints.Formats;

/// <summary>
/// Reads and writes the certificate file, version 1: JSON with exact numbers, one pair of edges a line.
/// </summary>
public static class CertificateFile
{
    private const string Format = "transfer-points certificate";
    private const int Version = 1;

    /// <summary>Writes a file, which is replaced only when all of it has been written.</summary>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static void Write(Certificate certificate, string path) =>
        AtomicFile.Write(path, stream => Write(certificate, stream));

    /// <summary>Reads a file. Whether it proves anything is for <see cref="CertificateChecker"/> to say.</summary>
    /// <exception cref="InputException">The file is missing, malformed or of an unknown version.</exception>
    public static Certificate Read(string path) => Read(path, OptionNames.Library);

    internal static Certificate Read(string path, OptionNames names)
    {
        var context = new ReadContext(new ReadOptions { Names = names });
        var root = JsonValue.Parse(Utf8Text.Of(InputFile.ReadBytes(path), path, context), path);
        if (root["format"]?.Text() != Format)
            throw root.Error($"it is not a certificate; write one with {names.WriteCertificate}");
        root.RequireVersion(Version);
        return new Certificate(
            root.Required("value").Number(),
            [.. root.Required("points").Items().Select(ReadPoint)],
            [.. root.Required("pairs").Items().Select(ReadPair)]
        );
    }

    private static void Write(Certificate certificate, Stream stream)
    {
        using var json = new JsonStream(stream, isIndented: true);
        json.Member("format", JsonText.String(Format));
        json.Member("version", JsonText.Number(Version));
        json.Member("value", JsonText.Exact(certificate.Value));
        json.Member("points", JsonText.SpacedArray(certificate.Points.Select(Json)));
        json.Array("pairs", certificate.Pairs.Select(Json));
        json.End();
    }

    private static string Json(NetworkPoint point) =>
        JsonText.SpacedObject(("edge", JsonText.Number(point.Edge)), ("offset", JsonText.Exact(point.Offset)));

    private static string Json(PairProof pair)
    {
        IEnumerable<string> conflicts = pair.Conflicts.Select(conflict => JsonText.SpacedArray(conflict.Select(Json)));
        return JsonText.SpacedObject(
            ("edges", JsonText.SpacedArray([JsonText.Number(pair.FirstEdge), JsonText.Number(pair.SecondEdge)])),
            ("tree", JsonText.String(pair.Tree, JavaScriptEncoder.Default)),
            ("conflicts", pair.Conflicts.Count == 0 ? null : JsonText.SpacedArray(conflicts))
        );
    }

    private static string Json(Tangent tangent) =>
        JsonText.SpacedObject(
            ("way", JsonText.Number(tangent.Way)),
            ("multiplier", Json(tangent.Multiplier)),
            ("vectors", JsonText.SpacedArray(tangent.Vectors.Select(Json)))
        );

    // Always a string: a fraction over a large power of two is far shorter than its decimal.
    private static string Json(Rational fraction) => JsonText.String(fraction.ToString());

    private static NetworkPoint ReadPoint(JsonValue point) =>
        new(point.Required("edge").WholeNumber(), point.Required("offset").Number());

    private static PairProof ReadPair(JsonValue pair)
    {
        if (pair.Required("edges").Items().ToList() is not [var first, var second])
            throw pair.Error("'edges' must hold two edges");
        return new PairProof(
            first.WholeNumber(),
            second.WholeNumber(),
            pair.Required("tree").Text(),
            [.. pair["conflicts"]?.Items().Select(ReadConflict) ?? []]
        );
    }

    private static List<Tangent> ReadConflict(JsonValue conflict) => [.. conflict.Items().Select(ReadTangent)];

    private static Tangent ReadTangent(JsonValue tangent) =>
        new(
            tangent.Required("way").WholeNumber(),
            ReadFraction(tangent.Required("multiplier")),
            [.. tangent.Required("vectors").Items().Select(ReadFraction)]
        );

    private static Rational ReadFraction(JsonValue value) =>
        value.Number().TryGetRational(out Rational fraction) ? fraction : throw value.Error("expected a fraction");
}
