namespace TransferPoints.Formats;

/// <summary>New stations and what they capture: what <see cref="HtmlReport"/>, <see cref="MapPicture"/> and <see cref="GeoJsonResult"/> show. Immutable and thread-safe.</summary>
public sealed class StationPlan
{
    /// <summary>The stations that a search found.</summary>
    /// <exception cref="UndecidedException">A tie at irrational points could not be settled within the limits.</exception>
    public StationPlan(LoadedInstance input, Solution solution)
        : this(input, solution.Points, solution.Coverage, solution.ExistingCoverage) => Solution = solution;

    /// <summary>Stations of the caller's choice, which are evaluated.</summary>
    /// <exception cref="InvalidInstanceException">A point is not on the network.</exception>
    /// <exception cref="UndecidedException">A tie could not be settled within the limits.</exception>
    public StationPlan(LoadedInstance input, IReadOnlyList<NetworkPoint> points)
        : this(input, points, Evaluation.Of(input.Instance, points), Evaluation.Of(input.Instance, [])) { }

    private StationPlan(LoadedInstance input, IReadOnlyList<NetworkPoint> points, Evaluation coverage, Evaluation today)
    {
        (Input, Points, Coverage, Today) = (input, [.. points], coverage, today);
        Network network = Instance.Network;
        (Nodes, Places, Stations) = (
            [.. network.Nodes.Select(Xy.Of)],
            [.. Instance.Facilities.Select(Xy.Of)],
            [.. points, .. Instance.Stations]
        );
        StationPositions =
        [
            .. Stations.Select(point =>
                Nodes[network.Edges[point.Edge].From]
                    .Towards(
                        Nodes[network.Edges[point.Edge].To],
                        point.Offset.ToDouble() / network.Length(point.Edge).ToDouble()
                    )
            ),
        ];

        var journeys = new Journeys(Instance, Points);
        Won = coverage.Covered.Except(today.Covered).ToDictionary(trip => trip, trip => journeys.Fastest(trip)!.Value);
        Rides =
        [
            .. Won.GroupBy(
                    won =>
                        (
                            First: Math.Min(won.Value.Board, won.Value.Alight),
                            Second: Math.Max(won.Value.Board, won.Value.Alight)
                        ),
                    won => won.Key
                )
                .Select(trips => RideOf(trips.Key.First, trips.Key.Second, trips.Sum(Weight))!)
                .OrderByDescending(ride => ride.Gain),
        ];
        // Two stations that win nothing still have a ride between them, which is worth seeing.
        if (Rides.Length == 0 && Points.Count == 2 && RideOf(0, 1, 0) is { } idle)
            Rides = [idle];

        Ride? RideOf(int first, int second, double gain) =>
            journeys.Nodes(first, second) is { } nodes
                ? new(
                    first,
                    second,
                    gain,
                    [StationPositions[first], .. nodes.Select(node => Nodes[node]), StationPositions[second]]
                )
                : null;
    }

    /// <summary>A name for the study, shown in the report's heading.</summary>
    public string? Name { get; init; }

    internal LoadedInstance Input { get; }

    internal Instance Instance => Input.Instance;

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
        return offset.Sign == 0 ? StationPlace.Label(network.Nodes[network.Edges[edge].From])
            : offset == network.Length(edge) ? StationPlace.Label(network.Nodes[network.Edges[edge].To])
            : FormattableString.Invariant($"Existing station {station - Points.Count + 1}");
    }

    /// <summary>The track between a new station and a later one, and the weight won that rides it either way.</summary>
    internal sealed record Ride(int First, int Second, double Gain, Xy[] Line);
}
