using System.Text.RegularExpressions;

namespace TransferPoints.Algebra.Tests;

public class ExpressionTests
{
    private static readonly string[] Tokens =
        "x~y~2~0~1.5~1e3~+~-~*~/~^~(~)~sqrt(~abs(~=~ ~e~.~**~==~|~²~⁻~√~−~[~]~Sqrt[~cbrt(~min(~,~sgn(~cos(~pi~^(1/3)~ provided ~>~not ".Split(
            '~'
        );

    [Theory]
    [InlineData("-x^2", "-9")]
    [InlineData("2^3^2", "512")]
    [InlineData("x^-2", "1/9")]
    [InlineData("x-y-1", "6")]
    [InlineData("x/y/2", "-3/8")]
    [InlineData("1/2/x*6/2", "1/2")]
    [InlineData("sqrt(x^2+y^2) = abs(y)", "1")]
    [InlineData(" - - x * .5e1 ", "15")]
    [InlineData("x**2 + y**-1 == 1", "31/4")]
    [InlineData("x² − 2·y³ × x⁻¹", "155/3")]
    [InlineData("2x + 3 sqrt(x^2) + x y + (x+1)(y-1) + x(y)", "-29")]
    [InlineData("x^2y - 1/2*2x", "-39")]
    [InlineData("||x|-|y|| + 2|y| + |x||y|", "21")]
    [InlineData("SQRT(4) + Abs[y] + Sign[y] + sgn(x-3) + math.sqrt(9)", "8")]
    [InlineData("√(3x) + √4 x + 2√9 + ∛8", "17")]
    [InlineData("(2y)^(2/3) + (-y)^1.5 + (-y)^(-3/2) + cbrt(2y) + root(-4y, 4)", "97/8")]
    [InlineData("min(x, y, 0) + Max[x, y]", "-1")]
    [InlineData("sin(pi/6) + Cos[2 Pi/3] + tan(-π/4) + 2 sin(pi/12) cos(pi/12)", "-1/2")]
    [InlineData("cos(pi/7) - cos(2pi/7) + cos(3pi/7)", "1/2")]
    [InlineData("2e3x + 1E-1", "6000.1")]
    [InlineData("(1 + x * 5) ^ (-1/2) * 2 ^ (3/2) / sqrt(2)", "1/2")]
    [InlineData("x / abs(x) provided not x = 0 and (y < 0 or y >= 7)", "1")]
    [InlineData("rootof(x^3-8, 1) + x", "5")]
    public void Parse_FollowsTheGrammar(string text, string atThreeMinusFour) =>
        Assert.Equal<Real>(Rational.Parse(atThreeMinusFour), Expression.Parse(text).Evaluate(3, -4));

    [Theory]
    [InlineData("x2", 1)]
    [InlineData("1+xy", 3)]
    [InlineData("sin(x)", 1)]
    [InlineData("1/2x", 4)]
    [InlineData("1/2 (x+1)", 5)]
    [InlineData("x 2", 3)]
    [InlineData("1 000", 3)]
    [InlineData("2*pi", 3)]
    [InlineData("1+cos(1)", 3)]
    [InlineData("tan(pi/2)", 1)]
    [InlineData("exp(x)", 1)]
    [InlineData("√2x", 3)]
    [InlineData("√x²", 3)]
    [InlineData("|2|x|-1|", 5)]
    [InlineData("min(x)", 1)]
    [InlineData("root(x,0)", 1)]
    [InlineData("Sqrt[x)", 7)]
    [InlineData("x^sqrt(2)", 3)]
    [InlineData("x provided y", 13)]
    [InlineData("x^y", 3)]
    [InlineData("(x+1", 5)]
    [InlineData("x=y=1", 4)]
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

