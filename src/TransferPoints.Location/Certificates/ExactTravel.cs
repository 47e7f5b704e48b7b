namespace TransferPoints.Location;

/// <summary>
/// The checker's own statement of the travel times, in exact numbers. It repeats the solver's model on purpose, so that
/// a fault in one does not vouch for itself. A way's time is Access(x) + Between + Access(y), where a station is at a
/// fraction of its piece. A way to an existing station has no second access, since Between reaches its place.
/// </summary>
internal sealed class ExactTravel(
    Instance instance,
    CutTrack track,
    ProofPiece[] pieces,
    ProofDemand demand,
    StationRides existing
)
{
    private const int CachedTimes = 2_000_000;

    private readonly Dictionary<int, Real?[]> _rides = [];
    private readonly Dictionary<(int Piece, int Facility, NodeOfEdge End), Real> _bestFractions = [];

    /// <summary>Whether a way's least time over a box is within its level.</summary>
    public bool MayFit(ProofRegion[] box, Way way) => LeastTime(box, way) is { } time && time <= demand.Level(way.Trip);

    /// <summary>A way's least time over a box, or null when there is no such ride.</summary>
    public Real? LeastTime(ProofRegion[] box, Way way)
    {
        if (Between(box, way) is not { } between)
            return null;
        (int placeX, int placeY) = FacilitiesOf(way);
        Real second = way.Y == Way.Existing ? Real.Zero : LeastAccess(box[way.Y], placeY, way.EndOfY);
        return LeastAccess(box[way.X], placeX, way.EndOfX) + between + second;
    }

    /// <summary>
    /// Whether a way is nowhere in a box quicker than another that differs only in its route, and has a ride. They
    /// share their walks, so the difference is linear.
    /// </summary>
    public bool IsNoQuicker(ProofRegion[] box, Way way, Way other)
    {
        if (Between(box, way) is not { } between)
            return true;
        Real onY = way.Y == Way.Existing ? Real.Zero : LeastMore(box[way.Y], way.EndOfY, other.EndOfY);
        return LeastMore(box[way.X], way.EndOfX, other.EndOfX) + between + onY >= Between(box, other)!;

        Real LeastMore(ProofRegion part, NodeOfEdge end, NodeOfEdge otherEnd) =>
            new[] { part.Start, part.End }
                .Select(t => Ride(part, end, t) - Ride(part, otherEnd, t))
                .Aggregate(Real.Min);
    }

    /// <summary>Whether the tangents prove that their ways never all fit their levels in the box.</summary>
    public bool IsConflict(ProofRegion[] box, IReadOnlyList<Tangent> tangents)
    {
        if (!tangents.All(tangent => IsWellFormed(box, tangent)))
            return false;

        // Where all the ways fit, no tangent is positive. Their sum is linear, so each station has a worst end.
        Rational[] corner = Array.ConvertAll(box, region => region.Start);
        Real least = SumAtCorner();
        for (int station = 0; station < box.Length; station++)
        {
            corner[station] = box[station].End;
            Real moved = SumAtCorner();
            if (moved < least)
                least = moved;
            else
                corner[station] = box[station].Start;
        }
        return least.Sign > 0;

        Real SumAtCorner() => tangents.Aggregate(Real.Zero, (sum, t) => sum + (t.Multiplier * ValueOf(box, t, corner)));
    }

    /// <summary>
    /// A tangent's value at a fraction for each station. It is at most the way's time less its level.
    /// </summary>
    public Real ValueOf(ProofRegion[] box, Tangent tangent, Rational[] at)
    {
        var way = Way.Of(tangent);
        (ExactVector toX, ExactVector toY) = Walks(box, way, at);
        (ExactVector alongX, ExactVector alongY) = VectorsOf(tangent);

        // A walk is at least its component along a vector that is no longer than 1.
        Real first = alongX.Dot(toX) + Ride(box[way.X], way.EndOfX, at[way.X]);
        Real second = way.Y == Way.Existing ? Real.Zero : alongY.Dot(toY) + Ride(box[way.Y], way.EndOfY, at[way.Y]);
        return first + Between(box, way)! + second - demand.Level(way.Trip);
    }

    /// <summary>The vectors from a way's places to its new stations. The second is 0 if there is only one.</summary>
    public (ExactVector ToX, ExactVector ToY) Walks(ProofRegion[] box, Way way, Rational[] at)
    {
        (int placeX, int placeY) = FacilitiesOf(way);
        ExactVector toY = way.Y == Way.Existing ? new ExactVector(0, 0) : Walk(box[way.Y], placeY, at[way.Y]);
        return (Walk(box[way.X], placeX, at[way.X]), toY);
    }

    private static (ExactVector ForX, ExactVector ForY) VectorsOf(Tangent tangent)
    {
        IReadOnlyList<Rational> parts = tangent.Vectors;
        return (new ExactVector(parts[0], parts[1]), new ExactVector(parts[2], parts[3]));
    }

    private bool IsWellFormed(ProofRegion[] box, Tangent tangent)
    {
        var way = Way.Of(tangent);
        bool hasY = way.Y == Way.Existing || (way.X < way.Y && way.Y < box.Length);
        if (way.Number < 0 || way.Trip >= instance.Trips.Count || way.X < 0 || way.X >= box.Length || !hasY)
            return false;
        if (!way.IsOnParts(box) || Between(box, way) is null)
            return false;
        // A negative multiplier would turn a lower bound into an upper one.
        if (tangent.Multiplier.Sign < 0 || tangent.Vectors is not [_, _, _, _])
            return false;
        (ExactVector forX, ExactVector forY) = VectorsOf(tangent);
        return forX.Dot(forX) <= 1 && forY.Dot(forY) <= 1;
    }

    private (int AtX, int AtY) FacilitiesOf(Way way)
    {
        (int from, int to, _, _) = instance.Trips[way.Trip];
        return way.BoardsAtY ? (to, from) : (from, to);
    }

    private ExactVector Along(ProofRegion part) =>
        track.Nodes[pieces[part.First].To] - track.Nodes[pieces[part.First].From];

    private ExactVector Walk(ProofRegion part, int facility, Real t) =>
        track.Nodes[pieces[part.First].From] - demand.At(facility) + (t * Along(part));

    private Real Ride(ProofRegion part, NodeOfEdge end, Real t) =>
        pieces[part.First].Ride * (end == NodeOfEdge.First ? t : 1 - t);

    private Real LeastAccess(ProofRegion part, int facility, NodeOfEdge end)
    {
        if (!_bestFractions.TryGetValue((part.First, facility, end), out Real? best))
            _bestFractions[(part.First, facility, end)] = best = BestFraction(part, facility, end);

        // Access is convex, so over a part it is least at the point nearest to its least on the whole line.
        Real t = Real.Min(Real.Max(best, part.Start), part.End);
        return Walk(part, facility, t).Length + Ride(part, end, t);
    }

    private Real BestFraction(ProofRegion part, int facility, NodeOfEdge end)
    {
        ExactVector along = Along(part);
        Real spanSquared = along.Dot(along);
        Real slope = Ride(part, end, 1) - Ride(part, end, 0);

        // Unless riding is faster than walking along the piece, it is best to walk to the end itself.
        Real room = spanSquared - (slope * slope);
        if (room.Sign <= 0)
            return (int)end;

        // Otherwise the derivative vanishes at one point of the piece's line.
        ExactVector toStart = Walk(part, facility, 0);
        return (-toStart.Dot(along) - (slope * Real.Abs(toStart.Cross(along)) / Real.Sqrt(room))) / spanSquared;
    }

    /// <summary>Boarding plus the time between the accesses, or null when there is no such ride.</summary>
    private Real? Between(ProofRegion[] box, Way way)
    {
        ProofPiece ofX = pieces[box[way.X].First];
        int node = ofX.Node(way.EndOfX);
        Real? time;
        if (way.Y == Way.Existing)
            time = existing.Onward(node, demand.At(FacilitiesOf(way).AtY));
        else if (way.IsAlongOnePiece(box))
            time = -ofX.Ride;
        else
            time = RidesFrom(node)[pieces[box[way.Y].First].Node(way.EndOfY)];
        return time is null ? null : instance.BoardingTime + time;
    }

    private Real?[] RidesFrom(int node)
    {
        if (_rides.TryGetValue(node, out Real?[]? rides))
            return rides;
        if ((long)_rides.Count * track.Nodes.Count > CachedTimes)
            _rides.Clear();
        return _rides[node] = track.Times([(node, Real.Zero)]);
    }
}
