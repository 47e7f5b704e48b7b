using System.Numerics;
using System.Runtime.CompilerServices;
using Residues = System.Runtime.Intrinsics.Vector512<double>;

namespace TransferPoints.Algebra;

/// <summary>
/// The square-free parts of a primitive integer polynomial, by Yun's algorithm modulo primes. Parts that are
/// square-free and coprime modulo a prime are so over the integers. Their product has the polynomial's images, so it is
/// the polynomial once the primes outweigh the coefficients of both.
/// </summary>
internal static class ModularSquareFree
{
    public static List<PolynomialFactor<Polynomial>> Of(BigInteger[] polynomial)
    {
        if (polynomial[^1].Sign < 0)
            polynomial = Array.ConvertAll(polynomial, BigInteger.Negate);
        int[][] digits = Array.ConvertAll(polynomial, PrimeLanes.Digits);
        var images = new List<ModularImage>();
        int[] shape = [];
        long bitsWanted = IntegerMath.Height(polynomial) + 1;
        for (int batch = 0; ; batch++)
        {
            var lanes = new PrimeLanes(batch);
            WorkBudget.Spend(12L * digits.Sum(integer => integer.Length));
            Residues[] reduced = lanes.Reduce(digits);
            if (lanes.IsZero(reduced[^1]))
                continue;
            (int[] degrees, Residues[] parts) = Split(lanes, reduced);
            if (degrees.Length == 1)
                return [new(Polynomial.FromIntegers(polynomial), 1)];

            // An unlucky prime merges roots, so the shape with most roots is the best so far.
            if (Total(degrees) > Total(shape))
            {
                shape = degrees;
                images.Clear();
            }

            if (!degrees.AsSpan().SequenceEqual(shape))
                continue;
            images.AddRange(lanes.Images(parts));
            long bits = (long)images.Count * PrimeLanes.BitsPerPrime;
            if (bits < bitsWanted)
                continue;
            if (TryLift(images, shape, polynomial[^1], bits) is { } lifted)
                return lifted;
            bitsWanted = bits + (bits / 2);
        }
    }

    /// <summary>
    /// The degrees of the parts by multiplicity from 1, and their coefficients in a row. Each part is scaled to the
    /// polynomial's leading coefficient, which makes it the image of an integer polynomial.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int[] Degrees, Residues[] Parts) Split(PrimeLanes lanes, Residues[] polynomial)
    {
        Residues[] falling = lanes.LessDerivative([], polynomial);
        Residues[] repeated = lanes.Gcd(polynomial, falling);
        Residues[] distinct = lanes.Divide(polynomial, repeated);
        Residues[] weighted = lanes.Divide(falling, repeated);
        for (int i = 0; i < weighted.Length; i++)
            weighted[i] = -weighted[i];

        var degrees = new List<int>();
        var parts = new Residues[distinct.Length - 1];
        int filled = 0;
        while (distinct.Length > 1)
        {
            // At a root of multiplicity m, weighted is m times the derivative of distinct. Each round lowers every m by
            // 1.
            weighted = lanes.LessDerivative(weighted, distinct);
            Residues[] part = lanes.Gcd(distinct, weighted);
            degrees.Add(part.Length - 1);
            for (int i = 0; i < part.Length - 1; i++)
                parts[filled++] = lanes.Multiply(part[i], polynomial[^1]);
            distinct = lanes.Divide(distinct, part);
            weighted = lanes.Divide(weighted, part);
        }

        return ([.. degrees], parts);
    }

    private static List<PolynomialFactor<Polynomial>>? TryLift(
        List<ModularImage> images,
        int[] degrees,
        BigInteger leading,
        long modulusBits
    )
    {
        BigInteger[] all = ModularImage.Combine(images);
        var factors = new List<PolynomialFactor<Polynomial>>();
        BigInteger leadingOfProduct = 1;
        long productBits = 0;
        int start = 0;
        for (int multiplicity = 1; multiplicity <= degrees.Length; multiplicity++)
        {
            int degree = degrees[multiplicity - 1];
            if (degree == 0)
                continue;
            BigInteger[] part = IntegerMath.WithoutContent([.. all.AsSpan(start, degree), leading]);
            start += degree;

            // The sum of absolute values is at most multiplicative.
            productBits +=
                (long)multiplicity * part.Aggregate(BigInteger.Zero, (sum, c) => sum + BigInteger.Abs(c)).Bits();
            if (productBits >= modulusBits)
                return null;
            leadingOfProduct *= BigInteger.Pow(part[^1], multiplicity);
            factors.Add(new(Polynomial.FromIntegers(part), multiplicity));
        }

        return leadingOfProduct == leading ? factors : null;
    }

    private static int Total(int[] degrees)
    {
        int total = 0;
        foreach (int degree in degrees)
            total += degree;
        return total;
    }
}
