using Xunit.Abstractions;

namespace TransferPoints.Algebra.Tests;

/// <summary>Each shortcut against the exact method, on whatever it accepts.</summary>
public class ShortcutTests(ITestOutputHelper output)
{
    private const int SizesInTests = 16;
    private const int SizesInSoak = 160;

    // The first sizes of a question may use the shortcuts' algebra. That is slow on numbers of hundreds of digits, so
    // the other sizes get only what a floating-point filter needs.
    private const int PatientSizes = 2;
    private const long PatientSteps = 40_000_000;
    private const long QuickSteps = 1_000_000;
    private const long ExactSteps = 100_000_000;

    [Fact]
    public void Shortcuts_AgreeOnSeparableCurves() =>
        Compare(
            draw => draw.Separable(),
            questions: 200,
            (Method.ConvexFilter, 400),
            (Method.Intervals, 400),
            (Method.Pieces, 150)
        );

    [Fact]
    public void Shortcuts_AgreeOnAnyEquations() =>
        Compare(draw => draw.Any(), questions: 150, (Method.Intervals, 300), (Method.Pieces, 100));

    [Fact]
    public void Shortcuts_AgreeOnDensePolynomials() =>
        Compare(draw => draw.Dense(), questions: 80, (Method.PolynomialFilter, 150), (Method.Projections, 100));

    [Fact]
    public void Shortcuts_AgreeOnSingularPolynomials() =>
        Compare(draw => draw.Singular(), questions: 60, (Method.Projections, 150), (Method.Factors, 60));

    [Fact]
    public void Shortcuts_AgreeOnPiecewiseCurves() =>
        Compare(draw => draw.Piecewise(), questions: 80, (Method.Intervals, 150), (Method.Pieces, 40));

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

    [Fact]
    public void Intersect_GivesNoMultiplicityWhereAShiftCancelsTheRadicals() =>
        Assert.Null(
            CurveIntersector
                .Intersect(Expression.Parse("y+0.7698-(4/9)*sqrt(3)"), Expression.Parse("abs(y-y)+x/1e30"))
                .Points.Single()
                .Multiplicity
        );

    [Fact]
    public void Intersect_TellsApartConstantsThatRoundAlike() =>
        Assert.Equal(
            2,
            CurveIntersector
                .Intersect(Expression.Parse("(x-1)*(x-1-1e-20)+1e-45"), Expression.Parse("sqrt(y)=1"))
                .Points.Count
        );

    private static bool Encloses(double value, double error, Real truth)
    {
        if (double.IsInfinity(value))
            return Math.Sign(value) * truth > Rational.FromDouble(double.MaxValue);
        return error <= 5e-13 * Math.Max(1, Math.Abs(value))
            && Real.Abs(truth - Rational.FromDouble(value)) <= Rational.FromDouble(error);
    }

    private static Intersection? Ask(Question question, long steps)
    {
        try
        {
            using WorkBudget work = WorkBudget.BeginAttempt(steps);
            return Shortcuts.TryIntersect(new CurveProblem(question.F, question.G, question.Box), threads: 1);
        }
        catch (UndecidedException)
        {
            return null;
        }
    }

    private static Intersection Exactly(Question question)
    {
        using WorkBudget work = WorkBudget.BeginAttempt(ExactSteps);
        return CurveIntersector.Intersect(question.F, question.G, question.Box, exact: true);
    }

    private static bool Agree(Intersection quick, Intersection exact, Stretching stretching) =>
        exact.Status == quick.Status
        && exact.Points.Count == quick.Points.Count
        && quick
            .Points.Zip(exact.Points)
            .All(pair =>
                Encloses(pair.First.Estimate.X, pair.First.Estimate.ErrorX, stretching.Width * pair.Second.X)
                && Encloses(pair.First.Estimate.Y, pair.First.Estimate.ErrorY, stretching.Height * pair.Second.Y)
                && pair.First.Multiplicity == pair.Second.Multiplicity
            );

    /// <summary>
    /// Each question is answered exactly once, at unit size, and by the shortcuts at several. TRANSFERPOINTS_SOAK
    /// multiplies the number of questions, and asks each at more sizes.
    /// </summary>
    private void Compare(
        Func<PairDraw, Question> drawQuestion,
        int questions,
        params (Method Method, int Pairs)[] least
    )
    {
        bool isSoak = int.TryParse(Environment.GetEnvironmentVariable("TRANSFERPOINTS_SOAK"), out int factor);
        int sizes = isSoak ? SizesInSoak : SizesInTests;

        questions *= isSoak ? factor : 1;
        var disagreements = new List<string>();
        var methods = new SortedDictionary<Method, int>();
        int compared = 0;
        int points = 0;
        for (int seed = 0; seed < questions; seed++)
        {
            var draw = new PairDraw(seed);
            Question question = drawQuestion(draw);
            Intersection? exact = null;
            for (int size = 0; size < sizes; size++)
            {
                Stretching stretching = size == 0 ? Stretching.None : draw.AnyStretching();
                Question asked = stretching.Apply(question);
                if (Ask(asked, size < PatientSizes ? PatientSteps : QuickSteps) is not { } quick)
                    continue;
                exact ??= Exactly(question);
                if (exact.Status == IntersectionStatus.Undecided)
                    break;
                compared++;
                points += quick.Points.Count;
                methods[quick.Method] = methods.GetValueOrDefault(quick.Method) + 1;
                if (!Agree(quick, exact, stretching))
                    disagreements.Add($"seed {seed}: {asked}");
            }
        }

        string summary =
            $"{compared} of {questions * sizes} pairs took a shortcut, with {points} points: "
            + string.Join(", ", methods);
        output.WriteLine(summary);
        string shortest = string.Join('\n', disagreements.OrderBy(text => text.Length).Take(8));
        Assert.True(disagreements.Count == 0, $"{disagreements.Count} disagree:\n{shortest}");
        Assert.All(least, wanted => Assert.True(methods.GetValueOrDefault(wanted.Method) >= wanted.Pairs, summary));
        Assert.True(points >= compared / 8, $"only {summary}");
    }
}
