namespace TransferPoints.Location;

/// <summary>Writes certificates of optimality for two new stations.</summary>
public static class Certifier
{
    private const int EdgeLimit = 2000;

    // The checker looks at every trip for every pair of edges.
    private const long SizeLimit = 500_000_000;

    // The size of an edge only chooses which way to halve a box, so it need not be exact.
    private const int SizeBits = 53;

    /// <summary>Why no certificate can be written for this problem, or null when one can be tried.</summary>
    public static string? Obstacle(Instance instance, int points)
    {
        if (points != 2)
            return "certificates reach two new stations only";
        if (instance.Stations.Count > 0)
            return "certificates do not reach instances with existing stations";
        if (instance.TravelSettings is not null || instance.Closed.Count > 0)
            return "certificates do not reach instances with speeds or closed track";
        long edges = instance.Network.Edges.Count;
        if (edges > EdgeLimit || edges * (edges + 1) / 2 * instance.Trips.Count > SizeLimit)
            return $"certificates reach {EdgeLimit} edges, and {SizeLimit} pairs of edges times trips";
        return null;
    }

    /// <summary>Builds the certificate of a solution, in exact arithmetic.</summary>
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
        if (Obstacle(instance, solution.Points.Count) is { } obstacle)
            throw new NotSupportedException(obstacle);
        if (solution.Status != SolveStatus.Optimal)
            throw new NotSupportedException("the result is not proved optimal");
        if (!solution.Points.All(point => point.Offset.IsRadical))
            throw new NotSupportedException("the only best points found cannot be written with square roots");

        using WorkBudget work = WorkBudget.BeginUnlimited(cancellationToken);
        var model = new ExactModel(instance);
        int edges = instance.Network.Edges.Count;
        var sizes = new Rational[edges];
        for (int edge = 0; edge < edges; edge++)
            sizes[edge] = SimpleNumbers.FractionNear(instance.Travel.Variation(edge), SizeBits);

        var pairs = new List<PairProof>();
        for (int p = 0; p < edges; p++)
        {
            for (int q = p; q < edges; q++)
                pairs.Add(TreeWriter.Prove(model, solution.Value, sizes, p, q));
        }
        return new Certificate(solution.Value, solution.Points, pairs);
    }
}
