namespace TransferPoints.Proofs;

/// <summary>
/// The bounds of intersections.md on sampled curves, and the spurious crossings that its bounds of 8 and 10 rest on.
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

    /// <summary>
    /// No pair has ten true points. Step 2 needs only that no real point is spurious, which many pairs meet.
    /// </summary>
    [Fact]
    public void Bound8_StaggeredStripsHaveStaggeredGaps() =>
        Check(
            Oval.StaggeredPairs(),
            premise: pair => IsStaggered(pair) && HasGaps(pair.F) && HasGaps(pair.G) && MeetOnlyTruly(pair),
            claim: pair => Outer(pair.F).Lower < Outer(pair.G).Lower && Outer(pair.F).Upper < Outer(pair.G).Upper,
            // Inequality (1) holds without the choice of which curve is f.
            falseTwin: pair => Gap(pair.F) >= Gap(pair.G),
            count: 300
        );

    [Fact]
    public void Bound10_OppositeRoutesWithStatedLengthsWasteTwo() =>
        Check(
            Oval.Pairs(turn: -1, statedLengths: true),
            premise: pair => pair.F.SlopeX != pair.F.SlopeY,
            claim: pair => Alike(pair)[pair.F.SlopeX > pair.F.SlopeY ? 1 : 0] >= 2,
            // It does not matter which slope is the greater.
            falseTwin: pair => Alike(pair)[1] >= 2,
            count: 50
        );

    [Fact]
    public void Bound10_ASlowEdgeWastesTwoIfItsAsymptotesChangeOrder() =>
        Check(
            Oval.SlowPairs(),
            premise: AsymptotesChangeOrder,
            claim: pair => Alike(pair).All(count => count >= 1),
            falseTwin: pair => Alike(pair).All(count => count >= 2),
            count: 300
        );

    private static bool AsymptotesChangeOrder((Oval F, Oval G) pair)
    {
        int a = pair.G.A - pair.F.A;
        int b = pair.G.B - pair.F.B;
        int d = pair.G.Level - pair.F.Level;
        return pair.F.SlopeY > 10 ? Math.Abs(d) < Math.Abs(a + b) : Math.Abs(d + a) < Math.Abs(b);
    }

    private static bool HasGaps(Oval oval) => oval.P != oval.Q;

    /// <summary>The outer ends of the gaps, t₁ and t₄.</summary>
    private static (Real Lower, Real Upper) Outer(Oval oval) => oval.WhereSIs((oval.P - oval.Q) * (oval.P - oval.Q));

    private static Real Gap(Oval oval) =>
        Outer(oval).Upper - oval.WhereSIs((oval.P + oval.Q) * (oval.P + oval.Q)).Upper;

    private static bool MeetOnlyTruly((Oval F, Oval G) pair)
    {
        int truePoints = Count(pair.F.Branch(1, 1), pair.G.Branch(1, 1));
        return truePoints > 0 && truePoints == Count(Quartic(pair.F), Quartic(pair.G));

        static Expression Quartic(Oval oval) => Reduction.Of(oval.Branch(1, 1)).Polynomial.ToExpression();
    }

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
