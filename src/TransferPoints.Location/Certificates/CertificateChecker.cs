namespace TransferPoints.Location;

/// <summary>
/// Verifies a certificate. The checker uses the instance's raw data and the exact number types, nothing of the solver
/// or of its travel model, and no floating point.
/// </summary>
public static class CertificateChecker
{
    /// <summary>
    /// Decides whether the certificate proves that no two new stations cover more than its witness does.
    /// </summary>
    /// <exception cref="UndecidedException">An exact comparison was past the limits.</exception>
    public static CertificateVerdict Check(
        Instance instance,
        Certificate certificate,
        CancellationToken cancellationToken = default
    )
    {
        using WorkBudget work = WorkBudget.BeginUnlimited(cancellationToken);
        if (instance.Stations.Count > 0)
            return CertificateVerdict.Invalid("certificates do not reach instances with existing stations");
        if (instance.TravelSettings is not null || instance.Closed.Count > 0)
            return CertificateVerdict.Invalid("certificates do not reach instances with speeds or closed track");

        int edges = instance.Network.Edges.Count;
        long pairs = (long)edges * (edges + 1) / 2;
        if (certificate.Pairs.Count != pairs)
            return CertificateVerdict.Invalid(
                $"it has {certificate.Pairs.Count} pairs of edges, and the instance has {pairs}"
            );

        // The value is the optimum if some points reach it, and none exceed it.
        var model = new ExactModel(instance);
        string? fault = FaultOfWitness(model, certificate) ?? FaultOfTrees(model, certificate, edges);
        return fault is null ? CertificateVerdict.Valid : CertificateVerdict.Invalid(fault);
    }

    private static string? FaultOfWitness(ExactModel model, Certificate certificate)
    {
        if (certificate.Points is not [var a, var b] || !model.IsOnTrack(a) || !model.IsOnTrack(b))
            return "the witness is not two points of the network";
        Real covered = model.CoveredBy(a, b);
        if (covered != certificate.Value)
            return $"the witness covers {covered}, not the value {certificate.Value}";
        return null;
    }

    private static string? FaultOfTrees(ExactModel model, Certificate certificate, int edges)
    {
        // The two stations are interchangeable, so p <= q is every choice of edges.
        int next = 0;
        for (int p = 0; p < edges; p++)
        {
            for (int q = p; q < edges; q++)
            {
                PairProof proof = certificate.Pairs[next++];
                if (proof.FirstEdge != p || proof.SecondEdge != q)
                    return $"the proof for edges {p} and {q} is missing";
                if (new TreeReader(model, proof, certificate.Value).Fault() is { } fault)
                    return $"on edges {p} and {q}, {fault}";
            }
        }
        return null;
    }

    /// <summary>Reads one tree. Each method gives the first fault, or null when what it read holds.</summary>
    private sealed class TreeReader(ExactModel model, PairProof proof, Real value)
    {
        private int _symbolsRead;
        private int _conflictsRead;

        public string? Fault()
        {
            if (Subtree(ProofBox.Whole(proof.FirstEdge, proof.SecondEdge), model.AllWays, depth: 0) is { } fault)
                return fault;
            if (_symbolsRead < proof.Tree.Length || _conflictsRead < proof.Conflicts.Count)
                return "there is more than one tree";
            return null;
        }

        /// <summary>
        /// The next subtree must show that no point of the box serves more than the value by the given ways.
        /// </summary>
        private string? Subtree(ProofBox box, IReadOnlyList<Way> ways, int depth)
        {
            if (_symbolsRead == proof.Tree.Length)
                return "a box is missing";
            if (depth > TreeSymbols.DepthLimit)
                return $"the tree is deeper than {TreeSymbols.DepthLimit}";

            // A way that fits nowhere in this box fits in none of its parts.
            List<Way> open = model.Possible(box, ways);
            char symbol = proof.Tree[_symbolsRead++];
            return symbol switch
            {
                TreeSymbols.Leaf => Leaf(box, open),
                TreeSymbols.HalveX => Halves(box.HalvesInX, open, depth),
                TreeSymbols.HalveY => Halves(box.HalvesInY, open, depth),
                TreeSymbols.Conflict when _conflictsRead < proof.Conflicts.Count => Conflict(box, open, depth),
                _ => $"symbol {_symbolsRead} of the tree is not x, y, a dot, or a c with its conflict",
            };
        }

        private string? Leaf(ProofBox box, List<Way> open)
        {
            Real possible = model.WeightOf(open);
            return possible <= value ? null : $"the box {box} may cover {possible}";
        }

        // The halves are closed, so together they hold every point of the box.
        private string? Halves((ProofBox First, ProofBox Second) halves, List<Way> open, int depth) =>
            Subtree(halves.First, open, depth + 1) ?? Subtree(halves.Second, open, depth + 1);

        private string? Conflict(ProofBox box, List<Way> open, int depth)
        {
            IReadOnlyList<Tangent> conflict = proof.Conflicts[_conflictsRead++];
            if (!model.IsConflict(box, conflict))
                return $"a conflict does not hold on the box {box}";

            // At each point of the box one of the conflict's ways fails, so one of the branches speaks for it.
            foreach (Way failing in Way.AllIn(conflict))
            {
                if (Subtree(box, open.FindAll(way => way != failing), depth + 1) is { } fault)
                    return fault;
            }
            return null;
        }
    }
}
