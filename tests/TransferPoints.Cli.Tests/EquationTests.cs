using System.Xml.Linq;
using TransferPoints.Algebra;

namespace TransferPoints.Cli.Tests;

/// <summary>Equations as people type them, and the forms of the answers.</summary>
public class EquationTests
{
    [Theory]
    [InlineData]
    [InlineData("--exact")]
    public void Intersect_ReadsEquationsAsTyped(params string[] more)
    {
        using var scratch = new Scratch();
        IEnumerable<JsonElement> cases = File.ReadLines(Repository.Case("as-typed.jsonl"))
            .Select(line => JsonElement.Parse(line));
        foreach (
            IGrouping<string, JsonElement> alike in cases.GroupBy(known => known.GetProperty("flags").GetRawText())
        )
        {
            string file = scratch.Write("batch.jsonl", string.Join('\n', alike.Select(known => known.GetRawText())));
            string[] answers = Tool.Run([
                    "intersect",
                    "--batch",
                    file,
                    .. JsonSerializer.Deserialize<string[]>(alike.Key),
                    .. more,
                ])
                .Output.TrimEnd()
                .Split('\n');
            Assert.Equal(alike.Count(), answers.Length);
            foreach ((JsonElement known, string line) in alike.Zip(answers))
            {
                JsonElement expect = known.GetProperty("expect");
                JsonElement answer = JsonElement.Parse(line);
                Assert.Equal(expect.GetProperty("count").ToString(), answer.GetProperty("count").ToString());
                if (!expect.TryGetProperty("points", out JsonElement points))
                    continue;
                Assert.Equal(
                    points
                        .EnumerateArray()
                        .SelectMany(point => point.EnumerateArray())
                        .Select(value => value.GetDouble()),
                    answer
                        .GetProperty("points")
                        .EnumerateArray()
                        .SelectMany(point => new[] { point.GetProperty("x"), point.GetProperty("y") })
                        .Select(value => value.GetDouble()),
                    (a, b) => Math.Abs(a - b) < 1e-12
                );
            }
        }
    }

    [Theory]
    [InlineData(
        "x = 1.618033988749895 = (1/2)+(1/2)*sqrt(5)  y = 8.333333333333334 = 25/3\n",
        "intersect",
        "x^2=x+1",
        "3y=25"
    )]
    [InlineData("  q = 2  p = 1\n", "intersect", "p=1", "q=2p", "--variables", "q,p")]
    [InlineData(
        "  x = 4  y = 0\n",
        "intersect",
        "x=b",
        "y",
        "--let",
        "a=2",
        "--let",
        "b=a^2",
        "--box",
        "root(2,3),b,-1,1"
    )]
    [InlineData("t = -sqrt(5+2*sqrt(6)) is a root of t^4-10*t^2+1\n", "roots", "t^4+1=10t^2", "--algebraic")]
    [InlineData("1 real root:\n  x = 1  (multiplicity 2)\n", "roots", "(x^2-1)^2", "--where", "x>0")]
    [InlineData(
        "lie on x^2+y^2-1 = 0.\n1 isolated point:\n  x = 3  y = 4\n",
        "intersect",
        "(x^2+y^2-1)(x-3)",
        "(x^2+y^2-1)(y-4)"
    )]
    [InlineData("4  at t = 2\n       8  between\n", "sweep", "x^2+y^2", "|x|+|y|=2")]
    public void Text_ShowsExactForms(string expected, params string[] arguments) =>
        Assert.Contains(expected, Tool.Run(arguments).Output);

    [Theory]
    [InlineData("column 4: it is not clear", "intersect", "1/2x", "y")]
    [InlineData("for a product write x*y", "intersect", "xy=1", "y")]
    [InlineData("unknown name 'y'; the unknown is x", "roots", "x=y")]
    [InlineData("--let takes NAME=VALUE", "intersect", "a*x", "y", "--let", "a")]
    [InlineData("--let a: column 1", "intersect", "a*x", "y", "--let", "a=x")]
    [InlineData("--variables takes two names", "sweep", "u", "v", "--variables", "u")]
    [InlineData("--where 'x', column 2", "intersect", "x", "y", "--where", "x")]
    [InlineData("add --svg", "intersect", "x", "y", "--spurious")]
    public void BadInput_IsNamed(string message, params string[] arguments)
    {
        Outcome outcome = Tool.Run(arguments);
        Assert.Equal((2, ""), (outcome.Code, outcome.Output));
        Assert.Contains(message, outcome.Error);
    }

    [Fact]
    public void Intersect_NamesTheSharedCurveAndKeepsIsolatedPoints()
    {
        JsonElement answer = Tool.Run("intersect", "(y-x^2)(x-3)", "(y-x^2)(y-4)", "--json").Json;
        Expression common = Expression.Parse(answer.GetProperty("commonCurve").GetString());
        Assert.Equal((0, 1), (common.Evaluate(5, 25).Sign, Math.Abs(common.Evaluate(3, 4).Sign)));
        JsonElement point = answer.GetProperty("isolatedPoints").EnumerateArray().Single();
        Assert.Equal((3, 4), (point.GetProperty("x").GetDouble(), point.GetProperty("y").GetDouble()));
    }

    [Fact]
    public void Sweep_GivesNullForWhatIsInfinite()
    {
        JsonElement sweep = Tool.Run("sweep", "|u|+|u-2|", "v=u", "--where", "u<3", "--json").Json;
        string Rows(string list, params string[] keys) =>
            string.Join(
                ' ',
                sweep
                    .GetProperty(list)
                    .EnumerateArray()
                    .Select(row => string.Join(',', keys.Select(key => row.GetProperty(key).GetRawText())))
            );
        Assert.Equal("2,null 4,1", Rows("levels", "level", "count"));
        Assert.Equal("null,2,0 2,4,2 4,null,1", Rows("intervals", "from", "to", "count"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2, "--spurious")]
    public void Svg_MarksThePointsAndOnRequestTheSpuriousOnes(int spurious, params string[] more)
    {
        using var scratch = new Scratch();
        Assert.Equal(
            0,
            Tool.Run(["intersect", "(x^2+y^2-4)((x-5)^2+y^2)", "|x|+y=1", "--svg", scratch["a.svg"], .. more]).Code
        );
        string[] classes =
        [
            .. XDocument.Load(scratch["a.svg"]).Descendants().Select(element => (string)element.Attribute("class")),
        ];
        int Count(string name) => classes.Count(found => found == name);
        Assert.Equal((2, 2, 1), (Count("point"), Count("line"), Count("speck")));
        Assert.Equal((spurious, spurious / 2), (Count("spurious-point"), Count("spurious second")));
    }
}
