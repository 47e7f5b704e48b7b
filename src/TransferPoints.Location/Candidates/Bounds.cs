namespace TransferPoints.Location;

internal static class Bounds
{
    /// <summary>A sum of weights in doubles, raised past its rounding and underflow, so that it is above the exact sum.</summary>
    public static double Widen(double roughSum) => (roughSum * (1 + 1e-8)) + 1e-290;

    /// <summary>A short decimal that is certainly above the exact value of a sum of weights in doubles; 0 stands for no sum at all.</summary>
    public static Real Above(double roughSum) =>
        roughSum == 0 ? Real.Zero : RoundUp(Rational.FromDouble(Widen(roughSum)));

    /// <summary>A positive value rounded up to about ten digits.</summary>
    public static Rational RoundUp(Rational value)
    {
        Rational step = Rational.PowerOfTen((int)((value.Numerator.Bits() - value.Denominator.Bits()) * 0.30103) - 10);
        return (Rational)(value / step).Ceiling() * step;
    }
}
