namespace TransferPoints.Location;

/// <summary>The points of an edge between two fractions of its length.</summary>
internal sealed record Part(int Edge, Rational Start, Rational End)
{
    public Part FirstHalf => this with { End = (Start + End) / 2 };

    public Part SecondHalf => this with { Start = (Start + End) / 2 };

    public override string ToString() => $"[{Start}, {End}]";
}

/// <summary>
/// The problem stated anew for the checker, from the instance's raw data. A way (see <see cref="Tangent.Way"/>) is a trip, a
/// direction, and the end of each edge that the ride passes. Its time is Access(x) + Between + Access(y), so its least time
/// over a box is the sum of two minima in closed form. On one edge only x &lt;= y is considered, which loses nothing by symmetry.
/// </summary>
internal sealed class ExactModel
{
    private readonly Instance _instance;
    private readonly Site[] _nodes,
        _places;
    private readonly Edge[] _edges;
    private readonly Trip[] _trips;
    private readonly Real[] _lengths;
    private readonly Amount[] _levels;
    private readonly Real _unit;
    private readonly Dictionary<int, Real?[]> _distances = [];
    private readonly Dictionary<(int Edge, int Place, int End), (Real At, Amount Time)> _minima = [];
    private readonly Dictionary<Part, Amount?[]> _least = [];
    private (int P, int Q, Amount?[] ByRoute) _between = (-1, -1, []);

    public ExactModel(Instance instance)
    {
        (_instance, _nodes, _places, _edges, _trips) = (
            instance,
            [.. instance.Network.Nodes],
            [.. instance.Facilities],
            [.. instance.Network.Edges],
            [.. instance.Trips]
        );
        _lengths = Array.ConvertAll(_edges, e => e.Length ?? Norm(Minus(_nodes[e.To], _nodes[e.From])));
        Real[] straight = Array.ConvertAll(_trips, t => Norm(Minus(_places[t.To], _places[t.From])));
        AllWays = [.. Enumerable.Range(0, 8 * _trips.Length).Where(way => straight[way / 8].Sign > 0)];
        Extent = straight.Concat(_lengths).Aggregate(Real.Max);
        _unit = Extent / (1L << 40);
        _levels =
        [
            .. _trips.Select(
                (t, i) => Measure(straight[i].Sign == 0 ? 0 : t.Acceptance ?? instance.AcceptanceRatio! * straight[i])
            ),
        ];
    }

    /// <summary>The ways of all trips whose places differ, rising.</summary>
    public int[] AllWays { get; }

    /// <summary>The longest edge or straight trip.</summary>
    public Real Extent { get; }

    public bool IsOnTrack(NetworkPoint point) =>
        point.Edge >= 0 && point.Edge < _edges.Length && point.Offset.Sign >= 0 && point.Offset <= _lengths[point.Edge];

    public Real CoveredBy(NetworkPoint a, NetworkPoint b)
    {
        if (a.Edge == b.Edge && a.Offset > b.Offset)
            (a, b) = (b, a);
        return WeightOf(Within(a.Edge, b.Edge, AllWays, Times(a), Times(b)));

        Func<int, Amount> Times(NetworkPoint point)
        {
            Amount[] times =
            [
                .. Enumerable
                    .Range(0, 2 * _places.Length)
                    .Select(i => Measure(Access(point.Edge, i / 2, i % 2, point.Offset / _lengths[point.Edge]))),
            ];
            return i => times[i];
        }
    }

    /// <summary>The ways whose least time over the box is within their level.</summary>
    public List<int> Possible(Part x, Part y, IReadOnlyList<int> ways) =>
        x.Edge == y.Edge && x.Start > y.End ? [] : Within(x.Edge, y.Edge, ways, Least(x), Least(y));

