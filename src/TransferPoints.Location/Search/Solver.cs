namespace TransferPoints.Location;

/// <summary>Places new stations anywhere on the edges so that they cover the most weight.</summary>
public static class Solver
{
    // What the search may still do after its deadline: enough for a first dive into a large city.
    private const long LateSteps = 200_000_000;

    /// <summary>Finds the best points and proves them best, ties exact. Thread-safe.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="options">The settings, or null for two points by the box search.</param>
    /// <param name="cancellationToken">Ends the search as the time limit does: the best points so far are returned as bounded, and nothing is thrown.</param>
    /// <exception cref="InvalidInstanceException">The number of points does not suit the instance or the method, or a size is past <see cref="InstanceLimits"/>.</exception>
    /// <exception cref="UndecidedException">A tie at the stations is past the limits, or see <see cref="SolveOptions.StopsStrictly"/>.</exception>
    public static Solution Solve(
        Instance instance,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        return SolveWithLeeway(instance, options ?? new SolveOptions(), LateSteps, cancellationToken);
    }

    internal static Solution SolveWithLeeway(
        Instance instance,
        SolveOptions options,
        long lateSteps,
        CancellationToken cancellationToken
    )
    {
        Check(instance, options);
        using var deadline = new Deadline(options.TimeLimit, cancellationToken);
        var rule = new StopRule(deadline, options.StopsStrictly);
        int threads = options.Threads ?? Environment.ProcessorCount;
        Evaluation today = rule.Finish("the existing stations were evaluated", leeway =>
            Evaluation.Of(instance, [], leeway, threads)
        );
        var best = Incumbent.Anywhere(instance.Network, options.Points);
        OpenBounds open = Search(instance, today, best, options, deadline, new Leeway(deadline, lateSteps));

        NetworkPoint[] points =
        [
            .. best
                .Points.Select(point => WithDecimalOffset(instance.Network, point))
                .OrderBy(point => point.Edge)
                .ThenBy(point => point.Offset.ToDouble()),
        ];
        var coverage = new Lazy<Evaluation>(() =>
            rule.Finish("the new stations were evaluated", leeway => Evaluation.Of(instance, points, leeway, threads))
        );
        // The evaluator shares no bound with the search, so it checks every answer that can be written in digits.
        Real claimed = today.Value + best.Gain,
            value = Array.TrueForAll(points, point => point.Offset.IsRational) ? coverage.Value.Value : claimed;
        Real own = today.Value + Real.Max(open.Own, best.Gain),
            others = today.Value + open.Others;
        if (value < claimed || value > Real.Max(own, others))
        {
            throw new DefectException(
                $"the search proved {claimed} to {Real.Max(own, others)}, but its points cover {value}"
            );
        }

        string reason = own > value ? open.Reason ?? deadline.Reason : "the other shards were not searched";
        return new(Array.AsReadOnly(points), coverage, value, today, new(Clamp(own), Clamp(others), reason), rule);

        Real Clamp(Real bound) => bound <= value ? value : Real.Min(bound, instance.TotalWeight);
    }

    /// <summary>A node at the far end of an edge of irrational length, as the start of another edge if it is one.</summary>
    private static NetworkPoint WithDecimalOffset(Network network, NetworkPoint point)
    {
        if (point.Offset.AsSurd is null || point.Offset.IsRational || point.Offset != network.Length(point.Edge))
            return point;
        int node = network.Edges[point.Edge].To;
        foreach (Graph.Arc arc in network.Graph.Arcs(node))
        {
            if (network.Edges[arc.Edge].From == node)
                return new(arc.Edge, Real.Zero);
        }

        return point;
    }

    private static OpenBounds Search(
        Instance instance,
        Evaluation today,
        Incumbent best,
        SolveOptions options,
        Deadline deadline,
        Leeway leeway
    )
    {
        try
        {
            var demand = new Demand(instance, instance.Stations, today.Covered, leeway);
            if (demand.Count == 0)
                return new OpenBounds(Real.Zero, Real.Zero, null);
            var context = new SearchContext(demand, best, options, deadline, leeway, today.Value);
            if (options.Method != SolveMethod.Auto)
                return PaperSearch.Run(context);
            var clusters = new ClusterTree(instance.Network.Graph, leeway);
            if (options.Points > 2)
                new GreedyExchange(context, clusters).Run();
            return new BoxSearch(context, clusters).Run();
        }
        catch (OperationCanceledException)
        {
            // The search had no bound of its own yet.
            Real uncovered = instance.TotalWeight - today.Value;
            return new OpenBounds(uncovered, options.Shard?.Count > 1 ? uncovered : Real.Zero, null);
        }
    }

    private static void Check(Instance instance, SolveOptions options)
    {
        if (options.Points < 1 || options.Points > InstanceLimits.Points)
        {
            throw new InvalidInstanceException(
                "points",
                null,
                $"the number of new stations must be from 1 to {InstanceLimits.Points}"
            );
        }

        if (options.Points == 1 && instance.Stations.Count == 0)
        {
            throw new InvalidInstanceException(
                "points",
                null,
                "one station serves no trip, since a ride needs two; place two or more, or give existing stations"
            );
        }

        if (options.Points > 2 && options.Method != SolveMethod.Auto)
        {
            throw new InvalidInstanceException(
                "points",
                null,
                "the finite dominating set is for one or two new stations; use the method auto for more"
            );
        }

        if (options.Threads < 1 || options.TimeLimit < TimeSpan.Zero)
        {
            throw new ArgumentException(
                "Threads must be positive and the time limit must not be negative.",
                nameof(options)
            );
        }
    }
}
