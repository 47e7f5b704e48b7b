namespace TransferPoints.Location;

/// <summary>
/// Trips that are always covered together, under the number of the first. Its places are indexes into
/// <see cref="ProofDemand.Places"/>. In units, its level is rounded up and its weight down.
/// </summary>
internal readonly record struct ProofFlow(int Trip, int From, int To, long Level, long Weight);

/// <summary>The trips that can count, from the instance's raw data, and the ruler that measures them.</summary>
internal sealed class ProofDemand
{
    // The heaviest flow has this many units, so that all the trips of an instance still fit a long.
    private const long HeaviestUnits = 1L << 36;

    private readonly Instance _instance;
    private readonly Real _unitsPerWeight;

    // The weight of each flow, under its first trip.
    private readonly Real[] _weights;

    /// <param name="instance">The instance.</param>
    /// <param name="merges">
    /// Whether trips between the same two places, with the same stated level or none, are one flow. Times are
    /// symmetric.
    /// </param>
    public ProofDemand(Instance instance, bool merges)
    {
        _instance = instance;
        _weights = new Real[instance.Trips.Count];
        List<int> firstTrips = Merge(merges);
        int[] facilities = [.. firstTrips.SelectMany(Ends).Distinct()];
        var placeOf = facilities.Index().ToDictionary(place => place.Item, place => place.Index);

        Ruler = new Ruler(instance.Network, facilities.Select(facility => instance.Facilities[facility]));
        Places = [.. facilities.Select(At)];
        Measured = [.. Places.Select(Ruler.Measure)];
        Boarding = Ruler.Below(instance.BoardingTime);
        _unitsPerWeight =
            HeaviestUnits / firstTrips.Select(t => _weights[t]).DefaultIfEmpty(Real.One).Aggregate(Real.Max);

        long ratio = Ruler.FactorAbove(instance.AcceptanceRatio ?? Real.Zero);
        Flows = [.. firstTrips.Select(FlowOf).OrderByDescending(flow => flow.Weight)];

        int[] Ends(int trip) => [instance.Trips[trip].From, instance.Trips[trip].To];

        ProofFlow FlowOf(int t)
        {
            Trip trip = instance.Trips[t];
            int from = placeOf[trip.From];
            int to = placeOf[trip.To];
            long level = trip.Acceptance is { } stated
                ? Ruler.Below(stated) + Ruler.Shortfall
                : Ruler.TimesAbove(ratio, Ruler.DistanceAbove(Measured[from], Measured[to]));
            return new ProofFlow(t, from, to, level, UnitsOf(_weights[t]));
        }
    }

    public Ruler Ruler { get; }

    public ExactVector[] Places { get; }

    public WholeVector[] Measured { get; }

    /// <summary>The heaviest come first, since few of them often settle a box.</summary>
    public ProofFlow[] Flows { get; }

    /// <summary>The boarding time in units, rounded down.</summary>
    public long Boarding { get; }

    public ExactVector At(int facility) => ExactVector.Of(_instance.Facilities[facility]);

    public Real Level(int trip)
    {
        (int from, int to, _, Real? stated) = _instance.Trips[trip];
        // A trip between coincident places needs no ratio, so there may be none.
        return stated ?? (_instance.AcceptanceRatio ?? Real.Zero) * (At(to) - At(from)).Length;
    }

    public Real WeightOf(IEnumerable<ProofFlow> flows) =>
        flows.Aggregate(Real.Zero, (sum, flow) => sum + _weights[flow.Trip]);

    /// <summary>A weight in whole units, rounded down.</summary>
    public long UnitsOf(Real weight) => (long)(weight * _unitsPerWeight).Floor();

    private List<int> Merge(bool merges)
    {
        var firstTrips = new List<int>();
        var firstOf = new Dictionary<(int, int, Real?), int>();
        for (int t = 0; t < _weights.Length; t++)
        {
            (int from, int to, Real weight, Real? level) = _instance.Trips[t];
            // A trip between coincident places is never covered.
            if (weight.Sign == 0 || At(from) == At(to))
                continue;
            (int, int, Real?) key = (Math.Min(from, to), Math.Max(from, to), level);
            if (merges && !firstOf.TryAdd(key, t))
            {
                _weights[firstOf[key]] += weight;
                continue;
            }
            _weights[t] = weight;
            firstTrips.Add(t);
        }
        return firstTrips;
    }
}
