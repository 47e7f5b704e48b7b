using System.Globalization;

namespace TransferPoints.Formats;

/// <summary>Puts stations that are given by their positions on the track.</summary>
internal sealed class StationPoints(LoadedInstance input, ReadContext context)
{
    // A spot this near a node is that node. Near a junction it is so sooner, since a station there serves every branch.
    private const double NodeMetres = 1;
    private const double JunctionMetres = LineSegments.NearMetres;

    // Without a unit, only rounding may part a spot from a node: this share of the edge.
    private const double NodeShare = 1e-9;

    private readonly double? _metres = input.LengthUnit is { } unit ? LengthUnits.Metres(unit).ToDouble() : null;

    private Network Network => input.Instance.Network;

    private PlanePoint[] Nodes => field ??= [.. Network.Nodes.Select(node => Position.Of(node).Approximate)];

    private Dictionary<int, int> Degrees =>
        field ??= Network.Edges.SelectMany(edge => new[] { edge.From, edge.To }).CountBy(node => node).ToDictionary();

    /// <summary>Moves the points into the network's plane.</summary>
    public SiteTable InPlane(SiteTable points)
    {
        bool isInPlane =
            input.Projection is not null
            && input.System is null
            && points.Frame.System is null
            && !Coordinates.CouldBeDegrees(points);
        // Beside a projected network, numbers that are no degrees and name no system can only be its own metres.
        if (!isInPlane || points.Kind == CoordinateKind.LonLat)
            new Overlay(input.Projection, input.System).Move(points, context);
        return points;
    }

    /// <summary>Whether a point in the network's plane is near enough to a station to be that one.</summary>
    public bool IsAt(Site point, NetworkPoint station)
    {
        (Real x, Real y) = Network.Position(station);
        return Position.Of(point).Approximate.DistanceTo(PlanePoint.Of(x, y)) * (_metres ?? 1)
            <= RuleFor(new Source("")).Reach;
    }

    /// <summary>The nearest spots to points in the network's plane, without those that are out of reach.</summary>
    public List<NetworkPoint> Snap(SiteTable points)
    {
        Snaps snaps = RuleFor(points.Source);
        var stations = new List<NetworkPoint>();
        foreach (Site point in points.Sites)
        {
            (int edge, double fraction, double distance) = Nearest(Position.Of(point).Approximate);
            distance *= _metres ?? 1;
            snaps.Add(point, distance <= snaps.Reach ? distance : null);
            if (distance <= snaps.Reach)
                stations.Add(SpotOn(edge, fraction));
        }
        snaps.Report(context);
        List<NetworkPoint> distinct = [.. stations.Distinct()];
        context.Count(
            stations.Count - distinct.Count,
            $"points of {points.Source.Name} left out because another is at the same spot"
        );
        return distinct;
    }

    private double? Size => _metres is null ? field ??= Coordinates.Diagonal(Network.Nodes) : null;

    private Snaps RuleFor(Source source) => new(source, Size);

    private (int Edge, double Fraction, double Distance) Nearest(PlanePoint point)
    {
        (int Edge, double Fraction, double Distance) best = (0, 0, double.PositiveInfinity);
        PlanePoint[] nodes = Nodes;
        foreach ((int index, Edge edge) in Network.Edges.Index())
        {
            (double distance, double fraction) = point.NearestOn(nodes[edge.From], nodes[edge.To]);
            if (distance < best.Distance)
                best = (index, fraction, distance);
        }
        return best;
    }

    private NetworkPoint SpotOn(int index, double fraction)
    {
        Edge edge = Network.Edges[index];
        int node = fraction <= 0.5 ? edge.From : edge.To;
        double share = Math.Min(fraction, 1 - fraction);
        double? metres = share * Nodes[edge.From].DistanceTo(Nodes[edge.To]) * _metres;
        if (share <= NodeShare || metres <= (Degrees[node] > 2 ? JunctionMetres : NodeMetres))
            return Network.PointAt(node)!;
        // Short of the ends by so much, twelve digits cannot round the offset off the edge.
        string offset = (fraction * Network.Length(index).ToDouble()).ToString("G12", CultureInfo.InvariantCulture);
        return new NetworkPoint(index, DecimalCache.ParseOnce(offset)!);
    }
}
