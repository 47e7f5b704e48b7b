namespace TransferPoints.Location;

/// <summary>A <see cref="Leg"/> on an interval of offsets, in doubles, for drawing. It decides nothing.</summary>
internal sealed class LegProfile
{
    // Forty halvings of an interval are far below a pixel.
    private const int Halvings = 40;

    private readonly Stretch _edge;
    private readonly double _length;
    private readonly (double X, double Y) _place;
    private readonly int _slope;

    /// <summary>The time from a place to a station on an edge and on to the edge's start (slope 1) or end.</summary>
    public LegProfile(in Stretch edge, double length, (double X, double Y) place, int slope, double start, double end)
    {
        _edge = edge;
        _length = length;
        _place = place;
        _slope = slope;
        Start = start;
        End = Math.Max(start, end);
        Deepest = Math.Clamp(edge.BestShare(place.X, place.Y, slope) * length, Start, End);
        Least = At(Deepest);
    }

    public double Start { get; }

    public double End { get; }

    /// <summary>An offset where it is least.</summary>
    public double Deepest { get; }

    public double Least { get; }

    public LegProfile Between(double start, double end) => new(_edge, _length, _place, _slope, start, end);

    // An edge too short for doubles has only the offset 0.
    public double At(double offset) => _edge.TimeAt(_length > 0 ? offset / _length : 0, _place.X, _place.Y, _slope);

    /// <summary>The offset nearest to one end at which the leg is within a budget; the deepest if none is.</summary>
    public double Reach(double side, double budget)
    {
        if (At(side) <= budget)
            return side;
        // The leg is convex, so it passes the budget once between there and the side.
        double inside = Deepest;
        double outside = side;
        for (int i = 0; i < Halvings; i++)
        {
            double middle = (inside + outside) / 2;
            if (At(middle) <= budget)
                inside = middle;
            else
                outside = middle;
        }
        return inside;
    }
}
