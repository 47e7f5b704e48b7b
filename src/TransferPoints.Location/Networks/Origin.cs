namespace TransferPoints.Location;

/// <summary>
/// The point from which coordinates in doubles are measured. It is taken off exactly and moves with the network, so a
/// translated instance has the very same doubles, however far off it lies.
/// </summary>
internal sealed record Origin(Real X, Real Y)
{
    // The median of this many nodes is seldom an outlier.
    private const int Samples = 15;

    public static Origin Of(IReadOnlyList<Site> nodes, IReadOnlyList<Edge> edges)
    {
        // A node without an edge may lie anywhere, so the nodes are found through edges.
        var xs = new List<Real>();
        var ys = new List<Real>();
        int step = (edges.Count + Samples - 1) / Samples;
        for (int edge = 0; edge < edges.Count; edge += step)
        {
            xs.Add(nodes[edges[edge].From].X);
            ys.Add(nodes[edges[edge].From].Y);
        }
        return new Origin(Median(xs), Median(ys));
    }

    /// <summary>The coordinates of some sites from here, each rounded once.</summary>
    public (double[] X, double[] Y) Measure(IReadOnlyList<Site> sites)
    {
        double[] x = new double[sites.Count];
        double[] y = new double[sites.Count];
        for (int i = 0; i < sites.Count; i++)
        {
            x[i] = (sites[i].X - X).ToDouble();
            y[i] = (sites[i].Y - Y).ToDouble();
        }
        return (x, y);
    }

    private static Real Median(List<Real> values)
    {
        values.Sort();
        return values[values.Count / 2];
    }
}
