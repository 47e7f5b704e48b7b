namespace TransferPoints.Algebra.Tests;

public class SweepTests
{
    /// <summary>Counts alternate with levels, each with its own count; "inf" stands for infinitely many.</summary>
    [Theory]
    [InlineData("x+y", "x^2+y^2=2", null, "0 -2:1 2 2:1 0")]
    [InlineData("y", "y=x^3-3*x", null, "1 -2:2 3 2:2 1")]
    [InlineData("y", "y=x^3", null, "1")]
    [InlineData("x^2+y^2", "abs(x)+abs(y)=2", null, "0 2:4 8 4:4 0")]
    [InlineData("y", "x*y=1", null, "1 0:0 1")]
    [InlineData("y", "y=x/sqrt(x^2+1)", null, "0 -1:0 1 1:0 0")]
    [InlineData("y-x", "y=sqrt(x)", null, "1 0:2 2 1/4:1 0")]
    [InlineData("y", "y=x^2", "-1,2,-5,5", "0 0:1 2 1:2 1 4:1 0")]
    [InlineData("x^2+y^2", "x^2+y^2=4", null, "0 4:inf 0")]
    [InlineData("abs(x)+abs(x-2)", "y=x", null, "0 2:inf 2")]
    [InlineData("abs(y)+x^2", "y", null, "0 0:1 2")]
    [InlineData("y", "x=1", "1,2,0,3", "0 0:1 1 3:1 0")]
    [InlineData("x", "y^2=x^3-x^2", null, "0 0:1 0 1:1 2")]
    [InlineData("x", "(y-x^2)^2", null, "1")]
    [InlineData("x", "x^2+y^2", null, "0 0:1 0")]
    [InlineData("(x^2-1)/(x-1)", "y", null, "1 2:0 1")]
    [InlineData("x+sign(x)", "y", null, "1 -1:0 0 0:1 0 1:0 1")]
    [InlineData("1/(x^2+y^2)", "y=x", null, "0 0:0 2")]
    [InlineData("x", "y=1/(x^2-1)", null, "1 -1:0 1 1:0 1")]
    [InlineData("sqrt(x)", "x^2+y^2=1", null, "0 0:2 2 1:1 0")]
    [InlineData("x+y", "(y-x)*(sqrt(x^2+y^2)-sqrt(2))", null, "1 -2:1 3 2:1 1")]
    [InlineData("y", "(y-abs(x))*(y+2*abs(x)-3)", null, "2 0:3 4 1:2 4 3:3 2")]
    [InlineData("7", "y=x", null, "0 7:inf 0")]
    [InlineData("x", "x^2+y^2+1", null, "0")]
    public void Sweep_GivesTheKnownTable(string f, string g, string? box, string table)
    {
        Box? sides = box?.Split(',').Select(Expression.ParseConstant).ToArray() is [var a, var b, var c, var d]
            ? new(a, b, c, d)
            : null;
        LevelSweep sweep = LevelSweep.Of(Expression.Parse(f), Expression.Parse(g), sides);
        IEnumerable<string> rest = sweep.Levels.Zip(sweep.Intervals.Skip(1), (level, after) =>
            $" {AlgebraicForm.Quadratic(level.Level).Rational}:{Text(level.Count)} {Text(after.Count)}"
        );
        Assert.Equal(table, Text(sweep.Intervals[0].Count) + string.Concat(rest));

        static string Text(int? count) => count is null ? "inf" : $"{count}";
    }

    [Fact]
    public void Sweep_ProvesTiesOfSymmetricCurves()
    {
        LevelSweep sweep = LevelSweep.Of(
            Expression.Parse("sqrt(x^2+2)+sqrt((y-1)^2+1)+y/3"),
            Expression.Parse("sqrt(x^2+1)+sqrt(y^2+3)=7")
        );
        Assert.Contains(sweep.Intervals.Zip(sweep.Intervals.Skip(1)), pair =>
            Math.Abs(pair.First.Count.Value - pair.Second.Count.Value) == 4
        );
    }

