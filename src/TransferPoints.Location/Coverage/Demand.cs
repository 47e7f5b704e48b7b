namespace TransferPoints.Location;

/// <summary>Demand between two places, the lower number first, in doubles.</summary>
internal readonly record struct Flow(int First, int Second, double Level, double Weight, double Straight);

/// <summary>
/// The trips that new stations might win, as flows: trips between the same two places with the same level are covered
/// together whichever way they go, so they are merged. Places are numbered so that neighbours in the plane are close in
/// number.
/// </summary>
internal sealed class Demand
{
    /// <summary>Places that are neighbours come in runs of this many, which one vector of floats holds.</summary>
    public const int PlacesPerRun = 16;

    private const long StepsPerTrip = 100;

    // The trips of flow f are _trips[_firstTrip[f]] up to _trips[_firstTrip[f + 1]].
    private readonly int[] _trips;
    private readonly int[] _firstTrip;
    private readonly Real?[] _exactWeights;
    private readonly bool[] _isCovered;

    /// <summary>Takes the trips that some fixed stations leave uncovered, or all if a new stop can lose one.</summary>
    /// <exception cref="InvalidInstanceException">The search's tables would be past their limit.</exception>
    public Demand(Instance instance, IReadOnlyList<NetworkPoint> stations, IReadOnlyList<int> covered, Leeway leeway)
    {
        leeway.Spend(StepsPerTrip * instance.TripArray.Length);
        Instance = instance;
        Stations = new StationSet(instance, stations);
        StraightBound = new StraightBound(instance.Network, instance.Travel.Rough);
        _isCovered = new bool[instance.TripArray.Length];
        foreach (int t in covered)
            _isCovered[t] = true;
        if (instance.Travel.Stops is not null)
            Timetable = new Timetable(new StopGraph(instance, Stations));
        int[] open = Winnable();
        Facilities = EndsOf(open);
        CheckSize();
        SpatialOrder.SortIntoRuns(Facilities, instance.Walks.X, instance.Walks.Y, PlacesPerRun);

        // Two stable sorts bring the trips of one pair of places together, in linear time.
        (int[] first, int[] second) = PlacesOf(open);
        _trips = SortBy(SortBy(open, second), first);
        _firstTrip = new int[_trips.Length + 1];
        Flows = new Flow[_trips.Length];
        Count = Merge(first, second);
        _exactWeights = new Real?[Count];
    }

    public Instance Instance { get; }

    /// <summary>The existing stations.</summary>
    public StationSet Stations { get; }

    public StraightBound StraightBound { get; }

    /// <summary>The runs between the existing stations; null when the model has no stops.</summary>
    public Timetable? Timetable { get; }

    /// <summary>The facility of each place.</summary>
    public int[] Facilities { get; }

    /// <summary>The flows, of which the first <see cref="Count"/> are in use, sorted by their places.</summary>
    public Flow[] Flows { get; }

    public int Count { get; }

    public ReadOnlySpan<int> AllTrips => _trips;

    /// <summary>One of a flow's trips, which has its exact level.</summary>
    public int TripOf(int flow) => _trips[_firstTrip[flow]];

    /// <summary>Stops only delay, so no other flow is ever served by two existing stations.</summary>
    public bool IsCoveredToday(int flow) => _isCovered[TripOf(flow)];

    /// <summary>Open track as the search needs it: with stops, no piece may have a station inside.</summary>
    public OpenTrack Prepare(OpenTrack track) => Timetable?.Graph.CutAtStations(track) ?? track;

    public Real WeightOf(int flow)
    {
        if (_exactWeights[flow] is { } known)
            return known;
        Real sum = Real.Zero;
        foreach (int trip in TripsOf(flow))
            sum += Instance.TripArray[trip].Weight;
        _exactWeights[flow] = sum;
        return sum;
    }

    public Real WeightOf(IEnumerable<int> flows) => Instance.WeightOf(flows.SelectMany(flow => TripsOf(flow)));

    public double RoughWeightOf(IEnumerable<int> flows) => flows.Sum(flow => Flows[flow].Weight);

    private ArraySegment<int> TripsOf(int flow) =>
        new(_trips, _firstTrip[flow], _firstTrip[flow + 1] - _firstTrip[flow]);

