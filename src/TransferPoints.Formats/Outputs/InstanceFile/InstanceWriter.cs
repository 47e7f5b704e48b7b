using System.Text.Encodings.Web;

namespace TransferPoints.Formats;

/// <summary>
/// Writes the instance file, one item a line. Numbers are exact, so reading it back gives the same problem.
/// </summary>
public static class InstanceWriter
{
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
        // Each id is escaped once, however many edges and trips name it.
        string[] nodeIds = [.. network.Nodes.Select(node => Text(node.Id))];
        string[] placeIds = [.. instance.Facilities.Select(place => Text(place.Id))];

        using var json = new JsonStream(stream, isIndented: true);
        TravelSettings? travel = instance.TravelSettings;
        json.Member("version", JsonText.Number(travel is null && instance.Closed.Count == 0 ? 1 : 2));
        json.Member("alpha", travel is null ? JsonText.Exact(instance.Alpha) : null);
        json.Member("travel", travel is null ? null : Json(travel));
        json.Member("acceptanceRatio", Optional(instance.AcceptanceRatio));
        json.Member("boardingTime", instance.BoardingTime.Sign > 0 ? JsonText.Exact(instance.BoardingTime) : null);
        json.Member("lengthUnit", Optional(input.LengthUnit));
        json.Member("projection", input.Projection is null ? null : Json(input.Projection));
        json.Array("nodes", network.Nodes.Select(Json));
        json.Array("edges", network.Edges.Select(edge => Json(edge, nodeIds)));
        json.Array("facilities", instance.Facilities.Select(Json));
        json.Array("trips", Trips(instance, placeIds));
        if (instance.Stations.Count > 0)
            json.Array("stations", instance.Stations.Select(station => Json(station, instance, nodeIds)));
        if (instance.Closed.Count > 0)
            json.Array("closed", instance.Closed.Select(Json));
        json.End();
    }

    private static string Json(Projection projection) =>
        JsonText.SpacedObject(
            ("type", JsonText.String(Projection.TypeName)),
            ("longitude", JsonText.Number(projection.Longitude)),
            ("latitude", JsonText.Number(projection.Latitude))
        );

    private static string Json(TravelSettings travel) =>
        JsonText.SpacedObject(
            ("accessSpeed", JsonText.Exact(travel.AccessSpeed)),
            ("rideSpeed", JsonText.Exact(travel.RideSpeed)),
            ("acceleration", Optional(travel.Acceleration)),
            ("braking", Optional(travel.Braking)),
            ("dwellTime", Optional(travel.DwellTime)),
            ("maxAccess", Optional(travel.MaxAccess)),
            ("rival", travel.RivalSpeed is null ? null : Rival(travel))
        );

    private static string Rival(TravelSettings travel) =>
        JsonText.SpacedObject(("speed", Optional(travel.RivalSpeed)), ("time", Optional(travel.RivalTime)));

    private static string Json(ClosedTrack part) =>
        JsonText.SpacedObject(
            ("edge", JsonText.Number(part.Edge)),
            ("from", Optional(part.From)),
            ("to", Optional(part.To))
        );

    private static string Json(Site site) =>
        JsonText.SpacedObject(
            ("id", Text(site.Id)),
            ("x", JsonText.Exact(site.X)),
            ("y", JsonText.Exact(site.Y)),
            ("name", Optional(site.Name)),
            ("bend", site.IsBend ? JsonText.Boolean(true) : null)
        );

    private static string Json(Edge edge, string[] nodeIds) =>
        JsonText.SpacedObject(
            ("from", nodeIds[edge.From]),
            ("to", nodeIds[edge.To]),
            ("length", Optional(edge.Length))
        );

    private static string Json(NetworkPoint station, Instance instance, string[] nodeIds)
    {
        // Where trains stop, a station at the end of an edge is not one at the node.
        bool mayBeNode = station.IsNode || instance.TravelSettings is null;
        Network network = instance.Network;
        Edge edge = network.Edges[station.Edge];
        if (mayBeNode && station.Offset.Sign == 0)
            return JsonText.SpacedObject(("node", nodeIds[edge.From]));
        if (mayBeNode && station.Offset == network.Length(station.Edge))
            return JsonText.SpacedObject(("node", nodeIds[edge.To]));
        return JsonText.SpacedObject(
            ("edge", JsonText.Number(station.Edge)),
            ("offset", JsonText.Exact(station.Offset))
        );
    }

    private static IEnumerable<string> Trips(Instance instance, string[] placeIds)
    {
        // There may be millions of trips, but few places, so each member is made once.
        string[] origins = Array.ConvertAll(placeIds, id => JsonText.SpacedMember("from", id));
        string[] destinations = Array.ConvertAll(placeIds, id => JsonText.SpacedMember("to", id));
        // Readers share one object among equal weights.
        var weights = new Dictionary<Real, string>(ReferenceEqualityComparer.Instance);
        foreach (Trip trip in instance.Trips)
        {
            if (!weights.TryGetValue(trip.Weight, out string? weight))
            {
                weight = JsonText.SpacedMember("weight", JsonText.Exact(trip.Weight));
                weights[trip.Weight] = weight;
            }
            string[] members = [origins[trip.From], destinations[trip.To], weight];
            if (trip.Acceptance is { } level)
                members = [.. members, JsonText.SpacedMember("acceptance", JsonText.Exact(level))];
            yield return JsonText.SpacedObjectOf(members);
        }
    }

    private static string? Optional(Real? value) => value is null ? null : JsonText.Exact(value);

    private static string? Optional(string? text) => text is null ? null : Text(text);

    // People edit this file, so names keep their letters and punctuation.
    private static string Text(string text) => JsonText.String(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping);
}
