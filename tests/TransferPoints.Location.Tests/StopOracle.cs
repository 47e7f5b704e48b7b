namespace TransferPoints.Location.Tests;

/// <summary>The model with speeds and stops in plain doubles and seconds. It shares no code with the library.</summary>
internal sealed class StopOracle(Instance instance)
{
    private readonly TravelSettings _travel = instance.TravelSettings!;
    private readonly double[] _lengths =
    [
        .. instance.Network.Edges.Select((_, e) => instance.Network.Length(e).ToDouble()),
    ];
    private readonly (double X, double Y)[] _nodes = [.. instance.Network.Nodes.Select(At)];
    private readonly (double X, double Y)[] _places = [.. instance.Facilities.Select(At)];

    public bool IsAllowed(int edge, double offset) =>
        !instance.Closed.Any(c =>
            c.Edge == edge && offset > (c.From?.ToDouble() ?? -1) && offset < (c.To?.ToDouble() ?? 1e99)
        );

    public double Covered(IEnumerable<NetworkPoint> points, double slack) =>
        Covered([.. points.Select(point => (point.Edge, point.Offset.ToDouble()))], slack);

    /// <summary>The weight covered, with levels and the longest access widened by a share.</summary>
    public double Covered((int Edge, double Offset)[] points, double slack)
    {
        (int Edge, double Offset)[] onEdges =
        [
            .. instance.Stations.Where(s => !s.IsNode).Select(s => (s.Edge, s.Offset.ToDouble())),
            .. points,
        ];
        int[] stops =
        [
            .. instance.Stations.Where(s => s.IsNode).Select(NodeOf).Distinct(),
            .. Enumerable.Range(_nodes.Length, onEdges.Length),
        ];
        (double X, double Y)[] at = [.. _nodes, .. onEdges.Select(Position)];
        double[,] rides = Rides(onEdges, stops);
        double speed = _travel.AccessSpeed.ToDouble();
        double reach = (_travel.MaxAccess?.ToDouble() ?? 1e99) * (1 + slack);
        double boarding = instance.BoardingTime.ToDouble();
        double sum = 0;
        foreach (Trip trip in instance.Trips)
        {
            double straight = Distance(_places[trip.From], _places[trip.To]);
            double level = Level(trip, straight);
            double least = double.PositiveInfinity;
            foreach (int s in stops)
            {
                foreach (int t in stops)
                {
                    double access = Distance(_places[trip.From], at[s]);
                    double egress = Distance(_places[trip.To], at[t]);
                    if (s != t && access <= reach && egress <= reach)
                        least = Math.Min(least, ((access + egress) / speed) + boarding + rides[s, t]);
                }
            }
            if (level < straight / speed && least <= level * (1 + slack))
                sum += trip.Weight.ToDouble();
        }
        return sum;
    }

    /// <summary>The most that new stations on a grid surely cover.</summary>
    public double BestOnGrid(int count, int steps, Func<int, double, bool>? only = null)
    {
        (int Edge, double Offset)[] grid =
        [
            .. from edge in Enumerable.Range(0, _lengths.Length)
            from step in Enumerable.Range(0, steps + 1)
            let offset = _lengths[edge] * step / steps
            where IsAllowed(edge, offset) && only?.Invoke(edge, offset) != false
            select (edge, offset),
        ];
        return Best([], 0);

        double Best((int, double)[] chosen, int first) =>
            chosen.Length == count
                ? Covered(chosen, -1e-9)
                : Enumerable
                    .Range(first, grid.Length - first)
                    .Select(i => Best([.. chosen, grid[i]], i))
                    .DefaultIfEmpty()
                    .Max();
    }

    private static (double X, double Y) At(Site site) => (site.X.ToDouble(), site.Y.ToDouble());

    private static double Distance((double X, double Y) a, (double X, double Y) b) =>
        double.Hypot(a.X - b.X, a.Y - b.Y);

    /// <summary>Floyd and Warshall's algorithm through some vertices, each of which costs something to pass.</summary>
    private static void Close(double[,] table, IEnumerable<int> through, double cost)
    {
        int size = table.GetLength(0);
        foreach (int k in through)
        {
            for (int i = 0; i < size; i++)
            {
                for (int j = 0; j < size; j++)
                    table[i, j] = Math.Min(table[i, j], table[i, k] + cost + table[k, j]);
            }
        }
    }

    private int NodeOf(NetworkPoint point) =>
        point.Offset.Sign == 0 ? instance.Network.Edges[point.Edge].From : instance.Network.Edges[point.Edge].To;

    private double Level(Trip trip, double straight)
    {
        if (trip.Acceptance is { } own)
            return own.ToDouble();
        if (_travel.RivalSpeed is { } rival)
            return (_travel.RivalTime?.ToDouble() ?? 0) + (straight / rival.ToDouble());
        return instance.AcceptanceRatio!.ToDouble() * straight / _travel.AccessSpeed.ToDouble();
    }

    private (double X, double Y) Position((int Edge, double Offset) point)
    {
        (double X, double Y) a = _nodes[instance.Network.Edges[point.Edge].From];
        (double X, double Y) b = _nodes[instance.Network.Edges[point.Edge].To];
        double share = point.Offset / _lengths[point.Edge];
        return (double.Lerp(a.X, b.X, share), double.Lerp(a.Y, b.Y, share));
    }

    private double[,] Rides((int Edge, double Offset)[] onEdges, int[] stops)
    {
        int size = _nodes.Length + onEdges.Length;
        double[,] table = new double[size, size];
        for (int i = 0; i < size * size; i++)
            table[i / size, i % size] = double.PositiveInfinity;
        foreach ((int e, Edge edge) in instance.Network.Edges.Index())
        {
            (int Vertex, double Offset)[] chain =
            [
                (edge.From, 0),
                .. onEdges
                    .Index()
                    .Where(s => s.Item.Edge == e)
                    .Select(s => (_nodes.Length + s.Index, Math.Min(s.Item.Offset, _lengths[e])))
                    .OrderBy(s => s.Item2),
                (edge.To, _lengths[e]),
            ];
            foreach (((int a, double start), (int b, double end)) in chain.Zip(chain.Skip(1)))
                table[a, b] = table[b, a] = Math.Min(table[a, b], end - start);
        }
        Close(table, Enumerable.Range(0, size).Except(stops), 0);

        double v = _travel.RideSpeed.ToDouble();
        double up = _travel.Acceleration?.ToDouble() ?? double.PositiveInfinity;
        double c = ((1 / up) + (1 / (_travel.Braking?.ToDouble() ?? up))) / 2;
        for (int i = 0; i < size * size; i++)
        {
            ref double s = ref table[i / size, i % size];
            s = s <= c * v * v ? 2 * Math.Sqrt(c * s) : (s / v) + (c * v);
        }
        Close(table, stops, _travel.DwellTime?.ToDouble() ?? 0);
        return table;
    }
}
