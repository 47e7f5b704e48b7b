using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TransferPoints.Location;

/// <summary>
/// Cuts one of two stations' clusters into all its parts in the <see cref="WideTree"/>, and bounds those boxes in one
/// pass over <see cref="Scattered"/> flows. The bound is that of two clusters. One thread's, and used again.
/// </summary>
internal sealed unsafe class WideCut(SearchTables tables)
{
    private const int Lanes = FlowBlocks.Lanes;

    private readonly WideTree _tree = tables.WideTree!;
    private readonly int[] _bounds = new int[Lanes];
    private readonly int[] _order = new int[Lanes];

    // For each flow of the list, a bit for each lane whose box may cover it.
    private ushort[] _possible = [];
    private WideParts _parts;

    /// <summary>The lanes that hold a part, the most promising first.</summary>
    public ReadOnlySpan<int> Order => _order.AsSpan(0, _parts.Count);

    public Region PartIn(int lane) => new(_tree.ClusterIn(_parts.Group, lane));

    /// <summary>The most that a lane's box may gain of the flows that were tested.</summary>
    public int BoundOf(int lane) => _bounds[lane];

    /// <summary>Tests each part of a station's cluster together with the other station's region.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Test(TestedBox box, int station)
    {
        FlowList list = box.Undecided;
        BoxSide other = box.Sides[1 - station];
        _parts = _tree.PartsOf(box.Sides[station].Region.Cluster);
        if (_possible.Length < list.Entries.Length * Lanes)
            _possible = GC.AllocateUninitializedArray<ushort>(2 * list.Entries.Length * Lanes);

        Vector512<int> sums = other.IsOnEdge
            ? Sum(FromPiece(other), station, list)
            : Sum(FromCluster(other), station, list);
        sums.CopyTo(_bounds);

        // An insertion sort, which keeps equal parts in their order.
        for (int part = 0; part < _parts.Count; part++)
        {
            int lane = _parts.FirstLane + part;
            int place = part;
            for (; place > 0 && _bounds[lane] > _bounds[_order[place - 1]]; place--)
                _order[place] = _order[place - 1];
            _order[place] = lane;
        }
    }

