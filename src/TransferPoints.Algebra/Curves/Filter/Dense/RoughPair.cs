using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Both = System.Runtime.Intrinsics.Vector128<double>;

namespace TransferPoints.Algebra;

/// <summary>
/// Multiples of two polynomials, side by side in the lanes of a vector. Each coefficient is the sum of two doubles, and
/// values are computed with compensation, so they are good to about 1e-29 of the terms' size. Not thread-safe.
/// </summary>
internal sealed class RoughPair
{
    // Every degree is taken to have terms of at least this size, so that the bounds cover underflow too.
    private const double Negligible = 1e-200;

    private const int CoefficientBits = 128;

    private readonly Both[] _low;

    // The sum of the absolute coefficients of each total degree.
    private readonly Both[] _sizes;

    // For the x that was last set: the coefficient of each power of y, its compensation, and its derivative by x.
    private readonly Both[] _fibre;
    private double _x;

    public RoughPair(Terms f, Terms g)
    {
        Degrees = (f.Degree, g.Degree);
        Stride = Math.Max(f.Degree, g.Degree) + 1;
        High = new Both[Stride * Stride];
        _low = new Both[Stride * Stride];
        _sizes = new Both[Stride];
        _fibre = new Both[3 * Stride];
        Fill(f, lane: 0);
        Fill(g, lane: 1);
    }

    public (int F, int G) Degrees { get; }

    /// <summary>One more than the greater degree.</summary>
    public int Stride { get; }

    /// <summary>The coefficient of x^i y^j, to two roundings, at j · Stride + i.</summary>
    public Both[] High { get; }

    /// <summary>Prepares for values at points with this x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetX(double x)
    {
        _x = x;
        for (int j = 0; j < Stride; j++)
        {
            Both value = default;
            Both compensation = default;
            Both slope = default;
            for (int at = (j * Stride) + Stride - 1 - j; at >= j * Stride; at--)
            {
                slope = (slope * x) + value;
                HornerStep(ref value, ref compensation, x, High[at], _low[at]);
            }

            _fibre[3 * j] = value;
            _fibre[(3 * j) + 1] = compensation;
            _fibre[(3 * j) + 2] = slope;
        }
    }

    /// <summary>Both values at a point, and both gradients anywhere within reach of it in each coordinate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Jet F, Jet G) At(double y, double reach)
    {
        Both value = default;
        Both compensation = default;
        Both byX = default;
        Both byY = default;
        // A polynomial in one variable that bounds the terms, with its first and half its second derivative.
        Both size = default;
        Both steepness = default;
        Both bend = default;
        double far = Math.Max(Math.Abs(_x), Math.Abs(y)) + reach;
        for (int j = Stride - 1; j >= 0; j--)
        {
            byX = (byX * y) + _fibre[(3 * j) + 2];
            byY = (byY * y) + value;
            HornerStep(ref value, ref compensation, y, _fibre[3 * j], _fibre[(3 * j) + 1]);
            bend = (bend * far) + steepness;
            steepness = (steepness * far) + size;
            size = (size * far) + _sizes[j] + Vector128.Create(Negligible);
        }

        // A term passes through at most 2 · Stride steps of two roundings each. The factor 2 on top covers the
        // coefficients' own errors and the rounding of the bounds. Compensation leaves the square of that.
        double rounding = 8 * (Stride + 1) * Estimate.Unit;
        value += compensation;
        Both valueError = (size * (rounding * rounding)) + (Vector128.Abs(value) * (2 * Estimate.Unit));
        Both slopeError = (steepness * rounding) + (bend * (2.01 * reach)) + Vector128.Create(Estimate.Underflow);
        return (Lane(0), Lane(1));

        Jet Lane(int lane) =>
            new(
                new Estimate(value[lane], valueError[lane]),
                new Gradient(new Estimate(byX[lane], slopeError[lane]), new Estimate(byY[lane], slopeError[lane]))
            );
    }

    /// <summary>
    /// Multiplies by t and adds a coefficient. What the two operations round away is found exactly, and kept.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void HornerStep(ref Both value, ref Both compensation, double t, Both high, Both low)
    {
        Both product = value * t;
        Both lostInProduct = Vector128.FusedMultiplyAdd(value, Vector128.Create(t), -product);
        value = product + high;
        Both added = value - product;
        Both lostInSum = product - (value - added) + (high - added);
        compensation = (compensation * t) + (lostInProduct + lostInSum + low);
    }

    private void Fill(Terms polynomial, int lane)
    {
        if (TryFillWithSmallIntegers(polynomial, lane))
            return;
        var sums = new Real?[High.Length];
        foreach ((Real coefficient, int i, int j) in polynomial.All)
            sums[(j * Stride) + i] = (sums[(j * Stride) + i] ?? Real.Zero) + coefficient;

        // A power of two brings the largest coefficient near 1. The others may then underflow, or be zero in disguise.
        int scale = sums.Max(sum => sum?.Sign is null or 0 ? int.MinValue : sum.EncloseRelative(2).Magnitude);
        for (int at = 0; at < sums.Length; at++)
        {
            if (sums[at] is not { Sign: not 0 } sum)
                continue;
            Ball ball = sum.EncloseRelative(CoefficientBits);
            Rational scaled = Rational.Dyadic(ball.Mid, ball.Exponent - scale);
            double high = scaled.ToDouble();
            _low[at] = _low[at].WithElement(lane, (scaled - Rational.FromDouble(high)).ToDouble());
            Add(at % Stride, at / Stride, high, lane);
        }
    }

    /// <summary>Sums of up to 2^22 integers below 2^31 are exact in doubles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryFillWithSmallIntegers(Terms polynomial, int lane)
    {
        if (polynomial.All.Length > 1 << 22)
            return false;
        foreach (Term term in polynomial.All)
        {
            if (!term.Coefficient.TryGetInteger(out _))
                return false;
        }

        foreach ((Real coefficient, int i, int j) in polynomial.All)
        {
            coefficient.TryGetInteger(out int integer);
            Add(i, j, integer, lane);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int i, int j, double value, int lane)
    {
        Both term = lane == 0 ? Vector128.Create(value, 0) : Vector128.Create(0, value);
        High[(j * Stride) + i] += term;
        _sizes[i + j] += Vector128.Abs(term);
    }
}

/// <summary>A function's value at a point, and its gradient near that point.</summary>
internal readonly record struct Jet(Estimate Value, Gradient Gradient)
{
    /// <summary>Whether the function has no zero within a distance for which the gradient holds.</summary>
    public bool IsNeverZero(double distance) =>
        (Value + (new Estimate(0, distance) * (Gradient.ByX.Size + (Estimate)Gradient.ByY.Size))).CertainSign != 0;
}
