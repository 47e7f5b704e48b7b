using System.Numerics;

namespace TransferPoints.Algebra;

/// <summary>
/// Guesses a closed form (a + b sqrt(c)) / d from a number's digits, by reducing the lattice of relations among 1, x
/// and x². Ties that people construct are mostly at such points. A guess proves nothing, and its user must verify it.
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
        // A short vector has small coefficients in its first three places, and a small value of the relation in the
        // last.
        BigInteger[][] basis =
        [
            [1, 0, 0, BigInteger.One << Bits],
            [0, 1, 0, x.At(-Bits).Mid],
            [0, 0, 1, (value * value).EncloseWithin(-Bits).At(-Bits).Mid],
        ];
        BigInteger[] relation = Shortest(basis);
        if (relation.Max(part => part.Bits()) > CoefficientBits)
            return null;

        Rational c = relation[0];
        Rational b = relation[1];
        Rational a = relation[2];
        if (a.Sign == 0)
            return b.Sign == 0 ? null : -c / b;
        Rational centre = -b / (2 * a);
        Rational square = (centre * centre) - (c / a);
        if (square.Sign < 0)
            return null;
        return x.Centre < centre ? centre - Real.Sqrt(square) : centre + Real.Sqrt(square);
    }

    /// <summary>
    /// Semaev's greedy reduction: the longest vector is shortened by the two others, until it stays the longest.
    /// </summary>
    private static BigInteger[] Shortest(BigInteger[][] basis)
    {
        do
        {
            Array.Sort(basis, (a, b) => Dot(a, a).CompareTo(Dot(b, b)));
            ReducePair(ref basis[0], ref basis[1]);
            basis[2] = LessNearest(basis[2], basis[0], basis[1]);
        } while (Dot(basis[2], basis[2]) < Dot(basis[1], basis[1]));
        return basis[0];
    }

    /// <summary>Lagrange's reduction, which is Euclid's algorithm on two vectors.</summary>
    private static void ReducePair(ref BigInteger[] shorter, ref BigInteger[] longer)
    {
        while (true)
        {
            BigInteger square = Dot(shorter, shorter);
            longer = Minus(longer, shorter, Nearest(Dot(shorter, longer), square));
            if (Dot(longer, longer) >= square)
                return;
            (shorter, longer) = (longer, shorter);
        }
    }

    /// <summary>Takes from c the whole combination of a and b that is about nearest to it, by Cramer's rule.</summary>
    private static BigInteger[] LessNearest(BigInteger[] c, BigInteger[] a, BigInteger[] b)
    {
        BigInteger aa = Dot(a, a);
        BigInteger ab = Dot(a, b);
        BigInteger bb = Dot(b, b);
        BigInteger ac = Dot(a, c);
        BigInteger bc = Dot(b, c);
        BigInteger area = (aa * bb) - (ab * ab);
        BigInteger[] lessA = Minus(c, a, Nearest((ac * bb) - (bc * ab), area));
        return Minus(lessA, b, Nearest((bc * aa) - (ac * ab), area));
    }

    private static BigInteger Dot(BigInteger[] a, BigInteger[] b) =>
        (a[0] * b[0]) + (a[1] * b[1]) + (a[2] * b[2]) + (a[3] * b[3]);

    private static BigInteger Nearest(BigInteger above, BigInteger below) =>
        ((2 * above) + (above.Sign * below)) / (2 * below);

    private static BigInteger[] Minus(BigInteger[] a, BigInteger[] b, BigInteger times) =>
        [a[0] - (times * b[0]), a[1] - (times * b[1]), a[2] - (times * b[2]), a[3] - (times * b[3])];
}
