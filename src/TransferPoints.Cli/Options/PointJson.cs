using TransferPoints.Formats;

namespace TransferPoints.Cli;

/// <summary>A station of a result, as JSON.</summary>
internal static class PointJson
{
    public static string Of(LoadedInstance input, NetworkPoint point)
    {
        Network network = input.Instance.Network;
        Edge edge = network.Edges[point.Edge];
        (Real exactX, Real exactY) = network.Position(point);
        double x = exactX.ToDouble();
        double y = exactY.ToDouble();
        (double Longitude, double Latitude)? place = input.Projection?.ToLonLat(x, y);
        return JsonText.Object(
            ("edge", JsonText.Number(point.Edge)),
            ("from", JsonText.String(network.Nodes[edge.From].Id)),
            ("to", JsonText.String(network.Nodes[edge.To].Id)),
            ("offset", NumberText.Offset(point.Offset)),
            ("x", NumberText.Full(x)),
            ("y", NumberText.Full(y)),
            ("lon", place is null ? null : NumberText.Full(place.Value.Longitude)),
            ("lat", place is null ? null : NumberText.Full(place.Value.Latitude)),
            ("offsetExact", JsonText.ExactForm(point.Offset))
        );
    }
}
