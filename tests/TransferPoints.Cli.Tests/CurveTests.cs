using TransferPoints.Algebra;

namespace TransferPoints.Cli.Tests;

public class CurveTests
{
    [Fact]
    public void Curves_GivesFigureFourAndExpressionsThatVanishThere()
    {
        JsonElement[] cells =
        [
            .. Tool.Run("curves", Repository.Case("paper.json"), "--edges", "0,1", "--json")
                .Json.GetProperty("cells")
                .EnumerateArray(),
        ];
        Assert.Equal([2, 1, 2], cells.Select(cell => cell.GetProperty("type").GetInt32()));
        (string Trips, double X, double Y)[] points =
        [
            .. cells[1]
                .GetProperty("intersections")
                .EnumerateArray()
                .Select(p =>
                    (
                        p.GetProperty("trips").GetRawText(),
                        p.GetProperty("x").GetDouble(),
                        p.GetProperty("y").GetDouble()
                    )
                ),
        ];
        Assert.Equal(
            [
                ("[0,0]", 2.099671821),
                ("[0,0]", 3.638334681),
                ("[0,1]", 2.365370237),
                ("[0,1]", 3.431964593),
                ("[0,1]", 3.889590419),
            ],
            points.Select(p => (p.Trips, Math.Round(p.X, 9)))
        );
        JsonElement curve = cells[1]
            .GetProperty("curves")
            .EnumerateArray()
            .Single(c => c.GetProperty("trip").GetInt32() == 1);
        Expression expression = Expression.Parse(curve.GetProperty("expression").GetString());
        Expression polynomial = Expression.Parse(curve.GetProperty("polynomial").GetString());
        Assert.All(points[2..], p =>
            Assert.Equal(
                (0, 0),
                (
                    Math.Round(expression.Approximate(p.X, p.Y), 10),
                    Math.Round(polynomial.Approximate(p.X, p.Y) / polynomial.Approximate(0, 0), 10)
                )
            )
        );
    }

    [Theory]
    [InlineData]
    [InlineData("--exact")]
    [InlineData("--digits", "60")]
    public void Intersect_EnclosesEachPointInFractions(params string[] more)
    {
        // The crossings are x = y = ±sqrt(5)/2.
        JsonElement point = Tool.Run([
                "intersect",
                "-sqrt(x^2+1)-sqrt(y^2+1)=-3",
                "-x+y",
                "--box",
                "-2,0,-2,2",
                "--json",
                .. more,
            ])
            .Json.GetProperty("points")
            .EnumerateArray()
            .Single();
        Real truth = -Real.Sqrt(5) / 2;
        Real accuracy = Rational.Parse(more.Length == 2 ? "1e-60" : "1e-12");
        Rational[] bounds =
        [
            .. point
                .GetProperty("enclosure")
                .GetProperty("x")
                .EnumerateArray()
                .Select(bound => Rational.Parse(bound.GetString())),
        ];
        Assert.True(bounds[0] <= truth && truth <= bounds[1] && bounds[1] - bounds[0] <= accuracy);
        Assert.True(Real.Abs(Rational.Parse(point.GetProperty("y").GetRawText()) - truth) <= accuracy);
    }

    [Fact]
    public void Intersect_PastALimitIsUndecidedWithExitCodeThree()
    {
        Outcome outcome = Tool.Run("intersect", "x^500", "y", "--json");
        Assert.Equal(
            (3, "undecided"),
            (outcome.Code, JsonDocument.Parse(outcome.Output).RootElement.GetProperty("status").GetString())
        );
    }

    [Fact]
    public void Batch_AnswersInOrderPastBadLinesOnAnyNumberOfThreads()
    {
        using var scratch = new Scratch();
        string[] bad =
        [
            "not json",
            "{\"f\": \"x\"}",
            "{\"f\": \"x2\", \"g\": \"y\"}",
            "{\"f\": \"x\", \"g\": \"y\", \"box\": [1, 2]}",
            "{\"f\": \"x\", \"g\": [\"\\ud800\"]}",
            "{\"f\": \"x\", \"g\": \"y\"} 1",
        ];
        string file = scratch.Write(
            "pairs.jsonl",
            "\uFEFF"
                + string.Join(
                    "\r\n",
                    Enumerable
                        .Range(0, 1500)
                        .Select(i =>
                            i % 100 == 7
                                ? bad[i / 100 % bad.Length]
                                : $"{{\"id\": [{i}], \"f\": \"x={i}\", \"g\": \"y\"}}"
                        )
                )
        );
        Outcome alone = Tool.Run("intersect", "--batch", file, "--threads", "1");
        JsonElement[] answers =
        [
            .. alone
                .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => JsonDocument.Parse(line).RootElement),
        ];
        Assert.Equal(
            Enumerable.Range(0, 1500).Select(i => i % 100 == 7 ? $"line {i + 1}" : $"{i}"),
            answers.Select(a =>
                a.TryGetProperty("message", out JsonElement message)
                    ? message.GetString().Split(':')[0]
                    : a.GetProperty("points")[0].GetProperty("x").ToString()
            )
        );
        Assert.EndsWith("with an error: 15\n", alone.Error);
        Assert.Equal(alone, Tool.Run("intersect", "--batch", file, "--threads", "3"));
    }

    [NeedsProgram("gp")]
    public void Intersect_AgreesWithPariOnCountsAndMultiplicities()
    {
        using var scratch = new Scratch();
        var random = new Random(1);
        (string F, string G)[] pairs =
        [
            .. Enumerable
                .Range(0, 150)
                .Select(i =>
                    Polynomial(random.Next(2, 5)) is var f && i % 2 == 0
                        ? (f, Polynomial(4))
                        : (f, $"{f}+({Polynomial(1)})^2*({Polynomial(1)})")
                ),
        ];
        // After a shear this steep, each real root of the resultant has one point above it and shares its multiplicity.
        string script = string.Concat(
            pairs.Select(p =>
                $"r=polresultant(subst({p.F},x,x+1009/7*y),subst({p.G},x,x+1009/7*y),y);v=[];if(r!=0,F=factor(r);for(i=1,#F~,if(poldegree(F[i,1])>0,v=concat(v,vector(polsturm(F[i,1]),j,F[i,2])))));print(if(r==0,\"shared\",vecsort(v)));\n"
            )
        );
        string[] expected = Tool.Finish(Tool.Start("gp", ["-q", "-f", scratch.Write("script.gp", script + "quit\n")]))
            .Output.Replace(" ", "")
            .Split('\n');
        string[] answers = Tool.Run(
                "intersect",
                "--batch",
                scratch.Write("pairs.jsonl", string.Concat(pairs.Select(p => $"{{\"f\":\"{p.F}\",\"g\":\"{p.G}\"}}\n")))
            )
            .Output.Split('\n');
        int[] coprime = [.. Enumerable.Range(0, pairs.Length).Where(i => expected[i] != "shared")];
        Assert.True(coprime.Length > 140);
        Assert.Equal(
            coprime.Select(i => expected[i]),
            coprime.Select(i =>
                $"[{string.Join(',', JsonDocument.Parse(answers[i]).RootElement.GetProperty("points").EnumerateArray().Select(p => p.GetProperty("multiplicity").GetInt32()).Order())}]"
            )
        );

        string Polynomial(int degree) =>
            string.Join(
                '+',
                from i in Enumerable.Range(0, degree + 1)
                from j in Enumerable.Range(0, degree + 1 - i)
                select $"({random.Next(-4, 5)})*x^{i}*y^{j}"
            );
    }
}
