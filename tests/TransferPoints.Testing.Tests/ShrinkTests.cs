namespace TransferPoints.Testing.Tests;

public class ShrinkTests
{
    [Fact]
    public void Networks_ShrinkToOneShortEdge()
    {
        Network network = Conjecture
            .Test(Cases.Networks(statedLengths: true), _ => true, _ => false)
            .Counterexample.Network;
        Assert.Equal(2, network.Nodes.Count);
        Assert.Null(Assert.Single(network.Edges).Length);
        Assert.True(network.Length(0) <= 20);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Cells_ShrinkToABareCycleWhenAntipodal(ulong seed)
    {
        Network network = Conjecture
            .Test(Cases.Cells(), _ => true, c => !c.Cell.IsAntipodal, seed: seed)
            .Counterexample.Network;
        Assert.All(Enumerable.Range(0, network.Nodes.Count), v =>
            Assert.Equal(2, network.Edges.Count(edge => edge.From == v || edge.To == v))
        );
    }

    [Fact]
    public void Curves_ShrinkToTwoPlainTrips()
    {
        CurveCase smallest = Conjecture.Test(Cases.Curves(), _ => true, _ => false).Counterexample;
        Assert.Equal([Real.One, Real.One], smallest.Instance.Trips.Select(trip => trip.Weight));
        Assert.Equal(new Rational(1, 10), smallest.Instance.Alpha);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Curves_KeepTheirPromisesWhenShrunk(bool statedLengths)
    {
        var cases = Cases.Curves(statedLengths);
        Finding<CurveCase> finding = Conjecture.Test(
            cases,
            _ => true,
            c =>
                cases
                    .Shrinker(c)
                    .Append(c)
                    .All(s =>
                        s.Curves.Count >= 2
                        && s.Cell.Box.Contains(s.Point.X, s.Point.Y)
                        && s.Curves.All(curve => curve.Cover != CellCover.Nothing)
                        && (statedLengths || s.Instance.Network.Edges.All(edge => edge.Length is null))
                    ),
            count: 30
        );
        Assert.True(finding.Verdict == Verdict.Survived, finding.ToString());
    }
}
