namespace TransferPoints.Formats;

internal sealed partial class GeoJsonNetwork
{
    private const double NearMetres = 50,
        TouchMetres = 2;

    private readonly Dictionary<(int Low, int High), List<(double Fraction, int Node)>> _splits = [];
    private (int Low, int High)[] _segments = [];
    private int[] _degrees = [];

    /// <summary>A vertex where lines meet or part is no mere bend. An end that only touches another line is reported, not joined.</summary>
    private void MarkJunctions()
    {
        _segments =
        [
            .. _lines
                .SelectMany(Segments)
                .Select(segment => (Math.Min(segment.From, segment.To), Math.Max(segment.From, segment.To)))
                .Distinct(),
        ];
        _degrees = new int[_nodes.Sites.Count];
        var connected = new DisjointSets(_degrees.Length);
        foreach ((int low, int high) in _segments)
        {
            _degrees[low]++;
            _degrees[high]++;
            connected.Join(low, high);
        }
        bool isInPieces = _segments.Any(segment => connected.Find(segment.Low) != connected.Find(_segments[0].Low));
        var touching = new List<int>();
        for (int node = 0; node < _degrees.Length; node++)
        {
            if (_degrees[node] > 2)
                _nodes.Sites[node] = _nodes.Sites[node] with { IsBend = false };
            if (
                isInPieces
                && _degrees[node] == 1
                && Nearest(node, TouchMetres, other => connected.Find(other) != connected.Find(node)) is not null
            )
            {
                touching.Add(node);
            }
        }
        if (touching.Count > 0)
        {
            _context.Warn(
                _file
                    .Source.Error(
                        _nodes.At[touching[0]],
                        $"a line ends at another without a shared vertex, so they do not connect; such ends: {touching.Count}"
                    )
                    .Message
            );
        }
    }

    /// <summary>A point beside a line becomes a node at the nearest spot on it, which leaves the line's shape as it is.</summary>
    private void PlaceLoosePoints()
    {
        int placed = 0;
        for (int point = 0; point < _points.Sites.Count; point++)
        {
            if (_degrees[point] > 0 || Nearest(point, NearMetres, _ => true) is not var (segment, exact))
                continue;
            (Site a, Site b) = (_nodes.Sites[segment.Low], _nodes.Sites[segment.High]);
            var fraction = new Rational((long)Math.Round(exact * 1e9), 1_000_000_000);
            // In the plane the point is on the line already. At an end of the segment, the two nodes are merged later.
            if (_origin is not null)
            {
                _nodes.Sites[point] = _nodes.Sites[point] with
                {
                    X = Wrap(a.X + (fraction * Wrap(b.X - a.X))),
                    Y = a.Y + (fraction * (b.Y - a.Y)),
                };
            }

            if (!_splits.TryGetValue(segment, out List<(double, int)>? splits))
                _splits[segment] = splits = [];
            splits.Add((exact, point));
            placed++;
        }
        _context.Count(placed, $"points of {_file.Source.Name} beside a line that became nodes on it");
    }

    private static Real Wrap(Real longitude) =>
        longitude > 180 ? longitude - 360
        : longitude < -180 ? longitude + 360
        : longitude;

    private IEnumerable<(int From, int To)> Split((int From, int To) segment)
    {
        if (
            !_splits.TryGetValue(
                (Math.Min(segment.From, segment.To), Math.Max(segment.From, segment.To)),
                out List<(double Fraction, int Node)>? splits
            )
        )
        {
            return [segment];
        }

        IEnumerable<int> inner = splits.Order().Select(split => split.Node);
        int[] nodes = [segment.From, .. segment.From < segment.To ? inner : inner.Reverse(), segment.To];
        return nodes.Zip(nodes.Skip(1));
    }

    /// <summary>The nearest segment within some metres. Planar coordinates have no known scale, so there it must be all but touched.</summary>
    private ((int Low, int High) Segment, double Fraction)? Nearest(int node, double metres, Func<int, bool> accepts)
    {
        ((int, int), double)? best = null;
        double least = double.PositiveInfinity;
        PlanePoint at = _positions[node];
        foreach ((int low, int high) in _segments)
        {
            PlanePoint a = _positions[low],
                b = _positions[high];
            double reach = _origin is null ? 1e-9 * (Math.Abs(a.X - b.X) + Math.Abs(a.Y - b.Y)) : metres;
            if ((at.X + reach < a.X && at.X + reach < b.X) || (at.X - reach > a.X && at.X - reach > b.X))
                continue;
            (double distance, double fraction) = at.NearestOn(a, b);
            if (distance <= reach && distance < least && accepts(low))
                (least, best) = (distance, ((low, high), fraction));
        }
        return best;
    }
}
