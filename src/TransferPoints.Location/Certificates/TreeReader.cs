namespace TransferPoints.Location;

/// <summary>A tree in prefix order, with its conflicts in that order.</summary>
/// <param name="Symbols">The tree.</param>
/// <param name="Conflicts">One for each <see cref="Conflict"/> among the symbols.</param>
/// <param name="Halvings">The symbol that halves each station's region.</param>
internal sealed record ProofTree(string Symbols, IReadOnlyList<IReadOnlyList<Tangent>> Conflicts, string Halvings)
{
    public const char Leaf = '.';
    public const char Conflict = 'c';
    public const string HalvingsOfVersion1 = "xy";
    public const string HalvingsOfVersion2 = "0123456789ABCDEF";
}

/// <summary>Reads one tree. Each method gives the first fault, or null when what it read holds.</summary>
internal sealed class TreeReader(ProofModel model, ProofTree tree, IProgress<double>? progress)
{
    private const int SymbolsPerReport = 1 << 10;

    private int _symbolsRead;
    private int _conflictsRead;

    public string? Fault(ProofRegion[] box)
    {
        if (Subtree(model.Root(box)) is { } fault)
            return fault;
        if (_symbolsRead < tree.Symbols.Length || _conflictsRead < tree.Conflicts.Count)
            return "there is more than one tree";
        return null;
    }

    private static string Name(ProofNode node) => string.Join<ProofRegion>(" by ", node.Box);

    /// <summary>The next subtree must show that no point of the box covers more than the value.</summary>
    private string? Subtree(ProofNode node)
    {
        if (_symbolsRead == tree.Symbols.Length)
            return "a box is missing";
        if (node.Depth > ProofModel.DepthLimit)
            return $"the tree is deeper than {ProofModel.DepthLimit}";
        if (_symbolsRead % SymbolsPerReport == 0)
            progress?.Report((double)_symbolsRead / tree.Symbols.Length);

        node = model.Narrow(node);
        char symbol = tree.Symbols[_symbolsRead++];
        if (symbol == ProofTree.Leaf)
            return model.IsLeaf(node) ? null : $"the box {Name(node)} may cover {model.MayCover(node)}";
        if (symbol == ProofTree.Conflict && _conflictsRead < tree.Conflicts.Count)
            return Conflict(node, tree.Conflicts[_conflictsRead++]);

        int station = tree.Halvings.IndexOf(symbol, StringComparison.Ordinal);
        if (station < 0 || station >= node.Box.Length)
            return $"symbol {_symbolsRead} of the tree is not a station, a dot, or a c with its conflict";
        (ProofRegion lower, ProofRegion upper) = model.Bounds.Halves(node.Box[station]);
        return Subtree(node.With(station, lower)) ?? Subtree(node.With(station, upper));
    }

    private string? Conflict(ProofNode node, IReadOnlyList<Tangent> conflict)
    {
        if (!model.Exact.IsConflict(node.Box, conflict))
            return $"a conflict does not hold on the box {Name(node)}";

        // At each point of the box one of the conflict's ways fails, so one of the branches speaks for it.
        foreach (Way failing in Way.AllIn(conflict))
        {
            if (Subtree(model.Except(node, failing)) is { } fault)
                return fault;
        }
        return null;
    }
}
