namespace TransferPoints.Proofs;

/// <summary>
/// Lemmas 6 and 7: the shape of the ride on a cell. Which case applies is decided by the paper's definitions, not by
/// the library's.
/// </summary>
public class Distances(ITestOutputHelper output) : Audit(output)
{
    [Fact]
    public void Lemma6_AntipodalSegmentsGiveAConcaveRide() =>
        Check(
            Cases.Cells(statedLengths: true),
            premise: c => !Of(c).IsOneEdge && AreAntipodal(c),
            claim: c => Bends(c).All(bend => bend >= 0),
            falseTwin: IsLinear
        );

    [Fact]
    public void Lemma6_OtherSegmentsGiveALinearRide() =>
        Check(
            Cases.Cells(statedLengths: true),
            premise: c => !Of(c).IsOneEdge && !AreAntipodal(c),
            claim: IsLinear,
            falseTwin: c =>
                Bends(Of(c), new(0, Of(c).Lengths.First, 0, Of(c).Lengths.Second), c.Point).All(bend => bend == 0)
        );

    [Fact]
    public void Lemma6_TwoRoutesHaveOppositeSlopes() =>
        Check(
            Cases.Cells(statedLengths: true),
            premise: c => c.Cell.Routes.Count > 1,
            claim: c => c.Cell.Routes is [var a, var b] && a.SlopeX == -b.SlopeX && a.SlopeY == -b.SlopeY,
            // The printed formula, whose slopes are (+, +) and (-, -) however the edges are directed.
            falseTwin: c => Of(c).IsOneEdge || c.Cell.Routes.All(route => route.SlopeX == route.SlopeY)
        );

    [Fact]
    public void Lemma6_TheRoutesGiveTheRide() =>
        Check(
            Cases.Cells(statedLengths: true),
            premise: _ => true,
            claim: c =>
                Of(c).Ride(c.Point.X, c.Point.Y) == c.Cell.Routes.Min(route => route.Length(c.Point.X, c.Point.Y)),
            falseTwin: c => Of(c).Ride(c.Point.X, c.Point.Y) == c.Cell.Routes[0].Length(c.Point.X, c.Point.Y)
        );

    [Fact]
    public void Lemma6_TheSecondPrintedFormulaIsWrong()
    {
        var network = new Network(
            [new("up", 0, 3), new("wp", 4, 3), new("uq", 0, 0), new("wq", 4, 0)],
            [new(0, 1), new(2, 3), new(0, 2), new(1, 3), new(0, 3), new(1, 2)]
        );
        Cell cell = Assert.Single(network.Cells(0, 1), cell => cell.Box.Contains(2, 2));
        var ground = new Ground(network, cell);
        Assert.Equal((1, 3), ground.FirstAntipodes);
        Assert.Equal((1, 3), ground.SecondAntipodes);
        Assert.Equal(7, ground.Ride(2, 2));
        Assert.Equal(9, Real.Min(2 + network.Distance(0, 3) + 4 - 2, 4 - 2 + network.Distance(1, 2) + 2));
    }

    [Fact]
    public void Lemma7_OneSegmentGivesTheDifferenceOfOffsets() =>
        Check(
            Cases.Cells(statedLengths: true),
            premise: c => c.Cell.First == c.Cell.Second,
            claim: c => Bends(c).All(bend => bend <= 0) && IsAlongEdge(c),
            falseTwin: IsLinear
        );

    [Fact]
    public void Lemma7_OuterSegmentsGiveAConcaveRide() =>
        Check(
            Cases.Cells(statedLengths: true),
            premise: AreOuter,
            claim: c => Bends(c).All(bend => bend >= 0),
            falseTwin: IsAlongEdge,
            count: 1500
        );

    [Fact]
    public void Lemma7_OtherSegmentsGiveALinearRide() =>
        Check(
            Cases.Cells(statedLengths: true),
            premise: c => Of(c).IsOneEdge && c.Cell.First != c.Cell.Second && !AreOuter(c),
            claim: c => IsLinear(c) && IsAlongEdge(c),
            falseTwin: c => Of(c).Ride(0, Of(c).Lengths.First) == Of(c).Lengths.First,
            count: 600
        );

    [Fact]
    public void Lemma7_OuterSegmentsNeedStatedLengths() =>
        Check(
            Cases.Cells(statedLengths: true),
            premise: c => Of(c).IsOneEdge,
            claim: c => !AreOuter(c) || c.Network.Edges.Any(edge => edge.Length is not null),
            falseTwin: c => !AreOuter(c)
        );

    private static Ground Of(CellCase c) => new(c.Network, c.Cell);

    private static bool AreAntipodal(CellCase c) =>
        Within(c.Cell.First, Of(c).FirstAntipodes) && Within(c.Cell.Second, Of(c).SecondAntipodes);

    private static bool Within(LinearArcSegment segment, (Real Start, Real End) part) =>
        part.Start <= segment.Start && segment.End <= part.End;

    private static bool AreOuter(CellCase c) =>
        Of(c) is { IsOneEdge: true, FirstAntipodes: var middle }
        && c.Cell.First.End <= middle.Start
        && middle.End <= c.Cell.Second.Start;

    private static bool IsAlongEdge(CellCase c) =>
        Of(c) is var ground && ground.Grid(c.Cell.Box, 2).Append(c.Point).All(p => ground.Ride(p.X, p.Y) == p.Y - p.X);

    private static bool IsLinear(CellCase c) => Bends(c).All(bend => bend == 0);

    private static IEnumerable<int> Bends(CellCase c) => Bends(Of(c), c.Cell.Box, c.Point);

    /// <summary>
    /// For each chord between the corners and the point, the sign of the ride at its middle less the mean at its ends.
    /// </summary>
    private static IEnumerable<int> Bends(Ground ground, Box box, (Real X, Real Y) point)
    {
        (Real X, Real Y)[] ends = [point, (box.X0, box.Y0), (box.X0, box.Y1), (box.X1, box.Y0), (box.X1, box.Y1)];
        return ends.SelectMany(
            (a, i) =>
                ends.Take(i)
                    .Select(b =>
                        (
                            (2 * ground.Ride((a.X + b.X) / 2, (a.Y + b.Y) / 2))
                            - ground.Ride(a.X, a.Y)
                            - ground.Ride(b.X, b.Y)
                        ).Sign
                    )
        );
    }
}
