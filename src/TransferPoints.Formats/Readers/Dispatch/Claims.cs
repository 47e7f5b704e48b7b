using System.Text.RegularExpressions;

namespace TransferPoints.Formats;

/// <summary>What a name says that a table holds. A claim that is not sure counts only when no other is.</summary>
internal sealed record Claim(Role Role, bool IsSure);

/// <summary>Reads the claims in the names of files, sheets and layers.</summary>
internal static partial class Claims
{
    /// <summary>
    /// The role that a name claims. Its last telling word decides: <c>network_nodes</c> holds nodes, and
    /// <c>zone_trips</c> trips.
    /// </summary>
    public static Claim? Of(string name)
    {
        Claim[] claims = [.. Word().Matches(name).Select(word => ClaimOfWord(word.Value)).OfType<Claim>()];
        return claims.LastOrDefault(claim => claim.IsSure) ?? claims.LastOrDefault();
    }

    /// <summary>Whether a name claims nothing, or what suits a purpose.</summary>
    public static bool Allows(string name, Purpose purpose) =>
        Of(name) is not { } claim
        || PartChoice.PurposeOf(claim.Role) == (purpose == Purpose.Existing ? Purpose.Nodes : purpose);

    private static Claim? ClaimOfWord(string word) =>
        word.ToLowerInvariant() switch
        {
            "node" or "nodes" or "vertices" => new Claim(Role.Nodes, IsSure: true),
            "stop" or "stops" or "station" or "stations" => new Claim(Role.Nodes, IsSure: false),
            "edge" or "edges" or "link" or "links" or "arcs" or "segments" => new Claim(Role.Edges, IsSure: true),
            "network" or "net" or "track" or "tracks" or "lines" or "routes" => new Claim(Role.Edges, IsSure: false),
            "facility" or "facilities" or "place" or "places" => new Claim(Role.Facilities, IsSure: true),
            "zone" or "zones" or "centroids" or "sites" or "taz" => new Claim(Role.Facilities, IsSure: false),
            "trip" or "trips" or "demand" or "demands" or "od" => new Claim(Role.Trips, IsSure: true),
            "flow" or "flows" or "matrix" or "ridership" => new Claim(Role.Trips, IsSure: false),
            _ => null,
        };

    // Also the words in ODMatrix and busStops.
    [GeneratedRegex("[A-Z]?[a-z]+|[A-Z]+(?![a-z])")]
    private static partial Regex Word();
}
