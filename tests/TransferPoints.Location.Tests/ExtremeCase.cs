using static TransferPoints.Location.Tests.Instances;

namespace TransferPoints.Location.Tests;

/// <summary>
/// A small instance from the whole range that the limits accept, with scales mixed, and two planted points at which
/// many of its trips tie or just miss.
/// </summary>
internal sealed class ExtremeCase
{
    // Doubles lose a number near 1e-324, its square near 1e-162, and floats lose it near 1e-45.
    private static readonly string[] Scales =
    [
        "1e-400",
        "1e-300",
        "1e-162",
        "1e-135",
        "1e-45",
        "1",
        "1",
        "1e40",
        "1e98",
    ];
    private static readonly string[] Alphas =
    [
        "1e-400",
        "1e-400",
        "1e-320",
        "1e-30",
        "0.4",
        "0.6",
        "1-1e-12",
        "1-1e-400",
    ];
    private static readonly string[] Ratios = ["1e-400", "0.3", "0.9", "0.9", "1-1e-400"];
    private static readonly string[] Weights = ["1", "1", "1", "1e-400", "1e-320", "1e-30", "1e99"];
    private static readonly string[] Nudges = ["0", "0", "1e-20", "1e-170", "1e-330"];
    private static readonly string[] Shares = ["0", "0", "1", "1", "1/4", "2/3", "1e-200"];
    private static readonly string[] LevelFactors = ["1", "1", "1", "1-1e-25", "1.05", "0.9"];

    private readonly Random _random;
    private readonly Real _scale;
    private readonly bool _isPlain;

    /// <summary>A plain case has fewer ties among numbers of a thousand digits, which take seconds to solve.</summary>
    public ExtremeCase(int seed, int stations = 0, bool isPlain = false)
    {
        _isPlain = isPlain;
        _random = new Random(seed);
        _scale = Pick(Scales);
        Network network = DrawNetwork();
        Planted = [DrawPoint(network), DrawPoint(network)];
        NetworkPoint[] existing = [.. Enumerable.Range(0, stations).Select(_ => DrawPoint(network))];
        NetworkPoint[] anchors = [.. Planted, .. existing.Take(2), DrawPoint(network), DrawPoint(network)];
        Site[] places = [.. anchors.Select((point, i) => DrawPlace($"p{i}", network.Position(point)))];

        bool mixesWeights = OneIn(3);
        Real unit = Pick(Weights);
        Trip[] trips = [.. Enumerable.Range(0, isPlain ? 2 : 4).Select(DrawTrip)];
        Real boarding = OneIn(3) ? Pick(["1e-400", "0.1", "3"]) * _scale : 0;
        var loose = new Instance(network, places, trips, Pick(Alphas), Pick(Ratios), existing, boarding);

        var oracle = new ExactOracle(loose);
        Trip[] tight = [.. trips.Select(Tighten)];
        Instance = new Instance(network, places, tight, loose.Alpha, loose.AcceptanceRatio, existing, boarding);

        Trip DrawTrip(int t)
        {
            Real weight = _random.Next(1, 9) * (mixesWeights ? Pick(Weights) : unit);
            return t == 0 ? new Trip(0, 1, weight) : new Trip(_random.Next(3), _random.Next(places.Length), weight);
        }

        Trip Tighten(Trip trip, int t)
        {
            if (OneIn(4) || oracle.Time(t, [.. Planted, .. existing.Take(2)]) is not { } time)
                return trip;
            Real level = time * (isPlain ? N("1.05") : Pick(LevelFactors));
            return level < places[trip.From].DistanceTo(places[trip.To]) ? trip with { Acceptance = level } : trip;
        }
    }

    public Instance Instance { get; }

    public NetworkPoint[] Planted { get; }

    private bool OneIn(int count) => _random.Next(count) == 0;

    private Real Pick(string[] choices) => N(choices[_random.Next(choices.Length)]);

    /// <summary>Often disconnected, with loops, lengths of quite another scale, a far origin or one far node.</summary>
    private Network DrawNetwork()
    {
        Real origin = OneIn(8) ? Real.Min(_scale * N("1e14"), N("1e99")) : 0;
        int[] spots = [.. Enumerable.Range(0, 9)];
        _random.Shuffle(spots);
        Site[] nodes =
        [
            .. spots
                .Take(_random.Next(3, 6))
                .Select(i => new Site($"n{i}", origin + (_scale * 3 * (i % 3)), _scale * 4 * (i / 3))),
        ];
        if (OneIn(8))
            nodes[^1] = nodes[^1] with { X = -7 * Pick(Scales) };
        bool statesLengths = OneIn(2);
        return new Network(nodes, [.. Enumerable.Range(0, _random.Next(2, 5)).Select(_ => DrawEdge())]);

        Edge DrawEdge()
        {
            int from = _random.Next(nodes.Length);
            int to = (from + _random.Next(statesLengths ? 0 : 1, nodes.Length)) % nodes.Length;
            if (from != to && (!statesLengths || OneIn(3)))
                return new Edge(from, to);
            return new Edge(from, to, _random.Next(1, 20) * (OneIn(3) ? Pick(Scales) : _scale));
        }
    }

    private NetworkPoint DrawPoint(Network network)
    {
        int edge = _random.Next(network.Edges.Count);
        return new NetworkPoint(edge, network.Length(edge) * Pick(_isPlain ? ["0", "1"] : Shares));
    }

    /// <summary>A place at a point of the track, a hair's breadth from it, or a short walk away.</summary>
    private Site DrawPlace(string id, (Real X, Real Y) near)
    {
        Real step = _scale * (!_isPlain && OneIn(2) ? Pick(Nudges) : N("0.1"));
        (int across, int up) = new[] { (3, 4), (-4, 3), (5, 0), (-5, 0), (0, -5) }[_random.Next(5)];
        return new Site(id, near.X + (across * step), near.Y + (up * step));
    }
}
