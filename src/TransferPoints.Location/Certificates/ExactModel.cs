namespace TransferPoints.Location;

/// <summary>
/// What the checker asks about boxes. A <see cref="Way"/>'s time is Access(x) + Between + Access(y), so its least time
/// over a box is the sum of two minima in closed form. On one edge only x &lt;= y is considered, which loses nothing by
/// symmetry.
/// </summary>
internal sealed class ExactModel
{
    private const int NodesPerEdge = 2;

    // The cache of least times is emptied when it holds this many places.
    private const int CachedPlaces = 4_000_000;

    private readonly ExactTravel _travel;
    private readonly Trip[] _trips;
    private readonly int _placeCount;
    private readonly Real _unit;
    private readonly MeasuredTime[] _levels;

    // Caches. Each part of an edge comes back with every other edge, and each pair of edges with every box.
    private readonly Dictionary<(int Edge, int Place, NodeOfEdge Node), (Real At, MeasuredTime Time)> _minima = [];
    private readonly Dictionary<EdgePart, MeasuredTime?[]> _least = [];
    private (int FirstEdge, int SecondEdge, MeasuredTime?[,] ByNodes)? _between;

    public ExactModel(Instance instance)
    {
        _travel = new ExactTravel(instance);
        _trips = [.. instance.Trips];
        _placeCount = instance.Facilities.Count;
        Real[] straight = Array.ConvertAll(_trips, _travel.StraightDistance);
        Extent = straight.Concat(_travel.Lengths).Aggregate(Real.Max);
        _unit = Extent / MeasuredTime.UnitsPerExtent;

        // A trip between coincident places is never covered, and may have no level at all.
        AllWays = [.. Enumerable.Range(0, _trips.Length).Where(t => straight[t].Sign > 0).SelectMany(Way.AllOf)];
        _levels = [.. _trips.Select((trip, t) => Measure(straight[t].Sign > 0 ? _travel.Level(trip, straight[t]) : 0))];
    }

    /// <summary>The time from a place to one station, or the least to a part of an edge, and on to a node.</summary>
    private delegate MeasuredTime AccessTime(int place, NodeOfEdge node);

    /// <summary>The ways of all trips whose places differ, rising.</summary>
    public Way[] AllWays { get; }

    /// <summary>The longest edge or straight trip.</summary>
    public Real Extent { get; }

    public bool IsOnTrack(NetworkPoint point) =>
        point.Edge >= 0
        && point.Edge < _travel.Lengths.Count
        && point.Offset.Sign >= 0
        && point.Offset <= _travel.Lengths[point.Edge];

    public Real CoveredBy(NetworkPoint a, NetworkPoint b)
    {
        // In the other order, the way along one edge would ride a negative length.
        if (a.Edge == b.Edge && a.Offset > b.Offset)
            (a, b) = (b, a);
        return WeightOf(Within(a.Edge, AccessAt(a), b.Edge, AccessAt(b), AllWays));
    }

    /// <summary>The ways whose least time over the box is within their level.</summary>
    public List<Way> Possible(ProofBox box, IReadOnlyList<Way> ways)
    {
        // A box wholly beyond x = y is the mirror image of points that other boxes speak for.
        if (box.X.Edge == box.Y.Edge && box.X.Start > box.Y.End)
            return [];
        return Within(box.X.Edge, LeastAccess(box.X), box.Y.Edge, LeastAccess(box.Y), ways);
    }

    /// <summary>The weight of the trips of some rising ways.</summary>
    public Real WeightOf(List<Way> ways)
    {
        Real sum = Real.Zero;
        for (int i = 0; i < ways.Count; i++)
        {
            // The ways of one trip are neighbours, and it counts once.
            if (i == 0 || ways[i].Trip != ways[i - 1].Trip)
                sum += _trips[ways[i].Trip].Weight;
        }
        return sum;
    }

    /// <summary>Whether the tangents prove that their ways never all fit their levels in the box.</summary>
    public bool IsConflict(ProofBox box, IReadOnlyList<Tangent> tangents)
    {
        if (!tangents.All(tangent => IsWellFormed(box, tangent)))
            return false;

        // Where all the ways fit, no tangent is positive. Their sum is linear, so the corners decide whether it is.
        foreach ((Rational x, Rational y) in box.Corners)
        {
            Real sum = Real.Zero;
            foreach (Tangent tangent in tangents)
                sum += tangent.Multiplier * ValueOf(box, tangent, x, y);
            if (sum.Sign <= 0)
                return false;
        }
        return true;
    }

    /// <summary>
    /// A tangent's value at fractions x and y of a box's edges. It is at most the way's time less its level.
    /// </summary>
    public Real ValueOf(ProofBox box, Tangent tangent, Real x, Real y)
    {
        var way = new Way(tangent.Way);
        (ExactVector toX, ExactVector toY) = Walks(box, way, x, y);
        (ExactVector alongX, ExactVector alongY) = VectorsOf(tangent);

        // A walk is at least its component along a vector that is no longer than 1.
        Real first = alongX.Dot(toX) + _travel.Ride(box.X.Edge, way.EndOfX, x);
        Real second = alongY.Dot(toY) + _travel.Ride(box.Y.Edge, way.EndOfY, y);
        return first + Between(box, way)!.Exact + second - _levels[way.Trip].Exact;
    }

