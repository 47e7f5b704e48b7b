namespace TransferPoints.Proofs;

/// <summary>
/// Two level curves of one short run: walk(x) + walk(y) + 2σ·(sqrt(c·(c + x + y)) - c) = level. The run has the length
/// c and the slope σ at the origin. Every number is held in thousandths.
/// </summary>
/// <param name="Numbers">For each curve the foot and height of both walks, and the level; then σ and c.</param>
internal sealed record RunPair(long[] Numbers)
{
    private const int PerCurve = 5;
    private const int Slope = 2 * PerCurve;
    private const int Length = Slope + 1;
    private const int Unit = 1000;

    /// <summary>
    /// The pair of intersections.md with eight crossings, on a run so long that its time is nearly linear.
    /// </summary>
    public static RunPair Eight { get; } = new([0, 6310, 0, 6170, 19740, 80, 50, -70, 30, 13230, 200, 10_000_000]);

    /// <summary>
    /// Places within 10 of the origin, and levels that put both curves through points near each other.
    /// </summary>
    public static RunPair Draw(Random random)
    {
        long[] numbers = new long[Length + 1];
        numbers[Slope] = random.Next(20, 400);
        numbers[Length] = random.Next(20 * Unit, 100 * Unit);
        (double x, double y) = (10 * random.NextDouble(), 10 * random.NextDouble());
        for (int curve = 0; curve < 2; curve++)
        {
            for (int i = 0; i < PerCurve - 1; i++)
                numbers[(curve * PerCurve) + i] = (long)(10 * Unit * Math.Pow(random.NextDouble(), 2)) + 1;
            double time = new RunPair(numbers).Curve(curve).Approximate(x, y);
            numbers[(curve * PerCurve) + PerCurve - 1] = (long)(Unit * time) + random.Next(-Unit, Unit);
        }
        return new RunPair(numbers);
    }

    /// <summary>A curve, on edges whose stated lengths scale the walks if <paramref name="isStated"/>.</summary>
    public Expression Curve(int curve, bool isStated = false, bool isCruising = false)
    {
        Real At(int i) => new Rational(Numbers[i], Unit);
        Expression Walk(Expression t, int first, Rational scale) =>
            Expression.Sqrt((scale * Expression.Pow(t - At(first), 2)) + (At(first + 1) * At(first + 1)));

        int start = curve * PerCurve;
        Expression sum = Expression.X + Expression.Y;
        Expression run = isCruising
            ? At(Slope) * sum
            : 2 * At(Slope) * (Expression.Sqrt(At(Length) * (At(Length) + sum)) - At(Length));
        return Walk(Expression.X, start, isStated ? new Rational(2, 3) : 1)
            + Walk(Expression.Y, start + 2, isStated ? new Rational(5, 7) : 1)
            + run
            - At(start + PerCurve - 1);
    }

    /// <summary>The proved number of true crossings in the plane; null when it is infinite or undecided.</summary>
    public int? Crossings()
    {
        // A covering set is bounded, and those of these pairs lie far inside this box.
        Intersection found = CurveIntersector.Intersect(Curve(0), Curve(1), new Box(-2000, 2000, -2000, 2000));
        return found.Status == IntersectionStatus.Finite ? found.Points.Count : null;
    }

    /// <summary>
    /// The crossings that doubles see along the first curve, for guiding a walk; null unless both curves are those of
    /// trips on one straight track, whose level is below their straight distance.
    /// </summary>
    public int? RoughCrossings()
    {
        const double Reach = 50;
        const double Step = 0.05;
        double[] n = Array.ConvertAll(Numbers, number => (double)number / Unit);
        double saved = 2 * n[Slope] * n[Length];
        bool IsTrip(int at) =>
            n[at] + n[at + 2] + n[Length] is > 0 and var along
            && n[at + 4] + saved < double.Hypot(along, Math.Abs(n[at + 1]) + Math.Abs(n[at + 3]));
        if (!IsTrip(0) || !IsTrip(PerCurve))
            return null;

        // On each line x + y = t the first curve has two points or none. Where they begin or end, they are joined.
        int count = 0;
        (bool Left, bool Right)? before = null;
        for (double t = -Math.Min(Reach, n[Length]); t <= Reach; t += Step)
        {
            (bool Left, bool Right)? here = InsideSecond(
                n,
                t,
                (2 * n[Slope] * Math.Sqrt(n[Length] * (n[Length] + t))) - saved
            );
            if (before is var (left, right) && here is { } next)
                count += (left != next.Left ? 1 : 0) + (right != next.Right ? 1 : 0);
            else if ((before ?? here) is { } end && end.Left != end.Right)
                count++;
            before = here;
        }
        return count;
    }

    /// <summary>
    /// A step of a random walk, on any scale, that tends to shorten the run and so to bend the curves.
    /// </summary>
    public RunPair Nudged(Random random)
    {
        double size = Math.Pow(10, 3 * random.NextDouble());
        long[] numbers = Array.ConvertAll(Numbers, n =>
            n + (random.Next(3) == 0 ? (long)(size * (random.NextDouble() - 0.5)) : 0)
        );
        numbers[Slope] = Math.Clamp(numbers[Slope], 10, 900);
        numbers[Length] = Math.Max(Unit, (long)(Numbers[Length] * Math.Exp((random.NextDouble() - 0.6) * size / Unit)));
        return new RunPair(numbers);
    }

    public override string ToString() => string.Join(", ", Numbers);

    /// <summary>Whether the first curve's two points with x + y = t are inside the second curve.</summary>
    private static (bool Left, bool Right)? InsideSecond(double[] n, double t, double run)
    {
        double walks = n[4] - run;
        double gap = t - n[2] - n[0];
        double heights = Math.Abs(n[1]) + Math.Abs(n[3]);
        double room = (walks * walks) - (gap * gap);
        if (walks <= 0 || room <= heights * heights)
            return null;

        // Squaring twice leaves a quadratic in x.
        double rest = room + (n[1] * n[1]) - (n[3] * n[3]);
        double middle = n[0] + (rest * gap / (2 * room));
        double half = walks * Math.Sqrt((rest * rest) - (4 * n[1] * n[1] * room)) / (2 * room);
        return (IsInside(middle - half), IsInside(middle + half));

        bool IsInside(double x) => Walk(x - n[5], n[6]) + Walk(t - x - n[7], n[8]) + run < n[9];
        static double Walk(double along, double across) => Math.Sqrt((along * along) + (across * across));
    }
}
