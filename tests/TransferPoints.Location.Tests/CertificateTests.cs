using static TransferPoints.Location.Tests.Instances;

namespace TransferPoints.Location.Tests;

public class CertificateTests
{
    private static readonly Instance Town = Instances.Town(3);
    private static readonly Certificate Proof = Certify(Town);

    [Fact]
    public void Check_AcceptsTheSolversOptimumOnRandomInstances() => Seeds.Check(120, seed =>
        {
            Instance instance = Random(seed);
            Assert.Null(CertificateChecker.Check(instance, Certify(instance)).Fault);
        });

    [Theory]
    [InlineData("1")]
    [InlineData("-1")]
    [InlineData("1e-30")]
    public void Check_RefusesARaisedOrLoweredValue(string change) =>
        Refused("witness covers", Proof with { Value = Proof.Value + N(change) });

    [Fact]
    public void Check_RefusesAMovedWitness()
    {
        Refused("witness covers", Proof with { Points = [Proof.Points[0], Proof.Points[0]] });
        Refused("not two points", Proof with { Points = [Proof.Points[0], Proof.Points[1] with { Offset = 10_000 }] });
    }

    [Fact]
    public void Check_RefusesAWorseWitnessWithItsOwnValue()
    {
        NetworkPoint[] worse = [Proof.Points[0], new(0, 0)];
        Refused("may cover", Proof with { Points = worse, Value = Evaluation.Of(Town, worse).Value });
    }

    [Fact]
    public void Check_RefusesAMissingBox()
    {
        PairProof largest = Proof.Pairs.MaxBy(pair => pair.Tree.Length);
        Refused("pairs of edges", Proof with { Pairs = [.. Proof.Pairs.Skip(1)] });
        Refused("is missing", Proof with { Pairs = [Proof.Pairs[1], .. Proof.Pairs.Skip(1)] });
        Refused("a box is missing", With(largest.Tree[..^1]));
        Refused("may cover", With("."));
        Refused("more than one tree", With(largest.Tree + "."));
        Refused("deeper", With(new string('x', 100_000)));

        Certificate With(string tree) =>
            Proof with
            {
                Pairs = [.. Proof.Pairs.Select(pair => pair == largest ? pair with { Tree = tree } : pair)],
            };
    }

    [Fact]
    public void Check_RefusesAnInstanceWithABetterOptimum()
    {
        // The added trip is far from the witness, so that the witness still covers the value.
        Site[] ends = Sites("5000,0", "5100,0");
        Network Wider(int y) =>
            new(
                [.. Town.Network.Nodes, .. ends.Select(end => end with { Y = y })],
                [.. Town.Network.Edges, new(Town.Network.Nodes.Count, Town.Network.Nodes.Count + 1)]
            );
        Instance With(int y) =>
            new(
                Wider(y),
                [.. Town.Facilities, .. ends],
                [.. Town.Trips, new(Town.Facilities.Count, Town.Facilities.Count + 1, Proof.Value + N("1e-30"))],
                Town.Alpha,
                Town.AcceptanceRatio
            );
        Assert.Contains("may cover", CertificateChecker.Check(With(0), Certify(With(900))).Fault);
    }

    [Fact]
    public void Check_RefusesAFalseConflict()
    {
        Instance With(string level) =>
            new(
                new(Sites("0,0", "40,0"), [new(0, 1)]),
                Sites("6,3", "33,4", "10,3"),
                [new(0, 1, 2, N(level)), new(2, 1, 3, 20)],
                N("0.6")
            );
        Certificate missed = Certify(With("22-1e-30"));
        Assert.Contains("conflict does not hold", CertificateChecker.Check(With("22"), missed).Fault);

        PairProof pair = missed.Pairs[0];
        foreach (
            Func<Tangent, Tangent> forge in new Func<Tangent, Tangent>[]
            {
                t => t with { Vectors = [9, 0, -9, 0] },
                t => t with { Multiplier = -1, Vectors = [0, 0, 0, 0] },
                t => t with { Way = 800 },
            }
        )
        {
            Assert.Contains(
                "conflict does not hold",
                CertificateChecker
                    .Check(
                        With("22-1e-30"),
                        missed with
                        {
                            Pairs =
                            [
                                pair with
                                {
                                    Conflicts = [.. pair.Conflicts.Select(c => c.Select(forge).ToList())],
                                },
                            ],
                        }
                    )
                    .Fault
            );
        }
    }

    [Fact]
    public void Certify_WritesVersion1WhereItReachesAndElseVersion2()
    {
        int edges = Town.Network.Edges.Count;
        Assert.Equal(edges * (edges + 1) / 2, Proof.Pairs.Count);

        Instance served = Town.WithStations([new(0, 0)]);
        Assert.Contains("existing stations", CertificateChecker.Check(served, Proof).Fault);
        Assert.Null(CertificateChecker.Check(served, Certify(served)).Fault);
    }

    private static Certificate Certify(Instance instance) => Certifier.Certify(instance, Solver.Solve(instance));

    private static void Refused(string reason, Certificate certificate) =>
        Assert.Contains(reason, CertificateChecker.Check(Town, certificate).Fault);
}
