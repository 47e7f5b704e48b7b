using System.Text.Json;

namespace TransferPoints.Algebra.Tests;

/// <summary>Systems of high degree or with many radicals, most of them past the exact method's limits.</summary>
public class HardCaseTests
{
    public static IEnumerable<object[]> Names =>
        from file in new[] { "hard-polynomials.jsonl", "hard-radicals.jsonl" }
        from line in File.ReadAllLines(Repository.Case(file))
        select new object[] { file, JsonElement.Parse(line).GetProperty("name").GetString() };

    [Theory]
    [MemberData(nameof(Names))]
    public void Intersect_GivesTheKnownCount(string file, string name)
    {
        JsonElement known = File.ReadLines(Repository.Case(file))
            .Select(line => JsonElement.Parse(line))
            .Single(line => line.GetProperty("name").GetString() == name);
        JsonElement expect = known.GetProperty("expect");
        Intersection answer = CurveIntersector.Intersect(
            Expression.Parse(known.GetProperty("f").GetString()),
            Expression.Parse(known.GetProperty("g").GetString())
        );
        Assert.Equal(
            (IntersectionStatus.Finite, expect.GetProperty("count").GetInt32(), null),
            (answer.Status, answer.Points.Count, answer.Reason)
        );
        if (!expect.TryGetProperty("points", out JsonElement points))
            return;
        Assert.Equal(
            points
                .EnumerateArray()
                .SelectMany(point => point.EnumerateArray())
                .Select(coordinate => coordinate.GetDouble()),
            answer.Points.SelectMany(point => new[] { point.Estimate.X, point.Estimate.Y }),
            (a, b) => Math.Abs(a - b) < 1e-10
        );
    }

    /// <summary>
    /// Two curves a·p(x) + b·q(y) with independent multipliers meet exactly where p and q both vanish. A shear then
    /// hides that grid, and a repeated root plants a known multiplicity.
    /// </summary>
    [Fact]
    [Trait("Category", "Vectors")]
    public void Intersect_FindsPlantedPointsOfHighDegree()
    {
        for (int seed = 0; seed < 12; seed++)
        {
            var draw = new Draw(DoNotSize<int>.NewDoNotSize(seed));
            int[] Roots() => [.. Enumerable.Range(0, draw.Next(9, 13)).Select(_ => draw.Next(-40, 41))];
            static Expression Vanishing(Expression t, int[] roots) =>
                roots.Aggregate((Expression)1, (product, root) => product * ((7 * t) - root));

            int[] columns = Roots();
            int[] rows = Roots();
            int slope = draw.Next(-2, 3);
            Expression p = Vanishing(Expression.X + (slope * Expression.Y), columns);
            Expression q = Vanishing(Expression.Y, rows);
            Intersection answer = CurveIntersector.Solve(p + q, p - (2 * q), new() { Threads = 1 + (seed % 2) });

            var planted =
                from column in columns.CountBy(root => root)
                from row in rows.CountBy(root => root)
                orderby column.Key - (slope * row.Key), row.Key
                select (column.Key - (slope * row.Key), row.Key, column.Value * row.Value);
            static int Sevenths(double value) =>
                Math.Abs((7 * value) - Math.Round(7 * value)) < 1e-9 ? (int)Math.Round(7 * value) : int.MinValue;
            Assert.Equal(
                planted,
                answer.Points.Select(point =>
                    (Sevenths(point.Estimate.X), Sevenths(point.Estimate.Y), point.Multiplicity.Value)
                )
            );
        }
    }

    /// <summary>
    /// Sites in opposite directions from a point pull equally, so it is their Weber point, and the only one.
    /// </summary>
    [Fact]
    public void Intersect_FindsAPlantedWeberPoint()
    {
        for (int seed = 0; seed < 8; seed++)
        {
            var draw = new Draw(DoNotSize<int>.NewDoNotSize(seed));
            Rational x = draw.Fraction(4);
            Rational y = draw.Fraction(4);
            Expression total = 0;
            for (int line = 0; line < 5; line++)
            {
                foreach (int reach in new[] { draw.Next(1, 9), -draw.Next(1, 9) })
                {
                    total += Expression.Sqrt(
                        Expression.Pow(Expression.X - (x + reach), 2)
                            + Expression.Pow(Expression.Y - (y + (reach * (line - 2))), 2)
                    );
                }
            }

            Intersection answer = CurveIntersector.Intersect(
                total.Differentiate(Expression.X),
                total.Differentiate(Expression.Y)
            );
            AlgebraicPoint point = Assert.Single(answer.Points);
            Assert.True(point.X == x && point.Y == y);
        }
    }
}
