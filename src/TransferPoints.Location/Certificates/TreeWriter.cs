using System.Text;

namespace TransferPoints.Location;

/// <summary>
/// Builds the tree for one pair of edges. It asks the checker's own model, so the checker accepts every leaf.
/// </summary>
internal sealed class TreeWriter
{
    private const int SymbolLimit = 1 << 22;

    // After this many cuts that rule out no way, the sets are taken to miss each other narrowly, and a conflict is
    // sought.
    private const int FruitlessCuts = 8;

    private readonly ExactModel _model;
    private readonly Real _value;
    private readonly IReadOnlyList<Rational> _sizes;
    private readonly StringBuilder _symbols = new();
    private readonly List<IReadOnlyList<Tangent>> _conflicts = [];

    private TreeWriter(ExactModel model, Real value, IReadOnlyList<Rational> sizes)
    {
        _model = model;
        _value = value;
        _sizes = sizes;
    }

    /// <summary>
    /// Proves that no points on two edges cover more than a value. The sizes say how much a time varies along each
    /// edge.
    /// </summary>
    /// <exception cref="UndecidedException">The tree would be too deep or too large.</exception>
    public static PairProof Prove(
        ExactModel model,
        Real value,
        IReadOnlyList<Rational> sizes,
        int firstEdge,
        int secondEdge
    )
    {
        var writer = new TreeWriter(model, value, sizes);
        writer.Prove(ProofBox.Whole(firstEdge, secondEdge), model.AllWays, depth: 0, fruitless: 0);
        return new PairProof(firstEdge, secondEdge, writer._symbols.ToString(), writer._conflicts);
    }

    private void Prove(ProofBox box, IReadOnlyList<Way> ways, int depth, int fruitless)
    {
        List<Way> open = _model.Possible(box, ways);
        if (_model.WeightOf(open) <= _value)
        {
            _symbols.Append(TreeSymbols.Leaf);
            return;
        }

        if (depth == TreeSymbols.DepthLimit || _symbols.Length > SymbolLimit)
        {
            string proof = $"the proof for edges {box.X.Edge} and {box.Y.Edge}";
            throw new UndecidedException($"{proof} is past the limits of a certificate's depth or size");
        }

        if (open.Count < ways.Count)
            fruitless = 0;
        if (fruitless >= FruitlessCuts && ConflictFinder.Find(_model, box, open) is { } conflict)
        {
            _symbols.Append(TreeSymbols.Conflict);
            _conflicts.Add(conflict);
            foreach (Way failing in Way.AllIn(conflict))
                Prove(box, open.FindAll(way => way != failing), depth + 1, fruitless);
            return;
        }

        // The bound gains most from halving the side along which times vary more.
        bool halvesX = box.X.Width * _sizes[box.X.Edge] >= box.Y.Width * _sizes[box.Y.Edge];
        _symbols.Append(halvesX ? TreeSymbols.HalveX : TreeSymbols.HalveY);
        (ProofBox first, ProofBox second) = halvesX ? box.HalvesInX : box.HalvesInY;

        // After a search for a conflict has failed, the count starts again.
        int next = (fruitless % FruitlessCuts) + 1;
        Prove(first, open, depth + 1, next);
        Prove(second, open, depth + 1, next);
    }
}
