namespace TransferPoints.Proofs;

/// <summary>The repaired candidate set of candidates.md, as <see cref="CellArrangement"/> builds it.</summary>
public class RepairedSet(ITestOutputHelper output) : Audit(output)
{
    [Fact]
    public void Dominates() =>
        Check(
            Cases.Curves(statedLengths: true),
            premise: c => c.HasRationalLengths,
            claim: c => Dominate(c, _ => true),
            falseTwin: c => Dominate(c, kind => kind == CandidateKind.Corner)
        );

    [Fact]
    public void Dominates_WithKinks() =>
        Check(
            Cases.Curves(),
            premise: c =>
                c.HasRationalLengths
                && c.Curves.Any(curve => curve.Expression.ToString().Contains("abs", StringComparison.Ordinal)),
            claim: c => Dominate(c, _ => true),
            falseTwin: c => Dominate(c, kind => kind != CandidateKind.Side)
        );

    [Fact]
    public void Dominates_WithSharedArcs() =>
        Check(
            Cases.Curves(),
            premise: c =>
                c.HasRationalLengths && new CellArrangement(c.Instance, c.Cell).Intersect().SharedArcs.Count > 0,
            claim: c => Dominate(c, _ => true),
            falseTwin: c => Dominate(c, kind => kind != CandidateKind.Side),
            count: 600
        );

    [Theory]
    [InlineData(CandidateKind.Side)]
    [InlineData(CandidateKind.Smallest)]
    [InlineData(CandidateKind.Crossing)]
    public void EveryKindOnACurveIsNeeded(CandidateKind leftOut) =>
        Refute(Cases.Curves(), c => c.HasRationalLengths, c => Dominate(c, kind => kind != leftOut), count: 1000);

    [Fact]
    public void CandidatesCoverWhatTheyClaim() =>
        Check(
            Cases.Curves(statedLengths: true),
            premise: c => c.HasRationalLengths,
            claim: c => ClaimedExcesses(c).All(excess => excess <= 0),
            // A candidate covers its trips with time to spare.
            falseTwin: c => ClaimedExcesses(c).All(excess => excess < 0),
            count: 80
        );

    /// <summary>
    /// Whether all the trips that any point of a grid covers, by the oracle, are covered together at some candidate.
    /// </summary>
    private static bool Dominate(CurveCase c, Func<CandidateKind, bool> keep)
    {
        var arrangement = new CellArrangement(c.Instance, c.Cell);
        var ground = new Ground(c.Instance.Network, c.Cell);
        List<int[]> open = [.. ground.Grid(c.Cell.Box, 8).Select(p => ground.Covered(c.Instance, p.X, p.Y))];
        foreach (Candidate candidate in arrangement.Candidates().Where(candidate => keep(candidate.Kind)))
        {
            IReadOnlyList<int> covered = arrangement.CoveredAt(candidate);
            open.RemoveAll(trips => trips.All(covered.Contains));
            if (open.Count == 0)
                return true;
        }
        return false;
    }

    /// <summary>The oracle's word on each trip that a best candidate claims to cover.</summary>
    private static IEnumerable<int> ClaimedExcesses(CurveCase c)
    {
        var arrangement = new CellArrangement(c.Instance, c.Cell);
        var ground = new Ground(c.Instance.Network, c.Cell);
        return DominatingSet
            .Maximize(arrangement.Candidates(), arrangement.ValueAt)
            .Ties.SelectMany(best =>
                arrangement.CoveredAt(best).Select(t => ground.Excess(c.Instance, t, best.X, best.Y))
            );
    }
}
