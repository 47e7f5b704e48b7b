using System.Text.Json;

namespace TransferPoints.Algebra.Tests;

public class IntersectionTests
{
    private const int Infinite = -1;
    private const string LongPath =
        "(sqrt(2)+sqrt(3)+sqrt(5)+sqrt(7)+sqrt(11)+sqrt(13)+sqrt(17)+sqrt(19)+sqrt(23)+sqrt(29)+sqrt(31)+sqrt(37))";
    private const string FarCurve = "sqrt((x-1)^2+4)+sqrt((y-2)^2+1)+0.4*(x+y+" + LongPath + ")=28";

    public static IEnumerable<object[]> Cases =>
        from line in File.ReadAllLines(Repository.Case("intersect.jsonl"))
        from exact in new[] { false, true }
        select new object[] { line, exact };

    [Theory]
    [MemberData(nameof(Cases))]
    public void Intersect_GivesTheKnownAnswer(string line, bool exact)
    {
        JsonElement root = JsonDocument.Parse(line).RootElement;
        JsonElement expect = root.GetProperty("expect");
        string? box = root.TryGetProperty("box", out JsonElement sides)
            ? string.Join(',', sides.EnumerateArray())
            : null;
        Intersection answer = Ask(root.GetProperty("f").GetString(), root.GetProperty("g").GetString(), box, exact);
        Assert.Equal(expect.GetProperty("status").GetString(), answer.Status.ToString(), ignoreCase: true);
        if (expect.TryGetProperty("count", out JsonElement count))
            Assert.Equal(count.GetInt32(), answer.Points.Count);
        if (!expect.TryGetProperty("points", out JsonElement points))
            return;
        Assert.Equal(
            points.EnumerateArray().SelectMany(p => p.EnumerateArray()).Select(c => c.GetDouble()),
            answer.Points.SelectMany(p => new[] { p.Estimate.X, p.Estimate.Y }),
            (a, b) => Math.Abs(a - b) < 1e-11 * Math.Max(1, Math.Abs(a))
        );
    }

