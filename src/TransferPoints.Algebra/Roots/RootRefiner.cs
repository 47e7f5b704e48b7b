using System.Numerics;
using MathNet.Numerics.RootFinding;

namespace TransferPoints.Algebra;

/// <summary>
/// Narrows a bracket by quadratic interval refinement (Abbott): a secant proposes one of 2^k parts, and certain signs
/// at its ends confirm it. A success doubles k and a failure halves it, so it is never slower than bisection.
/// </summary>
internal sealed class RootRefiner
{
    // Brent's method proposes this many bits of a bracket that is wider than a share of its end. Past a small degree,
    // doubles lose too much to cancellation.
    private const int ProposedBits = 32;
    private const double WideShare = 1e-4;
    private const int LargestProposedDegree = 8;

    // After a good proposal the secant is good for about this many bits.
    private const int BitsAfterProposal = 24;
    private const int GuardBits = 64;

    private readonly Polynomial _polynomial;
    private readonly int _lowerSign;
    private BigInteger _lower;
    private BigInteger _upper;
    private int _exponent;
    private int _precision;
    private Ball _atLower;
    private Ball _atUpper;

    private RootRefiner(Polynomial polynomial, RootBracket bracket, int precision)
    {
        _polynomial = polynomial;
        (_lower, _upper, _exponent, _lowerSign) = bracket;
        UsePrecision(precision);
    }

    /// <summary>
    /// A bracket of width below 2^-<paramref name="bits"/>, relative to the root when that is above 1.
    /// </summary>
    public static RootBracket Refine(Polynomial polynomial, RootBracket bracket, int bits)
    {
        if (MissingBits(bracket.Lower, bracket.Upper, bracket.Exponent, bits) <= 0)
            return bracket;
        var refiner = new RootRefiner(polynomial, bracket, bits + GuardBits + polynomial.Degree);
        bool mayPropose = !FloatingPointBan.IsInForce && polynomial.Degree <= LargestProposedDegree;
        int k = mayPropose && refiner.TryBrent() ? BitsAfterProposal : 2;
        while (MissingBits(refiner._lower, refiner._upper, refiner._exponent, bits) is > 0 and var missing)
        {
            k = Math.Clamp(k, 1, missing);
            k = refiner.Step(k, refiner.Secant(k)) ? 2 * k : k / 2;
        }
        return new(refiner._lower, refiner._upper, refiner._exponent, bracket.LowerSign);
    }

    private static int MissingBits(BigInteger lower, BigInteger upper, int exponent, int bits)
    {
        int size = lower.Sign == upper.Sign ? Math.Min(lower.Bits(), upper.Bits()) - 1 + exponent : 0;
        return (upper - lower).Bits() + exponent - Math.Max(size, 0) + bits;
    }

    private void UsePrecision(int precision)
    {
        if (precision > 2 * AlgebraLimits.PrecisionBits)
        {
            throw new UndecidedException(
                $"refining a root needs more than the limit of {AlgebraLimits.PrecisionBits} bits of precision"
            );
        }

        _precision = precision;

        _atLower = ValueAt(_lower);
        _atUpper = ValueAt(_upper);
    }

    private Ball ValueAt(BigInteger position) => _polynomial.Enclose(position, _exponent, _precision);

    /// <summary>Lets Brent's method in doubles propose the first bits of a wide bracket.</summary>
    private bool TryBrent()
    {
        double lower = Rational.Dyadic(_lower, _exponent).ToDouble();
        double width = Rational.Dyadic(_upper - _lower, _exponent).ToDouble();
        bool isWide = width > Math.Abs(lower) * WideShare && double.IsFinite(width);
        if (!isWide || RoughCoefficients() is not { } scaled)
            return false;

        double Value(double share) => MathNet.Numerics.Polynomial.Evaluate(lower + (share * width), scaled);
        if (!double.IsFinite(Value(0)) || !double.IsFinite(Value(1)))
            return false;
        try
        {
            return Brent.TryFindRoot(Value, 0, 1, accuracy: 1e-12, maxIterations: 60, out double share)
                && double.IsFinite(share)
                && Step(ProposedBits, (long)Math.ScaleB(share, ProposedBits));
        }
        catch (ArithmeticException)
        {
            return false; // Overflow inside the bracket: the exact steps do not need a proposal.
        }
    }

    /// <summary>The coefficients over a power of two near the largest, or null while one has no bound.</summary>
    private double[]? RoughCoefficients()
    {
        int largest = int.MinValue;
        foreach (Real coefficient in _polynomial.Coefficients)
        {
            if (coefficient.Enclose(Real.FirstPrecision) is not { IsBounded: true } ball)
                return null;
            largest = Math.Max(largest, ball.Magnitude);
        }

        double[] scaled = new double[_polynomial.Degree + 1];
        for (int i = 0; i < scaled.Length; i++)
        {
            Ball ball = _polynomial[i].Enclose(Real.FirstPrecision);
            scaled[i] = Rational.Dyadic(ball.Mid, ball.Exponent - largest).ToDouble();
        }

        return scaled;
    }

    /// <summary>Where the secant meets zero, in 2^<paramref name="k"/>ths of the bracket.</summary>
    private BigInteger Secant(int k)
    {
        Ball share = Ball.Divide(_atLower, Ball.Add(_atLower, -_atUpper, _precision), k + 8);
        return share.IsBounded && share.Magnitude < 4 ? (share.At(-k - 1).Mid + 1) >> 1 : BigInteger.One << (k - 1);
    }

    /// <summary>
    /// Tries the part of width 2^-<paramref name="k"/> round a guess, and keeps whatever the signs at its ends prove.
    /// </summary>
    private bool Step(int k, BigInteger guess)
    {
        BigInteger half = _upper - _lower;
        BigInteger parts = BigInteger.One << k;
        // Two parts mean bisection, whatever the guess.
        guess = k == 1 ? 1 : BigInteger.Clamp(guess, 0, parts);
        _lower = _lower << (k + 1);
        _upper = _upper << (k + 1);
        _exponent = _exponent - k - 1;
        BigInteger centre = _lower + (2 * half * guess);
        // A probe may be the root itself, which no precision can tell; then the other probe moves the bracket.
        if (!(Probe(centre - half) & Probe(centre + half)))
            UsePrecision(2 * _precision);
        return _upper - _lower <= 2 * half;
    }

    private bool Probe(BigInteger position)
    {
        if (position <= _lower || position >= _upper)
            return true;
        Ball value = ValueAt(position);
        if (value.CertainSign == _lowerSign)
        {
            _lower = position;
            _atLower = value;
        }
        else if (value.CertainSign != 0)
        {
            _upper = position;
            _atUpper = value;
        }
        return value.CertainSign != 0;
    }
}
