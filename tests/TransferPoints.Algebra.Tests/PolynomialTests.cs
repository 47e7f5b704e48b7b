namespace TransferPoints.Algebra.Tests;

public class PolynomialTests
{
    [Seeded(60)]
    public void Resultant_IsTheSylvesterDeterminant(DoNotSize<int> seed)
    {
        var draw = new Draw(seed);
        // Products of degrees above 25 take the modular method, and with square roots its several embeddings.
        Real[] roots = draw.OneOf<Real[]>([1], [1], [1, Real.Sqrt(2)], [1, Real.Sqrt(6), Real.Sqrt(10), Real.Sqrt(15)]);
        BivariatePolynomial f = Any();
        BivariatePolynomial g = Any();
        if (f.DegreeInY < 1 || g.DegreeInY < 1)
            return;
        Real x = draw.Fraction(3);
        Assert.True(Sylvester(f, g, x) == BivariatePolynomial.Resultant(f, g).Evaluate(x));

        BivariatePolynomial Any() =>
            Reduction
                .Of(
                    draw.Polynomial(draw.Next(1, roots.Length > 2 ? 7 : 8), () =>
                        draw.Next(3) == 0 ? 0 : draw.Next(-9, 10) * draw.OneOf(roots)
                    )
                )
                .Polynomial;
    }

    [Seeded(60)]
    public void Subresultants_AreTheSameByAllThreeMethods(DoNotSize<int> seed)
    {
        var draw = new Draw(seed);
        BivariatePolynomial[] pair = [.. new[] { Any(), Any() }.OrderByDescending(p => p.DegreeInY)];
        BivariatePolynomial f = pair[0];
        BivariatePolynomial g = pair[1];
        for (int k = 0; k < g.DegreeInY; k++)
        {
            var byChain = new BivariatePolynomial(SubresultantChain.Of(new PolynomialRing(), f.Rows, g.Rows)[k]);
            Assert.Equal(
                (-1, -1),
                (
                    (byChain - MinorExpansion.Of(f, g, k)).Degree,
                    (byChain - ModularSubresultant.Of(RadicalBasis.TryFind(f, g), f, g, k)).Degree
                )
            );
        }

        BivariatePolynomial Any() =>
            Reduction.Of(draw.Polynomial(draw.Next(1, 6), () => draw.Next(2) * draw.Next(-9, 10))).Polynomial;
    }

    [Seeded]
    public void Gcd_FindsAPlantedFactor(DoNotSize<int> seed)
    {
        var draw = new Draw(seed);
        Real scale = draw.OneOf(Real.One, Real.Sqrt(3), Real.Sqrt(1 + Real.Sqrt(2)));
        Polynomial common = new([.. Enumerable.Range(0, draw.Next(4)).Select(_ => scale * draw.Fraction(20)), 1]);
        Polynomial gcd = Polynomial.Gcd(
            common * new Polynomial(1, 0, 1) * new Polynomial(-3, 1),
            common * new Polynomial(2, 0, scale)
        );
        Assert.Equal(common.Coefficients, gcd.Coefficients.Select(c => c / gcd.Coefficients[^1]));
    }

    [Seeded(80)]
    public void RealRoots_AreThePlantedOnes(DoNotSize<int> seed)
    {
        var draw = new Draw(seed);
        bool irrational = draw.Next(3) == 0;
        Real[] planted =
        [
            .. Enumerable
                .Range(0, draw.Next(1, 5))
                .Select(_ =>
                    (irrational ? Real.Sqrt(2) * draw.Next(3) : 0)
                    + draw.OneOf<Real>(
                        draw.Next(-3, 4),
                        draw.Fraction(60),
                        1 + (draw.Next(9) * Rational.Parse("1e-40")),
                        Rational.Parse("1e50")
                    )
                )
                .Distinct()
                .Order(),
        ];
        int[] multiplicities = Array.ConvertAll(planted, _ => draw.Next(1, 4));
        var product = new Polynomial(3, 1, 1);
        for (int i = 0; i < planted.Length; i++)
        {
            for (int k = 0; k < multiplicities[i]; k++)
                product *= new Polynomial(-planted[i], 1);
        }

        Assert.Equal(planted.Zip(multiplicities, (root, count) => new RealRoot(root, count)), RealRoots.Of(product));
    }

