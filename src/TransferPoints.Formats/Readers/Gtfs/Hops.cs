namespace TransferPoints.Formats;

/// <summary>Two stations that some trip serves one after the other.</summary>
internal sealed record Hop(int From, int To, int At, HashSet<Pattern> Patterns)
{
    public bool IsExpress { get; set; }
}

/// <summary>
/// Tells track from express hops. A hop is express when other hops lead the same way through stations that it runs past.
/// Long hops are judged first, and only against hops still standing, so no station is ever cut off.
/// </summary>
internal sealed class Hops
{
    private const double PassesMetres = 120,
        Corridor = 0.04,
        Detour = 1.5,
        WidestDetour = 4;

    private readonly PlanePoint[] _stations;
    private readonly Lazy<GtfsShapes> _shapes;
    private readonly List<Hop>[] _hopsAt;

    public Hops(List<Pattern> patterns, PlanePoint[] stations, Lazy<GtfsShapes> shapes)
    {
        (_stations, _shapes) = (stations, shapes);
        _hopsAt = [.. stations.Select(_ => new List<Hop>())];
        foreach (Pattern pattern in patterns)
        {
            foreach (
                (int a, int b) in pattern.Stops.Zip(pattern.Stops.Skip(1)).Where(pair => pair.First != pair.Second)
            )
            {
                if (_hopsAt[a].Find(known => known.From == b || known.To == b) is not { } hop)
                {
                    All.Add(hop = new(a, b, pattern.At, []));
                    _hopsAt[a].Add(hop);
                    _hopsAt[b].Add(hop);
                }
                hop.Patterns.Add(pattern);
            }
        }
    }

    public List<Hop> All { get; } = [];

    /// <summary>Marks the express hops, and returns the hops, marked or not, that were judged only by the calls of other trips.</summary>
    public List<Hop> MarkExpress()
    {
        var doubtful = new List<Hop>();
        foreach (Hop hop in All.OrderByDescending(Straight))
        {
            double straight = Straight(hop);
            if (!HasOtherWay(hop, WidestDetour * straight, _ => true))
                continue;
            // A shape drawn straight from stop to stop shows nothing of the track.
            PlanePoint[][] pieces = [.. Pieces(hop).Where(piece => piece.Length > 2 && !IsChord(piece))];
            if (pieces.Length > 0)
            {
                hop.IsExpress = pieces.All(piece =>
                    HasOtherWay(hop, Detour * GtfsShapes.Length(piece), station =>
                        GtfsShapes.Distance(_stations[station], piece) <= PassesMetres
                    )
                );
                continue;
            }
            bool IsOnTheWay(int station) =>
                _stations[station].NearestOn(_stations[hop.From], _stations[hop.To]).Distance <= Corridor * straight;
            if (hop.IsExpress = HasOtherWay(hop, Detour * straight, IsOnTheWay))
                continue;
            HashSet<int> skipped = Skipped(hop);
            hop.IsExpress = HasOtherWay(hop, Detour * straight, skipped.Contains);
            if (hop.IsExpress || HasOtherWay(hop, WidestDetour * straight, skipped.Contains))
                doubtful.Add(hop);
        }
        return doubtful;
    }

    /// <summary>The pieces of their shapes that the hop's trips drive.</summary>
    public IEnumerable<PlanePoint[]> Pieces(Hop hop) =>
        hop
            .Patterns.Select(pattern => pattern.Shape)
            .Distinct()
            .Select(shape => _shapes.Value.Between(shape, _stations[hop.From], _stations[hop.To]))
            .OfType<PlanePoint[]>();

    private static bool IsChord(PlanePoint[] piece) =>
        piece[1..^1].All(point => Math.Min(point.DistanceTo(piece[0]), point.DistanceTo(piece[^1])) <= PassesMetres);

    private double Straight(Hop hop) => _stations[hop.From].DistanceTo(_stations[hop.To]);

    /// <summary>The stations at which trips that never make this hop call between its ends.</summary>
    private HashSet<int> Skipped(Hop hop)
    {
        var skipped = new HashSet<int>();
        foreach (Pattern pattern in _hopsAt[hop.From].SelectMany(other => other.Patterns).Except(hop.Patterns))
        {
            int last = -1;
            for (int i = 0; i < pattern.Stops.Length; i++)
            {
                if (pattern.Stops[i] != hop.From && pattern.Stops[i] != hop.To)
                    continue;
                if (last >= 0 && pattern.Stops[last] != pattern.Stops[i])
                    skipped.UnionWith(pattern.Stops[(last + 1)..i]);
                last = i;
            }
        }
        return skipped;
    }

    /// <summary>Whether other hops join this one's ends within a length, through allowed stations only.</summary>
    private bool HasOtherWay(Hop hop, double limit, Func<int, bool> isAllowed)
    {
        var settled = new HashSet<int>();
        var queue = new PriorityQueue<(int Station, double Length), double>([((hop.From, 0), 0)]);
        while (queue.TryDequeue(out (int Station, double Length) at, out double estimate) && estimate <= limit)
        {
            if (at.Station == hop.To)
                return true;
            if (!settled.Add(at.Station) || (at.Station != hop.From && !isAllowed(at.Station)))
                continue;
            foreach (Hop next in _hopsAt[at.Station].Where(next => !next.IsExpress && !ReferenceEquals(next, hop)))
            {
                (int station, double length) = (next.From + next.To - at.Station, at.Length + Straight(next));
                queue.Enqueue((station, length), length + _stations[station].DistanceTo(_stations[hop.To]));
            }
        }
        return false;
    }
}
