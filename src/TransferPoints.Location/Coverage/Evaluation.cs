using System.Runtime.CompilerServices;

namespace TransferPoints.Location;

/// <summary>The trips that some stations cover, decided exactly. Immutable and thread-safe.</summary>
public sealed class Evaluation
{
    // What an instance covers today is worked out once. New stations then add only the rides that use one of them.
    private static readonly ConditionalWeakTable<Instance, Evaluation> Today = [];

    private readonly double[] _times;
    private readonly bool[] _isCovered;

    private Evaluation(Instance instance, Evaluator finished, Evaluation? today)
    {
        _times = finished.Times;
        _isCovered = finished.IsCovered;
        ExactTests = finished.ExactTests;
        var covered = new List<int>();
        var won = new List<int>();
        for (int t = 0; t < _isCovered.Length; t++)
        {
            if (!_isCovered[t])
                continue;
            covered.Add(t);
            if (today is null || !today._isCovered[t])
                won.Add(t);
        }

        Covered = covered.AsReadOnly();
        // Only the trips won are added up, since those covered today may be millions.
        Value = (today?.Value ?? Real.Zero) + instance.WeightOf(won);
    }

    /// <summary>The exact weight of the covered trips.</summary>
    public Real Value { get; }

    /// <summary>The indexes of the covered trips, rising.</summary>
    public IReadOnlyList<int> Covered { get; }

    /// <summary>How many trips doubles could not decide.</summary>
    internal int ExactTests { get; }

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
    public double ApproximateTime(int trip) => _times[trip];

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
