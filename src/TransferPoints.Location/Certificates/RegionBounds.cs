namespace TransferPoints.Location;

/// <summary>Lower bounds in whole units on the times of a box. They depend on a place, and not on a trip.</summary>
internal sealed class RegionBounds(CutTrack track, ProofPiece[] pieces, ProofDemand demand, StationRides existing)
{
    // How many numbers each cache may hold: those of the parts of pieces, and those of the rides.
    private const long CachedNumbers = 1L << 25;
    private const int RowsOfTwoHalves = 8;

    private static readonly NodeOfEdge[] Ends = [NodeOfEdge.First, NodeOfEdge.Second];

    private readonly Dictionary<ProofRegion, long[]> _ridesFromCluster = [];
    private readonly Dictionary<int, long[]> _ridesFromNode = [];
    private long[][]? _onwardFromNode;
    private long _keptNumbers;

    public (ProofRegion Lower, ProofRegion Upper) Halves(ProofRegion region)
    {
        if (region.KeptHalves is { } kept)
            return kept;
        (ProofRegion, ProofRegion) halves = region.Halve();
        if (!region.IsCluster)
            _keptNumbers += RowsOfTwoHalves * (long)demand.Places.Length;
        if (region.IsCluster || _keptNumbers < CachedNumbers)
            region.KeptHalves = halves;
        return halves;
    }

    /// <summary>Every route between two stations of a box, and from each of them to the existing stations.</summary>
    public List<RouteBound> Routes(ProofRegion[] box)
    {
        var routes = new List<RouteBound>();
        for (int x = 0; x < box.Length; x++)
        {
            for (int y = x + 1; y < box.Length; y++)
                AddBetween(routes, box, x, y);
            if (track.Stations.Length > 0)
                AddToExisting(routes, box[x], x);
        }
        return routes;
    }

    private static long[] Least(long[] a, long[] b)
    {
        long[] least = new long[a.Length];
        for (int place = 0; place < a.Length; place++)
            least[place] = Math.Min(a[place], b[place]);
        return least;
    }

    private static long Share(Rational fraction, long units) =>
        fraction.Sign == 0 ? 0 : (long)(fraction * units).Floor();

    private void AddBetween(List<RouteBound> routes, ProofRegion[] box, int x, int y)
    {
        if (box[x].IsCluster || box[y].IsCluster)
        {
            long between = demand.Boarding + Gap(box[x], box[y]);
            routes.Add(new RouteBound(new Way(0, x, y), Walks(box[x]), between, Walks(box[y])));
            return;
        }

        ProofPiece ofX = pieces[box[x].First];
        ProofPiece ofY = pieces[box[y].First];
        foreach (NodeOfEdge endOfX in Ends)
        {
            long[] rides = RidesFrom(ofX.Node(endOfX));
            foreach (NodeOfEdge endOfY in Ends)
            {
                var way = Way.Through(x, endOfX, y, endOfY);
                long ride = way.IsAlongOnePiece(box) ? -ofX.RideBelow - Ruler.Shortfall : rides[ofY.Node(endOfY)];
                routes.Add(new RouteBound(way, Access(box[x], endOfX), demand.Boarding + ride, Access(box[y], endOfY)));
            }
        }
    }

    private void AddToExisting(List<RouteBound> routes, ProofRegion region, int x)
    {
        if (region.IsCluster)
        {
            routes.Add(new RouteBound(new Way(0, x, Way.Existing), Walks(region), demand.Boarding, Onward(region)));
            return;
        }

        // No station is inside a piece, so a ride to one passes an end.
        foreach (NodeOfEdge end in Ends)
        {
            var way = Way.Through(x, end, Way.Existing, NodeOfEdge.First);
            routes.Add(
                new RouteBound(way, Access(region, end), demand.Boarding, OnwardFrom(pieces[region.First].Node(end)))
            );
        }
    }

    /// <summary>The least ride between the nodes of two regions, of which one is a cluster.</summary>
    private long Gap(ProofRegion a, ProofRegion b)
    {
        (ProofRegion larger, ProofRegion smaller) = a.Last - a.First >= b.Last - b.First ? (a, b) : (b, a);
        long[] rides = Cached(_ridesFromCluster, larger, NodesOf);
        long least = Ruler.Never;
        for (int i = smaller.First; i <= smaller.Last; i++)
            least = Math.Min(least, Math.Min(rides[pieces[i].From], rides[pieces[i].To]));
        return least;
    }

    private IEnumerable<int> NodesOf(ProofRegion cluster) =>
        pieces[cluster.First..(cluster.Last + 1)].SelectMany(piece => new[] { piece.From, piece.To }).Distinct();

    private long[] RidesFrom(int node) => Cached(_ridesFromNode, node, start => [start]);

    private long[] Cached<T>(Dictionary<T, long[]> cache, T key, Func<T, IEnumerable<int>> starts)
        where T : notnull
    {
        if (cache.TryGetValue(key, out long[]? rides))
            return rides;
        if ((long)cache.Count * track.Nodes.Count > CachedNumbers)
            cache.Clear();
        return cache[key] = track.TimesBelow(starts(key).Select(node => (node, 0L)));
    }

    /// <summary>For each place, the least walk to a region.</summary>
    private long[] Walks(ProofRegion region) =>
        region.Walks ??= region.IsCluster
            ? Least(Walks(Halves(region).Lower), Walks(Halves(region).Upper))
            : Row(region, 0, 0);

    /// <summary>For each place, the least time from a node of a region by way of an existing station.</summary>
    private long[] Onward(ProofRegion region) =>
        region.Onward ??= region.IsCluster
            ? Least(Onward(Halves(region).Lower), Onward(Halves(region).Upper))
            : Least(OnwardFrom(pieces[region.First].From), OnwardFrom(pieces[region.First].To));

    private long[] OnwardFrom(int node)
    {
        if (_onwardFromNode is null)
        {
            long[][] byPlace = [.. demand.Places.Select((_, place) => existing.OnwardBelow(place))];
            _onwardFromNode = [.. track.Nodes.Select((_, from) => Array.ConvertAll(byPlace, times => times[from]))];
        }
        return _onwardFromNode[node];
    }

    /// <summary>For each place, the least walk to a part plus the ride on to an end of its piece.</summary>
    private long[] Access(ProofRegion part, NodeOfEdge end)
    {
        long ride = pieces[part.First].RideBelow;
        return part.Accesses[(int)end] ??=
            end == NodeOfEdge.First
                ? Row(part, Share(part.Start, ride), Share(part.End, ride))
                : Row(part, Share(1 - part.Start, ride), Share(1 - part.End, ride));
    }

    private long[] Row(ProofRegion part, long rideAtStart, long rideAtEnd)
    {
        WholeVector from = track.Measured[pieces[part.First].From];
        WholeVector along = track.Measured[pieces[part.First].To] - from;
        WholeVector start = At(part.Start);
        WholeVector end = At(part.End);
        return Array.ConvertAll(demand.Measured, place =>
            Ruler.AccessBelow(start - place, end - place, rideAtStart, rideAtEnd)
        );

        WholeVector At(Rational t) => new(from.X + Share(t, along.X), from.Y + Share(t, along.Y));
    }
}
