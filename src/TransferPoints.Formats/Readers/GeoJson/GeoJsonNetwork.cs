namespace TransferPoints.Formats;

/// <summary>
/// Builds a network from GeoJSON lines, which join by the ids of their ends or by vertices they share.
/// </summary>
internal sealed class GeoJsonNetwork
{
    // The owner of a vertex that any line may share.
    private static readonly Segment Anyone = new(-1, -1);

    private readonly GeoJsonFile _file;
    private readonly ReadContext _context;

    // The points are also the first nodes, so one index serves for both.
    private readonly SiteTable _points;
    private readonly SiteTable _nodes;
    private readonly List<PlanePoint> _positions = [];

    private readonly Dictionary<VertexKey, int> _vertices = [];
    private readonly Dictionary<string, int> _namedEnds = [];
    private readonly HashSet<string?> _endNames = [];

    /// <summary>For degrees, the position from which metres are measured; null in the plane.</summary>
    private readonly PlanePoint? _origin;
    private int _generated;
    private int _farEnds;

    private GeoJsonNetwork(GeoJsonFile file, ReadContext context)
    {
        _file = file;
        _context = context;
        _points = file.Sites(Role.Nodes, [.. file.Features.Where(GeoJsonFile.IsPoint)]);
        _nodes = new SiteTable(file.Source, Role.Nodes) { Kind = file.Kind };
        Feature first = file.Features.Find(GeoJsonFile.IsLine)
            ?? throw file.Source.Error(
                "it has no LineString or MultiLineString, so it is no network; "
                    + $"places are given with {context.Names.Facilities}"
            );
        Position start = Vertices(first.Parts[0])[0];
        if (file.IsDegrees)
            _origin = start.Approximate;
    }

    private string Name => _file.Source.Name;

    public static Draft Read(GeoJsonFile file, ReadContext context) => new GeoJsonNetwork(file, context).Build();

    private static Position[] Vertices(JsonValue part) =>
        part.Items().Select(Position.Of).ToArray() is { Length: >= 2 } vertices
            ? vertices
            : throw part.Error("a line needs at least two positions");

    // A coordinate may be a string with a root, which has no fraction to be a key.
    private static Rational Exact(Real value) =>
        value.TryGetRational(out Rational fraction) ? fraction : Rational.FromDouble(value.ToDouble());

    private static IEnumerable<Segment> Segments(Line line) =>
        line
            .Parts.SelectMany(part => part.Zip(part.Skip(1), (from, to) => new Segment(from, to)))
            .Where(segment => segment.From != segment.To);

    private Draft Build()
    {
        foreach ((int i, Site point) in _points.Sites.Index())
            _vertices.TryAdd(Key(Position.Of(point), Anyone), AddNode(point, _points.At[i]));
        List<Line> lines = ReadLines();
        _context.Count(
            _file.Features.Count(feature => !GeoJsonFile.IsLine(feature) && !GeoJsonFile.IsPoint(feature)),
            $"features of {Name} left out because they are neither lines nor single points"
        );

        var segments = new LineSegments(lines.SelectMany(Segments), _nodes, _positions, _file.IsDegrees);
        segments.MarkJunctions();
        if (segments.TouchingEnds() is [var first, ..] touching)
        {
            const string Doubt = "a line ends at another without a shared vertex, so they do not connect";
            _context.Warn(_file.Source.Error(_nodes.At[first], $"{Doubt}; such ends: {touching.Length}"));
        }
        int placed = 0;
        for (int point = 0; point < _points.Sites.Count; point++)
        {
            if (segments.TryPlace(point))
                placed++;
        }
        _context.Count(placed, $"points of {Name} beside a line that became nodes on it");

        var draft = new Draft(_nodes, _file.Source);
        // The places stay where they were drawn, though their nodes may have moved onto a line.
        if (_points.Sites.Count > 0)
            draft.Facilities = () => _points.AsFacilities(_ => true);
        foreach (Line line in lines)
            AddLinks(draft, line.Feature, [.. Segments(line).SelectMany(segments.Split)]);
        return draft;
    }

