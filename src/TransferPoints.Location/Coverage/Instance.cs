namespace TransferPoints.Location;

/// <summary>
/// A network, the trips that might use it, and the stations it already has. A trip from A to B is covered by stations S
/// and T when |A - S| + boarding time + alpha · d(S, T) + |T - B| &lt;= its acceptance level; ties count. The model is
/// that of López-de-los-Mozos, Mesa and Schöbel (arXiv:1311.4837); <see cref="WithTravel"/> adds speeds, acceleration
/// and stops. Immutable and thread-safe.
/// </summary>
public sealed partial class Instance
{
    private readonly bool[] _isLeftOut;
    private Real? _totalWeight;
    private OpenTrack _openTrack;

    /// <summary>Builds and checks an instance.</summary>
    /// <param name="network">The fast network.</param>
    /// <param name="facilities">The places where trips begin and end.</param>
    /// <param name="trips">The demand. Every row counts, except those between coincident places.</param>
    /// <param name="alpha">The time to ride one unit of length, where walking it takes 1; in (0, 1).</param>
    /// <param name="acceptanceRatio">In (0, 1); needed when a trip has no level of its own.</param>
    /// <param name="stations">Existing stations.</param>
    /// <param name="boardingTime">A loss added once to every ride; at least 0.</param>
    /// <exception cref="InvalidInstanceException">
    /// A value is out of its range, or a level is not below the straight distance.
    /// </exception>
    public Instance(
        Network network,
        IEnumerable<Site> facilities,
        IEnumerable<Trip> trips,
        Real alpha,
        Real? acceptanceRatio = null,
        IEnumerable<NetworkPoint>? stations = null,
        Real? boardingTime = null
    )
        : this(network, facilities, trips, alpha, acceptanceRatio, stations, boardingTime, settings: null) { }

    private Instance(
        Network network,
        IEnumerable<Site> facilities,
        IEnumerable<Trip> trips,
        Real alpha,
        Real? acceptanceRatio,
        IEnumerable<NetworkPoint>? stations,
        Real? boardingTime,
        TravelSettings? settings
    )
    {
        TravelSettings = settings;
        Network = network;
        Facilities = Array.AsReadOnly(facilities.ToArray());
        TripArray = trips.ToArray();
        Trips = Array.AsReadOnly(TripArray);
        Alpha = alpha;
        AcceptanceRatio = acceptanceRatio;

        BoardingTime = boardingTime ?? Real.Zero;

        CheckFraction("alpha", alpha);
        if (acceptanceRatio is not null)
            CheckFraction("acceptanceRatio", acceptanceRatio);
        if (BoardingTime.Sign < 0)
            throw new InvalidInstanceException("boardingTime", null, "it must not be negative");
        InstanceLimits.CheckMagnitude("boardingTime", null, "time", BoardingTime);
        InstanceLimits.CheckSites("facilities", Facilities, InstanceLimits.Facilities);
        InstanceLimits.CheckCount("trips", TripArray.Length, InstanceLimits.Trips);
        Stations = Checked(stations ?? []);

        Travel = new TravelModel(network, alpha, BoardingTime, acceptanceRatio, settings);
        (double[] x, double[] y) = network.Origin.Measure(Facilities);
        Walks = new RoughWalks(x, y);
        Margin = TimeMargin.Of(network.Graph, Walks);
        _openTrack = new OpenTrack(network);

        _isLeftOut = new bool[TripArray.Length];
        Levels = new double[TripArray.Length];
        Weights = new double[TripArray.Length];
        for (int t = 0; t < TripArray.Length; t++)
        {
            Weights[t] = CheckEndsAndWeight(t);
            double straight = RoughDistance(t);
            // Doubles spare all but the shortest trips the exact test.
            _isLeftOut[t] =
                straight <= Margin.Absolute && Facilities[TripArray[t].From].Coincides(Facilities[TripArray[t].To]);
            Levels[t] = _isLeftOut[t] ? double.NegativeInfinity : CheckLevel(t, straight);
            if (_isLeftOut[t])
                LeftOutCount++;
            else if (double.IsNegativeInfinity(Levels[t]))
                NeverCoveredCount++;
        }
    }

    /// <summary>The fast network.</summary>
    public Network Network { get; }

    /// <summary>The places where trips begin and end.</summary>
    public IReadOnlyList<Site> Facilities { get; }

    /// <summary>All trips as given, so that indexes match the input. See <see cref="IsLeftOut"/>.</summary>
    public IReadOnlyList<Trip> Trips { get; }

    /// <summary>The time to ride one unit of length, where walking it takes 1.</summary>
    public Real Alpha { get; }

    /// <summary>The share of the straight distance that a trip without a level of its own accepts.</summary>
    public Real? AcceptanceRatio { get; }

