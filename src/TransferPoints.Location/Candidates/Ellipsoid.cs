namespace TransferPoints.Location;

/// <summary>A point, and the time that the tightest of some sets has to spare there.</summary>
internal sealed record DeepPoint(BigFloat X, BigFloat Y, BigFloat Spare);

/// <summary>
/// The ellipsoid method: minimises the greatest excess of some convex sets over a box. It keeps an ellipse that holds
/// the best point, and halves it through its centre. No step depends on how thin the region is.
/// </summary>
internal sealed class Ellipsoid
{
    /// <summary>Spare time below 2^-ThinnestBits of the terms of a time counts as none.</summary>
    public const int ThinnestBits = 300;

    // A step takes 23% off the area, so these take about 900 bits off it.
    private const int Steps = 2400;

    private readonly PreciseSet[] _sets;
    private readonly int _leastMagnitude;
    private readonly BigFloat _x0;
    private readonly BigFloat _x1;
    private readonly BigFloat _y0;
    private readonly BigFloat _y1;

    // The centre, and the symmetric matrix of the ellipse.
    private BigFloat _x;
    private BigFloat _y;
    private BigFloat _xx;
    private BigFloat _xy = 0;
    private BigFloat _yy;

    /// <summary>
    /// Starts round the box. The <paramref name="magnitude"/> is the binary size of the terms of a time.
    /// </summary>
    public Ellipsoid(Box box, PreciseSet[] sets, int magnitude)
    {
        _sets = sets;
        _leastMagnitude = magnitude - ThinnestBits;
        _x0 = BigFloat.Of(box.X0);
        _x1 = BigFloat.Of(box.X1);
        _y0 = BigFloat.Of(box.Y0);
        _y1 = BigFloat.Of(box.Y1);
        _x = (_x0 + _x1) / 2;
        _y = (_y0 + _y1) / 2;
        _xx = (_x1 - _x0) * (_x1 - _x0);
        _yy = (_y1 - _y0) * (_y1 - _y0);
    }

    /// <summary>
    /// A point with at least half the greatest possible time to spare, or null when there seems to be none.
    /// </summary>
    public DeepPoint? FindDeepest()
    {
        DeepPoint? best = null;
        for (int step = 0; step < Steps; step++)
        {
            Excess? side = SideCrossed();
            Excess cut = side ?? WorstExcess();
            BigFloat spare = -cut.Value;
            if (side is null && Counts(spare) && (best is null || spare > best.Spare))
                best = new DeepPoint(_x, _y, spare);

            // Within the ellipse, the cut's tangent falls by no more than the reach.
            BigFloat towardsX = (_xx * cut.ByX) + (_xy * cut.ByY);
            BigFloat towardsY = (_xy * cut.ByX) + (_yy * cut.ByY);
            BigFloat reach = ((cut.ByX * towardsX) + (cut.ByY * towardsY)).Sqrt();
            if (reach.Sign <= 0)
                break;
            if (side is null && !IsWorthSeeking(reach + spare, best))
                break;
            Halve(towardsX / reach, towardsY / reach);
        }
        return best;
    }

    private static int Outward(BigFloat value, BigFloat low, BigFloat high)
    {
        if (value < low)
            return -1;
        if (value > high)
            return 1;
        return 0;
    }

    /// <summary>The outward normal of a side of the box that the centre is beyond, or null when it is inside.</summary>
    private Excess? SideCrossed()
    {
        int outwardX = Outward(_x, _x0, _x1);
        if (outwardX != 0)
            return new Excess(0, outwardX, 0);
        int outwardY = Outward(_y, _y0, _y1);
        if (outwardY != 0)
            return new Excess(0, 0, outwardY);
        return null;
    }

    private Excess WorstExcess() =>
        _sets.Select(set => set.At(_x, _y)).Aggregate((worst, next) => worst.Value < next.Value ? next : worst);

    private bool Counts(BigFloat spare) => spare.Sign > 0 && spare.Magnitude > _leastMagnitude;

    private bool IsWorthSeeking(BigFloat possible, DeepPoint? best) =>
        Counts(possible) && (best is null || !(possible < 2 * best.Spare));

    /// <summary>
    /// The least ellipse round the half that is left. In the plane its constants are 1/3, 4/3 and 8/9.
    /// </summary>
    private void Halve(BigFloat towardsX, BigFloat towardsY)
    {
        _x -= towardsX / 3;
        _y -= towardsY / 3;
        _xx = ((12 * _xx) - (8 * towardsX * towardsX)) / 9;
        _xy = ((12 * _xy) - (8 * towardsX * towardsY)) / 9;
        _yy = ((12 * _yy) - (8 * towardsY * towardsY)) / 9;
    }
}
