namespace TransferPoints.Location;

/// <summary>A closed part of an edge, with its ends as rounded shares of the edge's length.</summary>
internal readonly record struct TrackPiece(int Edge, double Start, double End)
{
    public bool IsWholeEdge => Start == 0 && End == 1;

    /// <summary>The part between two shares of the piece. On a whole edge they are not rounded.</summary>
    public TrackPiece Part(double from, double to) =>
        new(Edge, Start + (from * (End - Start)), Start + (to * (End - Start)));
}

/// <summary>
/// The pieces of track on which new stations may be placed, by edge and then by offset. The searches know edges only
/// through these, while rides use the whole network.
/// </summary>
internal sealed class OpenTrack
{
    private readonly Network _network;
    private readonly TrackPiece[] _pieces;

    // Null when every edge is one piece, which spares the exact lengths of those that a search never reaches.
    private readonly (int Edge, Real Start, Real End)[]? _exact;

    /// <summary>The whole network.</summary>
    public OpenTrack(Network network)
    {
        _network = network;
        _pieces = new TrackPiece[network.Edges.Count];
        for (int edge = 0; edge < _pieces.Length; edge++)
            _pieces[edge] = new TrackPiece(edge, 0, 1);
    }

    /// <summary>One or more intervals of offsets that do not overlap. An interval may be a single point.</summary>
    public OpenTrack(Network network, IEnumerable<(int Edge, Real Start, Real End)> pieces)
    {
        _network = network;
        _exact = [.. pieces.OrderBy(piece => piece.Edge).ThenBy(piece => piece.Start)];
        _pieces = Array.ConvertAll(_exact, piece =>
        {
            Real length = network.Length(piece.Edge);
            return new TrackPiece(piece.Edge, (piece.Start / length).ToDouble(), (piece.End / length).ToDouble());
        });
    }

    public int Count => _pieces.Length;

    public TrackPiece this[int piece] => _pieces[piece];

    /// <summary>The network less some closed parts.</summary>
    public static OpenTrack Without(Network network, IReadOnlyList<ClosedTrack> closed)
    {
        if (closed.Count == 0)
            return new OpenTrack(network);
        ILookup<int, ClosedTrack> byEdge = closed.ToLookup(part => part.Edge);
        var pieces = new List<(int, Real, Real)>();
        for (int edge = 0; edge < network.Edges.Count; edge++)
        {
            List<(Real Start, Real End)> open = [(Real.Zero, network.Length(edge))];
            foreach (ClosedTrack part in byEdge[edge])
                open = [.. open.SelectMany(part.Leaves)];
            pieces.AddRange(open.Select(piece => (edge, piece.Start, piece.End)));
        }
        return new OpenTrack(network, pieces);
    }

    public (Real Start, Real End) Offsets(int piece) =>
        _exact is null ? (Real.Zero, _network.Length(_pieces[piece].Edge)) : (_exact[piece].Start, _exact[piece].End);

    public bool Contains(NetworkPoint point) =>
        _exact is null
        || Array.Exists(_exact, piece =>
            piece.Edge == point.Edge && piece.Start <= point.Offset && point.Offset <= piece.End
        );

    /// <summary>Some of the pieces.</summary>
    public OpenTrack Where(Func<int, bool> keepsPiece) =>
        new(
            _network,
            Enumerable
                .Range(0, Count)
                .Where(keepsPiece)
                .Select(p => (_pieces[p].Edge, Offsets(p).Start, Offsets(p).End))
        );

    /// <summary>The first piece that holds a point, of which there is one.</summary>
    public int PieceAt(NetworkPoint point) =>
        Enumerable.Range(0, Count).First(p => _pieces[p].Edge == point.Edge && point.Offset <= Offsets(p).End);

    /// <summary>The point at about a share of a piece: one of its ends, or a decimal of some seven digits.</summary>
    public NetworkPoint PointNear(int piece, double share)
    {
        const int Bits = 20;
        (Real start, Real end) = Offsets(piece);
        if (share is 0 or 1)
            return new NetworkPoint(_pieces[piece].Edge, share == 0 ? start : end);
        Rational near = Rational.FromDouble(double.Lerp(start.ToDouble(), end.ToDouble(), share));
        Real rounded = SimpleNumbers.DecimalNear(near, start, end, Bits);
        return new NetworkPoint(_pieces[piece].Edge, Real.Min(Real.Max(rounded, start), end));
    }

    public void CheckNotEmpty()
    {
        if (Count == 0)
            throw new InvalidInstanceException("closed", null, "all track is closed, so no new station can be placed");
    }

    /// <summary>The first and the last piece on the edge of a piece.</summary>
    public (int First, int Last) Siblings(int piece)
    {
        int edge = _pieces[piece].Edge;
        int first = piece;
        while (first > 0 && _pieces[first - 1].Edge == edge)
            first--;
        int last = piece;
        while (last + 1 < _pieces.Length && _pieces[last + 1].Edge == edge)
            last++;
        return (first, last);
    }
}
