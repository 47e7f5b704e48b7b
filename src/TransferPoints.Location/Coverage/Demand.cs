namespace TransferPoints.Location;

/// <summary>
/// The trips that new stations might win, as flows: trips between the same two places with the same level are covered
/// together whichever way they go, so they are merged. Places are numbered so that neighbours in the plane are close in number.
/// </summary>
internal sealed class Demand
{
    private const long StepsPerTrip = 100;

    private readonly int[] _trips;
    private readonly int[] _firstTrip;
    private readonly Real?[] _exactWeights;

    public Demand(
        Instance instance,
        IReadOnlyList<NetworkPoint> stations,
        IReadOnlyList<int> coveredToday,
        Leeway leeway
    )
    {
        leeway.Spend(StepsPerTrip * instance.TripArray.Length);
        (Instance, Stations) = (instance, new(instance, stations));
        Trip[] trips = instance.TripArray;
        Pace = FastestPace(instance);
        int[] open = Winnable(coveredToday),
            place = new int[instance.Facilities.Count];
        foreach (int t in open)
            place[trips[t].From] = place[trips[t].To] = 1;
        Facilities = [.. Enumerable.Range(0, place.Length).Where(f => place[f] == 1)];
        (int rows, string what) =
            Stations.Count > 0 && instance.Network.Nodes.Count > instance.Network.Edges.Count
                ? (instance.Network.Nodes.Count, "nodes")
                : (instance.Network.Edges.Count, "edges");
        if ((long)Facilities.Length * rows > InstanceLimits.EdgesTimesFacilities)
        {
            throw new InvalidInstanceException(
                "facilities",
                null,
                $"{Facilities.Length} facilities with demand times {rows} {what} is past the limit of {InstanceLimits.EdgesTimesFacilities}"
            );
        }

        SpatialOrder.SortIntoRuns(Facilities, instance.FacilityX, instance.FacilityY, 16);
        for (int p = 0; p < Facilities.Length; p++)
            place[Facilities[p]] = p;

        int[] low = new int[trips.Length],
            high = new int[trips.Length];
        foreach (int t in open)
        {
            (low[t], high[t]) = (
                Math.Min(place[trips[t].From], place[trips[t].To]),
                Math.Max(place[trips[t].From], place[trips[t].To])
            );
        }

        _trips = SortBy(SortBy(open, high), low);
        var flows = new Flow[_trips.Length];
        _firstTrip = new int[_trips.Length + 1];
        for (int i = 0; i < _trips.Length; i++)
        {
            int t = _trips[i],
                previous = i > 0 ? _trips[i - 1] : -1;
            if (
                previous >= 0
                && low[t] == low[previous]
                && high[t] == high[previous]
                && trips[t].Acceptance == trips[previous].Acceptance
            )
            {
                flows[Count - 1] = flows[Count - 1] with { Weight = flows[Count - 1].Weight + instance.Weights[t] };
            }
            else
            {
                flows[Count++] = new(
                    low[t],
                    high[t],
                    instance.Levels[t],
                    instance.Weights[t],
                    instance.RoughDistance(t)
                );
            }

            _firstTrip[Count] = i + 1;
        }
        (Flows, _exactWeights) = (flows, new Real?[Count]);
    }

    public Instance Instance { get; }

    /// <summary>The existing stations.</summary>
    public StationSet Stations { get; }

    /// <summary>The facility of each place.</summary>
    public int[] Facilities { get; }

    /// <summary>The flows, of which the first <see cref="Count"/> are in use, sorted by their places.</summary>
    public Flow[] Flows { get; }

    public int Count { get; }

    /// <summary>The least time in which a ride can cross one unit of the plane.</summary>
    public double Pace { get; }

    public ReadOnlySpan<int> AllTrips => _trips;

    /// <summary>One of a flow's trips, which has its exact level.</summary>
    public int TripOf(int flow) => _trips[_firstTrip[flow]];

    public Real WeightOf(int flow)
    {
        if (_exactWeights[flow] is { } known)
            return known;
        Real sum = Real.Zero;
        for (int i = _firstTrip[flow]; i < _firstTrip[flow + 1]; i++)
            sum += Instance.TripArray[_trips[i]].Weight;
        return _exactWeights[flow] = sum;
    }

    public Real WeightOf(IEnumerable<int> flows) =>
        Instance.WeightOf(
            flows.SelectMany(flow => new ArraySegment<int>(
                _trips,
                _firstTrip[flow],
                _firstTrip[flow + 1] - _firstTrip[flow]
            ))
        );

    public double RoughWeightOf(IEnumerable<int> flows) => flows.Sum(flow => Flows[flow].Weight);

    private static double FastestPace(Instance instance)
    {
        Graph graph = instance.Network.Graph;
        double alpha = instance.RoughAlpha,
            pace = alpha;
        for (int e = 0; e < graph.Length.Length; e++)
        {
            if (instance.Network.Edges[e].Length is null)
                continue;
            double span = double.Hypot(
                graph.X[graph.From[e]] - graph.X[graph.To[e]],
                graph.Y[graph.From[e]] - graph.Y[graph.To[e]]
            );
            pace = Math.Min(pace, alpha * graph.Length[e] / (span + graph.AbsoluteError));
        }
        return pace;
    }

    /// <summary>The trips with weight that are not covered today, less those whose level even a door-to-door ride would miss.</summary>
    private int[] Winnable(IReadOnlyList<int> coveredToday)
    {
        Trip[] trips = Instance.TripArray;
        bool[] isCovered = new bool[trips.Length];
        foreach (int t in coveredToday)
            isCovered[t] = true;
        int[] open = new int[trips.Length];
        int count = 0;
        double boarding = Instance.BoardingTime.ToDouble();
        for (int t = 0; t < trips.Length; t++)
        {
            if (
                ((Pace * Instance.RoughDistance(t)) + boarding) * (1 - Graph.RelativeError)
                    <= Instance.Levels[t] + Instance.AbsoluteError
                && !isCovered[t]
                && (Instance.Weights[t] > 0 || trips[t].Weight.Sign > 0)
            )
            {
                open[count++] = t;
            }
        }
        return open[..count];
    }

    /// <summary>A stable counting sort by a place number.</summary>
    private int[] SortBy(int[] items, int[] key)
    {
        int[] next = new int[Facilities.Length + 1],
            sorted = new int[items.Length];
        foreach (int item in items)
            next[key[item] + 1]++;
        for (int i = 1; i < next.Length; i++)
            next[i] += next[i - 1];
        foreach (int item in items)
            sorted[next[key[item]]++] = item;
        return sorted;
    }

    /// <summary>Demand between two places, the lower number first, in doubles.</summary>
    internal readonly record struct Flow(int First, int Second, double Level, double Weight, double Straight);
}