    /// <summary>
    /// The table in the tutorial. The paper draws the levels 9.8 and 10.5, with no crossing and with three.
    /// </summary>
    [Fact]
    public void Sweep_GivesFigureFour()
    {
        const string Walks = "sqrt((x-2.5)^2+(2sqrt(6)-6)^2)+sqrt((y-2)^2+16)";
        Expression first = Expression.Parse($"({Walks}+0.4(x+y+5)-10)({Walks}+0.4(17-x-y)-10)");
        Expression second = Expression.Parse("sqrt((x-3)^2+(2sqrt(6)-5.5)^2)+sqrt((y+1)^2+4.5^2)+0.4(x+y+5)");
        var cell = new Box(0, 5, 1, 6);
        LevelSweep sweep = LevelSweep.Of(second, first, cell);
        int? CountAt(string level) =>
            sweep.Intervals[sweep.Levels.Count(listed => listed.Level < Rational.Parse(level))].Count;

        Assert.Equal((0, 3), (CountAt("9.8"), CountAt("10.5")));
        foreach (SweepInterval interval in sweep.Intervals.Skip(1).SkipLast(1))
        {
            AssertCount(
                new Question(second, first, cell),
                ExactOrder.Between(interval.From, interval.To),
                interval.Count
            );
        }
    }

    /// <summary>
    /// Each level is intersected itself, as an exact constant, and so are three levels of every interval.
    /// </summary>
    [Fact]
    public void Sweep_AgreesWithIntersect()
    {
        const int Pairs = 200;
        int levels = 0;
        for (int seed = 0; seed < Pairs; seed++)
        {
            var draw = new Draw(DoNotSize<int>.NewDoNotSize(seed));
            Expression f = Curve(draw);
            Expression g = Curve(draw) - draw.Next(4);
            if (seed % 10 == 0)
                g *= Expression.Abs(Expression.X) + Expression.Y - draw.Next(3);
            Box? box = draw.Next(3) == 0 ? new(-2, draw.Next(1, 4), draw.Next(-3, 0), 2) : null;
            LevelSweep sweep = LevelSweep.Of(f, g, box);

            Assert.All(Samples(sweep), sample => AssertCount(new Question(f, g, box), sample.Level, sample.Count));
            levels += sweep.Levels.Count;
        }

        Assert.InRange(levels, Pairs, int.MaxValue);
    }

    /// <summary>Levels to try, with the count that the sweep gives each.</summary>
    private static IEnumerable<(Real Level, int? Count)> Samples(LevelSweep sweep)
    {
        foreach ((Real? from, Real? to, int? count) in sweep.Intervals)
        {
            Real lower = from ?? (to ?? 5) - 10;
            Real upper = to ?? lower + 10;
            Real middle = ExactOrder.Between(lower, upper);
            yield return (middle, count);
            yield return (ExactOrder.Between(lower, middle), count);
            yield return (ExactOrder.Between(middle, upper), count);
        }

        foreach ((Real level, int? count) in sweep.Levels)
            yield return (AlgebraicForm.Plainest(level), count);

        // Whole levels are where the ties of small coefficients fall, so a level that is wrongly left out shows there.
        foreach (int level in Enumerable.Range(-2, 7).Where(level => sweep.Levels.All(listed => listed.Level != level)))
        {
            yield return (level, sweep.Intervals[sweep.Levels.Count(listed => listed.Level < level)].Count);
        }
    }

    private static void AssertCount(Question question, Real level, int? count)
    {
        Intersection answer = CurveIntersector.Decide(
            new CurveProblem(question.F - level, question.G, question.Box) { NeedsOrder = false }
        );
        int? found = answer.Status == IntersectionStatus.Infinite ? null : answer.Points.Count;
        Assert.True(count == found, $"{question} at {level}: {count} against {found}");
    }

    private static Expression Curve(Draw draw)
    {
        Expression u = Expression.X - draw.Next(-1, 2);
        Expression v = Expression.Y - draw.Next(-1, 2);
        if (draw.Next(2) == 0)
            (u, v) = (v, u);
        Expression line = (draw.Next(1, 3) * u) + (draw.Next(-2, 3) * v);
        return draw.OneOf(
            line,
            line,
            u,
            (u * u) + (v * v),
            (u * u) - v,
            u * v,
            (u * u) + (2 * v * v),
            (v * v) - (u * u * u),
            Expression.Abs(u) + Expression.Abs(v),
            Expression.Abs(u) + v,
            Expression.Min(u, line + 1),
            Expression.Sqrt(u) + v,
            Expression.Sqrt((u * u) + 1) + v,
            Expression.Sqrt((u * u) + (v * v)),
            v / u,
            v + (1 / u),
            Expression.Sign(u) + v
        );
    }
}