    /// <summary>The existing stations.</summary>
    public IReadOnlyList<NetworkPoint> Stations { get; private set; }

    /// <summary>The speeds and times that replace alpha, or null. With them, all times are in seconds.</summary>
    public TravelSettings? TravelSettings { get; }

    /// <summary>
    /// Whether trains accelerate or dwell, or the access is limited, so that alpha alone gives no time.
    /// </summary>
    public bool HasStops => Travel.Stops is not null;

    /// <summary>The track on which no new station may be placed.</summary>
    public IReadOnlyList<ClosedTrack> Closed { get; private set; } = [];

    /// <summary>The loss added once to every ride.</summary>
    public Real BoardingTime { get; }

    /// <summary>How many trips are left out because their two places coincide.</summary>
    public int LeftOutCount { get; }

    /// <summary>
    /// How many trips are never covered, because going all the way at the access speed is within their level. They are
    /// part of <see cref="TotalWeight"/>. Without <see cref="TravelSettings"/> such a trip is refused.
    /// </summary>
    public int NeverCoveredCount { get; }

    /// <summary>The exact weight of all trips that are not left out.</summary>
    public Real TotalWeight => _totalWeight ??= WeightOf(CountedTrips());

    /// <summary>The trips, without the cost of an interface in loops over millions.</summary>
    internal Trip[] TripArray { get; }

    internal TravelModel Travel { get; }

    internal RoughWalks Walks { get; }

    /// <summary>How far a time less a level may be off in doubles.</summary>
    internal TimeMargin Margin { get; }

    /// <summary>Where new stations may be placed.</summary>
    internal OpenTrack OpenTrack
    {
        get => _openTrack;
        init => _openTrack = value;
    }

    /// <summary>Each <see cref="Level"/> in doubles; negative infinity for a trip that cannot be covered.</summary>
    internal double[] Levels { get; }

    internal double[] Weights { get; }

    /// <summary>
    /// Whether a trip's two places coincide. Such a trip is never covered and is not part of <see cref="TotalWeight"/>.
    /// </summary>
    public bool IsLeftOut(int trip) => _isLeftOut[trip];

    /// <summary>
    /// Builds an instance with speeds in place of alpha. The boarding time and the trips' own levels are in seconds. A
    /// trip without a level accepts the rival's time, or else the ratio times its time at the access speed.
    /// </summary>
    /// <exception cref="InvalidInstanceException">A value is out of its range.</exception>
    public static Instance WithTravel(
        Network network,
        IEnumerable<Site> facilities,
        IEnumerable<Trip> trips,
        TravelSettings travel,
        Real? acceptanceRatio = null,
        IEnumerable<NetworkPoint>? stations = null,
        Real? boardingTime = null
    )
    {
        travel.Check();
        Real alpha = travel.AccessSpeed / travel.RideSpeed;
        return new Instance(network, facilities, trips, alpha, acceptanceRatio, stations, boardingTime, travel);
    }

    /// <summary>The longest travel time that a trip accepts.</summary>
    public Real AcceptanceLevel(int trip) => TripArray[trip].Acceptance ?? Level(trip) / Travel.AccessSpeed;

    /// <summary>The same instance with other existing stations.</summary>
    /// <exception cref="InvalidInstanceException">A station is not on the network.</exception>
    public Instance WithStations(IEnumerable<NetworkPoint> stations)
    {
        var copy = (Instance)MemberwiseClone();
        copy.Stations = Checked(stations);
        return copy;
    }

    /// <summary>The same instance with other track closed to new stations.</summary>
    /// <exception cref="InvalidInstanceException">A closed part is not on the network.</exception>
    public Instance WithClosed(IEnumerable<ClosedTrack> closed)
    {
        ClosedTrack[] parts = [.. closed];
        for (int i = 0; i < parts.Length; i++)
            parts[i].Check(Network, i);
        var copy = (Instance)MemberwiseClone();
        copy.Closed = Array.AsReadOnly(parts);
        copy._openTrack = OpenTrack.Without(Network, parts);
        return copy;
    }

    /// <summary>Whether a new station may be placed at a point of the network.</summary>
    public bool IsOpen(NetworkPoint point) => OpenTrack.Contains(point);

