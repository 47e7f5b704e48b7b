namespace TransferPoints.Algebra;

/// <summary>
/// A double and a bound on its distance from the true value. An exact zero stays exact. Overflow, and an operation that
/// may be undefined, give an infinite or NaN error. Every test of certainty is then false, and so it is for whatever is
/// computed from such an estimate, a product with zero included.
/// </summary>
internal readonly record struct Estimate(double Value, double Error)
{
    /// <summary>The unit roundoff 2^-53, enlarged enough to cover the rounding of the error terms themselves.</summary>
    public const double Unit = 1.111e-16;

    /// <summary>Far more than one operation can lose to underflow, yet a normal number itself.</summary>
    public const double Underflow = 1e-290;

    // An error term is formed in a few operations, each of which may round it down.
    private const double Slack = 1 + 1e-14;

    /// <summary>Nothing is known, not even that there is a real value.</summary>
    public static Estimate Unknown => new(0, double.PositiveInfinity);

    public bool IsZero => Value == 0 && Error == 0;

    /// <summary>Whether the true value exists and the bound says anything about it.</summary>
    public bool IsKnown => Size < double.PositiveInfinity;

    /// <summary>The sign of the true value, or 0 when that is in doubt.</summary>
    public int CertainSign
    {
        get
        {
            if (Value > Error)
                return 1;
            return -Value > Error ? -1 : 0;
        }
    }

    /// <summary>A bound on the absolute value.</summary>
    public double Size => Math.Abs(Value) + Error;

    public static implicit operator Estimate(double exact) => new(exact, 0);

    public static Estimate operator -(Estimate a) => new(-a.Value, a.Error);

    public static Estimate operator +(Estimate a, Estimate b)
    {
        if (a.IsZero)
            return b;
        if (b.IsZero)
            return a;
        return Rounded(a.Value + b.Value, a.Error + b.Error);
    }

    public static Estimate operator -(Estimate a, Estimate b) => a + -b;

    public static Estimate operator *(Estimate a, Estimate b)
    {
        if (a.IsZero || b.IsZero)
            return a.IsKnown && b.IsKnown ? default : Unknown;
        return Rounded(a.Value * b.Value, (Math.Abs(a.Value) * b.Error) + (b.Size * a.Error));
    }

    public static Estimate operator /(Estimate a, Estimate b)
    {
        if (b.CertainSign == 0)
            return Unknown;
        if (a.IsZero)
            return a;
        double quotient = a.Value / b.Value;
        // A small divisor magnifies what the numerator's terms lose to underflow, so that is added before dividing.
        double spread = a.Error + (Math.Abs(quotient) * b.Error) + Underflow;
        return Rounded(quotient, spread / (Math.Abs(b.Value) - b.Error));
    }

    public static Estimate Of(Real value)
    {
        if (value.IsWrittenZero)
            return default;
        // The conversion may give the double next to the nearest, which is two units in all.
        double approximate = value.ToDouble();
        return Rounded(approximate, Unit * Math.Abs(approximate));
    }

    public static Estimate Of(Ball ball)
    {
        if (!ball.IsBounded)
            return Unknown;
        double centre = ball.Centre.ToDouble();
        return Rounded(centre, (Unit * Math.Abs(centre)) + Math.ScaleB(1, ball.RadiusMagnitude));
    }

    /// <summary>The root of a value that is exactly zero or certainly positive; otherwise unknown.</summary>
    public Estimate Sqrt()
    {
        if (IsZero)
            return this;
        if (CertainSign <= 0)
            return Unknown;
        double root = Math.Sqrt(Value);
        return Rounded(root, Error / (root + Math.Sqrt(Value - Error)));
    }

    /// <summary>The result of one rounded operation, given the error that its operands brought.</summary>
    private static Estimate Rounded(double value, double error) =>
        new(value, (error * Slack) + (Unit * Math.Abs(value)) + Underflow);
}
