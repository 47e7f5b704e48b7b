namespace TransferPoints.Location;

/// <summary>A vector of the plane.</summary>
internal readonly record struct ExactVector(Real X, Real Y)
{
    public Real Length => Real.Sqrt(Dot(this));

    public static ExactVector Between(Site from, Site to) => new(to.X - from.X, to.Y - from.Y);

    public Real Dot(ExactVector other) => (X * other.X) + (Y * other.Y);

    public Real Cross(ExactVector other) => (X * other.Y) - (Y * other.X);
}

/// <summary>
/// The checker's own statement of the travel times, from the instance's raw data. It repeats the solver's model on
/// purpose, so that a fault in one does not vouch for itself. A station is at a fraction t of its edge's length.
/// </summary>
internal sealed class ExactTravel
{
    private readonly Instance _instance;
    private readonly Site[] _nodes;
    private readonly Edge[] _edges;
    private readonly Real[] _lengths;

    // Pairs of edges come by their first edge, so the distances from its two nodes are all that is worth keeping.
    private (int Edge, Real?[] FromFirst, Real?[] FromSecond)? _distances;

    public ExactTravel(Instance instance)
    {
        _instance = instance;
        _nodes = [.. instance.Network.Nodes];
        _edges = [.. instance.Network.Edges];
        _lengths = [.. _edges.Select((edge, index) => edge.Length ?? Along(index).Length)];
    }

    public IReadOnlyList<Real> Lengths => _lengths;

    public Real StraightDistance(Trip trip) =>
        ExactVector.Between(_instance.Facilities[trip.From], _instance.Facilities[trip.To]).Length;

    public Real Level(Trip trip, Real straightDistance) =>
        trip.Acceptance ?? _instance.AcceptanceRatio! * straightDistance;

    /// <summary>The vector from a place to a station.</summary>
    public ExactVector Walk(int edge, int place, Real t)
    {
        var toStart = ExactVector.Between(_instance.Facilities[place], _nodes[_edges[edge].From]);
        ExactVector along = Along(edge);
        return new ExactVector(toStart.X + (t * along.X), toStart.Y + (t * along.Y));
    }

    /// <summary>The time to ride from a station to a node of its edge.</summary>
    public Real Ride(int edge, NodeOfEdge node, Real t) =>
        _instance.Alpha * _lengths[edge] * (node == NodeOfEdge.First ? t : 1 - t);

    /// <summary>The time from a place to a station and on to a node of its edge. It is convex in t.</summary>
    public Real Access(int edge, int place, NodeOfEdge node, Real t) =>
        Walk(edge, place, t).Length + Ride(edge, node, t);

    /// <summary>The fraction of an edge at which <see cref="Access"/> is least.</summary>
    public Real BestFraction(int edge, int place, NodeOfEdge node)
    {
        ExactVector along = Along(edge);
        Real spanSquared = along.Dot(along);
        Real slope = Ride(edge, node, 1) - Ride(edge, node, 0);

        // Unless riding is faster than walking along the edge, it is best to walk to the node itself.
        Real room = spanSquared - (slope * slope);
        if (room.Sign <= 0)
            return (int)node;

        // Otherwise the derivative vanishes at one point of the edge's line, and the nearest point of the edge is best.
        ExactVector toStart = Walk(edge, place, 0);
        Real onLine = (-toStart.Dot(along) - (slope * Real.Abs(toStart.Cross(along)) / Real.Sqrt(room))) / spanSquared;
        return Real.Min(Real.Max(onLine, 0), 1);
    }

    /// <summary>
    /// Boarding plus the ride between a node of each of two edges, or null when they are not connected.
    /// </summary>
    public Real? Between(int firstEdge, NodeOfEdge ofFirst, int secondEdge, NodeOfEdge ofSecond)
    {
        // Along one edge x rides up and y down, past each other, so the two accesses overlap by its whole length.
        bool isAlongEdge = firstEdge == secondEdge && ofFirst == NodeOfEdge.Second && ofSecond == NodeOfEdge.First;
        Real? length = isAlongEdge
            ? -_lengths[firstEdge]
            : DistancesFrom(firstEdge, ofFirst)[Node(secondEdge, ofSecond)];
        return length is null ? null : _instance.BoardingTime + (_instance.Alpha * length);
    }

    private ExactVector Along(int edge) => ExactVector.Between(_nodes[_edges[edge].From], _nodes[_edges[edge].To]);

    private int Node(int edge, NodeOfEdge node) => node == NodeOfEdge.First ? _edges[edge].From : _edges[edge].To;

    private Real?[] DistancesFrom(int edge, NodeOfEdge node)
    {
        if (_distances?.Edge != edge)
            _distances = (edge, Dijkstra(_edges[edge].From), Dijkstra(_edges[edge].To));
        return node == NodeOfEdge.First ? _distances.Value.FromFirst : _distances.Value.FromSecond;
    }

    private Real?[] Dijkstra(int source)
    {
        var distances = new Real?[_nodes.Length];
        var queue = new PriorityQueue<int, Real>([(source, Real.Zero)]);
        while (queue.TryDequeue(out int node, out Real? distance))
        {
            // A node may wait several times, and the first to come out is the shortest.
            if (distances[node] is not null)
                continue;
            distances[node] = distance;
            for (int edge = 0; edge < _edges.Length; edge++)
            {
                (int from, int to, _) = _edges[edge];
                if (from == node && distances[to] is null)
                    queue.Enqueue(to, distance + _lengths[edge]);
                if (to == node && distances[from] is null)
                    queue.Enqueue(from, distance + _lengths[edge]);
            }
        }
        return distances;
    }
}
