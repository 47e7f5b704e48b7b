using static TransferPoints.Location.Tests.Instances;

namespace TransferPoints.Location.Tests;

/// <summary>
/// A tiny instance on a lattice, with planted stations at which most trips tie. No other stations need cover as much,
/// and then only exact arithmetic finds them.
/// </summary>
internal sealed class TieCase
{
    private static readonly string[] Alphas = ["1/4", "1/2", "3/5", "4/5"];
    private static readonly string[] Shares = ["0", "1", "1/2", "1/3", "3/4", "2/7"];
    private static readonly string[] Weights = ["1", "1", "1", "1e14", "2e-9"];

    private readonly Random _random;

    public TieCase(int seed, int stations, string shift = "0")
    {
        _random = new Random(seed);
        Real origin = N(shift);
        int[] spots = [.. Enumerable.Range(0, 6)];
        _random.Shuffle(spots);
        Site[] nodes = [.. spots[..4].Select(i => new Site($"n{i}", origin + (3 * (i % 3)), (4 * (i / 3)) - origin))];
        List<Edge> edges = [.. Enumerable.Range(1, 3).Select(i => new Edge(i, _random.Next(i)))];
        var network = new Network(nodes, edges.Take(_random.Next(2, 4)));
        Planted = [.. Enumerable.Range(0, stations).Select(_ => DrawPoint(network))];

        Site[] places =
        [
            .. Planted.Concat(Planted[..1]).Select((point, i) => Beside($"p{i}", network.Position(point))),
        ];
        bool mixesWeights = _random.Next(4) == 0;
        Trip[] trips = [.. Enumerable.Range(0, _random.Next(stations - 1, stations + 3)).Select(DrawTrip)];
        var loose = new Instance(network, places, trips, Pick(Alphas), N("0.9"));
        var oracle = new ExactOracle(loose);
        Instance = new Instance(network, places, trips.Select(Tighten), loose.Alpha, loose.AcceptanceRatio);

        // The first trips form a chain through all planted stations.
        Trip DrawTrip(int t)
        {
            Real weight = _random.Next(1, 6) * (mixesWeights ? Pick(Weights) : 1);
            return t + 1 < stations
                ? new Trip(t, t + 1, weight)
                : new Trip(_random.Next(places.Length), _random.Next(places.Length), weight);
        }

        Trip Tighten(Trip trip, int t) =>
            oracle.Time(t, Planted) is { } time && time < places[trip.From].DistanceTo(places[trip.To])
                ? trip with
                {
                    Acceptance = time,
                }
                : trip;
    }

    public Instance Instance { get; }

    public NetworkPoint[] Planted { get; }

    private Real Pick(string[] choices) => N(choices[_random.Next(choices.Length)]);

    private NetworkPoint DrawPoint(Network network)
    {
        int edge = _random.Next(network.Edges.Count);
        return new NetworkPoint(edge, network.Length(edge) * Pick(Shares));
    }

    private Site Beside(string id, (Real X, Real Y) near)
    {
        (int across, int up) = new[] { (0, 0), (0, 0), (3, 4), (-4, 3), (5, 0), (0, -5) }[_random.Next(6)];
        return new Site(id, near.X + new Rational(across, 20), near.Y + new Rational(up, 20));
    }
}
