namespace TransferPoints.Location;

/// <summary>The paper's algorithm: every pair of edges goes to the finite dominating set, unless a bound shows that it cannot win.</summary>
internal static class PaperSearch
{
    private const int EdgeLimit = 5000;

    public static OpenBounds Run(SearchContext context)
    {
        (Demand demand, Incumbent incumbent, SolveOptions options, Deadline deadline, _, _) = context;
        Network network = demand.Instance.Network;
        if (network.Edges.Count > EdgeLimit)
        {
            throw new InvalidInstanceException(
                "edges",
                null,
                $"the finite dominating set takes at most {EdgeLimit} edges; use the method auto"
            );
        }

        var rough = new EdgePairBounds(demand);
        Real everything = Bounds.Above(demand.RoughWeightOf(Enumerable.Range(0, demand.Count)) + double.Epsilon),
            others = options.Shard?.Count > 1 ? everything : Real.Zero;
        var pairs = new PriorityQueue<(int First, int? Second), double>();
        long number = 0;
        for (int p = 0; p < network.Edges.Count; p++)
        {
            for (int q = p; q < (options.Points == 1 ? p + 1 : network.Edges.Count); q++)
            {
                if (deadline.HasPassed)
                    return new(everything, others, null);
                if (options.Shard?.Owns(number++) != false && rough.Reachable(p, q) is { Count: > 0 } flows)
                    pairs.Enqueue((p, options.Points == 1 ? null : q), -demand.RoughWeightOf(flows) - double.Epsilon);
            }
            context.Report(everything.ToDouble());
        }

        var search = new CandidateSearch(demand, incumbent, followsPaper: true, deadline.Token);
        try
        {
            while (!deadline.HasPassed)
            {
                if (incumbent.IsAbove(NextPair()))
                    pairs.Clear();
                context.Report(Math.Max(NextPair(), search.RoughTop));
                if (NextPair() > search.RoughTop)
                    Open(pairs.Dequeue());
                else if (!search.Step())
                    break;
            }
        }
        catch (OperationCanceledException)
        {
            // The box in hand stays part of the open bound.
        }
        return new(Real.Max(search.OpenBound, Bounds.Above(NextPair())), others, search.Reason);

        double NextPair() => pairs.TryPeek(out _, out double priority) ? -priority : 0;

        void Open((int First, int? Second) edges)
        {
            (int p, int? q) = edges;
            var box = new Box(Real.Zero, network.Length(p), Real.Zero, q is null ? Real.Zero : network.Length(q.Value));
            search.Add(new(demand, p, q), box, Real.Zero, rough.Reachable(p, q ?? p), (x, y) =>
                q is null ? [new(p, x)] : [new(p, x), new(q.Value, y)]
            );
        }
    }

    /// <summary>A first sieve for a pair of edges: the shortest walks to them plus the shortest ride between them.</summary>
    internal sealed class EdgePairBounds(Demand demand)
    {
        private readonly Graph _graph = demand.Instance.Network.Graph;
        private readonly double _alpha = demand.Instance.RoughAlpha;
        private readonly double[]?[] _walks = new double[]?[demand.Instance.Network.Edges.Count];
        private (int Edge, double[] Distances) _last = (-1, []);

        public List<int> Reachable(int p, int q)
        {
            if (_last.Edge != p)
            {
                double[] start = _graph.Unreached();
                start[_graph.From[p]] = start[_graph.To[p]] = 0;
                _last = (p, _graph.Spread(start, _alpha));
            }
            double ride = Math.Min(_last.Distances[_graph.From[q]], _last.Distances[_graph.To[q]]),
                error = demand.Instance.AbsoluteError;
            double[] first = Walks(p),
                second = Walks(q);
            bool hasStations = demand.Stations.Count > 0;
            var flows = new List<int>();
            for (int f = 0; f < demand.Count; f++)
            {
                (int i, int j, double level, _, _) = demand.Flows[f];
                // With existing stations, one end of the trip may be served by any of them.
                double time = hasStations
                    ? Math.Min(Math.Min(first[i], first[j]), Math.Min(second[i], second[j]))
                    : double.MinNative(first[i] + second[j], first[j] + second[i]) + ride;
                if (time * (1 - (2 * Graph.RelativeError)) <= level + error)
                    flows.Add(f);
            }
            return flows;
        }

        private double[] Walks(int edge) =>
            _walks[edge] ??= Array.ConvertAll(demand.Facilities, f =>
                new Stretch(_graph, edge, 0, 1, _alpha).Nearest(
                    demand.Instance.FacilityX[f],
                    demand.Instance.FacilityY[f]
                )
            );
    }
}
