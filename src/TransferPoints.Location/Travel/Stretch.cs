using System.Runtime.CompilerServices;

namespace TransferPoints.Location;

/// <summary>
/// A part of an edge in doubles, for bounding the time from a place to a station on it and on along the track. The
/// bounds are exact for a part whose ends are moved by a few roundings, which a <see cref="TimeMargin"/> covers.
/// </summary>
internal readonly struct Stretch
{
    // Below this span an edge has no direction that doubles can find, and any will do.
    private const double LeastSpan = 1e-200;
    private const double LeastWalk = 1e-150;

    /// <summary>
    /// The part between two shares of an edge's length. The plane is scaled as <paramref name="wholeRide"/> already is.
    /// </summary>
    public Stretch(Graph graph, int edge, double start, double end, double wholeRide, double scale)
    {
        // Rounding may have put the ends of a very short part out of order.
        end = Math.Max(start, end);
        int from = graph.From[edge];
        double dx = graph.X[graph.To[edge]] - graph.X[from];
        double dy = graph.Y[graph.To[edge]] - graph.Y[from];
        double span = double.Hypot(dx, dy);
        X = (graph.X[from] + (start * dx)) * scale;
        Y = (graph.Y[from] + (start * dy)) * scale;
        DirectionX = span > LeastSpan ? dx / span : 1;
        DirectionY = span > LeastSpan ? dy / span : 0;
        Width = span * (end - start) * scale;
        Ride = wholeRide * (end - start);
        RideBefore = wholeRide * start;
        RideAfter = wholeRide * (1 - end);
        Slope = Ride < Width ? Ride / Width : 1;
        // The product keeps its digits as the slope nears 1, where 1 - Slope² would not.
        Cosine = Math.Sqrt((1 - Slope) * (1 + Slope));
    }

    /// <summary>Where it starts.</summary>
    public double X { get; }

    public double Y { get; }

    public double DirectionX { get; }

    public double DirectionY { get; }

    /// <summary>Its length in the plane.</summary>
    public double Width { get; }

    /// <summary>The time to ride along it.</summary>
    public double Ride { get; }

    /// <summary>The time to ride from its start to the edge's first node.</summary>
    public double RideBefore { get; }

    /// <summary>The time to ride from its end to the edge's second node.</summary>
    public double RideAfter { get; }

    /// <summary>Ride over width, capped at 1, past which boarding at the very end is best for every place.</summary>
    public double Slope { get; }

    /// <summary>
    /// The cosine of the angle whose sine is <see cref="Slope"/>. The best walk meets the track at that angle to the
    /// normal.
    /// </summary>
    public double Cosine { get; }

    /// <summary>How much a time can vary along it.</summary>
    public double Variation => Width + Ride;

    /// <summary>The time to ride from it to the edge's first node (slope 1) or second node (slope -1).</summary>
    public double RideToNode(int slope) => slope > 0 ? RideBefore : RideAfter;

    /// <summary>
    /// The least and greatest time from a place to a station here and on to the stretch's start (slope 1) or end (slope
    /// -1).
    /// </summary>
    public TimeRange Access(double placeX, double placeY, int slope)
    {
        (double along, double across) = Project(placeX, placeY);
        if (slope < 0)
            along = Width - along;
        double beyond = along - Width;
        double near = Math.Sqrt((along * along) + (across * across));
        double far = Math.Sqrt((beyond * beyond) + (across * across));

        // The time is convex in the station's position: greatest at an end, and least at one if it rises from there.
        double least;
        if (Slope * near >= along)
            least = near;
        else if (Slope * far <= beyond)
            least = far + Ride;
        else
            least = (Slope * along) + (across * Cosine);

        // A walk whose square underflows can mislead those tests, and the time at the near end is always reached.
        return new TimeRange(Math.Min(least, near), Math.Max(near, far + Ride));
    }

    /// <summary>The time of <see cref="Access"/> with the station at a share of the stretch.</summary>
    public double TimeAt(double share, double placeX, double placeY, int slope)
    {
        (double along, double across) = Project(placeX, placeY);
        return double.Hypot(along - (share * Width), across) + (Ride * (slope > 0 ? share : 1 - share));
    }

    /// <summary>The share of the stretch at which that time is least.</summary>
    public double BestShare(double placeX, double placeY, int slope)
    {
        if (Slope >= 1)
            return slope > 0 ? 0 : 1;
        (double along, double across) = Project(placeX, placeY);
        return Math.Clamp((along - (slope * Slope * across / Cosine)) / Width, 0, 1);
    }

    /// <summary>
    /// Bounds on the walk from a place: the values at the two ends of a line that is nowhere above it, namely its
    /// tangent at the nearest point, and the longest walk.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double AtStart, double AtEnd, double Longest) WalkBounds(double placeX, double placeY)
    {
        (double along, double across) = Project(placeX, placeY);
        double beyond = along - Width;
        double near = Math.Sqrt((along * along) + (across * across));
        double far = Math.Sqrt((beyond * beyond) + (across * across));

        // A walk whose square underflows gives no slope, and a level line will do.
        if (along < -LeastWalk)
            return (near, near - (Width * along / near), far);
        if (beyond > LeastWalk)
            return (far + (Width * beyond / far), far, near);
        return (across, across, double.MaxNative(near, far));
    }

    /// <summary>The share of the stretch that is nearest to a place.</summary>
    public double NearestShare(double placeX, double placeY) =>
        Width > 0 ? Math.Clamp(Project(placeX, placeY).Along / Width, 0, 1) : 0;

    /// <summary>The shortest walk from a place.</summary>
    public double Nearest(double placeX, double placeY)
    {
        (double along, double across) = Project(placeX, placeY);
        return double.Hypot(along - Math.Clamp(along, 0, Width), across);
    }

    /// <summary>How far a place is along the stretch's line from its start, and how far off that line.</summary>
    private (double Along, double Across) Project(double placeX, double placeY)
    {
        double dx = placeX - X;
        double dy = placeY - Y;
        return ((dx * DirectionX) + (dy * DirectionY), Math.Abs((dx * DirectionY) - (dy * DirectionX)));
    }
}
