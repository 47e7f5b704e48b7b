namespace TransferPoints.Formats;

/// <summary>
/// Builds a network from the lines of a layer, which join by the ids of their ends or by vertices they share.
/// </summary>
internal sealed class LayerNetwork
{
    // The owner of a vertex that any line may share.
    private static readonly Segment Anyone = new(-1, -1);

    private readonly Layer _layer;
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

    /// <summary>The metres in one planar unit; null for degrees, and when the unit is not known.</summary>
    private readonly double? _metres;

    /// <summary>The points that a file of their own gives, which follow those of the layer; null without one.</summary>
    private readonly SiteTable? _stops;
    private readonly int _ownPoints;

    /// <summary>The ids of the points that are near a line and are left off it.</summary>
    private readonly HashSet<string> _besideTrack = [];
    private bool _refersToPoints;
    private int _generated;
    private int _farEnds;

    private LayerNetwork(Layer layer, SiteTable? stops, ReadContext context)
    {
        _layer = layer;
        _context = context;
        layer.ReportEmpty(context);
        _points = new LayerSites(layer, context).Points();
        _nodes = new SiteTable(layer.Source, Role.Nodes) { Frame = layer.Frame };
        Feature first = layer.Features.Find(feature => feature.IsLine)
            ?? throw layer.Source.Error(
                "it has no LineString or MultiLineString, so it is no network; "
                    + $"places are given with {context.Names.Facilities}"
            );
        Position start = first.Parts[0].Vertices()[0];
        if (layer.IsDegrees(context))
            _origin = start.Approximate;
        else if ((layer.Frame.System?.Unit ?? Units.Symbol(context.Options.CoordinateUnit)) is { } unit)
            _metres = LengthUnits.Metres(unit).ToDouble();
        _ownPoints = _points.Sites.Count;
        _stops = stops;
        if (stops is not null)
            _points = WithStops(stops);
        _points = Identity.OfEnds(_points, EndsOf(NamedLines()), context);
    }

    private string Name => _layer.Source.Name;

    private bool IsInMetres => _origin is not null || _metres is not null;

    /// <param name="layer">The lines, and any points among them.</param>
    /// <param name="stops">More points, or null.</param>
    /// <param name="context">The read.</param>
    public static Draft Read(Layer layer, SiteTable? stops, ReadContext context) =>
        new LayerNetwork(layer, stops, context).Build();

    private static string[] EndsOf(IEnumerable<NamedLine> lines) =>
        [
            .. lines
                .Where(line => line is { From: not null, To: not null })
                .SelectMany(line => new[] { line.From!, line.To! }),
        ];

    // A coordinate may be a string with a root, which has no fraction to be a key.
    private static Rational Exact(Real value) =>
        value.TryGetRational(out Rational fraction) ? fraction : Rational.FromDouble(value.ToDouble());

    private static IEnumerable<Segment> Segments(Line line) =>
        line
            .Parts.SelectMany(part => part.Zip(part.Skip(1), (from, to) => new Segment(from, to)))
            .Where(segment => segment.From != segment.To);

    /// <summary>The points of the layer, and then those of another file in the layer's coordinates.</summary>
    private SiteTable WithStops(SiteTable stops)
    {
        CoordinateSystem? system = _layer.Frame.System ?? (_origin is null ? null : CoordinateSystem.Wgs84);
        new Overlay(Projection: null, system).Move(stops, _context);
        // Lines that name no system are in that of their points, if they are to meet them at all.
        if (_layer.Frame == Frame.Unknown)
            _nodes.Frame = stops.Frame;
        stops.Frame = _nodes.Frame;
        stops.Unit = null;
        if (_ownPoints == 0)
            return stops;

        var all = new SiteTable(_layer.Source, Role.Nodes) { Frame = _nodes.Frame };
        foreach ((int i, Site point) in _points.Sites.Index())
            all.Add(point, _points.At[i]);
        foreach ((int i, Site stop) in stops.Sites.Index())
        {
            int known = all.Find(stop.Id);
            if (known == SiteTable.None)
                all.Add(stop, Source.Nowhere);
            else if (Position.Of(all.Sites[known]) != Position.Of(stop))
                throw stops.Source.Error(
                    stops.At[i],
                    $"the id {Quote(stop.Id)} is also that of another point, in {Name}"
                );
        }
        return all;
    }

