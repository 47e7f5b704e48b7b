namespace TransferPoints.Location;

/// <summary>
/// Two level curves of one cell, FirstX(x) + FirstY(y) = FirstLevel and SecondX(x) + SecondY(y) = SecondLevel. The first rides
/// with slopes (alpha, alpha); the second rides the same route, or the opposite one of an antipodal cell.
/// </summary>
internal readonly record struct CurvePair(
    LegSketch FirstX,
    LegSketch FirstY,
    double FirstLevel,
    LegSketch SecondX,
    LegSketch SecondY,
    double SecondLevel
)
{
    public bool IsOneRoute => SecondX.Slope > 0;

    /// <summary>Draws distances on a log scale, and levels that put both curves through one point, up to rounding.</summary>
    /// <param name="random">The sample's numbers.</param>
    /// <param name="statedLengths">Whether the edges have lengths of their own.</param>
    /// <param name="slowShare">How often such an edge is slower than walking. Its curves are unbounded, and need the slow exact method.</param>
    public static CurvePair Draw(SampleRandom random, bool statedLengths, double slowShare = 0.004)
    {
        double alpha = Math.Round(random.Uniform(0.05, 0.95), 2),
            slope = random.Sign() * alpha,
            scaleX = Scale(),
            scaleY = Scale();
        LegSketch firstX = new(scaleX, 0, Height(), alpha),
            firstY = new(scaleY, 0, Height(), alpha);
        LegSketch secondX = new(scaleX, Along(-7, 2), Height(), slope),
            secondY = new(scaleY, Along(-7, 2), Height(), slope);
        double x = Along(-1, 3),
            y = Along(-1, 3);
        return new(
            firstX,
            firstY,
            Math.Round(firstX.At(x) + firstY.At(y), 4),
            secondX,
            secondY,
            Math.Round(secondX.At(x) + secondY.At(y), 4)
        );

        double Scale() =>
            !statedLengths
                ? 1
                : Math.Round(
                    alpha * (random.Uniform(0, 1) < slowShare ? random.Uniform(0.25, 1) : 1 + random.LogScale(-3, 5)),
                    3
                );
        double Height() => Math.Round(random.LogScale(-6, 5), 3);
        double Along(int least, int most) => Math.Round(random.Sign() * random.LogScale(least, most), 3);
    }

    /// <summary>The most points that the curves can share without sharing an arc, as proved in proofs/intersections.md.</summary>
    public int Bound(bool statedLengths) =>
        IsOneRoute && FirstX.Scale > FirstX.Slope && FirstY.Scale > FirstY.Slope ? 8
        : statedLengths ? 12
        : 10;

    public (Expression F, Expression G) ToExpressions() =>
        (Curve(FirstX, FirstY, FirstLevel), Curve(SecondX, SecondY, SecondLevel));

    private static Expression Curve(LegSketch x, LegSketch y, double level) =>
        new CoveringSet(x.ToExact(), y.ToExact(), LegSketch.Exact(level)).ToExpression();
}
