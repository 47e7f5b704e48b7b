namespace TransferPoints.Formats;

/// <summary>Builds a network from GeoJSON lines, which join by the ids of their ends or by vertices they share.</summary>
internal sealed partial class GeoJsonNetwork
{
    private readonly GeoJsonFile _file;
    private readonly ReadContext _context;
    private readonly SiteTable _points,
        _nodes;
    private readonly List<Line> _lines = [];
    private readonly List<PlanePoint> _positions = [];
    private readonly Dictionary<(Rational X, Rational Y, int Low, int High), int> _vertices = [];
    private readonly Dictionary<string, int> _namedEnds = [];
    private readonly HashSet<string?> _endNames = [];
    private readonly PlanePoint? _origin;
    private int _generated,
        _farEnds;

    private GeoJsonNetwork(GeoJsonFile file, ReadContext context)
    {
        (_file, _context) = (file, context);
        _points = file.Sites(Role.Nodes, [.. file.Features.Where(GeoJsonFile.IsPoint)]);
        _nodes = new SiteTable(file.Source, Role.Nodes);
        _nodes.Kind = file.Kind;
        Feature first = file.Features.Find(GeoJsonFile.IsLine)
            ?? throw file.Source.Error(
                "it has no LineString or MultiLineString, so it is no network; places are given with --facilities"
            );
        (Real x, Real y) = Vertices(first.Parts[0])[0];
        if (file.IsDegrees)
            _origin = new(x.ToDouble(), y.ToDouble());
    }

    public static Draft Read(GeoJsonFile file, ReadContext context) => new GeoJsonNetwork(file, context).Build();

    private static (Real X, Real Y)[] Vertices(JsonValue part) =>
        part.Items().Select(GeoJsonFile.Position).ToArray() is { Length: >= 2 } vertices
            ? vertices
            : throw part.Error("a line needs at least two positions");

    private static Rational Exact(Real value) =>
        value.TryGetRational(out Rational fraction) ? fraction : Rational.FromDouble(value.ToDouble());

    /// <summary>The parts of a line, with those that were cut at the antimeridian made whole.</summary>
    private (Real X, Real Y)[][] Parts(Feature line)
    {
        var parts = new List<(Real X, Real Y)[]>();
        foreach ((Real X, Real Y)[] part in line.Parts.Select(Vertices))
        {
            if (parts is [.., [.., var end]] && end.X != part[0].X && Key(end) == Key(part[0]))
                parts[^1] = [.. parts[^1], .. part[1..]];
            else
                parts.Add(part);
        }
        return [.. parts];
    }

    /// <summary>Equal for one position, which longitudes 180 and -180 are.</summary>
    private (Rational, Rational, int, int) Key((Real X, Real Y) at, int low = -1, int high = -1) =>
        (Exact(at.X) is var x && _origin is not null && x == -180 ? 180 : x, Exact(at.Y), low, high);

    private Draft Build()
    {
        for (int i = 0; i < _points.Sites.Count; i++)
            _vertices.TryAdd(Key((_points.Sites[i].X, _points.Sites[i].Y)), AddNode(_points.Sites[i], _points.At[i]));
        var features = _file
            .Features.Where(GeoJsonFile.IsLine)
            .Select(line => (Line: line, From: _file.Text(line, Headings.From), To: _file.Text(line, Headings.To)))
            .ToList();
        _endNames.UnionWith(features.SelectMany(line => new[] { line.From, line.To }));
        // Where no id is that of a point, from and to are only labels, such as the termini of a route.
        bool refersToPoints = features.Exists(line =>
            line.From is not null
            && line.To is not null
            && (_points.FindLoosely(line.From, null) >= 0 || _points.FindLoosely(line.To, null) >= 0)
        );
        foreach ((Feature line, string? from, string? to) in features)
        {
            (Real X, Real Y)[][] parts = Parts(line);
            if (refersToPoints && from is not null && to is not null)
                _lines.Add(new(line, [BetweenPoints(line, Chain(parts), from, to)]));
            else
            {
                _lines.Add(
                    new(
                        line,
                        [
                            .. parts.Select(part =>
                                parts.Length == 1
                                    ? ByVertices(line, part, from, to)
                                    : ByVertices(line, part, null, null)
                            ),
                        ]
                    )
                );
            }
        }
        if (_farEnds > 0)
        {
            _context.Warn(
                $"line ends in {_file.Source.Name} that are far from the point they name, and are joined to it by a straight piece: {_farEnds}"
            );
        }

        _context.Count(
            _file.Features.Count(feature => !GeoJsonFile.IsLine(feature) && !GeoJsonFile.IsPoint(feature)),
            $"features of {_file.Source.Name} left out because they are neither lines nor single points"
        );

        MarkJunctions();
        var draft = new Draft(_nodes, _file.Source);
        if (_points.Sites.Count > 0)
            draft.Facilities = () => _points.AsFacilities(_ => true);
        PlaceLoosePoints();
        foreach (Line line in _lines)
            AddLinks(draft, line);
        return draft;
    }

