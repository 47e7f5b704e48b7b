namespace TransferPoints.Algebra;

/// <summary>Short numbers near exact ones, so that what is printed is what was proved.</summary>
internal static class SimpleNumbers
{
    private const double DigitsPerBit = 0.30103;

    // A step of an eighth of an interval keeps a rounded middle within the middle half.
    private const int MiddleBits = 3;

    // About 14 digits, which a double holds with room to spare.
    private const int GuessBits = 44;
    private const int BoundDigits = 10;

    /// <summary>A short decimal in the middle half of an interval; its start if it is a single point.</summary>
    public static Real DecimalInside(Real start, Real end) =>
        start == end ? start : DecimalNear(ExactOrder.Between(start, end), start, end, MiddleBits);

    /// <summary>
    /// A decimal within about 2^-<paramref name="bits"/> of an interval's width from a value; the interval's start if
    /// it is a single point.
    /// </summary>
    public static Real DecimalNear(Rational value, Real start, Real end, int bits) =>
        start == end ? start : Nearest(value, Step((end - start).EncloseRelative(2).Magnitude - bits));

    /// <summary>The fraction of least denominator in a closed range.</summary>
    public static Rational FractionIn(Rational from, Rational to) => Rational.Simplest(from, to, int.MaxValue)!.Value;

    /// <summary>Simpler numbers that a value may equal, the likeliest first. None of this is proved.</summary>
    public static IEnumerable<Real> Guesses(Real value)
    {
        if (value.AsSurd is null && QuadraticGuess.Of(value) is { } closedForm)
            return [closedForm, .. DecimalsAround(value)];
        return DecimalsAround(value);
    }

    /// <summary>A positive value rounded up to about ten digits.</summary>
    public static Rational RoundUp(Rational value)
    {
        int digits = (int)((value.Numerator.Bits() - value.Denominator.Bits()) * DigitsPerBit);
        Rational step = Rational.PowerOfTen(digits - BoundDigits);
        return (Rational)(value / step).Ceiling() * step;
    }

    /// <summary>
    /// The decimals just below and just above a value that is not a decimal already, the nearer first.
    /// </summary>
    private static Real[] DecimalsAround(Real value)
    {
        if (value.TryGetRational(out Rational known) && known.ToExactDecimal() is not null)
            return [];
        Ball ball = value.Enclose(Real.FirstPrecision);
        if (ball.CertainSign == 0)
            return [Real.Zero];
        Rational step = Step(ball.Magnitude - GuessBits);
        Rational nearest = Nearest(ball.Centre, step);
        return [nearest, nearest > ball.Centre ? nearest - step : nearest + step];
    }

    private static Rational Nearest(Rational value, Rational step) =>
        (Rational)((value / step) + new Rational(1, 2)).Floor() * step;

    /// <summary>The greatest power of ten that is not above 2^<paramref name="exponent"/>, nearly.</summary>
    private static Rational Step(int exponent) => Rational.PowerOfTen((int)Math.Floor(exponent * DigitsPerBit));
}
