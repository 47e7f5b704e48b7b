using System.Numerics;

namespace TransferPoints.Location;

/// <summary>A point or a vector in whole units of a <see cref="Ruler"/>.</summary>
internal readonly record struct WholeVector(long X, long Y)
{
    public static WholeVector operator -(WholeVector a, WholeVector b) => new(a.X - b.X, a.Y - b.Y);

    public Int128 Dot(WholeVector other) => Math.BigMul(X, other.X) + Math.BigMul(Y, other.Y);
}

/// <summary>
/// Measures an instance in whole units, 2^40 to its extent, always rounding to the safe side. Whole numbers settle all
/// but close comparisons. Doubles only propose a root or a direction, which whole numbers then confirm.
/// </summary>
internal sealed class Ruler
{
    /// <summary>A result of <see cref="Floor"/> is less than this below the number.</summary>
    public const int Shortfall = 2;

    /// <summary>The time of a ride that does not exist. Three of these still fit a long.</summary>
    public const long Never = 1L << 60;

    private const int ExtentBits = 40;
    private const int DirectionBits = 50;

    // A greater number is counted as this, which is still far above every level.
    private const long Most = 1L << 50;

    // Two measured points differ by less than 2 in each coordinate from the true ones, and so by less than this.
    private const int DistanceError = 3;

    // A point between two measured ones is rounded once more: less than 3 in each coordinate.
    private const int WalkError = 5;

    // Leaves room for the rounding of a proposed direction, so that it comes out no longer than 1.
    private const double DirectionScale = (1L << DirectionBits) - 16;

    private readonly ExactVector _origin;
    private readonly Real _unitsPerLength;

    public Ruler(Network network, IEnumerable<Site> places)
    {
        ExactVector[] points = [.. network.Nodes.Concat(places).Select(ExactVector.Of)];
        _origin = points[0];
        Real extent = points
            .SelectMany(point => new[] { Real.Abs(point.X - _origin.X), Real.Abs(point.Y - _origin.Y) })
            .Concat(network.Edges.Select(edge => edge.Length ?? Real.Zero))
            .Aggregate(Real.Max);
        Extent = extent.Sign > 0 ? extent : Real.One;
        _unitsPerLength = (1L << ExtentBits) / Extent;
    }

    /// <summary>No stated length is greater, and no coordinate is further from that of the first node.</summary>
    public Real Extent { get; }

    /// <summary>A whole number that is at most a number which is not very negative.</summary>
    public static long Floor(Real number) => (long)BigInteger.Min(number.Enclosure(decimals: 0).Lower.Floor(), Most);

    /// <summary>A factor from 0 to 1 as a whole number, rounded up, for <see cref="TimesAbove"/>.</summary>
    public static long FactorAbove(Real factor) => Floor(factor * (1L << ExtentBits)) + Shortfall;

    public static long TimesAbove(long factor, long units) => (long)(Math.BigMul(factor, units) >> ExtentBits) + 1;

    /// <summary>At least the distance of two measured points, and less than 7 more.</summary>
    public static long DistanceAbove(WholeVector a, WholeVector b) => RootAbove((a - b).Dot(a - b)) + DistanceError;

    /// <summary>At most the distance of two measured points, and less than 7 less.</summary>
    public static long DistanceBelow(WholeVector a, WholeVector b) => DistanceAbove(a, b) - (2 * DistanceError) - 1;

    /// <summary>
    /// At most the least, over a straight part of track, of the walk from a place plus a linear ride. A walk is at
    /// least its component along any direction, and that is linear too, so one of the part's ends is least.
    /// </summary>
    public static long AccessBelow(WholeVector toStart, WholeVector toEnd, long rideAtStart, long rideAtEnd)
    {
        WholeVector direction = BestDirection(toStart, toEnd, rideAtEnd - rideAtStart);
        if (direction.Dot(direction) > Int128.One << (2 * DirectionBits))
            direction = default;
        long atStart = (long)(direction.Dot(toStart) >> DirectionBits) + rideAtStart;
        long atEnd = (long)(direction.Dot(toEnd) >> DirectionBits) + rideAtEnd;
        return Math.Min(atStart, atEnd) - WalkError;
    }

    /// <summary>At most a time that is not negative.</summary>
    public long Below(Real time) => Math.Max(0, Floor(time * _unitsPerLength));

    public WholeVector Measure(ExactVector point) =>
        new(Floor((point.X - _origin.X) * _unitsPerLength), Floor((point.Y - _origin.Y) * _unitsPerLength));

    private static long RootAbove(Int128 square)
    {
        // Whatever is proposed, the loops end at the least number whose square is enough.
        long root = (long)Math.Sqrt((double)square);
        while (Math.BigMul(root, root) > square)
            root--;
        while (Math.BigMul(root, root) < square)
            root++;
        return root;
    }

    /// <summary>
    /// Proposes the direction of the walk to the best point, where it gains along the track what the ride loses. Any
    /// other would give a true bound too, only a weaker one.
    /// </summary>
    private static WholeVector BestDirection(WholeVector toStart, WholeVector toEnd, long rise)
    {
        WholeVector along = toEnd - toStart;
        double span = Hypotenuse(along.X, along.Y);
        (double x, double y) = span > 0 ? (along.X / span, along.Y / span) : (1, 0);
        double ahead = (x * toStart.X) + (y * toStart.Y);
        double across = (x * toStart.Y) - (y * toStart.X);

        double wanted = span > 0 ? -rise / span : 0;
        double cosine = Math.Max(Cosine(ahead, atPlace: -1), Math.Min(Cosine(ahead + span, atPlace: 1), wanted));
        double sine = Math.CopySign(Math.Sqrt(Math.Max(0, 1 - (cosine * cosine))), across);
        return new WholeVector(
            (long)(DirectionScale * ((cosine * x) - (sine * y))),
            (long)(DirectionScale * ((cosine * y) + (sine * x)))
        );

        double Cosine(double side, double atPlace) =>
            side == 0 && across == 0 ? atPlace : side / Hypotenuse(side, across);

        static double Hypotenuse(double a, double b) => Math.Sqrt((a * a) + (b * b));
    }
}
