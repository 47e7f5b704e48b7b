namespace TransferPoints.Algebra.Tests;

public class TraceTests
{
    private static readonly Box Window = new(-4, 4, -4, 4);

    /// <summary>
    /// Each circle has a known length, and is given as a polynomial, through radicals, or with no change of sign.
    /// </summary>
    [Theory]
    [InlineData("x^2+y^2=4")]
    [InlineData("sqrt(x^2+y^2)=2")]
    [InlineData("(x^2+y^2-4)^2")]
    [InlineData("(x^2+y^2-4)^3(x^2+1)")]
    [InlineData("abs(x^2+y^2-4)")]
    public void Trace_GoesAllRoundACircle(string circle)
    {
        CurveTrace trace = new CurveTracer(Expression.Parse(circle)).Trace(Window);
        (double X, double Y)[] points =
        [
            .. trace.Lines.SelectMany(line => line).Select(point => (point.X - 0.5, point.Y - 0.5)),
        ];
        Assert.All(points, point => Assert.Equal(0.25, double.Hypot(point.X, point.Y), tolerance: 1e-3));
        Assert.Equal(
            360,
            points.Select(point => Math.Floor(180 * double.Atan2Pi(point.Y, point.X))).Distinct().Count()
        );
        Assert.Empty(trace.Specks);
        Assert.True(trace.IsComplete);
    }

    [Theory]
    [InlineData("(y-x)((x-2)^2+(y+2)^2)")]
    [InlineData("(y-x)((x-2)^2+(y+2)^2-1e-40)")]
    [InlineData("abs(x-2)+abs(y+2)")]
    [InlineData("sqrt((x-2)^2+1)+sqrt((y+2)^2+1)=2+1e-30")]
    [InlineData("sqrt(-(x-2)^2)+y+2")]
    public void Trace_KeepsSmallOvalsAndIsolatedPoints(string curve)
    {
        (double x, double y) = Assert.Single(new CurveTracer(Expression.Parse(curve)).Trace(Window).Specks);
        Assert.Equal((0.75, 0.25), (Math.Round(x, 6), Math.Round(y, 6)));
    }

    [Theory]
    [InlineData("y=1/x")]
    [InlineData("y=sign(x)")]
    public void Trace_DoesNotBridgeAPoleOrAJump(string curve) =>
        Assert.All(new CurveTracer(Expression.Parse(curve)).Trace(Window).Lines, line =>
            Assert.Single(line.Select(point => point.Y > 0.5).Distinct())
        );
}
