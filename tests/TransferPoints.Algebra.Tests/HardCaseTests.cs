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
}