    [Theory]
    [InlineData("abs(x)=x", "abs(y)=y", null, Infinite)]
    [InlineData("abs(x)=x", "(x+1)^2+y^2=1", null, 1)]
    [InlineData("abs(x)+x+abs(y)+y", "abs(x)-x+abs(y)-y", null, 1)]
    [InlineData("sqrt(x)+sqrt(-x)", "y-1", null, 1)]
    [InlineData("sqrt(x*y)=sqrt(x)*sqrt(y)", "x+y", null, 1)]
    [InlineData("0", "0", "1,1,2,2", 1)]
    [InlineData("0", "0", "1,1,2,3", Infinite)]
    [InlineData("0*sqrt(-1)+x", "y", null, 0)]
    [InlineData("x/x=1", "x^2+y^2", null, 0)]
    [InlineData("sqrt((x-1)/(x+1))=y", "y=2", null, 1)]
    [InlineData("sqrt(1+sqrt(x))=y", "y=x", null, 1)]
    [InlineData("abs(abs(x)-1)=y", "y=1/2", null, 4)]
    [InlineData("abs(x)+abs(y)=2", "abs(x-4)+abs(y)=2", null, 1)]
    [InlineData("x*y", "x*y", "1,2,1,2", 0)]
    [InlineData("x*(y-1)", "x*(y-2)", "0,1,5,6", Infinite)]
    [InlineData("x^2+y^2=2", "2*x^2+2*y^2=4", "1,2,1,2", 1)]
    [InlineData("x^2+y^2=3+2*sqrt(2)", "x=sqrt(3+2*sqrt(2))", null, 1)]
    [InlineData("x^2+y^2=3+2*sqrt(2)", "x=sqrt(3+2*sqrt(2))+1e-300", null, 0)]
    [InlineData("x^2+y^2=3+2*sqrt(2)", "x=sqrt(3+2*sqrt(2))-1e-300", null, 2)]
    [InlineData("x^2+y^2=1", "(x-sqrt(2))^2+(y-sqrt(2))^2=1", null, 1)]
    [InlineData("(x-sqrt(2))^2+(y-sqrt(1+sqrt(3)))^2", "((x-sqrt(2))^2+(y-sqrt(1+sqrt(3)))^2)*(x+y)", null, 1)]
    [InlineData("sqrt(x^2+y^2)+sqrt((x-1)^2+y^2)=1", "x=1/2", null, 1)]
    [InlineData("sqrt(x^2+y^2)+sqrt((x-1)^2+y^2)=1", "y", null, Infinite)]
    [InlineData("sqrt(sqrt(x))+abs(y)=1", "(sqrt(sqrt(x))+abs(y)-1)*(x-sqrt(2+2*sqrt(2)))", null, Infinite)]
    [InlineData("(x+1)*(sqrt(x)-1)*x/(x-1)", "y*(abs(y)+x)", null, 1)]
    [InlineData("(x-2*y)^2/(x-2*y)^2+x+y", "abs(x-2*y)=sqrt(2*sqrt(3)+sqrt(15))*(x+y+1)+1", null, 2)]
    [InlineData("x^20+y^20=1", "x^2+y^2=1", null, 4)]
    [InlineData("x^20-2*(1000*x-1)^2", "y", null, 4)]
    [InlineData("1e300*x^2+1e-300*y=1", "y=1e-200*x", null, 2)]
    [InlineData(FarCurve, FarCurve, null, Infinite)]
    [InlineData(FarCurve, FarCurve + "+1e-30", null, 0)]
    [InlineData(FarCurve, "sqrt((x+1)^2+1)+sqrt((y-2)^2+1)+0.4*(x+y+" + LongPath + ")=28.5", null, 2)]
    [InlineData("x^2+y^2=" + LongPath + "^2", "x+y=sqrt(2)*" + LongPath, null, 1)]
    [InlineData("x^(2/3)+y^(2/3)=2", "y=x", null, 2)]
    [InlineData("x^(2/3)+y^(2/3)=2", "x+y=2", null, 3)]
    [InlineData("x^(2/3)+y^(2/3)=1", "x^2+y^2=1", null, 4)]
    [InlineData("cbrt(x)^2+cbrt(x)*y+y^2=0", "y=x^2", null, 1)]
    [InlineData("cbrt(x)+cbrt(y)=0", "x+y", null, Infinite)]
    [InlineData("x^(1/4)=y", "x=cbrt(2)*y^3", null, 2)]
    [InlineData("sign(x)=y", "x^2+y^2=2", null, 2)]
    [InlineData("sign(x)=y", "x^2+y^2=1", null, 0)]
    [InlineData("sign(x)=y", "x+y", null, 1)]
    [InlineData("sign(x)+sign(y)=2", "x=y", "-1,0,-1,1", 0)]
    [InlineData("sign(x*y)", "x^2+y^2=1", null, 4)]
    [InlineData("max(x,y,-x-y)=1", "x^2+y^2=1", null, 4)]
    [InlineData("x*cos(pi/7)+y*sin(pi/7)=1", "x^2+y^2=1", null, 1)]
    public void Intersect_CountsDegenerateCases(string f, string g, string? box, int count)
    {
        foreach (Intersection answer in new[] { Ask(f, g, box, exact: false), Ask(g, f, box, exact: true) })
        {
            Assert.Equal(
                (count < 0 ? IntersectionStatus.Infinite : IntersectionStatus.Finite, Math.Max(count, 0)),
                (answer.Status, answer.Points.Count)
            );
        }
    }

