using System.Numerics;

namespace TransferPoints.Algebra.Tests;

public class NumberTests
{
    [Theory]
    [InlineData("0.1", "1/10")]
    [InlineData("-2.50e1", "-25")]
    [InlineData("1e-30", "1/1000000000000000000000000000000")]
    [InlineData("12345678901234567890.5", "24691357802469135781/2")]
    [InlineData("6/-4", "-3/2")]
    public void Parse_IsExact(string text, string fraction) => Assert.Equal(fraction, Rational.Parse(text).ToString());

    [Theory]
    [InlineData("")]
    [InlineData("1e")]
    [InlineData("1.2.3")]
    [InlineData("1/0")]
    [InlineData("1e99999")]
    [InlineData("1,5")]
    public void Parse_RefusesOtherText(string text) => Assert.Throws<FormatException>(() => Rational.Parse(text));

    [Seeded]
    public void Rational_AgreesWithDecimalArithmetic(int a, int b)
    {
        Rational x = new(a, 100);
        Rational y = new(b, 8);
        Assert.Equal(
            ((a / 100m * (b / 8m)) - (a / 100m)).ToString("F5", System.Globalization.CultureInfo.InvariantCulture),
            ((x * y) - x).ToDecimal(5)
        );
        Assert.Equal((long)Math.Floor(a / 100m), x.Floor());
        Assert.Equal((a / 100m).CompareTo(b / 8m), Math.Sign(x.CompareTo(y)));
    }

    [Fact]
    public void Rational_IsRightAtTheEdgeOfItsSmallPath()
    {
        BigInteger[] parts =
        [
            int.MinValue,
            int.MinValue + 1,
            int.MaxValue,
            int.MaxValue - 1,
            -(BigInteger)int.MinValue,
            -1,
            6,
        ];
        foreach (
            (BigInteger p, BigInteger q, BigInteger r, BigInteger s) in from p in parts
                                                                        from q in parts
                                                                        from r in parts
                                                                        from s in parts
                                                                        select (p, q, r, s)
        )
        {
            Rational a = new(p, q);
            Rational b = new(r, s);
            Assert.Equal(
                [new((p * s) + (r * q), q * s), new(p * r, q * s), new Rational(p * s, q * r)],
                new[] { a + b, a * b, a / b }
            );
        }
    }

    [Seeded]
    public void FromDouble_ReadsBack(NormalFloat value) =>
        Assert.Equal(value.Get, Rational.FromDouble(value.Get).ToDouble());

    [Seeded(400)]
    public void Ball_ContainsTheExactResult(DoNotSize<int> seed)
    {
        var draw = new Draw(seed);
        int precision = draw.Next(4, 80);
        Ball a = Any();
        Ball b = Any();
        foreach (
            (Rational x, Rational y) in from x in new[] { a.Lower, a.Upper }
                                        from y in new[] { b.Lower, b.Upper }
                                        select (x, y)
        )
        {
            Holds(Ball.Add(a, b, precision), x + y);
            Holds(Ball.Multiply(a, b, precision), x * y);
            if (y.Sign != 0)
                Holds(Ball.Divide(a, b, precision), x / y);
            if (y.Sign != 0)
                Holds(Ball.Of(x / y, precision), x / y);
            Ball root = a.Sqrt(precision);
            Assert.True(
                x.Sign < 0 || ((root.Lower.Sign <= 0 || root.Lower * root.Lower <= x) && root.Upper * root.Upper >= x)
            );
        }

        Ball Any() =>
            new(draw.Integer(draw.Next(100)), BigInteger.Abs(draw.Integer(draw.Next(30))), draw.Next(-90, 90));

        static void Holds(Ball ball, Rational value) =>
            Assert.True(!ball.IsBounded || (ball.Lower <= value && value <= ball.Upper));
    }

    [Seeded]
    public void FloorSqrt_IsTheGreatestRoot(DoNotSize<int> seed)
    {
        var draw = new Draw(seed);
        BigInteger root = BigInteger.Abs(draw.Integer(draw.Next(400))) + 1;
        Assert.Equal(root, IntegerMath.FloorSqrt(root * root));
        Assert.Equal(root - 1, IntegerMath.FloorSqrt((root * root) - 1));
    }

