namespace TransferPoints.Location;

/// <summary>
/// A network, the trips that might use it, and the stations it already has. A trip from A to B is covered by stations S
/// and T when |A - S| + boarding time + alpha · d(S, T) + |T - B| &lt;= its acceptance level; ties count. The model is that
/// of López-de-los-Mozos, Mesa and Schöbel (arXiv:1311.4837). Immutable and thread-safe.
/// </summary>
public sealed partial class Instance
{
    private readonly bool[] _isLeftOut;
    private Real? _totalWeight;

    /// <summary>Builds and checks an instance.</summary>
    /// <param name="network">The fast network.</param>
    /// <param name="facilities">The places where trips begin and end.</param>
    /// <param name="trips">The demand. Every row counts, except those between coincident places.</param>
    /// <param name="alpha">The time to ride one unit of length, where walking it takes 1; in (0, 1).</param>
    /// <param name="acceptanceRatio">In (0, 1); needed when a trip has no level of its own.</param>
    /// <param name="stations">Existing stations.</param>
    /// <param name="boardingTime">A loss added once to every ride; at least 0.</param>
    /// <exception cref="InvalidInstanceException">A value is out of its range, or a level is not below the straight distance.</exception>
    public Instance(
        Network network,
        IEnumerable<Site> facilities,
        IEnumerable<Trip> trips,
        Real alpha,
        Real? acceptanceRatio = null,
        IEnumerable<NetworkPoint>? stations = null,
        Real? boardingTime = null
    )
    {
        (Network, Alpha, AcceptanceRatio, BoardingTime) = (network, alpha, acceptanceRatio, boardingTime ?? Real.Zero);
        Facilities = Array.AsReadOnly(facilities.ToArray());
        Trips = Array.AsReadOnly(TripArray = trips.ToArray());
        Stations = Array.AsReadOnly(stations?.ToArray() ?? []);

        CheckFraction("alpha", alpha);
        if (acceptanceRatio is not null)
            CheckFraction("acceptanceRatio", acceptanceRatio);
        if (BoardingTime.Sign < 0)
            throw new InvalidInstanceException("boardingTime", null, "it must not be negative");
        InstanceLimits.CheckMagnitude("boardingTime", null, "time", BoardingTime);
        (FacilityX, FacilityY) = InstanceLimits.CheckSites("facilities", Facilities, InstanceLimits.Facilities);
        InstanceLimits.CheckCount("trips", TripArray.Length, InstanceLimits.Trips);
        for (int i = 0; i < Stations.Count; i++)
            network.Check(Stations[i], "stations", i);

        double largest = 0;
        for (int i = 0; i < FacilityX.Length; i++)
            largest = Math.Max(largest, Math.Max(Math.Abs(FacilityX[i]), Math.Abs(FacilityY[i])));
        // A travel time or a level holds a handful of distances in the plane, each off by less than 2^-50 of the largest coordinate.
        AbsoluteError = (32 * Math.ScaleB(largest, -50)) + (8 * network.Graph.AbsoluteError);

        (_isLeftOut, Levels, Weights) = (
            new bool[TripArray.Length],
            new double[TripArray.Length],
            new double[TripArray.Length]
        );
        double ratio = acceptanceRatio?.ToDouble() ?? 0;
        for (int t = 0; t < TripArray.Length; t++)
        {
            if (_isLeftOut[t] = !Admit(t, ratio))
                LeftOutCount++;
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
    public IReadOnlyList<NetworkPoint> Stations { get; }

    /// <summary>The loss added once to every ride.</summary>
    public Real BoardingTime { get; }

    /// <summary>How many trips are left out because their two places coincide.</summary>
    public int LeftOutCount { get; }

    /// <summary>The exact weight of all trips that are not left out.</summary>
    public Real TotalWeight => _totalWeight ??= WeightOf(CountedTrips());

    /// <summary>Alpha in doubles. It is never 0, so that a ride between separate parts of the network stays infinite.</summary>
    internal double RoughAlpha => Math.Max(Alpha.ToDouble(), Graph.LeastPace);

    internal Trip[] TripArray { get; }

    internal double[] FacilityX { get; }

    internal double[] FacilityY { get; }

    /// <summary>The acceptance levels in doubles; negative infinity for a trip that is left out.</summary>
    internal double[] Levels { get; }

    internal double[] Weights { get; }

    /// <summary>A travel time less a level, computed in doubles, is off by less than this plus Graph.RelativeError of the larger.</summary>
    internal double AbsoluteError { get; }

    /// <summary>Whether a trip's two places coincide. Such a trip is never covered and is not part of <see cref="TotalWeight"/>.</summary>
    public bool IsLeftOut(int trip) => _isLeftOut[trip];

    /// <summary>The longest travel time that a trip accepts.</summary>
    public Real AcceptanceLevel(int trip) =>
        TripArray[trip].Acceptance ?? (_isLeftOut[trip] ? Real.Zero : AcceptanceRatio! * StraightDistance(trip));

    /// <summary>The same instance with other existing stations.</summary>
    /// <exception cref="InvalidInstanceException">A station is not on the network.</exception>
    public Instance WithStations(IEnumerable<NetworkPoint> stations) =>
        new(Network, Facilities, TripArray, Alpha, AcceptanceRatio, stations, BoardingTime);

    /// <summary>The exact weight of some trips. Fractions of one denominator are added as integers, which is much faster.</summary>
    internal Real WeightOf(IEnumerable<int> trips)
    {
        Real sum = Real.Zero;
        Span<long> byDenominator = stackalloc long[1001];
        foreach (int t in trips)
        {
            Real weight = TripArray[t].Weight;
            if (
                weight.IsRational
                && weight.Rational.TryGetSmall(out int numerator, out int denominator)
                && denominator < byDenominator.Length
            )
            {
                byDenominator[denominator] += numerator;
            }
            else
                sum += weight;
        }
        for (int denominator = 1; denominator < byDenominator.Length; denominator++)
        {
            if (byDenominator[denominator] != 0)
                sum += new Rational(byDenominator[denominator], denominator);
        }

        return sum;
    }

    /// <summary>A trip's straight distance in doubles.</summary>
    internal double RoughDistance(int trip)
    {
        (int from, int to) = (TripArray[trip].From, TripArray[trip].To);
        double dx = FacilityX[from] - FacilityX[to],
            dy = FacilityY[from] - FacilityY[to];
        return Math.Sqrt((dx * dx) + (dy * dy));
    }

    private static void CheckFraction(string part, Real value)
    {
        if (value.Sign <= 0 || value >= 1)
        {
            throw new InvalidInstanceException(
                part,
                null,
                FormattableString.Invariant($"it must lie strictly between 0 and 1, but is {value.ToDouble()}")
            );
        }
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

    /// <summary>Checks a trip and records its doubles; false when it is left out.</summary>
    private bool Admit(int index, double ratio)
    {
        (int from, int to, Real weight, Real? acceptance) = TripArray[index];
        if ((uint)from >= FacilityX.Length || (uint)to >= FacilityX.Length)
            throw new InvalidInstanceException("trips", index, "an end is not the index of a facility");
        if (weight.Sign < 0)
            throw new InvalidInstanceException("trips", index, "the weight is negative");
        Weights[index] = InstanceLimits.CheckMagnitude("trips", index, "weight", weight);
        Levels[index] = double.NegativeInfinity;
        double straight = RoughDistance(index);
        if (straight <= AbsoluteError && Facilities[from].Coincides(Facilities[to]))
            return false;
        if (acceptance is null)
        {
            if (AcceptanceRatio is null)
            {
                throw new InvalidInstanceException(
                    "trips",
                    index,
                    "it has no acceptance level, and no acceptance ratio is given"
                );
            }

            Levels[index] = ratio * straight;
            return true;
        }
        if (acceptance.Sign < 0)
            throw new InvalidInstanceException("trips", index, "the acceptance level is negative");
        double level = Levels[index] = acceptance.ToDouble();
        if (level + AbsoluteError >= straight && acceptance >= StraightDistance(index))
        {
            throw new InvalidInstanceException(
                "trips",
                index,
                FormattableString.Invariant(
                    $"the acceptance level {level} is not below the straight distance {straight}"
                )
            );
        }

        return true;
    }
}
