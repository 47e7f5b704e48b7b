namespace TransferPoints.Location;

/// <summary>Short decimals near exact numbers, so that what is printed is what was proved.</summary>
internal static class Decimals
{
    /// <summary>A short decimal in the middle half of an interval; its start if it is a single point.</summary>
    public static Real Inside(Real start, Real end) =>
        start == end ? start : Near(ExactOrder.Between(start, end), start, end, 3);

    /// <summary>A decimal within about 2^-<paramref name="bits"/> of the interval's width from a value; its start if it is a single point.</summary>
    public static Real Near(Rational value, Real start, Real end, int bits)
    {
        if (start == end)
            return start;
        Rational step = Step((end - start).EncloseRelative(2).Magnitude - bits);
        return (Rational)((value / step) + new Rational(1, 2)).Floor() * step;
    }

    /// <summary>The decimals of about 14 digits just below and just above a value that is not a decimal already, the nearer first.</summary>
    public static IEnumerable<Real> Around(Real value)
    {
        if (value.TryGetRational(out Rational known) && known.ToExactDecimal() is not null)
            return [];
        Ball ball = value.Enclose(Real.FirstPrecision);
        if (ball.CertainSign == 0)
            return [Real.Zero];
        Rational step = Step(ball.Magnitude - 44),
            nearest = (Rational)((ball.Centre / step) + new Rational(1, 2)).Floor() * step;
        return [nearest, nearest > ball.Centre ? nearest - step : nearest + step];
    }

    /// <summary>The greatest power of ten that is not above 2^<paramref name="exponent"/>, nearly.</summary>
    private static Rational Step(int exponent) => Rational.PowerOfTen((int)Math.Floor(exponent * 0.30103));
}
