using System.Text.RegularExpressions;

namespace TransferPoints.Algebra.Tests;

public class ExpressionTests
{
    [Theory]
    [InlineData("-x^2", "-9")]
    [InlineData("2^3^2", "512")]
    [InlineData("x^-2", "1/9")]
    [InlineData("x-y-1", "6")]
    [InlineData("x/y/2", "-3/8")]
    [InlineData("1/2/x*6/2", "1/2")]
    [InlineData("sqrt(x^2+y^2) = abs(y)", "1")]
    [InlineData(" - - x * .5e1 ", "15")]
    public void Parse_FollowsTheGrammar(string text, string atThreeMinusFour) =>
        Assert.Equal<Real>(Rational.Parse(atThreeMinusFour), Expression.Parse(text).Evaluate(3, -4));

    [Theory]
    [InlineData("x2", 1)]
    [InlineData("1+xy", 3)]
    [InlineData("sin(x)", 1)]
    [InlineData("2x", 2)]
    [InlineData("x^0.5", 3)]
    [InlineData("x^y", 3)]
    [InlineData("(x+1", 5)]
    [InlineData("x=y=1", 4)]
    [InlineData("x**2", 3)]
    [InlineData("", 1)]
    [InlineData("x^100000", 3)]
    [InlineData("x\uffff", 2)]
    public void Parse_NamesTheColumnOfAFault(string text, int column) =>
        Assert.Equal(column, Assert.Throws<ExpressionSyntaxException>(() => Expression.Parse(text)).Column);

    [Theory]
    [InlineData("(", ")")]
    [InlineData("sqrt(", ")")]
    [InlineData("1^", "")]
    public void Parse_RefusesDeepNesting(string open, string close)
    {
        string text =
            string.Concat(Enumerable.Repeat(open, 100_000)) + "1" + string.Concat(Enumerable.Repeat(close, 100_000));
        Assert.Contains("nesting", Assert.Throws<ExpressionSyntaxException>(() => Expression.Parse(text)).Message);
    }

    [Fact]
    public void Parse_RefusesAHugeConstant() =>
        Assert.Contains(
            "bits",
            Assert.Throws<ExpressionSyntaxException>(() => Expression.Parse("((10^9999)^9999)^9999")).Message
        );

    [Fact]
    public void Parse_TakesAVeryLongSum() =>
        Assert.Equal<Real>(100_000, Expression.Parse(string.Join('+', Enumerable.Repeat("x", 50_000))).Evaluate(2, 0));

    [Seeded(3000)]
    public void Parse_AnswersOrRefusesRandomText(DoNotSize<int> seed, string? noise)
    {
        var draw = new Draw(seed);
        string text = string.Concat(
            Enumerable
                .Range(0, draw.Next(1, 9))
                .Select(_ =>
                    draw.OneOf(
                        "x",
                        "y",
                        "x",
                        "2",
                        "0",
                        "1.5",
                        "1e3",
                        "+",
                        "-",
                        "*",
                        "/",
                        "^",
                        "(",
                        ")",
                        "sqrt(",
                        "abs(",
                        "=",
                        " ",
                        "e",
                        ".",
                        noise
                    )
                )
        );
        Expression parsed;
        try
        {
            parsed = Expression.Parse(text);
        }
        catch (ExpressionSyntaxException refusal)
        {
            Assert.InRange(refusal.Column, 1, text.Length + 1);
            return;
        }
        Assert.Equal(parsed.Evaluate(2, 3), Expression.Parse(parsed.ToString()).Evaluate(2, 3));
    }

    [Seeded(400)]
    public void ToString_ReadsBackAndStaysInThePortableSubset(DoNotSize<int> seed)
    {
        var draw = new Draw(seed);
        Expression original = draw.AnyExpression(3);
        string text = original.ToString();
        Real x = draw.Fraction(3);
        Real y = draw.Fraction(3);
        Assert.Equal(original.Evaluate(x, y), Expression.Parse(text).Evaluate(x, y));
        Assert.Matches(@"^(sqrt\(|abs\(|[0-9xy+\-*/^()])+$", text);
        Assert.False(Regex.IsMatch(text, @"[+\-*/^][+\-*/^]|\^[0-9]+\^|[0-9xy)][xy(sa]"), text);
    }

    [Theory]
    [InlineData("0.4*x-y/(x+1)^2", "(2/5)*x-y/((x+1)^2)", @"\frac{2}{5}\cdot x-\frac{y}{\left(x+1\right)^{2}}")]
    [InlineData("sqrt(24)*abs(-y)", "2*sqrt(6)*abs(-y)", @"2\sqrt{6}\cdot \left|-y\right|")]
    [InlineData("((-x)^2)^3", "((-x)^2)^3", @"\left(\left(-x\right)^{2}\right)^{3}")]
    public void Print_GivesTextAndLatex(string source, string text, string latex) =>
        Assert.Equal((text, latex), (Expression.Parse(source).ToString(), Expression.Parse(source).ToLatex()));

    [Theory]
    [InlineData("0*sqrt(x)")]
    [InlineData("sqrt(x)^0")]
    [InlineData("(x+1)/(x+1)")]
    [InlineData("y+1/0")]
    public void Evaluate_KeepsTheDomain(string text) => Assert.Null(Expression.Parse(text).Evaluate(-1, 0));

    [Seeded(200)]
    public void Differentiate_AgreesWithAnExactDifferenceQuotient(DoNotSize<int> seed)
    {
        var draw = new Draw(seed);
        Expression e = draw.AnyExpression(3);
        Real x = new Rational(draw.Next(1, 5000), 1009);
        Real y = new Rational(draw.Next(1, 5000), 1013);
        Real step = Rational.Parse("1e-30");
        if (e.Differentiate(Expression.X).Evaluate(x, y) is not { } derivative || e.Evaluate(x, y) is not { } here)
            return;
        Assert.Equal(
            derivative.ToDouble(),
            ((e.Evaluate(x + step, y) - here) / step).ToDouble(),
            1e-12 * (1 + Math.Abs(derivative.ToDouble()))
        );
    }

    [Seeded]
    public void Substitute_CommutesWithEvaluation(DoNotSize<int> seed)
    {
        var draw = new Draw(seed);
        Expression outer = draw.AnyExpression(2);
        Expression first = draw.Polynomial(1);
        Expression second = draw.Polynomial(2);
        Assert.Equal(
            outer.Evaluate(first.Evaluate(2, 5), second.Evaluate(2, 5)),
            outer.Substitute(first, second).Evaluate(2, 5)
        );
    }
}
