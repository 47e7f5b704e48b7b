using TransferPoints.Formats;

namespace TransferPoints.Cli;

internal static class SolutionJson
{
    public static string Of(LoadedInstance input, Solution solution, SolveOptions options) =>
        JsonText.Object(
            ("status", solution.Status == SolveStatus.Optimal ? "\"optimal\"" : "\"bounded\""),
            ("value", NumberText.Full(solution.Value)),
            ("upperBound", Bound(solution.UpperBound, solution.Value)),
            ("totalWeight", NumberText.Full(input.Instance.TotalWeight)),
            ("existingValue", NumberText.Full(solution.ExistingValue)),
            ("gain", NumberText.Full(solution.Value - solution.ExistingValue)),
            ("valueExact", JsonText.ExactForm(solution.Value)),
            ("reason", solution.Reason is { } reason ? JsonText.String(reason) : null),
            ("lengthUnit", input.LengthUnit is { } unit ? JsonText.String(unit) : null),
            ("points", JsonText.Array(solution.Points.Select(point => Point(input, point)))),
            (
                "shard",
                options.Shard is { } shard
                    ? Shards.Json(
                        shard,
                        "solve",
                        Shards.Fingerprint(input, $"{options.Points} {options.Method}"),
                        ("upperBound", JsonText.String(solution.ShardUpperBound.ToString()))
                    )
                    : null
            )
        );

    /// <summary>An upper bound as a JSON number: the value's own digits when they are equal, and otherwise never rounded down.</summary>
    public static string Bound(Real bound, Real value) =>
        bound == value
            ? NumberText.Full(value)
            : NumberText.Exact(bound) ?? NumberText.Full(bound.ToDouble() * (1 + 1e-15));

    private static string Point(LoadedInstance input, NetworkPoint point)
    {
        Network network = input.Instance.Network;
        Edge edge = network.Edges[point.Edge];
        (Real exactX, Real exactY) = network.Position(point);
        (double x, double y) = (exactX.ToDouble(), exactY.ToDouble());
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
