using System.Collections.Concurrent;

namespace TransferPoints.Location;

// Exact distances, and the paper's decomposition of pairs of points into cells.
public sealed partial class Network
{
    // Each entry costs a search of the whole network, and cells and ties ask for the same ones again and again.
    private readonly ConcurrentDictionary<(int, int), Real?> _distances = new();
    private readonly ConcurrentDictionary<int, IReadOnlyList<Real>> _bottlenecks = new();

    /// <summary>The exact length of a shortest path between two nodes, or null when they are not connected.</summary>
    public Real? Distance(int fromNode, int toNode)
    {
        if (fromNode == toNode)
            return Real.Zero;
        // Both directions share one number, so that a long sum is one symbol wherever it occurs.
        return _distances.GetOrAdd((Math.Min(fromNode, toNode), Math.Max(fromNode, toNode)), FindDistance);
    }

    /// <summary>
    /// The edges of a shortest path between two nodes, in order, or null when they are not connected.
    /// </summary>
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

        // The routes of one edge are for x <= y.
        if (from.Edge == to.Edge && from.Offset > to.Offset)
            (from, to) = (to, from);
        Real? least = null;
        foreach (Route route in Routes(from.Edge, to.Edge))
        {
            Real length = route.Length(from.Offset, to.Offset);
            least = least is null ? length : Real.Min(least, length);
        }
        return least;
    }

    /// <summary>
    /// The routes between two edges, from the four distances between their ends. On one edge they are for x &lt;= y:
    /// along it, or round the outside.
    /// </summary>
    public IReadOnlyList<Route> Routes(int firstEdge, int secondEdge)
    {
        if (firstEdge == secondEdge)
            return [Route.AlongEdge, RouteThroughEnds(firstEdge, 1, secondEdge, -1)!];
        Route?[] routes =
        [
            RouteThroughEnds(firstEdge, 1, secondEdge, 1),
            RouteThroughEnds(firstEdge, 1, secondEdge, -1),
            RouteThroughEnds(firstEdge, -1, secondEdge, 1),
            RouteThroughEnds(firstEdge, -1, secondEdge, -1),
        ];
        return [.. routes.OfType<Route>()];
    }

    /// <summary>
    /// The offsets strictly inside an edge that some node reaches equally fast through both ends; rising and distinct.
    /// </summary>
    public IReadOnlyList<Real> BottleneckPoints(int edge) =>
        _bottlenecks.GetOrAdd(edge, key => Bottlenecks.Of(this, key));

    /// <summary>The parts that its bottleneck points cut an edge into, in order.</summary>
    public IReadOnlyList<LinearArcSegment> LinearArcSegments(int edge)
    {
        Real[] cuts = [Real.Zero, .. BottleneckPoints(edge), Length(edge)];
        return [.. cuts.Zip(cuts.Skip(1), (start, end) => new LinearArcSegment(edge, start, end))];
    }

    /// <summary>The cells of two edges. For one edge taken twice, only those that meet x &lt;= y in an area.</summary>
    public IEnumerable<Cell> Cells(int firstEdge, int secondEdge)
    {
        IReadOnlyList<LinearArcSegment> first = LinearArcSegments(firstEdge);
        IReadOnlyList<LinearArcSegment> second = LinearArcSegments(secondEdge);
        IReadOnlyList<Route> routes = Routes(firstEdge, secondEdge);
        // On one edge, a cell below the diagonal is the mirror image of one above it.
        return first.SelectMany(
            (a, i) => second.Skip(firstEdge == secondEdge ? i : 0).Select(b => new Cell(a, b, routes))
        );
    }

    /// <summary>
    /// The largest cell that holds two points, and its place in <see cref="Cells"/>, without building the others.
    /// </summary>
    /// <exception cref="InvalidInstanceException">A point is not on the network.</exception>
    /// <exception cref="ArgumentException">
    /// The points are on one edge, and the first has the greater offset.
    /// </exception>
    public (int Index, Cell Cell) CellAt(NetworkPoint first, NetworkPoint second)
    {
        Check(first, "points", 0);
        Check(second, "points", 1);
        if (first.Edge == second.Edge && first.Offset > second.Offset)
            throw new ArgumentException("On one edge the lesser offset comes first.", nameof(first));
        (int row, LinearArcSegment ofFirst) = SegmentAt(first);
        (int column, LinearArcSegment ofSecond) = SegmentAt(second);
        int columns = BottleneckPoints(second.Edge).Count + 1;

        // On one edge, row i leaves out its first i cells.
        int skipped = first.Edge == second.Edge ? row * (row + 1) / 2 : 0;
        return ((row * columns) + column - skipped, new Cell(ofFirst, ofSecond, Routes(first.Edge, second.Edge)));
    }

    /// <summary>The node that a route with this slope leaves the edge by.</summary>
    internal int End(int edge, int slope) => slope > 0 ? Edges[edge].From : Edges[edge].To;

    /// <summary>The offset of that node.</summary>
    internal Real OffsetOfEnd(int edge, int slope) => slope > 0 ? Real.Zero : Length(edge);

    /// <summary>
    /// The shortest route that leaves each edge by a given end, or null when the edges are not connected.
    /// </summary>
    internal Route? RouteThroughEnds(int firstEdge, int slopeX, int secondEdge, int slopeY)
    {
        if (Distance(End(firstEdge, slopeX), End(secondEdge, slopeY)) is not { } between)
            return null;
        // The way to an edge's second node is its length less the offset.
        return new Route(slopeX, slopeY, between + OffsetOfEnd(firstEdge, slopeX) + OffsetOfEnd(secondEdge, slopeY));
    }

    /// <summary>
    /// The segment that holds a point, and its place on the edge. At a bottleneck it is the longer one.
    /// </summary>
    private (int Index, LinearArcSegment Segment) SegmentAt(NetworkPoint point) =>
        LinearArcSegments(point.Edge)
            .Index()
            .Where(entry => entry.Item.Start <= point.Offset && point.Offset <= entry.Item.End)
            .MaxBy(entry => (entry.Item.End - entry.Item.Start).ToDouble());

    private Real? FindDistance((int From, int To) nodes)
    {
        var paths = new ExactPaths(this, nodes.From, [nodes.To]);
        return paths.Reaches(nodes.To) ? LongSum.Seal(paths.Distance(nodes.To)) : null;
    }
}
