using System.Numerics;

namespace TransferPoints.Algebra;

/// <summary>
/// One subresultant of polynomials over a few square roots, by evaluation, interpolation and Chinese remaindering.
/// Primes and points at which a leading coefficient vanishes are skipped, so every image is right, and their numbers
/// come from proved bounds.
/// </summary>
internal static class ModularSubresultant
{
    // Primes fall from 2^31 - 1 in steps of 4, so that each is 3 modulo 4 and its square roots are powers.
    private const uint PrimeStep = 4;
    private const int BitsPerPrime = 30;
    private const int StepsToFindPrime = 60_000;

    public static BivariatePolynomial Of(RadicalBasis basis, BivariatePolynomial f, BivariatePolynomial g, int k)
    {
        int p = f.DegreeInY;
        int q = g.DegreeInY;
        int degree = Math.Min((q * f.DegreeInX) + (p * g.DegreeInX), (f.Degree * q) + (g.Degree * p) - (p * q));
        BigInteger[][][] first = basis.Coordinates(f);
        BigInteger[][][] second = basis.Coordinates(g);
        // A determinant's coefficients are bounded by the product of its rows' 1-norms.
        long bits = ((long)(q - k) * basis.NormBits(first)) + ((long)(p - k) * basis.NormBits(second)) + 2;
        WorkBudget.Spend(
            ((bits / BitsPerPrime) + 1) * basis.Size * (StepsPerImage(f, g, k, degree, bits) + StepsToFindPrime)
        );

        // By power of y, power of x and element of the basis.
        var result = new BigInteger[k + 1, degree + 1, basis.Size];
        BigInteger modulus = 1;
        for (uint prime = int.MaxValue; modulus.GetBitLength() <= bits; prime -= PrimeStep)
        {
            // The steps are paid, but the call may have been cancelled.
            WorkBudget.Spend(0);
            var field = new PrimeField(prime);
            if (!IntegerMath.IsPrime(prime) || basis.Embeddings(field) is not { } embeddings)
                continue;
            uint[][]?[] images = Array.ConvertAll(embeddings, roots =>
                Image(field, Reduce(field, first, roots), Reduce(field, second, roots), k, degree)
            );
            if (Array.Exists(images, image => image is null))
                continue;
            for (int element = 0; element < basis.Size; element++)
                Lift(result, modulus, element, field, embeddings, images!);
            modulus *= prime;
        }

        Real scale = Real.Pow((Rational)basis.Denominator, (2 * k) - p - q);
        BigInteger Signed(BigInteger residue) => residue > modulus >> 1 ? residue - modulus : residue;
        Real Coefficient(int j, int i) => scale * basis.Combine(element => Signed(result[j, i, element]));
        Polynomial Row(int j) => new([.. Enumerable.Range(0, degree + 1).Select(i => Coefficient(j, i))]);
        return new([.. Enumerable.Range(0, k + 1).Select(Row)]);
    }

    /// <summary>Makes the coordinates of one element right modulo one more prime.</summary>
    private static void Lift(
        BigInteger[,,] result,
        BigInteger modulus,
        int element,
        PrimeField field,
        uint[][] embeddings,
        uint[][][] images
    )
    {
        // Averaged over all signs of the roots, an image over an element of the basis leaves that element's coordinate.
        uint[] weights = Array.ConvertAll(embeddings, roots =>
            field.Inverse(field.Multiply(roots[element], (uint)embeddings.Length))
        );
        uint inverse = field.Inverse(field.Reduce(modulus));
        for (int j = 0; j < result.GetLength(0); j++)
        {
            for (int i = 0; i < result.GetLength(1); i++)
            {
                uint residue = 0;
                for (int e = 0; e < images.Length; e++)
                    residue = field.MultiplyAdd(images[e][j][i], weights[e], residue);
                uint missing = field.Subtract(residue, field.Reduce(result[j, i, element]));
                result[j, i, element] += modulus * field.Multiply(missing, inverse);
            }
        }
    }

    /// <summary>The factors are measured nanoseconds.</summary>
    private static long StepsPerImage(BivariatePolynomial f, BivariatePolynomial g, int k, int degree, long bits)
    {
        long evaluating = 6L * (Size(f) + Size(g));
        long chain = (30L * f.DegreeInY * g.DegreeInY) + (300 * g.DegreeInY);
        long interpolating = 6L * (k + 1) * degree;
        long lifting = (k + 1) * bits / 20;
        return (degree + 1) * (evaluating + chain + interpolating + lifting);
    }

    private static int Size(BivariatePolynomial p) => p.Rows.Sum(row => row.Degree + 1);

    private static uint[][] Reduce(PrimeField field, BigInteger[][][] rows, uint[] roots) =>
        Array.ConvertAll(rows, row =>
            Array.ConvertAll(row, coordinates =>
                Enumerable
                    .Range(0, roots.Length)
                    .Aggregate(0u, (sum, s) => field.MultiplyAdd(field.Reduce(coordinates[s]), roots[s], sum))
            )
        );

    private static uint[][]? Image(PrimeField field, uint[][] f, uint[][] g, int k, int degree)
    {
        if (!f[^1].AsSpan().ContainsAnyExcept(0u) || !g[^1].AsSpan().ContainsAnyExcept(0u))
            return null;
        uint[] points = new uint[degree + 1];
        uint[][] values = [.. Enumerable.Range(0, k + 1).Select(_ => new uint[degree + 1])];
        for (uint x = 0, count = 0; count <= degree; x++)
        {
            uint[] first = At(field, f, x);
            uint[] second = At(field, g, x);
            if (first[^1] == 0 || second[^1] == 0)
                continue;
            uint[] subresultant = SubresultantChain.Of(field, first, second)[k];
            for (int j = 0; j < subresultant.Length; j++)
                values[j][count] = subresultant[j];
            points[count++] = x;
        }
        uint[] inverses = [0, .. Enumerable.Range(1, (int)points[^1]).Select(gap => field.Inverse((uint)gap))];
        foreach (uint[] row in values)
            Interpolate(field, points, inverses, row);
        return values;
    }

    private static uint[] At(PrimeField field, uint[][] rows, uint x)
    {
        uint[] values = new uint[rows.Length];
        for (int j = 0; j < rows.Length; j++)
        {
            for (int i = rows[j].Length - 1; i >= 0; i--)
                values[j] = field.MultiplyAdd(values[j], x, rows[j][i]);
        }

        return values;
    }

    /// <summary>
    /// Replaces values at rising points by coefficients: divided differences, then Newton's form multiplied out.
    /// </summary>
    private static void Interpolate(PrimeField field, uint[] points, uint[] inverses, uint[] values)
    {
        int last = points.Length - 1;
        for (int gap = 1; gap <= last; gap++)
        {
            for (int i = last; i >= gap; i--)
            {
                values[i] = field.Multiply(
                    field.Subtract(values[i], values[i - 1]),
                    inverses[points[i] - points[i - gap]]
                );
            }
        }

        for (int step = last - 1; step >= 0; step--)
        {
            for (int i = step; i < last; i++)
                values[i] = field.MultiplyAdd(values[i + 1], field.Prime - points[step], values[i]);
        }
    }
}
