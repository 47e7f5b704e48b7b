using Xunit.Abstractions;

namespace TransferPoints.Algebra.Tests;

/// <summary>Each shortcut against the exact method, on whatever it accepts.</summary>
public class ShortcutTests(ITestOutputHelper output)
{
    private const int Sizes = 8;

    [Fact]
    public void Shortcuts_AgreeOnSeparableCurves() =>
        Compare(draw => draw.Separable(), questions: 800, leastShare: 0.08);

    [Fact]
    public void Shortcuts_AgreeOnAnyEquations() => Compare(draw => draw.Any(), questions: 400, leastShare: 0.002);

    [Theory]
    [InlineData("abs(x)+abs(y)+2*y=1", "abs(x)+abs(y)=5", "-3,-2", "3,-2")]
    [InlineData("1e-282*x-1e-282*y", "1e36*abs(x)+1e36*abs(y)=4", "-2e-36,-2e-36", "2e-36,2e-36")]
    public void Intersect_KeepsPointsOfSteepAndTinyCurves(string f, string g, params string[] expected) =>
        Assert.Equal(
            expected.SelectMany(point => point.Split(',')).Select(Expression.ParseConstant),
            CurveIntersector
                .Intersect(Expression.Parse(f), Expression.Parse(g))
                .Points.SelectMany(p => new[] { p.X, p.Y })
        );

    private static bool Encloses(double value, double error, Real truth) =>
        error <= 5e-13 * Math.Max(1, Math.Abs(value))
        && Real.Abs(truth - Rational.FromDouble(value)) <= Rational.FromDouble(error);

    private static bool Agree(IReadOnlyList<AlgebraicPoint> quick, Intersection exact, Stretching stretching) =>
        exact.Status == IntersectionStatus.Finite
        && exact.Points.Count == quick.Count
        && quick
            .Zip(exact.Points)
            .All(pair =>
                Encloses(pair.First.Estimate.X, pair.First.Estimate.ErrorX, stretching.Width * pair.Second.X)
                && Encloses(pair.First.Estimate.Y, pair.First.Estimate.ErrorY, stretching.Height * pair.Second.Y)
                && pair.First.Multiplicity == pair.Second.Multiplicity
            );

    /// <summary>
    /// Each question is answered exactly once, at unit size, and by the shortcuts at several. TRANSFERPOINTS_SOAK
    /// multiplies the number of questions.
    /// </summary>
    private void Compare(Func<PairDraw, Question> drawQuestion, int questions, double leastShare)
    {
        questions *= int.TryParse(Environment.GetEnvironmentVariable("TRANSFERPOINTS_SOAK"), out int factor)
            ? factor
            : 1;
        var disagreements = new List<string>();
        int compared = 0;
        int points = 0;
        for (int seed = 0; seed < questions; seed++)
        {
            var draw = new PairDraw(seed);
            Question question = drawQuestion(draw);
            Intersection? exact = null;
            for (int size = 0; size < Sizes; size++)
            {
                Stretching stretching = size == 0 ? Stretching.None : draw.AnyStretching();
                Question asked = stretching.Apply(question);
                if (CurveIntersector.TryFilter(asked.F, asked.G, asked.Box, sorted: true) is not { } quick)
                    continue;
                exact ??= CurveIntersector.Intersect(question.F, question.G, question.Box, exact: true);
                if (exact.Status == IntersectionStatus.Undecided)
                    break;
                compared++;
                points += quick.Count;
                if (!Agree(quick, exact, stretching))
                    disagreements.Add($"seed {seed}: {asked}");
            }
        }

        string summary = $"{compared} of {questions * Sizes} pairs took a shortcut, with {points} points";
        output.WriteLine(summary);
        string shortest = string.Join('\n', disagreements.OrderBy(text => text.Length).Take(8));
        Assert.True(disagreements.Count == 0, $"{disagreements.Count} disagree:\n{shortest}");
        Assert.True(compared >= leastShare * questions * Sizes && points >= compared / 8, $"only {summary}");
    }
}
