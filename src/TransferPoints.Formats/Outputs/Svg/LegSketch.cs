namespace TransferPoints.Formats;

/// <summary>The part of a travel time that depends on one offset of a cell, in doubles: a walk to the edge and a share of the ride. It is convex.</summary>
internal sealed class LegSketch
{
    private readonly Xy _origin,
        _step;
    private readonly double _slope;

    /// <summary>The leg |origin + t · step| + slope · t for t from start to end.</summary>
    public LegSketch(Xy origin, Xy step, double slope, double start, double end)
    {
        (_origin, _step, _slope, Start, End) = (origin, step, slope, start, end);
        double squared = (step.X * step.X) + (step.Y * step.Y),
            room = squared - (slope * slope);
        double along = (origin.X * step.X) + (origin.Y * step.Y),
            across = Math.Abs((origin.X * step.Y) - (origin.Y * step.X));
        Deepest =
            room <= 0
                ? (slope >= 0 ? start : end)
                : Math.Clamp(-(along + (slope * across / Math.Sqrt(room))) / squared, start, end);
        (Least, Most) = (At(Deepest), Math.Max(At(start), At(end)));
    }

    public double Start { get; }

    public double End { get; }

    /// <summary>An offset where it is least.</summary>
    public double Deepest { get; }

    public double Least { get; }

    public double Most { get; }

    public LegSketch Between(double start, double end) => new(_origin, _step, _slope, start, end);

    public double At(double offset) => (_origin + (offset * _step)).Length + (_slope * offset);

    /// <summary>The offset nearest to <paramref name="side"/>, which is an end, at which the leg is within a budget; the deepest if there is none.</summary>
    public double Reach(double side, double budget)
    {
        if (At(side) <= budget)
            return side;
        double inside = Deepest;
        for (int i = 0; i < 40; i++)
        {
            double middle = (inside + side) / 2;
            if (At(middle) <= budget)
                inside = middle;
            else
                side = middle;
        }
        return inside;
    }
}