    /// <summary>The weight of the trips of some rising ways.</summary>
    public Real WeightOf(List<int> ways) =>
        ways.Where((way, i) => i == 0 || ways[i - 1] / 8 != way / 8)
            .Aggregate(Real.Zero, (sum, way) => sum + _trips[way / 8].Weight);

    /// <summary>Whether the tangents' sum, which is linear, is positive at all four corners. Their ways then never all fit their levels in the box.</summary>
    public bool IsConflict(Part x, Part y, IReadOnlyList<Tangent> tangents) =>
        tangents.All(t =>
            t.Way >= 0
            && t.Way / 8 < _trips.Length
            && Between(x.Edge, y.Edge)[t.Way % 4] is not null
            && t.Multiplier.Sign >= 0
            && t.Vectors is [var a, var b, var c, var d]
            && (a * a) + (b * b) <= 1
            && (c * c) + (d * d) <= 1
        )
        && new[] { (x.Start, y.Start), (x.Start, y.End), (x.End, y.Start), (x.End, y.End) }.All(corner =>
            tangents
                .Aggregate(Real.Zero, (sum, t) =>
                    sum + (t.Multiplier * Below(x.Edge, y.Edge, t, corner.Item1, corner.Item2))
                )
                .Sign > 0
        );

    /// <summary>A tangent's value. It is at most the way's time less its level, since a walk is at least its component along a short vector.</summary>
    public Real Below(int p, int q, Tangent tangent, Real x, Real y)
    {
        (int way, _, IReadOnlyList<Rational> v) = tangent;
        ((Real X, Real Y) first, (Real X, Real Y) second) = Walks(p, q, way, x, y);
        return (v[0] * first.X)
            + (v[1] * first.Y)
            + Ride(p, way / 2 % 2, x)
            + Between(p, q)[way % 4]!.Exact
            + (v[2] * second.X)
            + (v[3] * second.Y)
            + Ride(q, way % 2, y)
            - _levels[way / 8].Exact;
    }

    /// <summary>The vectors from a way's two places to their stations.</summary>
    public ((Real X, Real Y) First, (Real X, Real Y) Second) Walks(int p, int q, int way, Real x, Real y) =>
        (Walk(p, Place(way, 0), x), Walk(q, Place(way, 1), y));

    private static (Real X, Real Y) Minus(Site a, Site b) => (a.X - b.X, a.Y - b.Y);

    private static Real Norm((Real X, Real Y) v) => Real.Sqrt((v.X * v.X) + (v.Y * v.Y));

    private int Place(int way, int station) => (way / 4 % 2) == station ? _trips[way / 8].From : _trips[way / 8].To;

    private (Real X, Real Y) Walk(int edge, int place, Real t)
    {
        (Real X, Real Y) start = Minus(_nodes[_edges[edge].From], _places[place]),
            along = Minus(_nodes[_edges[edge].To], _nodes[_edges[edge].From]);
        return (start.X + (t * along.X), start.Y + (t * along.Y));
    }

    private Real Ride(int edge, int end, Real t) => _instance.Alpha * _lengths[edge] * (end == 0 ? t : 1 - t);

    /// <summary>The time from a place to the station at fraction t of an edge, and on to one end of it.</summary>
    private Real Access(int edge, int place, int end, Real t) => Norm(Walk(edge, place, t)) + Ride(edge, end, t);

    private List<int> Within(int p, int q, IReadOnlyList<int> ways, Func<int, Amount> first, Func<int, Amount> second)
    {
        Amount?[] between = Between(p, q);
        var within = new List<int>();
        foreach (int way in ways)
        {
            if (between[way % 4] is not { } ride)
                continue;
            Amount a = first((2 * Place(way, 0)) + (way / 2 % 2)),
                b = second((2 * Place(way, 1)) + (way % 2)),
                level = _levels[way / 8];
            long excess = a.Units + ride.Units + b.Units - level.Units;
            if (excess < -6 || (excess < 2 && a.Exact + ride.Exact + b.Exact <= level.Exact))
                within.Add(way);
        }
        return within;
    }

