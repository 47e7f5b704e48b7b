namespace TransferPoints.Location;

/// <summary>
/// Verifies a certificate of either version. The checker uses the instance's raw data, whole numbers and the exact
/// number types, and nothing of the solver or of its travel model. No floating point decides anything.
/// </summary>
public static class CertificateChecker
{
    /// <summary>
    /// Decides whether the certificate proves that no new stations, as many as its witness has, cover more than it
    /// does.
    /// </summary>
    /// <exception cref="UndecidedException">An exact comparison was past the limits.</exception>
    public static CertificateVerdict Check(
        Instance instance,
        Certificate certificate,
        CancellationToken cancellationToken = default
    ) => CheckWithProgress(instance, certificate, progress: null, cancellationToken);

    /// <summary>The same as <see cref="Check"/>, and reports the share that is done, from 0 to 1.</summary>
    /// <exception cref="UndecidedException">An exact comparison was past the limits.</exception>
    public static CertificateVerdict CheckWithProgress(
        Instance instance,
        Certificate certificate,
        IProgress<double>? progress,
        CancellationToken cancellationToken = default
    )
    {
        using WorkBudget work = WorkBudget.BeginUnlimited(cancellationToken);
        string? fault = Unreached(instance)
            ?? FaultOfShape(instance, certificate)
            ?? FaultOfProof(instance, certificate, progress);
        return fault is null ? CertificateVerdict.Valid : CertificateVerdict.Invalid(fault);
    }

    /// <summary>Why the rules say nothing about an instance, or null when they do.</summary>
    internal static string? Unreached(Instance instance) =>
        instance.TravelSettings is null
            ? null
            : "certificates reach the model with alpha only, not the one with speeds, acceleration and stops";

    private static string? FaultOfShape(Instance instance, Certificate certificate)
    {
        int points = certificate.Points.Count;
        bool isOpen = certificate.Points.All(point => IsOnOpenTrack(instance, point));
        if (certificate.Clusters is not null)
        {
            int most = ProofTree.HalvingsOfVersion2.Length;
            return points >= 1 && points <= most && isOpen
                ? null
                : $"the witness is not 1 to {most} points of open track";
        }

        if (instance.Stations.Count > 0)
            return "a certificate of version 1 does not reach instances with existing stations";
        long edges = instance.Network.Edges.Count;
        long pairs = edges * (edges + 1) / 2;
        if (certificate.Pairs.Count != pairs)
            return $"it has {certificate.Pairs.Count} pairs of edges, and the instance has {pairs}";
        return points == 2 && isOpen ? null : "the witness is not two points of open track";
    }

    private static bool IsOnOpenTrack(Instance instance, NetworkPoint point) =>
        point.Edge >= 0
        && point.Edge < instance.Network.Edges.Count
        && point.Offset.Sign >= 0
        && point.Offset <= CutTrack.LengthOf(instance.Network, point.Edge)
        && !instance.Closed.Any(closed => closed.Edge == point.Edge && CutTrack.Forbids(closed, point.Offset));

    /// <summary>The value is the optimum if some points reach it, and none exceed it.</summary>
    private static string? FaultOfProof(Instance instance, Certificate certificate, IProgress<double>? progress)
    {
        // The conflicts of version 1 name every trip on its own.
        var demand = new ProofDemand(instance, merges: certificate.Clusters is not null);
        var built = new CutTrack(instance, demand.Ruler, instance.Stations.Concat(certificate.Points), closed: []);
        Real covered = demand.WeightOf(new StationRides(built, demand, instance.BoardingTime).Covered());
        if (covered != certificate.Value)
            return $"the witness covers {covered}, not the value {certificate.Value}";

        if (certificate.Clusters is not { } proof)
            return FaultOfPairs(instance, demand, certificate, progress);

        var track = new CutTrack(instance, demand.Ruler, instance.Stations, instance.Closed);
        if (!proof.Pieces.Order().SequenceEqual(Enumerable.Range(0, track.Open.Count)))
            return $"it does not list each of the instance's {track.Open.Count} pieces of open track once";
        var model = new ProofModel(instance, demand, track, proof.Pieces, certificate.Value);
        var everywhere = new ProofRegion(0, track.Open.Count - 1, 0, 1);
        return new TreeReader(model, proof.Tree, progress).Fault([.. certificate.Points.Select(_ => everywhere)]);
    }

    /// <summary>Version 1 bounds the whole network, closed or not, so its pieces are the edges.</summary>
    private static string? FaultOfPairs(
        Instance instance,
        ProofDemand demand,
        Certificate certificate,
        IProgress<double>? progress
    )
    {
        var track = new CutTrack(instance, demand.Ruler, stations: [], closed: []);
        var model = new ProofModel(instance, demand, track, Enumerable.Range(0, track.Open.Count), certificate.Value);
        ProofRegion[] edges = [.. track.Open.Select((_, edge) => new ProofRegion(edge, edge, 0, 1))];
        int next = 0;
        for (int p = 0; p < edges.Length; p++)
        {
            progress?.Report((double)next / certificate.Pairs.Count);
            for (int q = p; q < edges.Length; q++)
            {
                PairProof proof = certificate.Pairs[next++];
                if (proof.FirstEdge != p || proof.SecondEdge != q)
                    return $"the proof for edges {p} and {q} is missing";
                var tree = new ProofTree(proof.Tree, proof.Conflicts, ProofTree.HalvingsOfVersion1);
                if (new TreeReader(model, tree, progress: null).Fault([edges[p], edges[q]]) is { } fault)
                    return $"on edges {p} and {q}, {fault}";
            }
        }
        return null;
    }
}
