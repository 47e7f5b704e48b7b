using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TransferPoints.Location;

/// <summary>
/// The least times from the track to a run of eight facilities, by riding to one of some stations and walking on. Each
/// vector has a lane a facility. One thread fills it again and again.
/// </summary>
internal sealed class EgressTimes(Instance instance, StationSet stations)
{
    public const int Lanes = LaneSpread.Lanes;

    private const int StepsPerStation = 30;

    private readonly Graph _graph = instance.Network.Graph;
    private readonly double _alpha = instance.RoughAlpha;
    private int[][]? _sharingEdges;

    public Vector512<double>[] FromNodes { get; } = new Vector512<double>[instance.Network.Nodes.Count];

    /// <summary>The walks from each station.</summary>
    public Vector512<double>[] Walks { get; } = new Vector512<double>[stations.Count];

    /// <summary>What one filling costs a <see cref="Leeway"/>.</summary>
    public long Steps => (LaneSpread.Cost * _graph.SpreadSteps) + (StepsPerStation * stations.Count);

    /// <summary>Takes up to eight facilities, best close together. Spare lanes repeat the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(ReadOnlySpan<int> facilities)
    {
        Span<double> xs = stackalloc double[Lanes];
        Span<double> ys = stackalloc double[Lanes];
        for (int lane = 0; lane < Lanes; lane++)
        {
            int facility = facilities[Math.Min(lane, facilities.Length - 1)];
            xs[lane] = instance.FacilityX[facility];
            ys[lane] = instance.FacilityY[facility];
        }

        Array.Fill(FromNodes, Vector512.Create(double.PositiveInfinity));
        for (int s = 0; s < stations.Count; s++)
        {
            StationSet.Spot spot = stations.Spots[s];
            Vector512<double> dx = Vector512.Create(spot.X) - Vector512.Create<double>(xs);
            Vector512<double> dy = Vector512.Create(spot.Y) - Vector512.Create<double>(ys);
            Walks[s] = Vector512.Sqrt((dx * dx) + (dy * dy));
            Lower(ref FromNodes[_graph.From[spot.Edge]], Walks[s], spot.FromStart);
            Lower(ref FromNodes[_graph.To[spot.Edge]], Walks[s], spot.ToEnd);
        }
        LaneSpread.Run(_graph, FromNodes, _alpha);
    }

    /// <summary>Writes the least times from each station, which may also be left on foot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FromStations(Vector512<double>[] times)
    {
        StationSet.Spot[] spots = stations.Spots;
        for (int s = 0; s < spots.Length; s++)
        {
            times[s] = Walks[s];
            Lower(ref times[s], FromNodes[_graph.From[spots[s].Edge]], spots[s].FromStart);
            Lower(ref times[s], FromNodes[_graph.To[spots[s].Edge]], spots[s].ToEnd);
        }

        // A ride within an edge goes from neighbour to neighbour, so one sweep each way finds it.
        _sharingEdges ??= stations.SharingEdges();
        foreach (int[] row in _sharingEdges)
        {
            for (int i = 1; i < row.Length; i++)
                Lower(ref times[row[i]], times[row[i - 1]], spots[row[i]].FromStart - spots[row[i - 1]].FromStart);
            for (int i = row.Length - 1; i > 0; i--)
                Lower(ref times[row[i - 1]], times[row[i]], spots[row[i]].FromStart - spots[row[i - 1]].FromStart);
        }
    }

    /// <summary>Lowers some times to a ride of the given length and the times that follow it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Lower(ref Vector512<double> times, Vector512<double> after, double rideLength) =>
        times = Vector512.MinNative(times, after + Vector512.Create(_alpha * rideLength));
}
