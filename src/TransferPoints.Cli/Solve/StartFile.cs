using System.Text.Json;

namespace TransferPoints.Cli;

/// <summary>The stations of an earlier result, for a search to start from. Its value is not trusted.</summary>
internal sealed class StartFile
{
    private readonly ResultFile _file;
    private readonly Station[] _stations;

    /// <summary>Reads the file at once, so that a fault in it shows before the input is read.</summary>
    public StartFile(string path, int mostStations)
    {
        _file = new ResultFile(path, "search");
        JsonElement[] points = _file.Read("points", list => list.EnumerateArray().ToArray());
        if (points.Length == 0)
            throw _file.Error("points", "there are none");
        if (points.Length > mostStations)
            throw _file.Error(
                "points",
                $"there are {points.Length}, and only {mostStations} are to be placed; pass --points {points.Length}"
            );
        _stations = [.. points.Select((point, index) => _file.Read(PlaceOf(index), () => StationOf(point)))];
    }

    /// <summary>The stations as points of an instance's open track.</summary>
    public NetworkPoint[] PointsOn(Instance instance) =>
        [.. _stations.Select((station, index) => Checked(instance, station, index))];

    private static string PlaceOf(int index) => $"points[{index}]";

    private static Station StationOf(JsonElement point)
    {
        // The digits of an offset are rounded where it also has an exact form.
        JsonElement offset = point.TryGetProperty("offsetExact", out JsonElement exact)
            ? exact
            : point.GetProperty("offset");
        var place = new NetworkPoint(point.GetProperty("edge").GetInt32(), Expression.ParseConstant(offset.ToString()));
        return new Station(place, IdOf("from"), IdOf("to"));

        string? IdOf(string end) => point.TryGetProperty(end, out JsonElement id) ? id.ToString() : null;
    }

    private NetworkPoint Checked(Instance instance, Station station, int index)
    {
        const string Hint = "is this the result of other input?";
        Network network = instance.Network;
        (int edge, Real offset) = station.Point;
        if (edge < 0 || edge >= network.Edges.Count)
            throw _file.Error(PlaceOf(index), $"there is no edge {edge}; {Hint}");

        // Edges are known by number, and the ids of their ends show whether the numbering is still the same.
        string from = network.Nodes[network.Edges[edge].From].Id;
        string to = network.Nodes[network.Edges[edge].To].Id;
        if ((station.From ?? from) != from || (station.To ?? to) != to)
            throw _file.Error(PlaceOf(index), $"edge {edge} runs from '{from}' to '{to}', and not as it says; {Hint}");
        if (offset.Sign < 0 || offset > network.Length(edge))
            throw _file.Error(PlaceOf(index), $"its offset is outside edge {edge}; {Hint}");
        if (!instance.IsOpen(station.Point))
            throw _file.Error(PlaceOf(index), "the track there is closed to new stations");
        return station.Point;
    }

    private sealed record Station(NetworkPoint Point, string? From, string? To);
}
