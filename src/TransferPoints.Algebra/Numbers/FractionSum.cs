namespace TransferPoints.Algebra;

/// <summary>
/// An exact sum of many numbers. Small fractions of one denominator are added as integers, which is much faster.
/// </summary>
internal sealed class FractionSum
{
    // Demand is mostly whole, or given to three decimals.
    private const int LargestDenominator = 1000;

    // By denominator, as far as needed. A long holds 2^32 numerators of 31 bits.
    private long[] _numerators = [];
    private Real _others = Real.Zero;

    /// <summary>The denominator of a fraction whose two parts fit an int, or null for any other number.</summary>
    public static int? SmallDenominator(Real value) =>
        value.IsRational && value.Rational.TryGetSmall(out _, out int denominator) ? denominator : null;

    public void Add(Real value)
    {
        if (value.IsRational && value.Rational.TryGetSmall(out int above, out int below) && below <= LargestDenominator)
        {
            if (below >= _numerators.Length)
                Array.Resize(ref _numerators, below + 1);
            _numerators[below] += above;
        }
        else
        {
            _others += value;
        }
    }

    public Real Total()
    {
        Real total = _others;
        for (int denominator = 1; denominator < _numerators.Length; denominator++)
        {
            if (_numerators[denominator] != 0)
                total += new Rational(_numerators[denominator], denominator);
        }
        return total;
    }
}
