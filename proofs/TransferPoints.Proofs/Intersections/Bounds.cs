namespace TransferPoints.Proofs;

/// <summary>
/// The bounds of intersections.md on sampled curves, and the spurious crossings that its bound of 8 rests on.
/// </summary>
public class Bounds(ITestOutputHelper output) : Audit(output)
{
    [Fact]
    public void Bound12_HoldsInEveryCell() =>
        Check(
            Cases.Curves(statedLengths: true),
            premise: HasRationalQuartics,
            claim: c => ResultantDegree(c) <= 12,
            falseTwin: c => ResultantDegree(c) <= 11
        );

    [Fact]
    public void Bound10_HoldsInEveryEuclideanCell() =>
        Check(
            Cases.Curves(),
            premise: HasRationalQuartics,
            claim: c => ResultantDegree(c) <= 10,
            falseTwin: c => ResultantDegree(c) <= 9
        );

    [Fact]
    public void Bound8_OneRouteWastesTwoCrossings() =>
        Check(
            Oval.Pairs(turn: 1, statedLengths: false),
            premise: pair => pair.F.Level != pair.G.Level,
            claim: pair => Opposed(pair).All(count => count >= 1),
            falseTwin: pair => Opposed(pair).All(count => count >= 2),
            count: 60
        );

    [Fact]
    public void Bound8_OneRouteWithStatedLengthsWastesFour() =>
        Check(
            Oval.Pairs(turn: 1, statedLengths: true),
            premise: pair => pair.F.Level != pair.G.Level && pair.F.SlopeX != pair.F.SlopeY,
            claim: pair => Opposed(pair).All(count => count >= 2),
            falseTwin: pair => Opposed(pair).All(count => count >= 3),
            count: 60
        );

    [Fact]
    public void Bound8_OppositeRoutesWasteTwoUnlessStaggered() =>
        Check(
            Oval.Pairs(turn: -1, statedLengths: false),
            premise: pair => Count(pair.F.Branch(1, 1), pair.G.Branch(1, 1)) > 0,
            claim: pair => IsStaggered(pair) || Alike(pair).All(count => count >= 1),
            // The same argument settles the staggered case.
            falseTwin: pair => Alike(pair).All(count => count >= 1),
            count: 150
        );

    private static bool IsStaggered((Oval F, Oval G) pair) =>
        pair.F.Strip.Lower <= pair.G.Strip.Lower && pair.F.Strip.Upper <= pair.G.Strip.Upper;

    private static int[] Opposed((Oval F, Oval G) pair) =>
        [Count(pair.F.Branch(1, -1), pair.G.Branch(-1, 1)), Count(pair.F.Branch(-1, 1), pair.G.Branch(1, -1))];

    private static int[] Alike((Oval F, Oval G) pair) =>
        [Count(pair.F.Branch(1, -1), pair.G.Branch(1, -1)), Count(pair.F.Branch(-1, 1), pair.G.Branch(-1, 1))];

    private static int Count(Expression f, Expression g)
    {
        Intersection answer = CurveIntersector.Intersect(f, g);
        Assert.Equal(IntersectionStatus.Finite, answer.Status);
        return answer.Points.Count;
    }

    private static bool HasRationalQuartics(CurveCase c) =>
        c
            .Curves.Take(2)
            .Select(curve => curve.Reduction.Polynomial)
            .All(quartic =>
                quartic.Degree == 4
                && Enumerable.Range(0, 25).All(term => quartic[term / 5, term % 5].TryGetRational(out _))
            );

    private static int ResultantDegree(CurveCase c) =>
        BivariatePolynomial.Resultant(c.Curves[0].Reduction.Polynomial, c.Curves[1].Reduction.Polynomial).Degree;
}
