namespace TransferPoints.Location;

/// <summary>Places new stations anywhere on the edges so that they cover the most weight.</summary>
public static class Solver
{
    // What the search may still do after its deadline: enough for a first dive into a large city.
    private const long LateSteps = 200_000_000;

    /// <summary>Finds the best points and proves them best, ties exact. Thread-safe.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="options">The settings, or null for two points by the box search.</param>
    /// <param name="cancellationToken">
    /// Ends the search as the time limit does: the best points so far are returned as bounded, and nothing is thrown.
    /// </param>
    /// <exception cref="InvalidInstanceException">
    /// The number of points does not suit the instance or the method, or a size is past <see cref="InstanceLimits"/>.
    /// </exception>
    /// <exception cref="UndecidedException">
    /// A tie at the stations is past the limits, or see <see cref="SolveOptions.StopsStrictly"/>.
    /// </exception>
    public static Solution Solve(
        Instance instance,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    ) => SolveWithLeeway(instance, options ?? new SolveOptions(), LateSteps, cancellationToken);

    internal static Solution SolveWithLeeway(
        Instance instance,
        SolveOptions options,
        long lateSteps,
        CancellationToken token
    )
    {
        Check(instance, options);
        using var deadline = new Deadline(options.TimeLimit, token);
        if (options.Alternatives == 0)
            return SolveOn(instance.OpenTrack, instance, options, deadline, lateSteps);

        // Each site is the best on the track that is left, and then its whole stretch is taken out.
        var graph = new StopGraph(instance, new StationSet(instance, instance.Stations));
        OpenTrack track = graph.CutAtStations(instance.OpenTrack);
        var ranked = new List<Solution>();
        while (true)
        {
            Solution next = SolveOn(track, instance, options, deadline, lateSteps);
            ranked.Add(next);
            OpenTrack searched = track;
            HashSet<int> stretch = graph.StretchOf(graph.SectionOf(searched, searched.PieceAt(next.Points[0])));
            track = searched.Where(piece => !stretch.Contains(graph.SectionOf(searched, piece)));
            bool isCutShort = next.Status == SolveStatus.Bounded || deadline.HasPassed;
            if (ranked.Count == options.Alternatives || track.Count == 0 || isCutShort)
                return ranked[0].WithAlternatives(ranked.AsReadOnly());
        }
    }

    private static Solution SolveOn(
        OpenTrack track,
        Instance instance,
        SolveOptions options,
        Deadline deadline,
        long lateSteps
    )
    {
        var rule = new StopRule(deadline, options.StopsStrictly);
        Evaluation today = Evaluate("existing", []);
        var best = Incumbent.Anywhere(track, options.Points);
        if (options.Start.Count > 0)
        {
            // The stations that are missing go anywhere for now.
            NetworkPoint[] start = [.. options.Start, .. best.Points[options.Start.Count..]];
            best.Offer(Evaluate("starting", start), today.Settled, start);
        }
        OpenBounds open = Search(instance, track, today, best, options, deadline, new Leeway(deadline, lateSteps));

        // A tie that stays open may hide what fewer stations are proved to cover.
        if (open.Reason is not null && open.Own > best.Gain && options.Points > 2 && instance.Travel.Stops is null)
        {
            SolveOptions fewer = options with
            {
                Points = options.Points - 1,
                Start = [],
                Shard = null,
                Progress = null,
            };
            Solution less = SolveOn(track, instance, fewer, deadline, lateSteps);
            best.Offer(less.Value - today.Settled, [.. less.Points, less.Points[0]], Firmness.Boundary);
        }

        // On another edge a station would delay other rides, or belong to another stretch.
        bool mayChangeEdge = instance.Travel.Stops is null && options.Alternatives == 0;

        NetworkPoint[] points = Array.ConvertAll(best.Points, point =>
            mayChangeEdge ? WithDecimalOffset(instance, point) : point
        );

        // Stations are interchangeable, so they are given in one order whichever the search had.
        Array.Sort(points, (a, b) =>
            a.Edge == b.Edge ? a.Offset.ToDouble().CompareTo(b.Offset.ToDouble()) : a.Edge - b.Edge
        );
        var coverage = new Lazy<Evaluation>(() => Evaluate("new", points));

        // The evaluator shares no bound with the search, so it checks every answer that can be written in digits.
        // Irrational points lie on curves, and proving those ties again could take far longer than the search did.
        Real claimed = today.Settled + best.Gain;
        Real value = Array.TrueForAll(points, point => point.Offset.TryGetRational(out _))
            ? coverage.Value.Value
            : claimed;
        Real own = today.Settled + Real.Max(open.Own, best.Gain);
        Real others = today.Settled + open.Others;
        Real bound = Real.Max(own, others);
        if (value < claimed || value > bound)
            throw new DefectException($"the search proved {claimed} to {bound}, but its points cover {value}");

        string reason = own > value ? open.Reason ?? deadline.Reason : "the other shards were not searched";
        var bounds = new OpenBounds(Clamp(own), Clamp(others), reason);
        return new Solution(Array.AsReadOnly(points), coverage, value, today, bounds, rule);

        Evaluation Evaluate(string which, NetworkPoint[] added) =>
            rule.Finish($"the {which} stations were evaluated", leeway =>
                Evaluation.Of(instance, added, leeway, options.ThreadCount)
            );

        // Rounded weights can lift a bound past the weight of all trips.
        Real Clamp(Real upper) => upper <= value ? value : Real.Min(upper, instance.TotalWeight);
    }

