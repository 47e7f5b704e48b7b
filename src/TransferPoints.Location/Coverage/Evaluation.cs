using System.Runtime.CompilerServices;

namespace TransferPoints.Location;

/// <summary>The trips that some stations cover, decided exactly. Immutable and thread-safe.</summary>
public sealed class Evaluation
{
    // What an instance covers today is worked out once. Without stops, new stations then add only their own rides.
    private static readonly ConditionalWeakTable<Instance, Evaluation> Today = [];

    private readonly double[] _times;
    private readonly bool[] _isCovered;
    private readonly double _accessSpeed;

    private Evaluation(Instance instance, Evaluator finished, Evaluation? today)
    {
        _times = finished.Times;
        _accessSpeed = instance.Travel.AccessSpeed.ToDouble();
        _isCovered = finished.IsCovered;
        ExactTests = finished.ExactTests;
        // A walk that ties with the longest access is not counted among those tests.
        HasRoom = ExactTests == 0 && instance.Travel.Stops?.MaxAccess is null;
        var covered = new List<int>();
        var won = new List<int>();
        var lost = new List<int>();
        for (int t = 0; t < _isCovered.Length; t++)
        {
            if (!_isCovered[t] && today is not null && today._isCovered[t])
                lost.Add(t);
            if (!_isCovered[t])
                continue;
            covered.Add(t);
            if (today is null || !today._isCovered[t])
                won.Add(t);
        }

        Covered = covered.AsReadOnly();
        Won = today is null ? [] : won.AsReadOnly();
        Lost = lost.AsReadOnly();
        // Only the changes are added up, since those covered today may be millions.
        Real added = instance.WeightOf(won);
        WonWeight = today is null ? Real.Zero : added;
        LostWeight = instance.WeightOf(lost);
        Value = (today?.Value ?? Real.Zero) + added - LostWeight;
        Settled = instance.Travel.Stops is null ? Value : Real.Zero;
    }

    /// <summary>The exact weight of the covered trips.</summary>
    public Real Value { get; }

    /// <summary>The indexes of the covered trips, rising.</summary>
    public IReadOnlyList<int> Covered { get; }

    /// <summary>The trips that the existing stations alone do not cover, and all together do; rising.</summary>
    public IReadOnlyList<int> Won { get; }

    /// <summary>The trips that are covered today, and no longer once trains stop at the new stations; rising.</summary>
    public IReadOnlyList<int> Lost { get; }

    /// <summary>The exact weight of <see cref="Won"/>.</summary>
    public Real WonWeight { get; }

    /// <summary>The exact weight of <see cref="Lost"/>.</summary>
    public Real LostWeight { get; }

    /// <summary>
    /// The weight that stays covered whatever stations are added. A search counts its gain from here.
    /// </summary>
    internal Real Settled { get; }

    /// <summary>How many trips doubles could not decide.</summary>
    internal int ExactTests { get; }

    /// <summary>Whether the stations are known to cover as much when they move a little.</summary>
    internal bool HasRoom { get; }

    /// <summary>
    /// Evaluates new stations together with the instance's existing ones. With no points, it gives what is covered
    /// today.
    /// </summary>
    /// <exception cref="InvalidInstanceException">A point is not on the network.</exception>
    /// <exception cref="UndecidedException">A tie could not be settled within the limits.</exception>
    public static Evaluation Of(
        Instance instance,
        IEnumerable<NetworkPoint> points,
        CancellationToken cancellationToken = default
    )
    {
        using var deadline = new Deadline(null, cancellationToken);
        return Of(instance, [.. points], new Leeway(deadline, 0), Environment.ProcessorCount);
    }

    /// <summary>
    /// A trip's least time through any two of the stations (or through one, without riding), in doubles, for display.
    /// </summary>
    public double ApproximateTime(int trip) => _times[trip] / _accessSpeed;

    internal static Evaluation Of(Instance instance, NetworkPoint[] added, Leeway leeway, int threads)
    {
        Check(instance, added);
        if (!Today.TryGetValue(instance, out Evaluation? today))
        {
            var existing = new Evaluator(instance, instance.Stations, leeway);
            existing.AddAllRides(threads);
            today = new Evaluation(instance, existing, null);
            // Two threads may both have got here, with equal results.
            Today.TryAdd(instance, today);
        }

        if (added.Length == 0)
            return today;
        var all = new Evaluator(instance, [.. added, .. instance.Stations], leeway);
        if (instance.Travel.Stops is not null)
        {
            // A new stop delays the rides through it, so nothing of today is settled.
            all.AddRidesWithStops(added.Length, threads);
            return new Evaluation(instance, all, today);
        }
        today._times.CopyTo(all.Times, 0);
        today._isCovered.CopyTo(all.IsCovered, 0);
        all.AddRidesOfFirst(added.Length);
        return new Evaluation(instance, all, today);
    }

    private static void Check(Instance instance, NetworkPoint[] added)
    {
        for (int i = 0; i < added.Length; i++)
            instance.Network.Check(added[i], "points", i);
        long limit = InstanceLimits.EdgesTimesFacilities / 2;
        if ((long)(added.Length + instance.Stations.Count) * instance.Facilities.Count > limit)
        {
            string reason = $"stations times facilities is past the limit of {limit}";
            throw new InvalidInstanceException("stations", null, reason);
        }
    }
}
