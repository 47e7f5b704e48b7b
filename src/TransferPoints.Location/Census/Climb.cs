namespace TransferPoints.Location;

/// <summary>The guided search for ten crossings: threshold accepting on a <see cref="Profile"/>'s score, from one random pair.</summary>
internal static class Climb
{
    private const int Steps = 4000;

    /// <summary>The best pair met on the way. A confined climb stays where no proof bounds the crossings by 8.</summary>
    public static CurvePair Run(SampleRandom random, bool statedLengths, bool isConfined)
    {
        var profile = new Profile();
        (double Score, CurvePair Pair) current = Rated(Start()),
            best = current;
        for (int step = 0; step < Steps; step++)
        {
            (double Score, CurvePair Pair) next = Rated(
                double.IsFinite(current.Score)
                    ? Aligned(Move(current.Pair, random, statedLengths), Stagger(current.Pair))
                    : Start()
            );
            if (next.Score >= current.Score - (0.3 * random.Uniform(0, 1) * (Steps - step) / Steps))
                current = next;
            if (current.Score > best.Score)
                best = current;
        }
        return best.Pair;

        CurvePair Start() => Aligned(CurvePair.Draw(random, statedLengths, slowShare: 0.1), null);

        // Staggered strips cross most often when they nearly coincide, so the stagger moves on a log scale of its own.
        CurvePair Aligned(CurvePair pair, double? stagger)
        {
            if (!isConfined || statedLengths)
                return pair;
            double wanted = stagger is { } known
                ? known * (1 + (random.LogScale(-7, -1) * random.Uniform(-1, 1)))
                : random.LogScale(-10, 0);
            return pair with
            {
                SecondY = pair.SecondY with { Foot = pair.SecondY.Foot + ((wanted - Stagger(pair)) / 2) },
            };
        }

        (double, CurvePair) Rated(CurvePair pair)
        {
            (double least, double most) = isConfined
                ? OpenLevels(pair, statedLengths)
                : (double.NegativeInfinity, double.PositiveInfinity);
            (double score, double level) = profile.Rate(pair, least, most);
            return (score, pair with { SecondLevel = level });
        }
    }

    /// <summary>The width of the range of second levels that leave two Euclidean strips staggered.</summary>
    private static double Stagger(in CurvePair pair) =>
        OpenLevels(pair, statedLengths: false) is var (least, most) ? most - least : 0;

    /// <summary>The second levels for which proofs/intersections.md does not bound the count by 8.</summary>
    private static (double Least, double Most) OpenLevels(in CurvePair pair, bool statedLengths)
    {
        bool isClosed = pair.FirstX.Room > 0 && pair.FirstY.Room > 0;
        if (pair.IsOneRoute == isClosed)
            return (0, 0);
        if (statedLengths)
            return (double.NegativeInfinity, double.PositiveInfinity);
        double alpha = pair.FirstX.Slope,
            feet = pair.FirstX.Foot + pair.FirstY.Foot,
            otherFeet = pair.SecondX.Foot + pair.SecondY.Foot;
        double upper = (pair.FirstLevel + feet) / (1 + alpha),
            lower = (feet - pair.FirstLevel) / (1 - alpha);
        return ((upper * (1 - alpha)) - otherFeet, otherFeet - (lower * (1 + alpha)));
    }

    /// <summary>Changes about a third of the parameters, by steps of one random size.</summary>
    private static CurvePair Move(CurvePair pair, SampleRandom random, bool statedLengths)
    {
        double size = random.LogScale(-7, 1),
            odds = Stretched(pair.FirstX.Slope / (1 - pair.FirstX.Slope), 0.01, 200),
            alpha = odds / (1 + odds);
        double slope = pair.IsOneRoute ? alpha : -alpha,
            scaleX = Scale(pair.FirstX),
            scaleY = Scale(pair.FirstY);
        return new(
            new(scaleX, 0, Height(pair.FirstX), alpha),
            new(scaleY, 0, Height(pair.FirstY), alpha),
            Shifted(pair.FirstLevel),
            new(scaleX, Shifted(pair.SecondX.Foot), Height(pair.SecondX), slope),
            new(scaleY, Shifted(pair.SecondY.Foot), Height(pair.SecondY), slope),
            pair.SecondLevel
        );

        double Step() => random.Uniform(0, 3) < 1 ? size * random.Uniform(-1, 1) : 0;
        double Stretched(double value, double least, double most) =>
            Step() is var step && step < 0 ? Math.Max(least, value / (1 - step)) : Math.Min(most, value * (1 + step));
        double Shifted(double value) => Math.Clamp(value + (Step() * (Math.Abs(value) + 0.1)), -1000, 1000);
        double Height(LegSketch leg) => Stretched(leg.Height, 1e-4, 1000);
        double Scale(LegSketch leg) => statedLengths ? Stretched(leg.Scale, 0.01, 100) : 1;
    }
}