    private List<Line> ReadLines()
    {
        List<NamedLine> named =
        [
            .. _file
                .Features.Where(GeoJsonFile.IsLine)
                .Select(line => new NamedLine(line, _file.Text(line, Headings.From), _file.Text(line, Headings.To))),
        ];
        _endNames.UnionWith(named.SelectMany(line => new[] { line.From, line.To }));
        // Where no id is that of a point, from and to are only labels, such as the termini of a route.
        bool IsPointId(string id) => _points.FindLoosely(id, context: null) != SiteTable.None;
        bool refersToPoints = named.Exists(line =>
            line is { From: { } from, To: { } to } && (IsPointId(from) || IsPointId(to))
        );

        List<Line> lines = named.ConvertAll(line => new Line(line.Feature, NodesOf(line, refersToPoints)));
        if (_farEnds > 0)
        {
            _context.Warn(
                $"line ends in {Name} that are far from the point they name, "
                    + $"and are joined to it by a straight piece: {_farEnds}"
            );
        }
        return lines;
    }

    private List<List<int>> NodesOf(NamedLine line, bool refersToPoints)
    {
        Position[][] parts = Parts(line.Feature);
        if (refersToPoints && line is { From: { } from, To: { } to })
            return [BetweenPoints(line.Feature, Chain(parts), from, to)];
        if (parts is [var only])
            return [ByVertices(line.Feature, only, line.From, line.To)];
        // Of several parts, it is not known which have the named ends.
        return [.. parts.Select(part => ByVertices(line.Feature, part, fromId: null, toId: null))];
    }

    /// <summary>The parts of a line, with those that were cut at the antimeridian made whole.</summary>
    private Position[][] Parts(Feature line)
    {
        var parts = new List<Position[]>();
        foreach (Position[] part in line.Parts.Select(Vertices))
        {
            // One position with two longitudes is on the antimeridian.
            bool wasCut =
                parts is [.., [.., var end]] && end.X != part[0].X && Key(end, Anyone) == Key(part[0], Anyone);
            if (wasCut)
                parts[^1] = [.. parts[^1], .. part[1..]];
            else
                parts.Add(part);
        }
        return [.. parts];
    }

    /// <summary>The parts of a line end to end, each turned to follow the one before.</summary>
    private Position[] Chain(Position[][] parts)
    {
        double Gap(Position at, Position[] part) => Math.Min(Distance(at, part[0]), Distance(at, part[^1]));

        List<Position> chain = [.. parts[0]];
        if (parts.Length > 1 && Gap(chain[0], parts[1]) < Gap(chain[^1], parts[1]))
            chain.Reverse();
        foreach (Position[] part in parts.Skip(1))
        {
            bool followsOn = Distance(chain[^1], part[0]) <= Gap(chain[^1], part);
            chain.AddRange(followsOn ? part : Enumerable.Reverse(part));
        }
        return [.. chain];
    }

    /// <summary>The nodes of a line that names the points at its ends.</summary>
    private List<int> BetweenPoints(Feature line, Position[] vertices, string fromId, string toId)
    {
        double Gap(int node, Index end) => _positions[node].DistanceTo(Locate(vertices[end]));

        int from = PointNamed(fromId, line);
        int to = PointNamed(toId, line);
        // The line may be drawn against the direction that its ids give.
        if (Gap(from, ^1) + Gap(to, 0) < Gap(from, 0) + Gap(to, ^1))
            Array.Reverse(vertices);

        // An end near its point gives way to it. One that is far stays, as a bend.
        double reach = Reach(vertices);
        int start = Gap(from, 0) > reach ? 0 : 1;
        int end = Gap(to, ^1) > reach ? vertices.Length : vertices.Length - 1;
        Position[] bends = vertices[start..end];
        _farEnds += bends.Length - (vertices.Length - 2);

        // Bends are shared only with lines between the same two points, so that the two directions of a line merge.
        Segment owner = new Segment(from, to).Undirected;
        return [from, .. bends.Select(at => Vertex(at, line, owner)), to];
    }

    private int PointNamed(string id, Feature line)
    {
        int point = _points.FindLoosely(id, _context);
        return point != SiteTable.None ? point : throw _file.Source.Error(line.Index, _points.Unknown(id));
    }

    /// <summary>
    /// The nodes of a line that joins others where it shares a vertex, or the name of an end, with them.
    /// </summary>
    private List<int> ByVertices(Feature line, Position[] vertices, string? fromId, string? toId) =>
        [
            End(line, vertices, vertices[0], fromId),
            .. vertices[1..^1].Select(at => Vertex(at, line, Anyone)),
            End(line, vertices, vertices[^1], toId),
        ];

