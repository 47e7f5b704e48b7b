using static TransferPoints.Location.Tests.Instances;

namespace TransferPoints.Location.Tests;

/// <summary>
/// Certificates of version 2. The solver and the evaluator, which share no code with them, are the oracle.
/// </summary>
public class ClusterCertificateTests
{
    private const int Grid = 4;

    [Fact]
    public void Check_AcceptsTheSolversOptimum()
    {
        var kinds = new List<(int Points, bool HasStations, bool HasClosed)>();
        Seeds.Check(90, seed =>
        {
            if (Draw(seed) is not var (instance, proof))
                return;
            Assert.Null(CertificateChecker.Check(instance, proof).Fault);
            if (proof.Clusters.Tree.Symbols.Length > 1)
                kinds.Add((proof.Points.Count, instance.Stations.Count > 0, instance.Closed.Count > 0));
        });
        Assert.All([1, 2, 3], points => Assert.InRange(kinds.Count(kind => kind.Points == points), 5, int.MaxValue));
        Assert.InRange(kinds.Count(kind => kind.HasStations && kind.HasClosed), 5, int.MaxValue);
    }

    /// <summary>
    /// A worse witness with its own true value makes a false claim, which no tree may prove: not the optimum's, and not
    /// any damaged form of it.
    /// </summary>
    [Fact]
    public void Check_NeverAcceptsAWorseWitness()
    {
        int tried = 0;
        Seeds.Check(90, seed =>
        {
            if (Draw(seed) is not var (instance, proof) || RunnerUp(instance, proof, seed) is not { } worse)
                return;
            tried++;
            Assert.Contains("may cover", CertificateChecker.Check(instance, worse).Fault);
            var random = new Random(seed);
            for (int i = 0; i < 6; i++)
                Assert.False(CertificateChecker.Check(instance, Rearranged(worse, random)).IsValid);
        });
        Assert.InRange(tried, 30, int.MaxValue);
    }

    [Fact]
    public void Check_RefusesEveryKindOfDamage() => Seeds.Check(30, seed =>
        {
            if (Draw(seed) is not var (instance, proof))
                return;
            Assert.All(Damaged(proof, new Random(seed)), damaged =>
                Assert.False(CertificateChecker.Check(instance, damaged).IsValid)
            );
        });

    [Fact]
    public void Check_RefusesAWitnessOnClosedTrack()
    {
        Instance town = Town(3);
        Certificate proof = Certify(town, points: 2);
        Assert.Contains(
            "open track",
            CertificateChecker.Check(town.WithClosed([new(proof.Points[0].Edge)]), proof).Fault
        );
    }

    [Fact]
    public void Check_CountsAnOpenPointBetweenClosedTrack()
    {
        Instance Line(params ClosedTrack[] closed) =>
            new Instance(
                new(Sites("0,0", "40,0"), [new(0, 1)]),
                Sites("10,0", "30,0"),
                [new(0, 1, 7, 10)],
                N("0.5")
            ).WithClosed(closed);
        Instance points = Line(new(0, null, 10), new(0, 10, 30), new(0, 30, null));
        Instance missed = Line(new(0, null, 10), new(0, 10, N("30+1e-30")), new(0, N("30+1e-30"), null));
        Assert.Equal(7, Certify(points, 2).Value);
        Assert.Null(CertificateChecker.Check(points, Certify(points, 2)).Fault);

        Certificate none = Certify(missed, 2);
        Assert.Null(CertificateChecker.Check(missed, none).Fault);
        Assert.Contains(
            "may cover 7",
            CertificateChecker.Check(points, none with { Points = [new(0, 10), new(0, 10)] }).Fault
        );
    }

