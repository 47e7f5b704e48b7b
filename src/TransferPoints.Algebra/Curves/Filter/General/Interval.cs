using System.Runtime.CompilerServices;
using static System.Double;

namespace TransferPoints.Algebra;

/// <summary>
/// A closed range of reals. Every operation rounds outwards. One that could overflow gives the whole line, also in a
/// product with zero, so there is never a NaN and what is unknown stays unknown.
/// </summary>
internal readonly record struct Interval(double Lower, double Upper)
{
    // Moves an end by at least one unit in the last place, which covers a rounding.
    private const double Outward = 2.3e-16;

    // Covers underflow. Its square is still a normal number, and those are much faster.
    private const double Tiny = 1e-150;

    // Products of smaller numbers do not overflow, and neither do sums of such products.
    private const double Huge = 1e150;

    public static Interval Whole => new(NegativeInfinity, PositiveInfinity);

    public bool IsBounded => Upper < Huge && Lower > -Huge;

    /// <summary>The sign of every member, or 0 when it holds zero.</summary>
    public int CertainSign => (Lower > 0 ? 1 : 0) - (Upper < 0 ? 1 : 0);

    public double Middle => 0.5 * (Lower + Upper);

    public double Width => Upper - Lower;

    /// <summary>The greatest absolute value.</summary>
    public double Size => MaxNative(-Lower, Upper);

    public static implicit operator Interval(double exact) => new(exact, exact);

    public static Interval operator -(Interval a) => new(-a.Upper, -a.Lower);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval operator +(Interval a, Interval b) =>
        a.IsBounded && b.IsBounded ? Rounded(a.Lower + b.Lower, a.Upper + b.Upper) : Whole;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval operator -(Interval a, Interval b) => a + -b;

    public static Interval operator *(Interval a, Interval b)
    {
        if (!a.IsBounded || !b.IsBounded)
            return Whole;
        double p = a.Lower * b.Lower;
        double q = a.Lower * b.Upper;
        double r = a.Upper * b.Lower;
        double s = a.Upper * b.Upper;
        return Rounded(MinNative(MinNative(p, q), MinNative(r, s)), MaxNative(MaxNative(p, q), MaxNative(r, s)));
    }

    public static Interval Of(Estimate value) =>
        value.Size < Huge ? (Interval)value.Value + new Interval(-value.Error, value.Error) : Whole;

    public bool Holds(double value) => Lower <= value && value <= Upper;

    public Estimate ToEstimate() => IsBounded ? new(Middle, (this - Middle).Size) : Estimate.Unknown;

    public Interval Inverse() => IsBounded && Abs().Lower >= Tiny ? Rounded(1 / Upper, 1 / Lower) : Whole;

    public Interval Abs() => new(MaxNative(0, MaxNative(Lower, -Upper)), Size);

    /// <summary>The square roots of its members that are not negative, given that there are some.</summary>
    public Interval Sqrt() =>
        IsBounded ? Rounded(Math.Sqrt(MaxNative(0, Lower)), Math.Sqrt(Upper)).NotNegative() : Whole;

    /// <summary>The real roots of an odd degree.</summary>
    public Interval OddRoot(int degree) =>
        IsBounded ? new(-RootAbove(-Lower, degree), RootAbove(Upper, degree)) : Whole;

    /// <summary>The power with an exponent of at least 1.</summary>
    public Interval Pow(int exponent)
    {
        if (exponent == 1)
            return this;
        if (!IsBounded)
            return Whole;
        if (exponent % 2 == 0)
        {
            Interval size = Abs();
            return Rounded(size.Lower * size.Lower, size.Upper * size.Upper).NotNegative().Pow(exponent / 2);
        }

        // An odd power rises, so its ends are those of the range.
        return new(
            (((Interval)Lower).Pow(exponent - 1) * Lower).Lower,
            (((Interval)Upper).Pow(exponent - 1) * Upper).Upper
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Interval Rounded(double lower, double upper) =>
        new(lower - ((Math.Abs(lower) * Outward) + Tiny), upper + ((Math.Abs(upper) * Outward) + Tiny));

    /// <summary>The library's root has no stated accuracy, so it only proposes, and a power confirms.</summary>
    private static double RootAbove(double value, int degree)
    {
        double root = RootN(value + (4 * Tiny), degree);
        double above = root + (Math.Abs(root) * 8 * Outward);
        return ((Interval)above).Pow(degree).Lower >= value ? above : MaxNative(1, value);
    }

    private Interval NotNegative() => new(MaxNative(0, Lower), Upper);
}
