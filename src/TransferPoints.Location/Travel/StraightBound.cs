namespace TransferPoints.Location;

/// <summary>
/// What a trip's straight distance D alone says about its time. What is not walked of D must be ridden, so the time is
/// at least boarding + pace · D + (1 - pace) · walk, where pace is the least time in which a ride crosses a unit of the
/// plane.
/// </summary>
internal sealed class StraightBound
{
    // Nearer to 1 than this, 1 - pace has too few digits to divide by, and the bound is worth nothing anyway.
    private const double SlowestUsefulPace = 0.999;

    // Keeps that divisor from being 0.
    private const double LeastLead = 1e-12;

    private readonly RoughTravel _travel;
    private readonly double _pace;

    public StraightBound(Network network, RoughTravel travel)
    {
        _travel = travel;
        _pace = travel.Ride(1);
        Graph graph = network.Graph;
        for (int edge = 0; edge < graph.EdgeCount; edge++)
        {
            // A stated length may be shorter than the straight line. The added error rounds the pace down.
            if (network.Edges[edge].Length is not null)
                _pace = Math.Min(_pace, travel.RideAlong(edge) / (graph.Span(edge) + graph.AbsoluteError));
        }
    }

    /// <summary>Whether riding is so much faster than walking that <see cref="LongestWalkShare"/> holds.</summary>
    public bool LimitsWalks => _pace <= SlowestUsefulPace;

    /// <summary>The time of a ride from door to door.</summary>
    public double LeastTime(double straight) => _travel.WithBoarding(_pace * straight);

    /// <summary>The greatest share of a positive level that a covered trip can spend walking.</summary>
    public double LongestWalkShare(double level, double straight) =>
        (level - LeastTime(straight)) / ((1 - _pace + LeastLead) * level);
}