    /// <summary>The vectors from a way's two places to their stations.</summary>
    public (ExactVector ToX, ExactVector ToY) Walks(ProofBox box, Way way, Real x, Real y)
    {
        (int placeX, int placeY) = PlacesOf(way);
        return (_travel.Walk(box.X.Edge, placeX, x), _travel.Walk(box.Y.Edge, placeY, y));
    }

    private static (ExactVector ForX, ExactVector ForY) VectorsOf(Tangent tangent)
    {
        IReadOnlyList<Rational> parts = tangent.Vectors;
        return (new ExactVector(parts[0], parts[1]), new ExactVector(parts[2], parts[3]));
    }

    private bool IsWellFormed(ProofBox box, Tangent tangent)
    {
        var way = new Way(tangent.Way);
        if (way.Number < 0 || way.Trip >= _trips.Length || Between(box, way) is null)
            return false;
        // A negative multiplier would turn a lower bound into an upper one.
        if (tangent.Multiplier.Sign < 0 || tangent.Vectors is not [_, _, _, _])
            return false;
        (ExactVector forX, ExactVector forY) = VectorsOf(tangent);
        return forX.Dot(forX) <= 1 && forY.Dot(forY) <= 1;
    }

    private (int AtX, int AtY) PlacesOf(Way way)
    {
        (int from, int to, _, _) = _trips[way.Trip];
        return way.BoardsAtY ? (to, from) : (from, to);
    }

    private List<Way> Within(
        int firstEdge,
        AccessTime first,
        int secondEdge,
        AccessTime second,
        IReadOnlyList<Way> ways
    )
    {
        MeasuredTime?[,] between = Between(firstEdge, secondEdge);
        var within = new List<Way>();
        foreach (Way way in ways)
        {
            // Between separate parts of the network there is no ride.
            if (between[(int)way.EndOfX, (int)way.EndOfY] is not { } ride)
                continue;
            (int placeX, int placeY) = PlacesOf(way);
            if (_levels[way.Trip].Allows(first(placeX, way.EndOfX), ride, second(placeY, way.EndOfY)))
                within.Add(way);
        }
        return within;
    }

    private AccessTime AccessAt(NetworkPoint point)
    {
        Real t = point.Offset / _travel.Lengths[point.Edge];
        var known = new MeasuredTime?[NodesPerEdge * _placeCount];
        return (place, node) =>
            known[(NodesPerEdge * place) + (int)node] ??= Measure(_travel.Access(point.Edge, place, node, t));
    }

    private AccessTime LeastAccess(EdgePart part)
    {
        if (_least.Count * _placeCount > CachedPlaces)
            _least.Clear();
        if (!_least.TryGetValue(part, out MeasuredTime?[]? known))
        {
            known = new MeasuredTime?[NodesPerEdge * _placeCount];
            _least[part] = known;
        }
        return (place, node) => known[(NodesPerEdge * place) + (int)node] ??= LeastAccess(part, place, node);
    }

    private MeasuredTime LeastAccess(EdgePart part, int place, NodeOfEdge node)
    {
        if (!_minima.TryGetValue((part.Edge, place, node), out (Real At, MeasuredTime Time) minimum))
        {
            Real at = _travel.BestFraction(part.Edge, place, node);
            minimum = (at, Measure(_travel.Access(part.Edge, place, node, at)));
            _minima[(part.Edge, place, node)] = minimum;
        }

        // Access is convex, so over a part it is least at the point nearest to the edge's own minimum.
        if (minimum.At < part.Start)
            return Measure(_travel.Access(part.Edge, place, node, part.Start));
        if (minimum.At > part.End)
            return Measure(_travel.Access(part.Edge, place, node, part.End));
        return minimum.Time;
    }

    private MeasuredTime? Between(ProofBox box, Way way) =>
        Between(box.X.Edge, box.Y.Edge)[(int)way.EndOfX, (int)way.EndOfY];

    /// <summary><see cref="ExactTravel.Between"/> for each node of the first edge and each of the second.</summary>
    private MeasuredTime?[,] Between(int firstEdge, int secondEdge)
    {
        if (_between is { } last && last.FirstEdge == firstEdge && last.SecondEdge == secondEdge)
            return last.ByNodes;

        var byNodes = new MeasuredTime?[NodesPerEdge, NodesPerEdge];
        foreach (NodeOfEdge ofFirst in Enum.GetValues<NodeOfEdge>())
        {
            foreach (NodeOfEdge ofSecond in Enum.GetValues<NodeOfEdge>())
            {
                if (_travel.Between(firstEdge, ofFirst, secondEdge, ofSecond) is { } time)
                    byNodes[(int)ofFirst, (int)ofSecond] = Measure(time);
            }
        }

        _between = (firstEdge, secondEdge, byNodes);
        return byNodes;
    }

    private MeasuredTime Measure(Real time) => new(time, _unit);
}
