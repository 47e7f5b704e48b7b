namespace TransferPoints.Location;

/// <summary>
/// Verifies a certificate. This file and <see cref="ExactModel"/> are the whole checker: they use the instance's raw data
/// and the exact number types, nothing of the solver, and no floating point.
/// </summary>
public static class CertificateChecker
{
    internal const int DepthLimit = 400;

    /// <summary>Decides whether the certificate proves that no two new stations cover more than its witness does.</summary>
    /// <exception cref="UndecidedException">An exact comparison was past the limits.</exception>
    public static CertificateVerdict Check(
        Instance instance,
        Certificate certificate,
        CancellationToken cancellationToken = default
    )
    {
        using WorkBudget work = WorkBudget.BeginUnlimited(cancellationToken);
        if (instance.Stations.Count > 0)
            return new("certificates do not reach instances with existing stations");
        int edges = instance.Network.Edges.Count,
            next = 0;
        if (certificate.Pairs.Count != (long)edges * (edges + 1) / 2)
        {
            return new(
                $"it has {certificate.Pairs.Count} pairs of edges, and the instance has {(long)edges * (edges + 1) / 2}"
            );
        }

        var model = new ExactModel(instance);
        if (certificate.Points is not [var a, var b] || !model.IsOnTrack(a) || !model.IsOnTrack(b))
            return new("the witness is not two points of the network");
        if (model.CoveredBy(a, b) is var covered && covered != certificate.Value)
            return new($"the witness covers {covered}, not the value {certificate.Value}");

        for (int p = 0; p < edges; p++)
        {
            for (int q = p; q < edges; q++)
            {
                PairProof proof = certificate.Pairs[next++];
                if (proof.FirstEdge != p || proof.SecondEdge != q)
                    return new($"the proof for edges {p} and {q} is missing");
                var reader = new TreeReader(model, proof, certificate.Value);
                if ((reader.Verify(new(p, 0, 1), new(q, 0, 1), model.AllWays, 0) ?? reader.Leftover()) is { } fault)
                    return new($"on edges {p} and {q}, {fault}");
            }
        }
        return new(Fault: null);
    }

    private sealed class TreeReader(ExactModel model, PairProof proof, Real value)
    {
        private int _symbols,
            _conflicts;

        public string? Leftover() =>
            _symbols < proof.Tree.Length || _conflicts < proof.Conflicts.Count ? "there is more than one tree" : null;

        /// <summary>Null when the next subtree shows that no point of the box serves more than the value by the given ways.</summary>
        public string? Verify(Part x, Part y, IReadOnlyList<int> ways, int depth)
        {
            if (_symbols == proof.Tree.Length)
                return "a box is missing";
            if (depth > DepthLimit)
                return $"the tree is deeper than {DepthLimit}";
            List<int> open = model.Possible(x, y, ways);
            switch (proof.Tree[_symbols++])
            {
                case '.':
                    return model.WeightOf(open) <= value
                        ? null
                        : $"the box {x} by {y} may cover {model.WeightOf(open)}";
                case 'x':
                    return Verify(x.FirstHalf, y, open, depth + 1) ?? Verify(x.SecondHalf, y, open, depth + 1);
                case 'y':
                    return Verify(x, y.FirstHalf, open, depth + 1) ?? Verify(x, y.SecondHalf, open, depth + 1);
                case 'c' when _conflicts < proof.Conflicts.Count:
                    // At each point of the box one of the conflict's ways fails, so one of the branches speaks for it.
                    IReadOnlyList<Tangent> conflict = proof.Conflicts[_conflicts++];
                    if (!model.IsConflict(x, y, conflict))
                        return $"a conflict does not hold on the box {x} by {y}";
                    foreach (int failing in conflict.Select(tangent => tangent.Way).Distinct())
                    {
                        if (Verify(x, y, open.FindAll(way => way != failing), depth + 1) is { } fault)
                            return fault;
                    }

                    return null;
                default:
                    return $"symbol {_symbols} of the tree is not x, y, a dot, or a c with its conflict";
            }
        }
    }
}
