namespace TransferPoints.Location.Tests;

internal static class Instances
{
    public static Real N(string text) => Expression.ParseConstant(text);

    /// <summary>The paper's Figure 2, with the two trips of its Figure 4.</summary>
    public static Instance Trapezoid(string secondLevel = "10.5") =>
        new(
            new(Sites("0,2*sqrt(6)", "5,2*sqrt(6)", "-1,0", "6,0"), [new(0, 1), new(2, 3), new(0, 2), new(1, 3)]),
            Sites("2.5,6", "1,-4", "-2,-4.5", "3,5.5"),
            [new(0, 1, 1, 10), new(2, 3, 1, N(secondLevel))],
            N("0.4")
        );

    public static Site[] Sites(params string[] points) =>
        [.. points.Select((text, i) => new Site($"s{i}", N(text.Split(',')[0]), N(text.Split(',')[1])))];

    /// <summary>Small trees, cycles and forests, with stated lengths, and places at nodes and on the track.</summary>
    public static Instance Random(int seed, bool withStations = false, long origin = 0)
    {
        var random = new Random(seed);
        int grain = random.Next(2) == 0 ? 1 : 100,
            count = random.Next(2, 7);
        var points = new HashSet<(Rational X, Rational Y)>();
        while (points.Count < count)
            points.Add(Point());
        Site[] nodes = [.. points.Select((p, i) => new Site($"n{i}", p.X, p.Y))];
        bool stated = random.Next(3) == 0;
        Edge[] edges =
        [
            .. Enumerable
                .Range(1, count - 1)
                .Where(i => i == 1 || random.Next(8) > 0)
                .Select(i => (A: i, B: random.Next(i)))
                .Concat(
                    Enumerable
                        .Range(0, random.Next(3))
                        .Select(_ => (A: random.Next(count), B: random.Next(count)))
                        .Where(e => stated || e.A != e.B)
                )
                .ToArray()
                .Select(e => new Edge(
                    e.A,
                    e.B,
                    stated && (e.A == e.B || random.Next(3) > 0) ? random.Next(1, 40) : (Real?)null
                )),
        ];
        var network = new Network(nodes, edges);
        Site[] places = [.. Enumerable.Range(0, random.Next(3, 8)).Select(Place)];
        Trip[] trips =
        [
            .. Enumerable
                .Range(0, random.Next(2, 14))
                .Select(_ => (From: random.Next(places.Length), To: random.Next(places.Length)))
                .ToArray()
                .Select(t => new Trip(
                    t.From,
                    t.To,
                    new Rational(random.Next(1, 9), random.Next(1, 3)),
                    random.Next(3) == 0
                        ? (Rational)(places[t.From].DistanceTo(places[t.To]) * N("0.9")).Floor()
                        : (Real?)null
                )),
        ];
        NetworkPoint[] stations =
        [
            .. Enumerable
                .Range(0, withStations ? random.Next(1, 4) : 0)
                .Select(_ => random.Next(edges.Length))
                .ToArray()
                .Select(e => new NetworkPoint(e, network.Length(e) * random.Next(5) / 4)),
        ];
        return new(
            network,
            places,
            trips,
            new Rational(random.Next(1, 7), 10),
            N(random.Next(2) == 0 ? "0.95" : "0.83"),
            stations,
            random.Next(3) == 0 ? N("0.5") : null
        );

        (Rational X, Rational Y) Point() =>
            (
                origin + new Rational(random.Next(16 * grain), grain),
                origin + new Rational(random.Next(16 * grain), grain)
            );

        Site Place(int index)
        {
            int edge = random.Next(edges.Length);
            (Rational X, Rational Y) free = Point();
            (Real x, Real y) =
                random.Next(2) == 0
                    ? (free.X, free.Y)
                    : network.Position(new(edge, network.Length(edge) * random.Next(5) / 4));
            return new($"p{index}", x, y);
        }
    }

    /// <summary>
    /// A jittered grid with demand between most places: enough boxes for many rounds and both kinds of cluster.
    /// </summary>
    public static Instance Town(int side, Func<int, Real>? weight = null, int? placeCount = null, int oneTripIn = 3)
    {
        var random = new Random(side);
        Site[] nodes =
        [
            .. Enumerable
                .Range(0, side * side)
                .Select(i => new Site(
                    $"n{i}",
                    (100 * (i % side)) + random.Next(60),
                    (100 * (i / side)) + random.Next(60)
                )),
        ];
        Edge[] edges =
        [
            .. Enumerable
                .Range(0, side * side)
                .SelectMany(i => new Edge[] { new(i, i + 1), new(i, i + side) })
                .Where(e => e.To < side * side && (e.To == e.From + side || e.To % side > 0) && random.Next(6) > 0),
        ];
        Site[] places =
        [
            .. Enumerable
                .Range(0, placeCount ?? 5 * side)
                .Select(i => new Site($"p{i}", random.Next(100 * side), random.Next(100 * side))),
        ];
        Trip[] trips =
        [
            .. from i in Enumerable.Range(0, places.Length)
            from j in Enumerable.Range(0, places.Length)
            where random.Next(oneTripIn) == 0
            let units = random.Next(1, 20)
            select new Trip(i, j, weight?.Invoke(units) ?? units),
        ];
        return new(new(nodes, edges), places, trips, N("0.3"), N("0.9"));
    }
}
