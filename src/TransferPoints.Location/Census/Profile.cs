namespace TransferPoints.Location;

/// <summary>
/// The second trip's time along the first trip's curve, sampled in doubles. Each level that it passes n times gives a second
/// curve with n crossings, so it tells a search which level is best and how near two more crossings are. It decides no count.
/// </summary>
internal sealed class Profile
{
    private const int Quarter = 40,
        Length = 4 * Quarter;

    private readonly double[] _times = new double[Length + 1],
        _turns = new double[Length + 2],
        _sorted = new double[Length + 2];

    /// <summary>The best second level in a range, and a score: the crossings there, plus less than 2 for the promise of two more.</summary>
    public (double Score, double Level) Rate(in CurvePair pair, double leastLevel, double mostLevel)
    {
        (double Score, double Level) best = (double.NegativeInfinity, pair.SecondLevel);
        if (leastLevel >= mostLevel || !Trace(pair))
            return best;
        ReadOnlySpan<double> turns = Turns();
        Span<double> sorted = _sorted.AsSpan(0, turns.Length);
        turns.CopyTo(sorted);
        sorted.Sort();
        double dip = Dip();
        for (int i = 1; i < sorted.Length; i++)
        {
            double low = Math.Max(sorted[i - 1], leastLevel),
                high = Math.Min(sorted[i], mostLevel),
                level = (low + high) / 2;
            // Rounding makes waves of its own, which must not attract the search.
            if (!(high - low > 1e-7 * (1 + Math.Abs(level))))
                continue;
            int crossings = 0;
            double wave = 0;
            for (int t = 1; t < turns.Length; t++)
            {
                double from = turns[t - 1] - level,
                    to = turns[t] - level;
                if (from * to < 0)
                    crossings++;
                else if (t > 1 && t < turns.Length - 1)
                    wave = Math.Max(wave, Math.Abs(from - to) / Math.Max(Math.Abs(from), Math.Abs(to)));
            }
            double score = crossings + (0.9 * (wave > 1e-6 ? 1 + wave : dip));
            if (score > best.Score)
                best = (score, level);
        }
        return best;
    }

    /// <summary>Walks round a closed curve from where the time is greatest, or along an open one; false when there is no curve.</summary>
    private bool Trace(in CurvePair pair)
    {
        (LegSketch x, LegSketch y, LegSketch otherX, LegSketch otherY) = (
            pair.FirstX,
            pair.FirstY,
            pair.SecondX,
            pair.SecondY
        );
        if (x.Room > 0 && y.Room <= 0)
            (x, y, otherX, otherY) = (y, x, otherY, otherX);
        if (x.Room <= 0)
        {
            for (int i = 0; i <= Length; i++)
            {
                double u = ((2.0 * i) - Length) / (Length + 2),
                    t = y.Foot + (4 * u / ((1 - (u * u)) * (1 - (u * u))));
                _times[i] = otherX.At(x.Inverse(pair.FirstLevel - y.At(t), 1)) + otherY.At(t);
            }
            return x.Room < -1e-3;
        }

        double leastX = x.Least,
            leastY = y.Least,
            spare = pair.FirstLevel - leastX - leastY;
        if (!(spare > 1e-6))
            return false;
        for (int i = 0; i <= Quarter; i++)
        {
            // The share of the spare time that goes to x moves slowly at both ends, where the curve turns fastest.
            double u = (double)i / Quarter,
                share = u * u * u * (10 + (u * ((6 * u) - 15)));
            double timeX = leastX + (spare * share),
                timeY = leastY + (spare * (1 - share));
            double left = otherX.At(x.Inverse(timeX, -1)),
                right = otherX.At(x.Inverse(timeX, 1)),
                bottom = otherY.At(y.Inverse(timeY, -1)),
                top = otherY.At(y.Inverse(timeY, 1));
            (_sorted[i], _sorted[(2 * Quarter) - i], _sorted[(2 * Quarter) + i], _sorted[Length - i]) = (
                right + top,
                right + bottom,
                left + bottom,
                left + top
            );
        }
        int start = 0;
        for (int i = 1; i < Length; i++)
        {
            if (_sorted[i] > _sorted[start])
                start = i;
        }

        for (int i = 0; i <= Length; i++)
            _times[i] = _sorted[(start + i) % Length];
        return true;
    }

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

    /// <summary>From 0 to 1, how nearly the time comes to a halt between two turns, where a new wave would be born.</summary>
    private double Dip()
    {
        double deepest = 0,
            peak = 0,
            valley = 0,
            sign = 0;
        for (int i = 1; i <= Length; i++)
        {
            double step = _times[i] - _times[i - 1],
                speed = Math.Abs(step);
            if (step * sign <= 0)
                (sign, peak, valley) = (step, speed, speed);
            if (speed > valley)
                deepest = Math.Max(deepest, 1 - (valley / Math.Min(peak, speed)));
            (peak, valley) = speed >= peak ? (speed, speed) : (peak, Math.Min(valley, speed));
        }
        return deepest;
    }
}