    private int End(Feature line, Position[] vertices, Position at, string? id)
    {
        // An end near an earlier one of its name is that one, unless it is exactly on another vertex.
        if (id is not null && _namedEnds.TryGetValue(id, out int known))
        {
            bool isNear = _positions[known].DistanceTo(Locate(at)) <= Reach(vertices);
            if (isNear && _vertices.TryAdd(Key(at, Anyone), known))
                return known;
        }

        int node = Vertex(at, line, Anyone);
        if (id is not null && _nodes.Find(id) == SiteTable.None && _namedEnds.TryAdd(id, node))
        {
            // A bend has only a made-up id. A node that is already an end or a point keeps its own.
            if (_nodes.Sites[node].IsBend)
                _nodes.Rename(node, id);
            else
                _nodes.Alias(id, node);
        }
        _nodes.Sites[node] = _nodes.Sites[node] with { IsBend = false };
        return node;
    }

    /// <summary>How far a line's end may be from the node that it names, and still mean it.</summary>
    private double Reach(Position[] vertices)
    {
        // The plane has no known scale, so there it is a twentieth of the line.
        const double Parts = 20;
        return _origin is null ? vertices.Zip(vertices.Skip(1), Distance).Sum() / Parts : LineSegments.NearMetres;
    }

    private double Distance(Position a, Position b) => Locate(a).DistanceTo(Locate(b));

    private PlanePoint Locate(Position at) =>
        _origin is { } origin ? PlanePoint.Around(origin, at.X.ToDouble(), at.Y.ToDouble()) : at.Approximate;

    /// <summary>Equal for one position, which longitudes 180 and -180 are.</summary>
    private VertexKey Key(Position at, Segment owner)
    {
        Rational x = Exact(at.X);
        if (_origin is not null && x == -180)
            x = 180;
        return new VertexKey(x, Exact(at.Y), owner.From, owner.To);
    }

    /// <summary>The node at a position, which is made as a bend if there is none.</summary>
    private int Vertex(Position at, Feature line, Segment owner)
    {
        VertexKey key = Key(at, owner);
        if (_vertices.TryGetValue(key, out int node))
            return node;
        node = AddNode(new Site(UnusedId(), at.X, at.Y) { IsBend = true }, line.Index);
        _vertices[key] = node;
        return node;
    }

    private string UnusedId()
    {
        while (true)
        {
            _generated++;
            string id = $"v{_generated}";
            // The name of an end may be given to a node later.
            if (_nodes.Find(id) == SiteTable.None && !_endNames.Contains(id))
                return id;
        }
    }

    private int AddNode(Site site, int feature)
    {
        _positions.Add(Locate(Position.Of(site)));
        return _nodes.Add(site, feature);
    }

    private void AddLinks(Draft draft, Feature line, Segment[] pieces)
    {
        JsonValue? stated = _context.Options.StatedLengths ? StatedLength(draft, line) : null;
        for (int i = 0; i < pieces.Length; i++)
        {
            // The first piece carries the length of the whole line, which is shared out once the unit is known.
            Real? length = i == 0 ? stated?.Number() : null;
            draft.Add(new Link(pieces[i].From, pieces[i].To, length, line.Index) { Pieces = pieces.Length - i });
        }
    }

    private JsonValue? StatedLength(Draft draft, Feature line)
    {
        (JsonValue? stated, string? unit) = _file.Property(line, Headings.Length);
        if (stated is null)
            return null;
        if (unit != draft.StatedLengthUnit && draft.Links.Exists(link => link.Length is not null))
            throw stated.Error("this length is not in the unit of those before it");
        draft.StatedLengthUnit = unit;
        return stated;
    }

    /// <summary>A position, and the two points whose lines alone may share it.</summary>
    private sealed record VertexKey(Rational X, Rational Y, int FirstOwner, int SecondOwner);

    /// <summary>A line with what its properties call its ends.</summary>
    private sealed record NamedLine(Feature Feature, string? From, string? To);

    /// <summary>A line with the nodes along each of its parts.</summary>
    private sealed record Line(Feature Feature, List<List<int>> Parts);
}