    [Theory]
    [InlineData("y=x^3", "y", new[] { 3 })]
    [InlineData("y^2=x^3", "y^3=x^2", new[] { 4, 1 })]
    [InlineData("x^20", "y^20", new[] { 400 })]
    [InlineData("(x^2-2)^2", "y^3-x*y^2", new[] { 2, 4, 4, 2 })]
    [InlineData("(x^2+y^2)^2+3*x^2*y-y^3", "(x^2+y^2)^3-4*x^2*y^2", new[] { 1, 1, 14, 1, 1 })]
    public void Intersect_GivesMultiplicities(string f, string g, int[] expected) =>
        Assert.Equal(expected, Ask(f, g, null, false).Points.Select(p => p.Multiplicity!.Value));

    [Theory]
    [InlineData("(x^2+y^2-1)*(x-5)", "(x^2+y^2-1)*(y-7)", null, "x^2+y^2-1", "(5,7)")]
    [InlineData("(y-x)*(x-1)", "(y-x)*(y-1)", null, "-x+y", "")]
    [InlineData("y^2-x^3+x^2", "(y^2-x^3+x^2)*(x+7)", null, "-x^3+x^2+y^2", "(0,0)")]
    [InlineData("y^2-x^3", "2*y^2-2*x^3", null, "-x^3+y^2", "")]
    [InlineData("abs(x)=y", "y=x+0*y^2 provided x > -5", null, "-x+y", "")]
    [InlineData("y=abs(abs(x)-1)", "y=max(x-1,0)", null, "-x+y+1", "(-1,0)")]
    [InlineData("x*(y-x-3)", "x*(y-x-3)", "-1,1,0,2", "-x^2+x*y-3*x", "(-1,2)")]
    [InlineData("sqrt(x^2*(x-1))*0+y", "y", null, "y", "(0,0)")]
    [InlineData("(abs(x)-x)*((x+2)^2+y^2)", "0", null, "0", "(-2,0)")]
    [InlineData("sign(x)", "0", null, "x", "")]
    public void FindOverlap_NamesTheCurveAndTheIsolatedPoints(
        string f,
        string g,
        string? box,
        string curve,
        string points
    )
    {
        foreach (
            Overlap overlap in new[]
            {
                Ask(f, g, box, exact: false).FindOverlap(),
                Ask(g, f, box, exact: true).FindOverlap(),
            }
        )
        {
            // The polynomial may also hold what the radicals' other branches share.
            BivariatePolynomial expected = BivariatePolynomial.Parse(curve);
            Assert.Equal(expected.Degree < 0, overlap.CommonCurve.Degree < 0);
            Assert.True(
                expected.Degree < 0 || BivariatePolynomial.DivRem(overlap.CommonCurve, expected).Remainder.Degree < 0,
                $"{overlap.CommonCurve}"
            );
            Assert.Equal(
                points,
                string.Concat(
                    overlap.IsolatedPoints.Select(p =>
                        $"({AlgebraicForm.Quadratic(p.X)},{AlgebraicForm.Quadratic(p.Y)})"
                    )
                )
            );
        }
    }

    [Theory]
    [InlineData("x^2=9", "y=x", "x>0", 1)]
    [InlineData("x^2+y^2=2", "abs(x)=y", "x!=1", 1)]
    [InlineData("x^2+y^2=2", "abs(x)=y", "-1<=x<1", 1)]
    [InlineData("x^2+y^2=1", "2*x^2+2*y^2=2", "x>=1", 1)]
    [InlineData("x^2+y^2=1", "2*x^2+2*y^2=2", "x>1", 0)]
    [InlineData("x^2+y^2=1", "2*x^2+2*y^2=2", "x>0.99", Infinite)]
    [InlineData("abs(x)=x", "y=x^2", "sqrt(-x)>=0", 1)]
    public void Solve_KeepsWhatMeetsTheConditions(string f, string g, string where, int count) =>
        Assert.All([false, true], exact =>
        {
            Intersection answer = CurveIntersector.Solve(
                Expression.Parse(f),
                Expression.Parse(g),
                new() { Exact = exact, Where = Notation.Standard.ParseConditions(where) }
            );
            Assert.Equal(count, answer.Status == IntersectionStatus.Infinite ? Infinite : answer.Points.Count);
        });

