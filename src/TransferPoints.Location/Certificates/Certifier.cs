using System.Text;

namespace TransferPoints.Location;

/// <summary>Writes certificates of optimality for two new stations.</summary>
public static class Certifier
{
    private const long SizeLimit = 500_000_000;

    // After this many cuts that rule out no way, the sets are taken to miss each other narrowly, and a conflict is sought.
    private const int FruitlessCuts = 8;

    /// <summary>Why no certificate can be written for this problem, or null when one can be tried.</summary>
    public static string? Obstacle(Instance instance, int points)
    {
        long edges = instance.Network.Edges.Count;
        return points != 2 ? "certificates reach two new stations only"
            : instance.Stations.Count > 0 ? "certificates do not reach instances with existing stations"
            : edges > 2000 || edges * (edges + 1) / 2 * instance.Trips.Count > SizeLimit
                ? $"certificates reach 2000 edges, and {SizeLimit} pairs of edges times trips"
            : null;
    }

    /// <summary>Builds the certificate of a solution, in exact arithmetic.</summary>
    /// <exception cref="NotSupportedException">There is an <see cref="Obstacle"/>, the solution is not optimal, or its points cannot be written with square roots.</exception>
    /// <exception cref="UndecidedException">A limit was reached.</exception>
    public static Certificate Certify(
        Instance instance,
        Solution solution,
        CancellationToken cancellationToken = default
    )
    {
        if (Obstacle(instance, solution.Points.Count) is { } obstacle)
            throw new NotSupportedException(obstacle);
        if (solution.Status != SolveStatus.Optimal)
            throw new NotSupportedException("the result is not proved optimal");
        if (!solution.Points.All(point => point.Offset.IsRadical))
            throw new NotSupportedException("the only best points found cannot be written with square roots");
        using WorkBudget work = WorkBudget.BeginUnlimited(cancellationToken);
        var model = new ExactModel(instance);
        var pairs = new List<PairProof>();
        Real[] sizes = [.. Enumerable.Range(0, instance.Network.Edges.Count).Select(edge => SizeOf(instance, edge))];
        for (int p = 0; p < instance.Network.Edges.Count; p++)
        {
            for (int q = p; q < instance.Network.Edges.Count; q++)
            {
                var tree = new TreeWriter(model, solution.Value, sizes);
                tree.Prove(new(p, 0, 1), new(q, 0, 1), model.AllWays, 0, 0);
                pairs.Add(new(p, q, tree.Symbols.ToString(), tree.Conflicts));
            }
        }
        return new(solution.Value, solution.Points, pairs);
    }

    /// <summary>How much a time can vary along an edge, within a factor of 2, as a short fraction.</summary>
    private static Real SizeOf(Instance instance, int edge)
    {
        Network network = instance.Network;
        Real span = network.Nodes[network.Edges[edge].From].DistanceTo(network.Nodes[network.Edges[edge].To]);
        return Real.Max(span, instance.Alpha * network.Length(edge)).EncloseRelative(53).Centre;
    }

    private sealed class TreeWriter(ExactModel model, Real value, Real[] sizes)
    {
        public StringBuilder Symbols { get; } = new();

        public List<IReadOnlyList<Tangent>> Conflicts { get; } = [];

        public void Prove(Part x, Part y, IReadOnlyList<int> ways, int depth, int stalled)
        {
            List<int> open = model.Possible(x, y, ways);
            stalled = open.Count < ways.Count ? 0 : stalled;
            if (model.WeightOf(open) <= value)
            {
                Symbols.Append('.');
            }
            else if (depth == CertificateChecker.DepthLimit || Symbols.Length > 1 << 22)
            {
                throw new UndecidedException(
                    $"the proof for edges {x.Edge} and {y.Edge} is past the limits of a certificate's depth or size"
                );
            }
            else if (stalled >= FruitlessCuts && ConflictFinder.Find(model, x, y, open) is { } conflict)
            {
                Symbols.Append('c');
                Conflicts.Add(conflict);
                foreach (int failing in conflict.Select(tangent => tangent.Way).Distinct())
                    Prove(x, y, open.FindAll(way => way != failing), depth + 1, stalled);
            }
            else
            {
                bool cutX = (x.End - x.Start) * sizes[x.Edge] >= (y.End - y.Start) * sizes[y.Edge];
                Symbols.Append(cutX ? 'x' : 'y');
                Prove(cutX ? x.FirstHalf : x, cutX ? y : y.FirstHalf, open, depth + 1, (stalled % FruitlessCuts) + 1);
                Prove(cutX ? x.SecondHalf : x, cutX ? y : y.SecondHalf, open, depth + 1, (stalled % FruitlessCuts) + 1);
            }
        }
    }
}