    /// <summary>
    /// The point nearest to a position of the plane at which a new station may be placed, found in doubles and with a
    /// short offset, and how far away it is.
    /// </summary>
    /// <exception cref="InvalidInstanceException">A coordinate is past the limit, or all track is closed.</exception>
    public (NetworkPoint Point, double Distance) NearestOpenPoint(double x, double y)
    {
        if (!(Math.Max(Math.Abs(x), Math.Abs(y)) <= InstanceLimits.Magnitude))
            throw new InvalidInstanceException("points", null, "a coordinate is past the limit of 1e100");
        OpenTrack.CheckNotEmpty();
        x = (Rational.FromDouble(x) - Network.Origin.X).ToDouble();
        y = (Rational.FromDouble(y) - Network.Origin.Y).ToDouble();
        int nearest = Enumerable.Range(0, OpenTrack.Count).MinBy(piece => StretchOf(piece).Nearest(x, y));
        return (OpenTrack.PointNear(nearest, StretchOf(nearest).NearestShare(x, y)), StretchOf(nearest).Nearest(x, y));

        Stretch StretchOf(int piece) => Travel.Rough.StretchOf(OpenTrack[piece]);
    }

    /// <summary>A trip's acceptance level as a length walked, which is how the searches count time.</summary>
    internal Real Level(int trip)
    {
        if (TripArray[trip].Acceptance is { } stated)
            return stated * Travel.AccessSpeed;

        // A trip that is left out needs no ratio, so there may be none.
        return _isLeftOut[trip] ? Real.Zero : Travel.DefaultLevel(StraightDistance(trip));
    }

    /// <summary>The exact weight of some trips.</summary>
    internal Real WeightOf(IEnumerable<int> trips)
    {
        var sum = new FractionSum();
        foreach (int t in trips)
            sum.Add(TripArray[t].Weight);
        return sum.Total();
    }

    /// <summary>A trip's straight distance in doubles.</summary>
    internal double RoughDistance(int trip) => Walks.Between(TripArray[trip].From, TripArray[trip].To);

    private static void CheckFraction(string part, Real value)
    {
        if (value.Sign > 0 && value < 1)
            return;
        FormattableString reason = $"it must lie strictly between 0 and 1, but is {value.ToDouble()}";
        throw new InvalidInstanceException(part, null, FormattableString.Invariant(reason));
    }

    private static InvalidInstanceException TripFault(int trip, FormattableString reason) =>
        new("trips", trip, FormattableString.Invariant(reason));

    private System.Collections.ObjectModel.ReadOnlyCollection<NetworkPoint> Checked(IEnumerable<NetworkPoint> stations)
    {
        NetworkPoint[] points = [.. stations];
        for (int i = 0; i < points.Length; i++)
            Network.Check(points[i], "stations", i);
        return Array.AsReadOnly(points);
    }

    private IEnumerable<int> CountedTrips()
    {
        for (int t = 0; t < _isLeftOut.Length; t++)
        {
            if (!_isLeftOut[t])
                yield return t;
        }
    }

    private Real StraightDistance(int trip) =>
        Facilities[TripArray[trip].From].DistanceTo(Facilities[TripArray[trip].To]);

    /// <summary>Returns the trip's weight in doubles.</summary>
    private double CheckEndsAndWeight(int trip)
    {
        (int from, int to, Real weight, _) = TripArray[trip];
        if ((uint)from >= Walks.X.Length || (uint)to >= Walks.X.Length)
            throw TripFault(trip, $"an end is not the index of a facility");
        if (weight.Sign < 0)
            throw TripFault(trip, $"the weight is negative");
        return InstanceLimits.CheckMagnitude("trips", trip, "weight", weight);
    }

    /// <summary>Returns the trip's level in doubles.</summary>
    private double CheckLevel(int trip, double straight)
    {
        if (TripArray[trip].Acceptance is not { } stated)
        {
            if (!Travel.HasDefaultLevel)
                throw TripFault(trip, $"it has no acceptance level, and no acceptance ratio is given");
            double usual = Travel.Rough.DefaultLevel(straight);

            // A ratio is below 1, but a rival may be slower than the access.
            return TravelSettings?.RivalSpeed is not null && NeedsNoRide(trip, usual, straight)
                ? double.NegativeInfinity
                : usual;
        }

        if (stated.Sign < 0)
            throw TripFault(trip, $"the acceptance level is negative");

        // Every search relies on this: a trip cannot be covered without a ride, so its two stations differ.
        double level = Level(trip).ToDouble();
        if (!NeedsNoRide(trip, level, straight))
            return level;
        if (TravelSettings is null)
            throw TripFault(trip, $"the acceptance level {level} is not below the straight distance {straight}");
        return double.NegativeInfinity;
    }

    /// <summary>Whether the straight walk is within a trip's level.</summary>
    private bool NeedsNoRide(int trip, double level, double straight)
    {
        // A rival that is no faster than the access would magnify the error of the distance.
        if (TripArray[trip].Acceptance is null && Travel.IsRivalSlow)
            return true;
        if (!Margin.MayBeWithin(straight, level))
            return false;
        return Margin.IsSurelyWithin(straight, level) || Level(trip) >= StraightDistance(trip);
    }
}
