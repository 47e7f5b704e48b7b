namespace TransferPoints.Location;

/// <summary>The fast network: nodes in the plane and straight edges between them. Immutable and thread-safe.</summary>
public sealed partial class Network
{
    // Exact lengths are worked out on demand, since a search looks at few. A race between threads only repeats work.
    private readonly Real?[] _lengths;

    /// <summary>Builds a network, which may be disconnected. Edges that cross without a node do not connect.</summary>
    /// <exception cref="InvalidInstanceException">
    /// There is no edge, an id repeats, or an edge has no node or no positive length.
    /// </exception>
    public Network(IEnumerable<Site> nodes, IEnumerable<Edge> edges)
    {
        Nodes = Array.AsReadOnly(nodes.ToArray());
        Edges = Array.AsReadOnly(edges.ToArray());
        InstanceLimits.CheckSites("nodes", Nodes, InstanceLimits.Nodes);
        InstanceLimits.CheckCount("edges", Edges.Count, InstanceLimits.Edges);
        if (Edges.Count == 0)
            throw new InvalidInstanceException("edges", null, "the network has no edges");
        for (int e = 0; e < Edges.Count; e++)
            CheckEdge(e);
        _lengths = new Real?[Edges.Count];
        Origin = Origin.Of(Nodes, Edges);
        (double[] x, double[] y) = Origin.Measure(Nodes);
        Graph = new Graph(x, y, Edges);
    }

    /// <summary>The nodes.</summary>
    public IReadOnlyList<Site> Nodes { get; }

    /// <summary>The edges.</summary>
    public IReadOnlyList<Edge> Edges { get; }

    internal Graph Graph { get; }

    internal Origin Origin { get; }

    /// <summary>An edge's stated length, or else the straight distance between its nodes.</summary>
    public Real Length(int edge) =>
        Edges[edge].Length ?? (_lengths[edge] ??= Nodes[Edges[edge].From].DistanceTo(Nodes[Edges[edge].To]));

    /// <summary>
    /// Where a point of the track lies in the plane. Offsets are placed in proportion to the edge's length.
    /// </summary>
    /// <exception cref="InvalidInstanceException">The point is not on the network.</exception>
    public (Real X, Real Y) Position(NetworkPoint point)
    {
        Check(point, "points", null);
        Site from = Nodes[Edges[point.Edge].From];
        Site to = Nodes[Edges[point.Edge].To];
        Real fraction = point.Offset / Length(point.Edge);
        return (from.X + (fraction * (to.X - from.X)), from.Y + (fraction * (to.Y - from.Y)));
    }

    /// <summary>A node as a point of the first edge that touches it, or null when none does.</summary>
    public NetworkPoint? PointAt(int node)
    {
        if (Graph.Arcs(node) is not [{ Edge: int edge }, ..])
            return null;
        return new NetworkPoint(edge, Edges[edge].From == node ? Real.Zero : Length(edge)) { IsNode = true };
    }

    /// <summary>
    /// The points at all nodes that have an edge and are not bends: what "every stop has a station" means.
    /// </summary>
    public IReadOnlyList<NetworkPoint> PointsAtAllNodes() =>
        [.. Enumerable.Range(0, Nodes.Count).Where(node => !Nodes[node].IsBend).Select(PointAt).OfType<NetworkPoint>()];

    /// <summary>Refuses a point that is not on the network, as an item of a part of the input.</summary>
    internal void Check(NetworkPoint point, string part, int? index)
    {
        if ((uint)point.Edge >= Edges.Count)
            throw Fault($"there is no edge {point.Edge}; edges are numbered 0 to {Edges.Count - 1}");
        Real length = Length(point.Edge);
        if (point.Offset.Sign < 0 || point.Offset > length)
        {
            double offset = point.Offset.ToDouble();
            throw Fault($"the offset {offset} is outside edge {point.Edge}, whose length is {length.ToDouble()}");
        }

        InvalidInstanceException Fault(FormattableString reason) =>
            new(part, index, FormattableString.Invariant(reason));
    }

    private void CheckEdge(int index)
    {
        (int from, int to, Real? length) = Edges[index];
        if ((uint)from >= Nodes.Count || (uint)to >= Nodes.Count)
            throw Fault("an end is not the index of a node");
        if (length is null)
        {
            if (!Nodes[from].Coincides(Nodes[to]))
                return;
            string ends = $"its ends '{Nodes[from].Id}' and '{Nodes[to].Id}'";
            throw Fault($"{ends} coincide; make them one node or state a length");
        }

        if (length.Sign <= 0)
            throw Fault("the length must be positive");
        InstanceLimits.CheckMagnitude("edges", index, "length", length);

        InvalidInstanceException Fault(string reason) => new("edges", index, reason);
    }
}
