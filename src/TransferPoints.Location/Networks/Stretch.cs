namespace TransferPoints.Location;

/// <summary>
/// A part of an edge in doubles, for bounding the time from a place to a station on it and on along the track. The bounds
/// are exact for a part whose ends are moved by a few roundings, which the instance's absolute error covers.
/// </summary>
internal readonly struct Stretch
{
    /// <summary>The part between two fractions of an edge's length, with all lengths multiplied by <paramref name="scale"/>.</summary>
    public Stretch(Graph graph, int edge, double start, double end, double alpha, double scale = 1)
    {
        // Rounding may have put the ends of a very short part out of order.
        end = Math.Max(start, end);
        int u = graph.From[edge],
            w = graph.To[edge];
        double dx = graph.X[w] - graph.X[u],
            dy = graph.Y[w] - graph.Y[u],
            span = double.Hypot(dx, dy),
            whole = alpha * graph.Length[edge] * scale;
        (X, Y) = ((graph.X[u] + (start * dx)) * scale, (graph.Y[u] + (start * dy)) * scale);
        (DirectionX, DirectionY) = span > 1e-200 ? (dx / span, dy / span) : (1, 0);
        (Width, Ride, RideBefore, RideAfter) = (
            span * (end - start) * scale,
            whole * (end - start),
            whole * start,
            whole * (1 - end)
        );
        Slope = Ride < Width ? Ride / Width : 1;
        Cosine = Math.Sqrt((1 - Slope) * (1 + Slope));
    }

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

    public double Cosine { get; }

    /// <summary>The least and greatest time from a place to a station here and on to the stretch's start (slope 1) or end (slope -1).</summary>
    public (double Least, double Most) Access(double placeX, double placeY, int slope)
    {
        (double along, double across) = Project(placeX, placeY);
        if (slope < 0)
            along = Width - along;
        double near = Math.Sqrt((along * along) + (across * across)),
            far = Math.Sqrt(((Width - along) * (Width - along)) + (across * across));
        // The time is convex in the station's position: least at an end if its derivative there points outward, and greatest at an end.
        double least =
            Slope * near >= along ? near
            : Slope * far <= along - Width ? far + Ride
            : (Slope * along) + (across * Cosine);
        // A walk whose square underflows can mislead those tests, and the time at the near end is always reached.
        return (Math.Min(least, near), Math.Max(near, far + Ride));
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

    /// <summary>The shortest walk from a place.</summary>
    public double Nearest(double placeX, double placeY)
    {
        (double along, double across) = Project(placeX, placeY);
        return double.Hypot(along - Math.Clamp(along, 0, Width), across);
    }

    private (double Along, double Across) Project(double placeX, double placeY) =>
        (
            ((placeX - X) * DirectionX) + ((placeY - Y) * DirectionY),
            Math.Abs(((placeX - X) * DirectionY) - ((placeY - Y) * DirectionX))
        );
}
