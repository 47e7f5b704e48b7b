using TransferPoints.Algebra;

namespace TransferPoints.Cli.Tests;

/// <summary>Factors, minimal polynomials and systems of high degree, against PARI/GP.</summary>
public class PariTests
{
    private const int Cases = 500;

    [NeedsProgram("gp")]
    public void Factor_AgreesWithPari()
    {
        var random = new Random(1);
        string Factor() =>
            random.Next(6) switch
            {
                0 => $"(x^{random.Next(1, 25)}-({random.Next(-1, 3)}))",
                1 => $"({Univariate(random, random.Next(1, 4), bound: 3)})^{random.Next(2, 4)}",
                2 => $"({Univariate(random, random.Next(1, 4), bound: 5).Replace("x", "(x^2)")})",
                _ => $"({Univariate(random, random.Next(1, 8), bound: random.Next(2) == 0 ? 9 : 1_000_000)})",
            };
        string[] products =
        [
            .. Enumerable
                .Range(0, Cases)
                .Select(_ =>
                    string.Join('*', Enumerable.Range(0, random.Next(1, 5)).Select(_ => Factor()))
                    + $"/{random.Next(1, 4)}"
                ),
        ];

        // The text of the factors is read by PARI/GP as it stands.
        AssertAllHold(
            from text in products
            let found = Polynomial.Parse(text).Factor()
            let rows = string.Join(
                ',',
                found.Factors.Select(part => $"[{part.Factor.ToExpression()},{part.Multiplicity}]")
            )
            select $"p={text};v=[{rows}];F=factor(p);print(Set(v)==Set(vector(#F~,i,[F[i,1],F[i,2]]))&&p=={found.Constant}*prod(i=1,#v,v[i][1]^v[i][2]))"
        );
    }

    /// <summary>
    /// Each coordinate's polynomial is irreducible and primitive, has one root in the enclosure, and divides the
    /// resultant. The first equation has a radical in half of the cases, and PARI/GP gets it squared.
    /// </summary>
    [NeedsProgram("gp")]
    public void MinimalPolynomials_AgreeWithPari()
    {
        using var scratch = new Scratch();
        var random = new Random(2);
        (string F, string Squared, string G) System(int i)
        {
            string inside = Bivariate(random, 2, bound: 4);
            string line = Bivariate(random, 1, bound: 3);
            string g = Bivariate(random, random.Next(1, 4), bound: 4) + (i % 5 == 0 ? ")*(x+y-1" : "");
            return i % 2 == 0
                ? ($"sqrt({inside})={line}", $"{inside}-({line})^2", $"({g})")
                : (inside, inside, $"({g})");
        }

        var systems = Enumerable.Range(0, Cases).Select(System).ToArray();
        string file = scratch.Write(
            "pairs.jsonl",
            string.Concat(systems.Select(system => $"{{\"f\":\"{system.F}\",\"g\":\"{system.G}\"}}\n"))
        );
        string[] answers = Tool.Run("intersect", "--batch", file, "--algebraic").Output.Split('\n');
        string[] claims =
        [
            .. from both in systems.Zip(answers)
            from point in JsonElement.Parse(both.Second).GetProperty("points").EnumerateArray()
            from name in new[] { "x", "y" }
            let form = point.GetProperty("algebraic").GetProperty(name)
            let coefficients = form.GetProperty("minimalPolynomial").GetRawText().Replace("\"", "")
            let ends = point.GetProperty("enclosure").GetProperty(name).GetRawText().Replace("\"", "")
            let closed = form.TryGetProperty("closedForm", out JsonElement text)
                ? $"abs({text}-e[1])<1e-12*(1+abs(e[1]))"
                : "poldegree(m)>2"
            select $"m=Polrev({coefficients},{name});e={ends};r=polresultant({both.First.Squared},{both.First.G},{(name == "x" ? "y" : "x")});"
                + $"print(polisirreducible(m)&&content(m)==1&&pollead(m)>0&&polsturm(m,e)==1&&r%m==0&&{closed})",
        ];
        Assert.InRange(claims.Length, 2 * Cases, int.MaxValue);
        AssertAllHold(claims);
    }

    /// <summary>
    /// Each real root of a square-free resultant has one real point above it, if a leading coefficient is constant.
    /// </summary>
    [NeedsProgram("gp")]
    public void Intersect_AgreesWithPariAtHighDegrees()
    {
        var random = new Random(3);
        string Curve(int degree) => $"{Bivariate(random, degree, bound: 512)}+1000*y^{degree}";
        AssertAllHold(
            from degree in new[] { 7, 8, 9, 10, 11, 12, 14, 16 }
            let f = Curve(degree)
            let g = Curve(degree)
            let xs = CurveIntersector
                .Intersect(Expression.Parse(f), Expression.Parse(g))
                .Points.Select(point => point.X.ToDecimal(20))
            select $"r=polresultant({f},{g},y);v=polrootsreal(r)~;w=[{string.Join(',', xs)}];print(issquarefree(r)&&#v==#w&&norml2(v-w)<1e-36)"
        );
    }

    private static string Univariate(Random random, int degree, int bound) =>
        string.Concat(Enumerable.Range(0, degree).Select(i => $"({random.Next(-bound, bound + 1)})*x^{i}+"))
        + $"{random.Next(1, bound + 1)}*x^{degree}";

    private static string Bivariate(Random random, int degree, int bound) =>
        string.Join(
            '+',
            from i in Enumerable.Range(0, degree + 1)
            from j in Enumerable.Range(0, degree + 1 - i)
            select $"({random.Next(-bound, bound + 1)})*x^{i}*y^{j}"
        );

    /// <summary>Runs lines that each print 1 if their claim holds. One with an error prints nothing.</summary>
    private static void AssertAllHold(IEnumerable<string> claims)
    {
        using var scratch = new Scratch();
        string[] lines = [.. claims];
        string script = scratch.Write("script.gp", string.Join('\n', lines.Append("quit\n")));
        Outcome run = Tool.Finish(
            Tool.Start("gp", ["-q", "-f", "-s", "200M", "-D", "breakloop=0", "-D", "recover=0", script])
        );
        string[] verdicts = run.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.True(verdicts.Length == lines.Length, run.Error);
        Assert.Empty(lines.Where((_, i) => verdicts[i] != "1"));
    }
}
