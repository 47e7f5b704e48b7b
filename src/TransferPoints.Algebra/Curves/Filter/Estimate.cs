namespace TransferPoints.Algebra;

/// <summary>
/// A double and a bound on its distance from the true value. An exact zero stays exact. Overflow gives an infinite or NaN
/// error, for which every test of certainty is false.
/// </summary>
internal readonly record struct Estimate(double Value, double Error)
{
    /// <summary>The unit roundoff 2^-53, enlarged enough to cover the rounding of the error terms themselves.</summary>
    public const double Unit = 1.111e-16;

    private const double Slack = 1 + 1e-14;
    private const double Underflow = 1e-290;

    public bool IsZero => Value == 0 && Error == 0;

    public int CertainSign =>
        Value > Error ? 1
        : -Value > Error ? -1
        : 0;

    public double Size => Math.Abs(Value) + Error;

    public static implicit operator Estimate(double exact) => new(exact, 0);

    public static Estimate operator -(Estimate a) => new(-a.Value, a.Error);

    public static Estimate operator +(Estimate a, Estimate b) =>
        a.IsZero ? b
        : b.IsZero ? a
        : Rounded(a.Value + b.Value, a.Error + b.Error);

    public static Estimate operator -(Estimate a, Estimate b) => a + -b;

    public static Estimate operator *(Estimate a, Estimate b) =>
        a.IsZero || b.IsZero ? default : Rounded(a.Value * b.Value, (Math.Abs(a.Value) * b.Error) + (b.Size * a.Error));

    public static Estimate operator /(Estimate a, Estimate b)
    {
        if (b.CertainSign == 0)
            return new(0, double.PositiveInfinity);
        double quotient = a.Value / b.Value;
        return a.IsZero
            ? a
            : Rounded(quotient, (a.Error + (Math.Abs(quotient) * b.Error) + Underflow) / (Math.Abs(b.Value) - b.Error));
    }

    public static Estimate Of(Real value)
    {
        if (value.IsWrittenZero)
            return default;
        double approximate = value.ToDouble();
        return Rounded(approximate, Unit * Math.Abs(approximate));
    }

    public static Estimate Of(Ball ball)
    {
        double centre = ball.Centre.ToDouble();
        return Rounded(
            centre,
            ball.IsBounded ? (Unit * Math.Abs(centre)) + Math.ScaleB(1, ball.RadiusMagnitude) : double.PositiveInfinity
        );
    }

    /// <summary>The root of a value that is exactly zero or certainly positive; otherwise unbounded.</summary>
    public Estimate Sqrt() =>
        IsZero ? this
        : CertainSign > 0 ? Rounded(Math.Sqrt(Value), Error / (Math.Sqrt(Value) + Math.Sqrt(Value - Error)))
        : new(0, double.PositiveInfinity);

    private static Estimate Rounded(double value, double error) =>
        new(value, (error * Slack) + (Unit * Math.Abs(value)) + Underflow);
}
