namespace TransferPoints.Proofs;

/// <summary>
/// The polynomial identities behind the bounds, with every parameter a symbol. Each comes with a near miss that must
/// fail.
/// </summary>
public class Identities
{
    private static readonly Symbolic X = Symbolic.Of('x'),
        Y = Symbolic.Of('y'),
        K = Symbolic.Of('k'),
        Sigma = Symbolic.Of('σ'),
        Tau = Symbolic.Of('τ');
    private static readonly Symbolic L = Symbolic.Of('L'),
        R = Symbolic.Of('r'),
        S = Symbolic.Of('s');

    [Fact]
    public void Quartic_IsTheProductOfFourBranches()
    {
        Symbolic others = (L - R + S) * (L + R - S) * (L + R + S);
        Assert.True((Quartic(L, R.Squared, S.Squared) - ((L - R - S) * others)).IsZero);
        Assert.False((Quartic(L, R.Squared, S.Squared) - ((L + R + S) * others)).IsZero);
    }

    [Fact]
    public void Quartic_FactorsWhenAPlaceIsOnTheLineOfTheTrack()
    {
        Symbolic v = Symbolic.Of('V'),
            conics = ((L - R).Squared - v) * ((L + R).Squared - v);
        Assert.True((Quartic(L, R.Squared, v) - conics).IsZero);
        Assert.False((Quartic(L, R.Squared + 1, v) - conics).IsZero);
    }

    /// <summary>
    /// The second derivative of sqrt(U) is (2 U U'' - U'²) / (4 U sqrt(U)), and this numerator is a square.
    /// </summary>
    [Fact]
    public void Walk_IsConvex()
    {
        Symbolic step = Symbolic.Of('h'),
            height = Symbolic.Of('p'),
            taylor = Square(Sigma, X + step, 'a', 'p');
        // The terms are U, U' h and U'' h² / 2.
        Symbolic numerator = (4 * taylor.Part("h", 0) * taylor.Part("h", 2)) - taylor.Part("h", 1).Squared;
        Assert.True((numerator - (2 * Sigma * height * step).Squared).IsZero);
        Assert.False((numerator - (2 * height * step).Squared).IsZero);
    }

    [Theory]
    [InlineData(1, 1, 3)]
    [InlineData(-1, -1, 3)]
    [InlineData(1, -1, 4)]
    public void Bound12_TwoQuarticsOfOneCellDifferByACubic(int slopeX, int slopeY, int degree)
    {
        Symbolic first = Curve(Sigma, Tau, K * (X + Y), Y, "apbqd"),
            second = Curve(Sigma, Tau, K * ((slopeX * X) + (slopeY * Y)), Y, "APBQD");
        Assert.Equal((4, 4, degree), (first.Degree("xy"), second.Degree("xy"), (first - second).Degree("xy")));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Bound10_TheEuclideanQuarticHasThreePointsAtInfinity(int slope)
    {
        Symbolic leading = (K.Squared - 1) * (X + Y).Squared * ((K * (X + Y)) - X + Y) * ((K * (X + Y)) + X - Y);
        Assert.True((Curve(1, 1, slope * K * (X + Y), Y, "apbqd").Part("xy", 4) - leading).IsZero);
        Assert.False((Curve(Sigma, Tau, slope * K * (X + Y), Y, "apbqd").Part("xy", 4) - leading).IsZero);
    }

    /// <summary>
    /// Every line x + y = s passes through (1 : -1 : 0), and meets the quartic in only two finite points.
    /// </summary>
    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Bound10_OnePointAtInfinityIsDouble(int slope)
    {
        Assert.Equal(2, Curve(1, 1, slope * K * S, S - X, "apbqd").Degree("x"));
        Assert.Equal(4, Curve(Sigma, Tau, slope * K * S, S - X, "apbqd").Degree("x"));
    }

    private static Symbolic Quartic(Symbolic line, Symbolic u, Symbolic v) =>
        (line.Squared - u - v).Squared - (4 * u * v);

    private static Symbolic Square(Symbolic scale, Symbolic offset, char foot, char height) =>
        (scale * (offset - Symbolic.Of(foot))).Squared + Symbolic.Of(height).Squared;

    /// <summary>The quartic whose two feet, two heights and level are named by five letters.</summary>
    private static Symbolic Curve(Symbolic scaleX, Symbolic scaleY, Symbolic ride, Symbolic y, string names) =>
        Quartic(
            Symbolic.Of(names[4]) - ride,
            Square(scaleX, X, names[0], names[1]),
            Square(scaleY, y, names[2], names[3])
        );
}
