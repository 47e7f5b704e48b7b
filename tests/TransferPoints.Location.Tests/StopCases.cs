namespace TransferPoints.Location.Tests;

/// <summary>Small instances with speeds, stops and closed track.</summary>
internal static class StopCases
{
    public static Real Of(long numerator, long denominator) => new Rational(numerator, denominator);

    /// <summary>Speeds 1 and 4 with c = 1: a run of s takes 2·sqrt(s) up to 16, and s/4 + 4 beyond.</summary>
    public static TravelSettings Train(Real? dwell = null, Real? maxAccess = null) =>
        new()
        {
            AccessSpeed = 1,
            RideSpeed = 4,
            Acceleration = 1,
            DwellTime = dwell,
            MaxAccess = maxAccess,
        };

    /// <summary>One straight edge along the x axis from 0.</summary>
    public static Network Line(long length) => new([new Site("u", 0, 0), new Site("w", length, 0)], [new Edge(0, 1)]);

    public static Site[] Places(params (Real X, Real Y)[] at) => [.. at.Select((p, i) => new Site($"p{i}", p.X, p.Y))];

    public static Instance Random(int seed, bool hasStations)
    {
        var random = new Random(seed);
        Network network = RandomNetwork(random);
        Site[] places = [.. Enumerable.Range(0, 6).Select(i => Near(random, network, $"p{i}"))];
        var travel = new TravelSettings
        {
            AccessSpeed = Of(random.Next(2, 5), 2),
            RideSpeed = random.Next(5, 10),
            Acceleration = random.Next(6) == 0 ? null : Of(random.Next(2, 12), 4),
            Braking = random.Next(3) == 0 ? Of(random.Next(2, 12), 4) : null,
            DwellTime = 3 * random.Next(4),
            MaxAccess = random.Next(2) == 0 ? (Real)random.Next(8, 25) : null,
            RivalSpeed = Of(random.Next(21, 30), 10),
            RivalTime = random.Next(2, 12),
        };
        var trips = new List<Trip>();
        for (int t = 0; t < 14; t++)
        {
            Real? own = random.Next(4) == 0 ? (Real)random.Next(15, 50) : null;
            trips.Add(new Trip(random.Next(places.Length), random.Next(places.Length), random.Next(1, 20), own));
        }
        List<NetworkPoint> stations = [];
        if (hasStations)
        {
            stations.AddRange(network.PointsAtAllNodes().Where(_ => random.Next(2) == 0));
            for (int i = random.Next(stations.Count == 0 ? 1 : 0, 3); i > 0; i--)
                stations.Add(Point(random, network));
        }
        Instance instance = Instance.WithTravel(network, places, trips, travel, null, stations, random.Next(3));
        int from = random.Next(8);
        return random.Next(4) switch
        {
            0 => instance.WithClosed([new ClosedTrack(0), new ClosedTrack(1, from, from + 20)]),
            1 => instance.WithClosed([new ClosedTrack(0, 0, from + 30), new ClosedTrack(1, from)]),
            _ => instance,
        };
    }

    /// <summary>An instance in which each trip's level is its exact time with new stations at some points.</summary>
    public static (Instance Instance, NetworkPoint[] Points) Tied(int seed)
    {
        Instance drawn = Random(seed, hasStations: seed % 3 > 0).WithClosed([]);
        var random = new Random(seed);
        int last = drawn.Network.Nodes.Count - 2;
        NetworkPoint[] points =
        [
            .. Enumerable
                .Range(0, seed % 3 == 1 ? 1 : 2)
                .Select(s => new NetworkPoint(s * last, Of(random.Next(1, 30), 3))),
        ];

        // Places on several sides of a station pin it down.
        NetworkPoint[] centres = [points[0], points.Length > 1 ? points[1] : drawn.Stations[^1]];
        Site[] places =
        [
            .. drawn.Facilities.Select((place, i) => Beside(place, drawn.Network.Position(centres[i % 2]))),
        ];
        drawn = Instance.WithTravel(
            drawn.Network,
            places,
            drawn.Trips,
            drawn.TravelSettings!,
            null,
            drawn.Stations,
            drawn.BoardingTime
        );
        Instance built = drawn.WithStations([.. points, .. drawn.Stations]);
        IEnumerable<Trip> trips = drawn.Trips.Select((trip, t) => trip with { Acceptance = Least(t) ?? Real.Zero });
        return (
            Instance.WithTravel(
                drawn.Network,
                drawn.Facilities,
                trips,
                drawn.TravelSettings!,
                null,
                drawn.Stations,
                drawn.BoardingTime
            ),
            points
        );

        Site Beside(Site place, (Real X, Real Y) at) =>
            new(place.Id, (long)at.X.ToDouble() + random.Next(-4, 5), (long)at.Y.ToDouble() + random.Next(-4, 5));

        Real? Least(int trip) =>
            (from board in built.Stations from alight in built.Stations select built.TravelTime(trip, board, alight))
                .OfType<Real>()
                .MinBy(time => time.ToDouble());
    }

    /// <summary>A point that is often at an end of its edge, or at the same spot as another.</summary>
    public static NetworkPoint Point(Random random, Network network)
    {
        int edge = random.Next(network.Edges.Count);
        return new NetworkPoint(edge, network.Length(edge) * Of(random.Next(5), 4));
    }

    private static Network RandomNetwork(Random random)
    {
        int count = random.Next(3, 6);
        Site[] nodes =
        [
            .. Enumerable.Range(0, count).Select(i => new Site($"n{i}", (30 * i) + random.Next(20), random.Next(60))),
        ];
        List<Edge> edges =
        [
            .. Enumerable.Range(1, count - 1).Select(i => new Edge(Math.Max(0, i - 1 - (random.Next(3) / 2)), i)),
        ];

        // A further edge makes a way round some stations, or a loop.
        if (random.Next(2) == 0)
            edges.Add(new Edge(random.Next(count), random.Next(count), random.Next(20, 90)));
        return new Network(nodes, edges);
    }

    private static Site Near(Random random, Network network, string id)
    {
        Edge edge = network.Edges[random.Next(network.Edges.Count)];
        (Site a, Site b) = (network.Nodes[edge.From], network.Nodes[edge.To]);
        Real share = Of(random.Next(9), 8);
        int spread = random.Next(4) == 0 ? 0 : 8;
        Real x = a.X + (share * (b.X - a.X)) + random.Next(-spread, spread + 1);
        return new Site(id, x, a.Y + (share * (b.Y - a.Y)) + random.Next(-spread, spread + 1));
    }
}
