namespace TransferPoints.Location.Tests;

public class InternalsTests
{
    /// <summary>
    /// Each of these ties the two libraries together. Before adding one, see whether another will do.
    /// </summary>
    [Fact]
    public void Location_UsesOnlyTheseInternalsOfAlgebra() =>
        Assert.Equal(
            [
                "AlgebraicPoint.Joint",
                "BigFloat",
                "CurveIntersector.Unordered",
                "ExactOrder",
                "FixedPoint",
                "FractionSum",
                "LongSum",
                "SimpleNumbers",
                "WorkBudget",
            ],
            BorrowedInternals.Of(typeof(Instance).Assembly, typeof(Real).Assembly)
        );
}
