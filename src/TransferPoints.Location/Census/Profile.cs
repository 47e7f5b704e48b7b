namespace TransferPoints.Location;

/// <summary>
/// The second trip's time along the first trip's curve, sampled in doubles. Each level that it passes n times gives a
/// second curve with n crossings, so it tells a search which level is best and how near two more crossings are. It
/// decides no count.
/// </summary>
internal sealed class Profile
{
    private const int Quarter = 40;
    private const int Length = 4 * Quarter;

    // Rounding makes waves of its own, which must not attract the search. Anything below these is taken for one.
    private const double LeastGap = 1e-7;
    private const double LeastWave = 1e-6;
    private const double LeastSpare = 1e-6;

    // Nearer to 0 than this, the room is too small to divide by.
    private const double LeastRoom = 1e-3;

    // A promise is at most 2, and this keeps it below the worth of two real crossings.
    private const double PromiseWorth = 0.9;

    // An open curve is sampled densely over about this many units round the foot, and ever more sparsely beyond.
    private const double OpenSpread = 4;

    // A climb rates thousands of pairs, so the arrays are kept.
    private readonly double[] _times = new double[Length + 1];
    private readonly double[] _round = new double[Length + 1];
    private readonly double[] _turns = new double[Length + 1];
    private readonly double[] _sortedTurns = new double[Length + 1];

    /// <summary>
    /// The best second level in a range, and a score: the crossings there, plus less than 2 for the promise of two
    /// more.
    /// </summary>
    public (double Score, double Level) Rate(in CurvePair pair, double leastLevel, double mostLevel)
    {
        (double Score, double Level) best = (double.NegativeInfinity, pair.SecondLevel);
        if (leastLevel >= mostLevel || !TryTrace(pair))
            return best;

        // The count is the same for all levels between two neighbouring turns.
        ReadOnlySpan<double> turns = Turns();
        Span<double> sorted = _sortedTurns.AsSpan(0, turns.Length);
        turns.CopyTo(sorted);
        sorted.Sort();
        double dip = Dip();
        for (int i = 1; i < sorted.Length; i++)
        {
            double low = Math.Max(sorted[i - 1], leastLevel);
            double high = Math.Min(sorted[i], mostLevel);
            double level = (low + high) / 2;
            // Written so that NaN fails too.
            if (!(high - low > LeastGap * (1 + Math.Abs(level))))
                continue;
            double score = Score(turns, level, dip);
            if (score > best.Score)
                best = (score, level);
        }
        return best;
    }

    private static double Score(ReadOnlySpan<double> turns, double level, double dip)
    {
        int crossings = 0;
        double wave = 0;
        for (int t = 1; t < turns.Length; t++)
        {
            double from = turns[t - 1] - level;
            double to = turns[t] - level;
            bool isBetweenExtremes = t > 1 && t < turns.Length - 1;
            if (from * to < 0)
                crossings++;
            else if (isBetweenExtremes)
                wave = Math.Max(wave, Math.Abs(from - to) / Math.Max(Math.Abs(from), Math.Abs(to)));
        }

        // A wave that misses the level promises more than a place where one might be born.
        double promise = wave > LeastWave ? 1 + wave : dip;
        return crossings + (PromiseWorth * promise);
    }

    /// <summary>Samples the first curve; false when there is none.</summary>
    private bool TryTrace(in CurvePair pair)
    {
        var x = new LegPair(pair.FirstX, pair.SecondX);
        var y = new LegPair(pair.FirstY, pair.SecondY);
        if (x.First.Room <= 0)
            return TryTraceOpen(x, y, pair.FirstLevel);
        if (y.First.Room <= 0)
            return TryTraceOpen(y, x, pair.FirstLevel);
        return TryTraceClosed(x, y, pair.FirstLevel);
    }

    /// <summary>A leg without room is monotone, so the curve is a graph over the other offset.</summary>
    private bool TryTraceOpen(in LegPair monotone, in LegPair free, double level)
    {
        for (int i = 0; i <= Length; i++)
        {
            // This maps (-1, 1) onto the whole line.
            double u = ((2.0 * i) - Length) / (Length + 2);
            double t = free.First.Foot + (OpenSpread * u / ((1 - (u * u)) * (1 - (u * u))));
            _times[i] = monotone.SecondWhereFirstIs(level - free.First.At(t), Leg.Rising) + free.Second.At(t);
        }
        return monotone.First.Room < -LeastRoom;
    }

    private bool TryTraceClosed(in LegPair x, in LegPair y, double level)
    {
        double leastX = x.First.Least;
        double leastY = y.First.Least;
        double spare = level - leastX - leastY;
        if (!(spare > LeastSpare))
            return false;

        for (int i = 0; i <= Quarter; i++)
        {
            // The share of the spare time that goes to x moves slowly at both ends, where the curve turns fastest.
            double share = SmootherStep((double)i / Quarter);
            double timeX = leastX + (spare * share);
            double timeY = leastY + (spare * (1 - share));
            double left = x.SecondWhereFirstIs(timeX, Leg.Falling);
            double right = x.SecondWhereFirstIs(timeX, Leg.Rising);
            double bottom = y.SecondWhereFirstIs(timeY, Leg.Falling);
            double top = y.SecondWhereFirstIs(timeY, Leg.Rising);

            // One share gives a point in each quarter, clockwise from the top.
            _round[i] = right + top;
            _round[(2 * Quarter) - i] = right + bottom;
            _round[(2 * Quarter) + i] = left + bottom;
            _round[Length - i] = left + top;
        }

        // Starting where the time is greatest makes both ends true turns.
        int start = 0;
        for (int i = 1; i < Length; i++)
        {
            if (_round[i] > _round[start])
                start = i;
        }

        for (int i = 0; i <= Length; i++)
            _times[i] = _round[(start + i) % Length];
        return true;
    }

    /// <summary>6u⁵ - 15u⁴ + 10u³, which rises from 0 to 1 with two derivatives that vanish at both ends.</summary>
    private static double SmootherStep(double u) => u * u * u * (10 + (u * ((6 * u) - 15)));

    /// <summary>The times at both ends and at each local extreme, in order.</summary>
    private ReadOnlySpan<double> Turns()
    {
        int count = 0;
        for (int i = 0; i <= Length; i++)
        {
            if (i is 0 or Length || (_times[i] > _times[i - 1]) != (_times[i + 1] > _times[i]))
                _turns[count++] = _times[i];
        }
        return _turns.AsSpan(0, count);
    }

    /// <summary>
    /// From 0 to 1, how nearly the time comes to a halt between two turns, where a new wave would be born.
    /// </summary>
    private double Dip()
    {
        double deepest = 0;
        double direction = 0;

        // The greatest speed since the last turn, and the least since that.
        double peak = 0;
        double valley = 0;
        for (int i = 1; i <= Length; i++)
        {
            double step = _times[i] - _times[i - 1];
            double speed = Math.Abs(step);
            bool hasTurned = step * direction <= 0;
            if (hasTurned)
                direction = step;
            else if (speed > valley)
                deepest = Math.Max(deepest, 1 - (valley / Math.Min(peak, speed)));

            bool isPeak = hasTurned || speed >= peak;
            peak = isPeak ? speed : peak;
            valley = isPeak ? speed : Math.Min(valley, speed);
        }
        return deepest;
    }

    /// <summary>The legs of the two trips in one offset.</summary>
    private readonly record struct LegPair(RoughLeg First, RoughLeg Second)
    {
        public double SecondWhereFirstIs(double time, int side) => Second.At(First.Inverse(time, side));
    }
}
