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
    private readonly RoughTravel _travel = instance.Travel.Rough;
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
        RoughWalks.LaneWalks walks = instance.Walks.InLanes(facilities);
        Array.Fill(FromNodes, Vector512.Create(double.PositiveInfinity));
        for (int s = 0; s < stations.Count; s++)
        {
            StationSpot spot = stations.Spots[s];
            Walks[s] = walks.To(spot.X, spot.Y);
            // A station offers its walk to both nodes of its edge, and the spread carries it on.
            Lower(ref FromNodes[_graph.From[spot.Edge]], Walks[s], spot.FromStart);
            Lower(ref FromNodes[_graph.To[spot.Edge]], Walks[s], spot.ToEnd);
        }
        _travel.Spread(FromNodes);
    }

    /// <summary>Writes the least times from each station, which may also be left on foot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FromStations(Vector512<double>[] times)
    {
        StationSpot[] spots = stations.Spots;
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
        times = Vector512.MinNative(times, after + Vector512.Create(_travel.Ride(rideLength)));
}
