using System.Text.Encodings.Web;

namespace TransferPoints.Formats;

/// <summary>Reads and writes the certificate file, versions 1 and 2: JSON with exact numbers.</summary>
public static class CertificateFile
{
    private const string Format = "transfer-points certificate";
    private const int ByPairs = 1;
    private const int ByClusters = 2;

    // Editors and diffs cope badly with one line of megabytes.
    private const int SymbolsPerLine = 4096;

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
        JsonValue version = root.Required("version");
        if (version.Number() != ByPairs && version.Number() != ByClusters)
            throw version.Error($"version {Quote(version.Text())} is not known; this release reads versions 1 and 2");

        Real value = root.Required("value").Number();
        NetworkPoint[] points = [.. root.Required("points").Items().Select(ReadPoint)];
        if (version.Number() == ByPairs)
            return new Certificate(value, points, [.. root.Required("pairs").Items().Select(ReadPair)]);
        return new Certificate(value, points, Pairs: []) { Clusters = ReadClusters(root) };
    }

    private static void Write(Certificate certificate, Stream stream)
    {
        using var json = new JsonStream(stream, isIndented: true);
        json.Member("format", JsonText.String(Format));
        json.Member("version", JsonText.Number(certificate.Clusters is null ? ByPairs : ByClusters));
        json.Member("value", JsonText.Exact(certificate.Value));
        json.Member("points", JsonText.SpacedArray(certificate.Points.Select(Json)));
        if (certificate.Clusters is { } proof)
        {
            json.Member("pieces", JsonText.SpacedArray(proof.Pieces.Select(piece => JsonText.Number(piece))));
            json.Array(
                "tree",
                proof.Tree.Symbols.Chunk(SymbolsPerLine).Select(line => JsonText.String(new string(line)))
            );
            json.Array("conflicts", proof.Tree.Conflicts.Select(conflict => Json(conflict, namesStations: true)));
        }
        else
        {
            json.Array("pairs", certificate.Pairs.Select(Json));
        }
        json.End();
    }

    private static string Json(NetworkPoint point) =>
        JsonText.SpacedObject(("edge", JsonText.Number(point.Edge)), ("offset", JsonText.Exact(point.Offset)));

    private static string Json(PairProof pair)
    {
        IEnumerable<string> conflicts = pair.Conflicts.Select(conflict => Json(conflict, namesStations: false));
        return JsonText.SpacedObject(
            ("edges", JsonText.SpacedArray([JsonText.Number(pair.FirstEdge), JsonText.Number(pair.SecondEdge)])),
            ("tree", JsonText.String(pair.Tree, JavaScriptEncoder.Default)),
            ("conflicts", pair.Conflicts.Count == 0 ? null : JsonText.SpacedArray(conflicts))
        );
    }

    private static string Json(IReadOnlyList<Tangent> conflict, bool namesStations) =>
        JsonText.SpacedArray(conflict.Select(tangent => Json(tangent, namesStations)));

    private static string Stations(Tangent tangent) =>
        JsonText.SpacedArray(
            new[] { tangent.StationX, tangent.StationY }
                .Where(station => station != Way.Existing)
                .Select(station => JsonText.Number(station))
        );

    private static string Json(Tangent tangent, bool namesStations) =>
        JsonText.SpacedObject(
            ("stations", namesStations ? Stations(tangent) : null),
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

    private static ClusterProof ReadClusters(JsonValue root)
    {
        var tree = new ProofTree(
            string.Concat(root.Required("tree").Items().Select(line => line.Text())),
            [
                .. root.Required("conflicts")
                    .Items()
                    .Select(conflict => conflict.Items().Select(ReadWithStations).ToList()),
            ],
            ProofTree.HalvingsOfVersion2
        );
        return new ClusterProof([.. root.Required("pieces").Items().Select(piece => piece.WholeNumber())], tree);
    }

    private static Tangent ReadWithStations(JsonValue tangent) =>
        tangent.Required("stations").Items().Select(station => station.WholeNumber()).ToList() switch
        {
            [int x] => ReadTangent(tangent) with { StationX = x, StationY = Way.Existing },
            [int x, int y] => ReadTangent(tangent) with { StationX = x, StationY = y },
            _ => throw tangent.Error("'stations' must hold one or two new stations"),
        };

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
