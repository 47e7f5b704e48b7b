namespace TransferPoints.Proofs;

/// <summary>
/// The oracle: distances and times on two edges straight from the definitions, by Floyd and Warshall. It shares the
/// number type with the library, and knows nothing of routes, bottleneck points or level curves.
/// </summary>
internal sealed class Ground
{
    private readonly Network _network;
    private readonly Edge _first,
        _second;
    private readonly Real[,] _between;

    public Ground(Network network, Cell cell)
    {
        (_network, _first, _second, IsOneEdge) = (
            network,
            network.Edges[cell.First.Edge],
            network.Edges[cell.Second.Edge],
            cell.First.Edge == cell.Second.Edge
        );
        int n = network.Nodes.Count;
        _between = new Real[n, n];
        for (int v = 0; v < n; v++)
            _between[v, v] = 0;
        foreach (Edge edge in network.Edges)
            Offer(edge.From, edge.To, Length(edge));
        for (int via = 0; via < n; via++)
        {
            for (int u = 0; u < n; u++)
            {
                for (int w = 0; w < u; w++)
                {
                    if (_between[u, via] is { } a && _between[via, w] is { } b)
                        Offer(u, w, a + b);
                }
            }
        }

        void Offer(int u, int w, Real length) =>
            _between[u, w] = _between[w, u] = Real.Min(_between[u, w] ?? length, length);
    }

    public bool IsOneEdge { get; }

    public (Real First, Real Second) Lengths => (Length(_first), Length(_second));

    /// <summary>On the first edge, the offsets between the points farthest from the two ends of the second.</summary>
    public (Real Start, Real End) FirstAntipodes => Antipodes(_first, _second);

    public (Real Start, Real End) SecondAntipodes => Antipodes(_second, _first);

    /// <summary>Evenly spaced points of a cell, its corners included. On one edge, those with x &lt;= y.</summary>
    public IEnumerable<(Real X, Real Y)> Grid(Box box, int parts) =>
        from i in Enumerable.Range(0, parts + 1)
        from j in Enumerable.Range(0, parts + 1)
        let point = (X: box.X0 + ((box.X1 - box.X0) * i / parts), Y: box.Y0 + ((box.Y1 - box.Y0) * j / parts))
        where !IsOneEdge || point.X <= point.Y
        select point;

    public Real Ride(Real x, Real y) =>
        (from a in Ends(_first, x) from b in Ends(_second, y) select a.Way + _between[a.Node, b.Node] + b.Way)
            .Concat(IsOneEdge ? [Real.Abs(x - y)] : [])
            .Min();

    public Real Time(Instance instance, int trip, Direction direction, Real x, Real y)
    {
        Site from = instance.Facilities[instance.Trips[trip].From],
            to = instance.Facilities[instance.Trips[trip].To];
        if (direction == Direction.SecondToFirst)
            (from, to) = (to, from);
        return Walk(from, _first, x) + instance.BoardingTime + (instance.Alpha * Ride(x, y)) + Walk(to, _second, y);
    }

    /// <summary>The sign of a trip's better time less its level: at most 0 when it is covered.</summary>
    public int Excess(Instance instance, int trip, Real x, Real y) =>
        Enum.GetValues<Direction>()
            .Min(direction => (Time(instance, trip, direction, x, y) - instance.Trips[trip].Acceptance).Sign);

    public int[] Covered(Instance instance, Real x, Real y) =>
        [.. Enumerable.Range(0, instance.Trips.Count).Where(t => Excess(instance, t, x, y) <= 0)];

    public static Real Straight(Site a, Site b) => Real.Sqrt(Real.Pow(a.X - b.X, 2) + Real.Pow(a.Y - b.Y, 2));

    private Real Length(Edge edge) => edge.Length ?? Straight(_network.Nodes[edge.From], _network.Nodes[edge.To]);

    private (int Node, Real Way)[] Ends(Edge edge, Real offset) =>
        [(edge.From, offset), (edge.To, Length(edge) - offset)];

    private Real Walk(Site place, Edge edge, Real offset)
    {
        Site u = _network.Nodes[edge.From],
            w = _network.Nodes[edge.To];
        Real share = offset / Length(edge);
        return Straight(place, new("", u.X + (share * (w.X - u.X)), u.Y + (share * (w.Y - u.Y))));
    }

    private (Real, Real) Antipodes(Edge on, Edge of)
    {
        Real[] farthest =
        [
            .. new[] { of.From, of.To }
                .Select(node => (_between[node, on.To] - _between[node, on.From] + Length(on)) / 2)
                .Order(),
        ];
        return (farthest[0], farthest[1]);
    }
}
