using TransferPoints.Formats;
using TransferPoints.Tests;

namespace TransferPoints.Proofs;

/// <summary>The counterexamples of candidates.md to Theorem 17 and Corollary 18, in exact arithmetic.</summary>
public class PrintedSet
{
    [Fact]
    public void Corollary18_FailsOnATree()
    {
        Instance instance = InstanceReader.Read(Repository.Case("strips.json")).Instance;
        Cell cell = Assert.Single(instance.Network.Cells(0, 2));
        Assert.Equal(CellType.Convex, cell.Type);
        MissesTheOptimum(
            instance,
            cell,
            [("(14+2*sqrt(22))/3", "0"), ("0", "(4*sqrt(15-8*sqrt(2))+2*sqrt(2)-8)/3")],
            other: (10, 0),
            best: (3, 0)
        );
    }

    [Fact]
    public void Theorem17_FailsOnAntipodalSegments()
    {
        var instance = new Instance(
            new(
                [
                    new("a", 0, 0),
                    new("b", 0, 10),
                    new("c", 40, 0),
                    new("d", 40, 10),
                    new("e", new Rational(169, 4), 10),
                ],
                [new(0, 1), new(2, 3), new(0, 2), new(1, 3), new(2, 4), new(3, 4)]
            ),
            [new("P", -1, 5), new("Q", -1, 7), new("R", 46, new Rational(9, 2))],
            [new(0, 2, 1, new Rational(63, 2)), new(1, 2, 1, new Rational(65, 2))],
            new Rational(1, 2)
        );
        Cell cell = Assert.Single(instance.Network.Cells(0, 1), cell => cell.Box == new Box(1, 10, 0, 1));
        Assert.Equal(CellType.Concave, cell.Type);
        MissesTheOptimum(instance, cell, [("4-2*sqrt(6)/3", "0"), ("6+2*sqrt(6)/3", "0")], other: (1, 0), best: (5, 0));
    }

    private static void MissesTheOptimum(
        Instance instance,
        Cell cell,
        (string X, string Y)[] chosen,
        (int X, int Y) other,
        (int X, int Y) best
    )
    {
        // One curve a trip meets the cell and the two do not meet there, so the printed set is one chosen point on
        // each, and any other.
        LevelCurve[] curves = [.. instance.LevelCurves(cell).Where(curve => curve.Cover != CellCover.Nothing)];
        Assert.Equal([0, 1], curves.Select(curve => curve.Trip));
        Intersection crossings = CurveIntersector.Intersect(
            curves[0].Expression,
            curves[1].Expression,
            cell.Box,
            exact: true
        );
        Assert.Equal((IntersectionStatus.Finite, 0), (crossings.Status, crossings.Points.Count));

        var ground = new Ground(instance.Network, cell);
        for (int trip = 0; trip < 2; trip++)
        {
            Real x = Expression.ParseConstant(chosen[trip].X),
                y = Expression.ParseConstant(chosen[trip].Y);
            Assert.True(cell.Box.Contains(x, y));
            Assert.Equal((0, 1), (ground.Excess(instance, trip, x, y), ground.Excess(instance, 1 - trip, x, y)));
        }
        Assert.Empty(ground.Covered(instance, other.X, other.Y));
        Assert.Equal([0, 1], ground.Covered(instance, best.X, best.Y));

        var repaired = new CellArrangement(instance, cell);
        Assert.Equal(2, DominatingSet.Maximize(repaired.Candidates(), repaired.ValueAt).Value);
    }
}
