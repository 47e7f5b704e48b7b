using System.Numerics;

namespace TransferPoints.Location;

/// <summary>
/// An exact time with a whole number of units just below it. The units settle all but close comparisons.
/// </summary>
internal sealed class MeasuredTime
{
    /// <summary>
    /// How many units make the longest edge or straight trip. No level is higher, and no time is further below 0.
    /// </summary>
    public const long UnitsPerExtent = 1L << 40;

    // A longer time is counted as this. It is then still far above every level, and a sum of such fits a long.
    private const long MostUnits = 1L << 50;

    // Otherwise the units are less than this below the time: one for the enclosure, and one for rounding down.
    private const int Shortfall = 2;

    // The three parts of a time each fall short, and the level's own shortfall only makes the excess look greater.
    private const int SurelyWithin = -3 * Shortfall;

    // The other way round, only the level's shortfall can make the excess look greater than it is.
    private const int SurelyOver = Shortfall;

    private readonly long _units;

    public MeasuredTime(Real time, Real unit)
    {
        Exact = time;
        _units = (long)BigInteger.Min((time / unit).Enclosure(decimals: 0).Lower.Floor(), MostUnits);
    }

    public Real Exact { get; }

    /// <summary>Whether three times add up to at most this one, exactly.</summary>
    public bool Allows(MeasuredTime a, MeasuredTime b, MeasuredTime c)
    {
        long excess = a._units + b._units + c._units - _units;
        if (excess < SurelyWithin)
            return true;
        if (excess >= SurelyOver)
            return false;
        return a.Exact + b.Exact + c.Exact <= Exact;
    }
}