    /// <summary>
    /// The trips with weight that are not settled, less those whose level even a door-to-door ride would miss.
    /// </summary>
    private int[] Winnable()
    {
        Trip[] trips = Instance.TripArray;
        bool[] isDecided = Timetable is null ? _isCovered : OutOfReach();

        int[] open = new int[trips.Length];
        int count = 0;
        for (int t = 0; t < trips.Length; t++)
        {
            // A weight too small for a double still counts.
            bool hasWeight = Instance.Weights[t] > 0 || trips[t].Weight.Sign > 0;
            double least = StraightBound.LeastTime(Instance.RoughDistance(t));
            if (hasWeight && !isDecided[t] && Instance.Margin.MayBeWithin(least, Instance.Levels[t]))
                open[count++] = t;
        }
        return open[..count];
    }

    /// <summary>For each trip, whether one of its places is further from all track than the longest access.</summary>
    private bool[] OutOfReach()
    {
        StopModel model = Instance.Travel.Stops!;
        Stretch[] edges = [.. Instance.Network.Edges.Select((_, edge) => Instance.Travel.Rough.StretchOf(edge))];
        bool[] isNear =
        [
            .. Instance.Facilities.Select((_, facility) => Array.Exists(edges, edge => MayReach(facility, edge))),
        ];
        return Array.ConvertAll(Instance.TripArray, trip => !isNear[trip.From] || !isNear[trip.To]);

        bool MayReach(int facility, in Stretch edge) =>
            model.MayReach(Instance.Walks.Nearest(facility, edge), Stations.Margin);
    }

    /// <summary>The facilities where some trips begin or end, rising.</summary>
    private int[] EndsOf(int[] trips)
    {
        bool[] isEnd = new bool[Instance.Facilities.Count];
        foreach (int t in trips)
        {
            isEnd[Instance.TripArray[t].From] = true;
            isEnd[Instance.TripArray[t].To] = true;
        }
        var ends = new List<int>();
        for (int facility = 0; facility < isEnd.Length; facility++)
        {
            if (isEnd[facility])
                ends.Add(facility);
        }
        return [.. ends];
    }

    private void CheckSize()
    {
        // The tables have a row for each edge, and with existing stations one for each node too.
        Graph graph = Instance.Network.Graph;
        bool nodesDecide = Stations.Count > 0 && graph.NodeCount > graph.EdgeCount;
        (int rows, string what) = nodesDecide ? (graph.NodeCount, "nodes") : (graph.EdgeCount, "edges");
        long limit = InstanceLimits.EdgesTimesFacilities;
        if ((long)Facilities.Length * rows > limit)
        {
            string size = $"{Facilities.Length} facilities with demand times {rows} {what}";
            throw new InvalidInstanceException("facilities", null, $"{size} is past the limit of {limit}");
        }
    }

    /// <summary>The lower and the higher place of some trips, by trip.</summary>
    private (int[] First, int[] Second) PlacesOf(int[] open)
    {
        int[] placeOf = new int[Instance.Facilities.Count];
        for (int place = 0; place < Facilities.Length; place++)
            placeOf[Facilities[place]] = place;

        Trip[] trips = Instance.TripArray;
        int[] first = new int[trips.Length];
        int[] second = new int[trips.Length];
        foreach (int t in open)
        {
            first[t] = Math.Min(placeOf[trips[t].From], placeOf[trips[t].To]);
            second[t] = Math.Max(placeOf[trips[t].From], placeOf[trips[t].To]);
        }
        return (first, second);
    }

    /// <summary>A stable counting sort of trips by a place of each.</summary>
    private int[] SortBy(int[] trips, int[] placeOf)
    {
        int[] next = new int[Facilities.Length + 1];
        foreach (int t in trips)
            next[placeOf[t] + 1]++;
        for (int place = 1; place < next.Length; place++)
            next[place] += next[place - 1];

        int[] sorted = new int[trips.Length];
        foreach (int t in trips)
            sorted[next[placeOf[t]]++] = t;
        return sorted;
    }

    /// <summary>Makes a flow of each row of trips that are alike, and returns how many there are.</summary>
    private int Merge(int[] first, int[] second)
    {
        int count = 0;
        for (int i = 0; i < _trips.Length; i++)
        {
            int t = _trips[i];
            double weight = Instance.Weights[t];
            if (i > 0 && AreAlike(t, _trips[i - 1]))
                Flows[count - 1] = Flows[count - 1] with { Weight = Flows[count - 1].Weight + weight };
            else
                Flows[count++] = new Flow(first[t], second[t], Instance.Levels[t], weight, Instance.RoughDistance(t));
            _firstTrip[count] = i + 1;
        }
        return count;

        // Levels are compared exactly, and two trips that state none have the same one.
        bool AreAlike(int a, int b) =>
            first[a] == first[b]
            && second[a] == second[b]
            && Instance.TripArray[a].Acceptance == Instance.TripArray[b].Acceptance;
    }
}