    /// <summary>Gives a lane's box the flows that it may cover, out of the list that was tested.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Select(int lane, FlowList list, TestedBox box)
    {
        box.Reserve(list.Entries.Length, tables.Flows.Count);
        Vector256<ushort> bit = Vector256.Create((ushort)(1 << lane));
        int kept = 0;
        for (int i = 0; i < list.Entries.Length; i++)
        {
            Vector256<ushort> possible = Vector256.LoadUnsafe(ref _possible[i * Lanes]);
            int open = (int)Vector256.Equals(possible & bit, bit).ExtractMostSignificantBits();
            box.Entries[kept] = BlockEntry.WithOpenLanes(list.Entries[i].Block, open);
            kept += open != 0 ? 1 : 0;
        }
        box.Kept = kept;
        box.Store = list.Store;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector512<int> Sum<TSide>(TSide side, int station, FlowList list)
        where TSide : struct, IOtherSide
    {
        float* walks = _tree.Walks(_parts.Group);
        fixed (ushort* possible = _possible)
        {
            if (list.Store.Layout == BlockLayout.Scattered)
                return Sum<TSide, Scattered>(side, walks, list, possible, cutsSecond: true);
            return Sum<TSide, Oriented>(side, walks, list, possible, cutsSecond: station == 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector512<int> Sum<TSide, TLayout>(
        TSide side,
        float* walks,
        FlowList list,
        ushort* possible,
        bool cutsSecond
    )
        where TSide : struct, IOtherSide
    {
        Vector512<int> sum = Vector512<int>.Zero;
        foreach (ref readonly BlockEntry entry in list.Entries)
        {
            float* levels = list.Store.Blocks[entry.Block].Levels;
            int* weights = list.Store.Blocks[entry.Block].Weights;
            BlockEnds* ends = list.Store.Ends + entry.Block;
            int* atCut = cutsSecond ? ends->Second : ends->First;
            int* atOther = cutsSecond ? ends->First : ends->Second;
            for (nint flow = 0; flow < Lanes; flow++)
            {
                nuint cutPlace = (uint)atCut[flow];
                nuint otherPlace = (uint)atOther[flow];
                Vector512<float> time = side.LeastTime(otherPlace, Vector512.Load(walks + (cutPlace * Lanes)));
                if (typeof(TLayout) == typeof(Scattered))
                    time = Vector512.MinNative(
                        time,
                        side.LeastTime(cutPlace, Vector512.Load(walks + (otherPlace * Lanes)))
                    );
                Vector512<int> fits = Vector512.LessThanOrEqual(time, Vector512.Create(levels[flow])).AsInt32();
                sum += fits & Vector512.Create(weights[flow]);
                possible[flow] = (ushort)fits.ExtractMostSignificantBits();
            }
            possible += Lanes;
        }
        return sum;
    }

    private OtherCluster FromCluster(in BoxSide other)
    {
        Span<float> between = stackalloc float[Lanes];
        for (int lane = _parts.FirstLane; lane < _parts.FirstLane + _parts.Count; lane++)
        {
            double distance = tables.Clusters.Distances.BetweenClusters(other.Region.Cluster, PartIn(lane).Cluster);
            between[lane] = (float)tables.Travel.WithBoarding(tables.Travel.Ride(distance));
        }
        return new OtherCluster(other.Rows.Nearest, Vector512.Create<float>(between), tables.Flows.WalkFactor);
    }

    private OtherPiece FromPiece(in BoxSide other)
    {
        Vector512<float> fromStart = Between(other, EdgeEnd.Start, tables.Graph.From[other.Span.Edge]);
        Vector512<float> fromEnd = Between(other, EdgeEnd.End, tables.Graph.To[other.Span.Edge]);
        return new OtherPiece(other.Rows.Least(EdgeEnd.Start), other.Rows.Least(EdgeEnd.End), fromStart, fromEnd);
    }

    /// <summary>Boarding, and the ride from an end of a region, through the node there, to each part.</summary>
    private Vector512<float> Between(in BoxSide other, EdgeEnd end, int node)
    {
        Span<float> between = stackalloc float[Lanes];
        for (int lane = _parts.FirstLane; lane < _parts.FirstLane + _parts.Count; lane++)
        {
            double distance = tables.Clusters.Distances.ToNode(PartIn(lane).Cluster, node);
            between[lane] = (float)tables.Travel.WithBoarding(other.RideToNode(end) + tables.Travel.Ride(distance));
        }
        return Vector512.Create<float>(between);
    }

    /// <summary>The region that is not cut.</summary>
    private interface IOtherSide
    {
        /// <summary>The least time in each lane's box, from a place by this region to the end of some walks.</summary>
        Vector512<float> LeastTime(nuint place, Vector512<float> walksOn);
    }

    private readonly struct OtherCluster(float* nearest, Vector512<float> between, float walkFactor) : IOtherSide
    {
        private readonly Vector512<float> _walkFactor = Vector512.Create(walkFactor);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<float> LeastTime(nuint place, Vector512<float> walksOn)
        {
            // Close clusters have hardly a ride between them, and are bounded better by the walks alone.
            Vector512<float> walks = walksOn + Vector512.Create(nearest[place]);
            return Vector512.MaxNative(walks + between, walks * _walkFactor);
        }
    }

    /// <summary>A region on an edge that has no piece in any part, so that every ride leaves it by a node.</summary>
    private readonly struct OtherPiece(
        float* toStart,
        float* toEnd,
        Vector512<float> fromStart,
        Vector512<float> fromEnd
    ) : IOtherSide
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<float> LeastTime(nuint place, Vector512<float> walksOn) =>
            walksOn
            + Vector512.MinNative(
                fromStart + Vector512.Create(toStart[place]),
                fromEnd + Vector512.Create(toEnd[place])
            );
    }
}
