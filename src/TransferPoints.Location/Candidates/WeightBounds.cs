namespace TransferPoints.Location;

/// <summary>Upper bounds on exact weights, from their sums in doubles.</summary>
internal static class WeightBounds
{
    // A sum of five million weights is off by less than 1e-9 of itself.
    private const double RelativeError = 1e-8;

    // Each of them may have lost 5e-324 to underflow.
    private const double UnderflowError = 1e-290;

    /// <summary>A sum in doubles, raised past its rounding and underflow, so that it is above the exact sum.</summary>
    public static double Widen(double roughSum) => (roughSum * (1 + RelativeError)) + UnderflowError;

    /// <summary>A sum that is told from none at all, even if all its weights underflow.</summary>
    public static double NonZero(double roughSum) => roughSum + double.Epsilon;

    /// <summary>
    /// A short decimal that is certainly above the exact value of a <see cref="NonZero"/> sum; 0 for 0.
    /// </summary>
    public static Real Above(double roughSum) =>
        roughSum == 0 ? Real.Zero : SimpleNumbers.RoundUp(Rational.FromDouble(Widen(roughSum)));
}