    private static OpenBounds Search(
        Instance instance,
        OpenTrack track,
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
                return new OpenBounds(Real.Zero, Real.Zero, Reason: null);
            var context = new SearchContext(
                demand,
                best,
                options,
                deadline,
                leeway,
                today.Settled,
                demand.Prepare(track)
            );
            if (options.Method != SolveMethod.Auto && demand.Timetable is null)
                return new PaperSearch(context).Run();

            // With more than two stations, dives are slow to find good points by themselves.
            var clusters = new ClusterTree(instance.Network.Graph, context.Track, leeway);
            if (options.Points > 2)
                new GreedyExchange(context, clusters).Run([.. options.Start]);
            return new BoxSearch(context, clusters).Run();
        }
        catch (OperationCanceledException)
        {
            // The search had no bound of its own yet.
            Real uncovered = instance.TotalWeight - today.Settled;
            return new OpenBounds(uncovered, options.Shard?.Count > 1 ? uncovered : Real.Zero, Reason: null);
        }
    }

    /// <summary>
    /// A node at the far end of an edge of irrational length, as the start of another edge if it is one.
    /// </summary>
    private static NetworkPoint WithDecimalOffset(Instance instance, NetworkPoint point)
    {
        // Any other kind of number could make the comparison a hard tie.
        Network network = instance.Network;
        bool isSumOfRoots = LongSum.IsPlain(point.Offset) && !point.Offset.TryGetRational(out _);
        if (!isSumOfRoots || point.Offset != network.Length(point.Edge))
            return point;

        int node = network.Edges[point.Edge].To;
        foreach (Graph.Arc arc in network.Graph.Arcs(node))
        {
            var start = new NetworkPoint(arc.Edge, Real.Zero);
            if (network.Edges[arc.Edge].From == node && instance.OpenTrack.Contains(start))
                return start;
        }
        return point;
    }

    private static void Check(Instance instance, SolveOptions options)
    {
        if (options.Points < 1 || options.Points > InstanceLimits.Points)
            throw Fault($"the number of new stations must be from 1 to {InstanceLimits.Points}");
        if (options.Points == 1 && instance.Stations.Count == 0)
            throw Fault(
                "one station serves no trip, since a ride needs two; place two or more, or give existing stations"
            );
        instance.OpenTrack.CheckNotEmpty();
        if (
            options.Alternatives < 0
            || (options.Alternatives > 0 && (options.Points != 1 || options.Shard is not null))
        )
            throw new InvalidInstanceException(
                "alternatives",
                null,
                "their number is not negative, and they are for one new station and no shard"
            );
        CheckStart(instance, options);
        if (options.Points > 2 && options.Method != SolveMethod.Auto)
            throw Fault("the finite dominating set is for one or two new stations; use the method auto for more");
        if (options.Threads < 1 || options.TimeLimit < TimeSpan.Zero)
            throw new ArgumentException(
                "Threads must be positive and the time limit must not be negative.",
                nameof(options)
            );

        static InvalidInstanceException Fault(string reason) => new("points", null, reason);
    }

    private static void CheckStart(Instance instance, SolveOptions options)
    {
        if (options.Start.Count > options.Points)
        {
            string reason = $"it has {options.Start.Count} stations, and only {options.Points} are to be placed";
            throw new InvalidInstanceException("start", null, reason);
        }
        if (options.Start.Count > 0 && options.Alternatives > 0)
            throw new InvalidInstanceException("start", null, "alternatives are ranked without one");
        for (int index = 0; index < options.Start.Count; index++)
        {
            NetworkPoint point = options.Start[index];
            instance.Network.Check(point, "start", index);
            if (!instance.IsOpen(point))
                throw new InvalidInstanceException("start", index, "the track there is closed to new stations");
        }
    }
}