    [Fact]
    public void RealRoots_OfAChebyshevPolynomialAreCosines()
    {
        Polynomial before = new(1);
        Polynomial current = new(0, 1);
        for (int n = 2; n <= 40; n++)
            (before, current) = (current, (new Polynomial(0, 2) * current) - before);
        Assert.Equal(
            Enumerable.Range(0, 40).Select(k => -Math.Cos(((2 * k) + 1) * Math.PI / 80)),
            RealRoots.Of(current).Select(root => root.Value.ToDouble()),
            (a, b) => Math.Abs(a - b) < 1e-14
        );
    }

    [Fact]
    public void RealRoots_AreExactNumbers()
    {
        Real cubeRoot = RealRoots.Of(new(-2, 0, 0, 1)).Single().Value;
        Real sixthRoot = RealRoots.Of(new(-2, 0, 0, 0, 0, 0, 1))[1].Value;
        Assert.Equal("1.259921049894873164767210607278", cubeRoot.ToDecimal(30));
        Assert.True(sixthRoot * sixthRoot == cubeRoot);
        Assert.True(Real.Sqrt(2) / cubeRoot == sixthRoot);
        Assert.False(cubeRoot.IsRadical);
    }

    [Fact]
    public void Reduction_OfALevelCurveIsTheKnownQuartic()
    {
        BivariatePolynomial found = Reduction.Of(Expression.Parse("sqrt(x^2+1)+sqrt((y-1)^2+4)=5-x-y")).Polynomial;
        BivariatePolynomial known = Reduction
            .Of(Expression.Parse("((5-x-y)^2-(x^2+1)-((y-1)^2+4))^2-4*(x^2+1)*((y-1)^2+4)"))
            .Polynomial;
        Assert.True((found - known).Degree < 0 || (found + known).Degree < 0);
    }

    [Seeded(300)]
    public void Reduction_HoldsExactlyWhereTheEquationDoes(DoNotSize<int> seed)
    {
        var draw = new Draw(seed);
        Expression side = draw.AnyExpression(2);
        Real x = draw.Next(-3, 4);
        Real y = draw.Next(-3, 4);
        Real value = side.Evaluate(x, y) ?? 1;
        // The opposite value is what squaring confuses with the true one.
        foreach (Expression equation in new[] { side - value, side + value })
        {
            Reduction reduction = Reduction.Of(equation);
            Assert.Equal(
                equation.Evaluate(x, y)?.Sign == 0,
                reduction.Polynomial.Evaluate(x, y).Sign == 0 && reduction.Conditions.All(c => c.HoldsAt(x, y))
            );
        }
    }

    /// <summary>The determinant by Gaussian elimination.</summary>
    private static Real Sylvester(BivariatePolynomial f, BivariatePolynomial g, Real x)
    {
        int m = f.DegreeInY;
        int n = g.DegreeInY;
        Real[][] rows = [.. Rows(f, n), .. Rows(g, m)];
        Real determinant = 1;
        for (int column = 0; column < m + n; column++)
        {
            int pivot = Array.FindIndex(rows, column, row => row[column].Sign != 0);
            if (pivot < 0)
                return 0;
            (rows[column], rows[pivot]) = (rows[pivot], rows[column]);
            determinant *= pivot == column ? rows[column][column] : -rows[column][column];
            for (int r = column + 1; r < m + n; r++)
            {
                Real factor = rows[r][column] / rows[column][column];
                rows[r] = [.. rows[r].Zip(rows[column], (own, other) => own - (factor * other))];
            }
        }
        return determinant;

        IEnumerable<Real[]> Rows(BivariatePolynomial p, int count) =>
            Enumerable
                .Range(0, count)
                .Select(shift =>
                    Enumerable
                        .Range(0, m + n)
                        .Select(c => p.DegreeInY + shift - c is >= 0 and var power ? p.Row(power).Evaluate(x) : 0)
                        .ToArray()
                );
    }
}
