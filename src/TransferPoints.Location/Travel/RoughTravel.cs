using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TransferPoints.Location;

/// <summary>
/// The rides and levels of a <see cref="TravelModel"/> in doubles. <see cref="RoughWalks"/> has its walks, and a
/// <see cref="TimeMargin"/> says how far a sum of them may be trusted.
/// </summary>
internal sealed class RoughTravel
{
    // A pace of 0 would make the infinite ride between separate parts of a network NaN. Over the longest possible path
    // this one adds under 1e-190, which every margin covers.
    private const double LeastPace = 1e-300;

    private readonly Graph _graph;
    private readonly double _alpha;
    private readonly double _levelRate;
    private readonly double _levelBase;
    private readonly double _scale;

    // These two are scaled.
    private readonly double _pace;
    private readonly double _boarding;

    public RoughTravel(Graph graph, double alpha, double boarding, double levelRate, double levelBase, double scale = 1)
    {
        _graph = graph;
        _alpha = alpha;
        _levelRate = levelRate;
        _levelBase = levelBase;
        _scale = scale;
        _pace = Math.Max(alpha * scale, LeastPace);
        _boarding = boarding * scale;
    }

    /// <summary>The same model with all its times multiplied by a power of two, which rounds nothing.</summary>
    public RoughTravel Scaled(double scale) => new(_graph, _alpha, _boarding / _scale, _levelRate, _levelBase, scale);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Ride(double length) => _pace * length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double RideAlong(int edge) => Ride(_graph.Length[edge]);

    /// <summary>A trip's whole time, from that of its walks and its ride.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WithBoarding(double moving) => moving + _boarding;

    /// <summary>The level of a trip that states none.</summary>
    public double DefaultLevel(double straightDistance) => (_levelBase + (_levelRate * straightDistance)) * _scale;

    /// <summary>About how much a time varies as a station moves a distance along straight track.</summary>
    public double Variation(double distance) => distance * _scale * (1 + _alpha);

    /// <summary>The part of an edge between two shares of its length.</summary>
    public Stretch StretchOf(int edge, double start = 0, double end = 1) =>
        new(_graph, edge, start, end, RideAlong(edge), _scale);

    public Stretch StretchOf(TrackPiece piece) => StretchOf(piece.Edge, piece.Start, piece.End);

    /// <summary>Lowers the time at each node to that of riding on to another node, in place.</summary>
    public double[] Spread(double[] times) => _graph.Spread(times, _pace);

    /// <summary>The same for eight times a node.</summary>
    public void Spread(Vector512<double>[] times) => LaneSpread.Run(_graph, times, _pace);
}
