using System.Numerics;

namespace TransferPoints.Algebra;

/// <summary>
/// One subresultant of polynomials over a few square roots, by evaluation, interpolation and Chinese remaindering. Primes and points
/// at which a leading coefficient vanishes are skipped, so every image is right, and their numbers come from proved bounds.
/// </summary>
internal static class ModularSubresultant
{
    public static BivariatePolynomial Of(RadicalBasis basis, BivariatePolynomial f, BivariatePolynomial g, int k)
    {
        int p = f.DegreeInY;
        int q = g.DegreeInY;
        int size = basis.Size;
        int degree = Math.Min((q * f.DegreeInX) + (p * g.DegreeInX), (f.Degree * q) + (g.Degree * p) - (p * q));
        BigInteger[][][] first = basis.Coordinates(f);
        BigInteger[][][] second = basis.Coordinates(g);
        // A determinant's coefficients are bounded by the product of its rows' 1-norms.
        long bits = ((long)(q - k) * basis.NormBits(first)) + ((long)(p - k) * basis.NormBits(second)) + 2;
        long stepsPerImage =
            (degree + 1L)
            * ((30L * p * q) + (300 * q) + (6L * (k + 1) * degree) + (6 * (Size(f) + Size(g))) + ((k + 1) * bits / 20));
        WorkBudget.Spend(((bits / 30) + 1) * size * (stepsPerImage + 60_000));

        var result = new BigInteger[k + 1, degree + 1, size];
        BigInteger modulus = 1;
        for (uint prime = int.MaxValue; modulus.GetBitLength() <= bits; prime -= 4)
        {
            WorkBudget.Spend(0);
            var field = new PrimeField(prime);
            if (!IntegerMath.IsPrime(prime) || basis.Embeddings(field) is not { } embeddings)
                continue;
            uint[][]?[] images = Array.ConvertAll(embeddings, roots =>
                Image(field, Reduce(field, first, roots), Reduce(field, second, roots), k, degree)
            );
            if (Array.Exists(images, image => image is null))
                continue;
            uint inverse = field.Inverse(field.Reduce(modulus));
            for (int s = 0; s < size; s++)
            {
                // Averaged over all signs of the roots, image / (basis element s) leaves that element's coordinate alone.
                uint[] weights = Array.ConvertAll(embeddings, roots =>
                    field.Inverse(field.Multiply(roots[s], (uint)size))
                );
                for (int j = 0; j <= k; j++)
                {
                    for (int i = 0; i <= degree; i++)
                    {
                        uint residue = 0;
                        for (int e = 0; e < size; e++)
                            residue = field.MultiplyAdd(images[e]![j][i], weights[e], residue);
                        result[j, i, s] +=
                            modulus * field.Multiply(field.Subtract(residue, field.Reduce(result[j, i, s])), inverse);
                    }
                }
            }
            modulus *= prime;
        }
        Real scale = Real.Pow((Rational)basis.Denominator, (2 * k) - p - q);
        return new([
            .. Enumerable
                .Range(0, k + 1)
                .Select(j => new Polynomial([
                    .. Enumerable
                        .Range(0, degree + 1)
                        .Select(i =>
                            scale
                            * basis.Combine(s =>
                                result[j, i, s] > modulus >> 1 ? result[j, i, s] - modulus : result[j, i, s]
                            )
                        ),
                ])),
        ]);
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

    /// <summary>Replaces values at rising points by coefficients: divided differences, then Newton's form multiplied out.</summary>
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
