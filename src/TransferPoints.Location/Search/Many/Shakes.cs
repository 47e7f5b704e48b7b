namespace TransferPoints.Location;

/// <summary>
/// Runs <see cref="Shaker"/>s between the rounds of a search, with a share of the work that falls while they find
/// nothing. They are timed by counted work and seeded by their number, so the answer is the same in every run.
/// </summary>
internal sealed class Shakes(SearchContext context, CoverTables tables)
{
    // So many run side by side, whatever the number of threads.
    private const int PerBatch = 4;

    // They get as much work as the search at first, half of it after this many batches in vain, then a third.
    private const double Patience = 4;

    // A shaker's covers are mostly new, so its box costs as much as this many of the search's.
    private const int BoxesPerBox = 10;

    private Proposal? _best;
    private int _count;
    private int _batchesInVain;

    // The first round goes first, so that even a short search has a bound.
    private long _dueAt = 1;

    /// <summary>A box that looks better than all before, if a batch is due after so much work and finds one.</summary>
    public Region[]? ProposeIfDue(long searchWork, long workPerBox)
    {
        if (searchWork < _dueAt || context.Deadline.HasPassed)
            return null;
        (Region[]? better, long boxes) = RunBatch();
        _batchesInVain = better is null ? _batchesInVain + 1 : 0;
        double work = boxes * BoxesPerBox * workPerBox;
        _dueAt = searchWork + (long)(work * (1 + (_batchesInVain / Patience)));
        return better;
    }

    private (Region[]? Better, long Boxes) RunBatch()
    {
        // When the search has found better stations by itself, the next batch starts from those.
        if (_best is null || tables.Search.Flows.Units.Below(context.Incumbent.Gain) > _best.Weight)
            _best = new Proposal(Array.ConvertAll(context.Incumbent.Points, RegionAt), Weight: 0);

        var results = new Proposal[PerBatch];
        Region[] start = _best.Regions;
        var byThread = new Shaker?[Math.Min(context.Threads, PerBatch)];
        Cores.Share(PerBatch, byThread.Length, (thread, i) =>
            results[i] = (byThread[thread] ??= new Shaker(tables, context.Deadline)).Shake(start, seed: _count + i)
        );
        _count += PerBatch;

        // Of equal results the first wins. One that is only as good as the start is a step along a plateau.
        Proposal found = results.MaxBy(result => result.Weight)!;
        bool isBetter = found.Weight > _best.Weight;
        if (found.Weight >= _best.Weight)
            _best = found;

        // In a box, equal regions stand side by side.
        Region[] box = [.. found.Regions.OrderBy(region => (region.Cluster, region.Part))];
        return (isBetter ? box : null, byThread.Sum(shaker => shaker?.Boxes ?? 0));
    }

    private Region RegionAt(NetworkPoint point)
    {
        const int Parts = 1 << Shaker.Depth;
        int piece = context.Track.PieceAt(point);
        (Real start, Real end) = context.Track.Offsets(piece);
        double share = start == end ? 0 : ((point.Offset - start) / (end - start)).ToDouble();
        return new Region(piece, Parts + Math.Clamp((int)(share * Parts), 0, Parts - 1));
    }
}
