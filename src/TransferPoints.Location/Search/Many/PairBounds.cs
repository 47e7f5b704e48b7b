using System.Runtime.CompilerServices;

namespace TransferPoints.Location;

/// <summary>
/// For any two clusters, a bound on the units of weight that one station in each serves between them. It is the
/// greatest bound of their parts, and so far below that of their <see cref="Cover"/>, where each flow picks its own
/// stations. Any stations serve at most the sum over their pairs.
/// </summary>
internal sealed class PairBounds
{
    // The space of pairs is cut into this many jobs, or fewer.
    private const int Jobs = 128;

    private readonly SearchTables _tables;
    private readonly Zones _zones;

    // By both zones. Until it is first refined, one row speaks for all.
    private int[] _table;
    private int _rowLength;

    public PairBounds(SearchTables tables)
    {
        _tables = tables;
        _zones = new Zones(tables.Clusters);
        _table = new int[_zones.Count];
        Array.Fill(_table, int.MaxValue);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ZoneOf(Region region) => _zones.Of(region.Cluster);

    /// <summary>The bounds of a region with each zone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> RowOf(Region region) => _table.AsSpan(ZoneOf(region) * _rowLength, _zones.Count);

    /// <summary>
    /// Finds all bounds anew, cutting clusters until their bound is at most a floor. Returns the work that it took.
    /// </summary>
    /// <exception cref="OperationCanceledException">The leeway is used up, and the bounds are as before.</exception>
    public long Refine(int floor, int threads)
    {
        int[] table = new int[_zones.Count * _zones.Count];
        (Region, Region)[] jobs = Deal();
        var byThread = new PairSurvey?[Math.Min(threads, jobs.Length)];

        // Jobs share no pair of zones, so threads write to different entries.
        Cores.Share(jobs.Length, threads, (thread, job) =>
            (byThread[thread] ??= new PairSurvey(_tables, _zones, table, floor)).Run(jobs[job])
        );
        FillLargerZones(table);
        _table = table;
        _rowLength = _zones.Count;
        return (table.Length / FlowBlocks.Lanes) + byThread.Sum(survey => survey?.Work ?? 0);
    }

    private (Region, Region)[] Deal()
    {
        var root = new Region(_tables.Clusters.Root);
        var uncut = new Queue<(Region First, Region Second)>([(root, root)]);
        var smallest = new List<(Region, Region)>();
        while (uncut.Count > 0 && uncut.Count + smallest.Count < Jobs)
        {
            (Region a, Region b) = uncut.Dequeue();
            if (_zones.Of(a.Cluster) < _zones.SmallestCount || _zones.Of(b.Cluster) < _zones.SmallestCount)
            {
                smallest.Add((a, b));
                continue;
            }

            // The second goes first next time, so that the two are cut in turn.
            (Region lower, Region upper) = _tables.Clusters.Halves(a);
            ReadOnlySpan<(Region, Region)> parts =
                a == b ? [(lower, lower), (lower, upper), (upper, upper)] : [(b, lower), (b, upper)];
            foreach ((Region, Region) part in parts)
                uncut.Enqueue(part);
        }
        return [.. smallest, .. uncut];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillLargerZones(int[] table)
    {
        int count = _zones.Count;
        for (int zone = 0; zone < _zones.SmallestCount; zone++)
        {
            Span<int> row = table.AsSpan(zone * count, count);
            for (int larger = _zones.SmallestCount; larger < count; larger++)
            {
                (int left, int right) = _zones.Halves(larger);
                row[larger] = Math.Max(row[left], row[right]);
            }
        }

        for (int zone = _zones.SmallestCount; zone < count; zone++)
        {
            (int left, int right) = _zones.Halves(zone);
            for (int other = 0; other < count; other++)
                table[(zone * count) + other] = Math.Max(table[(left * count) + other], table[(right * count) + other]);
        }
    }
}