    private Draft Build()
    {
        foreach ((int i, Site point) in _points.Sites.Index())
            _vertices.TryAdd(
                Key(Position.Of(point), Anyone),
                AddNode(point, i < _ownPoints ? _points.At[i] : Source.Nowhere)
            );
        List<Line> lines = ReadLines();
        _context.Count(
            _layer.Features.Count(feature => !feature.IsLine && !feature.IsPoint),
            $"features of {Name} left out because they are neither lines nor single points"
        );

        // Signals and entrances are no stations, but stored edge numbers rely on their cutting the lines.
        int[] furniture =
        [
            .. _layer
                .Features.Where(feature => feature.IsPoint && OsmTags.IsFurniture(feature.Properties))
                .Select(point => Vertex(point.Parts[0].Paths.First()[0], point, Anyone))
                .Distinct(),
        ];

        var segments = new LineSegments(
            lines.SelectMany(Segments),
            _nodes,
            _positions,
            _origin is not null,
            IsInMetres
        );
        segments.MarkJunctions();
        if (segments.TouchingEnds() is [var first, ..] touching)
        {
            const string Doubt = "a line ends at another without a shared vertex, so they do not connect";
            _context.Warn(_layer.Source.Error(_nodes.At[first], $"{Doubt}; such ends: {touching.Length}"));
        }
        foreach (int bend in furniture.Where(node => node >= _points.Sites.Count && !segments.IsOnLine(node)))
            segments.Place(bend, reach: null);
        if (PlacePoints(segments))
            DemoteEnds();
        else if (_points.Sites.Count > 0)
            _context.Note($"no point of {Name} is on a line, so the ends and junctions of the lines count as stations");

        var draft = new Draft(_nodes, _layer.Source) { BesideTrack = _besideTrack };
        // The places stay where they were drawn, though their nodes may have moved onto a line.
        if (_points.Sites.Count > 0)
            draft.Facilities = () => _points.AsFacilities(_ => true);
        foreach (Line line in lines)
            AddLinks(draft, line.Feature, [.. Segments(line).SelectMany(segments.Split)]);
        return draft;
    }

    /// <summary>Puts the points beside lines on them. False when no point is on or near a line.</summary>
    private bool PlacePoints(LineSegments segments)
    {
        // Nodes that lines refer to are where they belong, and the others in such a file are no stations.
        Snaps? snaps =
            _stops is null || _refersToPoints
                ? null
                : new Snaps(
                    _stops.Source,
                    IsInMetres ? null : Coordinates.Diagonal(_nodes.Sites.Where((_, node) => segments.IsOnLine(node)))
                );
        int placed = 0;
        bool isAnyOnLine = false;
        for (int point = 0; point < _points.Sites.Count; point++)
        {
            Snaps? rule = point < _ownPoints ? null : snaps;
            double? distance = segments.IsOnLine(point) ? 0 : segments.Place(point, rule?.Reach);
            if (distance is null && segments.IsBesideLine(point))
                _besideTrack.Add(_points.Sites[point].Id);
            isAnyOnLine |= distance is not null;
            rule?.Add(_points.Sites[point], distance);
            if (rule is null && distance is not null && !segments.IsOnLine(point))
                placed++;
        }
        _context.Count(placed, $"points of {Name} beside a line that became nodes on it");
        snaps?.Report(_context);
        return isAnyOnLine || _besideTrack.Count > 0;
    }

    /// <summary>
    /// Where points say which are the stations, the other ends and junctions are only where the lines were cut, as
    /// OpenStreetMap's are at every tunnel and bridge.
    /// </summary>
    private void DemoteEnds()
    {
        HashSet<int> named = [.. _namedEnds.Values];
        int demoted = 0;
        for (int node = _points.Sites.Count; node < _nodes.Sites.Count; node++)
        {
            if (_nodes.Sites[node].IsBend || named.Contains(node))
                continue;
            _nodes.Sites[node] = _nodes.Sites[node] with { IsBend = true };
            demoted++;
        }
        _context.Count(demoted, $"ends and junctions of lines in {Name} that are no stations, since points give those");
    }

    /// <summary>The lines, with what their properties call their ends.</summary>
    private List<NamedLine> NamedLines()
    {
        List<NamedLine> lines =
        [
            .. _layer
                .Features.Where(feature => feature.IsLine)
                .Select(line => new NamedLine(line, _layer.Text(line, Headings.From), _layer.Text(line, Headings.To))),
        ];
        ILookup<(string?, string?), NamedLine> byEnds = lines.ToLookup(line => (line.From, line.To));
        bool IsId(string? end) => end is not null && _points.IdOrigin != IdOrigin.Names && _points.HasId(end);
        // A route's termini are free text. They name ends only of a route in one piece, in a layer without points.
        bool NamesItsEnds(NamedLine line) =>
            !OsmTags.IsRoute(line.Feature.Properties)
            || (IsId(line.From) && IsId(line.To))
            || (_points.Sites.Count == 0 && byEnds[(line.From, line.To)].Count() == 1);

        return lines.ConvertAll(line => NamesItsEnds(line) ? line : line with { From = null, To = null });
    }

    /// <summary>
    /// Whether from and to refer to the points. They do if one is a point's id, or if all are points' names. Otherwise
    /// they are only labels, and if some are points' names, free text that is taken off the lines.
    /// </summary>
    private bool RefersToPoints(List<NamedLine> lines)
    {
        string[] ends = EndsOf(lines);
        if (_points.IdOrigin != IdOrigin.Names && ends.Any(_points.HasId))
            return true;
        string[] unknown = Array.FindAll(ends, end => _points.FindLoosely(end, context: null) == SiteTable.None);
        if (unknown.Length > 0 && unknown.Length < ends.Length)
        {
            for (int i = 0; i < lines.Count; i++)
                lines[i] = lines[i] with { From = null, To = null };
            _context.Warn(
                $"some ends of lines in {Name}, such as {Quote(unknown[0])}, name no point, "
                    + "so all lines join by their geometry"
            );
        }
        return ends.Length > 0 && unknown.Length == 0;
    }

