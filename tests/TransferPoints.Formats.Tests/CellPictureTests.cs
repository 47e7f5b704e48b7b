using System.Xml.Linq;
using static TransferPoints.Formats.Tests.Plans;

namespace TransferPoints.Formats.Tests;

public sealed class CellPictureTests
{
    [Theory]
    [InlineData("examples/trapezoid.json", 0, 1)]
    [InlineData("examples/trapezoid.json", 2, 2)]
    [InlineData("examples/city.json", 0, 7)]
    [InlineData("examples/city.json", 2, 4)]
    [InlineData("tests/cases/touching.json", 0, 0)]
    [InlineData("tests/cases/strips.json", 0, 1)]
    public void Write_DrawsEveryCurveOnItsEquation(string file, int first, int second)
    {
        LoadedInstance input = InstanceReader.Read(Repository.File(file));
        Assert.NotEqual(
            0,
            input.Instance.Network.Cells(first, second).Select((cell, number) => CheckCurves(input, cell, number)).Sum()
        );
    }

    [Fact]
    public void Write_PlacesOnTheTrack_KeepsTheKinks()
    {
        LoadedInstance input = Line(new("A", 10, 0), new("B", 30, 0), 15);
        Cell cell = input.Instance.Network.Cells(0, 0).Single();
        Assert.NotEqual(0, CheckCurves(input, cell, 0));

        // |x - 10| + |y - 30| + (y - x) / 2 = 15 is a kite.
        XElement picture = Draw(new(input, 0, 0));
        Xy[] drawn =
        [
            .. picture.OfClass("curve").Single().Runs().Single().Select(pixel => Offsets(picture, cell.Box, pixel)),
        ];
        Assert.All(new Xy[] { new(10 - (10 / 3.0), 30), new(20, 30), new(10, 20), new(10, 30 + (10 / 3.0)) }, corner =>
            Assert.Contains(drawn, point => (point - corner).Length < 0.02)
        );
    }

    [Fact]
    public void Write_Trapezoid_MarksThePapersCrossings()
    {
        LoadedInstance input = Example("trapezoid");
        XElement picture = Draw(new(input, 0, 1) { Cell = 1 });
        Box box = input.Instance.Network.Cells(0, 1).ElementAt(1).Box;
        Xy[] marks =
        [
            .. picture
                .OfClass("crossing")
                .Select(mark => Offsets(picture, box, new(mark.Number("cx"), mark.Number("cy"))))
                .OrderBy(mark => mark.X),
        ];
        Xy[] expected =
        [
            new(2.09967, 3.90033),
            new(2.36537, 2.47918),
            new(3.43196, 2.18497),
            new(3.63833, 2.36167),
            new(3.88959, 1.63706),
        ];
        Assert.Equal(expected, marks, (a, b) => (a - b).Length < 1e-3);
        Assert.Single(picture.OfClass("tie"));
    }

    [Fact]
    public void Write_ByDefault_DrawsAllCells() =>
        Assert.Equal(3, Draw(new(Example("trapezoid"), 0, 1)).OfClass("cell").Length);

    [Fact]
    public void Write_SomeTrips_DrawsOnlyThose() =>
        Assert.Equal(
            1,
            Draw(new(Example("trapezoid"), 0, 1) { Trips = [1] }).OfClass("flow").Single().Number("data-trip")
        );

    [Fact]
    public void Write_SetOfOnePoint_RingsIt()
    {
        LoadedInstance input = InstanceReader.Read(Repository.Case("one-point.json"));
        XElement picture = Draw(new(input, 0, 0)),
            ring = picture.OfClass("speck").Single();
        Assert.InRange(
            (
                Offsets(
                    picture,
                    input.Instance.Network.Cells(0, 0).Single().Box,
                    new(ring.Number("cx"), ring.Number("cy"))
                ) - new Xy(3, 37)
            ).Length,
            0,
            0.01
        );
        Assert.Single(picture.OfClass("outside"));
    }

    [Fact]
    public void Write_SetMissedByLessThanRounding_IsEmpty()
    {
        XElement picture = Draw(new(InstanceReader.Read(Repository.Case("one-point-missed.json")), 0, 0));
        Assert.Empty(picture.OfClass("flow"));
        Assert.Contains("No level curve", picture.Value, StringComparison.Ordinal);
    }

    [Fact]
    public void Write_SeparateEdges_SaysSo()
    {
        Instance trapezoid = Example("trapezoid").Instance;
        var input = new LoadedInstance(
            new(
                new(trapezoid.Network.Nodes, trapezoid.Network.Edges.Take(2)),
                trapezoid.Facilities,
                trapezoid.Trips,
                trapezoid.Alpha
            )
        );
        Assert.Contains("not connected", Draw(new(input, 0, 1)).Value, StringComparison.Ordinal);
    }

    [Fact]
    public void Write_NoSuchCell_Throws() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Draw(new(Example("trapezoid"), 0, 1) { Cell = 3 }));

    private static XElement Draw(CellPicture picture) => XElement.Parse(Written(picture.Write));

    private static LoadedInstance Line(Site from, Site to, int level) =>
        new(
            new(
                new([new("u", 0, 0), new("w", 40, 0)], [new(0, 1)]),
                [from, to],
                [new(0, 1, 1, level)],
                new Rational(1, 2)
            )
        );

    /// <summary>
    /// Checks a cell's picture against the exact curves, at each vertex and between vertices, and counts the points
    /// checked.
    /// </summary>
    private static int CheckCurves(LoadedInstance input, Cell cell, int number)
    {
        Instance instance = input.Instance;
        XElement picture = Draw(new(input, cell.First.Edge, cell.Second.Edge) { Cell = number });
        (int Trip, Xy[][] Runs)[] drawn =
        [
            .. picture
                .OfClass("curve")
                .Select(path =>
                    ((int)(path.Attribute("data-trip") ?? path.Parent.Attribute("data-trip")), path.Runs())
                ),
        ];
        Assert.Equal(
            new CellArrangement(instance, cell)
                .Curves.Where(curve => curve.Cover == CellCover.Part)
                .Select(curve => Flow(curve.Trip))
                .Distinct()
                .Order(),
            drawn.Select(curve => Flow(curve.Trip)).Order()
        );
        (int Trip, Xy Pixel)[] points =
        [
            .. from curve in drawn
            from run in curve.Runs
            from pixel in run.Concat(run.Zip(run.Skip(1), (a, b) => a.Towards(b, 0.5)))
            select (curve.Trip, pixel),
        ];
        Assert.All(points, point =>
            AssertOnCurve(instance, cell, point.Trip, Offsets(picture, cell.Box, point.Pixel), 4e-4)
        );
        return points.Length;

        (int, int) Flow(int trip) =>
            (
                Math.Min(instance.Trips[trip].From, instance.Trips[trip].To),
                Math.Max(instance.Trips[trip].From, instance.Trips[trip].To)
            );
    }
}