    [Seeded(6000)]
    public void Parse_AnswersOrRefusesRandomText(DoNotSize<int> seed, string? noise)
    {
        var draw = new Draw(seed);
        string text = string.Concat(
            Enumerable
                .Range(0, draw.Next(1, 9))
                .Select(_ =>
                    draw.OneOf(
                        draw.OneOf(Tokens),
                        draw.OneOf(Tokens),
                        draw.OneOf("x", "y", "2", ")", draw.Next(4) == 0 ? noise : "+")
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
        Expression original = draw.WideExpression(3);
        string text = original.ToString();
        Real x = draw.Fraction(3);
        Real y = draw.Fraction(3);
        Assert.Equal(original.Evaluate(x, y), Expression.Parse(text).Evaluate(x, y));
        Assert.Matches(@"^(sqrt\(|abs\(|sgn\(|[0-9xy+\-*/^()])+$", text);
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
    [InlineData("x^(1/6)")]
    [InlineData("y^(-1/3)")]
    [InlineData("1/x-1/x+1/y-1/y")]
    [InlineData("sqrt(x)^2")]
    [InlineData("1 provided x > -1")]
    [InlineData("1 provided not (x = -1 or y > 3)")]
    [InlineData("(1 provided x = 0) + 1")]
    public void Evaluate_KeepsTheDomain(string text) =>
        Assert.All([Expression.Parse(text), Expression.Parse(text).Simplify()], e => Assert.Null(e.Evaluate(-1, 0)));

    [Theory]
    [InlineData("x+2*x-y+x*x+y", "x^2+3*x")]
    [InlineData("(x+1)^2-x^2-2*x", "1")]
    [InlineData("sqrt(x+x)-sqrt(2*x)+y", "y+0*sqrt(2*x)")]
    [InlineData("abs(1-x)+abs(x-1)", "2*abs(x-1)")]
    [InlineData("x*y/x", "y+0/x")]
    [InlineData("(x+y+1)^9", "(x+y+1)^9")]
    public void Simplify_CollectsLikeTerms(string text, string simple) =>
        Assert.Equal(simple, Expression.Parse(text).Simplify().ToString());

    [Seeded(600)]
    public void Simplify_KeepsValuesAndDomain(DoNotSize<int> seed)
    {
        var draw = new Draw(seed);
        Expression part = draw.WideExpression(2);
        Expression e = draw.OneOf(
            draw.WideExpression(3),
            (part * draw.WideExpression(1)) - part,
            part / part,
            Expression.Pow(part, 6)
        );
        // Small whole points lie on the kinks, poles and ends of domains.
        Real x = draw.Next(-1, 3);
        Real y = draw.Next(-1, 2);
        Assert.Equal(e.Evaluate(x, y), e.Simplify().Evaluate(x, y));
    }

    [Fact]
    public void Differentiate_StaysShort()
    {
        Expression eighth = Enumerable
            .Range(0, 8)
            .Aggregate(Expression.Parse("sqrt(x^2+1)"), (e, _) => e.Differentiate(Expression.X));
        // The series has the term -5 x^8 / 128.
        Assert.Equal<Real>(-5 * 40320 / 128, eighth.Evaluate(0, 0));
        Assert.InRange(eighth.ToString().Length, 1, 300);
    }

    [Fact]
    public void Trigonometry_AgreesWithDoubles()
    {
        foreach (
            (int p, int q) in from q in Enumerable.Range(1, 24).Concat([30, 40, 60, 180])
                              from p in new[] { -q - 1, 1, 2, 7, q + 2 }
                              select (p, q)
        )
        {
            Assert.Equal(double.CosPi((double)p / q), Expression.ParseConstant($"cos({p}*pi/{q})").ToDouble(), 1e-14);
            Assert.Equal(
                double.SinPi((double)p / q),
                Expression.Parse(Expression.Parse($"sin({p}*pi/{q})").ToString()).Value.ToDouble(),
                1e-14
            );
        }
    }

    [Fact]
    public void AnyReal_IsAConstantThatReadsBack()
    {
        foreach (
            AlgebraicPoint point in CurveIntersector
                .Intersect(Expression.Parse("x^5-3*x+sqrt(2)"), Expression.Parse("y^3=2*x"))
                .Points
        )
        {
            Expression e = (point.X * Expression.X) - point.X + 1;
            Assert.Equal(point.X + 1, Expression.Parse(e.ToString()).Evaluate(2, 0));
        }
    }

    [Theory]
    [InlineData("v^2+u", "u=3", "u,v")]
    [InlineData("B+a", "sqrt(a)", "a,B")]
    [InlineData("x1+x2 (x1-1)", "1e3", "x1,x2")]
    [InlineData("u+v", "w", "x,y")]
    [InlineData("u+v", "x", "x,y")]
    [InlineData("exp(u)", "u", "x,y")]
    public void Notation_FindsTwoOtherNames(string f, string g, string unknowns) =>
        Assert.Equal(unknowns.Split(','), Notation.Standard.For(f, g).Unknowns);

    [Seeded(200)]
    public void Differentiate_AgreesWithAnExactDifferenceQuotient(DoNotSize<int> seed)
    {
        var draw = new Draw(seed);
        Expression e = draw.WideExpression(3);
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

    /// <summary>A notation with a constant never takes the parser's shortcut for plain powers.</summary>
    [Fact]
    public void Parse_ReadsPlainPowersAsItReadsAllElse()
    {
        string[] pieces =
        [
            "x",
            "y",
            "x",
            "y",
            "^2",
            "^0",
            "^1",
            "^12",
            "^123",
            "^",
            "**",
            "*",
            "*",
            "+",
            "+",
            "-",
            "(",
            ")",
            " ",
            "√",
            "2",
            "/",
            "²",
            ".5",
        ];
        Notation general = Notation.Standard.Let("unused", 1);
        var random = new Random(1);
        int accepted = 0;
        for (int i = 0; i < 5000; i++)
        {
            string text = "x" + string.Concat(random.GetItems(pieces, random.Next(6)));
            string plain = Outcome(Notation.Standard, text);
            Assert.Equal(Outcome(general, text), plain);
            accepted += plain.StartsWith("column", StringComparison.Ordinal) ? 0 : 1;
        }

        Assert.InRange(accepted, 1000, 4000);

        static string Outcome(Notation notation, string text)
        {
            try
            {
                return notation.Parse(text).ToString();
            }
            catch (ExpressionSyntaxException error)
            {
                return error.Message;
            }
        }
    }
}
