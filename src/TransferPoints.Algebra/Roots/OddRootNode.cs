using System.Numerics;

namespace TransferPoints.Algebra;

/// <summary>The real root, of an odd degree, of a positive number.</summary>
internal sealed class OddRootNode(Real radicand, int degree) : Node(radicand)
{
    public Polynomial Polynomial => new([-radicand, .. Enumerable.Repeat(Real.Zero, degree - 1), Real.One]);

    /// <summary>The root of any number.</summary>
    public static Real Of(Real radicand, int degree)
    {
        if (radicand.Sign <= 0)
            return radicand.Sign == 0 ? Real.Zero : -Of(-radicand, degree);
        if (
            radicand.TryGetRational(out Rational fraction)
            && Whole(fraction.Numerator) is { } above
            && Whole(fraction.Denominator) is { } below
        )
        {
            return new Rational(above, below);
        }

        return new(new OddRootNode(radicand, degree));

        BigInteger? Whole(BigInteger value) =>
            IntegerMath.FloorRoot(value, degree) is var root && BigInteger.Pow(root, degree) == value ? root : null;
    }

    public override Ball Enclose(int precision) => radicand.Enclose(precision).OddRoot(degree, precision);

    public override Quotient Expand(bool opaque)
    {
        // The polynomial has no other real root, so any bracket round this one isolates it.
        int exponent = (radicand.EncloseRelative(2).Magnitude / degree) + 2;
        return new(
            Element.Of(new RootGenerator(new Real(this), Polynomial, new RootBracket(0, 1, exponent, LowerSign: -1)))
        );
    }

    public override Printed Format(bool latex) => radicand.Format(latex).Root(degree, latex);
}
