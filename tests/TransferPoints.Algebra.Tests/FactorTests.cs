using System.Numerics;

namespace TransferPoints.Algebra.Tests;

/// <summary>Resultants, divisions and factors. The tool's tests also hold factors against PARI/GP.</summary>
public class FactorTests
{
    [Theory]
    [InlineData("2y", "y^3-7y+7", "56")]
    [InlineData("y^3-7y+7", "2y", "-56")]
    [InlineData("y/2-x", "3y^2-3", "3x^2-3/4")]
    [InlineData("5", "y^3+x", "125")]
    [InlineData("sqrt(2)y-x", "y^2-1", "x^2-2")]
    [InlineData("(y-x)(y+1)", "(y-x)y", "0")]
    public void Resultant_KeepsConstantFactorsAndSigns(string f, string g, string expected)
    {
        BivariatePolynomial first = BivariatePolynomial.Parse(f);
        BivariatePolynomial second = BivariatePolynomial.Parse(g);
        AssertSame(expected, BivariatePolynomial.Resultant(first, second));
        AssertSame(expected, BivariatePolynomial.ResultantInX(first.Swap(), second.Swap()));
    }

    [Fact]
    public void Discriminant_IsThatOfTheTextbooks()
    {
        Assert.Equal(49, Polynomial.Parse("x^3-7x+7").Discriminant());
        AssertSame("25-12x", BivariatePolynomial.Parse("3y^2+5y+x").Discriminant());
        AssertSame("-4x^3-27", BivariatePolynomial.Parse("x^3+y*x+1").DiscriminantInX());
    }

    [Fact]
    public void FromTerms_AddsLikeTerms() =>
        Assert.Equal(
            [new Term(5, 2, 1), new Term(-4, 0, 0)],
            BivariatePolynomial.FromTerms(new Term(2, 2, 1), new Term(-4, 0, 0), new Term(3, 2, 1)).ToTerms()
        );

    [Theory]
    [InlineData("x^8-40x^6+352x^4-960x^2+576", 1)]
    [InlineData("x^60-1", 12)]
    [InlineData("(x^2+1)^3(2x-1)x/7", 3)]
    public void Factor_FindsTheIrreducibleFactors(string text, int count) =>
        Assert.Equal(count, Polynomial.Parse(text).Factor().Factors.Count);

    [Seeded]
    public void DivRem_GivesBackTheDividend(DoNotSize<int> seed)
    {
        var draw = new Draw(seed);
        BivariatePolynomial divisor = Any(draw, 2);
        BivariatePolynomial factor = Any(draw, 2);
        BivariatePolynomial dividend = Any(draw, 4);
        (BivariatePolynomial quotient, BivariatePolynomial remainder) = BivariatePolynomial.DivRem(dividend, divisor);
        Assert.True(((quotient * divisor) + remainder - dividend).IsZero);
        Assert.True(BivariatePolynomial.DivRem(factor * divisor, divisor).Remainder.IsZero);
    }

    [Seeded]
    public void GcdAndSquareFreeParts_FindPlantedFactors(DoNotSize<int> seed)
    {
        var draw = new Draw(seed);
        BivariatePolynomial planted = Any(draw, draw.Next(1, 3));
        BivariatePolynomial other = Any(draw, 2);
        // Polynomials that differ by 1 are coprime.
        BivariatePolynomial common = BivariatePolynomial.Gcd(
            planted * other,
            planted * (other + BivariatePolynomial.One)
        );
        Assert.Equal(
            0,
            BivariatePolynomial.DivRem(planted, common) is { Remainder.IsZero: true } division
                ? division.Quotient.Degree
                : -1
        );

        BivariatePolynomial whole = planted * planted * other;
        (Real constant, var parts) = whole.SquareFreeParts();
        BivariatePolynomial product = parts
            .SelectMany(part => Enumerable.Repeat(part.Factor, part.Multiplicity))
            .Aggregate(BivariatePolynomial.Constant(constant), (a, b) => a * b);
        Assert.True((product - whole).IsZero);
        Assert.InRange(
            parts.Where(part => part.Multiplicity > 1).Sum(part => part.Factor.Degree),
            planted.Degree,
            whole.Degree
        );
    }

    [Seeded]
    [Trait("Category", "Vectors")]
    public void ModularResultant_AgreesWithTheChainOnAnyNumberOfThreads(DoNotSize<int> seed)
    {
        var draw = new Draw(seed);
        int bits = draw.OneOf(2, 10, 100);
        // Zeros make leading coefficients vanish at some of the places and primes.
        Real Coefficient() => draw.Next(3) == 0 ? 0 : (Rational)draw.Integer(bits);
        BivariatePolynomial f = BivariatePolynomial.FromExpression(
            draw.Polynomial(4, Coefficient) + (Expression.X * Expression.Pow(Expression.Y, 4))
        );
        BivariatePolynomial g = BivariatePolynomial.FromExpression(
            draw.Polynomial(2, Coefficient) + Expression.Pow(Expression.Y, 3)
        );
        Polynomial modular = Polynomial.FromIntegers(
            new ModularResultant(f.IntegerRows(), g.IntegerRows()).Compute(threads: draw.Next(1, 4))
        );
        using var ban = new FloatingPointBan();
        Assert.Equal<Real>(BivariatePolynomial.Resultant(f, g).Coefficients.ToArray(), modular.Coefficients.ToArray());
    }

    [Seeded]
    public void Enclose_HoldsTheExactValueTightly(DoNotSize<int> seed)
    {
        var draw = new Draw(seed);
        Real Coefficient() =>
            draw.OneOf<Real>(0, draw.Fraction(200), (Rational)draw.Integer(70), Real.Sqrt(2) * draw.Fraction());
        var polynomial = new Polynomial([
            .. Enumerable.Range(0, draw.Next(30)).Select(_ => Coefficient()),
            draw.OneOf(1, -1),
        ]);
        // Runs of ones and of zeros make the carries travel.
        BigInteger position = draw.OneOf(
            0,
            draw.Integer(200),
            (BigInteger.One << 128) - 1,
            -(BigInteger.One << 64),
            draw.Integer(5)
        );
        int exponent = draw.Next(-260, 20);
        int precision = draw.Next(30, 400);
        Rational x = Rational.Dyadic(position, exponent);

        Ball value = polynomial.Enclose(position, exponent, precision);
        Real truth = polynomial.Evaluate(x);
        Real size = polynomial.Map(Real.Abs).Evaluate(Real.Abs(x));
        Assert.True(value.Lower <= truth && truth <= value.Upper);
        Assert.True(value.Upper - value.Lower <= size * Rational.Dyadic(1, polynomial.Degree + 16 - precision));
    }

    private static void AssertSame(string expected, Polynomial found) =>
        Assert.True((Polynomial.Parse(expected) - found).IsZero, found.ToString());

    /// <summary>A polynomial of exactly some degree.</summary>
    private static BivariatePolynomial Any(Draw draw, int degree) =>
        BivariatePolynomial.FromExpression(
            draw.Polynomial(degree) + (7 * Expression.Pow(draw.OneOf(Expression.X, Expression.Y), degree))
        );
}
