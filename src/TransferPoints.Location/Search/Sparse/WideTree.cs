using System.Runtime.CompilerServices;

namespace TransferPoints.Location;

/// <summary>The parts of a cluster, which are some neighbouring lanes of a group's table.</summary>
internal readonly record struct WideParts(int Group, int FirstLane, int Count);

/// <summary>
/// The <see cref="ClusterTree"/> with up to 16 parts to a cluster, and the walks to all of them side by side. One
/// vector then tests a flow against 16 boxes, which needs no luck in how the flows lie. Thread-safe.
/// </summary>
internal sealed unsafe class WideTree
{
    private const int Lanes = FlowBlocks.Lanes;
    private const long StepsPerWalk = 10;

    private readonly SearchTables _tables;
    private readonly ClusterTree _clusters;
    private readonly WideParts[] _parts;

    // The cluster in each lane of each group.
    private readonly List<int[]> _groups = [];

    // A table is filled when it is first needed.
    private readonly AlignedArray<float>?[] _walks;

    public WideTree(SearchTables tables)
    {
        _tables = tables;
        _clusters = tables.Clusters;
        _parts = new WideParts[_clusters.Count];
        bool[] isPart = FindParts();
        for (int cluster = _clusters.PieceCount; cluster < _clusters.Count; cluster++)
        {
            if (!isPart[cluster] && cluster != _clusters.Root)
                continue;
            var lanes = new List<int>();
            Collect(cluster, isPart, lanes);
            _groups.Add([.. lanes]);
        }
        _walks = new AlignedArray<float>?[_groups.Count];
    }

    /// <summary>The parts of a cluster that is no leaf.</summary>
    public WideParts PartsOf(int cluster) => _parts[cluster];

    public int ClusterIn(int group, int lane) => _groups[group][lane];

    /// <summary>The shortest walks to a group's clusters, by place and then by lane.</summary>
    public float* Walks(int group)
    {
        // Of two threads' equal tables the first stays, since its pointer may be in use.
        if (Volatile.Read(ref _walks[group]) is null)
            Interlocked.CompareExchange(ref _walks[group], FillWalks(_groups[group]), null);
        return _walks[group]!.Pointer;
    }

    /// <summary>
    /// Marks the clusters that take a lane: the pieces, the largest clusters of up to 16 pieces, the largest of up to
    /// 16 of those, and so on. Parts of one tier are of about one size.
    /// </summary>
    private bool[] FindParts()
    {
        bool[] isPart = new bool[_clusters.Count];
        int[] tier = new int[_clusters.Count];
        int[] lanes = new int[_clusters.Count];
        Array.Fill(isPart, true, 0, _clusters.PieceCount);

        // Children are numbered first, so they are ready.
        for (int cluster = _clusters.PieceCount; cluster < _clusters.Count; cluster++)
        {
            (int left, int right) = _clusters.Children(cluster);
            tier[cluster] = Math.Max(tier[left], tier[right]);
            isPart[left] |= tier[left] < tier[cluster];
            isPart[right] |= tier[right] < tier[cluster];
            if (LanesOf(left) + LanesOf(right) > Lanes)
            {
                isPart[left] = true;
                isPart[right] = true;
                tier[cluster]++;
            }
            lanes[cluster] = LanesOf(left) + LanesOf(right);
        }
        return isPart;

        int LanesOf(int cluster) => isPart[cluster] ? 1 : lanes[cluster];
    }

    /// <summary>Gives the parts below a cluster the next lanes of the group in hand.</summary>
    private void Collect(int cluster, bool[] isPart, List<int> lanes)
    {
        int first = lanes.Count;
        (int left, int right) = _clusters.Children(cluster);
        foreach (int child in (ReadOnlySpan<int>)[left, right])
        {
            if (isPart[child])
                lanes.Add(child);
            else
                Collect(child, isPart, lanes);
        }
        _parts[cluster] = new WideParts(_groups.Count, first, lanes.Count - first);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private AlignedArray<float> FillWalks(int[] clusters)
    {
        int width = _tables.Width;
        _tables.Leeway.Spend(StepsPerWalk * Lanes * width);
        var walks = new AlignedArray<float>((long)width * Lanes);
        float* table = walks.Pointer;
        float[] scratch = new float[StretchRows.Count * width];
        fixed (float* room = scratch)
        {
            for (int lane = 0; lane < clusters.Length; lane++)
            {
                float* row = _tables.NearestOf(clusters[lane], room);
                for (int place = 0; place < width; place++)
                    table[(place * Lanes) + lane] = row[place];
            }
        }
        return walks;
    }
}