    private List<Line> ReadLines()
    {
        List<NamedLine> named = NamedLines();
        _endNames.UnionWith(named.SelectMany(line => new[] { line.From, line.To }));
        _refersToPoints = RefersToPoints(named);
        List<Line> lines = named.ConvertAll(line => new Line(line.Feature, NodesOf(line)));
        if (_farEnds > 0)
        {
            _context.Warn(
                $"line ends in {Name} that are far from the point they name, "
                    + $"and are joined to it by a straight piece: {_farEnds}"
            );
        }
        return lines;
    }

    private List<List<int>> NodesOf(NamedLine line)
    {
        Position[][] parts = Parts(line.Feature);
        if (_refersToPoints && line is { From: { } from, To: { } to })
            return [BetweenPoints(line.Feature, Polyline.Chain(parts, Locate), from, to)];
        if (parts is [var only])
            return [ByVertices(line.Feature, only, line.From, line.To)];
        // Of several parts, it is not known which have the named ends.
        return [.. parts.Select(part => ByVertices(line.Feature, part, fromId: null, toId: null))];
    }

    /// <summary>The parts of a line, with those that were cut at the antimeridian made whole.</summary>
    private Position[][] Parts(Feature line)
    {
        var parts = new List<Position[]>();
        foreach (Position[] part in line.Parts.Select(part => part.Vertices()))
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

    /// <summary>The nodes of a line that names the points at its ends.</summary>
    private List<int> BetweenPoints(Feature line, Position[] vertices, string fromId, string toId)
    {
        int from = PointNamed(fromId, line);
        int to = PointNamed(toId, line);
        Position[] bends = Polyline.Bends(vertices, _positions[from], _positions[to], Reach(vertices), Locate);
        _farEnds += bends.Length - (vertices.Length - 2);

        // Bends are shared only with lines between the same two points, so that the two directions of a line merge.
        Segment owner = new Segment(from, to).Undirected;
        return [from, .. bends.Select(at => Vertex(at, line, owner)), to];
    }

    private int PointNamed(string id, Feature line)
    {
        int point = _points.FindLoosely(id, _context);
        return point != SiteTable.None
            ? point
            : throw _layer.Source.Error(line.Index, _points.Unknown(id) + Identity.Hint(_points, id, _context));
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

    private PlanePoint Locate(Position at)
    {
        (double x, double y) = at.Approximate;
        return _origin is { } origin
            ? PlanePoint.Around(origin, x, y)
            : new PlanePoint(x * (_metres ?? 1), y * (_metres ?? 1));
    }

    /// <summary>Equal for one position, which longitudes 180 and -180 are.</summary>
    private VertexKey Key(Position at, Segment owner)
    {
        Rational x = Exact(at.X);
        if (_origin is not null && x == -180)
            x = 180;
        return new VertexKey(x, Exact(at.Y), owner.From, owner.To);
    }

    /// <summary>The node at a position, which is made as a bend if there is none.</summary>
    private int Vertex(Position at, Feature feature, Segment owner)
    {
        VertexKey key = Key(at, owner);
        if (_vertices.TryGetValue(key, out int node))
            return node;
        node = AddNode(new Site(UnusedId(), at.X, at.Y) { IsBend = true }, feature.Index);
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
        Real? stated = _context.Options.StatedLengths ? StatedLength(draft, line) : null;
        for (int i = 0; i < pieces.Length; i++)
        {
            // The first piece carries the length of the whole line, which is shared out once the unit is known.
            Real? length = i == 0 ? stated : null;
            draft.Add(new Link(pieces[i].From, pieces[i].To, length, line.Index) { Pieces = pieces.Length - i });
        }
    }

    private Real? StatedLength(Draft draft, Feature line)
    {
        (string? stated, string? unit) = _layer.Property(line, Headings.Length);
        if (stated is null)
            return null;
        if (unit != draft.StatedLengthUnit && draft.Links.Exists(link => link.Length is not null))
            throw _layer.Source.Error(line.Index, "its length is not in the unit of those before it");
        draft.StatedLengthUnit = unit;
        try
        {
            return DecimalCache.ParseOnce(stated) ?? Expression.ParseConstant(stated);
        }
        catch (Exception error) when (error is ExpressionSyntaxException or UndecidedException)
        {
            throw _layer.Source.Error(line.Index, NotANumber(stated, "length"));
        }
    }

    /// <summary>A position, and the two points whose lines alone may share it.</summary>
    private sealed record VertexKey(Rational X, Rational Y, int FirstOwner, int SecondOwner);

    /// <summary>A line with what its properties call its ends.</summary>
    private sealed record NamedLine(Feature Feature, string? From, string? To);

    /// <summary>A line with the nodes along each of its parts.</summary>
    private sealed record Line(Feature Feature, List<List<int>> Parts);
}
