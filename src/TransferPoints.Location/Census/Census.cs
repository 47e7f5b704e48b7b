using System.Runtime.ExceptionServices;

namespace TransferPoints.Location;

/// <summary>Counts how often two level curves of one cell meet, over many seeded samples.</summary>
public static class Census
{
    /// <summary>Chooses pairs of curves in doubles, and counts each pair's common points in the whole plane exactly. Thread-safe.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The number of samples or of threads is not positive.</exception>
    /// <exception cref="DefectException">Two curves meet more often than is proved possible.</exception>
    public static CensusResult Take(CensusOptions options, CancellationToken cancellationToken = default)
    {
        int threads = options.Threads ?? Environment.ProcessorCount;
        if (options.Samples < 1 || threads < 1)
            throw new ArgumentOutOfRangeException(nameof(options), "Samples and threads must be positive.");
        var parts = new List<CensusResult>();
        try
        {
            Parallel.For(
                0,
                options.Samples,
                new() { MaxDegreeOfParallelism = threads, CancellationToken = cancellationToken },
                () => new Tally(),
                (sample, _, tally) =>
                {
                    if (options.Shard?.Owns(sample) == false)
                        return tally;
                    var random = new SampleRandom(options.Seed, sample);
                    CurvePair pair =
                        options.Method == CensusMethod.Drawn
                            ? CurvePair.Draw(random, options.StatedLengths)
                            : Climb.Run(
                                random,
                                options.StatedLengths,
                                isConfined: options.Method == CensusMethod.OpenCases
                            );
                    tally.Add(sample, pair, pair.Bound(options.StatedLengths), cancellationToken);
                    return tally;
                },
                tally =>
                {
                    lock (parts)
                        parts.Add(tally.Result);
                }
            );
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
        return CensusResult.Join(parts);
    }

    /// <summary>The counts of one thread.</summary>
    internal sealed class Tally
    {
        private readonly Dictionary<int, long> _histogram = [];
        private CensusWitness? _witness;
        private long _sharedArcs,
            _undecided;

        public CensusResult Result => new(_histogram, _witness, _sharedArcs, _undecided);

        public void Add(int sample, CurvePair pair, int bound, CancellationToken token)
        {
            (Expression f, Expression g) = pair.ToExpressions();
            Intersection answer = CurveIntersector.Intersect(f, g, cancellationToken: token);
            int count = answer.Points.Count;
            if (count > bound)
            {
                throw new DefectException(
                    $"two level curves meet in {count} points, but the bound is {bound}: {f} and {g}"
                );
            }

            if (answer.Status == IntersectionStatus.Infinite)
            {
                _sharedArcs++;
            }
            else if (answer.Status == IntersectionStatus.Undecided)
            {
                _undecided++;
            }
            else
            {
                _histogram[count] = _histogram.GetValueOrDefault(count) + 1;
                if (_witness is null || count > _witness.Count || (count == _witness.Count && sample < _witness.Sample))
                    _witness = new(sample, count, f, g);
            }
        }
    }
}