    /// <summary>The first trip needs x &lt;= 10 and the second x &gt;= 10, both to the station at 40.</summary>
    [Theory]
    [InlineData("0", 5)]
    [InlineData("1e-30", 3)]
    public void Check_DecidesATieWithAnExistingStation(string miss, int value)
    {
        Instance With(string gap) =>
            new(
                new(Sites("0,0", "40,0"), [new(0, 1)]),
                Sites("2,6", "18,6", "40,0"),
                [new(0, 2, 2, 13 - N(gap)), new(1, 2, 3, 13)],
                N("0.1"),
                stations: [new(0, 40)]
            );
        Certificate proof = Certify(With(miss), points: 1);
        Assert.Equal(value, proof.Value);
        Assert.Null(CertificateChecker.Check(With(miss), proof).Fault);
        Assert.Equal(value == 5, CertificateChecker.Check(With("0"), proof).IsValid);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void Check_NeedsFewConflictsForANarrowMissAndRefusesForgedOnes(int points)
    {
        // Three stations cover either both near trips, or the far one and as many as two stations do.
        Instance With(string level) =>
            new(
                new(Sites("0,0", "40,0", "400,0", "800,0"), [new(0, 1), new(2, 3)]),
                Sites("6,3", "33,4", "10,3", "400,0", "800,0"),
                [new(0, 1, 2, N(level)), new(2, 1, 3, 20), new(3, 4, points - 2, 240)],
                N("0.6"),
                stations: points == 3 ? [new(1, 0)] : []
            );
        Instance missed = With("22-1e-30");

        // The search does not settle so narrow a miss among three stations, so the best points are given.
        NetworkPoint[] best = [new(0, 12), new(0, 30), new(0, 8)];
        Certificate proof = Certifier.Prove(missed, points == 3 ? 5 : 3, best[..points], progress: null);
        ProofTree tree = proof.Clusters.Tree;
        Assert.Null(CertificateChecker.Check(missed, proof).Fault);
        Assert.InRange(tree.Conflicts.Count, 1, 500);
        Assert.False(CertificateChecker.Check(With("22"), proof).IsValid);

        Func<Tangent, Tangent>[] forgeries =
        [
            t => t with { Vectors = [9, 0, -9, 0] },
            t => t with { Multiplier = -1, Vectors = [0, 0, 0, 0] },
            t => t with { Way = 800 },
            t => t with { StationX = t.StationY, StationY = t.StationX },
            t => t with { StationY = points },
            t => t with { StationY = Way.Existing },
        ];
        Assert.All(forgeries, forge =>
        {
            ProofTree forged = tree with { Conflicts = [.. tree.Conflicts.Select(c => c.Select(forge).ToList())] };
            Assert.Contains("conflict does not hold", CertificateChecker.Check(missed, WithTree(proof, forged)).Fault);
        });
    }

    /// <summary>The whole numbers against the exact least time, also for tiny parts and places on the track.</summary>
    [Fact]
    public void Bounds_AgreeWithExactTimesOutsideTheMargin()
    {
        int compared = 0;
        Seeds.Check(24, seed =>
        {
            var random = new Random(seed);
            Instance instance = Random(
                seed,
                withStations: seed % 2 == 0,
                origin: seed % 3 == 0 ? 1_000_000_000_000 : 0
            );
            var demand = new ProofDemand(instance, merges: true);
            var track = new CutTrack(instance, demand.Ruler, instance.Stations, []);
            var model = new ProofModel(
                instance,
                demand,
                track,
                Enumerable.Range(0, track.Open.Count),
                instance.TotalWeight
            );
            ProofRegion[] box = [Part(), Part()];
            foreach (RouteBound route in model.Bounds.Routes(box))
            {
                foreach (ProofFlow flow in demand.Flows.Take(4))
                {
                    if (model.Exact.LeastTime(box, route.Way.For(flow.Trip, boardsAtY: false)) is not { } time)
                        continue;
                    Real spare = (demand.Level(flow.Trip) - time) * (1L << 40) / demand.Ruler.Extent;
                    Real over = route.Spare(flow, boardsAtY: false) - spare;
                    Assert.True(over.Sign >= 0 && over < model.Margin, $"the bound is off by {over.ToDouble()} units");
                    compared++;
                }
            }

            ProofRegion Part()
            {
                int piece = random.Next(track.Open.Count);
                var part = new ProofRegion(piece, piece, 0, 1);
                for (int cuts = random.Next(2) == 0 ? random.Next(3) : random.Next(60); cuts > 0; cuts--)
                    part = random.Next(2) == 0 ? part.Halve().Lower : part.Halve().Upper;
                return part;
            }
        });
        Assert.InRange(compared, 300, int.MaxValue);
    }

    [Fact]
    public void Progress_Rises()
    {
        Instance town = Town(4);
        var written = new Shares();
        var read = new Shares();
        Certificate proof = Certifier.CertifyByClusters(town, Solver.Solve(town, new() { Points = 3 }), written);
        Assert.True(CertificateChecker.CheckWithProgress(town, proof, read).IsValid);
        Assert.All([written, read], shares =>
        {
            Assert.Equal(shares.Order(), shares);
            Assert.InRange(shares[^1], 0.1, 1);
        });
    }

    [Fact]
    public void Certificates_RefuseTheModelWithSpeeds()
    {
        Instance town = Town(3);
        Instance timed = Instance.WithTravel(
            town.Network,
            town.Facilities,
            town.Trips,
            new() { AccessSpeed = 1, RideSpeed = 3 },
            town.AcceptanceRatio
        );
        Assert.Contains("alpha only", Certifier.Obstacle(timed, 2));
        Assert.Contains("alpha only", CertificateChecker.Check(timed, Certify(town, 2)).Fault);
    }

    private static Certificate Certify(Instance instance, int points) =>
        Certifier.CertifyByClusters(instance, Solver.Solve(instance, new() { Points = points }));

    /// <summary>One to three new stations, with and without existing ones and closed track.</summary>
    private static (Instance Instance, Certificate Proof)? Draw(int seed)
    {
        var random = new Random(seed);
        int points = 1 + (seed % 3);
        Instance instance = Random(seed, withStations: points == 1 || random.Next(2) == 0);
        if (random.Next(2) == 0)
            instance = instance.WithClosed(Enumerable.Range(0, random.Next(1, 4)).Select(_ => Closed()));
        if (instance.OpenTrack.Count == 0)
            return null;
        Solution solution = Solver.Solve(instance, new() { Points = points });
        if (solution.Status != SolveStatus.Optimal || !solution.Points.All(point => point.Offset.IsRadical))
            return null;
        return (instance, Certifier.CertifyByClusters(instance, solution));

        ClosedTrack Closed()
        {
            int edge = random.Next(instance.Network.Edges.Count);
            int from = random.Next(Grid);
            Real step = instance.Network.Length(edge) / Grid;
            return random.Next(5) == 0 ? new(edge) : new(edge, from * step, random.Next(from + 1, Grid + 1) * step);
        }
    }

    /// <summary>The best of some witnesses that have one station moved and cover less, with its value.</summary>
    private static Certificate RunnerUp(Instance instance, Certificate proof, int seed)
    {
        int moved = seed % proof.Points.Count;
        IEnumerable<Certificate> worse =
            from edge in Enumerable.Range(0, instance.Network.Edges.Count)
            from step in Enumerable.Range(0, Grid + 1)
            let point = new NetworkPoint(edge, instance.Network.Length(edge) * step / Grid)
            where instance.IsOpen(point)
            let points = proof.Points.Select((old, i) => i == moved ? point : old).ToArray()
            let value = Evaluation.Of(instance, points).Value
            where value < proof.Value
            select proof with
            {
                Points = points,
                Value = value,
            };
        return worse.MaxBy(certificate => certificate.Value);
    }

    /// <summary>Damage that leaves a well-formed tree, so that only its bounds can give it away.</summary>
    private static Certificate Rearranged(Certificate proof, Random random)
    {
        (IReadOnlyList<int> pieces, ProofTree tree) = proof.Clusters;
        int at = random.Next(tree.Symbols.Length);
        string station = $"{random.Next(proof.Points.Count)}";
        string symbol = tree.Symbols[at] == ProofTree.Leaf ? $"{station}.." : station;
        if (random.Next(3) > 0)
            return WithTree(proof, tree with { Symbols = tree.Symbols.Remove(at, 1).Insert(at, symbol) });
        return proof with { Clusters = new ClusterProof([.. pieces.OrderBy(_ => random.Next())], tree) };
    }

    private static IEnumerable<Certificate> Damaged(Certificate proof, Random random)
    {
        (IReadOnlyList<int> pieces, ProofTree tree) = proof.Clusters;
        int at = random.Next(tree.Symbols.Length);
        yield return proof with
        {
            Value = proof.Value + N("1e-30"),
        };
        yield return proof with
        {
            Value = proof.Value - N("1e-30"),
        };
        yield return proof with
        {
            Points = [],
        };
        yield return proof with
        {
            Points = [new(-1, 0), .. proof.Points.Skip(1)],
        };
        yield return proof with
        {
            Points = [proof.Points[0] with { Offset = 1000 }, .. proof.Points.Skip(1)],
        };
        yield return proof with
        {
            Clusters = new ClusterProof([.. pieces.Skip(1)], tree),
        };
        yield return proof with
        {
            Clusters = new ClusterProof([pieces[0] + 1, .. pieces.Skip(1)], tree),
        };
        yield return WithTree(proof, tree with { Conflicts = [.. tree.Conflicts, []] });
        yield return WithSymbols(tree.Symbols[..at]);
        yield return WithSymbols(tree.Symbols.Remove(at, 1));
        yield return WithSymbols(tree.Symbols.Insert(at, "."));
        yield return WithSymbols(tree.Symbols.Insert(at, "c"));
        yield return WithSymbols(tree.Symbols.Insert(at, $"{proof.Points.Count}."));

        // The writer halves a box only if it is no leaf, so to prune a halving loses the proof.
        if (tree.Symbols.LastIndexOfAny(['0', '1', '2']) is var last and >= 0 && tree.Conflicts.Count == 0)
            yield return WithSymbols(tree.Symbols.Remove(last, 2));

        Certificate WithSymbols(string symbols) => WithTree(proof, tree with { Symbols = symbols });
    }

    private static Certificate WithTree(Certificate proof, ProofTree tree) =>
        proof with
        {
            Clusters = proof.Clusters with { Tree = tree },
        };

    private sealed class Shares : List<double>, IProgress<double>
    {
        public void Report(double value) => Add(value);
    }
}
