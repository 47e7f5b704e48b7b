namespace TransferPoints.Formats;

/// <summary>Two stations that some trip serves one after the other.</summary>
internal sealed record Hop(int From, int To, int At, HashSet<Pattern> Patterns)
{
    public bool IsExpress { get; set; }
}

/// <summary>
/// Tells track from express hops. A hop is express when other hops lead the same way through stations that it runs
/// past. Long hops are judged first, and only against hops still standing, so no station is ever cut off.
/// </summary>
internal sealed class Hops
{
    // A shape this close to a station runs past it.
    private const double PassesMetres = 120;

    // Without a shape, a hop runs past a station that is off its straight line by at most this share of its length.
    private const double Corridor = 0.04;

    // Another way that is up to Detour times as long is the same track. Up to WidestDetour, it leaves a doubt.
    private const double Detour = 1.5;
    private const double WidestDetour = 4;

    private readonly PlanePoint[] _stations;
    private readonly Lazy<GtfsShapes> _shapes;
    private readonly List<Hop>[] _hopsAt;

    public Hops(List<Pattern> patterns, PlanePoint[] stations, Lazy<GtfsShapes> shapes)
    {
        _stations = stations;
        _shapes = shapes;
        _hopsAt = [.. stations.Select(_ => new List<Hop>())];
        foreach (Pattern pattern in patterns)
        {
            foreach ((int a, int b) in pattern.Stops.Zip(pattern.Stops.Skip(1)))
            {
                // Two calls in turn may be at platforms of one station.
                if (a != b)
                    Between(a, b, pattern.At).Patterns.Add(pattern);
            }
        }
    }

    public List<Hop> All { get; } = [];

    /// <summary>
    /// Marks the express hops, and returns the hops, marked or not, that were judged only by the calls of other trips.
    /// </summary>
    public List<Hop> MarkExpress()
    {
        var doubtful = new List<Hop>();
        foreach (Hop hop in All.OrderByDescending(Straight))
        {
            double straight = Straight(hop);
            // Most hops have no other way at all, and their shapes need not be read.
            if (!HasOtherWay(hop, WidestDetour * straight, _ => true))
                continue;
            if (ByGeometry(hop) is { } isExpress)
            {
                hop.IsExpress = isExpress;
                continue;
            }
            HashSet<int> skipped = Skipped(hop);
            hop.IsExpress = HasOtherWay(hop, Detour * straight, skipped.Contains);
            if (hop.IsExpress || HasOtherWay(hop, WidestDetour * straight, skipped.Contains))
                doubtful.Add(hop);
        }
        return doubtful;
    }

    /// <summary>The hop between two stations in either direction, or null.</summary>
    public Hop? Find(int a, int b) => _hopsAt[a].Find(hop => hop.From == b || hop.To == b);

    /// <summary>The pieces of their shapes that the hop's trips drive.</summary>
    public IEnumerable<PlanePoint[]> Pieces(Hop hop) =>
        hop.Patterns.SelectMany(pattern => _shapes.Value.Between(pattern, hop.From, hop.To));

    /// <summary>The shortest of those pieces, but a drawn one before a straight one; null when there is none.</summary>
    public PlanePoint[]? Course(Hop hop) =>
        Pieces(hop)
            .Where(piece => Polyline.Length(piece) > 0)
            .MinBy(piece => (piece.Length == 2, Polyline.Length(piece)));

    private static bool IsChord(PlanePoint[] piece) =>
        piece[1..^1].All(point => Math.Min(point.DistanceTo(piece[0]), point.DistanceTo(piece[^1])) <= PassesMetres);

    /// <summary>The hop between two stations in either direction, which is added if it is new.</summary>
    private Hop Between(int a, int b, int at)
    {
        if (Find(a, b) is { } known)
            return known;
        var added = new Hop(a, b, at, []);
        All.Add(added);
        _hopsAt[a].Add(added);
        _hopsAt[b].Add(added);
        return added;
    }

    /// <summary>Whether a hop is express, as its shapes or the stations on its straight line show; else null.</summary>
    private bool? ByGeometry(Hop hop)
    {
        // A shape drawn straight from stop to stop shows nothing of the track.
        PlanePoint[][] pieces = [.. Pieces(hop).Where(piece => piece.Length > 2 && !IsChord(piece))];
        // One trip that drives elsewhere shows that there is track of its own.
        if (pieces.Length > 0)
            return pieces.All(piece => FollowsOtherHops(hop, piece));

        double straight = Straight(hop);
        bool IsOnTheWay(int station) =>
            _stations[station].NearestOn(_stations[hop.From], _stations[hop.To]).Distance <= Corridor * straight;
        return HasOtherWay(hop, Detour * straight, IsOnTheWay) ? true : null;
    }

    private bool FollowsOtherHops(Hop hop, PlanePoint[] piece)
    {
        bool IsPassed(int station) => Polyline.Distance(_stations[station], piece) <= PassesMetres;
        return HasOtherWay(hop, Detour * Polyline.Length(piece), IsPassed);
    }

    private double Straight(Hop hop) => _stations[hop.From].DistanceTo(_stations[hop.To]);

    /// <summary>The stations at which trips that never make this hop call between its ends.</summary>
    private HashSet<int> Skipped(Hop hop)
    {
        var skipped = new HashSet<int>();
        foreach (Pattern pattern in _hopsAt[hop.From].SelectMany(other => other.Patterns).Except(hop.Patterns))
        {
            // The last call at either end of the hop. A loop may make several.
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
        // A* with the straight distance left, so the search stops as soon as no way can be short enough.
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
                int station = next.From == at.Station ? next.To : next.From;
                double length = at.Length + Straight(next);
                queue.Enqueue((station, length), length + _stations[station].DistanceTo(_stations[hop.To]));
            }
        }
        return false;
    }
}