    [Seeded(40)]
    public void Intersect_FindsEveryCrossingOfTwoSetsOfLines(DoNotSize<int> seed)
    {
        var draw = new Draw(seed);
        Real unit = draw.OneOf(Real.One, Real.One, Real.Sqrt(2));
        // The lines of one set are parallel to none of the other, but often meet them three or four at a point.
        (int A, int B, int C)[] first = Lines([(1, 0), (1, 1), (1, -2)]);
        (int A, int B, int C)[] second = Lines([(0, 1), (1, -1), (2, 1)]);
        var expected = (
            from p in first
            from q in second
            let det = (p.A * q.B) - (p.B * q.A)
            select (X: new Rational((p.C * q.B) - (p.B * q.C), det), Y: new Rational((p.A * q.C) - (p.C * q.A), det))
        )
            .CountBy(point => point)
            .OrderBy(entry => entry.Key)
            .Select(entry => (unit * entry.Key.X, unit * entry.Key.Y, entry.Value));
        Assert.Equal(
            expected,
            CurveIntersector
                .Intersect(Product(first), Product(second))
                .Points.Select(p => (p.X, p.Y, p.Multiplicity!.Value))
        );

        (int, int, int)[] Lines((int A, int B)[] normals) =>
            [
                .. Enumerable
                    .Range(0, draw.Next(1, 5))
                    .Select(_ => draw.OneOf(normals))
                    .Select(n => (n.A, n.B, draw.Next(-1, 2))),
            ];

        Expression Product((int A, int B, int C)[] lines) =>
            lines.Aggregate((Expression)1, (product, l) =>
                product * ((l.A * Expression.X) + (l.B * Expression.Y) - (l.C * unit))
            );
    }

    [Seeded(300)]
    public void Intersect_OfAnyEquationsIsSoundCompleteOnAGridAndFreeOfTheAxes(DoNotSize<int> seed)
    {
        var draw = new Draw(seed);
        Expression f = Through(draw.AnyExpression(2));
        Expression g = draw.Next(4) == 0 ? f * draw.AnyExpression(1) : Through(draw.AnyExpression(2));
        Intersection answer = CurveIntersector.Intersect(f, g);
        Expression u = Expression.X + Expression.Y;
        Expression v = Expression.X - (2 * Expression.Y);
        Intersection turned = CurveIntersector.Intersect(g.Substitute(u, v), f.Substitute(u, v), exact: true);
        Assert.True(
            answer.Status != IntersectionStatus.Undecided
                && (answer.Status, answer.Points.Count) == (turned.Status, turned.Points.Count),
            $"{f} and {g}: {answer.Reason} {turned.Reason}"
        );
        Assert.All(answer.Points, point =>
            Assert.All([f, g], e =>
                Assert.Equal("0.000000000000000000000000000000", e.Evaluate(point.Joint.X, point.Joint.Y).ToDecimal(30))
            )
        );
        if (answer.Status == IntersectionStatus.Infinite)
            return;
        foreach ((int x, int y) in from x in Enumerable.Range(-2, 5) from y in Enumerable.Range(-2, 5) select (x, y))
        {
            Assert.Equal(
                f.Evaluate(x, y)?.Sign == 0 && g.Evaluate(x, y)?.Sign == 0,
                answer.Points.Any(point => point.X == x && point.Y == y)
            );
        }

        Expression Through(Expression e) =>
            (e + draw.OneOf(Expression.X, Expression.Abs(Expression.Y), 0)) is var sum
                ? sum - (sum.Evaluate(draw.Next(2), draw.Next(2)) ?? 0)
                : null;
    }

