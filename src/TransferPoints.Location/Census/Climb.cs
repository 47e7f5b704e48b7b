namespace TransferPoints.Location;

/// <summary>
/// The guided search for many crossings: threshold accepting on a <see cref="Profile"/>'s score, from one random pair.
/// </summary>
internal sealed class Climb
{
    private const int Steps = 4000;

    // At first a step may lose up to this much of the score, and by the end nothing.
    private const double FirstThreshold = 0.3;

    // Curves of slow edges are among the open cases, so a climb starts from many more of them than a plain draw gives.
    private const double SlowShare = 0.1;

    // With this share, pairs with one slow edge are about as common as those with two.
    private const double SlowShareAlone = 0.7;

    // Lets a number near 0 move too.
    private const double LeastShift = 0.1;

    private static readonly Octaves StepSizes = new(-7, 1);
    private static readonly Octaves FirstStaggers = new(-10, 0);
    private static readonly Octaves StaggerSteps = new(-7, -1);

    // The ranges keep the profile's doubles meaningful.
    private static readonly Interval Odds = new(0.01, 200);
    private static readonly Interval Scales = new(0.01, 100);
    private static readonly Interval Heights = new(1e-4, 1000);
    private static readonly Interval Positions = new(-1000, 1000);
    private static readonly Interval Everything = new(double.NegativeInfinity, double.PositiveInfinity);
    private static readonly Interval Nothing = new(0, 0);

    private readonly SampleRandom _random;
    private readonly bool _statedLengths;
    private readonly CensusMethod _method;
    private readonly Profile _profile = new();

    private Climb(SampleRandom random, bool statedLengths, CensusMethod method)
    {
        _random = random;
        _statedLengths = statedLengths;
        _method = method;
    }

    private bool KeepsStagger => _method == CensusMethod.OpenCases && !_statedLengths;

    /// <summary>The best pair met on the way, among the cases that the method keeps to.</summary>
    public static CurvePair Run(SampleRandom random, bool statedLengths, CensusMethod method) =>
        new Climb(random, statedLengths, method).Run();

    /// <summary>The width of the range of second levels that leave two Euclidean strips staggered.</summary>
    private static double Stagger(in CurvePair pair)
    {
        Interval levels = OpenLevels(pair, statedLengths: false);
        return levels.Most - levels.Least;
    }

    // Moving a foot moves both ends of that range, so half the difference is enough.
    private static CurvePair WithStagger(CurvePair pair, double stagger) =>
        pair with
        {
            SecondY = pair.SecondY with { Foot = pair.SecondY.Foot + ((stagger - Stagger(pair)) / 2) },
        };

    /// <summary>The second levels for which spurious points at infinity do not bound the count by 8.</summary>
    private static Interval OpenLevels(in CurvePair pair, bool statedLengths)
    {
        if (pair.IsOneRoute == IsClosed(pair))
            return Nothing;
        if (statedLengths)
            return Everything;

        // Both straight sides of the second curve must lie above those of the first.
        double upper = RoughLeg.StraightSide(pair.FirstX, pair.FirstY, pair.FirstLevel, side: 1);
        double lower = RoughLeg.StraightSide(pair.FirstX, pair.FirstY, pair.FirstLevel, side: -1);
        return new Interval(
            RoughLeg.LevelWithSideAt(pair.SecondX, pair.SecondY, upper, side: 1),
            RoughLeg.LevelWithSideAt(pair.SecondX, pair.SecondY, lower, side: -1)
        );
    }

    private static bool IsClosed(in CurvePair pair) => pair.FirstX.Room > 0 && pair.FirstY.Room > 0;

    private CurvePair Run()
    {
        Rated current = Rate(Start());
        Rated best = current;
        for (int step = 0; step < Steps; step++)
        {
            // A pair without a curve, or outside the open cases, has no finite score and leads nowhere.
            Rated next = Rate(double.IsFinite(current.Score) ? Neighbour(current.Pair) : Start());
            double threshold = FirstThreshold * _random.Uniform(0, 1) * (Steps - step) / Steps;
            if (next.Score >= current.Score - threshold)
                current = next;
            if (current.Score > best.Score)
                best = current;
        }
        return best.Pair;
    }

    private CurvePair Start()
    {
        double slowShare = _method == CensusMethod.SlowEdge ? SlowShareAlone : SlowShare;
        CurvePair pair = CurvePair.Draw(_random, _statedLengths, slowShare);
        return KeepsStagger ? WithStagger(pair, _random.LogScale(FirstStaggers)) : pair;
    }

    private CurvePair Neighbour(CurvePair pair)
    {
        CurvePair moved = Move(pair);
        if (!KeepsStagger)
            return moved;

        // Staggered strips cross most often when they nearly coincide, so the stagger moves on a log scale of its own.
        double change = _random.LogScale(StaggerSteps) * _random.Uniform(-1, 1);
        return WithStagger(moved, Stagger(pair) * (1 + change));
    }

    private Rated Rate(CurvePair pair)
    {
        Interval levels = _method switch
        {
            CensusMethod.OpenCases => OpenLevels(pair, _statedLengths),
            CensusMethod.SlowEdge when !pair.IsOneRoute || IsClosed(pair) => Nothing,
            _ => Everything,
        };
        (double score, double level) = _profile.Rate(pair, levels.Least, levels.Most);
        return new Rated(score, pair with { SecondLevel = level });
    }

    /// <summary>Changes about a third of the parameters, by steps of one random size.</summary>
    private CurvePair Move(CurvePair pair)
    {
        double size = _random.LogScale(StepSizes);

        // The slope moves by its odds, which keeps it between 0 and 1.
        double odds = Stretched(pair.FirstX.Slope / (1 - pair.FirstX.Slope), Odds);
        double slope = odds / (1 + odds);
        double secondSlope = pair.IsOneRoute ? slope : -slope;
        double scaleX = _statedLengths ? Stretched(pair.FirstX.Scale, Scales) : 1;
        double scaleY = _statedLengths ? Stretched(pair.FirstY.Scale, Scales) : 1;
        var firstX = new RoughLeg(scaleX, 0, Stretched(pair.FirstX.Height, Heights), slope);
        var firstY = new RoughLeg(scaleY, 0, Stretched(pair.FirstY.Height, Heights), slope);
        double firstLevel = Shifted(pair.FirstLevel);
        var secondX = new RoughLeg(
            scaleX,
            Shifted(pair.SecondX.Foot),
            Stretched(pair.SecondX.Height, Heights),
            secondSlope
        );
        var secondY = new RoughLeg(
            scaleY,
            Shifted(pair.SecondY.Foot),
            Stretched(pair.SecondY.Height, Heights),
            secondSlope
        );
        return new CurvePair(firstX, firstY, firstLevel, secondX, secondY, pair.SecondLevel);

        double Step() => _random.Uniform(0, 3) < 1 ? size * _random.Uniform(-1, 1) : 0;

        double Stretched(double value, Interval range)
        {
            // Dividing on the way down makes opposite steps undo each other.
            double step = Step();
            return step < 0 ? Math.Max(range.Least, value / (1 - step)) : Math.Min(range.Most, value * (1 + step));
        }

        double Shifted(double value) =>
            Math.Clamp(value + (Step() * (Math.Abs(value) + LeastShift)), Positions.Least, Positions.Most);
    }

    private readonly record struct Interval(double Least, double Most);

    private readonly record struct Rated(double Score, CurvePair Pair);
}
