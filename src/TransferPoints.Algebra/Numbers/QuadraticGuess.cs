using System.Numerics;

namespace TransferPoints.Algebra;

/// <summary>
/// Guesses a closed form (a + b sqrt(c)) / d from a number's digits, by reducing the lattice of relations among 1, x and x².
/// Ties that people construct are mostly at such points. A guess proves nothing, and its user must verify it.
/// </summary>
internal static class QuadraticGuess
{
    /// <summary>The precision to which a number of moderate size must be known.</summary>
    public const int BitsNeeded = Bits + 64;

    private const int Bits = 512;

    // A chance relation has coefficients of about Bits / 3 bits.
    private const int CoefficientBits = 150;

    public static Real? Of(Real value)
    {
        if (value.EncloseWithin(0).Magnitude > CoefficientBits)
            return null;
        Ball x = value.EncloseWithin(-Bits);
        if (x.CertainSign == 0)
            return Real.Zero;
        BigInteger[][] basis =
        [
            [1, 0, 0, BigInteger.One << Bits],
            [0, 1, 0, x.At(-Bits).Mid],
            [0, 0, 1, (value * value).EncloseWithin(-Bits).At(-Bits).Mid],
        ];
        do
        {
            // Semaev's greedy reduction: shorten the longest vector by the plane of the two others, which are reduced first.
            Array.Sort(basis, (a, b) => Dot(a, a).CompareTo(Dot(b, b)));
            while (
                Dot(
                    basis[1] = Minus(basis[1], basis[0], Nearest(Dot(basis[0], basis[1]), Dot(basis[0], basis[0]))),
                    basis[1]
                ) < Dot(basis[0], basis[0])
            )
            {
                (basis[0], basis[1]) = (basis[1], basis[0]);
            }

            BigInteger aa = Dot(basis[0], basis[0]);
            BigInteger ab = Dot(basis[0], basis[1]);
            BigInteger bb = Dot(basis[1], basis[1]);
            BigInteger ac = Dot(basis[0], basis[2]);
            BigInteger bc = Dot(basis[1], basis[2]);
            BigInteger area = (aa * bb) - (ab * ab);
            basis[2] = Minus(
                Minus(basis[2], basis[0], Nearest((ac * bb) - (bc * ab), area)),
                basis[1],
                Nearest((bc * aa) - (ac * ab), area)
            );
        } while (Dot(basis[2], basis[2]) < Dot(basis[1], basis[1]));

        Rational c = basis[0][0];
        Rational b = basis[0][1];
        Rational a = basis[0][2];
        if (basis[0].Max(part => part.Bits()) > CoefficientBits || (a.Sign == 0 && b.Sign == 0))
            return null;
        if (a.Sign == 0)
            return -c / b;
        Rational centre = -b / (2 * a);
        Rational square = (centre * centre) - (c / a);
        return square.Sign < 0 ? null : centre + ((x.Centre < centre ? -1 : 1) * Real.Sqrt(square));
    }

    private static BigInteger Dot(BigInteger[] a, BigInteger[] b) =>
        (a[0] * b[0]) + (a[1] * b[1]) + (a[2] * b[2]) + (a[3] * b[3]);

    private static BigInteger Nearest(BigInteger above, BigInteger below) =>
        ((2 * above) + (above.Sign * below)) / (2 * below);

    private static BigInteger[] Minus(BigInteger[] a, BigInteger[] b, BigInteger times) =>
        [a[0] - (times * b[0]), a[1] - (times * b[1]), a[2] - (times * b[2]), a[3] - (times * b[3])];
}
