namespace TransferPoints.Algebra.Tests;

public class FilterTests
{
    [Fact]
    public void Filter_AgreesWithTheExactMethod()
    {
        int cases = int.TryParse(Environment.GetEnvironmentVariable("TRANSFERPOINTS_FILTER_CASES"), out int asked)
            ? asked
            : 200;
        int filtered = 0;
        int points = 0;
        for (int seed = 0; seed < cases; seed++)
        {
            (Expression f, Expression g, Box? box) = Pair(new Draw(DoNotSize<int>.NewDoNotSize(seed)));
            if (Shortcuts.ByConvexFilter(new CurveProblem(f, g, box)) is not { } quick)
                continue;
            Intersection exact = CurveIntersector.Intersect(f, g, box, exact: true);
            Assert.True(
                exact.Status == IntersectionStatus.Finite && exact.Points.Count == quick.Points.Count,
                $"seed {seed}: {f} and {g}"
            );
            foreach (
                (PointEstimate estimate, AlgebraicPoint point) in quick.Points.Select(p => p.Estimate).Zip(exact.Points)
            )
            {
                Assert.True(
                    Encloses(estimate.X, estimate.ErrorX, point.X) && Encloses(estimate.Y, estimate.ErrorY, point.Y),
                    $"seed {seed}: {f} and {g}"
                );
            }

            foreach ((AlgebraicPoint refined, AlgebraicPoint point) in quick.Points.Zip(exact.Points))
            {
                Assert.True(
                    refined.Y.Enclosure(70) is var (lower, upper) && lower <= point.Y && point.Y <= upper,
                    $"seed {seed}: {f} and {g}"
                );
            }

            filtered = filtered + 1;
            points = points + quick.Points.Count;
        }
        Assert.True(
            filtered > cases / 2 && points > cases / 2,
            $"only {filtered} pairs with {points} points were filtered"
        );

        static bool Encloses(double value, double error, Real truth) =>
            error <= 5e-13 * Math.Max(1, Math.Abs(value))
            && Real.Abs(truth - Rational.FromDouble(value)) <= Rational.FromDouble(error);
    }

    [Theory]
    [InlineData("0", 1)]
    [InlineData("1e-17", 2)]
    [InlineData("-1e-17", 0)]
    public void Filter_GivesUpOnANearTangency(string shift, int count)
    {
        Intersection answer = CurveIntersector.Intersect(
            Expression.Parse("sqrt(x^2+9)+sqrt(y^2+9)=10"),
            Expression.Parse($"sqrt((x-8)^2+9)+sqrt((y-8)^2+9)=10+{shift}")
        );
        Assert.Equal((false, count), (answer.IsFiltered, answer.Points.Count));
    }

    /// <summary>
    /// Two curves through nearly one point, at many scales, with kinks, steep slopes, near twins and boxes.
    /// </summary>
    private static (Expression F, Expression G, Box? Box) Pair(Draw draw)
    {
        Real size = Real.Pow(10, draw.OneOf(0, 0, 0, -6, 3, 7));
        Real origin = draw.OneOf(0, 0, 0, 1000) * size;
        Real x = origin + Length(5);
        Real y = Length(5);
        Expression f = Side(Expression.X, origin) + Side(Expression.Y, 0);
        Expression g =
            draw.Next(6) == 0
                ? f + (Real.Pow(10, -draw.Next(1, 9)) * (Expression.X - (2 * Expression.Y)))
                : Side(Expression.X, origin) + Side(Expression.Y, 0);
        return (
            Through(f),
            draw.OneOf(1, -3) * Through(g),
            draw.Next(3) == 0 ? new(origin - (9 * size), draw.OneOf(x, origin + (9 * size)), -9 * size, 9 * size) : null
        );

        Real Length(int reach) => size * new Rational(draw.Next(-1000 * reach, 1000 * reach), 1000);

        Expression Side(Expression t, Real centre)
        {
            Expression along = t - (centre + Length(2));
            Expression slope = new Rational(draw.Next(-70, 71), 100) * (Expression)t;
            return draw.Next(8) switch
            {
                0 => Expression.Abs(along),
                1 => Expression.Sqrt(
                    (new Rational(draw.Next(1, 30), 10) * Expression.Pow(along, 2)) + (2 * size * size)
                ),
                _ => Expression.Sqrt(
                    Expression.Pow(along, 2) + Real.Pow(Length(5) / Real.Pow(10, draw.Next(3)), 2)
                ),
            } + slope;
        }

        Expression Through(Expression e) =>
            e - (size * Rational.Parse((e.Evaluate(x, y) / size).ToDecimal(draw.OneOf(1, 3, 9, 18))));
    }
}
