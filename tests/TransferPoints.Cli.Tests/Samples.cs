using TransferPoints.Algebra;
using TransferPoints.Formats;
using TransferPoints.Location;

namespace TransferPoints.Cli.Tests;

/// <summary>The C# of the README and the docs, word for word, with what its comments claim asserted after it.</summary>
public class Samples
{
    [Fact]
    public void Solve()
    {
        Environment.CurrentDirectory = Repository.Root;

        LoadedInstance city = InstanceReader.Read("examples/city.json");
        Solution best = Solver.Solve(city.Instance);
        Console.WriteLine(ResultText.Of(city, best));

        Assert.Equal(Solver.Solve(city.Instance, new() { Method = SolveMethod.FiniteDominatingSet }).Value, best.Value);
    }

    [Fact]
    public void Numbers()
    {
        Real nested = Real.Sqrt(5 + (2 * Real.Sqrt(6)));
        bool same = nested == Real.Sqrt(2) + Real.Sqrt(3); // true, and proved
        string digits = nested.ToDecimal(20); // 3.14626436994197234233

        Assert.Equal((true, "3.14626436994197234233"), (same, digits));
    }

    [Fact]
    public void Expressions()
    {
        Expression x = Expression.X;
        Expression y = Expression.Y;
        Expression curve = Expression.Sqrt((x * x) + 1) + y - 3;
        string slope = curve.Differentiate(x).ToString(); // x/sqrt(x^2+1)
        Real? height = curve.Evaluate(0, 5); // 3
        Reduction reduced = Reduction.Of(curve); // -x^2+y^2-6*y+8, where y <= 3

        Assert.Equal(("x/sqrt(x^2+1)", (Real)3, "-x^2+y^2-6*y+8"), (slope, height, reduced.Polynomial.ToString()));
        Assert.Equal(
            [true, false],
            new Real[] { 2, 4 }.Select(at => reduced.Conditions.All(condition => condition.HoldsAt(0, at)))
        );
    }

    [Fact]
    public void Intersect()
    {
        Intersection meet = CurveIntersector.Intersect(Expression.Parse("x^2+y^2=4"), Expression.Parse("y=x^3"));
        AlgebraicPoint right = meet.Points[1];
        int? side = right.SignOf(Expression.Parse("x^6+x^2-4")); // 0, exactly
        string x = right.X.ToDecimal(12); // 1.174221742317

        Assert.Equal((2, 0), (meet.Points.Count, side));
        Assert.Equal("1.174221742317", x);
    }

    [Fact]
    public void Polynomials()
    {
        BivariatePolynomial line = BivariatePolynomial.Parse("2y");
        BivariatePolynomial cubic = BivariatePolynomial.Parse("y^3-7y+7");
        Polynomial resultant = BivariatePolynomial.Resultant(line, cubic); // 56
        Factorization<Polynomial> parts = Polynomial.Parse("2x^4-2").Factor(); // 2 (x-1) (x+1) (x^2+1)

        Assert.Equal<Real>([56, 2], [.. resultant.Coefficients, parts.Constant]);
        Assert.Equal(
            ["x+1", "x-1", "x^2+1"],
            parts.Factors.Select(part => $"{part.Factor.ToExpression()}").Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public void Cells()
    {
        Environment.CurrentDirectory = Repository.Root;

        Instance trapezoid = InstanceReader.Read("examples/trapezoid.json").Instance;
        Cell antipodal = trapezoid.Network.Cells(0, 1).Single(cell => cell.IsAntipodal);
        var arrangement = new CellArrangement(trapezoid, antipodal);
        int crossings = arrangement.Intersect().Crossings.Count; // 5
        Real most = DominatingSet.Maximize(arrangement.Candidates(), arrangement.ValueAt)!.Value; // 2

        Assert.Equal((5, (Real)2), (crossings, most));
    }

    [Fact]
    public void Build()
    {
        Site[] stops = [new("west", 0, 0), new("east", 40, 0)];
        Site[] places = [new("home", 0, 4), new("work", 40, 4)];
        var line = new Network(stops, [new Edge(0, 1)]);
        var instance = new Instance(
            line,
            places,
            [new Trip(0, 1, Weight: 120, Acceptance: Rational.Parse("30.4"))],
            alpha: new Rational(3, 5)
        );
        Solution best = Solver.Solve(instance); // 120, at the offsets 3 and 37 and nowhere else
        bool proved = CertificateChecker.Check(instance, Certifier.Certify(instance, best)).IsValid;

        Assert.Equal<Real>([120, 3, 37], [best.Value, .. best.Points.Select(point => point.Offset)]);
        Assert.True(proved);
    }
}
