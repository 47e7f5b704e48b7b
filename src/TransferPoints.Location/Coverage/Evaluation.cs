namespace TransferPoints.Location;

/// <summary>The trips that some stations cover, decided exactly. Immutable and thread-safe.</summary>
public sealed class Evaluation
{
    // With more stations than this, a shortest-path search a facility is cheaper than a table of all rides.
    private const int FewStations = 48;

    private readonly double[] _times;

    private Evaluation(Instance instance, StationSet stations, CancellationToken token)
    {
        _times = new double[instance.TripArray.Length];
        Array.Fill(_times, double.PositiveInfinity);
        var covered = new List<int>();
        double[][]? rides =
            stations.Count <= FewStations ? [.. Enumerable.Range(0, stations.Count).Select(stations.RidesFrom)] : null;
        double[]?[] walks = new double[]?[instance.Facilities.Count],
            egress = new double[]?[instance.Facilities.Count];
        double boarding = instance.BoardingTime.ToDouble();
        for (int t = 0; t < _times.Length && stations.Count > 1; t++)
        {
            if (instance.IsLeftOut(t))
                continue;
            Trip trip = instance.TripArray[t];
            double[] first = walks[trip.From] ??= Walks(trip.From),
                rest = egress[trip.To] ??= Egress(trip.To);
            double time = double.PositiveInfinity,
                level = instance.Levels[t],
                error = stations.AbsoluteError + (2 * Graph.RelativeError * level);
            for (int s = 0; s < first.Length; s++)
                time = double.MinNative(time, first[s] + rest[s]);
            _times[t] = time += boarding;
            if (
                time < level - error
                || (time <= level + error && IsCoveredExactly(t, first, rest, level + error - boarding))
            )
            {
                covered.Add(t);
            }
        }
        (Covered, Value) = (covered.AsReadOnly(), instance.WeightOf(covered));

        double[] Walks(int facility)
        {
            double[] result = new double[stations.Count];
            for (int s = 0; s < result.Length; s++)
                result[s] = stations.Walk(s, facility);
            return result;
        }

        double[] Egress(int facility)
        {
            token.ThrowIfCancellationRequested();
            if (rides is null)
                return stations.EgressFromStations(facility);
            double[] last = walks[facility] ??= Walks(facility),
                result = new double[stations.Count];
            for (int s = 0; s < result.Length; s++)
            {
                result[s] = double.PositiveInfinity;
                for (int next = 0; next < result.Length; next++)
                    result[s] = double.MinNative(result[s], rides[s][next] + last[next]);
            }
            return result;
        }

        bool IsCoveredExactly(int trip, double[] first, double[] rest, double reach)
        {
            using WorkBudget work = WorkBudget.Begin(token);
            for (int s = 0; s < stations.Count; s++)
            {
                if (first[s] + rest[s] > reach)
                    continue;
                double[] ride = rides?[s] ?? stations.RidesFrom(s);
                for (int next = 0; next < stations.Count; next++)
                {
                    if (
                        first[s] + ride[next] + stations.Walk(next, instance.TripArray[trip].To) <= reach
                        && next != s
                        && instance.TravelTime(trip, stations.Points[s], stations.Points[next]) is { } time
                        && time <= instance.AcceptanceLevel(trip)
                    )
                    {
                        return true;
                    }
                }
            }
            return false;
        }
    }

    /// <summary>The exact weight of the covered trips.</summary>
    public Real Value { get; }

    /// <summary>The indexes of the covered trips, rising.</summary>
    public IReadOnlyList<int> Covered { get; }

    /// <summary>Evaluates new stations together with the instance's existing ones. With no points, it gives what is covered today.</summary>
    /// <exception cref="InvalidInstanceException">A point is not on the network.</exception>
    /// <exception cref="UndecidedException">A tie could not be settled within the limits.</exception>
    public static Evaluation Of(
        Instance instance,
        IEnumerable<NetworkPoint> points,
        CancellationToken cancellationToken = default
    )
    {
        NetworkPoint[] added = [.. points];
        for (int i = 0; i < added.Length; i++)
            instance.Network.Check(added[i], "points", i);
        if (
            (long)(added.Length + instance.Stations.Count) * instance.Facilities.Count
            > InstanceLimits.EdgesTimesFacilities / 2
        )
        {
            throw new InvalidInstanceException(
                "stations",
                null,
                $"stations times facilities is past the limit of {InstanceLimits.EdgesTimesFacilities / 2}"
            );
        }

        return new(instance, new(instance, [.. added, .. instance.Stations]), cancellationToken);
    }

    /// <summary>A trip's least time through any two of the stations (or through one, without riding), in doubles, for display.</summary>
    public double ApproximateTime(int trip) => _times[trip];
}