    /// <summary>The least access over a part, for 2 · place + end. Access is convex, so that is at the point nearest to the edge's own minimum.</summary>
    private Func<int, Amount> Least(Part part)
    {
        if (_least.Count * _places.Length > 4_000_000)
            _least.Clear();
        if (!_least.TryGetValue(part, out Amount?[]? known))
            _least[part] = known = new Amount?[2 * _places.Length];
        return i => known[i] ?? (known[i] = Find(i / 2, i % 2));

        Amount Find(int place, int end)
        {
            (Real at, Amount time) = Minimum(part.Edge, place, end);
            return at < part.Start ? Measure(Access(part.Edge, place, end, part.Start))
                : at > part.End ? Measure(Access(part.Edge, place, end, part.End))
                : time;
        }
    }

    /// <summary>Where access is least on a whole edge: at the end itself unless riding is faster than walking along it, else where the derivative vanishes.</summary>
    private (Real At, Amount Time) Minimum(int edge, int place, int end)
    {
        if (_minima.TryGetValue((edge, place, end), out (Real, Amount) known))
            return known;
        (Real X, Real Y) w = Walk(edge, place, 0),
            d = Minus(_nodes[_edges[edge].To], _nodes[_edges[edge].From]);
        Real square = (d.X * d.X) + (d.Y * d.Y),
            slope = Ride(edge, end, 1) - Ride(edge, end, 0),
            room = square - (slope * slope);
        Real at =
            room.Sign <= 0
                ? end
                : (-(w.X * d.X) - (w.Y * d.Y) - (slope * Real.Abs((w.X * d.Y) - (w.Y * d.X)) / Real.Sqrt(room)))
                    / square;
        at = Real.Min(Real.Max(at, 0), 1);
        return _minima[(edge, place, end)] = (at, Measure(Access(edge, place, end, at)));
    }

    /// <summary>Boarding plus the ride between two ends, or null. Along one edge the two accesses overlap by its whole length.</summary>
    private Amount?[] Between(int p, int q)
    {
        if ((_between.P, _between.Q) == (p, q))
            return _between.ByRoute;
        Amount?[] byRoute =
        [
            .. Enumerable
                .Range(0, 4)
                .Select(route =>
                    (
                        p == q && route == 2
                            ? -_lengths[p]
                            : DistancesFrom(route < 2 ? _edges[p].From : _edges[p].To)[
                                route % 2 == 0 ? _edges[q].From : _edges[q].To
                            ]
                    )
                        is { } distance
                        ? Measure(_instance.BoardingTime + (_instance.Alpha * distance))
                        : null
                ),
        ];
        return (_between = (p, q, byRoute)).ByRoute;
    }

    /// <summary>Dijkstra's algorithm.</summary>
    private Real?[] DistancesFrom(int source)
    {
        if (_distances.TryGetValue(source, out Real?[]? distances))
            return distances;
        distances = new Real?[_nodes.Length];
        var queue = new PriorityQueue<int, Real>([(source, Real.Zero)]);
        while (queue.TryDequeue(out int node, out Real? distance))
        {
            if (distances[node] is not null)
                continue;
            distances[node] = distance;
            for (int e = 0; e < _edges.Length; e++)
            {
                int other =
                    _edges[e].From == node ? _edges[e].To
                    : _edges[e].To == node ? _edges[e].From
                    : node;
                if (distances[other] is null)
                    queue.Enqueue(other, distance + _lengths[e]);
            }
        }
        return _distances[source] = distances;
    }

    private Amount Measure(Real time) =>
        new(time, (long)System.Numerics.BigInteger.Min((time / _unit).Enclosure(0).Lower.Floor(), 1L << 50));

    /// <summary>A time, and a whole number of units that is less than 2 below it, or far above every level. The units settle all but close cases.</summary>
    private sealed record Amount(Real Exact, long Units);
}
