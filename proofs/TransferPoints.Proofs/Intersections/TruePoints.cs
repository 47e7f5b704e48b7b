namespace TransferPoints.Proofs;

/// <summary>
/// The curves of intersections.md with 8 and with 10 true common points, each as the level curves of two trips on a
/// ring.
/// </summary>
public class TruePoints
{
    private const int Half = 1000,
        Far = 10_000;

    private const string TenFirst = "0 1 0 0.1 300",
        TenSecond = "-1 1 -409.7 0.1 505.36";

    /// <summary>
    /// A curve is given by a, p, b, q and d. The second rides the first one's route (turn 1) or the opposite one.
    /// </summary>
    [Theory]
    [InlineData("0.2", "1", "0 6 0 6 20", "0 0.1 0 0.2 13.4", 1, 8)]
    [InlineData("0.2", "1", "0 0.1 0 0.2 10", "-12.5 50 -12.5 50 103.9", -1, 8)]
    [InlineData("0.04", "0.02", "0 9 0 0.01 45.011", "0.1 55 600 0.01 79.0186", 1, 8)]
    [InlineData("0.5", "0.99", TenFirst, TenSecond, -1, 10)]
    public void Witness_OccursInACell(string alpha, string tau, string first, string second, int turn, int count)
    {
        (Real k, Real scale) = (Rational.Parse(alpha), Rational.Parse(tau));
        Intersection exact = CurveIntersector.Intersect(
            Curve(k, scale, first),
            Curve(turn * k, scale, second),
            exact: true
        );
        Assert.Equal(count, exact.Points.Count);

        Instance instance = Ring(k, scale, Numbers(first), Numbers(second));
        Cell cell = Assert.Single(instance.Network.Cells(0, 1));
        Expression[] curves =
        [
            .. new[] { 1, turn }.Select(
                (slope, trip) =>
                    instance
                        .LevelCurves(cell, trip)
                        .Single(c => c.Direction == Direction.FirstToSecond && c.Route.SlopeX == slope)
                        .Expression
            ),
        ];
        Assert.Equal(
            exact.Points.Select(p => ((p.X + Half).ToDecimal(9), (p.Y + Half).ToDecimal(9))),
            CurveIntersector
                .Intersect(curves[0], curves[1], cell.Box)
                .Points.Select(p => (p.X.ToDecimal(9), p.Y.ToDecimal(9)))
        );
    }

    /// <summary>
    /// Needs no resultant: ten points in order round the first curve are by turns outside and inside the second.
    /// </summary>
    [Fact]
    public void Ten_FollowsFromSignsAlone()
    {
        Real half = new Rational(1, 2),
            tau = new Rational(99, 100),
            room = (tau * tau) - (half * half);
        Expression f = Curve(half, tau, TenFirst),
            g = Curve(-half, tau, TenSecond);
        (Real X, int Side)[] round =
        [
            .. Numbers("-100 -0.2 1 5 100").Select(x => (x, 1)),
            .. Numbers("100 -0.7 -2 -6 -100").Select(x => (x, -1)),
        ];
        Assert.All(round, (point, i) =>
        {
            Real rest = 300 - Real.Sqrt((point.X * point.X) + 1) - (point.X / 2);
            Real y = ((point.Side * Real.Sqrt(Real.Pow(tau * rest, 2) - (room / 100))) - (rest / 2)) / room;
            Assert.Equal((0, i % 2 == 0 ? 1 : -1), (f.Evaluate(point.X, y).Sign, g.Evaluate(point.X, y).Sign));
        });
    }

    private static Real[] Numbers(string text) => [.. text.Split(' ').Select(Expression.ParseConstant)];

    private static Expression Curve(Real slope, Real tau, string numbers)
    {
        Real[] n = Numbers(numbers);
        return Walk(Expression.X - n[0], n[1])
            + Walk(tau * (Expression.Y - n[2]), n[3])
            + (slope * (Expression.X + Expression.Y))
            - n[4];

        static Expression Walk(Expression along, Real height) =>
            Expression.Sqrt(Expression.Pow(along, 2) + (height * height));
    }

    /// <summary>
    /// A ring whose short sides are edges 0 and 1, with the curves' origin at their middles. Lengths are stated only if
    /// tau is not 1.
    /// </summary>
    private static Instance Ring(Real alpha, Real tau, params Real[][] trips)
    {
        return new(
            new(
                [new("a", 0, -Half), new("b", 0, Half), new("c", Far, -tau * Half), new("d", Far, tau * Half)],
                [new(0, 1), new(2, 3, Stated(2 * Half)), new(0, 2, Stated(Far)), new(1, 3, Stated(Far))]
            ),
            trips.SelectMany((n, i) => new Site[] { new($"p{i}", -n[1], n[0]), new($"q{i}", Far + n[3], tau * n[2]) }),
            trips.Select((n, i) => new Trip(2 * i, (2 * i) + 1, 1, n[4] + (alpha * (Far + (2 * Half))))),
            alpha
        );

        Real Stated(Real length) => tau == 1 ? null : length;
    }
}
