using System.Collections.Concurrent;

namespace TransferPoints.Location;

// Exact distances, and the paper's decomposition of pairs of points into cells.
public sealed partial class Network
{
    private readonly ConcurrentDictionary<(int, int), Real?> _distances = new();
    private readonly ConcurrentDictionary<int, IReadOnlyList<Real>> _bottlenecks = new();

    /// <summary>The exact length of a shortest path between two nodes, or null when they are not connected.</summary>
    public Real? Distance(int fromNode, int toNode) =>
        fromNode == toNode
            ? Real.Zero
            : _distances.GetOrAdd((Math.Min(fromNode, toNode), Math.Max(fromNode, toNode)), FindDistance);

    /// <summary>The edges of a shortest path between two nodes, in order, or null when they are not connected.</summary>
    public IReadOnlyList<int>? ShortestPath(int fromNode, int toNode)
    {
        var paths = new ExactPaths(this, fromNode, [toNode]);
        return paths.Reaches(toNode) ? paths.Edges(toNode) : null;
    }

    /// <summary>The exact length of a shortest ride between two points, or null when they are not connected.</summary>
    /// <exception cref="InvalidInstanceException">A point is not on the network.</exception>
    public Real? Distance(NetworkPoint from, NetworkPoint to)
    {
        Check(from, "points", 0);
        Check(to, "points", 1);
        if (from.Edge == to.Edge && from.Offset > to.Offset)
            (from, to) = (to, from);
        return Routes(from.Edge, to.Edge)
            .Select(route => route.Length(from.Offset, to.Offset))
            .Aggregate((Real?)null, (least, next) => least is null ? next : Real.Min(least, next));
    }

    /// <summary>The routes between two edges, from the four distances between their ends. On one edge they are for x &lt;= y: along it, or round the outside.</summary>
    public IReadOnlyList<Route> Routes(int firstEdge, int secondEdge) =>
        firstEdge == secondEdge
            ? [new(-1, 1, Real.Zero), RouteThroughEnds(firstEdge, 1, secondEdge, -1)!]
            :
            [
                .. new (int X, int Y)[] { (1, 1), (1, -1), (-1, 1), (-1, -1) }
                    .Select(slope => RouteThroughEnds(firstEdge, slope.X, secondEdge, slope.Y))
                    .OfType<Route>(),
            ];

    /// <summary>The offsets strictly inside an edge that some node reaches equally fast through both ends; rising and distinct.</summary>
    public IReadOnlyList<Real> BottleneckPoints(int edge) => _bottlenecks.GetOrAdd(edge, FindBottleneckPoints);

    /// <summary>The parts that its bottleneck points cut an edge into, in order.</summary>
    public IReadOnlyList<LinearArcSegment> LinearArcSegments(int edge)
    {
        Real[] cuts = [Real.Zero, .. BottleneckPoints(edge), Length(edge)];
        return [.. cuts.Zip(cuts.Skip(1), (start, end) => new LinearArcSegment(edge, start, end))];
    }

    /// <summary>The cells of two edges. For one edge taken twice, only those that meet x &lt;= y in an area.</summary>
    public IEnumerable<Cell> Cells(int firstEdge, int secondEdge)
    {
        IReadOnlyList<LinearArcSegment> first = LinearArcSegments(firstEdge),
            second = LinearArcSegments(secondEdge);
        IReadOnlyList<Route> routes = Routes(firstEdge, secondEdge);
        return first.SelectMany(
            (a, i) => second.Skip(firstEdge == secondEdge ? i : 0).Select(b => new Cell(a, b, routes))
        );
    }

    /// <summary>The largest cell that holds two points, and its place in <see cref="Cells"/>, without building the others.</summary>
    /// <exception cref="InvalidInstanceException">A point is not on the network.</exception>
    /// <exception cref="ArgumentException">The points are on one edge, and the first has the greater offset.</exception>
    public (int Index, Cell Cell) CellAt(NetworkPoint first, NetworkPoint second)
    {
        Check(first, "points", 0);
        Check(second, "points", 1);
        if (first.Edge == second.Edge && first.Offset > second.Offset)
            throw new ArgumentException("On one edge the lesser offset comes first.", nameof(first));
        ((int i, LinearArcSegment a), (int j, LinearArcSegment b)) = (SegmentAt(first), SegmentAt(second));
        int skipped = first.Edge == second.Edge ? i * (i + 1) / 2 : 0;
        return (
            (i * (BottleneckPoints(second.Edge).Count + 1)) + j - skipped,
            new(a, b, Routes(first.Edge, second.Edge))
        );

        (int, LinearArcSegment) SegmentAt(NetworkPoint point) =>
            LinearArcSegments(point.Edge)
                .Index()
                .Where(entry => entry.Item.Start <= point.Offset && point.Offset <= entry.Item.End)
                .MaxBy(entry => (entry.Item.End - entry.Item.Start).ToDouble());
    }

    /// <summary>The node that a route with this slope leaves the edge by.</summary>
    internal int End(int edge, int slope) => slope > 0 ? Edges[edge].From : Edges[edge].To;

    internal Route? RouteThroughEnds(int firstEdge, int slopeX, int secondEdge, int slopeY) =>
        Distance(End(firstEdge, slopeX), End(secondEdge, slopeY)) is { } between
            ? new(
                slopeX,
                slopeY,
                between + (slopeX < 0 ? Length(firstEdge) : Real.Zero) + (slopeY < 0 ? Length(secondEdge) : Real.Zero)
            )
            : null;

    private Real? FindDistance((int From, int To) nodes)
    {
        var paths = new ExactPaths(this, nodes.From, [nodes.To]);
        return paths.Reaches(nodes.To) ? LongSum.Seal(paths.Distance(nodes.To)) : null;
    }

    private IReadOnlyList<Real> FindBottleneckPoints(int edge)
    {
        (int start, int end, _) = Edges[edge];
        double[] roughStart = Graph.DistancesFrom(start),
            roughEnd = Graph.DistancesFrom(end);
        // A node that both ends reach by the same last edge has the offset of the node before it, and most nodes are such.
        int[] nodes =
        [
            .. Enumerable
                .Range(0, Nodes.Count)
                .Where(node =>
                    node == start
                    || node == end
                    || ExactPaths.OnlyWayIn(Graph, roughStart, node) is var way
                        && (way is null || way != ExactPaths.OnlyWayIn(Graph, roughEnd, node))
                ),
        ];
        ExactPaths fromStart = new(this, start, nodes),
            fromEnd = new(this, end, nodes);
        Real length = Length(edge);
        return ExactOrder
            .SortDistinct(
                nodes
                    .Where(node => fromStart.Reaches(node))
                    .Select(node => LongSum.Seal((fromEnd.Distance(node) - fromStart.Distance(node) + length) / 2))
                    .Where(offset => offset.Sign > 0 && offset < length),
                LongSum.Compare
            )
            .AsReadOnly();
    }
}
