using System.Runtime.ExceptionServices;

namespace TransferPoints.Location;

/// <summary>Counts how often two level curves of one cell meet, over many seeded samples.</summary>
public static class Census
{
    /// <summary>
    /// Chooses pairs of curves in doubles, and counts each pair's common points in the whole plane exactly.
    /// Thread-safe.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The number of samples or of threads is not positive.</exception>
    /// <exception cref="ArgumentException">Slow edges are asked for without stated lengths.</exception>
    /// <exception cref="DefectException">Two curves meet more often than is proved possible.</exception>
    public static CensusResult Take(CensusOptions options, CancellationToken cancellationToken = default)
    {
        int threads = options.Threads ?? Environment.ProcessorCount;
        if (options.Samples < 1 || threads < 1)
            throw new ArgumentOutOfRangeException(nameof(options), "Samples and threads must be positive.");
        if (options.Method == CensusMethod.SlowEdge && !options.StatedLengths)
            throw new ArgumentException("Only an edge with a stated length can be slow.", nameof(options));

        // Each thread keeps a tally of its own, and joining them does not depend on their order.
        var parts = new List<CensusResult>();
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellationToken };
        try
        {
            Parallel.For(0, options.Samples, parallel, () => new CensusTally(), Count, Collect);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
        return CensusResult.Join(parts);

        CensusTally Count(int sample, ParallelLoopState loop, CensusTally tally)
        {
            if (options.Shard?.Owns(sample) == false)
                return tally;
            CurvePair pair = Choose(options, sample);
            tally.Add(sample, pair, pair.Bound(options.StatedLengths), cancellationToken);
            return tally;
        }

        void Collect(CensusTally tally)
        {
            lock (parts)
                parts.Add(tally.Result);
        }
    }

    private static CurvePair Choose(CensusOptions options, int sample)
    {
        var random = new SampleRandom(options.Seed, sample);
        if (options.Method == CensusMethod.Drawn)
            return CurvePair.Draw(random, options.StatedLengths);
        return Climb.Run(random, options.StatedLengths, options.Method);
    }
}
