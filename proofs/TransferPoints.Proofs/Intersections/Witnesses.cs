namespace TransferPoints.Proofs;

/// <summary>The curves of intersections.md whose quartics reach the bounds 16, 12 and 10.</summary>
public class Witnesses
{
    private const string Euclidean = "sqrt(x^2+1)+sqrt(y^2+4)+(x+y)/2=9",
        Stated = "sqrt(4*x^2+1)+sqrt(y^2+4)+(x+y)/2=9";

    /// <summary>
    /// Both quartics have a constant coefficient of y^4, so each distinct root of the resultant is the x of a finite
    /// common point.
    /// </summary>
    [Theory]
    [InlineData(Euclidean, "sqrt((x-1)^2+9)+sqrt((y-2)^2+1)+(x-y)/2=7", 16)]
    [InlineData(Stated, "sqrt(4*(x-1)^2+9)+sqrt((y-2)^2+1)+(x+y)/2=7", 12)]
    [InlineData(Stated, "sqrt(4*(x-1)^2+9)+sqrt((y-2)^2+1)-(x+y)/2=7", 12)]
    [InlineData(Euclidean, "sqrt((x-1)^2+9)+sqrt((y-2)^2+1)+(x+y)/2=7", 10)]
    [InlineData(Euclidean, "sqrt((x-1)^2+9)+sqrt((y-2)^2+1)-(x+y)/2=7", 10)]
    public void ComplexPoints_ReachTheBound(string first, string second, int bound)
    {
        BivariatePolynomial f = Reduction.Of(Expression.Parse(first)).Polynomial,
            g = Reduction.Of(Expression.Parse(second)).Polynomial;
        Assert.All([f, g], quartic => Assert.True(quartic.Degree == 4 && quartic[0, 4].Sign != 0));
        Polynomial resultant = BivariatePolynomial.Resultant(f, g);
        Assert.Equal((bound, 0), (resultant.Degree, Polynomial.Gcd(resultant, resultant.Derivative()).Degree));
        // Two polynomials of degree at most 16 that are proportional at 17 points are proportional.
        Assert.NotEqual(
            0,
            Assert
                .Single(Enumerable.Range(0, 17).Select(x => Sylvester(f, g, x) / resultant.Evaluate(x)).Distinct())
                .Sign
        );
    }

    /// <summary>The determinant of Sylvester's matrix at one x, by elimination.</summary>
    private static Real Sylvester(BivariatePolynomial f, BivariatePolynomial g, int x)
    {
        Real[][] rows =
        [
            .. from quartic in new[] { f, g }
            from shift in Enumerable.Range(0, 4)
            select Enumerable.Range(-shift, 8).Select(power => Coefficient(quartic, power)).ToArray(),
        ];
        Real determinant = 1;
        for (int i = 0; i < 8; i++)
        {
            int pivot = Array.FindIndex(rows, i, row => row[i].Sign != 0);
            (rows[i], rows[pivot]) = (rows[pivot], rows[i]);
            determinant *= pivot == i ? rows[i][i] : -rows[i][i];
            for (int j = i + 1; j < 8; j++)
                rows[j] = [.. rows[j].Zip(rows[i], (below, above) => below - (above * rows[j][i] / rows[i][i]))];
        }
        return determinant;

        Real Coefficient(BivariatePolynomial quartic, int power) =>
            power is < 0 or > 4
                ? 0
                : Enumerable.Range(0, 5).Aggregate(Real.Zero, (sum, n) => sum + (quartic[n, power] * Real.Pow(x, n)));
    }
}
