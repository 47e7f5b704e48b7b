namespace TransferPoints.Location;

/// <summary>Writes certificates of optimality.</summary>
public static class Certifier
{
    // The checker keeps a few times for each piece of track and each place.
    private const long SizeLimit = 50_000_000;

    // Version 1 looks at every trip for every pair of edges.
    private const int EdgesOfVersion1 = 2000;
    private const long SizeOfVersion1 = 500_000_000;

    /// <summary>Why no certificate can be written for this problem, or null when one can be tried.</summary>
    public static string? Obstacle(Instance instance, int points)
    {
        if (CertificateChecker.Unreached(instance) is { } reason)
            return reason;
        if (points < 1 || points > ProofTree.HalvingsOfVersion2.Length)
            return $"certificates reach 1 to {ProofTree.HalvingsOfVersion2.Length} new stations";
        long places = instance.Trips.Select(trip => trip.From).Union(instance.Trips.Select(trip => trip.To)).Count();
        if ((instance.Network.Edges.Count + instance.Stations.Count) * places > SizeLimit)
            return $"certificates reach {SizeLimit} edges and existing stations times places with trips";
        return null;
    }

    /// <summary>
    /// Builds the certificate of a solution. It is of version 1, with its <see cref="Certificate.Pairs"/>, wherever
    /// that version reaches. <see cref="CertifyByClusters"/> is far quicker on a large network.
    /// </summary>
    /// <exception cref="NotSupportedException">
    /// There is an <see cref="Obstacle"/>, the solution is not optimal, or its points cannot be written with square
    /// roots.
    /// </exception>
    /// <exception cref="UndecidedException">A limit was reached.</exception>
    public static Certificate Certify(
        Instance instance,
        Solution solution,
        CancellationToken cancellationToken = default
    )
    {
        if (!ReachesVersion1(instance, solution.Points.Count))
            return CertifyByClusters(instance, solution, progress: null, cancellationToken);

        RequireCertifiable(instance, solution);
        using WorkBudget work = WorkBudget.BeginUnlimited(cancellationToken);
        var demand = new ProofDemand(instance, merges: false);
        var track = new CutTrack(instance, demand.Ruler, stations: [], closed: []);
        var model = new ProofModel(instance, demand, track, Enumerable.Range(0, track.Open.Count), solution.Value);
        var writer = new TreeWriter(model, track, demand.Ruler, ProofTree.HalvingsOfVersion1, progress: null);
        ProofRegion[] edges = [.. track.Open.Select((_, edge) => new ProofRegion(edge, edge, 0, 1))];
        IEnumerable<PairProof> pairs =
            from x in edges
            from y in edges.Skip(x.First)
            let tree = writer.Prove([x, y])
            select new PairProof(x.First, y.First, tree.Symbols, tree.Conflicts);
        return new Certificate(solution.Value, solution.Points, [.. pairs]);
    }

    /// <summary>
    /// Builds a certificate of version 2, whose boxes may be clusters of edges. It reports the share of all placements
    /// that is done, from 0 to 1.
    /// </summary>
    /// <inheritdoc cref="Certify" path="/exception"/>
    public static Certificate CertifyByClusters(
        Instance instance,
        Solution solution,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        RequireCertifiable(instance, solution);
        using WorkBudget work = WorkBudget.BeginUnlimited(cancellationToken);
        return Prove(instance, solution.Value, solution.Points, progress);
    }

    /// <summary>Proves that points which cover a value are optimal, whoever found them.</summary>
    internal static Certificate Prove(
        Instance instance,
        Real value,
        IReadOnlyList<NetworkPoint> points,
        IProgress<double>? progress
    )
    {
        var demand = new ProofDemand(instance, merges: true);
        var track = new CutTrack(instance, demand.Ruler, instance.Stations, instance.Closed);
        int[] order = [.. Enumerable.Range(0, track.Open.Count)];
        SortIntoClusters(track, order);

        var model = new ProofModel(instance, demand, track, order, value);
        var writer = new TreeWriter(model, track, demand.Ruler, ProofTree.HalvingsOfVersion2, progress);
        var everywhere = new ProofRegion(0, order.Length - 1, 0, 1);
        ProofTree tree = writer.Prove([.. points.Select(_ => everywhere)]);
        return new Certificate(value, points, Pairs: []) { Clusters = new ClusterProof(order, tree) };
    }

    private static bool ReachesVersion1(Instance instance, int points)
    {
        long edges = instance.Network.Edges.Count;
        bool isSmall = edges <= EdgesOfVersion1 && edges * (edges + 1) / 2 * instance.Trips.Count <= SizeOfVersion1;
        return isSmall && points == 2 && instance.Stations.Count == 0 && instance.Closed.Count == 0;
    }

    private static void RequireCertifiable(Instance instance, Solution solution)
    {
        if (Obstacle(instance, solution.Points.Count) is { } obstacle)
            throw new NotSupportedException(obstacle);
        if (solution.Status != SolveStatus.Optimal)
            throw new NotSupportedException("the result is not proved optimal");
        if (!solution.Points.All(point => point.Offset.IsRadical))
            throw new NotSupportedException("the only best points found cannot be written with square roots");
    }

    /// <summary>Orders pieces so that halving a run of them cuts across the longer side of their rectangle.</summary>
    private static void SortIntoClusters(CutTrack track, Span<int> pieces)
    {
        if (pieces.Length < 2)
            return;
        int[] run = pieces.ToArray();
        Func<int, long> along = run.Max(X) - run.Min(X) >= run.Max(Y) - run.Min(Y) ? X : Y;
        run.OrderBy(along).ToArray().CopyTo(pieces);

        int lower = (pieces.Length + 1) / 2;
        SortIntoClusters(track, pieces[..lower]);
        SortIntoClusters(track, pieces[lower..]);

        // Twice the middle orders as well as the middle does.
        long X(int piece) => track.Measured[track.Open[piece].From].X + track.Measured[track.Open[piece].To].X;

        long Y(int piece) => track.Measured[track.Open[piece].From].Y + track.Measured[track.Open[piece].To].Y;
    }
}
