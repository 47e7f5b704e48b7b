using System.Numerics;

namespace TransferPoints.Algebra;

/// <summary>
/// The one root of a polynomial inside a bracket. It is a simple root; the polynomial need not be irreducible.
/// </summary>
internal sealed class RootNode(Polynomial polynomial, RootBracket bracket)
    : Node([.. polynomial.Coefficients.Where(c => c.AsSurd is null)])
{
    // A fraction whose denominator has up to this many bits shows at the first precision.
    private const int ShortDenominatorBits = 40;
    private const int ShortLeadingBits = 64;

    private readonly RootBracket _isolating = bracket;
    private RootBracket _narrowest = bracket;

    public Polynomial Polynomial => polynomial;

    /// <summary>The root, as a fraction if it is one and that costs no extra precision to see.</summary>
    public static Real ToReal(Polynomial polynomial, RootBracket bracket)
    {
        var node = new RootNode(polynomial, bracket);
        var root = new Real(node);
        if (!polynomial.IsRational)
            return root;
        bool isCheap = polynomial.Leading.Rational.Numerator.Bits() <= ShortLeadingBits;
        Rational? found = isCheap ? node.AsRational() : node.AsShortRational(root);
        return found is { } rational ? rational : root;
    }

    /// <summary>A root as a fraction or with one square root, if a guess at that form proves right.</summary>
    public static Real? InClosedForm(Real root) =>
        root.Node is RootNode node && QuadraticGuess.Of(root) is { } guess ? node.IfItIs(guess) : null;

    /// <summary>A number if it is this root, and otherwise null.</summary>
    public Real? IfItIs(Real guess) => Brackets(guess) && polynomial.Evaluate(guess).Sign == 0 ? guess : null;

    public override Ball Enclose(int precision)
    {
        RootBracket refined = RootRefiner.Refine(polynomial, _narrowest, precision);
        _narrowest = refined;
        Ball ball = Ball.Between(refined.Lower, refined.Upper, refined.Exponent);
        // Digits far below the radius say nothing.
        return ball.At(Math.Max(ball.Exponent, ball.RadiusMagnitude - 8));
    }

    public override Quotient Expand(bool opaque) =>
        AsRational() is { } rational
            ? new(new Element(Surd.Of(rational)))
            : new(Element.Of(new RootGenerator(new Real(this), polynomial, _isolating)));

    public override Printed Format(bool latex)
    {
        int number = 1 + RealRoots.Of(polynomial).TakeWhile(root => !Brackets(root.Value)).Count();
        return Printed.Call("rootof", $"{polynomial.Format(latex).Text},{(Rational)number}", latex);
    }

    /// <summary>Whether a number is this root, given that it is a root of the polynomial.</summary>
    public bool Brackets(Real root) =>
        root > Rational.Dyadic(_isolating.Lower, _isolating.Exponent)
        && root < Rational.Dyadic(_isolating.Upper, _isolating.Exponent);

    /// <summary>
    /// The root if it is a fraction. For an integer polynomial its denominator then divides the leading coefficient.
    /// </summary>
    private Rational? AsRational()
    {
        if (!polynomial.IsRational)
            return null;
        BigInteger leading = BigInteger.Abs(polynomial.ToIntegers()[^1]);
        Ball ball = new Real(this).EncloseWithin(-leading.Bits() - 2);
        var candidate = new Rational((ball.Upper * leading).Floor(), leading);
        return candidate >= ball.Lower && IsRoot(candidate) ? candidate : null;
    }

    private Rational? AsShortRational(Real root)
    {
        Ball ball = root.Enclose(Real.FirstPrecision);
        return Rational.Simplest(ball.Lower, ball.Upper, ShortDenominatorBits) is { } candidate && IsRoot(candidate)
            ? candidate
            : null;
    }

    private bool IsRoot(Rational candidate) => Brackets(candidate) && polynomial.VanishesAt(candidate);
}
