namespace TransferPoints.Location;

/// <summary>Places new stations anywhere on the edges so that they cover the most weight.</summary>
public static class Solver
{
    /// <summary>Finds the best points and proves them best, ties exact. Thread-safe.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="options">The settings, or null for two points by the box search.</param>
    /// <param name="cancellationToken">Ends the search as the time limit does: the best points so far are returned as bounded, and nothing is thrown.</param>
    /// <exception cref="InvalidInstanceException">The number of points does not suit the instance or the method, or a size is past <see cref="InstanceLimits"/>.</exception>
    public static Solution Solve(
        Instance instance,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        options ??= new();
        Check(instance, options);
        using var deadline = new Deadline(options.TimeLimit, cancellationToken);
        Evaluation today = Evaluation.Of(instance, [], CancellationToken.None);
        var context = SearchContext.For(instance, today, options, deadline);
        OpenBounds open =
            context.Demand.Count == 0 ? new(Real.Zero, Real.Zero, null)
            : options.Method == SolveMethod.Auto ? SearchBoxes(context)
            : PaperSearch.Run(context);

        Incumbent best = context.Incumbent;
        NetworkPoint[] points =
        [
            .. best
                .Points.Select(point => WithDecimalOffset(instance.Network, point))
                .OrderBy(point => point.Edge)
                .ThenBy(point => point.Offset.ToDouble()),
        ];
        var coverage = new Lazy<Evaluation>(() => Evaluation.Of(instance, points, CancellationToken.None));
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
        return new(Array.AsReadOnly(points), coverage, value, today, new(Clamp(own), Clamp(others), reason));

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

    private static OpenBounds SearchBoxes(SearchContext context)
    {
        var clusters = new ClusterTree(context.Demand.Instance.Network.Graph);
        if (context.Options.Points > 2)
            GreedyExchange.Improve(context, clusters);
        return new BoxSearch(context, clusters).Run();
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
