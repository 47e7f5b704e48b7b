using System.Numerics;

namespace TransferPoints.Algebra;

/// <summary>The one root of a polynomial inside a bracket. It is a simple root; the polynomial need not be irreducible.</summary>
internal sealed class RootNode(Polynomial polynomial, RootBracket bracket)
    : Node([.. polynomial.Coefficients.Where(c => c.AsSurd is null)])
{
    private readonly RootBracket _isolating = bracket;
    private RootBracket _narrowest = bracket;

    public override Ball Enclose(int precision)
    {
        RootBracket refined = _narrowest = RootRefiner.Refine(polynomial, _narrowest, precision);
        Ball ball = Ball.Between(refined.Lower, refined.Upper, refined.Exponent);
        return ball.At(Math.Max(ball.Exponent, ball.RadiusMagnitude - 8));
    }

    public override Quotient Expand(bool opaque) =>
        new(
            AsRational() is { } rational
                ? new Element(Surd.Of(rational))
                : Element.Of(new RootGenerator(new Real(this), polynomial, _isolating))
        );

    /// <summary>The root if it is a fraction. For an integer polynomial its denominator then divides the leading coefficient.</summary>
    public Rational? AsRational()
    {
        if (!polynomial.IsRational)
            return null;
        BigInteger leading = BigInteger.Abs(polynomial.ToIntegers()[^1]);
        Ball ball = new Real(this).EncloseWithin(-leading.Bits() - 2);
        var candidate = new Rational((ball.Upper * leading).Floor(), leading);
        return
            candidate >= ball.Lower
            && candidate > Rational.Dyadic(_isolating.Lower, _isolating.Exponent)
            && candidate < Rational.Dyadic(_isolating.Upper, _isolating.Exponent)
            && polynomial.Evaluate(candidate).IsWrittenZero
            ? candidate
            : null;
    }

    private sealed class RootGenerator(Real value, Polynomial polynomial, RootBracket bracket) : Generator(value)
    {
        // Replaced by the factor that holds the root whenever a zero test finds one, which makes later tests cheaper.
        private Polynomial _modulus = polynomial;

        /// <summary>The gcd with the defining polynomial has no other root in the bracket, so it changes sign there exactly if this is one.</summary>
        public override bool IsRootOf(Element[] coefficients)
        {
            CheckStack();
            Polynomial common = Polynomial.Gcd(_modulus, new(Array.ConvertAll(coefficients, c => c.ToReal())));
            if (
                common.Evaluate(Rational.Dyadic(bracket.Lower, bracket.Exponent)).Sign
                == common.Evaluate(Rational.Dyadic(bracket.Upper, bracket.Exponent)).Sign
            )
            {
                return false;
            }

            if (common.IsRational)
                _modulus = common;
            return true;
        }
    }
}
