using System.Text;
using System.Text.Encodings.Web;
using static System.FormattableString;

namespace TransferPoints.Formats;

/// <summary>Writes the instance file, one item a line. Numbers are exact, so reading it back gives the same problem.</summary>
public static class InstanceWriter
{
    internal const string ProjectionType = "transverseMercator";

    /// <summary>Writes a file, which is replaced only when all of it has been written.</summary>
    /// <exception cref="IOException">The file cannot be written.</exception>
    /// <exception cref="ArgumentException">A number is not made of fractions and square roots.</exception>
    public static void Write(LoadedInstance input, string path) =>
        AtomicFile.Write(path, stream => Write(input, stream));

    /// <summary>Writes UTF-8 to a stream, and leaves it open.</summary>
    /// <exception cref="ArgumentException">A number is not made of fractions and square roots.</exception>
    public static void Write(LoadedInstance input, Stream stream)
    {
        Instance instance = input.Instance;
        Network network = instance.Network;
        using var text = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        text.Write($"{{\n  \"version\": 1,\n  \"alpha\": {Number(instance.Alpha)}");
        if (instance.AcceptanceRatio is { } ratio)
            text.Write($",\n  \"acceptanceRatio\": {Number(ratio)}");
        if (instance.BoardingTime.Sign > 0)
            text.Write($",\n  \"boardingTime\": {Number(instance.BoardingTime)}");
        if (input.LengthUnit is { } unit)
            text.Write($",\n  \"lengthUnit\": {Text(unit)}");
        if (input.Projection is { } origin)
        {
            text.Write(
                Invariant(
                    $",\n  \"projection\": {{\"type\": \"{ProjectionType}\", \"longitude\": {origin.Longitude}, \"latitude\": {origin.Latitude}}}"
                )
            );
        }

        string[] nodes = [.. network.Nodes.Select(node => Text(node.Id))],
            places = [.. instance.Facilities.Select(place => Text(place.Id))];
        WriteArray(text, "nodes", network.Nodes.Select(Members));
        WriteArray(
            text,
            "edges",
            network.Edges.Select(edge =>
                $"\"from\": {nodes[edge.From]}, \"to\": {nodes[edge.To]}{Optional("length", edge.Length)}"
            )
        );
        WriteArray(text, "facilities", instance.Facilities.Select(Members));
        var weights = new Dictionary<Real, string>(ReferenceEqualityComparer.Instance);
        string Weight(Real weight) =>
            weights.TryGetValue(weight, out string? known) ? known : weights[weight] = Number(weight);
        WriteArray(
            text,
            "trips",
            instance.Trips.Select(trip =>
                $"\"from\": {places[trip.From]}, \"to\": {places[trip.To]}, \"weight\": {Weight(trip.Weight)}{Optional("acceptance", trip.Acceptance)}"
            )
        );
        if (instance.Stations.Count > 0)
        {
            WriteArray(
                text,
                "stations",
                instance.Stations.Select(station =>
                    station.Offset.Sign == 0 ? $"\"node\": {nodes[network.Edges[station.Edge].From]}"
                    : station.Offset == network.Length(station.Edge)
                        ? $"\"node\": {nodes[network.Edges[station.Edge].To]}"
                    : Invariant($"\"edge\": {station.Edge}, \"offset\": {Number(station.Offset)}")
                )
            );
        }
        text.Write("\n}\n");
    }

    private static void WriteArray(StreamWriter text, string key, IEnumerable<string> items)
    {
        text.Write($",\n  \"{key}\": [");
        bool isFirst = true;
        foreach (string members in items)
        {
            text.Write(isFirst ? "\n    {" : ",\n    {");
            text.Write(members);
            text.Write('}');
            isFirst = false;
        }
        text.Write(isFirst ? "]" : "\n  ]");
    }

    private static string Members(Site site) =>
        $"\"id\": {Text(site.Id)}, \"x\": {Number(site.X)}, \"y\": {Number(site.Y)}{(site.Name is null ? "" : $", \"name\": {Text(site.Name)}")}{(site.IsBend ? ", \"bend\": true" : "")}";

    private static string Optional(string key, Real? value) => value is null ? "" : $", \"{key}\": {Number(value)}";

    private static string Text(string text) => $"\"{JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text)}\"";

    internal static string Number(Real value) =>
        value.TryGetRational(out Rational fraction) ? fraction.ToExactDecimal() ?? $"\"{fraction}\""
        : value.IsRadical ? $"\"{value}\""
        : throw new ArgumentException($"The number {value} cannot be written exactly with square roots.");
}
