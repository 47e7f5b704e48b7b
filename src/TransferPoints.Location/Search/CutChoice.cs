using System.Runtime.CompilerServices;

namespace TransferPoints.Location;

/// <summary>Chooses where one thread's boxes are cut.</summary>
internal sealed class CutChoice(SearchTables tables, int stations, BoxTester tester)
{
    // Across a region smaller than this share of a level, times differ by less than floats can tell.
    private const double Resolution = 0.5 * FlowBlocks.Margin;

    /// <summary>Two stations alone take part in every ride, so neither needs to be asked whether it matters.</summary>
    public bool AreTwoAlone { get; } = stations == 2 && tables.Demand.Stations.Count == 0;

    public static int? LargestCluster(TestedBox box)
    {
        int? largest = null;
        for (int s = 0; s < box.Sides.Length; s++)
        {
            if (!box.Sides[s].IsOnEdge && (largest is not { } known || box.Sides[s].Size > box.Sides[known].Size))
                largest = s;
        }
        return largest;
    }

    /// <summary>Whether a <see cref="WideCut"/> can take a station's region.</summary>
    public bool CanCutWide(TestedBox box, int station)
    {
        if (tables.WideTree is null || stations != 2 || box.Sides[station].IsOnEdge)
            return false;
        Region cut = box.Sides[station].Region;
        BoxSide other = box.Sides[1 - station];
        // Within one edge a ride need pass no node.
        return other.IsOnEdge ? !tables.Clusters.SharesEdge(cut.Cluster, other.Region.Cluster) : other.Region != cut;
    }

    /// <summary>
    /// The station whose region leaves most weight in doubt, or null when no region that matters can be cut.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int? StationToCut(TestedBox box, int target)
    {
        // With stops, a station in a cluster leaves every flow in doubt.
        if (tables.Berths is not null && LargestCluster(box) is { } cluster)
            return cluster;

        Span<double> inDoubt = stackalloc double[stations];
        double resolution = 0;

        // Scaled levels have a limit, so a large box is above the resolution whatever is undecided in it.
        if (AreTwoAlone && Math.Max(box.Sides[0].Size, box.Sides[1].Size) > FlowBlocks.LevelLimit * Resolution)
            inDoubt.Fill(1);
        else
            resolution = Resolution * tester.Involvement(box, EnoughToLose(box, target), inDoubt);

        int? best = null;
        double most = 0;
        for (int s = 0; s < stations; s++)
        {
            // Halving a region helps in proportion to its size, and to the weight that hangs on it.
            double atStake = inDoubt[s] * box.Sides[s].Size;
            if (atStake > most && CanCut(box.Sides[s], resolution))
            {
                best = s;
                most = atStake;
            }
        }
        return best;
    }

    /// <summary>Losing a flow of this weight rules a box out, so a heavier one is no better reason to cut.</summary>
    private static int EnoughToLose(TestedBox box, int target) => Math.Max(1, box.Possible - target);

    private bool CanCut(in BoxSide side, double resolution) =>
        !side.IsOnEdge || (side.Region.Depth < Region.DepthLimit && side.Size > tester.LeastSize + resolution);
}
