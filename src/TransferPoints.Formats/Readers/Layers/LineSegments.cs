namespace TransferPoints.Formats;

/// <summary>A straight piece of a line, by the indexes of its nodes.</summary>
internal readonly record struct Segment(int From, int To)
{
    /// <summary>The same piece, whichever way it was drawn.</summary>
    public Segment Undirected => From < To ? this : new Segment(To, From);
}

/// <summary>The distinct segments of a network's lines, and what lies near them without sharing a vertex.</summary>
internal sealed class LineSegments
{
    /// <summary>
    /// A point this close to a line, or an end this close to the node that it names, is meant to be on it.
    /// </summary>
    public const double NearMetres = 50;

    // An end this close to another line looks joined on a map.
    private const double TouchMetres = 2;

    // Planar coordinates have no known scale, so there a segment must be touched to within this share of its size.
    private const double TouchShare = 1e-9;

    private readonly SiteTable _nodes;
    private readonly List<PlanePoint> _positions;
    private readonly bool _isDegrees;
    private readonly bool _isMetres;
    private readonly Segment[] _segments;
    private readonly int[] _degrees;
    private readonly DisjointSets _connected;
    private readonly Dictionary<Segment, List<(double Fraction, int Node)>> _splits = [];

    /// <param name="segments">The segments of all lines.</param>
    /// <param name="nodes">Their nodes, which this class may move and mark.</param>
    /// <param name="positions">The nodes in the plane: in metres, if their unit is known.</param>
    /// <param name="isDegrees">Whether the coordinates of the nodes are degrees.</param>
    /// <param name="isMetres">Whether the positions are metres.</param>
    public LineSegments(
        IEnumerable<Segment> segments,
        SiteTable nodes,
        List<PlanePoint> positions,
        bool isDegrees,
        bool isMetres
    )
    {
        _nodes = nodes;
        _positions = positions;
        _isDegrees = isDegrees;
        _isMetres = isMetres;
        _segments = [.. segments.Select(segment => segment.Undirected).Distinct()];
        _degrees = new int[nodes.Sites.Count];
        _connected = new DisjointSets(nodes.Sites.Count);
        foreach ((int from, int to) in _segments)
        {
            _degrees[from]++;
            _degrees[to]++;
            _connected.Join(from, to);
        }
    }

    /// <summary>A vertex where lines meet or part is no mere bend.</summary>
    public void MarkJunctions()
    {
        for (int node = 0; node < _degrees.Length; node++)
        {
            if (_degrees[node] > 2)
                _nodes.Sites[node] = _nodes.Sites[node] with { IsBend = false };
        }
    }

    /// <summary>
    /// The ends that touch a line from which they are cut off. They are not joined: it may be a bridge.
    /// </summary>
    public int[] TouchingEnds()
    {
        bool AreApart(int a, int b) => _connected.Find(a) != _connected.Find(b);

        // In a connected network there is none, which saves a search for each end.
        if (!_segments.Any(segment => AreApart(segment.From, _segments[0].From)))
            return [];
        IEnumerable<int> ends = Enumerable.Range(0, _degrees.Length).Where(node => _degrees[node] == 1);
        return
        [
            .. ends.Where(end =>
                Nearest(end, _isMetres ? TouchMetres : null, other => AreApart(other, end)) is not null
            ),
        ];
    }

    /// <summary>Whether a node is a vertex of some line.</summary>
    public bool IsOnLine(int node) => _degrees[node] > 0;

    /// <summary>Whether a node is near enough to a line to be a station of it. That needs a known unit.</summary>
    public bool IsBesideLine(int node) => _isMetres && Nearest(node, NearMetres, _ => true) is not null;

    /// <summary>
    /// Makes a point beside a line a node at the nearest spot on it, which leaves the line's shape as it is. Returns
    /// how far it was, or null when it is near none.
    /// </summary>
    /// <param name="point">A node that is on no line.</param>
    /// <param name="reach">
    /// How far it may be. Null for a point among the lines, which in a plane must touch one: stored edge numbers rely
    /// on that.
    /// </param>
    public double? Place(int point, double? reach)
    {
        // Nine decimals keep the spot exactly on the segment, in short numbers.
        const long Scale = 1_000_000_000;
        reach ??= _isDegrees ? NearMetres : null;
        if (Nearest(point, reach, _ => true) is not var (segment, fraction, distance))
            return null;
        // A point that touches a line in the plane stays. At an end of the segment, the two nodes are merged later.
        if (_isDegrees || distance > Touch(segment))
        {
            Site a = _nodes.Sites[segment.From];
            Site b = _nodes.Sites[segment.To];
            var share = new Rational((long)Math.Round(fraction * Scale), Scale);
            Real x = _isDegrees ? Wrap(a.X + (share * Wrap(b.X - a.X))) : a.X + (share * (b.X - a.X));
            Real y = a.Y + (share * (b.Y - a.Y));
            _nodes.Sites[point] = _nodes.Sites[point] with { X = x, Y = y };
        }
        _splits.TryAdd(segment, []);
        _splits[segment].Add((fraction, point));
        return distance;
    }

    /// <summary>A segment cut at the points that were placed on it, in its own direction.</summary>
    public IEnumerable<Segment> Split(Segment segment)
    {
        if (!_splits.TryGetValue(segment.Undirected, out List<(double Fraction, int Node)>? splits))
            return [segment];
        IEnumerable<int> inner = splits.Order().Select(split => split.Node);
        int[] nodes = [segment.From, .. segment == segment.Undirected ? inner : inner.Reverse(), segment.To];
        return nodes.Zip(nodes.Skip(1), (from, to) => new Segment(from, to));
    }

    private static Real Wrap(Real longitude)
    {
        if (longitude > 180)
            return longitude - 360;
        return longitude < -180 ? longitude + 360 : longitude;
    }

    private double Touch(Segment segment)
    {
        PlanePoint a = _positions[segment.From];
        PlanePoint b = _positions[segment.To];
        return TouchShare * (Math.Abs(a.X - b.X) + Math.Abs(a.Y - b.Y));
    }

    /// <summary>
    /// The nearest segment within a distance, or without one the nearest that is touched, among those whose first node
    /// is accepted.
    /// </summary>
    private (Segment Segment, double Fraction, double Distance)? Nearest(
        int node,
        double? within,
        Func<int, bool> accepts
    )
    {
        (Segment, double, double)? best = null;
        double least = double.PositiveInfinity;
        PlanePoint at = _positions[node];
        foreach (Segment segment in _segments)
        {
            PlanePoint a = _positions[segment.From];
            PlanePoint b = _positions[segment.To];
            double reach = within ?? Touch(segment);
            // Nearly all segments lie wholly to one side, and need no square root.
            if ((at.X + reach < a.X && at.X + reach < b.X) || (at.X - reach > a.X && at.X - reach > b.X))
                continue;
            (double distance, double fraction) = at.NearestOn(a, b);
            if (distance <= reach && distance < least && accepts(segment.From))
            {
                least = distance;
                best = (segment, fraction, distance);
            }
        }
        return best;
    }
}
