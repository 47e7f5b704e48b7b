namespace TransferPoints.Location;

/// <summary>
/// Two level curves of one cell, FirstX(x) + FirstY(y) = FirstLevel and SecondX(x) + SecondY(y) = SecondLevel. The
/// first rides with slopes (alpha, alpha); the second rides the same route, or the opposite one of an antipodal cell.
/// </summary>
internal readonly record struct CurvePair(
    RoughLeg FirstX,
    RoughLeg FirstY,
    double FirstLevel,
    RoughLeg SecondX,
    RoughLeg SecondY,
    double SecondLevel
)
{
    // Few decimals keep the exact arithmetic short.
    private const int SlopeDecimals = 2;
    private const int LengthDecimals = 3;
    private const int LevelDecimals = 4;

    private static readonly Octaves Heights = new(-6, 5);
    private static readonly Octaves Feet = new(-7, 2);
    private static readonly Octaves CommonPoints = new(-1, 3);

    // By how many times the slope a fast edge's scale exceeds that slope.
    private static readonly Octaves Leads = new(-3, 5);

    public bool IsOneRoute => SecondX.Slope > 0;

    /// <summary>
    /// Draws distances on a log scale, and levels that put both curves through one point, up to rounding.
    /// </summary>
    /// <param name="random">
    /// The sample's numbers. The order in which they are used decides every published sample.
    /// </param>
    /// <param name="statedLengths">Whether the edges have lengths of their own.</param>
    /// <param name="slowShare">
    /// How often such an edge is slower than walking. Its curves are unbounded, and need the slow exact method.
    /// </param>
    public static CurvePair Draw(SampleRandom random, bool statedLengths, double slowShare = 0.004)
    {
        double slope = Math.Round(random.Uniform(0.05, 0.95), SlopeDecimals);
        double secondSlope = random.Sign() * slope;
        double scaleX = statedLengths ? Scale() : 1;
        double scaleY = statedLengths ? Scale() : 1;

        // Moving the origin of an offset changes no count, so the first curve's feet are at 0.
        var firstX = new RoughLeg(scaleX, 0, Height(), slope);
        var firstY = new RoughLeg(scaleY, 0, Height(), slope);
        var secondX = new RoughLeg(scaleX, Signed(Feet), Height(), secondSlope);
        var secondY = new RoughLeg(scaleY, Signed(Feet), Height(), secondSlope);
        double x = Signed(CommonPoints);
        double y = Signed(CommonPoints);
        double firstLevel = Math.Round(firstX.At(x) + firstY.At(y), LevelDecimals);
        double secondLevel = Math.Round(secondX.At(x) + secondY.At(y), LevelDecimals);
        return new CurvePair(firstX, firstY, firstLevel, secondX, secondY, secondLevel);

        double Scale()
        {
            bool isSlow = random.Uniform(0, 1) < slowShare;
            double overSlope = isSlow ? random.Uniform(0.25, 1) : 1 + random.LogScale(Leads);
            return Math.Round(slope * overSlope, LengthDecimals);
        }

        double Height() => Math.Round(random.LogScale(Heights), LengthDecimals);

        double Signed(Octaves sizes) => Math.Round(random.Sign() * random.LogScale(sizes), LengthDecimals);
    }

    /// <summary>The most points that the curves can share without sharing an arc.</summary>
    public int Bound(bool statedLengths)
    {
        bool hasSlowEdge = FirstX.Scale < FirstX.Slope || FirstY.Scale < FirstY.Slope;
        return CrossingBounds.OfPair(IsOneRoute, statedLengths, hasSlowEdge);
    }

    public (Expression F, Expression G) ToExpressions() =>
        (RoughLeg.Curve(FirstX, FirstY, FirstLevel), RoughLeg.Curve(SecondX, SecondY, SecondLevel));
}
