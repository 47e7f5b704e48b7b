namespace TransferPoints.Formats.Tests;

public class InternalsTests
{
    /// <summary>
    /// Each of these ties the two libraries together. Before adding one, see whether another will do.
    /// </summary>
    [Fact]
    public void Formats_UsesOnlyTheseInternalsOfLocation() =>
        Assert.Equal(
            [
                "Certificate.Clusters",
                "Certificate.set_Clusters",
                "ClusterProof",
                "Journey",
                "Journeys",
                "LegProfile",
                "ProofTree",
                "SetProfile",
                "Solution.InTime",
                "Tangent.StationX",
                "Tangent.StationY",
                "Tangent.set_StationX",
                "Tangent.set_StationY",
            ],
            BorrowedInternals.Of(typeof(StationPlan).Assembly, typeof(Instance).Assembly)
        );
}
