namespace TransferPoints.Formats;

/// <summary>
/// New stations and what they capture: what <see cref="HtmlReport"/>, <see cref="MapPicture"/> and
/// <see cref="GeoJsonResult"/> show. Immutable and thread-safe.
/// </summary>
public sealed class StationPlan
{
    /// <summary>The stations that a search found.</summary>
    /// <exception cref="UndecidedException">
    /// A tie at irrational points could not be settled within the limits.
    /// </exception>
    public StationPlan(LoadedInstance input, Solution solution)
        : this(input, solution.Points, solution.Coverage, solution.ExistingCoverage) => Solution = solution;

    /// <summary>Stations of the caller's choice, which are evaluated.</summary>
    /// <exception cref="InvalidInstanceException">A point is not on the network.</exception>
    /// <exception cref="UndecidedException">A tie could not be settled within the limits.</exception>
    public StationPlan(LoadedInstance input, IReadOnlyList<NetworkPoint> points)
        : this(input, points, Evaluation.Of(input.Instance, points), Evaluation.Of(input.Instance, [])) { }

    private StationPlan(LoadedInstance input, IReadOnlyList<NetworkPoint> points, Evaluation coverage, Evaluation today)
    {
        Input = input;
        Measures = new Measures(input);
        Points = [.. points];
        Coverage = coverage;
        Today = today;
        Nodes = [.. Instance.Network.Nodes.Select(Xy.Of)];
        Places = [.. Instance.Facilities.Select(Xy.Of)];
        Stations = [.. points, .. Instance.Stations];
        StationPositions = Array.ConvertAll(Stations, PositionOf);

        var journeys = new Journeys(Instance, Points);
        // A trip that is covered has a journey.
        Won = coverage.Won.ToDictionary(trip => trip, trip => journeys.Fastest(trip)!.Value);
        Rides = RidesWon(journeys);
        // Two stations that win nothing still have a ride between them, which is worth seeing.
        if (Rides.Length == 0 && Points.Count == 2 && RideOf(journeys, 0, 1, gain: 0) is { } idle)
            Rides = [idle];
    }

    /// <summary>A name for the study, shown in the report's heading.</summary>
    public string? Name { get; init; }

    internal LoadedInstance Input { get; }

    internal Instance Instance => Input.Instance;
    internal Measures Measures { get; }

    /// <summary>The ranked sites for one new station, of which the first is the station itself.</summary>
    internal IReadOnlyList<Solution> Alternatives => Solution?.Alternatives ?? [];

    /// <summary>The trips that are covered today, and with the new stations too.</summary>
    internal IEnumerable<int> Kept => Today.Covered.Except(Coverage.Lost);

    /// <summary>Null when the stations were given rather than searched for.</summary>
    internal Solution? Solution { get; }

    internal IReadOnlyList<NetworkPoint> Points { get; }

    internal Evaluation Coverage { get; }

    internal Evaluation Today { get; }

    internal Real Gain => Coverage.Value - Today.Value;

    internal Xy[] Nodes { get; }

    internal Xy[] Places { get; }

    /// <summary>The new stations, then the existing ones.</summary>
    internal NetworkPoint[] Stations { get; }

    internal Xy[] StationPositions { get; }

    /// <summary>The trips that are covered only with the new stations.</summary>
    internal Dictionary<int, Journey> Won { get; }

    /// <summary>The rides of the trips won, the busiest first.</summary>
    internal Ride[] Rides { get; }

    internal double Weight(int trip) => Instance.Trips[trip].Weight.ToDouble();

    /// <summary>For each place, the weight of those of the given trips that begin or end there.</summary>
    internal double[] AtPlaces(IEnumerable<int> trips)
    {
        double[] weights = new double[Places.Length];
        foreach (int trip in trips)
        {
            weights[Instance.Trips[trip].From] += Weight(trip);
            weights[Instance.Trips[trip].To] += Weight(trip);
        }
        return weights;
    }

    /// <summary>The weight won that boards or alights at a station.</summary>
    internal double GainAt(int station) =>
        Rides.Where(ride => ride.First == station || ride.Second == station).Sum(ride => ride.Gain);

    /// <summary>"Station 2" for a new station, and for an existing one the stop that it is at.</summary>
    internal string StationName(int station)
    {
        if (station < Points.Count)
            return FormattableString.Invariant($"Station {station + 1}");
        (int edge, Real offset) = Stations[station];
        Network network = Instance.Network;
        if (offset.Sign == 0)
            return PlainText.Label(network.Nodes[network.Edges[edge].From]);
        if (offset == network.Length(edge))
            return PlainText.Label(network.Nodes[network.Edges[edge].To]);
        return FormattableString.Invariant($"Existing station {station - Points.Count + 1}");
    }

    internal Xy PositionOf(NetworkPoint point)
    {
        Edge edge = Instance.Network.Edges[point.Edge];
        double share = point.Offset.ToDouble() / Instance.Network.Length(point.Edge).ToDouble();
        return Nodes[edge.From].Towards(Nodes[edge.To], share);
    }

    private Ride[] RidesWon(Journeys journeys)
    {
        // Both directions between two stations are one ride.
        static (int First, int Second) Ends(Journey journey) =>
            (Math.Min(journey.Board, journey.Alight), Math.Max(journey.Board, journey.Alight));

        return
        [
            .. Won.GroupBy(won => Ends(won.Value), won => won.Key)
                .Select(trips => RideOf(journeys, trips.Key.First, trips.Key.Second, trips.Sum(Weight))!)
                .OrderByDescending(ride => ride.Gain),
        ];
    }

    /// <summary>The ride between two stations, or null when no track joins them.</summary>
    private Ride? RideOf(Journeys journeys, int first, int second, double gain)
    {
        if (journeys.Nodes(first, second) is not { } nodes)
            return null;
        Xy[] line = [StationPositions[first], .. nodes.Select(node => Nodes[node]), StationPositions[second]];
        return new Ride(first, second, gain, line);
    }

    /// <summary>The track between a new station and a later one, and the weight won that rides it either way.</summary>
    internal sealed record Ride(int First, int Second, double Gain, Xy[] Line);
}
