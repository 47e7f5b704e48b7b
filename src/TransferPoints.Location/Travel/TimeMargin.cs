namespace TransferPoints.Location;

/// <summary>
/// How far a time less a level, computed in doubles, may be from the exact one: <paramref name="Absolute"/>, plus a
/// share of the level. Every comparison of the two in doubles goes through this.
/// </summary>
/// <param name="Absolute">The part that comes from rounded coordinates and from underflow.</param>
internal readonly record struct TimeMargin(double Absolute)
{
    // The graph's error is a share of the time. Where the comparison is close, the time is below twice the level.
    private const double Relative = 2 * Graph.RelativeError;

    // A time or a level holds a handful of distances in the plane, each off by less than 2^-50 of the largest
    // coordinate, and a handful of positions and paths. Both counts are generous.
    private const double PerCoordinate = 32.0 / (1L << 50);
    private const int Paths = 8;

    // A few roundings of 2^-53 each, many times over.
    private const double PerEdgeLength = 1.0 / (1L << 48);

    public static TimeMargin Of(Graph graph, RoughWalks walks)
    {
        double largest = 0;
        for (int f = 0; f < walks.X.Length; f++)
            largest = Math.Max(largest, Math.Max(Math.Abs(walks.X[f]), Math.Abs(walks.Y[f])));
        return new TimeMargin((PerCoordinate * largest) + (Paths * graph.AbsoluteError));
    }

    /// <summary>
    /// The margin when offsets or shares of an edge are rounded too, as where a ride is their difference.
    /// </summary>
    public TimeMargin WithOffsetsOn(double edgeLength) => new(Absolute + (PerEdgeLength * edgeLength));

    public bool IsSurelyWithin(double time, double level) => time < level - At(level);

    /// <summary>False only when the exact time is above the exact level.</summary>
    public bool MayBeWithin(double time, double level) => time <= level + At(level);

    /// <summary>
    /// False only when the exact value of one time is above that of another, each with its own error.
    /// </summary>
    public bool MayBeAtMost(double time, double other) => time <= (other * (1 + (2 * Relative))) + (2 * Absolute);

    private double At(double level) => Absolute + (Relative * level);
}