    [Theory]
    [InlineData("sqrt(8)", "2*sqrt(2)")]
    [InlineData("sqrt(2)*sqrt(3)", "sqrt(6)")]
    [InlineData("sqrt(5+2*sqrt(6))", "sqrt(2)+sqrt(3)")]
    [InlineData("1/(sqrt(2)+sqrt(3)+sqrt(5))", "(3*sqrt(2)+2*sqrt(3)-sqrt(30))/12")]
    [InlineData("sqrt(2+sqrt(2))*sqrt(2-sqrt(2))", "sqrt(2)")]
    [InlineData("sqrt(5)+sqrt(22+2*sqrt(5))", "sqrt(11+2*sqrt(29))+sqrt(16-2*sqrt(29)+2*sqrt(55-10*sqrt(29)))")]
    [InlineData("sqrt((2^127-1)^2*(2^89-1))", "(2^127-1)*sqrt(2^89-1)")]
    public void Equals_SeesDependentRoots(string first, string second)
    {
        Real a = Expression.ParseConstant(first);
        Real b = Expression.ParseConstant(second);
        Real tiny = Rational.Parse("1e-700");
        Assert.True(a == b);
        Assert.Equal(a.GetHashCode(), b.GetHashCode());
        Assert.True(a + tiny > b);
        Assert.True(a - tiny < b);
    }

    [Fact]
    public void Sqrt_KeepsRadicandsApartThatShareAFingerprint()
    {
        // This number is 1 modulo every prime of the fingerprint, and no square.
        BigInteger twin =
            Enumerable
                .Range(2, 320)
                .Where(n => IntegerMath.IsPrime((uint)n))
                .Aggregate((BigInteger)4, (product, n) => product * n) + 1;
        Real root = Real.Sqrt((Rational)twin);
        Real whole = (Rational)IntegerMath.FloorSqrt(twin);
        Assert.True(root > whole);
        Assert.True((root - whole) * (root + whole) == (Rational)twin - (whole * whole));
        Assert.True(1 / (root + 1) * (root + 1) == 1);
    }

    [Seeded]
    public void Real_ObeysFieldIdentities(DoNotSize<int> seed)
    {
        var draw = new Draw(seed);
        Real a = draw.Radical(2).Exact;
        Real b = draw.Radical(2).Exact;
        Assert.True((a + b) * (a - b) == (a * a) - (b * b));
        Assert.True(a / b * b == a);
        Assert.True(Real.Sqrt(a) * Real.Sqrt(b) == Real.Sqrt(a * b));
        Assert.True(Real.Sqrt((a * a) + (2 * a * b) + (b * b)) == a + b);
    }

    [Seeded]
    public void Real_AgreesWithDoublesAndReadsBack(DoNotSize<int> seed)
    {
        (Real exact, double rough) = new Draw(seed).Radical(3);
        Assert.Equal(rough, exact.ToDouble(), rough * 1e-13);
        Assert.True(Expression.ParseConstant(exact.ToString()) == exact);
        (Rational lower, Rational upper) = exact.Enclosure(40);
        Assert.True(lower <= exact && exact <= upper && upper - lower <= Rational.Parse("1e-40"));
    }

    [Seeded]
    public void QuadraticGuess_RecoversAClosedForm(DoNotSize<int> seed)
    {
        var draw = new Draw(seed);
        Real value = draw.Fraction(16) + (draw.Next(2) * draw.Fraction(10) * Real.Sqrt(draw.Next(2, 1000)));
        Assert.Equal(value, QuadraticGuess.Of(value));
        Assert.Null(QuadraticGuess.Of(value + Real.Sqrt(1009) + Real.Sqrt(1013)));
    }

    [Fact]
    public void ToDecimal_GivesTheDigitsOfRootTwo() =>
        Assert.Equal("1.41421356237309504880168872420969807856967187537695", Real.Sqrt(2).ToDecimal(50));

    [Fact]
    public void Sign_SurvivesAVeryLongCalculation()
    {
        Real root = Real.Sqrt(1 + Real.Sqrt(2));
        Real sum = Real.Zero;
        for (int i = 0; i < 30_000; i++)
            sum += root;
        Assert.True(sum == 30_000 * root);
    }

    [Fact]
    public void Sign_IsUndecidedPastThePrecisionLimit()
    {
        Real tiny = Real.Pow(Real.Sqrt(1 + Real.Sqrt(2)) - 1, 400_000);
        Real root = Real.Sqrt(1 + Real.Sqrt(3));
        using WorkBudget little = WorkBudget.BeginAttempt(1_000_000_000);
        Assert.Throws<UndecidedException>(() => (root + tiny - root).Sign);
    }
}
