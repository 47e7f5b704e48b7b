using FsCheck;
using FsCheck.Fluent;

namespace TransferPoints.Proofs;

/// <summary>
/// The level curve sqrt((x - A)² + P²) + sqrt((y - B)² + Q²) + SlopeX · x + SlopeY · y = Level, with slopes in tenths.
/// </summary>
internal sealed record Oval(int A, int P, int B, int Q, int SlopeX, int SlopeY, int Level)
{
    /// <summary>Where the two parallel asymptotes x + y = s of a Euclidean curve lie.</summary>
    public (Rational Lower, Rational Upper) Strip =>
        (new(10 * (A + B - Level), 10 - SlopeX), new(10 * (A + B + Level), 10 + SlopeX));

    /// <summary>
    /// Pairs of one cell whose sets are not empty; the second has the first's slopes times <paramref name="turn"/>.
    /// </summary>
    public static Arbitrary<(Oval F, Oval G)> Pairs(int turn, bool statedLengths) =>
        Arb.From(
            from slopeX in Gen.Choose(1, 9)
            from slopeY in statedLengths ? Gen.Choose(1, 9) : Gen.Constant(slopeX)
            from f in With(slopeX, slopeY)
            from g in With(turn * slopeX, turn * slopeY)
            select (f, g)
        );

    /// <summary>Euclidean pairs on opposite routes, whose strips are only a little staggered, up to rounding.</summary>
    public static Arbitrary<(Oval F, Oval G)> StaggeredPairs() =>
        Arb.From(
            from slope in Gen.Choose(1, 5)
            from f in With(slope, slope)
            from g in With(-slope, -slope)
            from stagger in Gen.Choose(1, 5).Two()
            let lower = (f.Strip.Lower + stagger.Item1) * new Rational(10 + slope, 20)
            let upper = (f.Strip.Upper + stagger.Item2) * new Rational(10 - slope, 20)
            select (f, g with { B = (int)(upper + lower).Ceiling() - g.A, Level = (int)(upper - lower).Floor() })
        );

    /// <summary>Pairs of one route, on which riding along x is slower than walking.</summary>
    public static Arbitrary<(Oval F, Oval G)> SlowPairs() =>
        Arb.From(
            from slopeX in Gen.Choose(11, 25)
            from slopeY in Gen.Elements(2, 5, 8, 12, 15, 30)
            from f in With(slopeX, slopeY)
            from g in With(slopeX, slopeY)
            select (f, g)
        );

    /// <summary>The lesser and the greater x + y at which a Euclidean curve's S equals a number.</summary>
    public (Real Lower, Real Upper) WhereSIs(int number)
    {
        Rational slope = new(SlopeX, 10);
        Rational middle = (Strip.Lower + Strip.Upper) / 2;
        Rational half = (Strip.Upper - Strip.Lower) / 2;
        Real reach = Real.Sqrt((half * half) - (number / (1 - (slope * slope))));
        return (middle - reach, middle + reach);
    }

    /// <summary>One of the quartic's four branches; (1, 1) is the level curve.</summary>
    public Expression Branch(int signX, int signY) =>
        (signX * Walk(Expression.X, A, P))
        + (signY * Walk(Expression.Y, B, Q))
        + (new Rational(SlopeX, 10) * Expression.X)
        + (new Rational(SlopeY, 10) * Expression.Y)
        - Level;

    private static Expression Walk(Expression offset, int foot, int height) =>
        Expression.Sqrt(Expression.Pow(offset - foot, 2) + (height * height));

    private static Gen<Oval> With(int slopeX, int slopeY) =>
        from feet in Gen.Choose(-9, 9).Two()
        from heights in Gen.Choose(1, 12).Two()
        from slack in Gen.Choose(1, 30)
        let atFeet = heights.Item1 + heights.Item2 + (((slopeX * feet.Item1) + (slopeY * feet.Item2)) / 10)
        select new Oval(feet.Item1, heights.Item1, feet.Item2, heights.Item2, slopeX, slopeY, atFeet + slack);
}
