using System.Numerics;

namespace TransferPoints.Location;

/// <summary>
/// Weights as whole numbers of one unit, whose sums fit an int and so are exact in vectors. Where no unit makes every
/// weight whole, they are rounded up, so that a sum is still an upper bound.
/// </summary>
internal sealed class WeightUnits
{
    // Rounded weights add up to about this, which leaves room in an int for a unit more for each flow.
    private const double RoundedTotal = 1 << 30;

    // The total may be tiny, or underflow to 0.
    private const double MostPerWeight = 1e200;

    // A flow's weight is a sum of up to five million doubles, and so is off by less than this share.
    private const double WeightError = 1e-9;

    // Over the whole total that share, and the true error, come to less than this many units.
    private const int UnitsOfError = 8;

    // Exact units must fit an int, and a sum of weights in doubles must be within half a unit of the exact one.
    private const double MostExactUnits = 2e9;
    private const double MostUnitsTimesTrips = 1e15;

    public WeightUnits(Demand demand)
    {
        double total = 0;
        for (int flow = 0; flow < demand.Count; flow++)
            total += demand.Flows[flow].Weight;
        long? denominator = CommonDenominator(demand, total);
        PerWeight = denominator ?? Math.Min(RoundedTotal / total, MostPerWeight);
        Excess = denominator is null ? MostExcessOf(demand.Count) : 0;
    }

    public double PerWeight { get; }

    /// <summary>The most units by which a sum of whole weights exceeds the exact sum.</summary>
    public int Excess { get; }

    public bool AreExact => Excess == 0;

    /// <summary>
    /// A flow's weight in units: exact, or else too high. It is at least 1, so that no flow is overlooked.
    /// </summary>
    public int Of(double weight)
    {
        double units = weight * PerWeight;
        // Exact units are whole numbers but for rounding, so the nearest is right.
        return AreExact ? (int)(units + 0.5) : (int)(units * (1 + WeightError)) + 1;
    }

    /// <summary>The most units by which the rounded weights of so many flows exceed the exact ones.</summary>
    public static int MostExcessOf(int flows) => flows + UnitsOfError;

    /// <summary>The least units by which the rounded weights of some flows exceed the exact ones.</summary>
    public int LeastExcessOf(List<int> flows, Demand demand)
    {
        double excess = 0;
        foreach (int flow in flows)
            excess += Of(demand.Flows[flow].Weight) - (demand.Flows[flow].Weight * PerWeight);
        return Math.Max(0, (int)excess - UnitsOfError);
    }

    /// <summary>The greatest number of units that is not above a weight.</summary>
    public int Below(Real weight) => (int)(weight * Rational.FromDouble(PerWeight)).Floor();

    /// <summary>A weight that is not below a number of units, and equals it if they <see cref="AreExact"/>.</summary>
    public Real WeightAbove(int units)
    {
        Rational weight = units / Rational.FromDouble(PerWeight);
        return AreExact || units == 0 ? weight : SimpleNumbers.RoundUp(weight);
    }

    /// <summary>The least number that makes every weight whole, if the total is then small enough.</summary>
    private static long? CommonDenominator(Demand demand, double total)
    {
        int common = 1;
        Trip[] trips = demand.Instance.TripArray;
        foreach (int trip in demand.AllTrips)
        {
            if (FractionSum.SmallDenominator(trips[trip].Weight) is not { } denominator)
                return null;
            if (common % denominator == 0)
                continue;
            long multiple = (long)common / (long)BigInteger.GreatestCommonDivisor(common, denominator) * denominator;
            if (multiple > int.MaxValue)
                return null;
            common = (int)multiple;
        }

        double units = total * common;
        return units < MostExactUnits && units * demand.AllTrips.Length < MostUnitsTimesTrips ? common : null;
    }
}