    [Theory]
    [InlineData("0.4*(x+y)", "0.4*(x+y)", "1", 10)]
    [InlineData("0.4*(x+y)", "0.4*(x+y)", "2", 12)]
    [InlineData("0.4*(x+y)", "0.4*(x-y)", "1", 16)]
    [InlineData("0.4*(x+y+" + LongPath + ")", "0.4*(x+y+" + LongPath + "+sqrt(41))", "1", 10)]
    public void Intersect_ReportsTheResultantsDegree(string firstRide, string secondRide, string scale, int degree) =>
        Assert.Equal(
            degree,
            Ask(
                $"sqrt({scale}*(x-1)^2+4)+sqrt((y-2)^2+1)+{firstRide}=28",
                $"sqrt({scale}*(x+1)^2+1)+sqrt((y-1)^2+3)+{secondRide}=30",
                null,
                exact: true
            ).ResultantDegree
        );

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Point_IsAnExactObject(bool exact)
    {
        Expression f = Expression.Parse("sqrt(x^2+1)+sqrt(y^2+4)=5");
        Expression g = Expression.Parse("sqrt((x-1)^2+2)+sqrt((y-1)^2+1)+x/3=4");
        IReadOnlyList<AlgebraicPoint> points = CurveIntersector.Intersect(f, g, exact: exact).Points;
        AlgebraicPoint again = CurveIntersector.Intersect(g, f, exact: true).Points[0];
        Assert.Equal(
            [0, 0, 1, null],
            new[] { f, f + g, f + Rational.Parse("1e-60"), Expression.Sqrt(f - 1) }.Select(e => points[0].SignOf(e))
        );
        Assert.Equal(
            (0, 1),
            (AlgebraicPoint.Order.Compare(points[0], again), AlgebraicPoint.Order.Compare(points[1], again))
        );
        Assert.InRange(
            f.Evaluate(Rational.Parse(points[0].X.ToDecimal(80)), Rational.Parse(points[0].Y.ToDecimal(80))).ToDouble(),
            -1e-79,
            1e-79
        );
    }

    [Theory]
    [InlineData("x^1000", "y", "degree")]
    [InlineData("x^40+y^40=1", "x^39*y=y^2+x", "product of the degrees")]
    [InlineData("abs(x)+abs(x-1)+abs(x-2)+abs(x-3)+abs(x-4)+abs(x-5)+abs(x-6)+abs(x-7)+abs(x-8)=50", "y", "radicals")]
    public void Intersect_IsUndecidedPastALimit(string f, string g, string reason) =>
        Assert.Contains(reason, Ask(f, g, null, exact: true).Reason);

    [Fact]
    public void Intersect_StopsWhenCancelled()
    {
        var draw = new Draw(DoNotSize<int>.NewDoNotSize(1));
        Expression f = draw.Polynomial(30);
        Expression g = draw.Polynomial(30);
        using var source = new CancellationTokenSource(20);
        Assert.ThrowsAny<OperationCanceledException>(() =>
            CurveIntersector.Intersect(f, g, exact: true, cancellationToken: source.Token)
        );
    }

    [Fact]
    public void Points_CanBeRefinedFromManyThreads()
    {
        AlgebraicPoint point = Ask("x^3=2", "y^2=x", null, false).Points[1];
        string[] digits =
        [
            .. Enumerable
                .Range(0, 16)
                .AsParallel()
                .Select(i => (Real.Pow(point.Y, 6) == 2 ? point.Y : 0).ToDecimal(40 + (50 * i))[..22]),
        ];
        Assert.All(digits, text => Assert.Equal("1.12246204830937298143", text));
    }

    private static Intersection Ask(string f, string g, string? box, bool exact) =>
        CurveIntersector.Intersect(
            Expression.Parse(f),
            Expression.Parse(g),
            box?.Split(',').Select(Expression.ParseConstant).ToArray() is [var a, var b, var c, var d]
                ? new(a, b, c, d)
                : null,
            exact
        );
}