    /// <summary>The parts of a line end to end, each turned to follow the one before.</summary>
    private (Real X, Real Y)[] Chain((Real X, Real Y)[][] parts)
    {
        double Gap((Real X, Real Y) at, (Real X, Real Y)[] part) =>
            Math.Min(Locate(at).DistanceTo(Locate(part[0])), Locate(at).DistanceTo(Locate(part[^1])));
        List<(Real X, Real Y)> chain = [.. parts[0]];
        if (parts.Length > 1 && Gap(chain[0], parts[1]) < Gap(chain[^1], parts[1]))
            chain.Reverse();
        foreach ((Real X, Real Y)[] part in parts.Skip(1))
        {
            chain.AddRange(
                Locate(chain[^1]).DistanceTo(Locate(part[0])) <= Gap(chain[^1], part) ? part : Enumerable.Reverse(part)
            );
        }

        return [.. chain];
    }

    private List<int> BetweenPoints(Feature line, (Real X, Real Y)[] vertices, string fromId, string toId)
    {
        int Point(string id) =>
            _points.FindLoosely(id, _context) is >= 0 and var index
                ? index
                : throw _file.Source.Error(line.Index, _points.Unknown(id));
        double Gap(int node, Index end) => _positions[node].DistanceTo(Locate(vertices[end]));
        int from = Point(fromId),
            to = Point(toId);
        if (Gap(from, ^1) + Gap(to, 0) < Gap(from, 0) + Gap(to, ^1))
            Array.Reverse(vertices);
        int keepsFirst = Gap(from, 0) > Reach(vertices) ? 1 : 0,
            keepsLast = Gap(to, ^1) > Reach(vertices) ? 1 : 0;
        _farEnds += keepsFirst + keepsLast;
        // Bends are shared only with lines between the same two points, so that the two directions of a line merge.
        return
        [
            from,
            .. vertices[(1 - keepsFirst)..^(1 - keepsLast)]
                .Select(at => Vertex(at, line.Index, Math.Min(from, to), Math.Max(from, to))),
            to,
        ];
    }

    private List<int> ByVertices(Feature line, (Real X, Real Y)[] vertices, string? fromId, string? toId)
    {
        int End((Real X, Real Y) at, string? id)
        {
            if (
                id is not null
                && _namedEnds.TryGetValue(id, out int known)
                && _positions[known].DistanceTo(Locate(at)) <= Reach(vertices)
                && !_vertices.ContainsKey(Key(at))
            )
            {
                return _vertices[Key(at)] = known;
            }

            int node = Vertex(at, line.Index, -1, -1);
            if (id is not null && _nodes.Find(id) < 0 && _namedEnds.TryAdd(id, node))
            {
                if (_nodes.Sites[node].IsBend)
                    _nodes.Rename(node, id);
                else
                    _nodes.Alias(id, node);
            }
            _nodes.Sites[node] = _nodes.Sites[node] with { IsBend = false };
            return node;
        }

        return
        [
            End(vertices[0], fromId),
            .. vertices[1..^1].Select(at => Vertex(at, line.Index, -1, -1)),
            End(vertices[^1], toId),
        ];
    }

    /// <summary>How far a line's end may be from the node it names and still mean it: 50 m, or in the plane a twentieth of the line.</summary>
    private double Reach((Real X, Real Y)[] vertices) =>
        _origin is null
            ? vertices.Zip(vertices.Skip(1), (a, b) => Locate(a).DistanceTo(Locate(b))).Sum() / 20
            : NearMetres;

    private PlanePoint Locate((Real X, Real Y) at) =>
        _origin is { } origin
            ? PlanePoint.Around(origin, at.X.ToDouble(), at.Y.ToDouble())
            : new(at.X.ToDouble(), at.Y.ToDouble());

    private int Vertex((Real X, Real Y) at, int feature, int low, int high)
    {
        if (_vertices.TryGetValue(Key(at, low, high), out int node))
            return node;
        string id;
        do id = $"v{++_generated}";
        while (_nodes.Find(id) >= 0 || _endNames.Contains(id));
        return _vertices[Key(at, low, high)] = AddNode(new(id, at.X, at.Y) { IsBend = true }, feature);
    }

    private int AddNode(Site site, int feature)
    {
        _positions.Add(Locate((site.X, site.Y)));
        return _nodes.Add(site, feature);
    }

    private void AddLinks(Draft draft, Line line)
    {
        (JsonValue? stated, string? unit) = _context.Options.StatedLengths
            ? _file.Property(line.Feature, Headings.Length)
            : default;
        if (stated is not null && draft.Links.Exists(link => link.Length is not null) && unit != draft.StatedLengthUnit)
            throw stated.Error("this length is not in the unit of those before it");
        if (stated is not null)
            draft.StatedLengthUnit = unit;
        (int From, int To)[] pieces = [.. Segments(line).SelectMany(Split)];
        for (int i = 0; i < pieces.Length; i++)
        {
            draft.Add(
                new(pieces[i].From, pieces[i].To, i == 0 ? stated?.Number() : null, line.Feature.Index)
                {
                    Pieces = pieces.Length - i,
                }
            );
        }
    }

    private static IEnumerable<(int From, int To)> Segments(Line line) =>
        line.Parts.SelectMany(part => part.Zip(part.Skip(1))).Where(segment => segment.First != segment.Second);

    private sealed record Line(Feature Feature, List<List<int>> Parts);
}
